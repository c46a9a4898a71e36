# Section 4.2.1 and Table 1.
- id: entry-header-damaged
  clause: "4.2.1"
  level: shall
  provisions: [1]
  title: Some of the archive's own records are damaged
  summary: An entry starts with a header whose fields make sense.
  subject: entry
  assert: damagedHeader == 0
  at: damagedHeader
  message: >-
    the entry's header is damaged: the {plural(damagedHeader, "octet")} in its place have little in common with its
    directory entry, so some were overwritten, lost or added
  hint: Copy or build the archive again.
  advice: Copy the archive again from its source. If the fault stays, make the archive again from the original files.

- id: entry-header-marker
  clause: "4.2.1"
  level: shall
  provisions: [1, 4]
  title: The archive's own records are malformed
  summary: An entry header starts with the marker 0x04034b50.
  subject: entryHeader
  assert: ehMarker == 0x04034b50
  at: ehMarker
  message: ehMarker is {ehMarker} instead of 0x04034b50
  hint: Start the header with the octets 50 4b 03 04.
  advice: >-
    Copy the archive again from its source. If the fault stays, make the archive again from the original files, with
    another ZIP program.
  fixable: true

- id: entry-header-lengths
  clause: "4.2.1"
  level: shall
  provisions: [1]
  title: The archive's own records are malformed
  summary: An entry header's two length fields measure its pathname and extension field.
  subject: entryHeader
  assert: ehPathnameLength == octets(ehPathname) && ehExtensionLength == octets(ehExtension)
  at: "ehPathnameLength != octets(ehPathname) ? ehPathnameLength : ehExtensionLength"
  expected: "{ehPathnameLength != octets(ehPathname) ? octets(ehPathname) : octets(ehExtension)}"
  actual: "{ehPathnameLength != octets(ehPathname) ? ehPathnameLength : ehExtensionLength}"
  message: >-
    ehPathnameLength and ehExtensionLength are {ehPathnameLength} and {ehExtensionLength}, but the fields have
    {octets(ehPathname)} and {octets(ehExtension)} octets{ehPathnameLength == octets(ehPathname) ? "" :
    (octets(ehPathname) > 65535 ? ": the pathname's length has wrapped past 65535" :
    (ehPathnameLength == 0 ? ": the pathname is there, but its length was left at zero" :
    (ehPathnameLength < octets(ehPathname) && !isASCII(ehPathname) ? ": the pathname's length seems to count characters" : "")))}
  hint: Give both lengths in octets, not characters.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: entry-header-size
  clause: "4.2.1"
  level: shall
  provisions: [3]
  title: A file's name and extra information are too long
  summary: An entry header is at most 65536 octets long.
  subject: entryHeader
  assert: 30 + octets(ehPathname) + octets(ehExtension) <= 65536
  at: ehExtensionLength
  message: entry header is {30 + octets(ehPathname) + octets(ehExtension)} octets long, and 65536 is the most
  hint: Shorten the pathname, or move extensions to the directory entry.
  advice: Give {pathname} a shorter path, or fewer or shorter MIME headers, and make the archive again.

- id: entry-header-time
  clause: "4.2.1"
  level: defined
  title: Dates or times are not valid
  summary: The hour, minute and second in an entry header are in range.
  subject: entryHeader
  when: "!headerTimeExchanged"
  assert: subfield(ehLastModTime, 0xf800) <= 23 && subfield(ehLastModTime, 0x07e0) <= 59 && subfield(ehLastModTime, 0x001f) <= 29
  at: ehLastModTime
  expected: 00:00:00 to 23:59:58
  actual: "{ehLastModTime}"
  message: ehLastModTime is {ehLastModTime}, which is not a time of day
  hint: Write hours 0-23, minutes 0-59, and seconds divided by two, 0-29.
  advice: &date >-
    Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use
    another ZIP program.
  fixable: true

- id: entry-header-date
  clause: "4.2.1"
  level: defined
  title: Dates or times are not valid
  summary: The month and day in an entry header are in range.
  subject: entryHeader
  when: "!headerTimeExchanged"
  assert: subfield(ehLastModDate, 0x01e0) in 1..12 && subfield(ehLastModDate, 0x001f) >= 1
  at: ehLastModDate
  expected: month 1 to 12, day 1 to 31
  actual: "{ehLastModDate}"
  message: ehLastModDate is {ehLastModDate}, which is not a date
  hint: Give the entry a date. For reproducible builds use 1980-01-01 (0x0021), not zero.
  advice: *date
  fixable: true

- id: entry-time-exchanged
  clause: "4.2.1"
  level: defined
  title: Dates or times are not valid
  summary: An entry's time comes before its date.
  subject: entryHeader
  assert: "!headerTimeExchanged"
  at: ehLastModTime
  expected: "{exchangedTime}"
  actual: "{ehLastModDate} {ehLastModTime}"
  message: >-
    the time and date are out of range at {ehLastModDate} {ehLastModTime}, and seem to be exchanged:
    in each other's place they read {exchangedTime}
  hint: Write the time first and then the date, in the header and the directory entry.
  advice: *other-tool
  fixable: true

