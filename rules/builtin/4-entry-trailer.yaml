# Sections 4.2.2 and 4.2.3, and Table 2.
- id: entry-data-gap
  clause: "4.2.2"
  level: shall
  provisions: [8]
  title: The file holds data that is no part of the archive
  summary: Entry data follows the header at once.
  subject: entryData
  assert: gapBeforeData == 0
  at: gapBeforeData
  message: the data starts {plural(gapBeforeData, "octet")} after the end of the header ({describe(gapBeforeDataKind)})
  hint: Remove the padding, or count it in ehExtensionLength as a whole extension.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: entry-data-short
  clause: "4.2.2"
  level: defined
  title: Part of the archive is missing
  losesEntries: true
  summary: All of an entry's data is in the file.
  subject: entryData
  assert: dataMissing == 0
  at: dataMissing
  message: the data is {plural(dataMissing, "octet")} shorter than its declared compressed size, so octets were lost or the size is wrong
  hint: Copy or build the archive again.
  advice: >-
    Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.

- id: entry-data-uncounted
  clause: "4.2.2"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: No stray octets follow an entry whose CRC and compressed size are zero, since they may be its data.
  subject: entryData
  when: dataStatus != "verified" && allEqual(declaredCRC32s, 0) && dataLength == 0
  assert: gapAfterEntry == 0
  at: gapAfterEntry
  message: >-
    the entry's CRC and compressed size are zero, but {plural(gapAfterEntry, "octet")} of no structure come next,
    so they may be its data and the fields never filled in
  hint: Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.
  advice: *other-tool

- id: entry-trailer-missing
  clause: "4.2.3"
  level: defined
  title: The record that follows a file's data is missing or malformed
  summary: An entry with flag bit 3 has a trailer.
  subject: entry
  when: bit(ehFlags, 3)
  assert: hasTrailer
  at: hasTrailer
  message: flag bit 3 is set, but no entry trailer follows the data
  hint: Write the trailer, or clear bit 3 and put the CRC and sizes in the header.
  advice: *other-tool
  fixable: true

- id: entry-trailer-damaged
  clause: "4.2.3"
  level: defined
  title: Some of the archive's own records are damaged
  summary: An entry trailer has fields that make sense.
  subject: entry
  assert: damagedTrailer == 0
  at: damagedTrailer
  message: >-
    the entry trailer is damaged: the {plural(damagedTrailer, "octet")} in its place do not give the entry's CRC and sizes,
    so some were overwritten, lost or added
  hint: Copy or build the archive again.
  advice: Copy the archive again from its source. If the fault stays, make the archive again from the original files.
  fixable: true

- id: entry-trailer-flag
  clause: "4.2.3"
  level: shall
  provisions: [9]
  title: The record that follows a file's data is missing or malformed
  summary: An entry with a trailer has flag bit 3 set.
  subject: entryTrailer
  assert: bit(ehFlags, 3)
  at: ehFlags
  message: an entry trailer follows the data, but bit 3 of ehFlags ({ehFlags}) is clear
  hint: Set flag bit 3, or leave the trailer out and put the CRC and sizes in the header.
  advice: *other-tool
  fixable: true

- id: entry-trailer-gap
  clause: "4.2.3"
  level: shall
  provisions: [11]
  title: The file holds data that is no part of the archive
  summary: An entry trailer follows the data at once.
  subject: entryTrailer
  assert: gapBeforeTrailer == 0
  at: gapBeforeTrailer
  message: the entry trailer starts {plural(gapBeforeTrailer, "octet")} after the end of the data ({describe(gapBeforeTrailerKind)})
  hint: Write the trailer straight after the last octet of the data.
  advice: *other-tool
  fixable: true

