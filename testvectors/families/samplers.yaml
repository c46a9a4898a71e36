# Samplers, for the smoke test: each holds the entries of the small vectors that it names.
# Those in one sampler are of one level and need the same of a receiver. A vector that a
# widely used reader is known to miss is in none, since it would hide the others.
- name: sampler-trailers-1
  clause: "4.2.3"
  purpose: The entries of 4 other vectors, in folders that are named for them.
  samples: [
    deflate-trailer-with-longer-directory, deflate-trailer-with-longer-header, trailer-marker-in-data,
    trailer-on-some]
- name: sampler-fields-1
  clause: "4.3.1"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    comment-of-1-octets, comment-of-127-octets, comment-of-128-octets, comment-of-255-octets, comment-of-256-octets,
    encoder-fields, text-attribute-deflated, attributes-hidden, attributes-of-windows]
- name: sampler-fields-2
  clause: "4.3.1"
  purpose: The entries of 10 other vectors, in folders that are named for them.
  samples: [
    attributes-read-only, attributes-system, attributes-unix-executable, attributes-unix-read-only,
    attributes-unix-without-type, encoder-versions, comments, markers-in-comment, seconds-58, text-attribute]
- name: sampler-shrink-1
  clause: "4.4.2"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    last-string-across-4096, shrink-filled-with-ones, shrink-no-shorter, shrink-level-flags, starts-with-octet-128,
    starts-with-octet-144, starts-with-octet-200, starts-with-octet-255, code-257, code-257-just-defined,
    entry-after-short-entry]
- name: sampler-shrink-2
  clause: "4.4.2"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    every-literal-high, every-literal-low, just-defined-after-string, literals-1-and-2, same-string-twice,
    string-of-130-octets, string-of-250-octets, zeros, shrink-empty, shrink-one-octet, all-octets, code-just-defined]
- name: sampler-shrink-clearing-1
  clause: "4.4.2"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    clear-across-512, clear-after-every-code, freed-prefix-being-defined, just-defined-after-clear,
    freed-prefix-built-on, freed-prefix-built-on-and-cleared, freed-prefix-built-on-and-read-again,
    freed-prefix-built-on-later, clear-at-10-bits, clear-at-11-bits, clear-at-12-bits]
- name: sampler-shrink-clearing-2
  clause: "4.4.2"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    clear-at-13-bits, clear-child-below-parent, clear-forgets-children, clear-frees-first-code,
    clear-frees-prefix-later, clear-in-next-entry, clear-just-defined, clear-keeps-every-literal,
    clear-keeps-first-code, clear-keeps-literal-255, clear-keeps-own-prefix, clear-of-nothing]
- name: sampler-shrink-clearing-3
  clause: "4.4.2"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    clear-only-leaves, clear-own-prefix, clear-scattered, clear-sees-first-code, clear-then-fresh-codes,
    clear-then-string, clear-then-widen, entry-after-clear, clear-early, clear-frees-prefix, clear-keeps-width,
    clear-reuses-lowest]
- name: sampler-shrink-widening-1
  clause: "4.4.2"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    shrink-data-of-512-octets, shrink-data-of-1024-octets, shrink-data-of-small-sizes, widen-across-512, code-511,
    code-511-just-defined, code-512, code-512-just-defined, code-1023, code-1023-just-defined, code-1024]
- name: sampler-shrink-widening-2
  clause: "4.4.2"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    code-1024-just-defined, code-2047, code-2047-just-defined, code-2048, code-2048-just-defined,
    entry-after-wide-codes, every-code-of-9-bits, every-code-of-10-bits, string-across-4096, string-across-8192,
    widen-after-1-codes, widen-after-2-codes]
- name: sampler-shrink-widening-3
  clause: "4.4.2"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    widen-after-3-codes, widen-after-4-codes, widen-after-5-codes, widen-after-6-codes, widen-after-7-codes,
    widen-after-8-codes, table-outgrows-width, widen-at-any-bit, widen-early, widen-repeatedly, width-10, width-11]
