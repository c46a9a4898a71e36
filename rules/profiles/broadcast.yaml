name: broadcast
description: A suggested check before transmission. It is not part of the standard.

rules:
  - id: content-type-required
    severity: error
    summary: Every entry has a Content-Type header.
    subject: entry
    when: not (ehPathname endsWith "/")
    assert: '"content-type" in mimeNames'
    at: ehPathname
    message: the entry has no Content-Type header, so a receiver has to guess its type
    hint: Pack with dasecheck pack --content-type.

  - id: pathname-portable
    severity: error
    summary: A pathname has only ASCII letters, digits, dots, hyphens, underscores, dollar signs and slashes.
    subject: entryHeader
    assert: ehPathname matches "^[A-Za-z0-9._$/-]*$"
    at: ehPathname
    message: pathname has a character that needs escaping in a URI, or that some file systems refuse
    hint: Rename the file with letters, digits, ".", "-", "_" and "$".

  - id: pathname-length
    severity: error
    summary: A pathname is at most 255 octets long.
    subject: entryHeader
    assert: octets(ehPathname) <= 255
    at: ehPathname
    message: pathname has {octets(ehPathname)} octets, and 255 is the most
    hint: Shorten the names, or use fewer folders.

  - id: desktop-litter
    severity: warning
    summary: The archive has none of the files that desktops leave in folders.
    subject: entryHeader
    assert: not (hasSegment(ehPathname, "__MACOSX") || hasSegment(ehPathname, ".DS_Store") || hasSegment(ehPathname, "Thumbs.db"))
    at: ehPathname
    message: the entry was left by a desktop, and takes air time for nothing
    hint: Leave it out (dasecheck pack --exclude).

severity:
  entry-encrypted: error
  method-other: error
  archive-no-entries: error
  symbolic-link: error
  pathname-backslash: error
  pathname-drive: error
  pathname-dot-segment: error
  pathname-duplicate: error
  pathname-case-clash: error
  pathname-folder-clash: error
