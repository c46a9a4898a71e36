# Section 4.3: the directory, its signature and its trailer.

- {name: out-of-order, clause: "4.3", provisions: [13], purpose: The directory lists the entries from last to first., reversed: true, entries: [{}, {method: deflate}, {}]}
- name: unlisted-$which
  each: [{which: first, a: "0", b: "1", c: "1"}, {which: middle, a: "1", b: "0", c: "1"}, {which: last, a: "1", b: "1", c: "0"}]
  clause: "4.3"
  purpose: The directory leaves out the $which entry.
  errors: [entry-unlisted]
  entries: [{listings: $a}, {listings: $b}, {listings: $c}]
- name: directory-zeroed
  clause: "4.3"
  purpose: Zeros have overwritten the directory entries.
  errors: [entry-gap, entry-unlisted, directory-count]
  entries: [{listings: 0}, {listings: 0, gapAfter: "<00*102>"}]
  set: {dtEntries: 2, dtEntriesLast: 2, dtSize: 102, dtOffset: "-102"}
- {name: listed-twice, clause: "4.3", purpose: The directory lists an entry twice., errors: [entry-listed-twice], entries: [{listings: 2}, {}]}
- {name: listed-2000-times, clause: "4.3", purpose: The directory lists one entry over and over., errors: [entry-listed-twice], entries: [{method: deflate, listings: 2000}]}
- {name: gap-in-directory, clause: "4.3", purpose: Padding lies between two directory entries., errors: [directory-gap], entries: [{}, {gapBeforeListing: "<00*5>"}]}

