# Sections 4.3 and 4.3.1, and Table 3. A second listing of an entry is reported
# once, and is not compared with the entry.
- id: directory-encrypted
  clause: "4.3"
  level: shall
  provisions: [13]
  title: Files are locked with a password
  summary: The directory is not encrypted.
  subject: archive
  conclusive: true
  assert: "!directoryEncrypted"
  message: the directory is encrypted, as PKWARE's tools can do to hide the names, so a receiver finds no directory entry
  hint: Build the archive without encryption.
  advice: Make the archive again without a password.

- id: entry-unlisted
  clause: "4.3"
  level: shall
  provisions: [13]
  title: The archive's table of contents does not match what it holds
  summary: The directory lists every entry.
  subject: entry
  when: ehPathname != "" || dataLength > 0
  assert: listed
  at: listed
  message: the entry is unlisted, so only a receiver that reads forward finds it
  hint: Build the archive afresh. A tool that deletes or replaces in place leaves such entries behind.
  advice: >-
    Decide whether {pathname} belongs in the application. Then make a new archive from the original files, instead of
    changing an old one.
  fixable: true

- id: entry-filler
  clause: "4.3"
  level: shall
  provisions: [13]
  title: The ZIP tool added an empty, nameless file as padding
  summary: No empty, nameless entry is left out of the directory to serve as padding.
  subject: entry
  assert: listed || ehPathname != "" || dataLength > 0
  at: listed
  message: the entry is a filler, with no name, no data and no directory entry, as Android's packers write for padding
  hint: Pack the files with a tool that does not align entries or update archives in place.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: entry-listed-twice
  clause: "4.3"
  level: defined
  title: Files in the archive share the same data
  summary: The directory lists no entry twice.
  subject: directoryEntry
  assert: "!repeated"
  at: repeated
  message: entry {entryIndex}, at offset {headerOffset}, is listed twice or more in the directory
  hint: Give each directory entry a header and data of its own.
  advice: *other-tool
  fixable: true

- id: directory-gap
  clause: "4.3"
  level: defined
  title: The file holds data that is no part of the archive
  summary: Directory entries follow each other at once.
  subject: directoryEntry
  assert: gapBeforeRecord == 0
  at: gapBeforeRecord
  message: a gap of {plural(gapBeforeRecord, "octet")} lies in the directory before this directory entry ({describe(gapBeforeRecordKind)})
  hint: Remove the octets, or correct the lengths in the directory entry before them.
  advice: *other-tool
  fixable: true

- id: directory-entry-damaged
  clause: "4.3.1"
  level: shall
  provisions: [14]
  title: Some of the archive's own records are damaged
  summary: A directory entry has fields that make sense.
  subject: entry
  assert: damagedDirectoryEntry == 0
  at: damagedDirectoryEntry
  message: >-
    the directory entry is damaged: the {plural(damagedDirectoryEntry, "octet")} in its place have little in common with the
    entry's header, so some were overwritten, lost or added
  hint: Copy or build the archive again.
  advice: Copy the archive again from its source. If the fault stays, make the archive again from the original files.

- id: directory-entry-marker
  clause: "4.3.1"
  level: shall
  provisions: [14, 16]
  title: The archive's own records are malformed
  summary: A directory entry starts with the marker 0x02014b50.
  subject: directoryEntry
  assert: deMarker == 0x02014b50
  at: deMarker
  message: deMarker is {deMarker} instead of 0x02014b50
  hint: Start the directory entry with the octets 50 4b 01 02.
  advice: &damaged-or-tool >-
    Copy the archive again from its source. If the fault stays, make the archive again from the original files, with
    another ZIP program.
  fixable: true

- id: directory-entry-lengths
  clause: "4.3.1"
  level: shall
  provisions: [14]
  title: The archive's own records are malformed
  summary: A directory entry's three length fields measure its pathname, extension field and comment.
  subject: directoryEntry
  assert: dePathnameLength == octets(dePathname) && deExtensionLength == octets(deExtension) && deCommentLength == octets(deComment)
  at: "dePathnameLength != octets(dePathname) ? dePathnameLength : (deExtensionLength != octets(deExtension) ? deExtensionLength : deCommentLength)"
  expected: "{octets(dePathname)}, {octets(deExtension)}, {octets(deComment)}"
  actual: "{dePathnameLength}, {deExtensionLength}, {deCommentLength}"
  message: >-
    dePathnameLength, deExtensionLength and deCommentLength are {dePathnameLength}, {deExtensionLength} and {deCommentLength},
    but the fields have {octets(dePathname)}, {octets(deExtension)} and {octets(deComment)} octets{dePathnameLength == octets(dePathname) ? "" :
    (octets(dePathname) > 65535 ? ": the pathname's length has wrapped past 65535" :
    (dePathnameLength == 0 ? ": the pathname is there, but its length was left at zero" :
    (dePathnameLength < octets(dePathname) && !isASCII(dePathname) ? ": the pathname's length seems to count characters" : "")))}
  hint: Give all three lengths in octets, not characters.
  advice: *other-tool
  fixable: true

