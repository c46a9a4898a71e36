# Faults that tools and transfers are known to cause, each of which has to be named.
# docs/causes.md has a line for each.

# More than one archive in a file.
- name: joined-$name
  each: [{name: within-comment, length: "60"}, {name: comment-past-end, length: "9000"}]
  clause: "4.1"
  purpose: A second archive follows the first, whose comment length is too great.
  errors: [archives-joined, directory-comment-length]
  unverified: -1
  comment: first
  set: {dtCommentLength: $length}
  suffix: <zip>
- {name: joined-empty-archive, clause: "4.1", purpose: An archive with no entries follows the first., errors: [archives-joined], suffix: "PK<05 06><00*18>"}
- name: written-over-$name
  each: [{name: first-entry, text: "<78*300>"}, {name: directory, text: "<78*50>"}]
  clause: "4.1"
  purpose: A new archive was written over a longer one, and ends within its $name.
  errors: [archive-overwritten]
  entries: [{name: inner.txt, text: $text}]
  splices: [{at: header0, overwrite: <zip>}]
- name: two-directories
  clause: "4.1"
  purpose: Two sets of entries, each with its directory, share one trailer.
  errors: [directory-second]
  unverified: -1
  splices: [{at: end, remove: 22, insert: <zip>}]
- name: two-directories-adjoining
  clause: "4.1"
  purpose: One directory follows another, and the trailer describes only the first.
  errors: [directory-second]
  set: {dtEntries: 1, dtEntriesLast: 1, dtSize: 51}
- name: two-readings
  clause: "4.1"
  level: survive
  purpose: The comment holds a second directory, under which the entry runs on through the first.
  others: [directory-trailer-ambiguous, entry-trailer-stored]
  entries: [{text: one, trailer: sound}]
  # An entry trailer and a directory entry for the 92 octets from "one" on, and their directory trailer.
  comment: "<50 4b 07 08 64 80 fd 51 5c 00 00 00 5c 00 00 00>\
    <50 4b 01 02 14 00 14 00 08 00 00 00 c0 63 69 2e 64 80 fd 51 5c 00 00 00 5c 00 00 00>\
    <05 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 61 2e 74 78 74>\
    <50 4b 05 06 00 00 00 00 01 00 01 00 33 00 00 00 8f 00 00 00 01 00>."

# Damage in transfer.
- {name: start-lost, clause: "4.1", purpose: The first ten octets of the file are lost., errors: [file-start-lost], unverified: 1, splices: [{at: header0, remove: 10}]}
- {name: first-entry-lost, clause: "4.1", purpose: The file starts with its second entry., errors: [file-start-lost], unverified: 1, splices: [{at: header0, remove: 335}]}
- name: line-ends-to-cr-$method
  each: [{method: store, program: "hex 6f6e650a74776f0a"}, {method: deflate, program: "stored; noise 3000"}]
  clause: "4.1"
  purpose: A transfer in text mode turned each line feed into a carriage return.
  errors: [file-line-ends]
  unverified: 1
  convert: to-cr
  entries: [{method: $method, program: $program}]
- name: header-$name
  each:
    - {name: overwritten, at: header1+14, remove: "20", insert: "<a5*20>"}
    - {name: overwritten-whole, at: header1, remove: "35", insert: "<a5*35>"}
    - {name: lost-octet, at: header1+5, remove: "1", insert: ""}
    - {name: added-octet, at: header1+5, remove: "0", insert: "<a5>"}
  clause: "4.2.1"
  purpose: The second entry's header is damaged ($name), and its data is intact.
  errors: [entry-header-damaged]
  entries: [{}, {method: deflate}, {}]
  splices: [{at: $at, remove: $remove, insert: $insert}]
- name: trailer-lost-octet
  clause: "4.2.3"
  purpose: An entry trailer has lost an octet.
  errors: [entry-trailer-damaged]
  entries: [{method: deflate, trailer: sound}, {}]
  splices: [{at: trailer0+5, remove: 1}]
