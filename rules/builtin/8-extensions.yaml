# Annex B and Table 11, and the extensions that PKWARE's APPNOTE of 1999 lays out.
- id: extension-padding
  clause: "B"
  level: defined
  title: Extra information about files is malformed
  summary: An extension field ends with its last extension.
  subject: extensionField
  assert: octets(fieldLeftover) == 0
  at: fieldLeftover
  message: >-
    {fieldName} ends in {plural(octets(fieldLeftover), "octet")} ({hexOctets(fieldLeftover)}), too few for an extension,
    as alignment padding leaves
  hint: Do not run an aligner such as zipalign on the archive, or have it pad with a whole extension.
  advice: >-
    Make the archive again with an ordinary ZIP program, and leave out any step that aligns it, as Android's tools do.
  fixable: true

- id: extension-overrun
  clause: "B"
  level: defined
  title: Extra information about files is malformed
  summary: Each extension lies within its extension field.
  subject: extension
  assert: extLength == octets(extData)
  at: extLength
  message: extension {extIdentifier} has extLength {extLength}, which overruns {fieldName} by {plural(extLength - octets(extData), "octet")}
  hint: Give the length of extData alone. Data without an identifier and length does not belong in the field.
  advice: Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: extension-reserved
  clause: "B"
  level: advice
  title: The ZIP tool used flags or extras that the standard reserves
  habit: true
  summary: No extension has an identifier from 0 to 31, which are reserved.
  subject: extension
  # The ZIP64 extension is reported with its placeholders, and a filler's padding with the filler.
  # In a field that overruns, the identifiers may be any octets.
  when: >-
    (extIdentifier != 1 || !fieldResolvesZip64) && (fieldName == "deExtension" || ehPathname != "") &&
    (extIdentifier > 31 || fieldOverrun == 0)
  assert: extIdentifier > 31
  at: extIdentifier
  expected: "0x0020 or above"
  message: >-
    {fieldName} has an extension with the reserved identifier {extIdentifier}{extIdentifier == 0 ? " (zero padding)" :
    (extIdentifier == 1 ? " (ZIP64)" : (extIdentifier == 10 ? " (NTFS times)" : ""))}
  hint: Have the tool leave out extra file attributes, as zip -X and 7z -mtp=1 do.
  tip: true
  advice: &attributes Make the archive again without extra file attributes, or with another ZIP program.

- id: extension-os2
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: An OS/2 extension has its block size, compression type and CRC, or in the directory the size alone.
  subject: extension
  when: extIdentifier == 0x0009
  assert: extLength >= 10 || (extLength == 4 && fieldName == "deExtension")
  at: extLength
  message: the OS/2 extension in {fieldName} has {plural(extLength, "octet")}, and APPNOTE gives it at least 10
  hint: Have the tool leave out extra file attributes, as zip -X does.
  tip: true
  advice: *attributes

- id: extension-ntfs
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: An NTFS extension is 4 reserved octets and whole attributes, with 24 octets of times in attribute 1.
  subject: extension
  when: extIdentifier == 0x000a
  assert: octets(extData) >= 4 && wholeBlocks(skip(extData, 4)) && allEqual(tagLengths(skip(extData, 4), 1), 24)
  at: extData
  message: >-
    the NTFS extension in {fieldName} is malformed: it has {plural(extLength, "octet")}, with attributes
    [{tags(skip(extData, 4))}] of lengths [{lengths(skip(extData, 4))}]
  hint: Have the tool leave out NTFS times, as 7z -mtp=1 does.
  tip: true
  advice: *attributes
  fixable: true

- id: extension-vms
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: A VMS extension is a CRC and one or more whole attributes, with distinct tags, and no tag or size of zero.
  subject: extension
  when: extIdentifier == 0x000c
  assert: >-
    octets(extData) > 4 && wholeBlocks(skip(extData, 4)) &&
    !(0 in tags(skip(extData, 4))) && !(0 in lengths(skip(extData, 4))) &&
    distinct(tags(skip(extData, 4))) == len(tags(skip(extData, 4)))
  at: extData
  message: >-
    the VMS extension in {fieldName} is malformed: it has {plural(extLength, "octet")}, with attributes
    [{tags(skip(extData, 4))}] of lengths [{lengths(skip(extData, 4))}]
  hint: Have the tool leave out VMS attributes. For zip, leave out the option -V.
  tip: true
  advice: *attributes
  fixable: true