- id: directory-entry-no-header
  clause: "4.3.1"
  level: defined
  title: Part of the archive is missing
  losesEntries: true
  summary: Each directory entry lists an entry that is in the archive.
  subject: directoryEntry
  when: deOffset >= lostAtStart
  assert: hasEntry
  at: deOffset
  message: there is no entry header at deOffset {deOffset}, and none elsewhere with this pathname
  hint: Copy or build the archive again; an entry has been lost.
  advice: >-
    Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.

- id: directory-entry-offset
  clause: "4.3.1"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: deOffset is the offset of the entry's header.
  subject: directoryEntry
  # An offset that only ignores stray octets is part of that fault.
  when: >-
    concatenatedSegments == 0 &&
    !repeated && (headerDrift == 0 || deOffset + headerDrift != headerOffset) &&
    deOffset != 0xffffffff
  assert: deOffset == headerOffset
  at: deOffset
  message: >-
    deOffset is {deOffset}, but the entry's header is at {headerOffset}{headerOffset > 0xffffffff ?
    ": the offset has wrapped past 4 GiB, which is more than the format holds" : ""}
  hint: Count from the start of the segment to the first octet of the header.
  advice: *other-tool
  fixable: true

- id: directory-entry-segment
  clause: "4.3.1"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: deSegment is the segment in which the entry starts.
  subject: directoryEntry
  when: concatenatedSegments == 0 && !repeated && (deSegment != 0xffff || !hasTag(deExtension, 1))
  assert: deSegment == headerSegment
  at: deSegment
  message: deSegment is {deSegment}, but the entry starts in segment {headerSegment}
  hint: Number segments from 0; an archive in one file has only segment 0.
  advice: *other-tool
  fixable: true

- id: directory-entry-pathname
  clause: "4.3.1"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dePathname is ehPathname, octet for octet.
  subject: directoryEntry
  when: "!repeated"
  assert: dePathname == ehPathname
  at: dePathname
  message: >-
    dePathname is {quote(dePathname)}, but ehPathname is {quote(ehPathname)}{contrast(dePathname, ehPathname) == "" ? "" :
    ": " + contrast(dePathname, ehPathname)}
  hint: Decide which name is meant, and write the same octets in both places.
  advice: >-
    Check which of the two names is meant, and make a new archive from the original files, with another ZIP program.

- id: directory-entry-method
  clause: "4.3.1"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: deMethod is ehMethod.
  subject: directoryEntry
  when: "!repeated"
  assert: deMethod == ehMethod
  at: "dataMethod == ehMethod ? deMethod : ehMethod"
  message: deMethod is {methodName(deMethod)}, but ehMethod is {methodName(ehMethod)}
  hint: Write the method that was used in both places.
  advice: *other-tool
  fixable: true

- id: directory-entry-flags
  clause: "4.3.1"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: Header and directory entry agree on the flag bits that change decoding.
  subject: directoryEntry
  when: "!repeated"
  assert: "deFlags == ehFlags || bitand(bitxor(deFlags, ehFlags), ehMethod == 6 ? 0x000f : 0x0009) == 0"
  at: "dataFlags == ehFlags ? deFlags : ehFlags"
  expected: "{ehFlags}"
  actual: "{deFlags}"
  message: deFlags is {deFlags} and ehFlags is {ehFlags}, which disagree on encryption, the entry trailer or the implode mode
  hint: Write the same flags in both places.
  advice: *other-tool
  fixable: true

- id: directory-entry-differs
  clause: "4.3.1"
  level: advice
  title: The archive's table of contents does not match what it holds
  summary: Header and directory entry agree on version, time, date and the other flag bits.
  subject: directoryEntry
  when: "!repeated"
  assert: >-
    deVersionDecoder == ehVersionDecoder && deLastModTime == ehLastModTime && deLastModDate == ehLastModDate &&
    (deFlags == ehFlags || bitand(bitxor(deFlags, ehFlags), ehMethod == 6 ? 0xfff0 : 0xfff6) == 0)
  at: >-
    deVersionDecoder != ehVersionDecoder ? deVersionDecoder :
    (deLastModTime != ehLastModTime ? deLastModTime : (deLastModDate != ehLastModDate ? deLastModDate : deFlags))
  expected: version {ehVersionDecoder}, flags {ehFlags}, {ehLastModDate} {ehLastModTime}
  actual: version {deVersionDecoder}, flags {deFlags}, {deLastModDate} {deLastModTime}
  message: >-
    the directory has version {deVersionDecoder}, flags {deFlags}, {deLastModDate} {deLastModTime}, but the header has
    version {ehVersionDecoder}, flags {ehFlags}, {ehLastModDate} {ehLastModTime}
  hint: Write the same values in both places.
  advice: *other-tool
  fixable: true