- id: entry-trailer-unmarked
  clause: "4.2.3"
  level: shall
  provisions: [12]
  title: The record that follows a file's data is missing or malformed
  summary: An entry trailer has a marker.
  subject: entryTrailer
  assert: trailerLength in [16, 24]
  at: trailerLength
  message: "the entry trailer is unmarked: it has no etMarker, which APPNOTE allows and the standard does not"
  hint: Start the trailer with the octets 50 4b 07 08, or write to a file so that no trailer is needed.
  advice: *other-tool
  fixable: true

- id: entry-trailer-marker
  clause: "4.2.3"
  level: shall
  provisions: [12]
  title: The record that follows a file's data is missing or malformed
  summary: An entry trailer's marker is 0x08074b50.
  subject: entryTrailer
  when: trailerLength in [16, 24]
  assert: etMarker == 0x08074b50
  at: etMarker
  message: etMarker is {etMarker} instead of 0x08074b50
  hint: Start the trailer with the octets 50 4b 07 08.
  advice: >-
    Copy the archive again from its source. If the fault stays, make the archive again from the original files, with
    another ZIP program.
  fixable: true

- id: entry-trailer-zip64
  clause: "4.2.3"
  level: defined
  title: The archive uses ZIP64, which the standard does not allow
  summary: The sizes in an entry trailer have 32 bits.
  subject: entryTrailer
  assert: trailerLength in [12, 16]
  at: trailerLength
  message: the entry trailer has the 64-bit sizes of ZIP64, which is later than the standard
  hint: Write the archive to a file, not a pipe, or turn ZIP64 off in the tool, as zip -fz- does.
  tip: true
  advice: >-
    Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4
    GiB.
  fixable: true

- id: entry-trailer-doubled
  clause: "4.2.3"
  level: defined
  title: The record that follows a file's data is missing or malformed
  summary: An entry has at most one trailer.
  subject: entry
  assert: gapAfterEntryKind != "entry-trailer"
  at: gapAfterEntry
  message: >-
    {hasTrailer ? "a second entry trailer follows the first" : "part of an entry trailer follows the data"}
    ({plural(gapAfterEntry, "octet")})
  hint: Write one trailer. A tool that copies entries from another archive may be copying theirs too.
  advice: *other-tool
  fixable: true

- id: entry-trailer-crc
  clause: "4.2.3"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: etCRC32 is the CRC of the content.
  subject: entryTrailer
  assert: etCRC32 == contentCRC32
  at: etCRC32
  message: etCRC32 is {etCRC32}, but the CRC of the content is {contentCRC32}
  hint: Write the CRC of the uncompressed content.
  advice: *other-tool
  fixable: true

- id: entry-trailer-compressed-size
  clause: "4.2.3"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: etSizeCompressed is the length of the data.
  subject: entryTrailer
  when: dataLength <= 0xffffffff
  assert: etSizeCompressed == dataLength
  at: etSizeCompressed
  message: etSizeCompressed is {etSizeCompressed}, but the data has {plural(dataLength, "octet")}
  hint: Write the number of octets between the header and the trailer.
  advice: *other-tool
  fixable: true

- id: entry-trailer-uncompressed-size
  clause: "4.2.3"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: etSizeUncompressed is the length of the content.
  subject: entryTrailer
  when: contentSize <= 0xffffffff
  assert: etSizeUncompressed == contentSize
  at: etSizeUncompressed
  message: etSizeUncompressed is {etSizeUncompressed}, but the content has {plural(contentSize, "octet")}
  hint: Write the length of the uncompressed content.
  advice: *other-tool
  fixable: true

- id: entry-trailer-stored
  clause: "4.2.3"
  level: advice
  severity: info
  title: Uncompressed files give their size only after their data
  summary: A stored entry has its sizes in its header.
  subject: entryTrailer
  when: bit(ehFlags, 3)
  assert: ehMethod != 0
  at: ehMethod
  message: the entry is stored and has a trailer, so a receiver that reads forward cannot find the end of its data
  hint: Write the archive to a file, not a pipe, or deflate the entry.
  advice: If your receivers need the sizes in advance, make the archive again with another ZIP program.
  fixable: true
