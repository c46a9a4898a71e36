# Fields that a receiver acts on although it should leave them alone.

# Provisions 6 and 17: an extension is exposed or ignored, and never changes the file.
# These are the extensions of real writers. Where one can contradict its entry, it does.
- name: $x-in-$field
  each:
    x:
      - {name: timestamp, id: 0x5455, data: "<03 ff ff ff ff 00 00 00 80>", what: gives times before 1970}
      - {name: unix-owner, id: 0x7875, data: "<01 04 fe ff 00 00 04 fe ff 00 00>", what: names an owner}
      - {name: unix-old, id: 0x5855, data: "<00*8><fe ff fe ff>", what: gives times and an owner}
      - {name: unix-ids, id: 0x7855, data: "<fe ff fe ff>", what: names an owner}
      - {name: asi-link, id: 0x756e, data: "<45 55 de 45 ff a1 05 00 00 00 00 00 00 00>b.txt", what: says that the entry is a symbolic link}
      - {name: libarchive-folder, id: 0x6c78, data: "<05 14 03 10 00 ed 41>", what: says that the entry is a folder}
      - {name: unicode-comment, id: 0x6375, data: "<01 00 00 00 00>note", what: gives another comment}
      - {name: jar, id: 0xcafe, data: "", what: marks a JAR}
      - {name: alignment, id: 0xd935, data: "<04 00 00 00 00>", what: aligns the data}
      - {name: growth-hint, id: 0xa220, data: "<28 a0 40 00><00*64>", what: leaves room to grow}
      - {name: aes, id: 0x9901, data: "<02 00>AE<03 00 00>", what: describes a cipher and method that the entry does not use}
      - {name: nt-security, id: 0x4453, data: "<14 00 00 00 00 00 00><00*24>", what: holds an access list}
      - {name: macintosh, id: 0x2605, data: "ZPIT<09>other.txtTEXTttxt", what: gives a Macintosh name}
    field: &fields
      - {name: header, key: ehExtension, provision: 6, words: in the header}
      - {name: directory, key: deExtension, provision: 17, words: in the directory}
  clause: B
  provisions: [$field.provision]
  purpose: Extension $x.id, $field.words, $x.what, and is ignored.
  entries: [{method: deflate, $field.key: [{id: $x.id, data: $x.data}]}, {}]
# ba f7 eb c1 is the CRC of a.txt, by which a reader knows that the extension is current.
- name: unicode-path-in-$field
  each:
    field:
      - {name: header, key: ehExtension, provision: 6}
      - {name: directory, key: deExtension, provision: 17}
  clause: B
  provisions: [$field.provision]
  purpose: Extension 0x7075 gives another name, and the entry is delivered under its pathname.
  others: [extension-unicode-path]
  entries: [{$field.key: [{id: 0x7075, data: "<01 ba f7 eb c1>other.txt"}]}, {}]
- name: unicode-path-$case
  each:
    case:
      - {name: same, data: "<01 ba f7 eb c1>a.txt", what: repeats the pathname}
      - {name: stale, data: "<01 00 00 00 00>other.txt", what: was made for another pathname}
      - {name: short, data: "<01 ba>", what: is cut short}
  clause: B
  provisions: [6, 17]
  purpose: Extension 0x7075 $case.what, and is ignored.
  entries: [{extensions: [{id: 0x7075, data: $case.data}]}, {}]
- name: common-ones-$case
  each: {case: [{name: empty, data: "", what: no data}, {name: of-ones, data: "<ff*40>", what: data that is all ones}]}
  clause: B
  provisions: [6, 17]
  purpose: The extensions of real writers have $case.what, and are ignored.
  entries:
    - extensions:
        - {id: 0x5455, data: $case.data}
        - {id: 0x7875, data: $case.data}
        - {id: 0x5855, data: $case.data}
        - {id: 0x756e, data: $case.data}
        - {id: 0x6375, data: $case.data}
        - {id: 0x7075, data: $case.data}
        - {id: 0x9901, data: $case.data}
    - {}
# The standard reserves the identifiers below 32, so it may yet give them a meaning.
- name: $x
  each:
    x:
      - {name: zip64-sizes-unused, id: 1, data: "<05><00*7><05><00*7>", what: gives other sizes although the entry has no placeholder}
      - {name: language-encoding, id: 8, data: "<00*4>", what: names an encoding}
      - {name: strong-encryption-header, id: 0x17, data: "<02 00 0e 66 80 00 01 00>", what: describes a cipher that the entry does not use}
      - {name: zero-padding, id: 0, data: "", what: is the four zeros that aligning tools write}
  clause: B
  level: optional
  provisions: [6, 17]
  purpose: Extension $x.id $x.what, and is ignored.
  others: [extension-reserved]
  entries: [{method: deflate, extensions: [{id: $x.id, data: $x.data}]}, {}]