- name: sampler-reduce1-1
  clause: "4.4.3"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    reduce1-data-of-256-octets, reduce1-data-of-512-octets, reduce1-data-of-1024-octets,
    reduce1-last-match-across-4096, reduce1-no-shorter, reduce1-level-flags, reduce1-copy-from-wrap-512,
    reduce1-copy-from-wrap-1024, reduce1-copy-from-wrap-2048, reduce1-copy-from-wrap-4096,
    reduce1-copy-from-wrap-8192, reduce1-copy-of-first-octet, reduce1-copy-to-wrap-512]
- name: sampler-reduce1-2
  clause: "4.4.3"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    reduce1-copy-to-wrap-1024, reduce1-copy-to-wrap-2048, reduce1-copy-to-wrap-4096, reduce1-copy-to-wrap-8192,
    reduce1-dle-in-copies, reduce1-every-distance, reduce1-first-octet-from-set, reduce1-follower-in-full,
    reduce1-shortest-matches, reduce1-empty, reduce1-one-octet, dle-as-distance, reduce1-limits]
- name: sampler-reduce1-trailer-1
  clause: "4.4.3"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    reduce1-copy-from-wrap-512-trailer, reduce1-copy-from-wrap-1024-trailer, reduce1-copy-from-wrap-2048-trailer,
    reduce1-copy-from-wrap-4096-trailer, reduce1-copy-from-wrap-8192-trailer, reduce1-copy-to-wrap-512-trailer,
    reduce1-copy-to-wrap-1024-trailer, reduce1-copy-to-wrap-2048-trailer, reduce1-copy-to-wrap-4096-trailer,
    reduce1-copy-to-wrap-8192-trailer, reduce1-trailer]
- name: sampler-reduce1-zeros-1
  clause: "4.4.3"
  purpose: The entries of 3 other vectors, in folders that are named for them.
  samples: [
    reduce1-without-literals, reduce1-just-before-start, reduce1-before-start]
- name: sampler-reduce2-1
  clause: "4.4.3"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    reduce2-data-of-256-octets, reduce2-data-of-512-octets, reduce2-data-of-1024-octets,
    reduce2-last-match-across-4096, only-dle, only-zeros, reduce2-no-shorter, reduce2-copy-from-wrap-512,
    reduce2-copy-from-wrap-1024, reduce2-copy-from-wrap-2048, reduce2-copy-from-wrap-4096]
- name: sampler-reduce2-2
  clause: "4.4.3"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    reduce2-copy-from-wrap-8192, reduce2-copy-of-first-octet, reduce2-copy-to-wrap-512, reduce2-copy-to-wrap-1024,
    reduce2-copy-to-wrap-2048, reduce2-copy-to-wrap-4096, reduce2-dle-in-copies, reduce2-first-octet-from-set,
    reduce2-follower-in-full, reduce2-empty, reduce2-one-octet, reduce2-limits]
- name: sampler-reduce2-trailer-1
  clause: "4.4.3"
  purpose: The entries of 10 other vectors, in folders that are named for them.
  samples: [
    reduce2-copy-from-wrap-512-trailer, reduce2-copy-from-wrap-1024-trailer, reduce2-copy-from-wrap-2048-trailer,
    reduce2-copy-from-wrap-4096-trailer, reduce2-copy-from-wrap-8192-trailer, reduce2-copy-to-wrap-512-trailer,
    reduce2-copy-to-wrap-1024-trailer, reduce2-copy-to-wrap-2048-trailer, reduce2-copy-to-wrap-4096-trailer,
    reduce2-trailer]
- name: sampler-reduce3-1
  clause: "4.4.3"
  purpose: The entries of 10 other vectors, in folders that are named for them.
  samples: [
    reduce3-data-of-256-octets, reduce3-data-of-512-octets, reduce3-data-of-1024-octets,
    reduce3-last-match-across-4096, reduce3-no-shorter, reduce3-copy-from-wrap-512, reduce3-copy-from-wrap-1024,
    reduce3-copy-from-wrap-2048, reduce3-copy-from-wrap-4096, reduce3-copy-of-first-octet]
