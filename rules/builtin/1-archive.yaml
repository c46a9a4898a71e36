# Section 4.1: an archive is entries, then a directory, and nothing else.
- id: file-empty
  clause: "4.1"
  level: defined
  title: The file is empty
  summary: The file has content.
  subject: archive
  conclusive: true
  assert: archiveSize > 0
  message: the file is empty
  hint: Copy or build the archive again; the transfer or the tool that wrote it failed.
  advice: Send the archive again. If the original is empty too, make the archive again.

- id: file-not-zip
  clause: "4.1"
  level: defined
  title: The file is not a ZIP archive
  summary: The file is a ZIP archive.
  subject: archive
  conclusive: true
  assert: fileKind == "zip"
  at: fileKind
  message: the file is not a ZIP archive but {describe(fileKind)}
  hint: Check where the file came from. If it is another kind of archive, unpack it and make a ZIP archive of its files.
  advice: >-
    Check that the right file was sent. If it was, make a ZIP archive of the application's files: changing a file's
    ending does not make it one.

- id: file-line-ends
  clause: "4.1"
  level: defined
  title: The file was altered by a program that took it for text
  summary: The file has not been through a conversion of line ends.
  subject: archive
  conclusive: true
  assert: lineEnds == ""
  expected: no conversion
  message: line ends were converted from {lineEnds}, as in a text-mode transfer, which damages data and offsets
  hint: Transfer the original again in binary mode (FTP "binary"; in Git, "*.zip binary" in .gitattributes).
  advice: Send the original archive again, with the transfer program set to binary, not text.

- id: file-recoded
  clause: "4.1"
  level: defined
  title: The file was altered by a program that took it for text
  summary: The file has not been through a conversion of character encoding.
  subject: archive
  conclusive: true
  assert: "!recoded"
  message: the archive was read as text and saved as UTF-8, which changes every octet above 0x7f
  hint: Get the original again, and see that no program on the way handles it as a string.
  advice: Send the original archive again as it is, without opening or saving it as text on the way.

- id: file-framed
  clause: "4.1"
  level: defined
  title: The file was altered by the program that took the upload
  summary: The file has none of the framing of the transfer that brought it.
  subject: archive
  conclusive: true
  assert: framing == ""
  at: framing
  expected: no framing
  message: the archive was saved with {describe(framing)}, in {plural(frameCount, "place")}
  hint: Get the original again, and have the receiving program decode the request or response before it saves the file.
  advice: Send the original archive again by another route, since the program that took the upload has changed it.
  fixable: true

- id: file-layout
  clause: "4.1"
  level: defined
  title: Some of the archive's own records are damaged
  summary: A file that is too disordered to be searched to its end is at least laid out as an archive.
  subject: archive
  assert: '!recoveryStopped || departure == ""'
  expected: entries, then a directory
  message: "the file is not laid out as an archive: {departure}"
  hint: Copy or build the archive again.
  advice: Make a new archive from the original files.

- id: directory-second
  clause: "4.1"
  level: defined
  title: Several archives are joined in one file
  summary: The archive has one directory.
  subject: archive
  conclusive: true
  assert: secondDirectory == 0
  at: secondDirectory
  message: the file has two directories and one directory trailer, so receivers differ on which files it holds
  hint: Build the archive afresh from its files. A tool has added to it in place, or two archives were run together.
  advice: Make a new archive from the original files, instead of changing or adding to an old one.

- id: file-start-lost
  clause: "4.1"
  level: defined
  title: Part of the archive is missing
  losesEntries: true
  summary: The start of the file is there.
  subject: archive
  assert: lostAtStart == 0
  at: lostAtStart
  message: >-
    the start of the file is lost: by its directory it lacks {plural(lostAtStart, "octet")} at the beginning,
    and with them the first entry
  hint: Copy the file again from its first octet, and compare its size with the original's.
  advice: Send the whole archive again, and check that the copy has the size of the original.

- id: segments-concatenated
  clause: "4.1"
  level: defined
  title: The parts of a split archive were run together into one file
  summary: The segments of an archive are separate files.
  subject: archive
  assert: concatenatedSegments == 0
  message: >-
    the file is {concatenatedSegments} segments that were concatenated, and its offsets still count from the start of each
  hint: Keep the segments as separate files, or join them with a tool that rewrites the offsets, as zip -s 0 does.
  tip: true
  advice: Make the archive again as one file, with splitting turned off in the ZIP program.
  fixable: true

- id: spanning-marker
  clause: "4.1"
  level: defined
  title: The archive starts with the mark of a split archive
  habit: true
  summary: No spanning marker comes before the first entry.
  subject: archive
  assert: gapAtStartKind != "spanning-marker"
  at: gapAtStart
  message: the 4 octets before the first entry are a spanning marker, which the standard does not have
  hint: Write the archive as one file, without the tool's option to split or span it.
  advice: Make the archive again as one file, with splitting turned off in the ZIP program.
  fixable: true