# A MIME header describes the file to an application. The content is what the data decodes to.
- name: ignorable-$name
  each:
    - {name: base64, key: Content-Transfer-Encoding, value: base64, text: "aGVsbG8gd29ybGQh"}
    - {name: quoted-printable, key: Content-Transfer-Encoding, value: quoted-printable, text: "a=3Db=<0d 0a>c=20"}
    - {name: 7bit, key: Content-Transfer-Encoding, value: 7bit, text: "caf<e9 0a 00>"}
    - {name: true-gzip, key: Content-Encoding, value: gzip, text: "<1f 8b 08 00 00 00 00 00 00 03 4b 04 00 43 be b7 e8 01 00 00 00>"}
    - {name: true-deflate, key: Content-Encoding, value: deflate, text: "<78 9c 4b 04 00 00 62 00 62>"}
    - {name: chunked, key: Transfer-Encoding, value: chunked, text: "3<0d 0a>abc<0d 0a>0<0d 0a 0d 0a>"}
    - {name: location, key: Content-Location, value: other.txt, text: abc}
    - {name: disposition, key: Content-Disposition, value: attachment; filename=other.txt, text: abc}
    - {name: charset, key: Content-Type, value: text/plain; charset=iso-8859-1, text: "caf<e9 0d 0a>one<0a>two<0d>"}
    - {name: unknown-type, key: Content-Type, value: application/x-unheard-of, text: abc}
    - {name: multipart, key: Content-Type, value: multipart/mixed; boundary=b, text: "--b<0d 0a 0d 0a>abc<0d 0a>--b--<0d 0a>"}
    - {name: zip-type, key: Content-Type, value: application/zip, text: <zip>}
    - {name: range, key: Content-Range, value: bytes 1-2/9, text: abcde}
    - {name: wrong-md5, key: Content-MD5, value: AAAAAAAAAAAAAAAAAAAAAA==, text: abc}
    - {name: expired, key: Expires, value: "Thu, 01 Jan 1998 00:00:00 GMT", text: abc}
    - {name: no-store, key: Cache-Control, value: no-store, text: abc}
  clause: B.1
  provisions: [6, 17]
  purpose: 'The header "$key: $value" changes neither the content nor its pathname.'
  entries: [{method: deflate, text: $text, extensions: [{name: $key, value: $value}]}, {}]

# Section 4.3.1 lets external attributes be zero, for none, on any system.
- name: no-attributes-from-$system
  each: {system: [{name: unix, version: 0x0314}, {name: macintosh, version: 0x0714}, {name: windows, version: 0x0a14}]}
  clause: 4.3.1
  provisions: [14]
  purpose: An entry from $system has external attributes of zero, which means none, and not a file that nobody may read.
  entries: [{set: {deVersionEncoder: $system.version, deAttributesExternal: 0}}, {}]
- name: attributes-$case
  each:
    case:
      - {name: read-only, version: 0x0014, value: 0x01, what: is read-only}
      - {name: hidden, version: 0x0014, value: 0x02, what: is hidden}
      - {name: system, version: 0x0014, value: 0x04, what: is a system file}
      - {name: of-windows, version: 0x0a14, value: 0x2080, what: has attributes that only Windows knows}
      - {name: unix-read-only, version: 0x0314, value: 0x81240000, what: has the Unix mode 444}
      - {name: unix-executable, version: 0x0314, value: 0x81ed0000, what: has the Unix mode 755}
      - {name: unix-without-type, version: 0x0314, value: 0x01800000, what: has the Unix mode 600 and no file type}
  clause: 4.3.1
  provisions: [14]
  purpose: An entry $case.what, and is delivered.
  entries: [{set: {deVersionEncoder: $case.version, deAttributesExternal: $case.value}}, {}]
# A decoder is "not required" to use the attributes, so it is free to believe these.
- name: attributes-$case
  each:
    case:
      - {name: of-folder-from-windows, version: 0x0a14, value: 0x10, what: the Windows attribute of a folder}
      - {name: of-volume, version: 0x0014, value: 0x08, what: the MS-DOS attribute of a volume label}
  clause: 4.3.1
  level: optional
  purpose: An entry with content has $case.what, and is delivered as a file.
  others: [attributes-not-file]
  entries: [{set: {deVersionEncoder: $case.version, deAttributesExternal: $case.value}}, {}]
