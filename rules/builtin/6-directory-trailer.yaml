# Sections 4.3.2 and 4.3.3, and Tables 4 and 5.
- id: signature-gap
  clause: "4.3.2"
  level: shall
  provisions: [19]
  title: The file holds data that is no part of the archive
  summary: A digital signature follows the last directory entry at once.
  subject: directoryDigitalSignature
  assert: gapBeforeSignature == 0
  at: gapBeforeSignature
  message: the digital signature starts {plural(gapBeforeSignature, "octet")} after the last directory entry ({describe(gapBeforeSignatureKind)})
  hint: Write the signature straight after the last directory entry.
  advice: &signer >-
    Ask whoever signed the archive to sign it with another program, or make the archive again without a signature.
  fixable: true

- id: signature-marker
  clause: "4.3.2"
  level: shall
  provisions: [20]
  title: The archive's own records are malformed
  summary: A digital signature starts with the marker 0x05054b50.
  subject: directoryDigitalSignature
  assert: ddsMarker == 0x05054b50
  at: ddsMarker
  message: ddsMarker is {ddsMarker} instead of 0x05054b50
  hint: Start the signature with the octets 50 4b 05 05.
  advice: *signer
  fixable: true

- id: signature-length
  clause: "4.3.2"
  level: defined
  title: The archive's own records are malformed
  summary: ddsSignatureLength is the length of the signature.
  subject: directoryDigitalSignature
  assert: ddsSignatureLength == octets(ddsSignature)
  at: ddsSignatureLength
  message: ddsSignatureLength is {ddsSignatureLength}, but the signature has {plural(octets(ddsSignature), "octet")}
  hint: Give the length of ddsSignature alone.
  advice: *signer
  fixable: true

- id: signature-unverified
  clause: "4.3.2"
  level: advice
  severity: info
  title: The archive has a digital signature that cannot be checked
  summary: The directory has no digital signature, for which the standard names no algorithm.
  subject: archive
  assert: "!hasSignature"
  at: ddsSignature
  message: the directory has a digital signature of {plural(octets(ddsSignature), "octet")}, which is not verified, as the standard names no algorithm
  hint: If the signature matters, verify it with the tool that made it. A receiver may ignore it.
  advice: If the signature matters to you, ask whoever signed the archive how to check it. Otherwise nothing is needed.

- id: archive-truncated
  clause: "4.3.3"
  level: shall
  provisions: [21]
  title: Part of the archive is missing
  losesEntries: true
  summary: The archive has a directory trailer.
  subject: archive
  assert: hasDirectoryTrailer
  at: hasDirectoryTrailer
  message: "the archive is truncated: it has no whole directory trailer, and ends {ending}"
  hint: Copy the file again and compare its size. If a program wrote it, see that it closes the archive.
  advice: >-
    Send the whole archive again, with all its parts if it was split, and let the transfer finish. If the original is
    cut short too, make the archive again.
  fixable: true

- id: directory-trailer-damaged
  clause: "4.3.3"
  level: shall
  provisions: [21]
  title: Some of the archive's own records are damaged
  summary: The directory trailer has fields that make sense.
  subject: archive
  assert: damagedDirectoryTrailer == 0
  at: damagedDirectoryTrailer
  message: >-
    the directory trailer is damaged: most of what its {plural(damagedDirectoryTrailer, "octet")} say of the directory is wrong,
    so some were overwritten, lost or added
  hint: Copy or build the archive again.
  advice: Copy the archive again from its source. If the fault stays, make the archive again from the original files.
  fixable: true

- id: directory-trailer-marker
  clause: "4.3.3"
  level: shall
  provisions: [21, 24]
  title: The archive's own records are malformed
  summary: The directory trailer starts with the marker 0x06054b50.
  subject: directoryTrailer
  assert: dtMarker == 0x06054b50
  at: dtMarker
  message: dtMarker is {dtMarker} instead of 0x06054b50
  hint: Start the directory trailer with the octets 50 4b 05 06.
  advice: &damaged-or-tool >-
    Copy the archive again from its source. If the fault stays, make the archive again from the original files, with
    another ZIP program.
  fixable: true

