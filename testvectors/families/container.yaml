# Sections 4.1 to 4.3, and the annexes: counts, offsets and lengths at their limits.

# A count kept in too few bits, or a table of entries of a fixed size.
- name: $n-entries
  each: {n: [128, 255, 256, 257, 1025]}
  clause: "4.1"
  provisions: [13]
  purpose: The archive has $n entries.
  entries: [{name: "#", count: $n, program: noise 3}]
- name: thousands-of-entries
  clause: "4.1"
  provisions: [13]
  purpose: Over 4096 entries by several methods are listed in no order, in a directory of over 64 KiB.
  shuffled: true
  entries:
    - {name: "stored/#", count: 3000, program: noise 5}
    - {name: "deflated/#", count: 1000, method: deflate, trailer: sound, program: prose 40}
    - {name: "shrunk/#", count: 40, method: shrink, program: prose 40}
    - {name: "reduced/#", count: 40, method: reduce2, program: prose 40}
    - {name: "imploded/#", count: 40, method: implode, program: prose 40}
- name: thousands-of-entries-store-deflate
  clause: "4.1"
  provisions: [13]
  purpose: Over 4096 stored and deflated entries are listed in no order, in a directory of over 64 KiB.
  shuffled: true
  entries:
    - {name: "stored/#", count: 3100, program: noise 5}
    - {name: "deflated/#", count: 1000, method: deflate, trailer: sound, program: prose 40}
# The entries to be ignored spare a receiver from making 65535 files.
- name: most-entries
  clause: 4.3.3
  level: shall
  provisions: [13, 21]
  purpose: There are 65535 entries, which is a count and no sign of ZIP64. All but three have method 7.
  errors: [method-not-supported]
  unchecked: no-decoder
  unverified: 65532
  entries: [{}, {name: "#", count: 65532, method: 7, text: ""}, {method: deflate}, {}]

# An offset or a size kept in 24 bits, or in a float.
- name: offsets-past-16-mib
  clause: 4.3.1
  provisions: [13, 14]
  purpose: A stored entry of over 16 MiB comes before stored and deflated entries, and the directory.
  others: [entry-trailer-stored]
  entries:
    - {name: first.txt}
    - {name: large.bin, program: noise 16777301}
    - {}
    - {trailer: sound}
    - {method: deflate}
    - {method: deflate, trailer: sound}
- name: directory-past-16-mib
  clause: 4.3.3
  provisions: [14, 21]
  purpose: Comments make the directory itself over 16 MiB long.
  entries: [{name: "#", count: 257, program: noise 9, comment: "<2e*65400>"}]