- name: sampler-reduce3-2
  clause: "4.4.3"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    reduce3-copy-to-wrap-512, reduce3-copy-to-wrap-1024, reduce3-copy-to-wrap-2048, reduce3-copy-to-wrap-4096,
    reduce3-dle-in-copies, reduce3-first-octet-from-set, reduce3-follower-in-full, reduce3-empty, reduce3-one-octet,
    escaped-dle, reduce3-limits]
- name: sampler-reduce3-trailer-1
  clause: "4.4.3"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    reduce3-copy-from-wrap-512-trailer, reduce3-copy-from-wrap-1024-trailer, reduce3-copy-from-wrap-2048-trailer,
    reduce3-copy-from-wrap-4096-trailer, reduce3-copy-to-wrap-512-trailer, reduce3-copy-to-wrap-1024-trailer,
    reduce3-copy-to-wrap-2048-trailer, reduce3-copy-to-wrap-4096-trailer, reduce3-trailer]
- name: sampler-reduce4-1
  clause: "4.4.3"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    reduce4-data-of-256-octets, reduce4-data-of-512-octets, reduce4-data-of-1024-octets,
    reduce4-last-match-across-4096, reduce4-no-shorter, reduce4-level-flags, reduce4-copy-from-wrap-512,
    reduce4-copy-from-wrap-1024, reduce4-copy-from-wrap-2048, reduce4-copy-from-wrap-4096,
    reduce4-copy-of-first-octet, reduce4-copy-to-wrap-512]
- name: sampler-reduce4-2
  clause: "4.4.3"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    reduce4-copy-to-wrap-1024, reduce4-copy-to-wrap-2048, reduce4-copy-to-wrap-4096, follower-sets-of-2,
    follower-sets-of-3, follower-sets-of-4, reduce4-dle-in-copies, reduce4-first-octet-from-set,
    reduce4-follower-in-full, reduce4-empty, reduce4-one-octet, followers-0, followers-2]
- name: sampler-reduce4-trailer-1
  clause: "4.4.3"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    reduce4-copy-from-wrap-512-trailer, reduce4-copy-from-wrap-1024-trailer, reduce4-copy-from-wrap-2048-trailer,
    reduce4-copy-from-wrap-4096-trailer, reduce4-copy-to-wrap-512-trailer, reduce4-copy-to-wrap-1024-trailer,
    reduce4-copy-to-wrap-2048-trailer, reduce4-copy-to-wrap-4096-trailer, reduce4-trailer]
- name: sampler-reduce4-zeros-1
  clause: "4.4.3"
  purpose: The entries of 3 other vectors, in folders that are named for them.
  samples: [
    reduce4-without-literals, reduce4-just-before-start, reduce4-before-start]
- name: sampler-implode-4k-2-1
  clause: "4.4.4"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    implode-4k-2-data-of-256-octets, implode-4k-2-data-of-512-octets, implode-4k-2-data-of-1024-octets,
    implode-4k-2-last-match-across-4096, implode-4k-2-filled-with-ones, implode-4k-2-no-shorter, 4k-2-every-literal,
    4k-2-length-symbols-0, 4k-2-length-symbols-8, 4k-2-length-symbols-16, 4k-2-length-symbols-24,
    4k-2-length-symbols-32, 4k-2-length-symbols-40, 4k-2-length-symbols-48, 4k-2-length-symbols-56]
- name: sampler-implode-4k-2-2
  clause: "4.4.4"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    4k-2-longest-matches-in-bits, 4k-2-then-4k-2, implode-4k-2-copy-from-wrap-512, implode-4k-2-copy-from-wrap-1024,
    implode-4k-2-copy-from-wrap-2048, implode-4k-2-copy-from-wrap-4096, implode-4k-2-copy-from-wrap-8192,
    implode-4k-2-copy-of-first-octet, implode-4k-2-copy-to-wrap-512, implode-4k-2-copy-to-wrap-1024,
    implode-4k-2-copy-to-wrap-2048, implode-4k-2-copy-to-wrap-4096, implode-4k-2-empty, implode-4k-2-one-octet,
    4k-2-lengths]
