# A receiver has tables of fixed sizes and counters of fixed widths.

# A two-level lookup table with too little room. For each width of the first level, the
# lengths are those of the complete code that needs the most entries, found by a full search.
- name: literal-table-of-$most-at-$bits-bits
  each:
    - {bits: 7, most: 660, lengths: 232x8 47x9 10 11 12 13 14 2x15}
    - {bits: 8, most: 660, lengths: 2x2 233x9 45x10 11 12 13 14 2x15}
    - {bits: 9, most: 852, lengths: 3x2 233x10 45x11 12 13 14 2x15}
    - {bits: 10, most: 1332, lengths: 3x2 3 233x11 45x12 13 14 2x15}
    - {bits: 11, most: 2340, lengths: 3x2 3 4 233x12 45x13 14 2x15}
    - {bits: 12, most: 4380, lengths: 3x2 3 4 5 233x13 45x14 2x15}
  clause: 4.4.5
  purpose: The literal code needs $most entries in a table whose first level has $bits bits, which is the most that any does.
  entries: [{method: deflate, program: dynamic; tree literals given $lengths; octets 0..255; length 257..285}]
- name: distance-table-of-$most-at-$bits-bits
  each:
    - {bits: 5, most: 1072, lengths: 3x2 13x6 5x7 8 9 10 11 12 13 14 2x15}
    - {bits: 6, most: 592, lengths: 3x2 3 13x7 5x8 9 10 11 12 13 14 2x15}
    - {bits: 7, most: 400, lengths: 3x2 3 4 13x8 5x9 10 11 12 13 14 2x15}
    - {bits: 8, most: 400, lengths: 3x2 3 4 5 13x9 5x10 11 12 13 14 2x15}
    - {bits: 9, most: 592, lengths: 3x2 3 4 5 6 13x10 5x11 12 13 14 2x15}
    - {bits: 10, most: 1072, lengths: 3x2 3 4 5 6 7 13x11 5x12 13 14 2x15}
  clause: 4.4.5
  purpose: The distance code needs $most entries in a table whose first level has $bits bits, which is the most that any does.
  entries: [{method: deflate, program: mix 32768; dynamic; tree distances given $lengths; distance 0..29}]
- name: both-tables-greatest
  clause: 4.4.5
  purpose: One block needs the most entries in both of zlib's tables, 852 and 592.
  entries:
    - method: deflate
      program: >-
        mix 32768; dynamic; tree literals given 3x2 233x10 45x11 12 13 14 2x15;
        tree distances given 3x2 3 13x7 5x8 9 10 11 12 13 14 2x15; octets 0..255; length 257..285; distance 0..29
- name: greatest-tables-at-$bits-bits
  each:
    - {bits: 7, literals: 5 7 245x8 9 10 11 12 13 14 15 2x16, others: 3x2 4 43x8 9x9 10 11 12 13 14 15 2x16}
    - {bits: 8, literals: 2x2 5 233x9 13x10 11 12 13 14 15 2x16, others: 3x2 3 5 43x9 9x10 11 12 13 14 15 2x16}
    - {bits: 9, literals: 3x2 6 233x10 13x11 12 13 14 15 2x16, others: 3x2 3 4 6 43x10 9x11 12 13 14 15 2x16}
  clause: 4.4.4
  purpose: Each tree needs the most entries that any does, in a table whose first level has $bits bits.
  entries:
    - method: implode
      flags: 6
      program: >-
        tree literals given $literals; tree lengths given $others; tree distances given $others;
        mix farthest; octets 0..255; length 0..63; distance 0..63

# A size or a position kept in 24 bits or in a float, and a count of matches in 16 bits.
- name: $m-past-16-mib
  each:
    m:
      - {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3}
      - {name: reduce2, method: reduce2, flags: 0, clause: 4.4.3}
      - {name: reduce3, method: reduce3, flags: 0, clause: 4.4.3}
      - {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3}
      - {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4}
      - {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4}
      - {name: deflate, method: deflate, flags: 0, clause: 4.4.5}
  clause: $m.clause
  purpose: The content is over 16 MiB, in more matches than 16 bits can count.
  entries: [{method: $m.method, flags: $m.flags, program: "noise 509; for n 1..65540; match 256 509; end; noise 8"}, {}]
- name: shrink-past-16-mib
  clause: 4.4.2
  purpose: The content is over 16 MiB.
  entries: [{method: shrink, program: "code 97 98 257 259..3300; for n 1..4000; code 3300; end; literal 8"}, {}]

# A table of folders, or a pool for pathnames.
- name: $n-folders
  each: {n: [17, 65, 257, 1025, 4097]}
  clause: 4.2.1
  provisions: [5]
  purpose: Each of $n entries has a folder of its own.
  entries: [{name: "#/a", count: $n, program: noise 3}]
- name: folders-in-folders
  clause: 4.2.1
  provisions: [5]
  purpose: One folder holds 300 others, each of which is returned to after all the rest.
  entries: [{name: "top/#/a/x", count: 300, program: noise 3}, {name: "top/#/b/x", count: 300, program: noise 3}]
- name: folders-300-deep
  clause: 4.2.1
  provisions: [5]
  purpose: A file lies 300 folders deep.
  entries: [{name: "<61 2f*300>z"}, {}]
- name: pathnames-past-64-kib
  clause: 4.2.1
  provisions: [5]
  purpose: The pathnames of 400 entries have over 64 KiB in all.
  entries: [{name: "#<61*200>", count: 400, program: noise 3}]

# A table of MIME headers. A receiver that exposes none must still get past them.
- name: $kind$n-headers
  each:
    kind: &asking
      - {name: ignorable-, level: shall, provision: 6, what: do not change the content that is delivered}
      - {name: "", level: optional, provision: 27, what: are all delivered}
    n: [9, 33, 257, 1025]
  clause: B.1
  level: $kind.level
  provisions: [$kind.provision]
  purpose: An entry's $n MIME headers $kind.what.
  entries: [{extensions: [{name: "X-#", value: v, count: $n}]}, {}]
- name: $kind$n-entries-with-headers
  each: {kind: *asking, n: [300]}
  clause: B.1
  level: $kind.level
  provisions: [$kind.provision]
  purpose: The MIME headers of $n entries, over 64 KiB in all, $kind.what.
  entries: [{name: "#", count: $n, program: noise 3, extensions: [{name: "X-#", value: "<76*60>", count: 4}]}]
