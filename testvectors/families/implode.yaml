# Section 4.4.4: each symbol, tree and bound of implode, in each of its four modes.

# A wrong minimum length, or a symbol that the decoder's tables leave out.
- name: $mode-length-symbols-$symbols.first
  each:
    mode: &modes
      - {name: 4k-2, flags: 0}
      - {name: 8k-2, flags: 2}
      - {name: 4k-3, flags: 4}
      - {name: 8k-3, flags: 6}
    symbols: &eighths
      - {first: 0, last: 7}
      - {first: 8, last: 15}
      - {first: 16, last: 23}
      - {first: 24, last: 31}
      - {first: 32, last: 39}
      - {first: 40, last: 47}
      - {first: 48, last: 55}
      - {first: 56, last: 63}
  clause: 4.4.4
  purpose: Length symbols $symbols.first to $symbols.last.
  entries: [{method: implode, flags: $mode.flags, program: noise 500; length $symbols.first..$symbols.last}]
# The upper bits of a distance shifted or masked as for the other dictionary.
- name: $mode-distance-symbols-$symbols.first
  each: {mode: *modes, symbols: *eighths}
  clause: 4.4.4
  purpose: Distance symbols $symbols.first to $symbols.last, at both ends of the low bits.
  entries: [{method: implode, flags: $mode.flags, program: noise farthest; distance $symbols.first..$symbols.last}]
- name: $mode-every-$case
  each:
    mode: *modes
    case:
      - {name: length, program: "noise 400; for n shortest..longest; match n 350; noise 1; end"}
      - {name: distance, program: "noise farthest; for d 1..farthest; match 3 d; end"}
      - {name: literal, program: "for n 1..3; octets 0..255; match shortest 200; end"}
  clause: 4.4.4
  purpose: Every $case there is.
  entries: [{method: implode, flags: $mode.flags, program: $case.program}]

# A lookup table that is too shallow, or a sort that does not keep equal lengths in order.
- name: $mode-random-trees-to-$bits-bits
  each: {mode: *modes, bits: 8..16}
  clause: 4.4.4
  purpose: Every symbol is used, by trees whose lengths are in no order and up to $bits bits.
  entries:
    - method: implode
      flags: $mode.flags
      program: >-
        tree literals random $bits; tree lengths random $bits; tree distances random $bits;
        mix farthest; octets 0..255; length 0..63; distance 0..63
- name: $mode-$case
  each:
    mode: *modes
    case:
      - {name: flat-trees, shape: rising 1, what: "All codes of a tree are equally long, and its description is the shortest"}
      - {name: rising-trees, shape: rising 16, what: Code lengths rise with the symbol from 1 to 16 bits}
      - {name: falling-trees, shape: falling 16, what: Code lengths fall with the symbol from 16 bits to 1}
  clause: 4.4.4
  purpose: $case.what.
  entries:
    - method: implode
      flags: $mode.flags
      program: >-
        tree literals $case.shape; tree lengths $case.shape; tree distances $case.shape;
        mix farthest; octets 0..255; length 0..63; distance 0..63
# A bit buffer that is refilled too seldom.
- name: $mode-longest-matches-in-bits
  each: {mode: *modes}
  clause: 4.4.4
  purpose: Matches with two 16-bit codes and the extra octet, back to back and at every bit of an octet.
  entries:
    - method: implode
      flags: $mode.flags
      program: >-
        tree lengths rising 16; tree distances rising 16; mix farthest;
        for n 0..15; match longest-n farthest-n; match 100+n farthest; match shortest+n 70; end

# The count of a description's octets kept in a signed octet, or one added to it in eight bits.
- name: $mode-literal-tree-of-$octets-octets
  each:
    mode: [{name: 4k-3, flags: 4}, {name: 8k-3, flags: 6}]
    octets: [32, 64, 65, 127, 128, 129, 130, 200, 255, 256]
  clause: 4.4.4
  purpose: The literal tree's description has $octets octets.
  entries:
    - method: implode
      flags: $mode.flags
      program: tree literals rising 12; describe literals $octets; octets 0..255; prose 300
- name: $mode-$tree-tree-of-$octets-octets
  each: {mode: *modes, tree: [{name: length, key: lengths}, {name: distance, key: distances}], octets: [33, 63, 64]}
  clause: 4.4.4
  purpose: The $tree tree's description has $octets octets.
  entries:
    - method: implode
      flags: $mode.flags
      program: describe $tree.key $octets; mix farthest; length 0..63; distance 0..63
- name: $mode-every-run
  each: {mode: [{name: 4k-3, flags: 4}, {name: 8k-3, flags: 6}]}
  clause: 4.4.4
  purpose: The literal tree's description has a run of each size from 1 to 16.
  entries:
    - method: implode
      flags: $mode.flags
      program: >-
        tree literals given 1x8 7 2x8 9 3x8 9 4x8 7 5x8 9 6x8 9 7x8 7 8x8 9 9x8 9
        10x8 7 11x8 9 12x8 9 13x8 7 14x8 9 15x8 9 16x8 7 9 9 102x8; octets 0..255
- name: $mode-greatest-trees
  each: {mode: *modes}
  clause: 4.4.4
  purpose: Every tree is described by one octet for each value.
  entries:
    - method: implode
      flags: $mode.flags
      program: >-
        tree literals random 16; tree lengths random 16; tree distances random 16;
        describe literals 256; describe lengths 64; describe distances 64;
        mix farthest; octets 0..255; length 0..63; distance 0..63

# Trees, a dictionary size or a minimum length kept from the entry before.
- name: $first-then-$second
  each: {first: *modes, second: *modes}
  clause: 4.4.4
  purpose: An entry in mode $second, with other trees, follows one in mode $first.
  entries:
    - method: implode
      flags: $first.flags
      program: tree literals random 16; tree lengths random 16; tree distances random 16; mix 9000
    - method: implode
      flags: $second.flags
      program: tree literals random 10; tree lengths random 8; tree distances random 7; match 50 farthest; mix 9000
