# Section 4.4.2: each width, the full table, the partial clear and long strings.
# The standard only recommends widening and clearing, so a vector that needs either is a should.
# After "literal N" from the start, the codes up to 255+N are assigned.

# A code masked by the width before, or a table one entry too small.
- name: code-$edge
  each:
    edge: &edges
      - {name: 257, bits: 9, also: ""}
      - {name: 511, bits: 9, also: ""}
      - {name: 512, bits: 10, also: ""}
      - {name: 1023, bits: 10, also: ""}
      - {name: 1024, bits: 11, also: ""}
      - {name: 2047, bits: 11, also: ""}
      - {name: 2048, bits: 12, also: ""}
      - {name: 4095, bits: 12, also: ""}
      - {name: 4096, bits: 13, also: ""}
      - {name: 8191, bits: 13, also: ", while the table is full"}
  clause: 4.4.2
  purpose: Code $edge is read at $edge.bits bits, the first or last of that width$edge.also.
  entries: [{method: shrink, program: literal $edge-255; code $edge 97 $edge; width $edge.bits}]
- name: code-$edge-just-defined
  each: {edge: *edges}
  clause: 4.4.2
  purpose: Code $edge is read as it is being defined, and again later$edge.also.
  entries: [{method: shrink, program: literal $edge-256; code $edge 97 $edge; width $edge.bits}]
- name: every-code-of-$width-bits
  each:
    width:
      - {name: 9, last: 511, also: ""}
      - {name: 10, last: 1023, also: ""}
      - {name: 11, last: 2047, also: ""}
      - {name: 12, last: 4095, also: ""}
      - {name: 13, last: 8191, also: ", while the table is full"}
  clause: 4.4.2
  purpose: Every literal and every code up to $width.last is read at $width bits$width.also.
  entries: [{method: shrink, program: literal $width.last-255; code $width.last 0..255 257..$width.last; width $width}]
# The code widens by itself when the table passes a power of two.
- name: table-outgrows-$width-bits
  each:
    width:
      - {name: 9, last: 511}
      - {name: 10, last: 1023}
      - {name: 11, last: 2047}
      - {name: 12, last: 4095}
  clause: 4.4.2
  provisions: [34]
  purpose: The table grows to its last code while the code stays at $width bits.
  entries:
    - method: shrink
      program: literal $width.last-255; code $width.last; literal 8187-$width.last; code 257 $width.last; width $width; code 8191
# The rest of the octet skipped after a change of width, as Unix compress does.
- name: widen-after-$n-codes
  each: {n: 1..8}
  clause: 4.4.2
  provisions: [32, 33]
  purpose: Each change of width comes after $n more codes, and so at another bit of an octet.
  entries: [{method: shrink, program: "for w 10..13; literal $n; widen; end; prose 100"}]

- name: $name
  each:
    # Mandatory, since they neither widen nor clear.
    - name: every-literal-low
      what: The literals from 0 to 127, and strings of them
      program: code 0..127 257 383
    - name: every-literal-high
      what: The literals from 128 to 255, and strings of them
      program: code 128..255 257 383
    - name: zeros
      what: Strings of the octet 0, and of 255
      program: code 0 257..262 255 264..268 0 257
    - name: just-defined-after-string
      what: A code that is being defined starts with the first octet of a longer string
      program: code 97 98 99 257 260 261 258 263
    - name: same-string-twice
      what: Two codes stand for one string
      program: code 97 98 97 98 97 98 257 259 261 258 260
    - name: literals-1-and-2
      what: The literals 1 and 2 mean nothing special unless 256 comes first
      program: code 0 1 0 2 255 1 255 2 1 1 2 2 257 259
    # Entries added, or the table dropped, when it is full.
    - name: full-table-every-code
      what: Every code is read twice while the table is full
      program: literal 7936; code 257..8191 257..8191
    - name: full-table-last-code
      what: Code 8191 is read over and over while the table is full, and does not change
      program: literal 7935; code 300 8191 8191 97 8191 8190 400 8191 257 0 255
    - name: full-table-for-long
      what: A table is full for over 64 KiB of content, so its strings lie far behind
      program: mix 200000
  clause: 4.4.2
  purpose: $what.
  entries: [{method: shrink, program: $program}]