- id: directory-entry-time
  clause: "4.3.1"
  level: defined
  title: Dates or times are not valid
  summary: The hour, minute and second in a directory entry are in range.
  subject: directoryEntry
  when: "!recordTimeExchanged"
  assert: subfield(deLastModTime, 0xf800) <= 23 && subfield(deLastModTime, 0x07e0) <= 59 && subfield(deLastModTime, 0x001f) <= 29
  at: deLastModTime
  expected: 00:00:00 to 23:59:58
  actual: "{deLastModTime}"
  message: deLastModTime is {deLastModTime}, which is not a time of day
  hint: Write hours 0-23, minutes 0-59, and seconds divided by two, 0-29.
  advice: &date >-
    Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use
    another ZIP program.
  fixable: true

- id: directory-entry-date
  clause: "4.3.1"
  level: defined
  title: Dates or times are not valid
  summary: The month and day in a directory entry are in range.
  subject: directoryEntry
  when: "!recordTimeExchanged"
  assert: subfield(deLastModDate, 0x01e0) in 1..12 && subfield(deLastModDate, 0x001f) >= 1
  at: deLastModDate
  expected: month 1 to 12, day 1 to 31
  actual: "{deLastModDate}"
  message: deLastModDate is {deLastModDate}, which is not a date
  hint: Give the entry a date. For reproducible builds use 1980-01-01 (0x0021), not zero.
  advice: *date
  fixable: true

- id: directory-entry-crc
  clause: "4.3.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: deCRC32 is the CRC of the content.
  subject: directoryEntry
  when: "!repeated"
  assert: deCRC32 == contentCRC32
  at: deCRC32
  message: deCRC32 is {deCRC32}, but the CRC of the content is {contentCRC32}
  hint: Write the CRC of the uncompressed content, even where flag bit 3 is set.
  advice: *other-tool
  fixable: true

- id: directory-entry-compressed-size
  clause: "4.3.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: deSizeCompressed is the length of the data.
  subject: directoryEntry
  when: "!repeated && deSizeCompressed != 0xffffffff"
  assert: deSizeCompressed == dataLength
  at: deSizeCompressed
  message: >-
    deSizeCompressed is {deSizeCompressed}, but the data has {plural(dataLength, "octet")}{dataLength > 0xffffffff ?
    ": the size has wrapped past 4 GiB, which is more than the format holds" : ""}
  hint: Write the length of the data, even where flag bit 3 is set.
  advice: *other-tool
  fixable: true

- id: directory-entry-uncompressed-size
  clause: "4.3.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: deSizeUncompressed is the length of the content.
  subject: directoryEntry
  when: "!repeated && deSizeUncompressed != 0xffffffff"
  assert: deSizeUncompressed == contentSize
  at: deSizeUncompressed
  message: >-
    deSizeUncompressed is {deSizeUncompressed}, but the content has {plural(contentSize, "octet")}{contentSize > 0xffffffff ?
    ": the size has wrapped past 4 GiB, which is more than the format holds" : ""}
  hint: Write the length of the uncompressed content, even where flag bit 3 is set.
  advice: *other-tool
  fixable: true

- id: directory-entry-contradicts
  clause: "4.3.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Where the content cannot be verified, the CRCs and sizes declared for it at least agree.
  subject: directoryEntry
  when: '!repeated && dataStatus != "verified"'
  assert: distinct(declaredCRC32s) == 1 && distinct(declaredSizes) == 1
  at: "distinct(declaredCRC32s) == 1 ? deSizeUncompressed : deCRC32"
  message: "the entry's structures disagree, so one is wrong: its CRC is given as {declaredCRC32s}, and its size as {declaredSizes}"
  hint: Write the CRC and length of the uncompressed content in every place.
  advice: *damaged-or-tool

- id: directory-entry-zip64
  clause: "4.3.1"
  level: defined
  title: The archive uses ZIP64, which the standard does not allow
  summary: No field of a directory entry is a ZIP64 placeholder.
  subject: directoryEntry
  assert: >-
    (deSizeCompressed != 0xffffffff && deSizeUncompressed != 0xffffffff && deOffset != 0xffffffff && deSegment != 0xffff) ||
    !hasTag(deExtension, 1)
  at: >-
    deSizeCompressed == 0xffffffff ? deSizeCompressed :
    (deSizeUncompressed == 0xffffffff ? deSizeUncompressed : (deOffset == 0xffffffff ? deOffset : deSegment))
  message: a size or position in the directory entry is a ZIP64 placeholder of all ones, and ZIP64 is later than the standard
  hint: Keep the archive and each file below 4 GiB, and turn ZIP64 off in the tool, as zip -fz- does.
  tip: true
  advice: >-
    Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4
    GiB.
  fixable: true

