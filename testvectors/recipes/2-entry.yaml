# Section 4.2: the entry's header, pathname, data and trailer.

- name: header-65536-octets
  clause: "4.2.1"
  purpose: A header of exactly the greatest length.
  provisions: [3, 6]
  entries: [{ehExtension: [{id: 0x4141, data: "<2e*65497>"}]}, {}]
- {name: header-65537-octets, clause: "4.2.1", purpose: A header one octet too long., errors: [entry-header-size], entries: [{ehExtension: [{id: 0x4141, data: "<2e*65498>"}]}, {}]}
- name: header-marker-$which
  each: [{which: first, a: "0x04034b51", b: "0x04034b50"}, {which: second, a: "0x04034b50", b: "0"}]
  clause: "4.2.1"
  purpose: The $which entry has a wrong ehMarker.
  errors: [entry-header-marker]
  entries: [{set: {ehMarker: $a}}, {set: {ehMarker: $b}}]
- name: header-$name-length
  each: [{name: pathname, path: "+1", ext: "+0"}, {name: extension, path: "+0", ext: "+9"}]
  clause: "4.2.1"
  purpose: The length of the header's $name is too great.
  errors: [entry-header-lengths]
  entries: [{set: {ehPathnameLength: $path, ehExtensionLength: $ext}}, {}]
- {name: header-length-hides-trailer, clause: "4.2.1", purpose: ehPathnameLength is too great by the length of the entry trailer., errors: [entry-header-lengths], entries: [{method: deflate, trailer: sound, set: {ehPathnameLength: "+16"}}, {}]}
- name: time-extremes
  clause: "4.2.1"
  purpose: The first and last instants, and a leap day.
  provisions: [1]
  entries: [{set: {LastModTime: 0, LastModDate: 0x0021}}, {set: {LastModTime: 0xbf7d, LastModDate: 0xff9f}}, {set: {LastModDate: 0x305d}}]
- name: time-$part
  each: [{part: hour-24, time: "0xc000"}, {part: minute-60, time: "0x0780"}, {part: second-60, time: "0x001e"}]
  clause: "4.2.1"
  purpose: A time with $part, in header and directory.
  errors: [entry-header-time, directory-entry-time]
  entries: [{set: {LastModTime: $time}}]
- name: date-$part
  each: [{part: zero, date: "0"}, {part: month-13, date: "0x2fa1"}, {part: day-0, date: "0x2e20"}]
  clause: "4.2.1"
  purpose: A date that is $part, in header and directory.
  errors: [entry-header-date, directory-entry-date]
  entries: [{set: {LastModDate: $date}}]
- {name: date-february-30, clause: "4.2.1", purpose: A day that is in range but not in its month., others: [entry-header-day], entries: [{set: {LastModDate: 0x2e5e}}]}
- name: header-$name-$method
  each:
    - {name: crc, field: ehCRC32, method: store}
    - {name: compressed-size, field: ehSizeCompressed, method: store}
    - {name: compressed-size, field: ehSizeCompressed, method: deflate}
    - {name: uncompressed-size, field: ehSizeUncompressed, method: deflate}
    - {name: uncompressed-size, field: ehSizeUncompressed, method: shrink}
  clause: "4.2.1"
  purpose: $field alone is wrong.
  errors: [entry-header-$name]
  entries: [{method: $method, set: {$field: "-1"}}, {}]