# A structure that is read from two fillings of an input buffer.
- name: $part-across-$offset
  each:
    offset: [512, 4096, 65536]
    part:
      - {name: marker, what: An entry's marker, before: 2}
      - {name: header, what: An entry's header, before: 20}
      - {name: pathname, what: An entry's pathname, before: 32}
      - {name: trailer, what: An entry's trailer, before: 46}
      - {name: directory, what: A directory entry, before: 76}
      - {name: end, what: The directory trailer, before: 170}
  clause: "4.1"
  purpose: $part.what lies across offset $offset of the file.
  entries: [{program: noise $offset-35-$part.before}, {method: deflate, trailer: sound, text: abc}]

# A length kept in one octet or a signed word, or a buffer of a fixed size.
- name: $field-of-$n-octets
  each:
    field: [{name: header-extension, key: ehExtension, provision: 6}, {name: directory-extension, key: deExtension, provision: 17}]
    n: [251, 252, 1021, 4093, 32763, 32764, 65480]
  clause: B
  provisions: [$field.provision]
  purpose: An extension with $n octets of data, in $field.key only, is ignored.
  entries: [{method: deflate, $field.key: [{id: 0x4141, data: "<2e*$n>"}]}, {}]
- name: longest-directory-extension
  clause: B
  provisions: [17]
  purpose: deExtension has 65535 octets.
  others: [directory-entry-size]
  entries: [{deExtension: [{id: 0x4141, data: "<2e*65531>"}]}, {}]
- name: many-extensions
  clause: B
  provisions: [6, 17]
  purpose: Each field has 3000 extensions.
  entries: [{extensions: [{raw: "<41 41 01 00 2e*3000>"}]}, {}]
- name: comment-of-$n-octets
  each: {n: [1, 127, 128, 255, 256, 32767, 32768]}
  clause: 4.3.1
  provisions: [14]
  purpose: An entry's comment has $n octets.
  entries: [{comment: "<2e*$n>"}, {}]
- name: all-lengths-great
  clause: 4.3.1
  provisions: [14, 17]
  purpose: A directory entry's three lengths add up to more than 17 bits can count.
  others: [directory-entry-size]
  entries: [{name: "<61*200>", comment: "<2e*65535>", deExtension: [{id: 0x4141, data: "<2e*65531>"}]}, {}]
- name: signature-of-$n-octets
  each: {n: [1, 255, 256, 32768]}
  clause: 4.3.2
  provisions: [18, 19, 20, 21]
  purpose: A digital signature of $n octets comes before a trailer with a comment.
  others: [signature-unverified]
  signature: "<a5*$n>"
  comment: signed
# A search for the trailer that is too short, or misses a marker that two of its blocks share.
- name: comment-of-$n-octets
  each: {n: [1, 255, 256, 492, 1004, 2028, 4076, 8172, 16364, 32748, 32768, 65513, 65514, 65516]}
  clause: 4.3.3
  provisions: [21]
  purpose: The archive's comment has $n octets.
  comment: "<2e*$n>"
- name: comment-$name
  each:
    - {name: of-markers, comment: "<50 4b 05 06*3000>", what: is 3000 markers of a directory trailer}
    - {name: starts-with-marker, comment: "PK<05 06>", what: is the trailer's marker and no more}
    - {name: with-entry-header, comment: "PK<03 04><01*40>PK<01 02><01*50>", what: holds the markers of an entry and its directory entry}
  clause: 4.3.3
  provisions: [21, 24]
  purpose: The archive's comment $what.
  comment: $comment
# ZIP64 is looked for where the standard has none.
- name: comment-like-zip64-locator
  clause: 4.3.1
  provisions: [14]
  purpose: The last entry's comment ends like a ZIP64 locator, just before the directory trailer.
  entries: [{}, {comment: "PK<06 07>is not a locator"}]

# A search for the directory trailer that trusts the sums and not the marker.
- name: comment-like-unmarked-trailer
  clause: 4.3.3
  provisions: [24]
  purpose: The comment holds the fields of an empty directory's trailer, with the right offset and no marker.
  entries: [{text: a}]
  comment: "no marker: <20><00 00 00 00><6d 00 00 00><01 00>."

# A pathname's buffer is too short. No segment is over the 255 octets that file systems allow.
- name: pathname-of-$n-octets
  each:
    - {n: 128, name: "<61*128>"}
    - {n: 255, name: "<61*255>"}
    - {n: 256, name: "<61*127>/<62*128>"}
    - {n: 513, name: "<61*200>/<62*200>/<63*111>"}
    - {n: 1100, name: "<61 62 63 64 65 66 67 68 69 2f*109><7a*10>"}
    - {n: 3000, name: "<61*249>/<62*249>/<63*249>/<64*249>/<65*249>/<66*249>/<67*249>/<68*249>/<69*249>/<6a*249>/<6b*249>/<6c*250>"}
  clause: 4.2.1
  provisions: [5]
  purpose: A pathname has $n octets, and a short one follows it.
  entries: [{name: $name}, {name: z}]
- name: longest-pathname
  clause: 4.2.1
  level: survive
  provisions: [3, 5]
  purpose: A pathname fills the greatest header, and is longer than a file system allows.
  others: [directory-entry-size]
  entries: [{name: "<61*65506>"}, {}]
# Pathnames that are compared by a part of them, or read as something else.
- name: pathnames-$name
  each:
    - {name: share-a-start, a: index.xml.bak, b: index.xml, c: index, what: Each pathname is the start of the one before}
    - {name: share-an-end, a: a/index.xml, b: b/index.xml, c: index.xml, what: Three folders each hold the same name}
    - {name: differ-late, a: "<61*200>1", b: "<61*200>2", c: "<61*200>3", what: Pathnames differ only in their 201st octet}
    - {name: return-to-a-folder, a: a/b/c.txt, b: d/e.txt, c: a/f.txt, what: A folder is used again after another}
    - {name: with-two-dots, a: ..a, b: a..b/c, c: d/..e/f, what: Two dots are part of a segment and lead nowhere}
    - {name: with-percent, a: a%20b, b: "%s%n%d", c: a+b, what: Percent and plus signs are not decoded or formatted}
    - {name: with-capitals, a: Index.XML, b: IMG/Logo.png, c: META-INF/x, what: Letters keep their case}
    - {name: with-leading-marks, a: " a", b: -b, c: "~/c", what: "Pathnames start with a space, a dash and a tilde"}
  clause: 4.2.1
  provisions: [5]
  purpose: $what.
  entries: [{name: $a}, {name: $b}, {name: $c}]

# Fields that must not stop a receiver.
- name: attribute-codes
  clause: A.2
  purpose: The upper octet of the versions has each file attribute code from 1 to 12.
  entries:
    - {set: {deVersionEncoder: 0x0114, deVersionDecoder: 0x010a, ehVersionDecoder: 0x010a}}
    - {set: {deVersionEncoder: 0x0214}}
    - {method: deflate, set: {deVersionEncoder: 0x0314, VersionDecoder: 0x0314, deAttributesExternal: 0x81a40000}}
    - {set: {deVersionEncoder: 0x0414}}
    - {set: {deVersionEncoder: 0x0514}}
    - {set: {deVersionEncoder: 0x0614}}
    - {set: {deVersionEncoder: 0x0714}}
    - {set: {deVersionEncoder: 0x0814}}
    - {set: {deVersionEncoder: 0x0914}}
    - {set: {deVersionEncoder: 0x0a14}}
    - {set: {deVersionEncoder: 0x0b14}}
    - {set: {deVersionEncoder: 0x0c14}}
- name: encoder-fields
  clause: 4.3.1
  provisions: [14]
  purpose: A later encoder's version and MS-DOS attributes do not change what is delivered.
  entries: [{set: {deVersionEncoder: 63}}, {set: {deAttributesExternal: 0x27}}]
- name: text-attribute-deflated
  clause: 4.3.1
  provisions: [14]
  purpose: A deflated entry that is marked as text keeps its byte order mark, line ends and NUL.
  entries: [{method: deflate, text: "<ef bb bf>one<0d 0a>two<0d 00 1a 0a>", set: {deAttributesInternal: 1}}]

# A receiver that pairs entries with directory entries by their order.
- name: shuffled$trailer
  each: {trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]}
  clause: "4.3"
  provisions: [13]
  purpose: The directory lists entries of differing sizes in no order.
  shuffled: true
  entries: [{name: "#.txt", count: 12, method: deflate, trailer: $trailer.form, program: "prose 50+30*#"}]
- name: one-empty-entry
  clause: "4.1"
  purpose: The smallest archive with an entry.
  entries: [{name: a, text: ""}]
- name: same-content
  clause: "4.1"
  purpose: Three entries have one size and CRC, and two of them one content.
  entries: [{program: text same; crc 1}, {program: text same; crc 1}, {program: text else; crc 1}]
- name: deflated-inner-archive
  clause: "4.1"
  provisions: [8, 13]
  purpose: An archive in the first entry's stored block is content, and its entries are not delivered.
  entries: [{name: inner.zip, method: deflate, trailer: sound, text: <zip>, data: "<01 7a 00 85 ff><zip>"}, {}]

# A CRC that is taken for "none", for a marker, or for a negative number.
- name: crc-$crc$trailer
  each:
    crc: ["00000000", ffffffff, "80000000", 08074b50, 04034b50, 02014b50]
    trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]
  clause: C
  purpose: Content whose CRC is $crc.
  entries: [{method: deflate, trailer: $trailer.form, program: prose 100; crc 0x$crc}, {}]
# The end of an entry's data found by searching for a trailer.
- name: true-trailer-in-stored-data
  clause: 4.2.3
  provisions: [9, 11, 12]
  purpose: Stored data holds a trailer that is right in every field for the octets before it.
  others: [entry-trailer-stored]
  entries: [{trailer: sound, text: "123456789PK<07 08 26 39 f4 cb 09 00 00 00 09 00 00 00>and more"}, {}]
- name: data-ends-like-marker
  clause: 4.2.3
  provisions: [9, 11, 12]
  purpose: The data ends in the first octets of a trailer's marker, and the true marker follows.
  others: [entry-trailer-stored]
  entries: [{trailer: sound, text: aP}, {trailer: sound, text: bPK}, {trailer: sound, text: "cPK<07>"}, {trailer: sound, text: "dPK<07 08>"}]
- name: empty-with-trailer
  clause: 4.2.3
  provisions: [9, 11]
  purpose: A stored entry with a trailer is empty, so the zeros in its header are true.
  others: [entry-trailer-stored]
  entries: [{trailer: sound, text: ""}, {}]

# A receiver need not expose MIME headers, but they must not upset it.
- name: ignorable-$name
  each:
    - {name: header, key: X-Note, value: plain, what: A MIME header}
    - {name: long-value, key: X-Long, value: "<61*60000>", what: A MIME value of 60000 octets}
    - {name: long-name, key: "<58*33000>", value: x, what: A MIME name of 33000 octets}
    - {name: utf8-value, key: X-Title, value: "é<e2 82 ac f0 9f 93 ba>", what: A MIME value that is not ASCII}
    - {name: content-length, key: Content-Length, value: "5", what: A Content-Length that is not the size}
    - {name: content-encoding, key: Content-Encoding, value: gzip, what: A Content-Encoding}
  clause: B.1
  provisions: [6, 17]
  purpose: $what does not change the content that is delivered.
  entries:
    - {method: deflate, extensions: [{name: Content-Type, value: text/plain}, {name: $key, value: $value}]}
    - {}
- name: ignorable-only-in-$name
  each: [{name: header, field: ehExtension, provision: 6}, {name: directory, field: deExtension, provision: 17}]
  clause: B.1
  provisions: [$provision]
  purpose: A MIME header in $field only does not change the content that is delivered.
  others: [mime-one-field]
  entries: [{$field: [{name: Content-Type, value: text/plain}]}, {}]
