# Section 4.4: every method in the simplest cases, and the methods to be ignored.
# A program is in the language of ../internal/assembler.

- name: $name-plain
  each: &methods
    - {name: shrink, method: shrink, flags: "0", clause: 4.4.2}
    - {name: reduce1, method: reduce1, flags: "0", clause: 4.4.3}
    - {name: reduce2, method: reduce2, flags: "0", clause: 4.4.3}
    - {name: reduce3, method: reduce3, flags: "0", clause: 4.4.3}
    - {name: reduce4, method: reduce4, flags: "0", clause: 4.4.3}
    - {name: implode-4k-2, method: implode, flags: "0", clause: 4.4.4}
    - {name: implode-8k-2, method: implode, flags: "2", clause: 4.4.4}
    - {name: implode-4k-3, method: implode, flags: "4", clause: 4.4.4}
    - {name: implode-8k-3, method: implode, flags: "6", clause: 4.4.4}
    - {name: deflate, method: deflate, flags: "0", clause: 4.4.5}
  clause: $clause
  purpose: Text by $name, without an entry trailer.
  provisions: [8]
  entries: [{method: $method, flags: $flags}, {}]
- name: $name-trailer
  each: *methods
  clause: $clause
  purpose: Text by $name, with its CRC and sizes in an entry trailer.
  provisions: [9, 11]
  entries: [{method: $method, flags: $flags, trailer: sound}, {}]
- name: $name-empty
  each: *methods
  clause: $clause
  purpose: No content, by $name.
  entries: [{method: $method, flags: $flags, text: ""}, {}]
- name: $name-one-octet
  each: *methods
  clause: $clause
  purpose: One octet, by $name.
  entries: [{method: $method, flags: $flags, text: x}, {}]

- {name: store-plain, clause: 4.4.1, provisions: [8], purpose: "Stored text, without an entry trailer.", entries: [{}]}
- {name: store-trailer, clause: 4.4.1, provisions: [9, 11], purpose: "Stored text, with an entry trailer.", others: [entry-trailer-stored], entries: [{trailer: sound}, {}]}
- {name: store-empty, clause: 4.4.1, purpose: "No content, stored.", entries: [{text: ""}, {}]}
- {name: store-one-octet, clause: 4.4.1, purpose: "One octet, stored.", entries: [{text: x}, {}]}
- {name: store-long, clause: 4.4.1, purpose: More octets than 16 bits can count., entries: [{program: noise 70000}]}

- name: ignore-method-$method
  each: [{method: "9"}, {method: "10"}]
  clause: "4.4"
  level: shall
  purpose: A sound entry by method $method is ignored, and those around it are delivered.
  errors: [method-not-supported]
  entries: [{}, {method: $method}, {method: deflate}]
- {name: ignore-method-7, clause: "4.4", level: shall, purpose: "An entry by method 7 is ignored, and those around it are delivered.", errors: [method-not-supported], unchecked: no-decoder, unverified: 1, entries: [{}, {method: 7}, {method: deflate}]}
- {name: ignore-method-9-first, clause: "4.4", level: shall, purpose: "The first entry has method 9, long matches and a trailer.", errors: [method-not-supported], entries: [{method: 9, trailer: sound, program: noise 300; match 60000 300; match 1000 60000}, {}]}
- {name: method-9-corrupt, clause: "4.4", purpose: Method 9 data has a reserved block type., errors: [method-not-supported, method-data], unverified: 1, entries: [{method: 9, data: "<07 00>"}, {}]}
- name: spare-octets-$method
  # Eight shrink codes fill nine octets, so that the spare one completes no further code.
  each: [{method: shrink, program: text abcdefgh}, {method: reduce2, program: prose 300}, {method: implode, program: prose 300}]
  clause: "4.4"
  level: optional
  purpose: One octet is left over when $method has given all the content.
  others: [data-spare-octets]
  entries: [{method: $method, program: $program, spare: "<00>"}, {}]

- name: bzip2
  clause: 4.4.6
  purpose: An entry by method 12 may be ignored, and the others are delivered.
  others: [method-other]
  unchecked: no-decoder
  unverified: 1
  entries:
    - {}
    - method: 12
      text: packed by bzip2
      data: <425a683931415926535994c5ee660000061980400010003e2840302000310340d01a86234fd25028556318d60bb9229c28484a62f73300>
    - {method: deflate}
- {name: unassigned, clause: 4.4.6, purpose: "An entry by method 65535 may be ignored, and the others are delivered.", others: [method-other], unchecked: no-decoder, unverified: 1, entries: [{method: 65535, data: "<5a*40>"}, {}]}