- {name: comments, clause: "4.3.1", provisions: [14], purpose: Each directory entry has a comment., entries: [{comment: first}, {comment: second}]}
- {name: markers-in-comment, clause: "4.3.1", provisions: [14, 16], purpose: An entry's comment holds the markers of the directory., entries: [{comment: "PK<01 02><00*42>PK<05 06><00*18>."}, {}]}
- {name: record-65535-octets, clause: "4.3.1", provisions: [14], purpose: A comment makes the directory entry 65535 octets long., entries: [{comment: "<2e*65484>"}, {}]}
- {name: longest-comment, clause: "4.3.1", provisions: [14], purpose: An entry's comment has 65535 octets., others: [directory-entry-size], entries: [{comment: "<2e*65535>"}, {}]}
- {name: seconds-58, clause: "4.3.1", provisions: [14], purpose: "The seconds subfield is 29, above the misprinted 23.", entries: [{set: {LastModTime: 0x63dd}}]}
- {name: text-attribute, clause: "4.3.1", provisions: [14], purpose: An entry that is marked as text is delivered unchanged., entries: [{text: "one<0d 0a>two<0a 1a>three", set: {deAttributesInternal: 1}}]}
- name: wrong-$name
  each:
    - {name: marker, field: deMarker, by: "+1"}
    - {name: offset, field: deOffset, by: "+1"}
    - {name: segment, field: deSegment, by: "+3"}
    - {name: method, field: deMethod, by: "0"}
    - {name: flags, field: deFlags, by: "8"}
    - {name: crc, field: deCRC32, by: "+1"}
    - {name: compressed-size, field: deSizeCompressed, by: "+1"}
    - {name: uncompressed-size, field: deSizeUncompressed, by: "+1"}
  clause: "4.3.1"
  purpose: $field alone is wrong.
  errors: [directory-entry-$name]
  entries: [{}, {method: deflate, set: {$field: $by}}, {}]
- {name: wrong-first-marker, clause: "4.3.1", purpose: The first directory entry has a wrong marker., errors: [directory-entry-marker], entries: [{set: {deMarker: 0}}, {}]}
- {name: offset-past-end, clause: "4.3.1", purpose: deOffset points beyond the file., errors: [directory-entry-offset], entries: [{set: {deOffset: 0x7fffffff}}, {}]}
- {name: wrong-comment-length, clause: "4.3.1", purpose: deCommentLength runs into the next directory entry., errors: [directory-entry-lengths], entries: [{set: {deCommentLength: 9}}, {}]}
- {name: wrong-pathname, clause: "4.3.1", purpose: Header and directory give different pathnames., errors: [directory-entry-pathname], entries: [{listedAs: z.txt}, {}]}
- {name: wrong-implode-mode, clause: "4.3.1", purpose: Header and directory give different dictionary sizes., errors: [directory-entry-flags], entries: [{method: implode, set: {deFlags: 2}}]}
- {name: no-header, clause: "4.3.1", purpose: The directory lists an entry that is not there., errors: [directory-entry-no-header], unverified: 1, entries: [{}, {place: absent}]}
- name: last-entry-removed
  clause: "4.3.1"
  purpose: The last of two entries of one length was taken out, and the directory left as it was.
  errors: [directory-entry-no-header, directory-offset]
  unverified: 1
  entries: [{}, {place: absent, set: {deOffset: 335}}]
  set: {dtOffset: "+335"}
- {name: time-differs, clause: "4.3.1", purpose: Header and directory give different times., others: [directory-entry-differs], entries: [{set: {deLastModTime: "+1"}}]}
- name: contradiction-unverified
  clause: "4.3.1"
  purpose: Header and directory give different CRCs for data that cannot be decoded.
  errors: [directory-entry-contradicts]
  others: [method-other]
  unchecked: no-decoder
  unverified: 1
  entries: [{method: 200, set: {deCRC32: "+1"}}]
- {name: zip64-placeholders, clause: "4.3.1", purpose: The directory's sizes are ZIP64 placeholders., errors: [directory-entry-zip64], entries: [{zip64: directory}, {}]}
- {name: record-split, clause: "4.3.1", level: optional, purpose: A directory entry is split between two segments., others: [directory-entry-split], split: [listing0+20]}
- {name: wrong-segment-of-three, clause: "4.3.1", purpose: deSegment names another segment that exists., errors: [directory-entry-segment], split: [header1, listing0], entries: [{}, {set: {deSegment: 0}}]}
- {name: reserved-attribute, clause: "4.3.1", purpose: A reserved bit of deAttributesInternal is set., others: [attributes-reserved], entries: [{set: {deAttributesInternal: 0x0100}}]}
- {name: symbolic-link, clause: "4.3.1", level: optional, purpose: Unix attributes mark an entry as a link., others: [symbolic-link], entries: [{text: b.txt, set: {deVersionEncoder: 0x0314, deAttributesExternal: 0xa1ff0000}}, {}]}

- name: signature-$name
  each: [{name: short, octets: "<a5*64>"}, {name: empty, octets: ""}, {name: longest, octets: "<a5*65535>"}, {name: of-markers, octets: "PK<05 06><00*18>PK<01 02>"}]
  clause: "4.3.2"
  purpose: The directory has a digital signature ($name).
  provisions: [18, 19, 20, 21]
  others: [signature-unverified]
  signature: $octets
- {name: gap-before-signature, clause: "4.3.2", purpose: Padding comes before the signature., errors: [signature-gap], others: [signature-unverified], signature: "<a5*64>", gapBeforeSignature: "<00*4>"}
- name: signature-wrong-$name
  each: [{name: marker, field: ddsMarker}, {name: length, field: ddsSignatureLength}]
  clause: "4.3.2"
  purpose: $field is wrong.
  errors: [signature-$name]
  others: [signature-unverified]
  signature: "<a5*64>"
  set: {$field: "+2"}
- {name: signature-not-in-size, clause: "4.3.2", purpose: dtSize leaves the signature out., errors: [directory-size], others: [signature-unverified], signature: "<a5*64>", set: {dtSize: "-70"}}

- {name: comment, clause: "4.3.3", provisions: [21], purpose: The archive has a comment., comment: Evening service}
- {name: longest-comment, clause: "4.3.3", provisions: [21], purpose: The archive's comment has 65535 octets., comment: "<2e*65535>"}
- {name: marker-in-comment, clause: "4.3.3", provisions: [21, 24], purpose: The comment holds the trailer's own marker., comment: "before PK<05 06> and enough octets after it for a whole trailer"}
- {name: trailer-in-comment, clause: "4.3.3", provisions: [21, 24], purpose: The comment ends in the trailer of an empty archive., comment: "PK<05 06><00*16><03 00>end"}
- {name: archive-in-comment, clause: "4.3.3", provisions: [13, 21], purpose: "The comment is a whole archive, whose entry is not delivered.", comment: <commented zip>}
- name: truncated-$name
  each:
    - {name: in-first-header, cut: header0+20, lost: "2"}
    - {name: in-header, cut: header1+20, lost: "1"}
    - {name: between-entries, cut: header1, lost: "1"}
    - {name: before-directory, cut: listing0, lost: "0"}
    - {name: in-directory, cut: listing1+20, lost: "0"}
    - {name: before-trailer, cut: end, lost: "0"}
    - {name: in-trailer, cut: eof-1, lost: "0"}
  clause: "4.3.3"
  purpose: The file is cut short ($name).
  errors: [archive-truncated]
  unverified: $lost
  cut: $cut
- name: truncated-in-$method-data
  each: [{method: store}, {method: deflate}]
  clause: "4.3.3"
  purpose: The file is cut short within an entry's data.
  errors: [archive-truncated]
  unchecked: cut-short
  unverified: 1
  cut: data1+50
  entries: [{}, {method: $method}]
- {name: truncated-in-last-octet-of-data, clause: "4.3.3", purpose: "The file is cut after all the content, but within the final block.", errors: [archive-truncated], unchecked: cut-short, unverified: 1, cut: trailer0-1, entries: [{method: deflate, program: "text abc; stored"}]}
- {name: truncated-in-zeros, clause: "4.3.3", purpose: The file is cut where zeros in the data could pass for an entry trailer., errors: [archive-truncated], unchecked: cut-short, unverified: 1, cut: data0+16, entries: [{method: reduce1, trailer: sound}]}
- {name: truncated-after-inner-archive, clause: "4.3.3", purpose: The file is cut where a stored archive ends., errors: [archive-truncated], cut: listing0, entries: [{}, {name: inner.zip, text: <zip>}]}
- {name: truncated-in-comment, clause: "4.3.3", purpose: The file is cut within its comment., errors: [directory-comment-length], comment: Evening service, cut: eof-4}
- name: wrong-$name
  each:
    - {name: marker, field: dtMarker, by: "+1", rule: directory-trailer-marker}
    - {name: trailer-segment, field: dtSegmentTrailer, by: "1", rule: directory-trailer-segment}
    - {name: directory-segment, field: dtSegmentDirectory, by: "1", rule: directory-start-segment}
    - {name: count, field: dtEntries, by: "+1", rule: directory-count}
    - {name: count-in-segment, field: dtEntriesLast, by: "-1", rule: directory-count-last}
    - {name: size, field: dtSize, by: "+1", rule: directory-size}
    - {name: offset, field: dtOffset, by: "-3", rule: directory-offset}
    - {name: comment-length, field: dtCommentLength, by: "5", rule: directory-comment-length}
  clause: "4.3.3"
  purpose: $field alone is wrong.
  errors: [$rule]
  set: {$field: $by}
- {name: both-counts-low, clause: "4.3.3", purpose: Both counts leave out an entry., errors: [directory-count], set: {dtEntries: 1, dtEntriesLast: 1}}
- {name: count-wrapped, clause: "4.3.3", purpose: "There are 65537 entries, and the counts have wrapped to 1.", errors: [directory-count-wrapped], entries: [{name: "#", count: 65537, text: ""}]}
- {name: gap-before-trailer, clause: "4.3.3", purpose: Padding comes before the directory trailer., errors: [directory-trailer-gap], gapBeforeEnd: "<00*6>"}
- {name: zip64-records, clause: "4.3.3", purpose: ZIP64 end records come before the trailer., errors: [directory-trailer-zip64], zip64: true}
- name: zip64-throughout
  clause: "4.3.3"
  purpose: Every structure uses ZIP64.
  errors: [entry-header-zip64, directory-entry-zip64, directory-trailer-zip64]
  zip64: true
  set: {dtEntries: 0xffff, dtEntriesLast: 0xffff, dtSize: 0xffffffff, dtOffset: 0xffffffff}
  entries: [{method: deflate, zip64: both}, {zip64: both}]
- {name: trailer-split, clause: "4.3.3", level: optional, purpose: The directory trailer is split between two segments., others: [directory-trailer-split], split: [end+10]}