- {name: record-added-octet, clause: "4.3.1", purpose: An octet was added within a directory entry., errors: [directory-entry-damaged], splices: [{at: listing0+5, insert: "<a5>"}]}
- {name: trailer-added-octet, clause: "4.3.3", purpose: An octet was added within the directory trailer., errors: [directory-trailer-damaged], splices: [{at: end+5, insert: "<a5>"}]}
- {name: trailer-zeros-trimmed, clause: "4.3.3", purpose: The zeros at the end of the directory trailer were trimmed., errors: [archive-truncated], cut: eof-4}

# Pathname lengths that are wrong in both places.
- name: pathname-length-in-characters-$name
  each: [{name: deflated, method: deflate, text: Menu}, {name: empty, method: store, text: ""}]
  clause: "4.2.1"
  purpose: Both pathname lengths count characters, not octets.
  errors: [entry-header-lengths, directory-entry-lengths]
  others: [pathname-not-ascii]
  entries: [{name: меню.txt, method: $method, text: $text, set: {PathnameLength: 8}, extensions: [{name: Content-Type, value: text/plain}]}, {}]
- name: pathname-lengths-zero
  clause: "4.2.1"
  purpose: Every pathname is there, and every pathname length is zero.
  errors: [entry-header-lengths, directory-entry-lengths]
  entries: [{set: {PathnameLength: 0}}, {method: deflate, trailer: sound, set: {PathnameLength: 0}}, {set: {PathnameLength: 0}}]
- name: pathname-lengths-zero
  clause: "4.3.1"
  purpose: Every dePathnameLength is zero, and the pathnames are there.
  errors: [directory-entry-lengths]
  entries: [{set: {dePathnameLength: 0}}, {set: {dePathnameLength: 0}}, {set: {dePathnameLength: 0}}]
- name: pathname-length-wrapped
  clause: "4.2.1"
  purpose: A pathname has 65540 octets, and its lengths have wrapped to 4.
  errors: [entry-header-lengths, entry-header-size, directory-entry-lengths]
  entries: [{}, {name: aaaa}]
  set: {dtOffset: "+65536", dtSize: "+65536"}
  splices: [{at: data1, insert: "<61*65536>"}, {at: end, insert: "<61*65536>"}]

# ZIP64 placeholders with no values behind them.
- name: placeholders-alone
  clause: "4.2.1"
  purpose: The header's sizes are all ones, with no ZIP64 extension.
  errors: [entry-header-placeholder]
  entries: [{method: deflate, set: {ehSizeCompressed: 0xffffffff, ehSizeUncompressed: 0xffffffff}}, {}]
- name: placeholders-alone
  clause: "4.3.1"
  purpose: Every size in the headers and the directory is all ones, with no ZIP64 extension.
  errors: [entry-header-placeholder, directory-entry-placeholder]
  entries: [{name: "#.txt", count: 3, method: deflate, set: {SizeCompressed: 0xffffffff, SizeUncompressed: 0xffffffff}}]
- name: placeholders-alone
  clause: "4.3.3"
  purpose: The directory's size and offset are all ones, with no ZIP64 end record.
  errors: [directory-trailer-placeholder]
  set: {dtSize: 0xffffffff, dtOffset: 0xffffffff}

- name: filler-entries
  clause: "4.3"
  purpose: Empty, nameless, unlisted entries serve as padding, as Android's packers write.
  errors: [entry-filler]
  entries:
    - &filler {name: "", text: "", listings: 0, ehExtension: [{raw: "<00*64>"}]}
    - {}
    - *filler
    - {}
