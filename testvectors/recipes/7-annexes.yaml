# Annexes A to C: flags, extensions, MIME headers and the CRC.

- name: encrypted-$name
  each: [{name: stored, method: store, trailer: ""}, {name: with-trailer, method: deflate, trailer: sound}]
  clause: A.1
  level: optional
  purpose: An entry under the traditional cipher, beside a plain one.
  others: [entry-encrypted]
  password: dase
  entries: [{method: $method, trailer: $trailer, encrypt: dase}, {}]
- name: encrypted-$name
  each: [{name: no-password, password: ""}, {name: wrong-password, password: guess}]
  clause: A.1
  level: optional
  purpose: An encrypted entry that cannot be verified.
  others: [entry-encrypted]
  unchecked: $name
  unverified: 1
  password: $password
  entries: [{method: deflate, encrypt: dase}, {}]
- name: encrypted-aes
  clause: A.1
  level: optional
  purpose: An entry marked as under AES, beside a plain one.
  others: [entry-encrypted, method-other]
  unchecked: other-cipher
  unverified: 1
  entries: [{method: 99, flags: 1, data: "<c3*328>", extensions: [{id: 0x9901, data: "<01 00>AE<03 00 00>"}]}, {}]
- {name: encrypted-strong, clause: A.1, level: optional, purpose: "An entry marked as under strong encryption, beside a plain one.", others: [entry-encrypted, flags-reserved], unchecked: other-cipher, unverified: 1, entries: [{method: deflate, flags: 0x41, data: "<c3*200>"}, {}]}
- {name: reserved-flag-$bit, each: [{bit: "4", flags: "0x10"}, {bit: "15", flags: "0x8000"}], clause: A.1, level: optional, purpose: Flag bit $bit is set., others: [flags-reserved], entries: [{flags: $flags}]}
- {name: reserved-flag-in-directory, clause: A.1, level: optional, purpose: An unused flag is set in the directory only., others: [flags-reserved-directory, directory-entry-differs], entries: [{set: {deFlags: 0x0100}}]}
- {name: unused-attribute-code, clause: A.2, level: optional, purpose: The file attribute code is 19., others: [attribute-code], entries: [{set: {deVersionEncoder: 0x1314}}]}

- {name: unknown-in-header, clause: B, provisions: [6], purpose: An unknown extension in the header is ignored., entries: [{ehExtension: [{id: 0x4141, data: ignore me}]}, {}]}
- {name: unknown-in-directory, clause: B, provisions: [17], purpose: An unknown extension in the directory is ignored., entries: [{deExtension: [{id: 0x4141, data: ignore me}]}, {}]}
- {name: fields-differ-in-length, clause: B, provisions: [6, 17], purpose: The header's extension field is longer than the directory's., entries: [{method: deflate, ehExtension: [{id: 0x4141, data: "<2e*300>"}], deExtension: [{id: 0x4242, data: x}]}, {}]}
- {name: several-and-empty, clause: B, provisions: [6, 17], purpose: "Several extensions, of which the last is empty.", entries: [{extensions: [{id: 32, data: one}, {id: 0xfffe, data: two}, {id: 0x4141}]}, {}]}
- {name: markers-in-extension, clause: B, provisions: [6, 17], purpose: An extension holds markers., entries: [{extensions: [{id: 0x4141, data: "PK<03 04><00*26>PK<01 02><00*42>PK<05 06><00*18>"}]}, {}]}
- {name: padding-$n, each: [{n: "1"}, {n: "3"}], clause: B, purpose: Alignment leaves $n of the 4 octets that an extension needs., errors: [extension-padding], entries: [{ehExtension: [{id: 0x4141, data: x}, {raw: "<00*$n>"}]}, {}]}
- {name: padding-10, clause: B, purpose: Alignment leaves two empty extensions and half of a third., errors: [extension-padding], others: [extension-reserved], entries: [{ehExtension: [{raw: "<00*10>"}]}, {}]}
- {name: overrun-in-header, clause: B, purpose: extLength runs past ehExtension., errors: [extension-overrun], entries: [{ehExtension: [{id: 0x4141, data: abc, set: {extLength: 200}}]}, {}]}
- {name: overrun-in-directory, clause: B, purpose: extLength runs past deExtension., errors: [extension-overrun], entries: [{deExtension: [{id: 0x4141, data: abc, set: {extLength: "+1"}}]}, {}]}
- {name: reserved-identifier, clause: B, level: optional, provisions: [6, 17], purpose: An extension has identifier 31., others: [extension-reserved], entries: [{extensions: [{id: 31, data: x}]}]}
- name: appnote-extensions
  clause: B
  level: optional
  purpose: Well-formed OS/2, NTFS, VMS, Unix, patch and FWKCS extensions.
  provisions: [6, 17]
  others: [extension-reserved]
  entries:
    - {ehExtension: [{id: 0x0009, data: "<00*10>"}], deExtension: [{id: 0x0009, data: "<00*4>"}]}
    - {extensions: [{id: 0x000a, data: "<00*4><01 00 18 00><00 80 3e d5 de b1 9d 01*3>"}]}
    - {extensions: [{id: 0x000c, data: "<53 7b 4f 77 04 00 02 00 01 02>"}]}
    - {extensions: [{id: 0x000d, data: "<00*12>"}]}
    - {extensions: [{id: 0x000f, data: "<00*22>"}]}
    - {text: content, deExtension: [{id: 0x4b46, data: "MD5<9a0364b9e99bb480dd25e1f0284c8555>"}]}
