name: small-receiver
description: A suggested policy for receivers with little memory. It is not part of the standard.

rules:
  - id: stored-or-deflated
    severity: error
    title: Files are compressed by a method that small receivers do not read
    summary: Every entry is stored or deflated.
    subject: entryHeader
    assert: ehMethod in [0, 8]
    at: ehMethod
    message: method {methodName(ehMethod)} is neither store nor deflate
    hint: Compress it again with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.
    advice: Make the archive again, and choose Deflate as the compression method.

  - id: entry-size-cap
    severity: error
    title: Files are too large for a small receiver
    summary: No entry's content is over 4 MiB.
    subject: entry
    assert: size <= 4 * 1024 * 1024
    message: the content has {size} octets, and 4 MiB is the most
    hint: Make the file smaller, or divide it.
    advice: Make {pathname} smaller, or divide it into files of at most 4 MiB, and make the archive again.

  - id: total-size-cap
    severity: error
    title: The files together are too large for a small receiver
    summary: The content of all entries is at most 16 MiB.
    subject: archive
    assert: totalSize <= 16 * 1024 * 1024
    message: the entries have {totalSize} octets of content, and 16 MiB is the most
    hint: Make files smaller, or leave some out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.
    flag: --exclude GLOB
    advice: Remove files or make them smaller, until they come to at most 16 MiB unpacked, and make the archive again.

  - id: entry-count-cap
    severity: error
    title: The archive holds too many files for a small receiver
    summary: The archive has at most 1,000 entries.
    subject: archive
    assert: entryCount <= 1000
    message: the archive has {entryCount} entries, and 1000 is the most
    hint: Combine small files, or leave some out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.
    flag: --exclude GLOB
    advice: >-
      Remove or combine files until there are at most 1,000, counting any entries for folders, and make the archive
      again.

  - id: single-segment
    severity: error
    title: The archive is split into several files
    summary: The archive is one file.
    subject: archive
    assert: segmentCount == 1
    message: the archive has {segmentCount} segments
    hint: Join them with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.
    advice: Make the archive again as one file, with splitting turned off in the ZIP program.

severity:
  entry-encrypted: error
  entry-trailer-stored: error
  deflate-incomplete-code: error
  deflate-distance-codes: error

remedies:
  methods: [store, deflate]