- name: sampler-implode-4k-2-trailer-1
  clause: "4.4.4"
  purpose: The entries of 10 other vectors, in folders that are named for them.
  samples: [
    implode-4k-2-copy-from-wrap-512-trailer, implode-4k-2-copy-from-wrap-1024-trailer,
    implode-4k-2-copy-from-wrap-2048-trailer, implode-4k-2-copy-from-wrap-4096-trailer,
    implode-4k-2-copy-from-wrap-8192-trailer, implode-4k-2-copy-to-wrap-512-trailer,
    implode-4k-2-copy-to-wrap-1024-trailer, implode-4k-2-copy-to-wrap-2048-trailer,
    implode-4k-2-copy-to-wrap-4096-trailer, implode-4k-2-trailer]
- name: sampler-implode-4k-2-zeros-1
  clause: "4.4.4"
  purpose: The entries of 3 other vectors, in folders that are named for them.
  samples: [
    implode-4k-2-without-literals, implode-4k-2-just-before-start, 4k-2-before-start]
- name: sampler-implode-4k-3-1
  clause: "4.4.4"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    implode-4k-3-data-of-512-octets, implode-4k-3-data-of-1024-octets, implode-4k-3-last-match-across-4096,
    4k-3-every-literal, 4k-3-every-run, 4k-3-length-symbols-0, 4k-3-length-symbols-8, 4k-3-length-symbols-16,
    4k-3-length-symbols-24, 4k-3-length-symbols-32, 4k-3-length-symbols-40, 4k-3-length-symbols-48]
- name: sampler-implode-4k-3-2
  clause: "4.4.4"
  purpose: The entries of 12 other vectors, in folders that are named for them.
  samples: [
    4k-3-length-symbols-56, 4k-3-literal-tree-of-32-octets, 4k-3-literal-tree-of-64-octets,
    4k-3-literal-tree-of-65-octets, 4k-3-literal-tree-of-127-octets, 4k-3-literal-tree-of-128-octets,
    4k-3-literal-tree-of-129-octets, 4k-3-literal-tree-of-130-octets, 4k-3-literal-tree-of-200-octets,
    4k-3-literal-tree-of-255-octets, 4k-3-literal-tree-of-256-octets, 4k-3-longest-matches-in-bits]
- name: sampler-implode-4k-3-3
  clause: "4.4.4"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    4k-3-then-4k-3, implode-4k-3-copy-from-wrap-512, implode-4k-3-copy-from-wrap-1024,
    implode-4k-3-copy-from-wrap-2048, implode-4k-3-copy-from-wrap-4096, implode-4k-3-copy-of-first-octet,
    implode-4k-3-copy-to-wrap-512, implode-4k-3-copy-to-wrap-1024, implode-4k-3-copy-to-wrap-2048,
    implode-4k-3-copy-to-wrap-4096, implode-4k-3-empty, implode-4k-3-one-octet, 4k-3-lengths]
- name: sampler-implode-4k-3-trailer-1
  clause: "4.4.4"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    implode-4k-3-copy-from-wrap-512-trailer, implode-4k-3-copy-from-wrap-1024-trailer,
    implode-4k-3-copy-from-wrap-2048-trailer, implode-4k-3-copy-from-wrap-4096-trailer,
    implode-4k-3-copy-to-wrap-512-trailer, implode-4k-3-copy-to-wrap-1024-trailer,
    implode-4k-3-copy-to-wrap-2048-trailer, implode-4k-3-copy-to-wrap-4096-trailer, implode-4k-3-trailer]
