# Section 4.4.5: each table, bound and block header of RFC 1951.
# A purpose names what is tested; the comment above it names the bug that it is for.

# A wrong base or count of extra bits in the table of lengths.
- name: length-code-$code-$block
  each: {code: 257..285, block: [fixed, dynamic]}
  clause: 4.4.5
  purpose: Length code $code in a $block block, at both ends of its extra bits.
  provisions: [26]
  entries: [{method: deflate, program: $block; noise 400; length $code}]
# The same in the table of distances.
- name: distance-code-$code-$block
  each: {code: 0..29, block: [fixed, dynamic]}
  clause: 4.4.5
  purpose: Distance code $code in a $block block, at both ends of its extra bits.
  provisions: [26]
  entries: [{method: deflate, program: stored; noise 40*$code*$code+4; $block; match 3 1; distance $code}]
- name: every-$name
  each:
    - {name: length, program: "noise 400; for n 3..258; match n 300; noise 1; end"}
    - {name: distance, program: "noise 32768; for d 1..32768; match 3 d; end"}
    - {name: literal, program: "octets 0..255; dynamic; octets 0..255; stored; octets 0..255"}
  clause: 4.4.5
  purpose: Every $name there is.
  provisions: [26]
  entries: [{method: deflate, program: $program}]

# A lookup table that is too shallow, or whose second level is wrong.
- name: literal-codes-to-$bits-bits
  each: {bits: 1..15}
  clause: 4.4.5
  purpose: Literal codes of every length from 1 to $bits bits.
  provisions: [26]
  entries:
    - {method: deflate, program: "dynamic; tree literals rising $bits; octets 0..$bits-1 0..$bits-1"}
    - {method: deflate, program: "dynamic; tree literals falling $bits; octets 0..$bits-1 0..$bits-1"}
- name: distance-codes-to-$bits-bits
  each: {bits: 1..15}
  clause: 4.4.5
  purpose: Distance codes of every length from 1 to $bits bits.
  provisions: [26]
  entries:
    - {method: deflate, program: "dynamic; tree distances rising $bits; noise 256; distance 0..$bits"}
    - {method: deflate, program: "dynamic; tree distances falling $bits; noise 256; distance 0..$bits"}
- name: random-trees-to-$bits-bits
  each: {bits: 9..15}
  clause: 4.4.5
  purpose: Every symbol is used, in blocks whose trees are uneven and up to $bits bits deep.
  provisions: [26]
  entries:
    - method: deflate
      program: >-
        mix 32768; for b 1..4; dynamic; tree literals random $bits; tree distances random $bits;
        tree codes random 7; octets 0..255; length 257..285; distance 0..29; end
- name: length-codes-to-$bits-bits
  each: {bits: 4..7}
  clause: 4.4.5
  purpose: The code that gives the code lengths is up to $bits bits deep.
  provisions: [26]
  entries:
    - {method: deflate, program: "dynamic; tree codes rising $bits; tree literals rising 10; octets 0..9"}
    - {method: deflate, program: "dynamic; tree codes falling $bits; tree literals rising 10; octets 0..9"}
# A bit buffer that is refilled too seldom.
- name: 48-bit-matches
  clause: 4.4.5
  purpose: Matches of the most bits there can be, back to back and at every bit of an octet.
  provisions: [26]
  entries:
    - method: deflate
      program: >-
        mix 32768; dynamic; tree literals rising 15; tree distances rising 15;
        octets 0..15; distance 0..15 28;
        for n 0..15; octets 0; match 257-n 32768-n; match 227+n 24577+n; match 200 32000; octets 15 15 15 15; end

# A wrong order of the code length codes, or lengths kept from the block before.
- name: hclen-$n
  each:
    - {n: 5, lengths: 255x8 0 8}
    - {n: 6, lengths: 7 253x8 2x0 8}
    - {n: 7, lengths: 255x8 2x9}
    - {n: 8, lengths: 6 251x8 4x0 8}
    - {n: 9, lengths: 1x7 253x8 9 2x10}
    - {n: 10, lengths: 5 247x8 8x0 8}
    - {n: 11, lengths: 2x7 251x8 9 10 2x11}
    - {n: 12, lengths: 4 239x8 16x0 8}
    - {n: 13, lengths: 3x7 249x8 9 10 11 2x12}
    - {n: 14, lengths: 3 223x8 32x0 8}
    - {n: 15, lengths: 4x7 247x8 9 10 11 12 2x13}
    - {n: 16, lengths: 2 191x8 64x0 8}
    - {n: 17, lengths: 5x7 245x8 9 10 11 12 13 2x14}
    - {n: 18, lengths: 1 127x8 128x0 8}
    - {n: 19, lengths: 6x7 243x8 9 10 11 12 13 14 2x15}
  clause: 4.4.5
  purpose: A block header gives $n of the 19 code length codes, after one that gave all.
  provisions: [26]
  entries:
    - method: deflate
      program: dynamic; tree literals rising 15; octets 0..14; dynamic; tree literals given $lengths; octets 0..127