- id: directory-trailer-gap
  clause: "4.3.3"
  level: shall
  provisions: [23]
  title: The file holds data that is no part of the archive
  summary: The directory trailer follows the rest of the directory at once.
  subject: directoryTrailer
  assert: gapBeforeDirectoryTrailer == 0
  at: gapBeforeDirectoryTrailer
  message: a gap of {plural(gapBeforeDirectoryTrailer, "octet")} lies before the directory trailer ({describe(gapBeforeDirectoryTrailerKind)})
  hint: Write the trailer straight after the last directory entry, or after the signature.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: directory-trailer-zip64
  clause: "4.3.3"
  level: shall
  provisions: [23]
  title: The archive uses ZIP64, which the standard does not allow
  summary: No ZIP64 end records come before the directory trailer.
  subject: directoryTrailer
  assert: zip64Length == 0
  at: zip64Length
  message: ZIP64 end records of {zip64Length} octets come before the directory trailer, and ZIP64 is later than the standard
  hint: Keep the archive below 4 GiB and 65,536 entries, and turn ZIP64 off in the tool, as zip -fz- does.
  tip: true
  advice: >-
    Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it under 4 GiB and 65,536 files.
  fixable: true

- id: directory-trailer-placeholder
  clause: "4.3.3"
  level: defined
  title: The ZIP tool wrote placeholders where sizes or positions belong
  summary: A size or offset of all ones in the directory trailer is the true value.
  subject: directoryTrailer
  when: zip64Length == 0
  assert: (dtSize != 0xffffffff || directorySize == 0xffffffff) && (dtOffset != 0xffffffff || directoryOffset == 0xffffffff)
  at: "dtSize == 0xffffffff ? dtSize : dtOffset"
  message: the directory's size or offset is the placeholder 0xffffffff, and there is no ZIP64 end record with its value
  hint: Write the true values, and keep the archive below 4 GiB.
  advice: *other-tool
  fixable: true

- id: directory-trailer-segment
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtSegmentTrailer is the segment in which the directory trailer starts.
  subject: directoryTrailer
  when: concatenatedSegments == 0 && (dtSegmentTrailer != 0xffff || zip64Length == 0)
  assert: dtSegmentTrailer == directoryTrailerSegment
  at: dtSegmentTrailer
  message: dtSegmentTrailer is {dtSegmentTrailer}, but the trailer starts in segment {directoryTrailerSegment}
  hint: Number segments from 0; an archive in one file has only segment 0.
  advice: *other-tool
  fixable: true

- id: directory-start-segment
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtSegmentDirectory is the segment in which the directory starts.
  subject: directoryTrailer
  when: concatenatedSegments == 0 && (dtSegmentDirectory != 0xffff || zip64Length == 0)
  assert: dtSegmentDirectory == directorySegment
  at: dtSegmentDirectory
  message: dtSegmentDirectory is {dtSegmentDirectory}, but the directory starts in segment {directorySegment}
  hint: Number segments from 0; an archive in one file has only segment 0.
  advice: *other-tool
  fixable: true

- id: directory-count
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtEntries is the number of directory entries.
  subject: directoryTrailer
  when: directoryEntryCount <= 65535 && (dtEntries != 0xffff || zip64Length == 0)
  assert: dtEntries == directoryEntryCount
  at: dtEntries
  message: dtEntries is {dtEntries}, but the directory has {plural(directoryEntryCount, "entry")}
  hint: Write the number of directory entries. If it is right, entries have been lost.
  advice: *damaged-or-tool
  fixable: true

- id: directory-count-wrapped
  clause: "4.3.3"
  level: defined
  title: The archive holds too many files
  summary: The number of entries fits in dtEntries.
  subject: directoryTrailer
  assert: directoryEntryCount <= 65535
  at: dtEntries
  message: >-
    the directory has {directoryEntryCount} entries, but dtEntries holds at most 65535, and
    {dtEntries == directoryEntryCount % 65536 ? "has wrapped to" : "is"} {dtEntries}
  hint: Share the files out among several archives.
  advice: Share the files out among several archives, with at most 65,535 in each.

