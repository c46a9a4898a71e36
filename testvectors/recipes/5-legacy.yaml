# Sections 4.4.2 to 4.4.4: what decoders of shrink, reduce and implode get wrong.

- name: $name
  each:
    - {name: code-just-defined, program: "code 97 257 258 259", what: Each code is used as it is being defined}
    - {name: all-octets, program: "noise 200; hex 00 ff 80 00 ff 80 00 ff", what: Literals of any value}
  clause: 4.4.2
  purpose: $what.
  entries: [{method: shrink, program: $program}]
- name: width-$bits
  each: [{bits: "10", length: "1500"}, {bits: "11", length: "4000"}, {bits: "12", length: "12000"}, {bits: "13", length: "36000"}]
  clause: 4.4.2
  level: should
  purpose: The code widens as needed, to $bits bits.
  provisions: [32, 33]
  entries: [{method: shrink, program: prose $length; width $bits}]
- name: $name
  each:
    - {name: widen-early, program: "text ab; widen; prose 200", what: The code widens long before the table needs it}
    - {name: widen-repeatedly, program: "text ab; widen; widen; widen; widen; prose 200", what: The code widens four times in a row}
    - {name: widen-at-any-bit, program: "text a; widen; text bcd; widen; text efghi; widen; text j; widen; text klm", what: Wider codes start at odd bits}
  clause: 4.4.2
  level: should
  purpose: $what.
  provisions: [32, 33]
  entries: [{method: shrink, program: $program}]
- {name: table-outgrows-width, clause: 4.4.2, level: should, provisions: [34], purpose: "The table passes 512 and 1024 codes, and the code stays at 9 bits.", entries: [{method: shrink, program: "literal 1200; code 257 300 511; width 9"}]}
- name: $name
  each:
    - {name: clear-early, program: "prose 200; clear; prose 200", what: A partial clear comes long before the table is full}
    - {name: clear-repeatedly, program: "prose 600; clear; prose 300; clear; prose 300; clear; prose 300", what: Several partial clears}
    - {name: clear-twice-in-a-row, program: "prose 900; clear; clear; prose 600", what: The second of two partial clears frees the leaves that the first laid bare}
    - {name: clear-keeps-width, program: "prose 4000; width 11; clear; text abc; prose 500", what: The code stays wide after a partial clear}
    - {name: clear-when-full, program: "literal 7936; clear; prose 3000", what: A partial clear comes when the table is full}
    - {name: clear-many-when-full, program: "fill; clear; fill; clear; fill; clear; prose 3000", what: Long text fills the table three times}
    - {name: clear-reuses-lowest, program: "code 97 98 257 99; clear; code 100 101 258 259 257", what: Freed codes are used again from the lowest up}
    - {name: clear-frees-prefix, program: "code 97 98 99 258; clear; code 120 121 122 257", what: The code just read is freed and still becomes a prefix}
  clause: 4.4.2
  level: should
  purpose: $what.
  provisions: [35]
  entries: [{method: shrink, program: $program}]
- name: $name
  each:
    - {name: widen-past-13, program: "text ab; widen; widen; widen; widen; widen; text cd", rule: shrink-code-width, what: The code widens to 14 bits}
    - {name: bad-control, program: "text ab; bits 256 9; bits 3 9; text cd", rule: shrink-code-width, what: Code 256 is followed by 3}
    - {name: unassigned-code, program: "text ab; bits 400 9; text cd", rule: shrink-code-unassigned, what: A code that was never assigned}
    - {name: cleared-code, program: "text abcde; clear; bits 260 9; text fg", rule: shrink-code-unassigned, what: A code that a partial clear has freed}
  clause: 4.4.2
  purpose: $what.
  errors: [$rule]
  unverified: 1
  entries: [{method: shrink, program: $program}, {}]
- {name: ends-early, clause: 4.4.2, purpose: The codes run out before the content does., errors: [shrink-data], unverified: 1, entries: [{method: shrink, trim: 20}, {}]}

- name: reduce$f-limits
  each: &factors
    - {f: "1", escape: "130", longest: "385", farthest: "512"}
    - {f: "2", escape: "66", longest: "321", farthest: "1024"}
    - {f: "3", escape: "34", longest: "289", farthest: "2048"}
    - {f: "4", escape: "18", longest: "273", farthest: "4096"}
  clause: 4.4.3
  purpose: The longest and farthest match, the shortest, and the first length with an extra octet.
  entries: [{method: reduce$f, program: "noise $farthest; match $longest $farthest; match $escape 300; match 3 257; match 4 4"}]