- id: directory-entry-placeholder
  clause: "4.3.1"
  level: defined
  title: The ZIP tool wrote placeholders where sizes or positions belong
  summary: A size or offset of all ones in a directory entry is the true value.
  subject: directoryEntry
  assert: >-
    ((deSizeCompressed != 0xffffffff || dataLength == 0xffffffff) && (deSizeUncompressed != 0xffffffff || size == 0xffffffff) &&
    (deOffset != 0xffffffff || headerOffset == 0xffffffff)) || hasTag(deExtension, 1)
  at: "deSizeCompressed == 0xffffffff ? deSizeCompressed : (deSizeUncompressed == 0xffffffff ? deSizeUncompressed : deOffset)"
  message: a size or offset in the directory entry is the placeholder 0xffffffff, and there is no ZIP64 extension with its value
  hint: Write the true values. A tool that strips extensions may have taken the ZIP64 one.
  advice: *other-tool
  fixable: true

- id: directory-entry-comment-terminated
  clause: "4.3.1"
  level: defined
  title: Comments end in a NUL character, which the standard does not allow
  summary: An entry's comment does not end in NUL.
  subject: directoryEntry
  assert: '!(deComment endsWith "\x00")'
  at: deComment
  message: deComment is NUL-terminated, but the standard defines it as a non-terminated string
  hint: Leave the terminator out of the comment and of deCommentLength.
  advice: Make the archive again without comments, or with another ZIP program.
  fixable: true

- id: directory-entry-size
  clause: "4.3.1"
  level: should
  title: A file's name and extra information are too long
  summary: A directory entry is at most 65535 octets long.
  subject: directoryEntry
  when: dePathnameLength == octets(dePathname)
  assert: 46 + octets(dePathname) + octets(deExtension) + octets(deComment) <= 65535
  message: directory entry is {46 + octets(dePathname) + octets(deExtension) + octets(deComment)} octets long, and APPNOTE advises at most 65535
  hint: Shorten the comment, the extensions or the pathname.
  advice: Give {pathname} a shorter comment or path, or fewer or shorter MIME headers, and make the archive again.

- id: directory-entry-split
  clause: "4.3.1"
  level: should
  title: A record is cut in two between the parts of a split archive
  summary: A directory entry lies within one segment.
  subject: directoryEntry
  when: segmentCount > 1
  assert: recordEndSegment == recordSegment
  message: the directory entry starts in segment {recordSegment} and ends in segment {recordEndSegment}
  hint: Start a new segment before a directory entry that does not fit.
  advice: Make the archive again as one file, with splitting turned off in the ZIP program.
  fixable: true

- id: attributes-reserved
  clause: "4.3.1"
  level: advice
  title: The ZIP tool used flags or extras that the standard reserves
  summary: No reserved bit of deAttributesInternal is set.
  subject: directoryEntry
  assert: bitand(deAttributesInternal, 0xfffe) == 0
  at: deAttributesInternal
  expected: "0x0000 or 0x0001"
  actual: "{deAttributesInternal}"
  message: deAttributesInternal is {deAttributesInternal}, but all bits except bit 0 are reserved
  hint: Clear the reserved bits.
  advice: *other-tool
  fixable: true

- id: attributes-not-file
  clause: "4.3.1"
  level: advice
  title: Files are marked as folders
  summary: A file with content does not have the MS-DOS attribute of a folder or a volume label.
  subject: directoryEntry
  when: size > 0 && !(dePathname endsWith "/")
  assert: bitand(deAttributesExternal, 0x18) == 0
  at: deAttributesExternal
  expected: no bit of 0x18
  actual: "{deAttributesExternal}"
  message: >-
    the file has content and the MS-DOS attribute of {bit(deAttributesExternal, 4) ? "a folder" : "a volume label"},
    so some decoders drop it
  hint: Clear bits 3 and 4 of deAttributesExternal.
  advice: *other-tool
  fixable: true

- id: symbolic-link
  clause: "4.3.1"
  level: advice
  title: The archive holds links in place of files
  summary: No entry is a symbolic link.
  subject: directoryEntry
  when: subfield(deVersionEncoder, 0xff00) in [3, 19]
  assert: subfield(deAttributesExternal, 0xf0000000) != 0xa
  at: deAttributesExternal
  message: the entry is a symbolic link, so a receiver delivers the path of its target as if it were the content
  hint: Put the file itself in the archive, not a link to it. For zip, leave out the option -y.
  tip: true
  advice: Replace {pathname}, which is only a link, with a copy of what it points to, and make the archive again.