- id: extension-vms-crc
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: A VMS extension starts with the CRC of its attributes.
  subject: extension
  when: extIdentifier == 0x000c && octets(extData) >= 4
  assert: u32(extData, 0) == crc32(skip(extData, 4))
  at: extData
  message: the VMS extension in {fieldName} has the CRC {hex(u32(extData, 0))}, but that of its attributes is {hex(crc32(skip(extData, 4)))}
  hint: Have the tool leave out VMS attributes. For zip, leave out the option -V.
  tip: true
  advice: *attributes
  fixable: true

- id: extension-vms-repeated
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: An extension field has at most one VMS extension.
  subject: extensionField
  when: hasTag(fieldOctets, 0x000c)
  assert: len(tagLengths(fieldOctets, 0x000c)) <= 1
  at: fieldOctets
  message: "{fieldName} has {len(tagLengths(fieldOctets, 0x000c))} VMS extensions, and APPNOTE allows one"
  hint: Have the tool leave out VMS attributes. For zip, leave out the option -V.
  tip: true
  advice: *attributes
  fixable: true

- id: extension-unix
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: A Unix extension has two times, a user and a group.
  subject: extension
  when: extIdentifier == 0x000d
  assert: extLength >= 12
  at: extLength
  message: the Unix extension in {fieldName} has {plural(extLength, "octet")}, and APPNOTE gives it at least 12
  hint: Have the tool leave out extra file attributes, as zip -X does.
  tip: true
  advice: *attributes
  fixable: true

- id: extension-patch
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: A patch descriptor has 22 octets, and no reserved flag set.
  subject: extension
  when: extIdentifier == 0x000f
  assert: extLength == 22 && bitand(u32(extData, 2), 0xffffc0cc) == 0
  at: extData
  message: >-
    the patch descriptor in {fieldName} {extLength == 22 ? "sets the reserved flags " + hex(bitand(u32(extData, 2), 0xffffc0cc)) :
    "has " + plural(extLength, "octet") + " instead of 22"}
  hint: Store whole files; a receiver does not apply patches.
  advice: Make the archive again from whole files, not patches, with an ordinary ZIP program.

- id: extension-unicode-path
  clause: "B"
  level: advice
  title: Files have one name on a desktop, and another on a receiver
  summary: Extension 0x7075 does not give an ASCII pathname the name of another file.
  subject: extension
  when: extIdentifier == 0x7075 && unicodePath != "" && isASCII(recordPathname)
  assert: sameSegments(unicodePath, recordPathname)
  at: extData
  expected: "{recordPathname}"
  actual: "{unicodePath}"
  message: >-
    extension 0x7075 in {fieldName} names the file {quote(unicodePath)}, which desktop tools deliver,
    but a receiver delivers {quote(recordPathname)}
  hint: Give the file an ASCII name, and have the tool leave out Unicode paths, as zip -UN=No does.
  tip: true
  advice: Give {pathname} a name of plain letters and digits, and make the archive again.

- id: extension-fwkcs
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: An FWKCS extension is "MD5" and 16 octets.
  subject: extension
  when: extIdentifier == 0x4b46
  assert: octets(extData) == 19 && extData startsWith "MD5"
  at: extData
  message: the FWKCS extension in {fieldName} is not "MD5" and a hash, 19 octets in all; it has {extLength}
  hint: Leave the extension out.
  advice: *attributes

- id: extension-fwkcs-md5
  clause: "B"
  level: should
  title: Extra information about files is malformed
  summary: An FWKCS extension has the MD5 of the content.
  subject: extension
  when: extIdentifier == 0x4b46 && octets(extData) == 19 && extData startsWith "MD5"
  assert: hexOctets(skip(extData, 3)) == contentMD5
  at: extData
  message: the FWKCS extension in {fieldName} has the MD5 {hexOctets(skip(extData, 3))}, but that of the content is {contentMD5}
  hint: Leave the extension out, or renew it when the content changes.
  advice: Check that {pathname} is the version that you meant to send, and make a new archive from the original files.
