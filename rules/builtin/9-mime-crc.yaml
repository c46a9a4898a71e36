# Annex B.1 and Table 12.
- id: mime-identifier
  clause: "B.1"
  level: shall
  provisions: [27]
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header extension has the identifier 0xFFFF.
  subject: mimeExtension
  assert: extIdentifier == 0xffff
  at: extIdentifier
  message: the MIME header {quote(meName)} in {fieldName} has the identifier {extIdentifier} instead of 0xffff
  hint: Give the extension the identifier 0xFFFF.
  advice: &header-tool >-
    Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one
    that wrote them.
  fixable: true

- id: mime-too-short
  clause: "B.1"
  level: defined
  title: MIME headers, such as Content-Type, are malformed
  summary: An extension with the identifier 0xFFFF has room for a marker and two lengths.
  subject: extension
  when: extIdentifier == 0xffff && extLength == octets(extData)
  assert: extLength >= 8
  at: extLength
  message: extension 0xffff in {fieldName} has {plural(extLength, "octet")}, too few for a MIME header
  hint: Write a whole mimeExtension, or use another identifier.
  advice: *header-tool

- id: mime-marker
  clause: "B.1"
  level: shall
  provisions: [29]
  title: MIME headers, such as Content-Type, are malformed
  summary: meMarker is 0x4D494D45.
  subject: mimeExtension
  when: meMarker != 0x454d494d
  assert: meMarker == 0x4d494d45
  at: meMarker
  message: meMarker in {fieldName} is {meMarker} instead of 0x4d494d45
  hint: Start the extension's data with the octets 45 4d 49 4d, or use another identifier if it is no MIME header.
  advice: *header-tool

- id: mime-marker-byte-order
  clause: "B.1"
  level: shall
  provisions: [29]
  title: MIME headers, such as Content-Type, are malformed
  summary: meMarker is little-endian, like every field.
  subject: mimeExtension
  assert: meMarker != 0x454d494d
  at: meMarker
  expected: "0x4d494d45"
  actual: "{meMarker}"
  message: >-
    meMarker in {fieldName} has the wrong byte order: its octets read "MIME", but little-endian 0x4d494d45 reads "EMIM"
  hint: Write the octets 45 4d 49 4d.
  advice: *header-tool
  fixable: true

- id: mime-length
  clause: "B.1"
  level: defined
  title: MIME headers, such as Content-Type, are malformed
  summary: extLength is the length of the mimeExtension.
  subject: mimeExtension
  when: meMarker in [0x4d494d45, 0x454d494d] && extLength == octets(extData)
  assert: extLength == 8 + meNameLength + meValueLength
  at: extLength
  message: >-
    extLength in {fieldName} is {extLength}, but meNameLength {meNameLength} and meValueLength {meValueLength} make a
    mimeExtension of {8 + meNameLength + meValueLength} octets
  hint: Write both lengths before the name, in octets, and 8 more than their sum in extLength.
  advice: *header-tool

- id: mime-name-empty
  clause: "B.1"
  level: defined
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's name is not empty.
  subject: mimeExtension
  assert: meName != ""
  at: meNameLength
  message: a MIME header in {fieldName} has an empty name
  hint: Name the header, or leave it out.
  advice: Name or remove the nameless MIME header of {pathname}, and make the archive again.

- id: mime-value-empty
  clause: "B.1"
  level: defined
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's value is not empty.
  subject: mimeExtension
  assert: meValue != ""
  at: meValueLength
  message: the MIME header {quote(meName)} in {fieldName} has an empty value
  hint: Give the header a value, or leave it out.
  advice: Fill in or remove the empty MIME header of {pathname}, and make the archive again.

- id: mime-terminated
  clause: "B.1"
  level: defined
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's name and value do not end in NUL.
  subject: mimeExtension
  assert: '!(meName endsWith "\x00") && !(meValue endsWith "\x00")'
  at: 'meName endsWith "\x00" ? meName : meValue'
  message: >-
    the {meName endsWith "\x00" ? "name" : "value"} of the MIME header {quote(meName)} in {fieldName} is NUL-terminated
  hint: Leave the terminator out of the field and its length.
  advice: *header-tool
  fixable: true

- id: mime-name-utf8
  clause: "B.1"
  level: shall
  provisions: [30]
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's name is UTF-8.
  subject: mimeExtension
  assert: validUTF8(meName)
  at: meName
  message: the name of the MIME header {quote(meName)} in {fieldName} is not valid UTF-8
  hint: Encode the name as UTF-8.
  advice: &header-name >-
    Spell the names of the MIME headers of {pathname} with plain English letters, digits and hyphens, and make the
    archive again.

- id: mime-value-utf8
  clause: "B.1"
  level: shall
  provisions: [31]
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's value is UTF-8.
  subject: mimeExtension
  assert: validUTF8(meValue)
  at: meValue
  message: the value {quote(meValue)} of the MIME header {quote(meName)} in {fieldName} is not valid UTF-8
  hint: Encode the value as UTF-8, not as Latin-1, UTF-16 or Java's modified UTF-8.
  advice: >-
    Have the MIME headers of {pathname} saved as UTF-8, or spell them with plain English letters, and make the archive
    again.