- name: malformed-$name
  each:
    - {name: os2, id: "0x0009", data: "<00*5>"}
    - {name: ntfs, id: "0x000a", data: "<00*4><01 00 08 00><00*8>"}
    - {name: vms, id: "0x000c", data: "<00*4>"}
    - {name: vms-crc, id: "0x000c", data: "<00*4><04 00 02 00 01 02>"}
    - {name: unix, id: "0x000d", data: "<00*8>"}
    - {name: patch, id: "0x000f", data: "<00*6>"}
  clause: B
  level: optional
  purpose: A malformed $name extension is ignored.
  provisions: [6]
  others: [extension-$name, extension-reserved]
  entries: [{ehExtension: [{id: $id, data: $data}]}]
- {name: vms-repeated, clause: B, level: optional, provisions: [6], purpose: Two VMS extensions in one field., others: [extension-vms-repeated, extension-reserved], entries: [{ehExtension: [{id: 12, data: "<53 7b 4f 77 04 00 02 00 01 02>"}, {id: 12, data: "<53 7b 4f 77 04 00 02 00 01 02>"}]}]}
- name: malformed-$name
  each: [{name: fwkcs, data: MD4}, {name: fwkcs-md5, data: "MD5<00*16>"}]
  clause: B
  purpose: A wrong $name extension is ignored.
  provisions: [17]
  others: [extension-$name]
  entries: [{deExtension: [{id: 0x4b46, data: $data}]}]

# A receiver need not expose extensions, so a vector that asks for headers is optional.
- {name: one-header, clause: B.1, level: optional, provisions: [27, 29], purpose: A MIME header in both extension fields., entries: [{extensions: [{name: Content-Type, value: text/plain}]}]}
- name: several-headers
  clause: B.1
  level: optional
  purpose: Several MIME headers, with an unknown extension among them.
  provisions: [27, 28, 29]
  entries: [{extensions: [{name: Content-Type, value: 'text/plain; charset="utf-8"'}, {id: 0x4141, data: x}, {name: Cache-Control, value: "no-cache, max-age=0"}, {name: X, value: y}]}]
