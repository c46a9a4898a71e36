# Section 4.1: an archive is entries, then a directory, and nothing else.
- id: file-empty
  clause: "4.1"
  level: defined
  summary: The file has content.
  subject: archive
  conclusive: true
  assert: archiveSize > 0
  message: the file is empty
  hint: Copy or build the archive again; the transfer or the tool that wrote it failed.

- id: file-not-zip
  clause: "4.1"
  level: defined
  summary: The file is a ZIP archive.
  subject: archive
  conclusive: true
  assert: fileKind == "zip"
  at: fileKind
  message: the file is not a ZIP archive but {describe(fileKind)}
  hint: Check where the file came from. If it is another kind of archive, unpack it and use dasecheck pack.

- id: file-line-ends
  clause: "4.1"
  level: defined
  summary: The file has not been through a conversion of line ends.
  subject: archive
  conclusive: true
  assert: lineEnds == ""
  expected: no conversion
  message: line ends were converted from {lineEnds}, as in a text-mode transfer, which damages data and offsets
  hint: Transfer the original again in binary mode (FTP "binary"; in Git, "*.zip binary" in .gitattributes).

- id: file-recoded
  clause: "4.1"
  level: defined
  summary: The file has not been through a conversion of character encoding.
  subject: archive
  conclusive: true
  assert: "!recoded"
  message: the archive was read as text and saved as UTF-8, which changes every octet above 0x7f
  hint: Get the original again, and see that no program on the way handles it as a string.

- id: spanning-marker
  clause: "4.1"
  level: defined
  summary: No spanning marker comes before the first entry.
  subject: archive
  assert: gapAtStartKind != "spanning-marker"
  at: gapAtStart
  message: the 4 octets before the first entry are a spanning marker, which the standard does not have
  hint: Write the archive as one file, without the tool's option to split or span it.
  fixable: true

- id: leading-octets
  clause: "4.1"
  level: defined
  summary: The archive starts with its first entry.
  subject: archive
  when: gapAtStartKind != "spanning-marker"
  assert: gapAtStart == 0
  at: gapAtStart
  message: the file has {plural(gapAtStart, "octet")} before the first entry ({describe(gapAtStartKind)})
  hint: Remove what was put in front of the archive, such as a self-extractor (zip -J).
  fixable: true

- id: entry-gap
  clause: "4.1"
  level: defined
  summary: Each entry is followed at once by the next entry or the directory.
  subject: entry
  when: gapAfterEntryKind != "entry-trailer"
  assert: gapAfterEntry == 0
  at: gapAfterEntry
  message: a gap of {plural(gapAfterEntry, "octet")} after the entry belongs to no structure ({describe(gapAfterEntryKind)})
  hint: Write the archive afresh, without alignment, signing blocks or updates in place.
  fixable: true

- id: entry-overlap
  clause: "4.1"
  level: defined
  summary: Entries do not share octets.
  subject: entry
  assert: overlap == 0
  at: overlap
  message: the entry overlaps an earlier entry by {plural(overlap, "octet")}
  hint: Build the archive again from its files. Overlapping entries are a mark of decompression bombs.

- id: entry-after-directory
  clause: "4.1"
  level: defined
  summary: Every entry comes before the directory.
  subject: entry
  assert: pastDirectory == 0
  at: pastDirectory
  message: the entry has {plural(pastDirectory, "octet")} after the start of the directory
  hint: Write all the entries first, and the directory last.
  fixable: true

- id: trailing-octets
  clause: "4.1"
  level: defined
  summary: The archive ends with its directory trailer.
  subject: directoryTrailer
  when: gapAtEndKind != "archive"
  assert: gapAtEnd == 0
  at: gapAtEnd
  message: >-
    the file has {plural(gapAtEnd, "octet")} after the directory trailer ({describe(gapAtEndKind)}){dtCommentLength > 0 ||
    gapAtEndKind == "text" ? ", or else dtCommentLength (" + string(dtCommentLength) + ") is too small" : ""}
  hint: Cut the file at this offset, and find what appends to it, such as block padding or a download script.
  fixable: true

- id: archives-joined
  clause: "4.1"
  level: defined
  summary: The file holds one archive.
  subject: directoryTrailer
  assert: gapAtEndKind != "archive"
  at: gapAtEnd
  message: a second archive, of {plural(gapAtEnd, "octet")}, is joined on after the directory trailer
  hint: Split the file at this offset, or pack the files of both archives into one.

- id: archive-no-entries
  clause: "4.1"
  level: advice
  summary: The archive has an entry.
  subject: archive
  assert: entryCount > 0 || directoryEntryCount > 0
  message: the archive has no entries
  hint: Check the list of files that was given to the tool.