- id: mime-duplicate
  clause: "B.1"
  level: shall
  provisions: [28]
  title: MIME headers, such as Content-Type, are repeated or disagree
  summary: No two MIME headers in an extension field share a name, whatever their letter case.
  subject: mimeExtension
  assert: '!(earlierName != "")'
  at: meName
  message: the MIME header {quote(meName)} repeats {quote(earlierName)} in {fieldName}
  hint: Keep one header of each name, and join the values with commas if both are needed.
  advice: Keep one MIME header of each name for {pathname}, and make the archive again.
  fixable: true

- id: mime-conflict
  clause: "B.1"
  level: shall
  provisions: [28]
  title: MIME headers, such as Content-Type, are repeated or disagree
  summary: A MIME header that is in both of an entry's extension fields has one value.
  subject: mimeExtension
  when: fieldName == "deExtension" && earlierName == "" && inOtherField
  assert: meValue == otherValue
  at: meValue
  message: the MIME header {quote(meName)} is {quote(meValue)} in deExtension and {quote(otherValue)} in ehExtension
  hint: Write the same value in both fields.
  advice: Decide which value of the MIME header is right for {pathname}, and make the archive again with only that one.

- id: mime-name-token
  clause: "B.1"
  level: should
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's name is a token of RFC 2045.
  subject: mimeExtension
  when: meName != "" && validUTF8(meName) && !(meName endsWith "\x00")
  assert: isToken(meName)
  at: meName
  message: the MIME header name {quote(meName)} in {fieldName} is not an RFC 2045 token
  hint: Use ASCII letters, digits and hyphens, without a colon or spaces.
  advice: *header-name

- id: mime-value-control
  clause: "B.1"
  level: advice
  title: MIME headers, such as Content-Type, are malformed
  summary: A MIME header's value has no control character.
  subject: mimeExtension
  when: '!(meValue endsWith "\x00")'
  assert: firstControl(meValue) < 0
  at: meValue
  expected: no control character
  actual: "{hex(firstControl(meValue))}"
  message: the value of the MIME header {quote(meName)} in {fieldName} has the control character {hex(firstControl(meValue))}
  hint: Write the value on one line, without a line end.
  advice: Put each MIME header of {pathname} on one line, with no hidden characters, and make the archive again.

- id: mime-one-field
  clause: "B.1"
  level: advice
  severity: info
  title: MIME headers are in only one of their two places
  summary: A MIME header is in both of an entry's extension fields.
  subject: mimeExtension
  when: extIdentifier == 0xffff
  assert: inOtherField
  at: meName
  message: the MIME header {quote(meName)} is only in {fieldName}, so a receiver that reads the other field misses it
  hint: Write each header to both ehExtension and deExtension.
  advice: >-
    If a receiver misses the MIME header of {pathname}, have the headers written again by a program that puts them in
    both places.

# Annex C.
- id: data-crc
  clause: "C"
  level: defined
  title: The content of some files is damaged, or does not match its record
  summary: The content has the CRC that is declared for it.
  subject: entryData
  when: dataStatus == "verified" || !(msbFirstCRC32 in declaredCRC32s || mpeg2CRC32 in declaredCRC32s)
  # No content has the CRC zero, and so does a field that was never filled in.
  assert: computedCRC32 in declaredCRC32s && (dataStatus != "mismatch" || distinct(declaredCRC32s) == 1)
  at: computedCRC32
  expected: "{declaredCRC32s[0]}"
  actual: "{computedCRC32}"
  message: >-
    CRC mismatch: the data decodes to {plural(size, "octet")} with the CRC {computedCRC32}, but {declaredCRC32s[0]} is
    declared{dataMethod != 0 && compressedCRC32 != 0 && compressedCRC32 in declaredCRC32s ?
    ", which is the CRC of the compressed data" : ""}
  hint: Copy or build the archive again; the data changed after its CRC was taken.
  advice: >-
    Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.

- id: data-crc-algorithm
  clause: "C"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: The CRC is that of gzip, and not one of the other two readings of Annex C.
  subject: entryData
  # The other two CRCs are -1, not unknown, for data that was not decoded.
  when: computedCRC32 >= 0
  assert: computedCRC32 in declaredCRC32s || !(msbFirstCRC32 in declaredCRC32s || mpeg2CRC32 in declaredCRC32s)
  at: computedCRC32
  expected: "{declaredCRC32s[0]}"
  actual: "{computedCRC32}"
  message: >-
    the declared CRC {declaredCRC32s[0]} was computed {mpeg2CRC32 in declaredCRC32s ? "as in MPEG-2 (CRC-32/MPEG-2)" :
    "most significant bit first (CRC-32/BZIP2)"}, but receivers expect that of gzip, {computedCRC32}
  hint: Use the CRC of gzip and zlib, which gives cbf43926 for "123456789".
  advice: Make the archive again from the original files, with another ZIP program.