- {name: comment-terminated, clause: "4.3.1", purpose: An entry's comment ends in NUL., errors: [directory-entry-comment-terminated], entries: [{comment: "first<00>"}, {}]}
- {name: comment-terminated, clause: "4.3.3", purpose: The archive's comment ends in NUL., errors: [directory-comment-terminated], comment: "Evening service<00>"}
- name: comment-is-joined-archive
  clause: "4.3.3"
  purpose: The comment length takes in exactly a second archive, whose last octet is NUL.
  errors: [directory-comment-terminated]
  comment: <zip>

# Data that is intact, under the wrong method or size.
- name: $name
  each:
    - {name: stored-marked-deflate, method: store, label: "8", program: prose 300}
    - {name: stored-marked-implode, method: store, label: "6", program: prose 300}
    - {name: deflate-marked-stored, method: deflate, label: "0", program: prose 300}
    - {name: empty-deflate-marked-stored, method: deflate, label: "0", program: fixed}
  clause: "4.4"
  purpose: The data is intact, and both structures give it the method $label.
  errors: [method-mislabelled]
  entries: [{method: $method, program: $program, set: {Method: $label}}, {}]
- name: never-filled-in-$method
  each: &unended [{method: shrink}, {method: reduce2}, {method: implode}]
  clause: "4.4"
  purpose: The CRC and uncompressed size are zero, and the data holds content.
  errors: [data-goes-on]
  unverified: 1
  entries: [{method: $method, set: {CRC32: 0, SizeUncompressed: 0}}, {}]
- name: content-goes-on-$method
  each: *unended
  clause: "4.4"
  purpose: Zeros follow the data, and decode to further content.
  errors: [data-goes-on]
  unverified: 1
  entries: [{method: $method, spare: "<00*8>"}, {}]
- name: spare-control-codes
  clause: "4.4.2"
  level: optional
  purpose: Control codes, which give no content, follow the last string.
  others: [data-spare-octets]
  entries: [{method: shrink, program: "text abcabc; clear; widen; clear"}]
- name: sizes-differ
  clause: "4.4.1"
  purpose: Stored entries declare 4 GiB of content each, and are much shorter.
  errors: [entry-header-uncompressed-size, directory-entry-uncompressed-size]
  entries: [{name: "#.bin", count: 3, set: {SizeUncompressed: 0xfffffff0}}]
- name: sizes-differ-unverified
  clause: "4.4.1"
  purpose: A stored entry has lost its last octets, and only its compressed size says so.
  errors: [store-size, data-crc]
  unverified: 1
  entries: [{trim: 5}, {}]
- name: declares-too-much
  clause: "4.4.5"
  purpose: Entries declare more content than the limit, and than their deflated data could hold.
  errors: [deflate-size]
  unchecked: decoded-limit
  unverified: 3
  entries: [{name: "#.bin", count: 3, method: deflate, set: {SizeUncompressed: 0xfffffff0}}]
- name: tree-incomplete-prefix-code
  clause: "4.4.4"
  level: optional
  purpose: The length tree leaves a quarter of its codes unused, and is still a prefix code.
  others: [implode-incomplete-tree]
  entries: [{method: implode, program: "tree lengths given 32x6 32x7; prose 600; match 40 100"}]
- name: tree-incomplete-no-prefix-code
  clause: "4.4.4"
  purpose: The algorithm gives an incomplete tree one code that starts another.
  errors: [implode-data]
  unverified: 1
  entries: [{method: implode, data: "<04 06 e5 f5 f5 f5 03 f5 f5 f5 f5 ff ff>"}, {}]

- name: duplicate-cherokee
  clause: B.1
  purpose: Two MIME names are the two cases of one Cherokee letter.
  errors: [mime-duplicate]
  others: [mime-name-token]
  entries: [{extensions: [{name: "<e1 8e a0>", value: one}, {name: "<ea ad b0>", value: one}]}]
- name: names-differ-by-simple-folding
  clause: B.1
  level: optional
  purpose: The names Maße and Masse are equal only under full case folding, and so are two headers.
  others: [mime-name-token]
  entries: [{extensions: [{name: Maße, value: one}, {name: Masse, value: two}]}]