- name: sampler-implode-8k-2-1
  clause: "4.4.4"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    implode-8k-2-data-of-512-octets, implode-8k-2-data-of-1024-octets, implode-8k-2-last-match-across-4096,
    8k-2-every-literal, 8k-2-length-symbols-0, 8k-2-length-symbols-8, 8k-2-length-symbols-16,
    8k-2-length-symbols-24, 8k-2-length-symbols-32, 8k-2-length-symbols-40, 8k-2-length-symbols-48,
    8k-2-length-symbols-56, 8k-2-longest-matches-in-bits]
- name: sampler-implode-8k-2-2
  clause: "4.4.4"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    8k-2-then-8k-2, implode-8k-2-copy-from-wrap-512, implode-8k-2-copy-from-wrap-1024,
    implode-8k-2-copy-from-wrap-2048, implode-8k-2-copy-from-wrap-4096, implode-8k-2-copy-of-first-octet,
    implode-8k-2-copy-to-wrap-512, implode-8k-2-copy-to-wrap-1024, implode-8k-2-copy-to-wrap-2048,
    implode-8k-2-copy-to-wrap-4096, implode-8k-2-empty, implode-8k-2-one-octet, 8k-2-lengths]
- name: sampler-implode-8k-2-trailer-1
  clause: "4.4.4"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    implode-8k-2-copy-from-wrap-512-trailer, implode-8k-2-copy-from-wrap-1024-trailer,
    implode-8k-2-copy-from-wrap-2048-trailer, implode-8k-2-copy-from-wrap-4096-trailer,
    implode-8k-2-copy-to-wrap-512-trailer, implode-8k-2-copy-to-wrap-1024-trailer,
    implode-8k-2-copy-to-wrap-2048-trailer, implode-8k-2-copy-to-wrap-4096-trailer, implode-8k-2-trailer]
- name: sampler-implode-8k-3-1
  clause: "4.4.4"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    implode-8k-3-data-of-256-octets, implode-8k-3-data-of-512-octets, implode-8k-3-data-of-1024-octets,
    implode-8k-3-last-match-across-4096, implode-8k-3-filled-with-ones, implode-8k-3-no-shorter, 8k-3-every-literal,
    8k-3-every-run, 8k-3-length-symbols-0, 8k-3-length-symbols-8, 8k-3-length-symbols-16, 8k-3-length-symbols-24,
    8k-3-length-symbols-32]
- name: sampler-implode-8k-3-2
  clause: "4.4.4"
  purpose: The entries of 13 other vectors, in folders that are named for them.
  samples: [
    8k-3-length-symbols-40, 8k-3-length-symbols-48, 8k-3-length-symbols-56, 8k-3-literal-tree-of-32-octets,
    8k-3-literal-tree-of-64-octets, 8k-3-literal-tree-of-65-octets, 8k-3-literal-tree-of-127-octets,
    8k-3-literal-tree-of-128-octets, 8k-3-literal-tree-of-129-octets, 8k-3-literal-tree-of-130-octets,
    8k-3-literal-tree-of-200-octets, 8k-3-literal-tree-of-255-octets, 8k-3-literal-tree-of-256-octets]
- name: sampler-implode-8k-3-3
  clause: "4.4.4"
  purpose: The entries of 14 other vectors, in folders that are named for them.
  samples: [
    8k-3-longest-matches-in-bits, 8k-3-then-8k-3, implode-8k-3-copy-from-wrap-512, implode-8k-3-copy-from-wrap-1024,
    implode-8k-3-copy-from-wrap-2048, implode-8k-3-copy-from-wrap-4096, implode-8k-3-copy-of-first-octet,
    implode-8k-3-copy-to-wrap-512, implode-8k-3-copy-to-wrap-1024, implode-8k-3-copy-to-wrap-2048,
    implode-8k-3-copy-to-wrap-4096, implode-8k-3-empty, implode-8k-3-one-octet, 8k-3-lengths]
