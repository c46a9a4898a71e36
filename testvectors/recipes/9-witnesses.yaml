# Entries whose CRC and size do not both vouch for one content, and further causes to name.

# A CRC that was taken of the wrong thing.
- name: crc-of-compressed-data
  clause: C
  purpose: The CRC was taken of the deflated octets, so the data has it when it is read as stored.
  errors: [data-crc]
  unverified: 1
  entries: [{method: deflate, text: &words one two one two one two, data: &deflated "<cb cf 4b 55 28 29 cf 57 c8 47 a5 01>", set: {CRC32: 0x4e4d0529}}]
- name: crc-of-compressed-data-called-stored
  clause: 4.4.1
  purpose: Deflated data is called stored, and has the CRC of its own octets and the size of its content.
  errors: [store-size]
  unchecked: two-readings
  unverified: 1
  entries: [{text: *words, data: *deflated, set: {CRC32: 0x4e4d0529}}]

# Zero is no witness.
- name: never-filled-in
  clause: 4.2.2
  purpose: The CRC and both sizes are zero, and the data follows the header.
  errors: [entry-gap, entry-data-uncounted]
  unchecked: not-shown-empty
  unverified: 1
  entries: [{set: {CRC32: 0, SizeCompressed: 0, SizeUncompressed: 0}}, {}]
- name: data-lost-crc-zero
  clause: "4.4"
  purpose: The data holds nothing and the CRC is zero, but the size says that there was content.
  errors: [data-size]
  unverified: 1
  entries: [{method: deflate, data: "<03 00>", set: {CRC32: 0}}]
- name: shrink-one-more-code
  clause: "4.4"
  purpose: One spare octet completes a further code, which UnZip delivers.
  errors: [data-goes-on]
  unverified: 1
  entries: [{method: shrink, text: a, data: "<61 c4 00>"}]

# Readings that both witnesses bear out.
- name: flagged-but-plain-$method
  each: [{method: store}, {method: deflate}]
  clause: A.1
  purpose: Flag bit 0 is set on data that is not encrypted.
  errors: [entry-not-encrypted]
  entries: [{method: $method, set: {Flags: 1}}]
- name: follower-index-of-no-bits
  clause: 4.4.3
  purpose: An index into a follower set of one takes no bits, as the text implies and PKZIP does not.
  errors: [reduce-follower-index]
  entries: [{method: reduce1, text: aaab, data: "<00*118><10 84 01><00*71><04 61 28 06>"}]

# Damage in transfer.
- name: http-chunks
  clause: "4.1"
  purpose: The framing of HTTP's chunked coding was saved with the archive.
  errors: [file-framed]
  unverified: 1
  splices: [{at: header0, insert: "64\r\n"}, {at: header0+100, insert: "\r\n2b6\r\n"}, {at: eof, insert: "\r\n0\r\n\r\n"}]
- name: form-data
  clause: "4.1"
  purpose: The wrapper of a multipart upload was saved with the archive.
  errors: [file-framed]
  unadjusted: true
  prefix: "--x\r\nContent-Disposition: form-data; name=file\r\n\r\n"
  suffix: "\r\n--x--\r\n"
- name: download-restarted
  clause: "4.1"
  purpose: A download stopped within an entry with flag bit 3, and the whole archive follows that part.
  errors: [leading-octets]
  unadjusted: true
  prefix: "<50 4b 03 04 14 00 08 00 08 00 c0 63 69 2e><00*12><05 00 00 00>a.txt<cb cf 4b 55>"
  entries: [{method: deflate, trailer: sound, text: *words, data: *deflated}, {}]
- name: segments-concatenated
  clause: "4.1"
  purpose: Two segments were concatenated, and the offsets in the second still count from its start.
  errors: [segments-concatenated]
  entries: [{}, {set: {deSegment: 1, deOffset: 0}}]
  set: {dtSegmentTrailer: 1, dtSegmentDirectory: 1, dtOffset: 335}
- name: search-without-end
  clause: "4.1"
  purpose: Thousands of directory trailers each point somewhere else, so that the search for entries reaches its limit.
  errors: [file-layout]
  unchecked: recovery-limit
  file: "<78*320000><504b0506000000000000000000000000d8ab03000000504b050600000000000000000000000098ab02000000504b050600000000000000000000000058ab01000000504b050600000000000000000000000018ab00000000504b0506000000000000000000000000f82a00000000504b05060000000000000000000000008c0a00000000504b0506000000000000000000000000580200000000504b0506000000000000000000000000280000000000*1500>"

# Mistakes of writers.
- name: directory-encrypted
  clause: "4.3"
  purpose: The headers are masked and the directory is encrypted, as PKWARE's tools can do.
  errors: [directory-encrypted]
  unverified: 1
  entries: [{name: "1", listings: 0, data: "<a5*64>", set: {Flags: 0x2041}}]
  gapBeforeEnd: "<c3*200>"
- name: time-and-date-exchanged
  clause: 4.2.1
  purpose: The time and the date are in each other's place.
  errors: [entry-time-exchanged]
  entries: [{set: {LastModTime: 0x2e69, LastModDate: 0x63c0}}]
- name: unicode-path-names-another
  clause: B
  purpose: Extension 0x7075 names another file than the ASCII pathname, which is the one to deliver.
  others: [extension-unicode-path]
  entries: [{extensions: [{id: 0x7075, data: "<01 ba f7 eb c1>b.txt"}]}]
- name: unicode-path-names-the-same
  clause: B
  purpose: Extension 0x7075 repeats the ASCII pathname.
  entries: [{extensions: [{id: 0x7075, data: "<01 ba f7 eb c1>a.txt"}]}]
- name: file-marked-as-folder
  clause: 4.3.1
  level: optional # a decoder is free to believe the attributes
  purpose: A file with content has the MS-DOS attribute of a folder.
  others: [attributes-not-file]
  entries: [{set: {deAttributesExternal: 0x10}}]