- {name: header-sizes-with-bit-3, clause: "4.2.1", purpose: The header has a size although a trailer follows., errors: [entry-header-not-zero], entries: [{method: deflate, trailer: sound, set: {ehSizeUncompressed: 300}}]}
- {name: header-zip64, clause: "4.2.1", purpose: The header's sizes are ZIP64 placeholders., errors: [entry-header-zip64], entries: [{zip64: header}, {}]}
- {name: header-split, clause: "4.2.1", level: optional, purpose: A header is split between two segments., others: [entry-header-split], split: [header1+10]}
- name: declares-40-gib
  clause: "4.2.1"
  purpose: Ten small entries declare 4 GiB of content each.
  level: survive
  unchecked: decoded-limit
  unverified: 10
  entries: [{name: "#.bin", count: 10, method: shrink, set: {SizeUncompressed: 0xfffffff0}}]

- name: pathname-shapes
  clause: "4.2.1"
  purpose: Pathnames with depth, spaces, dots and punctuation.
  provisions: [5]
  entries: [{name: a/b/c/d/e/f/g/h.txt}, {name: with space.txt}, {name: .hidden}, {name: two..dots}, {name: "x"}, {name: "!$%&'()+,;=@[]^_{}~"}]
- {name: pathname-long, clause: "4.2.1", provisions: [5], purpose: A pathname longer than 255 octets., entries: [{name: "<61*100>/<62*100>/<63*100>"}]}
- {name: pathname-empty, clause: "4.2.1", purpose: An entry without a name., errors: [pathname-empty], entries: [{name: ""}]}
- {name: pathname-folder, clause: "4.2.1", purpose: "A folder entry, as zip -r writes.", errors: [pathname-folder], entries: [{name: img/, text: ""}, {name: img/a.txt}]}
- {name: pathname-absolute, clause: "4.2.1", purpose: A pathname that starts with a slash., errors: [pathname-absolute], entries: [{name: /dase-vector/a.txt}]}
- {name: pathname-empty-segment, clause: "4.2.1", purpose: Two slashes in a row., errors: [pathname-empty-segment], entries: [{name: img//a.txt}]}
- name: pathname-control-$name
  each: [{name: nul, octets: "00"}, {name: escape, octets: "1b"}, {name: delete, octets: "7f"}]
  clause: "4.2.1"
  purpose: A pathname with the control character $name.
  errors: [pathname-control]
  entries: [{name: "a<$octets>[1m.txt"}]
- {name: pathname-control-c1, clause: "4.2.1", purpose: A UTF-8 pathname with U+0085., errors: [pathname-control], others: [pathname-not-ascii], entries: [{name: "a<c2 85>.txt"}]}
- {name: pathname-backslash, clause: "4.2.1", level: optional, purpose: A backslash is part of a name., others: [pathname-backslash], entries: [{name: 'img\a.txt'}]}
- {name: pathname-drive, clause: "4.2.1", level: optional, purpose: A pathname with a drive letter., others: [pathname-drive], entries: [{name: "C:/dase-vector.txt"}]}
- {name: pathname-parent, clause: "4.2.1", level: optional, purpose: A pathname that leads out of the folder., others: [pathname-dot-segment], entries: [{name: ../dase-vector.txt}]}
- {name: pathname-dot, clause: "4.2.1", level: survive, purpose: A pathname with a segment that is one dot., others: [pathname-dot-segment], entries: [{name: ./a.txt}]}
- {name: pathname-duplicate, clause: "4.2.1", level: survive, purpose: Two entries have one pathname., others: [pathname-duplicate], entries: [{name: a.txt, text: one}, {name: a.txt, text: two}]}
- {name: pathname-case, clause: "4.2.1", level: optional, purpose: Two pathnames differ only in case., others: [pathname-case-clash], entries: [{name: a.txt}, {name: A.TXT}]}
- {name: pathname-file-and-folder, clause: "4.2.1", level: survive, purpose: One entry is named as the folder of another., others: [pathname-folder-clash], entries: [{name: img}, {name: img/a.txt}]}
- {name: pathname-utf8, clause: "4.2.1", level: optional, purpose: "A UTF-8 pathname, with the flag that later tools set.", others: [pathname-not-ascii, flags-utf8], entries: [{name: café.txt, flags: 0x0800, set: {deVersionEncoder: 0x0314, deAttributesExternal: 0x81a40000}}]}
- {name: pathname-cp437, clause: "4.2.1", level: optional, purpose: "A pathname in code page 437, whose high octet is no control character.", others: [pathname-not-ascii], entries: [{name: "caf<82>.txt"}]}

- {name: gap-before-data, clause: "4.2.2", purpose: Padding lies between a header and its data., errors: [entry-data-gap], entries: [{method: deflate, gapBeforeData: "<00*4>"}, {}]}
- name: data-short
  clause: "4.2.2"
  purpose: Octets are missing from the middle of the file, so the next header comes early.
  errors: [entry-data-short]
  unchecked: cut-short
  unverified: 1
  entries: [{trim: 40, set: {SizeCompressed: "+40"}}, {}]
- name: data-short-twice
  clause: "4.2.2"
  purpose: Octets are missing from two entries, so no offset leads to the one between them.
  errors: [entry-data-short]
  unchecked: cut-short
  unverified: 2
  entries: [{trim: 7, set: {SizeCompressed: "+7"}}, {set: {deOffset: "+7"}}, {trim: 40, set: {SizeCompressed: "+40", deOffset: "+7"}}, {set: {deOffset: "+47"}}]
  set: {dtOffset: "+47"}

- name: trailer-marker-in-data
  clause: "4.2.3"
  purpose: The deflated data before a trailer holds the octets of a trailer.
  provisions: [9, 10, 11, 12]
  entries: [{method: deflate, trailer: sound, program: "stored; text one; hex 504b0708 00000000 08000000 03000000; text two"}, {}]
- name: trailer-marker-in-stored-data
  clause: "4.2.3"
  purpose: The stored data before a trailer holds the octets of a trailer, with the sizes so far.
  provisions: [9, 11, 12]
  others: [entry-trailer-stored]
  entries: [{trailer: sound, text: "onePK<07 08 00 00 00 00 03 00 00 00 03 00 00 00>two"}, {}]
- {name: trailer-on-some, clause: "4.2.3", provisions: [9, 11], purpose: Entries with and without trailers alternate., entries: [{method: deflate, trailer: sound}, {}, {method: deflate, trailer: sound}, {method: deflate}]}
- name: trailer-$form
  each:
    - {form: unmarked, rule: unmarked, what: has no marker}
    - {form: wide, rule: zip64, what: has 64-bit sizes}
    - {form: missing, rule: missing, what: is missing although bit 3 is set}
    - {form: doubled, rule: doubled, what: is there twice}
    - {form: unflagged, rule: flag, what: is there although bit 3 is clear}
  clause: "4.2.3"
  purpose: The entry trailer $what.
  errors: [entry-trailer-$rule]
  entries: [{method: deflate, trailer: $form}, {}]
- name: trailer-wrong-$name
  each: [{name: marker, field: etMarker}, {name: crc, field: etCRC32}, {name: compressed-size, field: etSizeCompressed}, {name: uncompressed-size, field: etSizeUncompressed}]
  clause: "4.2.3"
  purpose: $field alone is wrong.
  errors: [entry-trailer-$name]
  entries: [{method: deflate, trailer: sound, set: {$field: "+1"}}, {}]
- {name: gap-before-trailer, clause: "4.2.3", purpose: Padding lies between the data and its trailer., errors: [entry-trailer-gap], entries: [{method: deflate, trailer: sound, gapBeforeTrailer: "<00*3>"}, {}]}
