# Section 4.4.5 and RFC 1951.

- name: $name
  each:
    - {name: stored-block, program: "stored; noise 500", what: One stored block}
    - {name: longest-stored-block, program: "stored; noise 65535; stored; text end", what: A stored block of 65535 octets}
    - {name: fixed-block, program: "fixed; noise 600; prose 600", what: Fixed codes of 7 to 9 bits}
    - {name: dynamic-block, program: "dynamic; prose 3000", what: One dynamic block}
    - {name: mixed-blocks, program: "fixed; text abcde; stored; text fgh; dynamic; match 8 8; prose 300; fixed; match 30 200", what: Matches reach across blocks of each type}
    - {name: empty-blocks, program: "stored; fixed; dynamic; fixed; text abc; stored; dynamic; fixed", what: "Empty blocks of each type, first and last"}
    - {name: empty-final-stored-block, program: "fixed; text abc; stored", what: The final block is stored and empty}
    - {name: one-distance-code, program: "dynamic; text a; match 20 1; text b; match 30 1", what: One distance code of one bit}
    - {name: no-distance-code, program: "dynamic; text literals only", what: No distance code at all}
    - {name: longest-match, program: "text a; match 258 1; dynamic; match 258 259; match 257 2; match 3 3", what: Matches of 258 and 257 octets that overlap themselves}
    - {name: farthest-match, program: "stored; noise 32768; fixed; match 258 32768; match 3 32768; dynamic; match 100 32767; match 100 24577", what: Matches from 32768 octets back}
    - {name: 15-bit-codes, program: "dynamic deep; noise 2000; prose 6000", what: Codes from 1 to 15 bits long}
    - {name: run-across-code-lengths, program: "dynamic full; noise 300; match 4 280; match 4 200", what: A run of zero lengths crosses from the literals to the distances}
    - {name: long-content, program: "dynamic; prose 200000", what: Content several times as long as the window}
  clause: 4.4.5
  purpose: $what.
  provisions: [26]
  entries: [{method: deflate, program: $program}]
- {name: level-flags, clause: 4.4.5, provisions: [26], purpose: Flag bits 1 and 2 do not change decoding., entries: [{method: deflate, flags: 2}, {method: deflate, flags: 4}, {method: deflate, flags: 6}]}

- name: $name
  each:
    - {name: incomplete-code, program: "dynamic incomplete; prose 300", rule: deflate-incomplete-code, what: The literal code leaves a pattern unused}
    - {name: 32-distance-codes, program: "dynamic 32; prose 300", rule: deflate-distance-codes, what: A block gives 32 distance lengths}
    - {name: length-258-by-284, program: "fixed 284; text a; match 258 1", rule: deflate-length-258, what: Length 258 is written with code 284}
  clause: 4.4.5
  level: optional
  purpose: $what.
  provisions: [26]
  others: [$rule]
  entries: [{method: deflate, program: $program}]

- name: $name
  each:
    - {name: reserved-block-type, data: "<07 00>", what: A block of type 3}
    - {name: stored-length-check, data: "<01 03 00 00 00>abc", what: NLEN is not the complement of LEN}
    - {name: oversubscribed-code, data: "<05 00 92 04 00 00>", what: Four code lengths of one bit}
  clause: 4.4.5
  purpose: $what.
  errors: [deflate-data]
  unverified: 1
  entries: [{method: deflate, text: abc, data: $data}, {}]
- name: $name
  each:
    - {name: distance-before-start, program: "text abc; match 5 4", trim: "0", what: A match reaches before the start}
    - {name: reserved-length-code, program: "text abc; bits 0x63 8; text d", trim: "0", what: Literal code 286}
    - {name: reserved-distance-code, program: "text abc; bits 0x40 7; bits 0x0f 5; text d", trim: "0", what: Distance code 30}
    - {name: ends-early, program: prose 300, trim: "20", what: The data ends within a block}
  clause: 4.4.5
  purpose: $what.
  errors: [deflate-data]
  unverified: 1
  entries: [{method: deflate, program: $program, trim: $trim}, {}]
- {name: no-octets, clause: 4.4.5, purpose: An empty entry has method 8 and no block., errors: [deflate-empty], entries: [{method: deflate, text: "", data: ""}, {}]}
- {name: no-final-block, clause: 4.4.5, purpose: The stream was flushed and never finished., errors: [deflate-final-block], entries: [{method: deflate, program: "prose 300; stored open"}, {}]}
- {name: $w-wrapper, each: [{w: zlib}, {w: gzip}], clause: 4.4.5, purpose: The data is in a $w wrapper., errors: [deflate-wrapper], entries: [{method: deflate, wrapper: $w}, {}]}
- {name: spare-octets, clause: 4.4.5, purpose: Octets follow the final block., errors: [deflate-spare-octets], entries: [{method: deflate, spare: "<00*3>"}, {}]}