- name: $name
  each:
    # The clear's loop starts or stops at the wrong code.
    - name: clear-keeps-literal-255
      what: Literal 255, which has no children, is read after a clear
      program: code 97 98 99; clear; code 255 255 254 0 258 259
    - name: clear-keeps-every-literal
      what: Every literal is read after a clear
      program: code 97 98 99; clear; code 0..255 258 300
    - name: clear-frees-first-code
      what: Code 257 is freed and used again
      program: code 97 98; clear; code 99 257 100 257
    - name: clear-keeps-first-code
      what: Code 257 has a child, and outlives a clear
      program: code 97 98 257 99; clear; code 100 257 258 259
    - name: clear-frees-last-code
      what: Code 8191 is freed, and is used again and read when the table is full once more
      program: literal 7936; clear; literal 7935; code 8191 8190 257
    - name: clear-sees-last-code
      what: A code outlives a clear because 8191 is its only child
      program: literal 7934; code 300 97; clear; literal 100; code 300 301 299
    - name: clear-keeps-last-but-one
      what: Code 8190 is the prefix of 8191, outlives a clear, and is read when the table is full again
      program: literal 7934; code 8190 97; clear; literal 7934; code 8190 8191 8189
    # Which codes are leaves.
    - name: clear-only-leaves
      what: A clear takes one code off the end of a chain, and not the whole chain
      program: code 97 257..270 98; clear; code 99 257..272
    - name: clear-peels-chain
      what: Each of ten clears in a row takes one more code off a chain
      program: code 97 257..280 98; for n 1..10; clear; end; code 99 100 257..275
    - name: clear-child-below-parent
      what: A code outlives the second clear because of a child with a lower number
      program: code 97 98 99 100 259 101; clear; code 259 102 103; clear; code 104 105 106 259 257 258 260
    - name: clear-sees-first-code
      what: A code outlives the second clear because 257 is its only child
      program: code 97 98 99 100 259 101 259; clear; code 102 103; clear; code 104 105 106 107 259
    - name: clear-own-prefix
      what: The code before a clear is the first to be used again, so it becomes its own prefix, and is never read
      program: code 97 98 99 257; clear; code 100 101 102 258 259
    - name: clear-keeps-own-prefix
      what: A code that is its own prefix is no leaf, and outlives the next clear
      program: code 97 98 99 257; clear; code 100 101 102; clear; code 103 104 105 258 259
    - name: clear-forgets-children
      what: A code that outlived one clear is a leaf at the next
      program: code 97 98 257 99; clear; code 100 101; clear; code 102 103 104 257 258 259
    - name: clear-of-nothing
      what: A clear comes when the table is empty
      program: code 97; clear; code 98 257 258
    # The order in which freed codes are used again.
    - name: clear-scattered
      what: Freed codes lie between kept ones, and all are used again and read
      program: literal 200; for n 0..60; code 257+3*n; end; code 97; clear; literal 300; code 257..550
    - name: clear-then-fresh-codes
      what: When the freed codes are used up, the table goes on with those never used
      program: code 97 98 257 99; clear; literal 10; code 257..270
    - name: clear-just-defined
      what: Codes are read as they are being defined, with kept codes between them
      program: code 97 98 99 100 258 101; clear; code 257 259 260 261 258
    - name: clear-then-string
      what: The code before a clear is a string that outlives it, and starts the next entry
      program: code 97 98 257 99 257; clear; code 100 258 257
    - name: clear-frees-prefix-later
      what: The code before a clear is freed, and the entry that it starts is read after its code is used again
      program: code 97 98 99 100 101 260; clear; code 102 103 104 105 106 257 260 257
    # The clear beside the other control code, and many of them.
    - name: clear-first
      what: A clear comes before any other code, as the standard lets it come at any time
      program: clear; prose 100
    - name: clear-then-widen
      what: The code widens right after a clear, and clears right after widening
      program: prose 300; clear; widen; prose 300; widen; clear; prose 300
    - name: clear-after-full-for-long
      what: Many codes are read from a full table before it is cleared
      program: literal 7936; code 300..900 97; clear; literal 700; code 257..1500
    - name: clear-300-times
      what: More clears than one octet can count
      program: for n 1..300; mix 30; literal 1; clear; end; mix 100
    - name: clear-like-pkzip
      what: Long text is cleared whenever the table fills, whichever code came last
      program: auto; prose 300000
    - name: clear-like-pkzip-noise
      what: Noise fills the table again and again, and each clear frees nearly all of it
      program: auto; noise 60000
  clause: 4.4.2
  provisions: [35]
  purpose: $what.
  entries: [{method: shrink, program: $program}]
# The first code taken for a literal, whatever it is.
- name: widen-first
  clause: 4.4.2
  provisions: [32, 33]
  purpose: The code widens before any other code is sent.
  entries: [{method: shrink, program: widen; prose 100}]
# The width reset by a clear, or the code after 256 read at 9 bits.
- name: clear-at-$bits-bits
  each: {bits: 10..13}
  clause: 4.4.2
  provisions: [35]
  purpose: A clear is sent at $bits bits, and the code stays that wide.
  entries: [{method: shrink, program: "prose 200; for w 10..$bits; widen; end; clear; prose 200; width $bits"}]

# A stack for reversing strings that is too small, or a length kept in too few bits.
- name: string-of-$octets-octets
  each: {octets: [130, 250, 300, 1100, 2100, 4200]}
  clause: 4.4.2
  purpose: Each code stands for a string one octet longer than the last, up to $octets.
  entries: [{method: shrink, program: code 97 98 257 259..$octets+256}]
- name: longest-string
  clause: 4.4.2
  purpose: One chain fills the whole table, so code 8191 stands for 7936 octets.
  entries: [{method: shrink, program: code 97 257..8191 8191 98}]
# A string that is split where an output buffer is emptied.
- name: string-across-$w$trailer
  each:
    w: [4096, 8192, 16384, 32768, 65536]
    trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]
  clause: 4.4.2
  purpose: Strings run across, end at and start at multiples of $w octets of content.
  entries:
    - method: shrink
      trailer: $trailer.form
      program: >-
        code 97 98 257 259..296; upto $w-20; code 295; upto 2*$w-1; code 295;
        upto 3*$w-39; code 295 295
    - {}
# A table, a width or a list of free codes kept from the entry before.
- name: entry-after-$case
  each:
    case:
      - {name: short-entry, program: prose 200}
      - {name: wide-codes, program: "text a; widen; widen; prose 200"}
      - {name: full-table, program: literal 7936; code 8191}
      - {name: clear, program: "mix 3000; literal 1; clear; literal 5"}
  clause: 4.4.2
  purpose: An entry starts with a fresh table and 9 bits, whatever the one before ($case) has left.
  entries:
    - {method: shrink, program: $case.program}
    - {method: shrink, program: code 120 257 121 258 259; prose 200}
- name: clear-in-next-entry
  clause: 4.4.2
  provisions: [35]
  purpose: A clear takes no notice of the children that codes had in the entry before.
  entries:
    - {method: shrink, program: code 97 257..400 98; clear; code 99}
    - {method: shrink, program: literal 20; clear; literal 30; code 257..285}