- name: sampler-implode-8k-3-trailer-1
  clause: "4.4.4"
  purpose: The entries of 9 other vectors, in folders that are named for them.
  samples: [
    implode-8k-3-copy-from-wrap-512-trailer, implode-8k-3-copy-from-wrap-1024-trailer,
    implode-8k-3-copy-from-wrap-2048-trailer, implode-8k-3-copy-from-wrap-4096-trailer,
    implode-8k-3-copy-to-wrap-512-trailer, implode-8k-3-copy-to-wrap-1024-trailer,
    implode-8k-3-copy-to-wrap-2048-trailer, implode-8k-3-copy-to-wrap-4096-trailer, implode-8k-3-trailer]
- name: sampler-implode-8k-3-zeros-1
  clause: "4.4.4"
  purpose: The entries of 3 other vectors, in folders that are named for them.
  samples: [
    implode-8k-3-without-literals, implode-8k-3-just-before-start, 8k-3-before-start]
- name: sampler-deflate-1
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    block-header-across-512, block-header-across-1024, block-header-across-2048, deflate-data-of-512-octets,
    deflate-data-of-1024-octets, deflate-data-of-small-sizes, last-match-across-1024-dynamic,
    last-match-across-1024-fixed, distance-code-0-dynamic, distance-code-0-fixed, distance-code-1-dynamic,
    distance-code-1-fixed, distance-code-2-dynamic, distance-code-2-fixed, distance-code-3-dynamic]
- name: sampler-deflate-2
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    distance-code-3-fixed, distance-code-4-dynamic, distance-code-4-fixed, distance-code-5-dynamic,
    distance-code-5-fixed, distance-code-6-dynamic, distance-code-6-fixed, distance-code-7-dynamic,
    distance-code-7-fixed, distance-codes-to-1-bits, distance-codes-to-2-bits, distance-codes-to-3-bits,
    distance-codes-to-4-bits, distance-codes-to-5-bits, distance-codes-to-6-bits]
- name: sampler-deflate-3
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    distance-codes-to-7-bits, distance-codes-to-8-bits, distance-codes-to-9-bits, distance-codes-to-10-bits,
    distance-codes-to-11-bits, distance-codes-to-12-bits, distance-codes-to-13-bits, distance-codes-to-14-bits,
    distance-codes-to-15-bits, dynamic-then-dynamic, dynamic-then-fixed, dynamic-then-stored, every-length,
    every-length-code, every-literal]
- name: sampler-deflate-4
  clause: "4.4.5"
  purpose: The entries of 16 other vectors, in folders that are named for them.
  samples: [
    few-zeros-end-the-lengths, few-zeros-into-distances, few-zeros-start-the-lengths, fewer-codes-in-next-block,
    fixed-then-dynamic, fixed-then-fixed, fixed-then-stored, hclen-5, hclen-6, hclen-7, hclen-8, hclen-9, hclen-10,
    hclen-11, hclen-12, hclen-13]
- name: sampler-deflate-5
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    hclen-14, hclen-15, hclen-16, hclen-17, hclen-18, hclen-19, length-code-257-dynamic, length-code-257-fixed,
    length-code-258-dynamic, length-code-258-fixed, length-code-259-dynamic, length-code-259-fixed,
    length-code-260-dynamic, length-code-260-fixed, length-code-261-dynamic]
- name: sampler-deflate-6
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    length-code-261-fixed, length-code-262-dynamic, length-code-262-fixed, length-code-263-dynamic,
    length-code-263-fixed, length-code-264-dynamic, length-code-264-fixed, length-code-265-dynamic,
    length-code-265-fixed, length-code-266-dynamic, length-code-266-fixed, length-code-267-dynamic,
    length-code-267-fixed, length-code-268-dynamic, length-code-268-fixed]