# The three repeat codes: their bases, what they repeat, and where they may stop.
- name: $name
  each:
    - name: runs-of-zeros
      what: Runs of zero lengths of every size from 1 to 150
      program: for n 2..151; dynamic; octets 0 n; end
    - name: runs-of-lengths
      what: Runs of equal lengths of every size up to 40
      program: for n 1..60; dynamic; octets 0..n; end
    - name: repeat-after-zeros
      what: Code 16 repeats the zero that code 17 or 18 gave, and not the length before it
      program: dynamic zeros-by-16; octets 0 7 8 9 40 255; match 3 2
    - name: no-repeat-codes
      what: All 316 lengths are given one by one, after a header that ends in unused codes
      program: dynamic no-runs full; prose 500
    - name: repeat-into-distances
      what: Code 16 runs on from the last literal length into the distance lengths
      program: dynamic; tree literals given 4x3 252x0 4x3; tree distances given 8x3; octets 0..3; match 3 1; match 4 5; match 5 9; match 3 13
    - name: repeat-starts-distances
      what: The first distance lengths are a repeat of the last literal length
      program: dynamic; tree literals given 2 2 254x0 2 0 2; tree distances given 4x2; octets 0 1 1 0; match 4 4; match 4 3
    - name: few-zeros-into-distances
      what: Code 17 runs on from the literal lengths into the distance lengths
      program: dynamic; tree literals given 2 2 254x0 2 2 3x0; tree distances given 3x0 1 1; octets 0 1 1 0 0; match 3 4; match 3 5
    - name: few-zeros-end-the-lengths
      what: Code 17 gives the last distance lengths
      program: dynamic; tree distances given 1 1 3x0; text abc; match 3 1; match 4 2
    - name: few-zeros-start-the-lengths
      what: Code 17 gives the first literal lengths
      program: dynamic; tree literals given 3x0 1 252x0 1; octets 3 3
    - name: zeros-start-the-lengths
      what: Code 18 gives the first literal lengths
      program: dynamic; tree literals given 97x0 1 158x0 1; text aa
    - name: every-length-code
      what: One header uses all 19 code length codes
      program: >-
        dynamic; tree literals given 1 0 2 3x0 3 4 5 6 7 8 9 10 11 12 13 14 15 237x0 15;
        tree distances given 4x2; octets 0 2 6..18
    - name: zeros-end-the-lengths
      what: A run of zeros ends exactly at the last of 316 lengths
      program: dynamic full; text abcabc; match 3 1; match 258 2
    - name: length-codes-without-distances
      what: Length symbols have codes, but are not used, and there is no distance code
      program: dynamic; tree literals given 2 2 254x0 2 2; octets 0 1 1 0
    - name: most-lengths
      what: All 286 literal and 30 distance symbols have codes
      program: mix 32768; dynamic; octets 0..255; length 257..285; distance 0..29
  clause: 4.4.5
  purpose: $what.
  provisions: [26]
  entries: [{method: deflate, program: $program}]

# Tables or a window that are not carried, or not dropped, from block to block.
- name: $first-then-$second
  each: {first: [stored, fixed, dynamic], second: [stored, fixed, dynamic]}
  clause: 4.4.5
  purpose: A $first block, a $second one and a $first one again, then copies from all three.
  provisions: [26]
  entries: [{method: deflate, program: $first; mix 900; $second; prose 200; $first; mix 500; fixed; match 258 1000; match 258 900; match 9 back}]
- name: $name
  each:
    - name: fewer-codes-in-next-block
      what: Each dynamic block has fewer literal and distance codes than the one before
      program: dynamic; mix 9000; dynamic; text abc; match 4 2; match 9 5; dynamic; text d; match 3 1; dynamic; text e
    - name: stored-at-every-bit
      what: Stored blocks start at every bit of an octet
      program: for n 1..16; fixed; for k 1..n; hex f0; end; stored; noise n; end
    - name: stored-after-ones
      what: The bits that are skipped before a stored block, and after the last block, are ones
      program: pad 255; for n 1..8; fixed; for k 1..n; hex f0; end; stored; noise n; end; fixed; text z
    - name: short-stored-after-codes
      what: Stored blocks are so short that a decoder's bit buffer already holds them
      program: for n 0..9; dynamic deep; prose 99; stored; noise n; stored; noise 1; end; fixed; match 20 40
    - name: stored-lengths
      what: Stored blocks of 255, 256, 32767 and 32768 octets
      program: stored; noise 255; stored; noise 256; stored; noise 32767; stored; noise 32768
    - name: copy-from-long-stored
      what: Copies reach into a stored block that is longer than the window
      program: text a; stored; noise 40000; fixed; match 258 32768; match 258 7500; match 20 600
    - name: starts-like-zlib
      what: A stored block's first two octets are 78 9c, as a zlib header's are
      program: pad 15; stored; noise 156; fixed; text end
    - name: many-blocks
      what: A thousand blocks of a few octets
      program: for n 1..334; fixed; noise 2; stored; noise 1; dynamic; noise 3; match 3 5; end
    - name: many-empty-blocks
      what: More empty blocks in a row than 16 bits can count
      program: text a; for n 1..66000; fixed; end; text b
    - name: long-block
      what: One block holds more symbols than 16 bits can count
      program: dynamic; noise 70000; match 100 30000
    - name: no-shorter
      what: The data is exactly as long as the content, and still deflated
      program: text abcde; match 3 5
  clause: 4.4.5
  purpose: $what.
  provisions: [26]
  entries: [{method: deflate, program: $program}]
# Bits 1 and 2 taken for part of the trailer flag, or the flags compared as a whole.
- name: level-flags-trailer
  clause: 4.4.5
  purpose: Flag bits 1 and 2 are set together with bit 3.
  provisions: [9, 26]
  entries:
    - {method: deflate, flags: 2, trailer: sound}
    - {method: deflate, flags: 4, trailer: sound}
    - {method: deflate, flags: 6, trailer: sound}
# A guard against bombs that is too tight, and sizes kept in 24 bits.
- name: greatest-ratio
  clause: 4.4.5
  purpose: Over 16 MiB of content come from a thousandth of that, with the sizes in a trailer.
  provisions: [9, 26]
  entries: [{method: deflate, trailer: sound, program: "dynamic; tree literals falling 4; text ab; for n 1..65100; match 258 2; end"}, {}]