- id: leading-octets
  clause: "4.1"
  level: defined
  title: The file holds data that is no part of the archive
  summary: The archive starts with its first entry.
  subject: archive
  when: gapAtStartKind != "spanning-marker" && lostAtStart == 0
  assert: gapAtStart == 0
  at: gapAtStart
  message: the file has {plural(gapAtStart, "octet")} before the first entry ({describe(gapAtStartKind)})
  hint: Write a plain archive, with nothing in front of it such as a self-extractor, which zip -J takes off.
  tip: true
  advice: >-
    Make the archive again as a plain ZIP file, not a self-extracting one. If it was plain already, use another ZIP
    program.
  fixable: true

- id: entry-gap
  clause: "4.1"
  level: defined
  title: The file holds data that is no part of the archive
  summary: Each entry is followed at once by the next entry or the directory.
  subject: entry
  when: gapAfterEntryKind != "entry-trailer"
  assert: gapAfterEntry == 0
  at: gapAfterEntry
  message: a gap of {plural(gapAfterEntry, "octet")} after the entry belongs to no structure ({describe(gapAfterEntryKind)})
  hint: Write the archive afresh, without alignment, signing blocks or updates in place.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: entry-overlap
  clause: "4.1"
  level: defined
  title: Files in the archive share the same data
  summary: Entries do not share octets.
  subject: entry
  assert: overlap == 0
  at: overlap
  message: the entry overlaps an earlier entry by {plural(overlap, "octet")}
  hint: Build the archive again from its files. Overlapping entries are a mark of decompression bombs.
  advice: Do not unpack this archive. Make a new one from the original files, with another ZIP program.

- id: entry-after-directory
  clause: "4.1"
  level: defined
  title: Files lie after the archive's table of contents
  summary: Every entry comes before the directory.
  subject: entry
  assert: pastDirectory == 0
  at: pastDirectory
  message: the entry has {plural(pastDirectory, "octet")} after the start of the directory
  hint: Write all the entries first, and the directory last.
  advice: *other-tool
  fixable: true

- id: trailing-octets
  clause: "4.1"
  level: defined
  title: The file holds data that is no part of the archive
  summary: The archive ends with its directory trailer.
  subject: directoryTrailer
  when: gapAtEndKind != "archive" && gapAtEndKind != "overwritten"
  assert: gapAtEnd == 0
  at: gapAtEnd
  message: >-
    the file has {plural(gapAtEnd, "octet")} after the directory trailer ({describe(gapAtEndKind)}){dtCommentLength > 0 ||
    gapAtEndKind == "text" ? ", or else dtCommentLength (" + string(dtCommentLength) + ") is too small" : ""}
  hint: Cut the file at this offset, and find what appends to it, such as block padding or a download script.
  advice: >-
    Send the original archive again, since something was added to its end. If the fault stays, make it again with
    another ZIP program.
  fixable: true

- id: archives-joined
  clause: "4.1"
  level: defined
  title: Several archives are joined in one file
  summary: The file holds one archive.
  subject: directoryTrailer
  assert: gapAtEndKind != "archive"
  at: gapAtEnd
  message: a second archive, of {plural(gapAtEnd, "octet")}, is joined on after the directory trailer
  hint: Split the file at this offset, or pack the files of both archives into one.
  advice: Send each of the joined archives by itself, or make one new archive of all their files.

- id: archive-overwritten
  clause: "4.1"
  level: defined
  title: The archive was written over an older one, whose end is still there
  summary: Nothing of an earlier archive follows the directory trailer.
  subject: directoryTrailer
  assert: gapAtEndKind != "overwritten"
  at: gapAtEnd
  message: >-
    the archive was written over a longer archive, whose last {plural(gapAtEnd, "octet")} still follow it,
    and most tools will read the old directory
  hint: Delete or truncate the old file before writing the new one, and build the archive again.
  advice: Make the archive again under a new name, and send it without writing over an older copy.

- id: directory-trailer-ambiguous
  clause: "4.1"
  level: advice
  title: The file can be read as two different archives
  summary: The file reads as an archive in only one way.
  subject: archive
  assert: rivalTrailer < 0
  at: rivalTrailer
  message: >-
    the whole file also reads as an archive under a second directory trailer, at offset {rivalTrailer},
    so receivers may deliver different files; only one reading was checked
  hint: Build the archive again without its comment, and find out what made it.
  advice: Make a new archive from the original files, with no comment, and find out where this one came from.

- id: archive-no-entries
  clause: "4.1"
  level: advice
  title: The archive holds no files
  summary: The archive has an entry.
  subject: archive
  assert: entryCount > 0 || directoryEntryCount > 0
  message: the archive has no entries
  hint: Check the list of files that was given to the tool.
  advice: Select the application's files, and make the archive again.