- name: sampler-deflate-7
  clause: "4.4.5"
  purpose: The entries of 16 other vectors, in folders that are named for them.
  samples: [
    length-code-269-dynamic, length-code-269-fixed, length-code-270-dynamic, length-code-270-fixed,
    length-code-271-dynamic, length-code-271-fixed, length-code-272-dynamic, length-code-272-fixed,
    length-code-273-dynamic, length-code-273-fixed, length-code-274-dynamic, length-code-274-fixed,
    length-code-275-dynamic, length-code-275-fixed, length-code-276-dynamic, length-code-276-fixed]
- name: sampler-deflate-8
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    length-code-277-dynamic, length-code-277-fixed, length-code-278-dynamic, length-code-278-fixed,
    length-code-279-dynamic, length-code-279-fixed, length-code-280-dynamic, length-code-280-fixed,
    length-code-281-dynamic, length-code-281-fixed, length-code-282-dynamic, length-code-282-fixed,
    length-code-283-dynamic, length-code-283-fixed, length-code-284-dynamic]
- name: sampler-deflate-9
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    length-code-284-fixed, length-code-285-dynamic, length-code-285-fixed, length-codes-to-4-bits,
    length-codes-to-5-bits, length-codes-to-6-bits, length-codes-to-7-bits, literal-codes-to-1-bits,
    literal-codes-to-2-bits, literal-codes-to-3-bits, literal-codes-to-4-bits, literal-codes-to-5-bits,
    literal-codes-to-6-bits, literal-codes-to-7-bits, literal-codes-to-8-bits]
- name: sampler-deflate-10
  clause: "4.4.5"
  purpose: The entries of 16 other vectors, in folders that are named for them.
  samples: [
    literal-codes-to-9-bits, literal-codes-to-10-bits, literal-codes-to-11-bits, literal-codes-to-12-bits,
    literal-codes-to-13-bits, literal-codes-to-14-bits, literal-codes-to-15-bits, no-repeat-codes, no-shorter,
    repeat-after-zeros, repeat-into-distances, repeat-starts-distances, runs-of-lengths, runs-of-zeros,
    short-stored-after-codes, starts-like-zlib]
- name: sampler-deflate-11
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    stored-after-ones, stored-at-every-bit, stored-then-dynamic, stored-then-fixed, stored-then-stored,
    zeros-end-the-lengths, zeros-start-the-lengths, 2-distance-lengths-of-zero, 30-distance-lengths-of-zero,
    30-distance-lengths-one-by-one, blocks-without-literals, empty-block-with-all-codes, empty-by-dynamic,
    empty-by-stored, end-code-of-1-bit]
- name: sampler-deflate-12
  clause: "4.4.5"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    end-code-of-15-bits, lone-end-code, lone-end-code-only, one-literal-only, one-unused-distance-code,
    only-longest-matches, unused-distance-codes, deflate-copy-of-first-octet, deflate-copy-to-wrap-512,
    deflate-copy-to-wrap-1024, deflate-copy-to-wrap-2048, deflate-copy-to-wrap-4096, literal-table-of-660-at-7-bits,
    literal-table-of-660-at-8-bits, literal-table-of-852-at-9-bits]
- name: sampler-deflate-13
  clause: "4.4.5"
  purpose: The entries of 16 other vectors, in folders that are named for them.
  samples: [
    literal-table-of-1332-at-10-bits, literal-table-of-2340-at-11-bits, literal-table-of-4380-at-12-bits,
    deflate-empty, deflate-one-octet, dynamic-block, empty-blocks, empty-final-stored-block, fixed-block,
    level-flags, longest-match, mixed-blocks, no-distance-code, one-distance-code, run-across-code-lengths,
    stored-block]
- name: sampler-deflate-trailer-1
  clause: "4.4.5"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  samples: [
    empty-block-after-4096, last-match-across-1024-dynamic-trailer, last-match-across-1024-fixed-trailer,
    level-flags-trailer, empty-by-dynamic-trailer, empty-by-stored-trailer, deflate-copy-to-wrap-512-trailer,
    deflate-copy-to-wrap-1024-trailer, deflate-copy-to-wrap-2048-trailer, deflate-copy-to-wrap-4096-trailer,
    deflate-trailer]