- {name: same-name-in-two-entries, clause: B.1, level: optional, provisions: [28], purpose: Two entries each have a header of one name., entries: [{extensions: [{name: Content-Type, value: text/plain}]}, {extensions: [{name: content-type, value: text/css}]}]}
- {name: utf8-value, clause: B.1, level: optional, provisions: [31], purpose: A value with characters of two to four octets., entries: [{extensions: [{name: X-Title, value: "é<e2 82 ac f0 9f 93 ba>"}]}]}
- {name: utf8-name, clause: B.1, level: optional, provisions: [30], purpose: A name that is UTF-8 but no MIME token., others: [mime-name-token], entries: [{extensions: [{name: X-Größe, value: "1"}]}]}
- {name: long-value, clause: B.1, level: optional, provisions: [27], purpose: A value of 60000 octets., entries: [{extensions: [{name: X-Long, value: "<61*60000>"}]}]}
- {name: name-case-differs-between-fields, clause: B.1, level: optional, provisions: [28], purpose: The two fields spell one header's name in different case., entries: [{ehExtension: [{name: Content-Type, value: text/plain}], deExtension: [{name: CONTENT-TYPE, value: text/plain}]}]}
- {name: only-in-$name, each: [{name: header, field: ehExtension}, {name: directory, field: deExtension}], clause: B.1, level: optional, provisions: [27], purpose: A MIME header in $field only., others: [mime-one-field], entries: [{$field: [{name: Content-Type, value: text/plain}]}]}
- {name: control-in-value, clause: B.1, level: optional, purpose: A value with a line end., others: [mime-value-control], entries: [{extensions: [{name: X-Note, value: "one<0d 0a>Two: 2"}]}]}
- name: $name
  each:
    - {name: wrong-identifier, field: extIdentifier, to: "0x4d49", rule: identifier}
    - {name: wrong-marker, field: meMarker, to: "0x12345678", rule: marker}
    - {name: marker-byte-order, field: meMarker, to: "0x454d494d", rule: marker-byte-order}
    - {name: name-length-too-great, field: meNameLength, to: "200", rule: length}
    - {name: value-length-too-small, field: meValueLength, to: "-1", rule: length}
  clause: B.1
  purpose: $field is wrong in a MIME header.
  errors: [mime-$rule]
  entries: [{extensions: [{name: Content-Type, value: text/plain, set: {$field: $to}}]}]
- {name: too-short, clause: B.1, purpose: Identifier 0xFFFF with four octets of data., errors: [mime-too-short], entries: [{extensions: [{id: 0xffff, data: EMIM}]}]}
- name: $name
  each:
    - {name: empty-name, n: "", v: x, rule: name-empty, what: An empty name}
    - {name: empty-value, n: X, v: "", rule: value-empty, what: An empty value}
    - {name: terminated-name, n: "X<00>", v: x, rule: terminated, what: A name that ends in NUL}
    - {name: terminated-value, n: X, v: "x<00>", rule: terminated, what: A value that ends in NUL}
    - {name: name-not-utf8, n: "X<e9>", v: x, rule: name-utf8, what: A name in Latin-1}
    - {name: value-overlong, n: X, v: "<c0 af>", rule: value-utf8, what: A value with an overlong sequence}
    - {name: value-surrogate, n: X, v: "<ed a0 80>", rule: value-utf8, what: A value with a surrogate}
  clause: B.1
  purpose: $what.
  errors: [mime-$rule]
  entries: [{extensions: [{name: $n, value: $v}]}]
- name: duplicate-$name
  each: [{name: same-value, value: text/plain}, {name: other-value, value: text/css}]
  clause: B.1
  purpose: One field has a name twice, in different case.
  errors: [mime-duplicate]
  entries: [{extensions: [{name: Content-Type, value: text/plain}, {name: content-type, value: $value}]}]
- {name: duplicate-by-case-folding, clause: B.1, purpose: Two names are equal under Unicode case folding., errors: [mime-duplicate], others: [mime-name-token], entries: [{extensions: [{name: X-É, value: "1"}, {name: x-é, value: "2"}]}]}
- {name: conflict-between-fields, clause: B.1, purpose: Header and directory give one name different values., errors: [mime-conflict], entries: [{ehExtension: [{name: Content-Type, value: text/plain}], deExtension: [{name: Content-Type, value: text/css}]}]}

- {name: check-value, clause: C, purpose: The content 123456789 has the CRC cbf43926., entries: [{text: "123456789", set: {CRC32: 0xcbf43926}}]}
- {name: crc-is-zero, clause: C, purpose: Content whose CRC is zero., entries: [{text: "<9d 0a d9 6d>", set: {CRC32: 0}}]}
- {name: wrong-$method, each: [{method: store}, {method: deflate}], clause: C, purpose: The content does not have the declared CRC., errors: [data-crc], unverified: 1, entries: [{method: $method, set: {CRC32: "+1"}}, {}]}
- {name: $crc, each: [{crc: msb-first}, {crc: mpeg2}], clause: C, purpose: The CRC follows another reading of Annex C ($crc)., errors: [data-crc-algorithm], unverified: 1, entries: [{crc: $crc}, {}]}
