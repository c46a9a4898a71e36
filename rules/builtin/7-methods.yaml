# Section 4.4, Annex A and Annex C.
- id: method-not-supported
  clause: "4.4"
  level: shall
  provisions: [25]
  title: Files are compressed by a method that receivers need not read
  summary: No entry uses method 7, 9 or 10, which every receiver ignores.
  subject: entryHeader
  assert: "!(ehMethod in [7, 9, 10])"
  at: ehMethod
  expected: 0 to 6, or 8
  actual: "{ehMethod}"
  message: the standard does not support method {methodName(ehMethod)}, and a receiver shall ignore the entry
  hint: Choose Deflate as the compression method, as 7z -mm=Deflate does.
  tip: true
  advice: &deflate Make the archive again, and choose Deflate as the compression method.
  fixable: true

- id: method-mislabelled
  clause: "4.4"
  level: defined
  title: Files are labelled with the wrong compression method
  summary: The method that an entry names is the one that its data is in.
  subject: entryData
  assert: dataMethod == ehMethod || (listed && dataMethod == deMethod)
  at: ehMethod
  expected: "{dataMethod}"
  actual: "{ehMethod}"
  message: >-
    the method is given as {methodName(ehMethod)}, but the data is intact and is {dataMethod == 0 ? "stored" : "deflated"}
  hint: Write the method that was really used, in the header and the directory entry.
  advice: &other-tool Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: store-size
  clause: "4.4.1"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: The two sizes of a stored entry are equal, even where its content cannot be verified.
  subject: entryData
  when: dataMethod == 0 && dataStatus != "verified" && dataLength <= 0xffffffff && !bit(dataFlags, 0) && distinct(declaredSizes) > 0
  assert: dataLength in declaredSizes
  at: dataLength
  expected: "{dataLength}"
  actual: "{declaredSizes[0]}"
  message: the entry is stored, but its uncompressed size is {declaredSizes[0]} and its data has {plural(dataLength, "octet")}
  hint: Give a stored entry the same number for both of its sizes.
  advice: &damaged-or-tool >-
    Copy the archive again from its source. If the fault stays, make the archive again from the original files, with
    another ZIP program.

- id: data-size
  clause: "4.4"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Compressed data whose CRC agrees only because both are zero decodes to its uncompressed size.
  subject: entryData
  when: dataMethod != 0 && dataStatus == "mismatch"
  assert: size in declaredSizes || !allEqual(declaredCRC32s, computedCRC32)
  at: dataLength
  expected: "{declaredSizes[0]}"
  actual: "{size}"
  message: >-
    the data decodes to {plural(size, "octet")}, but {declaredSizes[0]} are declared, and a CRC of zero proves nothing
  hint: Copy or build the archive again; the data is lost, or the CRC was never filled in.
  advice: *damaged-or-tool

- id: method-data
  clause: "4.4"
  level: defined
  title: The content of some files is damaged, or does not match its record
  summary: Data under method 9 or 10 decodes by that method.
  subject: entryData
  when: dataMethod in [9, 10]
  assert: dataFault == ""
  at: dataFault
  expected: no fault
  message: "the data does not decode by method {methodName(dataMethod)}: {dataFaultText}"
  hint: Build the archive again from the original files, with deflate.
  advice: Make the archive again from the original files, and choose Deflate as the compression method.

- id: shrink-data
  clause: "4.4.2"
  level: defined
  title: The content of some files is damaged, or does not match its record
  summary: Shrunk data decodes to its uncompressed size.
  subject: entryData
  when: dataMethod == 1 && !(dataFault in ["code-too-wide", "bad-control", "unassigned-code", "goes-on"])
  assert: dataFault == ""
  at: dataFault
  expected: no fault
  message: "the shrunk data does not decode: {dataFaultText}"
  hint: Copy or build the archive again; the data is damaged, or its size is wrong.
  advice: &damaged-file >-
    Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.

- id: shrink-code-width
  clause: "4.4.2"
  level: defined
  provisions: [32]
  title: The content of some files is damaged, or does not match its record
  summary: In shrunk data, code 256 is followed by 1 or 2, and codes grow to 13 bits at most.
  subject: entryData
  when: dataMethod == 1
  assert: '!(dataFault in ["code-too-wide", "bad-control"])'
  at: dataFault
  message: "the shrunk data does not decode: {dataFaultText}"
  hint: Copy the archive again. In an encoder, write 256, 1 before each wider code, and at most four times.
  advice: *damaged-or-tool