- id: entry-header-day
  clause: "4.2.1"
  level: advice
  title: Dates or times are not valid
  summary: The day in an entry header exists in its month.
  subject: entryHeader
  when: subfield(ehLastModDate, 0x01e0) in 1..12 && !headerTimeExchanged
  assert: >-
    subfield(ehLastModDate, 0x001f) <= 28 ||
    subfield(ehLastModDate, 0x001f) <= daysInMonth(1980 + subfield(ehLastModDate, 0xfe00), subfield(ehLastModDate, 0x01e0))
  at: ehLastModDate
  message: ehLastModDate is {ehLastModDate}, a day that the month does not have
  hint: Give the entry a real date.
  advice: *date
  fixable: true

- id: entry-header-crc
  clause: "4.2.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Without flag bit 3, ehCRC32 is the CRC of the content.
  subject: entryHeader
  when: "!bit(ehFlags, 3) && (ehCRC32 != 0 || !hasTrailer)"
  assert: ehCRC32 == contentCRC32
  at: ehCRC32
  message: ehCRC32 is {ehCRC32}, but the CRC of the content is {contentCRC32}
  hint: Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.
  advice: *other-tool
  fixable: true

- id: entry-header-compressed-size
  clause: "4.2.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Without flag bit 3, ehSizeCompressed is the length of the data.
  subject: entryHeader
  # Placeholders have their own rules. A size of 4 GiB or more is reported once, for the directory entry.
  when: >-
    !bit(ehFlags, 3) && (ehSizeCompressed != 0 || !hasTrailer) && ehSizeCompressed != 0xffffffff && dataLength <= 0xffffffff
  assert: ehSizeCompressed == dataLength
  at: ehSizeCompressed
  message: ehSizeCompressed is {ehSizeCompressed}, but the data has {plural(dataLength, "octet")}
  hint: Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.
  advice: *other-tool
  fixable: true

- id: entry-header-uncompressed-size
  clause: "4.2.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Without flag bit 3, ehSizeUncompressed is the length of the content.
  subject: entryHeader
  when: >-
    !bit(ehFlags, 3) && (ehSizeUncompressed != 0 || !hasTrailer) && ehSizeUncompressed != 0xffffffff && contentSize <= 0xffffffff
  assert: ehSizeUncompressed == contentSize
  at: ehSizeUncompressed
  message: ehSizeUncompressed is {ehSizeUncompressed}, but the content has {plural(contentSize, "octet")}
  hint: Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.
  advice: *other-tool
  fixable: true

- id: entry-header-not-zero
  clause: "4.2.1"
  level: defined
  title: The ZIP tool wrote sizes or checksums where the standard wants zeros
  habit: true
  summary: With flag bit 3, the CRC and both sizes in the header are zero.
  subject: entryHeader
  when: bit(ehFlags, 3)
  assert: ehCRC32 == 0 && ehSizeCompressed == 0 && ehSizeUncompressed == 0
  at: "ehCRC32 != 0 ? ehCRC32 : (ehSizeCompressed != 0 ? ehSizeCompressed : ehSizeUncompressed)"
  expected: 00000000, 0, 0
  actual: "{ehCRC32}, {ehSizeCompressed}, {ehSizeUncompressed}"
  message: >-
    flag bit 3 is set, but ehCRC32, ehSizeCompressed and ehSizeUncompressed are {ehCRC32}, {ehSizeCompressed} and
    {ehSizeUncompressed} instead of zero
  hint: With zip, write to a file, not a pipe, and use no password. macOS and bsdtar always do this.
  advice: >-
    Have the archive mended, if it can be. Or make it again with no password, and with a ZIP program other than the
    one built into macOS.
  fixable: true

- id: entry-header-zip64
  clause: "4.2.1"
  level: defined
  title: The archive uses ZIP64, which the standard does not allow
  summary: The sizes in an entry header are not ZIP64 placeholders.
  subject: entryHeader
  assert: (ehSizeCompressed != 0xffffffff && ehSizeUncompressed != 0xffffffff) || !hasTag(ehExtension, 1)
  at: "ehSizeCompressed == 0xffffffff ? ehSizeCompressed : ehSizeUncompressed"
  message: a size in the header is the ZIP64 placeholder 0xffffffff, and ZIP64 is later than the standard
  hint: Keep the archive and each file below 4 GiB, and turn ZIP64 off in the tool, as zip -fz- does.
  tip: true
  advice: >-
    Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4
    GiB.
  fixable: true

- id: entry-header-placeholder
  clause: "4.2.1"
  level: defined
  title: The ZIP tool wrote placeholders where sizes or positions belong
  summary: A size of all ones in an entry header is the true size.
  subject: entryHeader
  assert: >-
    ((ehSizeCompressed != 0xffffffff || dataLength == 0xffffffff) && (ehSizeUncompressed != 0xffffffff || size == 0xffffffff)) ||
    hasTag(ehExtension, 1)
  at: "ehSizeCompressed == 0xffffffff ? ehSizeCompressed : ehSizeUncompressed"
  message: a size in the header is the placeholder 0xffffffff, and there is no ZIP64 extension with its value
  hint: Write the true sizes. A tool that strips extensions may have taken the ZIP64 one.
  advice: *other-tool
  fixable: true

- id: entry-header-split
  clause: "4.2.1"
  level: should
  title: A record is cut in two between the parts of a split archive
  summary: An entry header lies within one segment.
  subject: entryHeader
  when: segmentCount > 1
  assert: headerEndSegment == headerSegment
  message: the header starts in segment {headerSegment} and ends in segment {headerEndSegment}
  hint: Start a new segment before a header that does not fit.
  advice: Make the archive again as one file, with splitting turned off in the ZIP program.
  fixable: true