- name: sampler-extensions-1
  clause: "B"
  purpose: The entries of 14 other vectors, in folders that are named for them.
  samples: [
    directory-extension-of-251-octets, directory-extension-of-252-octets, directory-extension-of-1021-octets,
    header-extension-of-251-octets, header-extension-of-252-octets, header-extension-of-1021-octets,
    aes-in-directory, aes-in-header, alignment-in-directory, alignment-in-header, asi-link-in-directory,
    asi-link-in-header, common-ones-empty, common-ones-of-ones]
- name: sampler-extensions-2
  clause: "B"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    growth-hint-in-directory, growth-hint-in-header, jar-in-directory, jar-in-header,
    libarchive-folder-in-directory, libarchive-folder-in-header, macintosh-in-directory, macintosh-in-header,
    nt-security-in-directory, timestamp-in-directory, timestamp-in-header, unicode-comment-in-directory,
    unicode-comment-in-header, unix-ids-in-directory, unix-ids-in-header]
- name: sampler-extensions-3
  clause: "B"
  purpose: The entries of 14 other vectors, in folders that are named for them.
  samples: [
    unix-old-in-directory, unix-old-in-header, unix-owner-in-directory, unix-owner-in-header, aes-of-0-in-directory,
    aes-of-1-in-directory, aes-of-4-in-directory, aes-of-5-in-directory, asi-of-0-in-directory,
    asi-of-1-in-directory, asi-of-4-in-directory, asi-of-5-in-directory, identifier-00ff, identifier-0055]
- name: sampler-extensions-4
  clause: "B"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    identifier-0100, identifier-410a, identifier-4100, identifier-4101, identifier-ff00,
    timestamp-of-0-in-directory, timestamp-of-1-in-directory, timestamp-of-4-in-directory,
    timestamp-of-5-in-directory, unicode-comment-of-0-in-directory, unicode-comment-of-1-in-directory,
    unicode-comment-of-4-in-directory, unicode-comment-of-5-in-directory, unix-ids-of-0-in-directory,
    unix-ids-of-1-in-directory]
- name: sampler-extensions-5
  clause: "B"
  purpose: The entries of 15 other vectors, in folders that are named for them.
  samples: [
    unix-ids-of-4-in-directory, unix-ids-of-5-in-directory, unix-old-of-0-in-directory, unix-old-of-1-in-directory,
    unix-old-of-4-in-directory, unix-old-of-5-in-directory, unix-owner-of-0-in-directory,
    unix-owner-of-1-in-directory, unix-owner-of-4-in-directory, unix-owner-of-5-in-directory,
    fields-differ-in-length, markers-in-extension, several-and-empty, unknown-in-directory, unknown-in-header]
- name: sampler-headers-1
  clause: "B.1"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  level: shall
  samples: [
    ignorable-content-encoding, ignorable-content-length, ignorable-header, ignorable-utf8-value, ignorable-7bit,
    ignorable-base64, ignorable-charset, ignorable-chunked, ignorable-disposition, ignorable-expired,
    ignorable-location]
- name: sampler-headers-2
  clause: "B.1"
  purpose: The entries of 11 other vectors, in folders that are named for them.
  level: shall
  samples: [
    ignorable-multipart, ignorable-no-store, ignorable-quoted-printable, ignorable-range, ignorable-true-deflate,
    ignorable-true-gzip, ignorable-unknown-type, ignorable-wrong-md5, ignorable-zip-type, ignorable-9-headers,
    ignorable-33-headers]
- name: sampler-crcs-1
  clause: "C"
  purpose: The entries of 14 other vectors, in folders that are named for them.
  samples: [
    crc-00000000, crc-00000000-trailer, crc-02014b50, crc-02014b50-trailer, crc-04034b50, crc-04034b50-trailer,
    crc-08074b50, crc-08074b50-trailer, crc-80000000, crc-80000000-trailer, crc-ffffffff, crc-ffffffff-trailer,
    check-value, crc-is-zero]