- id: shrink-code-unassigned
  clause: "4.4.2"
  level: defined
  provisions: [35]
  title: The content of some files is damaged, or does not match its record
  summary: Shrunk data uses no code that is unassigned, or that a partial clear has freed.
  subject: entryData
  when: dataMethod == 1
  assert: dataFault != "unassigned-code"
  at: dataFault
  message: "the shrunk data does not decode: {dataFaultText}"
  hint: Copy the archive again. In an encoder, free every leaf at 256, 2, and reuse the lowest free code first.
  advice: *damaged-or-tool

- id: reduce-data
  clause: "4.4.3"
  level: defined
  title: The content of some files is damaged, or does not match its record
  summary: Reduced data decodes to its uncompressed size.
  subject: entryData
  when: dataMethod in 2..5 && dataFault != "goes-on"
  assert: dataFault == ""
  at: dataFault
  expected: no fault
  message: "the reduced data does not decode: {dataFaultText}"
  hint: Copy or build the archive again; the data is damaged, or its size is wrong.
  advice: *damaged-file

- id: reduce-follower-index
  clause: "4.4.3"
  level: defined
  title: The compressed data takes a form that some receivers may refuse
  summary: An index into a follower set of one member takes one bit.
  subject: entryData
  when: dataMethod in 2..5
  assert: loneFollowerBits == 1
  at: loneFollowerBits
  message: >-
    the data is intact, but decodes only if an index into a follower set of one takes zero bits, as the standard's text
    implies; PKZIP and the decoders that follow it read one bit
  hint: Compress the entry again. In an encoder, write no follower set of one member.
  advice: Make the archive again, and choose Deflate as the compression method.
  fixable: true

- id: reduce-follower-lone
  clause: "4.4.3"
  level: advice
  severity: info
  title: The compressed data takes a form that some receivers may refuse
  summary: Reduced data has no follower set of one member, on which the standard's text and PKZIP differ.
  subject: entryData
  when: dataMethod in 2..5 && loneFollowerBits == 1
  assert: "!hasLoneFollower"
  message: >-
    the data has a follower set of one member, whose index PKZIP writes with one bit and the standard's text with none,
    so a receiver may misread it
  hint: Compress the entry with deflate.
  advice: Make the archive again, and choose Deflate as the compression method.

- id: implode-data
  clause: "4.4.4"
  level: defined
  title: The content of some files is damaged, or does not match its record
  summary: Imploded data decodes to its uncompressed size.
  subject: entryData
  when: dataMethod == 6 && dataFault != "goes-on"
  assert: dataFault == ""
  at: dataFault
  expected: no fault
  message: "the imploded data does not decode: {dataFaultText}"
  hint: Copy or build the archive again; the data is damaged, or its size or flags are wrong.
  advice: *damaged-file

- id: implode-minimum-match
  clause: "4.4.4"
  level: defined
  title: The compressed data takes a form that some receivers may refuse
  summary: The minimum match length of imploded data is 3 with a literal tree, and 2 without.
  subject: entryData
  when: dataMethod == 6
  assert: "minimumMatch == (bit(dataFlags, 2) ? 3 : 2)"
  at: minimumMatch
  message: >-
    the data decodes only with a minimum match length of {minimumMatch}: PKZIP 1.01 and 1.02 take it from the
    dictionary flag instead of the tree flag
  hint: Compress the entry again with a later tool.
  advice: &other-compressor >-
    Make the archive again with another ZIP program, and choose Deflate as the compression method.
  fixable: true

- id: implode-incomplete-tree
  clause: "4.4.4"
  level: advice
  title: The compressed data takes a form that some receivers may refuse
  summary: Each Shannon-Fano tree uses all bit patterns.
  subject: entryData
  when: dataMethod == 6
  assert: "!hasIncompleteCode"
  message: a Shannon-Fano tree is incomplete, which the standard does not forbid and Info-ZIP refuses
  hint: Compress the entry again with another tool.
  advice: *other-compressor
  fixable: true

- id: data-goes-on
  clause: "4.4"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Data under methods 1 to 6 holds no content beyond its uncompressed size.
  subject: entryData
  when: dataMethod in 1..6
  assert: dataFault != "goes-on"
  at: dataFault
  message: >-
    the data decodes to further content after its declared size of {plural(size, "octet")}{size == 0 ?
    ", so its CRC and size were never filled in" : ", so a decoder that reads to its end delivers another file"}
  hint: Build the archive again from its files, with a tool that writes the true CRC and size and no padding.
  advice: *other-tool

- id: data-spare-octets
  clause: "4.4"
  level: advice
  title: The ZIP tool did not start or end its compressed data properly
  summary: Data under methods 1 to 6, 9 and 10 ends with the octet that completes the content.
  subject: entryData
  when: dataMethod in [1, 2, 3, 4, 5, 6, 9, 10]
  assert: dataSpare == 0
  at: dataSpare
  message: the data has {plural(dataSpare, "spare octet")} after the end of the content
  hint: Do not pad the compressed data.
  advice: *other-compressor
  fixable: true

