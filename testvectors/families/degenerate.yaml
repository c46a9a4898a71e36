# Data that no usual encoder writes, and that the standard allows.

- name: $name
  each:
    - name: blocks-without-literals
      what: A dynamic block has matches and no code for any literal, and so has a fixed one
      program: text abc; dynamic; tree literals given 256x0 1 1; match 3 3; match 3 1; fixed; match 4 2
    - name: only-longest-matches
      what: A block's only codes are the end code, length 258 and one distance
      program: text ab; dynamic; tree literals given 256x0 1 28x0 1; match 258 2; match 258 2
    - name: 30-distance-lengths-of-zero
      what: A block gives 30 distance lengths, all of them zero
      program: dynamic; tree distances given 30x0; text literals only
    - name: 2-distance-lengths-of-zero
      what: A block gives two distance lengths, both of them zero
      program: dynamic; tree distances given 2x0; text literals only
    - name: 30-distance-lengths-one-by-one
      what: A block gives 30 distance lengths of zero, without a repeat code
      program: dynamic no-runs; tree distances given 30x0; text literals only
    - name: only-last-distance-code
      what: A block's one distance code is code 29
      program: mix 32768; dynamic; match 9 32768; match 9 24577
    - name: unused-distance-codes
      what: A block has a whole code for distances, and no code for any length
      program: dynamic; tree distances given 4x2; text literals only
    - name: one-unused-distance-code
      what: A block has one distance code, and no code for any length
      program: dynamic; tree distances given 1; text literals only
    - name: empty-block-with-all-codes
      what: A block has a code for every symbol, and uses only the end code
      program: text a; dynamic; tree literals given 226x8 60x9; tree distances given 2x4 28x5; fixed; text b
    - name: end-code-of-15-bits
      what: The end code has 15 bits, and is the last of the data
      program: dynamic; tree literals rising 15; octets 0..14
    - name: end-code-of-1-bit
      what: The end code has one bit, and every literal has nine
      program: dynamic; tree literals given 256x9 1; octets 0..255
    - name: one-literal-only
      what: The block's only literal has one bit, so most octets of the data are zero
      program: dynamic; tree literals given 1 255x0 1; for n 1..900; hex 00; end
    - name: many-empty-stored-blocks
      what: A thousand empty stored blocks come before any content
      program: for n 1..1000; stored; end; fixed; text abc
    - name: empty-blocks-after-content
      what: A thousand empty blocks come after all the content
      program: text abc; for n 1..500; stored; fixed; end
  clause: 4.4.5
  purpose: $what.
  entries: [{method: deflate, program: $program}, {}]
- name: empty-by-$block$trailer
  each: {block: [stored, dynamic], trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]}
  clause: 4.4.5
  purpose: An entry has no content, and its data is one $block block.
  entries: [{method: deflate, trailer: $trailer.form, program: $block}, {}]
# zlib accepts this one incomplete code, and some encoders write it.
- name: lone-end-code$case
  each:
    case:
      - {name: "", where: comes between two others, program: "text abc; dynamic; tree literals given 256x0 1; fixed; text def"}
      - {name: -only, where: is all of the data, program: "dynamic; tree literals given 256x0 1"}
  clause: 4.4.5
  purpose: A block whose only code is the end code $case.where.
  entries: [{method: deflate, program: $case.program}, {}]

# Data as long as its content is taken for stored.
- name: $m-no-shorter
  each:
    m:
      - {name: shrink, method: shrink, flags: 0, clause: 4.4.2, program: code 97 98 257 99 258 100 101 102 103}
      - {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3, program: &reduced "octets 0..143 145..255; match 196 200"}
      - {name: reduce2, method: reduce2, flags: 0, clause: 4.4.3, program: *reduced}
      - {name: reduce3, method: reduce3, flags: 0, clause: 4.4.3, program: *reduced}
      - {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3, program: *reduced}
      - {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4, program: depth 1; octets 0..63; match 21 30}
      - {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4, program: depth 1; octets 0..63; match 38 50}
  clause: $m.clause
  purpose: The data is exactly as long as the content, and still compressed.
  entries: [{method: $m.method, flags: $m.flags, program: $m.program}, {}]
# The bits that fill the last octet are taken for one more step, or must be zeros.
- name: $m-filled-with-ones
  each:
    m:
      - {name: shrink, method: shrink, flags: 0, clause: 4.4.2, start: ""}
      - {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3, start: followers 4}
      - {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4, start: ""}
      - {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4, start: tree literals rising 16}
  clause: $m.clause
  purpose: The bits that fill the last octet are ones, and the data ends at each bit in turn.
  entries: [{name: "#.bin", count: 8, method: $m.method, flags: $m.flags, program: "pad 255; $m.start; octets 1..1+#"}]
- name: $m-without-literals
  each:
    m:
      - {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3}
      - {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3}
      - {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4}
      - {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4}
  clause: $m.clause
  purpose: The data has no literal, and copies all its content from the zeros before the start.
  entries: [{method: $m.method, flags: $m.flags, program: match 100 300; match longest farthest}, {}]
- name: $name
  each:
    - {name: full-sets-no-content, what: "Every follower set is full, and there is no content", program: followers 32}
    - {name: full-sets-one-octet, what: "Every follower set is full, and the content is one octet", program: followers 32; text a}
    - {name: only-dle, what: The content is nothing but the octet 144, program: "followers 2; for n 1..300; hex 90; end"}
    - {name: only-zeros, what: "The content is literal zeros, which take two bits each", program: "followers 2; for n 1..301; hex 00; end"}
  clause: 4.4.3
  purpose: $what.
  entries: [{method: reduce2, program: $program}, {}]

- name: $name
  each:
    - name: freed-prefix-being-defined
      what: A code is read whose prefix was freed, and is the very code that is being defined
      program: code 97 98 99 258; clear; code 120 257
    - name: just-defined-after-clear
      what: The first code after a clear is the one being defined
      program: code 97 98 99; clear; code 257 257 258
    - name: clear-after-every-code
      what: Every code is followed by a clear
      program: for n 97..122; code n; clear; end; code 97
    - name: clears-of-empty-table
      what: Clears go on after the table is empty
      program: code 97 257 258 98; for n 1..20; clear; end; code 99 257
  clause: 4.4.2
  purpose: $what.
  entries: [{method: shrink, program: $program}, {}]
- name: widest-for-one-octet
  clause: 4.4.2
  purpose: The code widens to 13 bits for a content of one octet.
  entries: [{method: shrink, program: widen; widen; widen; widen; code 0}, {}]