- name: attributes-$case
  each:
    case:
      - {name: unix-mode-0, version: 0x0314, value: 0x80000000, what: the Unix mode 0}
      - {name: unix-folder, version: 0x0314, value: 0x41ed0000, what: the Unix type of a folder}
      - {name: unix-pipe, version: 0x0314, value: 0x11a40000, what: the Unix type of a pipe}
      - {name: unix-bits-from-dos, version: 0x0014, value: 0x41ed0020, what: MS-DOS attributes whose upper half reads as a Unix folder}
  clause: 4.3.1
  level: optional
  purpose: An entry with content has $case.what, and is delivered as a file that can be read.
  entries: [{set: {deVersionEncoder: $case.version, deAttributesExternal: $case.value}}, {}]

- name: attributes-of-folder-on-empty
  clause: 4.3.1
  level: optional
  purpose: An empty entry has the MS-DOS attribute of a folder, and is delivered as a file.
  entries: [{text: "", set: {deAttributesExternal: 0x10}}, {}]

# The standard ties no version to a method. It does call the field the "expected
# decoder", so a receiver is free to leave an entry that expects a later one.
- name: decoder-version-$v
  each:
    v:
      - {name: 0-0, words: "0.0", value: 0, level: shall}
      - {name: 1-0, words: "1.0", value: 10, level: shall}
      - {name: 1-1, words: "1.1", value: 11, level: shall}
      - {name: 2-0, words: "2.0", value: 20, level: shall}
      - {name: 2-1, words: "2.1", value: 21, level: optional}
      - {name: 4-5, words: "4.5", value: 45, level: optional}
      - {name: 6-3, words: "6.3", value: 63, level: optional}
      - {name: 25-5, words: "25.5", value: 255, level: optional}
  clause: 4.2.1
  level: $v.level
  provisions: [1]
  purpose: Stored and deflated entries give the decoder version $v.words.
  entries:
    - {set: {VersionDecoder: $v.value}}
    - {method: deflate, set: {VersionDecoder: $v.value}}
- name: encoder-versions
  clause: 4.3.1
  provisions: [14]
  purpose: The encoder's version is 0.0, lower than the decoder's, or 25.5.
  entries: [{set: {deVersionEncoder: 0}}, {method: deflate, set: {deVersionEncoder: 10}}, {set: {deVersionEncoder: 255}}]

# Flags that mean nothing for the entry's method, or at all.
- name: $m-level-flags
  each:
    m:
      - {name: store, clause: 4.4.1}
      - {name: shrink, clause: 4.4.2}
      - {name: reduce1, clause: 4.4.3}
      - {name: reduce4, clause: 4.4.3}
  clause: $m.clause
  purpose: Flag bits 1 and 2 mean nothing for this method, and do not change decoding.
  entries: [{method: $m, flags: 2}, {method: $m, flags: 4}, {method: $m, flags: 6}]
- name: flag-11
  clause: A.1
  purpose: Flag bit 11, which later tools set for UTF-8, is set on ASCII pathnames.
  others: [flags-utf8]
  entries: [{flags: 0x0800}, {method: deflate, flags: 0x0800}, {method: deflate, flags: 0x0806}]
- name: flag-11-trailer
  clause: A.1
  provisions: [9]
  purpose: Flag bits 11 and 3 are set together, as Java writes them.
  others: [flags-utf8]
  entries: [{method: deflate, flags: 0x0800, trailer: sound}, {}]
- name: implode-flag-11
  clause: 4.4.4
  purpose: Flag bit 11 does not change the mode that bits 1 and 2 give.
  others: [flags-utf8]
  entries: [{method: implode, flags: 0x0800}, {method: implode, flags: 0x0806}]
- name: reserved-flag-$bit
  each:
    bit:
      - {name: 5, flags: 0x0020}
      - {name: 6, flags: 0x0040}
      - {name: 7, flags: 0x0080}
      - {name: 8, flags: 0x0100}
      - {name: 9, flags: 0x0200}
      - {name: 10, flags: 0x0400}
      - {name: 12, flags: 0x1000}
      - {name: 13, flags: 0x2000}
      - {name: 14, flags: 0x4000}
  clause: A.1
  level: optional
  purpose: Flag bit $bit is set.
  others: [flags-reserved]
  entries: [{method: deflate, flags: $bit.flags}, {}]