- id: deflate-data
  clause: "4.4.5"
  level: shall
  provisions: [26]
  title: The content of some files is damaged, or does not match its record
  summary: Deflated data decodes by RFC 1951.
  subject: entryData
  when: dataMethod == 8 && !(dataFault in ["no-data", "no-final-block"])
  assert: dataFault == ""
  at: dataFault
  expected: no fault
  message: "the deflated data breaks RFC 1951: {dataFaultText}"
  hint: Copy or build the archive again; the data is damaged.
  advice: *damaged-file

- id: deflate-size
  clause: "4.4.5"
  level: defined
  title: Sizes or checksums are recorded wrongly
  summary: Deflated data that is not decoded is at least long enough for its uncompressed size.
  subject: entryData
  when: dataMethod == 8 && dataStatus in ["skipped", "encrypted"]
  # The densest code is two bits for a match of 258 octets.
  assert: size <= 1032 * dataLength
  at: dataLength
  expected: at most {1032 * dataLength}
  actual: "{size}"
  message: the uncompressed size is {size}, but {plural(dataLength, "octet")} of deflated data can hold at most {1032 * dataLength}
  hint: Write the length of the uncompressed content.
  advice: *damaged-or-tool

- id: deflate-empty
  clause: "4.4.5"
  level: shall
  provisions: [26]
  title: The ZIP tool did not start or end its compressed data properly
  summary: Deflated data has at least one block.
  subject: entryData
  when: dataMethod == 8
  assert: dataFault != "no-data"
  at: dataFault
  message: the method is deflate, but the data has no octets, as for a stored empty file, and RFC 1951 requires a final block
  hint: Store an empty file (method 0), or write the empty block 03 00.
  advice: *other-tool
  fixable: true

- id: deflate-final-block
  clause: "4.4.5"
  level: shall
  provisions: [26]
  title: The ZIP tool did not start or end its compressed data properly
  summary: The last deflate block is marked as final.
  subject: entryData
  when: dataMethod == 8
  assert: dataFault != "no-final-block"
  at: dataFault
  message: "the deflated data has no final block: {dataFaultText}"
  hint: Close or finish the compressor; a flush does not end the stream.
  advice: *other-tool
  fixable: true