- id: directory-count-last
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtEntriesLast is the number of directory entries in the last segment.
  subject: directoryTrailer
  # The same wrong count in both fields is one fault.
  when: >-
    concatenatedSegments == 0 &&
    directoryEntriesLast <= 65535 && (dtEntriesLast != 0xffff || zip64Length == 0) &&
    (dtEntriesLast != dtEntries || dtEntries == directoryEntryCount)
  assert: dtEntriesLast == directoryEntriesLast
  at: dtEntriesLast
  message: dtEntriesLast is {dtEntriesLast}, but the last segment has {plural(directoryEntriesLast, "directory entry")}
  hint: In an archive of one file, write the same number as in dtEntries.
  advice: *other-tool
  fixable: true

- id: directory-size
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtSize is the length of the directory entries and the signature.
  subject: directoryTrailer
  # Where directory entries are lost, directory-count says so for this rule and the next.
  when: >-
    directoryGaps == 0 && dtSize != 0xffffffff &&
    (dtEntries <= directoryEntryCount || dtSize <= directorySize)
  assert: dtSize == directorySize
  at: dtSize
  message: dtSize is {dtSize}, but the directory has {plural(directorySize, "octet")} before its trailer
  hint: Count the directory entries and the signature, and not the trailer.
  advice: *other-tool
  fixable: true

- id: directory-offset
  clause: "4.3.3"
  level: defined
  title: The archive's table of contents does not match what it holds
  summary: dtOffset is the offset of the directory.
  subject: directoryTrailer
  when: >-
    concatenatedSegments == 0 &&
    (directoryDrift == 0 || (dtOffset + directoryDrift - directoryOffset) % 0x100000000 != 0) && dtOffset != 0xffffffff &&
    (dtEntries <= directoryEntryCount || dtSize <= directorySize)
  assert: dtOffset == directoryOffset
  at: dtOffset
  message: >-
    dtOffset is {dtOffset}, but the directory starts at {directoryOffset}{directoryOffset > 0xffffffff ?
    ": the offset has wrapped past 4 GiB, which is more than the format holds" : ""}
  hint: Count from the start of the segment to the first directory entry.
  advice: *other-tool
  fixable: true

- id: directory-comment-length
  clause: "4.3.3"
  level: defined
  provisions: [21]
  title: The archive's own records are malformed
  summary: dtCommentLength is the length of the archive's comment.
  subject: directoryTrailer
  assert: dtCommentLength == octets(dtComment)
  at: dtCommentLength
  message: >-
    dtCommentLength is {dtCommentLength}, but {gapAtEndKind == "archive" ? "another archive starts" : "the file ends"}
    after {plural(octets(dtComment), "octet")} of comment: it is truncated, or the length is wrong
  hint: Copy the file again, or write the length of the comment in octets.
  advice: *damaged-or-tool
  fixable: true

- id: directory-comment-terminated
  clause: "4.3.3"
  level: defined
  title: Comments end in a NUL character, which the standard does not allow
  summary: The archive's comment does not end in NUL.
  subject: directoryTrailer
  when: dtCommentLength == octets(dtComment)
  assert: '!(dtComment endsWith "\x00")'
  at: dtComment
  message: >-
    dtComment is NUL-terminated, but the standard defines it as a non-terminated string{dtComment contains "PK\x05\x06" ?
    "; it holds another directory trailer, so two archives may have been joined" : ""}
  hint: Leave the terminator out of the comment and of dtCommentLength.
  advice: Make the archive again without comments, or with another ZIP program.
  fixable: true

- id: directory-trailer-split
  clause: "4.3.3"
  level: should
  title: A record is cut in two between the parts of a split archive
  summary: The directory trailer lies within one segment.
  subject: directoryTrailer
  when: segmentCount > 1
  assert: directoryTrailerEndSegment == directoryTrailerSegment
  message: the directory trailer starts in segment {directoryTrailerSegment} and ends in segment {directoryTrailerEndSegment}
  hint: Start a new segment before a trailer that does not fit.
  advice: Make the archive again as one file, with splitting turned off in the ZIP program.
  fixable: true