- name: reduce$f-before-start
  each: *factors
  clause: 4.4.3
  purpose: Copies from before the start give zeros.
  entries: [{method: reduce$f, program: "match 10 $farthest; text abc; match 20 25"}]
- name: reduce$f-overlap
  each: *factors
  clause: 4.4.3
  purpose: Copies overlap what they write.
  entries: [{method: reduce$f, program: "text a; match $longest 1; text xyz; match 50 3"}]
- name: reduce$f-followers-mixed
  each: *factors
  clause: 4.4.3
  level: optional # the standard and PKZIP differ on a set of one
  purpose: Follower sets of every size from 0 to 32.
  others: [reduce-follower-lone]
  entries: [{method: reduce$f, program: "followers mixed; prose 3000; noise 1000"}]
- name: followers-$n
  each: [{n: "0"}, {n: "2"}, {n: "32"}]
  clause: 4.4.3
  level: shall
  purpose: Every follower set has $n members.
  entries: [{method: reduce4, program: "followers $n; prose 2000"}]
- name: followers-1
  clause: 4.4.3
  level: optional
  purpose: Every follower set has one member.
  others: [reduce-follower-lone]
  entries: [{method: reduce4, program: "followers 1; prose 2000"}]
- {name: escaped-dle, clause: 4.4.3, purpose: "The octet 144 as content, also first, twice and last.", entries: [{method: reduce3, program: "followers 2; hex 90 00 90 90 41; match 5 5; hex 90"}]}
- {name: dle-as-distance, clause: 4.4.3, purpose: The octet 144 as a length and as a distance is no escape., entries: [{method: reduce1, program: "noise 300; match 19 257; match 5 145; match 274 290"}]}
- {name: follower-set-too-large, clause: 4.4.3, purpose: A follower set has 63 members., errors: [reduce-data], unverified: 1, entries: [{method: reduce1, data: "<ff*400>"}, {}]}
- {name: ends-early, clause: 4.4.3, purpose: The data runs out before the content does., errors: [reduce-data], unverified: 1, entries: [{method: reduce4, trim: 20}, {}]}

- name: $mode-16-bit-codes
  each: &modes
    - {mode: 4k-2, flags: "0", shortest: "2", plain: "64", extra: "65", longest: "320", window: "4096"}
    - {mode: 8k-2, flags: "2", shortest: "2", plain: "64", extra: "65", longest: "320", window: "8192"}
    - {mode: 4k-3, flags: "4", shortest: "3", plain: "65", extra: "66", longest: "321", window: "4096"}
    - {mode: 8k-3, flags: "6", shortest: "3", plain: "65", extra: "66", longest: "321", window: "8192"}
  clause: 4.4.4
  purpose: Every tree has codes from 1 to 16 bits long.
  entries: [{method: implode, flags: $flags, program: "depth 16; prose 5000; noise 500; match 60 4000"}]
- name: $mode-lengths
  each: *modes
  clause: 4.4.4
  purpose: The shortest match, the longest without the extra octet, and the extra octet at 0 and 255.
  entries: [{method: implode, flags: $flags, program: "noise 400; match $shortest 7; match $plain 100; match $extra 200; match $longest 400; text a; match 40 1"}]
- name: $mode-window-edge
  each: *modes
  clause: 4.4.4
  purpose: Copies from the far end of the dictionary, also as it wraps round.
  entries: [{method: implode, flags: $flags, program: "noise $window; match 100 $window; noise 3900; match $longest $window; noise 3900; match $longest $window; match 9 64; match 9 65; match 9 129"}]
- name: $mode-before-start
  each: *modes
  clause: 4.4.4
  purpose: Copies from before the start give zeros.
  entries: [{method: implode, flags: $flags, program: "match 10 $window; text abc; match 20 25"}]
- name: pkzip-101-$mode
  each: [{mode: 8k-2, flags: "2", minimum: "3"}, {mode: 4k-3, flags: "4", minimum: "2"}]
  clause: 4.4.4
  purpose: The minimum match length follows the dictionary flag, as in PKZIP 1.01.
  errors: [implode-minimum-match]
  entries: [{method: implode, flags: $flags, program: "minimum $minimum; prose 600"}, {}]
- name: $name
  each: [{name: tree-too-few-values, data: "<00 f5 03 f5 f5 f5 f5 ff ff>", what: A tree has 16 values}, {name: tree-incomplete, data: "<03 f6 f6 f6 f6 03 f5 f5 f5 f5 ff ff>", what: A tree leaves half of its codes unused}]
  clause: 4.4.4
  purpose: $what.
  errors: [implode-data]
  unverified: 1
  entries: [{method: implode, data: $data}, {}]