- id: deflate-wrapper
  clause: "4.4.5"
  level: shall
  provisions: [26]
  title: The ZIP tool did not start or end its compressed data properly
  summary: Deflated data has no zlib or gzip wrapper.
  subject: entryData
  when: dataMethod == 8
  assert: dataWrapper == ""
  at: dataWrapper
  expected: no wrapper
  message: the deflated data is in a {dataWrapper} wrapper, which is no part of RFC 1951
  hint: Write raw deflate data (zlib's windowBits -15; in Java, nowrap).
  advice: *other-tool
  fixable: true

- id: deflate-spare-octets
  clause: "4.4.5"
  level: shall
  provisions: [26]
  title: The ZIP tool did not start or end its compressed data properly
  summary: Deflated data ends with its final block.
  subject: entryData
  when: dataMethod == 8
  assert: dataSpare == 0
  at: dataSpare
  message: the data has {plural(dataSpare, "spare octet")} after the final deflate block
  hint: Write only the octets that the compressor produced, without padding or a checksum.
  advice: *other-tool
  fixable: true

- id: deflate-incomplete-code
  clause: "4.4.5"
  level: advice
  title: The compressed data takes a form that some receivers may refuse
  summary: Each Huffman code in deflated data uses all bit patterns, unless it is a lone distance code.
  subject: entryData
  when: dataMethod == 8
  assert: "!hasIncompleteCode"
  message: a deflate block has an incomplete Huffman code, which RFC 1951 leaves open and zlib refuses
  hint: Compress the entry again with another tool.
  advice: *other-compressor
  fixable: true

- id: deflate-distance-codes
  clause: "4.4.5"
  level: advice
  title: The compressed data takes a form that some receivers may refuse
  summary: A deflate block declares at most 30 distance codes.
  subject: entryData
  when: dataMethod == 8
  assert: "!hasExtraDistanceCodes"
  message: a deflate block declares 31 or 32 distance codes, which RFC 1951 allows (section 3.2.7) and zlib refuses
  hint: Compress the entry again with another tool.
  advice: *other-compressor
  fixable: true

- id: deflate-length-258
  clause: "4.4.5"
  level: advice
  title: The compressed data takes a form that some receivers may refuse
  summary: A match of length 258 is written with code 285.
  subject: entryData
  when: dataMethod == 8
  assert: "!hasLongLength284"
  message: a match of length 258 is written with code 284, whose range RFC 1951 ends at 257
  hint: Compress the entry again with another tool.
  advice: *other-compressor
  fixable: true

- id: method-other
  clause: "4.4.6"
  level: advice
  title: Files are compressed by a method that receivers need not read
  summary: No entry uses a method above 10, which a receiver may ignore.
  subject: entryHeader
  assert: ehMethod <= 10
  at: ehMethod
  message: method {methodName(ehMethod)} is allowed, but a receiver may ignore the entry, and its data cannot be verified
  hint: Compress the entry with deflate.
  advice: *deflate

- id: entry-encrypted
  clause: "A.1"
  level: advice
  title: Files are locked with a password
  summary: No entry is encrypted, since the standard names no cipher.
  subject: entryHeader
  when: bit(dataFlags, 0) || !bit(ehFlags, 0)
  assert: "!bit(ehFlags, 0)"
  at: ehFlags
  message: >-
    the entry is encrypted with {ehMethod == 99 ? "AES" : (bit(ehFlags, 6) ? "PKWARE strong encryption" : "the traditional cipher")},
    and the standard gives a receiver no cipher or key
  hint: Build the archive without a password.
  advice: Make the archive again without a password.
  fixable: true

- id: entry-not-encrypted
  clause: "A.1"
  level: defined
  title: Files are marked as locked, although they are not
  summary: Flag bit 0 is set only on data that is encrypted.
  subject: entryData
  when: bit(ehFlags, 0) && dataStatus == "verified"
  assert: bit(dataFlags, 0)
  at: ehFlags
  message: >-
    flag bit 0 is set, but the data is not encrypted: it decodes to its size and CRC with no cipher, and needs no password
  hint: Clear flag bit 0 in the header and the directory entry.
  advice: *other-tool
  fixable: true

- id: flags-reserved
  clause: "A.1"
  level: advice
  title: The ZIP tool used flags or extras that the standard reserves
  summary: No reserved or unused bit of ehFlags, other than bit 11, is set.
  subject: entryHeader
  assert: bitand(ehFlags, 0xf7f0) == 0
  at: ehFlags
  expected: "no bit of 0xf7f0"
  actual: "{ehFlags}"
  message: ehFlags is {ehFlags}, of which the bits {hex(bitand(ehFlags, 0xf7f0))} are reserved or unused
  hint: Clear bits 4 to 10 and 12 to 15.
  advice: *other-tool
  fixable: true

- id: flags-reserved-directory
  clause: "A.1"
  level: advice
  title: The ZIP tool used flags or extras that the standard reserves
  summary: deFlags sets no reserved or unused bit, other than bit 11, beyond those of ehFlags.
  subject: directoryEntry
  assert: bitand(deFlags, 0xf7f0) == 0 || bitand(bitand(bitxor(deFlags, ehFlags), deFlags), 0xf7f0) == 0
  at: deFlags
  message: deFlags is {deFlags}, of which the bits {hex(bitand(deFlags, 0xf7f0))} are reserved or unused
  hint: Clear bits 4 to 10 and 12 to 15.
  advice: *other-tool
  fixable: true

- id: flags-utf8
  clause: "A.1"
  level: advice
  severity: info
  title: File names are marked as UTF-8, a mark that the standard does not have
  habit: true
  summary: Flag bit 11, which later tools use to announce UTF-8, is clear.
  subject: entryHeader
  assert: "!bit(ehFlags, 11)"
  at: ehFlags
  message: flag bit 11 is set, which later tools use for UTF-8 pathnames and the standard leaves unused
  hint: Nothing is needed if the pathname is ASCII.
  advice: >-
    Nothing is needed if the name of {pathname} has only plain English letters, digits and punctuation. Otherwise
    check that the receivers can read it.

- id: attribute-code
  clause: "A.2"
  level: advice
  severity: info
  title: Files are marked as made on a system that the standard does not list
  summary: The file attribute code in each version field is one of Table 10.
  subject: directoryEntry
  assert: subfield(deVersionEncoder, 0xff00) <= 12 && subfield(deVersionDecoder, 0xff00) <= 12 && subfield(ehVersionDecoder, 0xff00) <= 12
  at: "subfield(deVersionEncoder, 0xff00) > 12 ? deVersionEncoder : (subfield(deVersionDecoder, 0xff00) > 12 ? deVersionDecoder : ehVersionDecoder)"
  message: >-
    file attribute code {max(subfield(deVersionEncoder, 0xff00), subfield(deVersionDecoder, 0xff00), hasEntry ? subfield(ehVersionDecoder, 0xff00) : 0)}
    is unused in Table 10
  hint: Nothing is needed; a receiver does not have to use file attributes.
  advice: Nothing is needed, unless your broadcaster asks for it. Then make the archive again with another ZIP program.
