# Section 4.1: the file is entries, then the directory, and nothing else.
# docs/vectors.md describes the keys.

- {name: two-entries, clause: "4.1", provisions: [1, 2, 4, 7, 8, 13, 14, 15, 16, 21, 22, 23, 24], purpose: The plainest archive of two stored entries.}
- name: application
  clause: "4.1"
  level: optional
  purpose: A small application with folders and a Content-Type on every entry.
  provisions: [5, 27]
  entries:
    - {name: index.xml, method: deflate, program: dynamic; prose 2000, extensions: [{name: Content-Type, value: text/xml}]}
    - {name: style/main.css, method: deflate, extensions: [{name: Content-Type, value: text/css}]}
    - {name: img/logo.png, program: noise 700, extensions: [{name: Content-Type, value: image/png}]}
- {name: many-entries, clause: "4.1", provisions: [13], purpose: More entries than one octet can count., entries: [{name: "f/#.txt", count: 300, program: prose 20}]}
- {name: no-entries, clause: "4.1", level: optional, purpose: A directory trailer alone., others: [archive-no-entries], entries: []}
- name: stored-inner-archive
  clause: "4.1"
  purpose: An archive stored in the last entry is content, and its entries are not delivered.
  provisions: [8, 13]
  entries: [{}, {name: inner.zip, text: <zip>}]
- name: markers-in-data
  clause: "4.1"
  purpose: Stored data holds every marker.
  provisions: [8]
  entries: [{text: "PK<03 04><00*26>PK<07 08><00*12>PK<01 02><00*42>PK<05 05><00 00>PK<05 06><00*18>"}, {}]

- {name: empty-file, clause: "4.1", purpose: A file with no octets., errors: [file-empty], file: ""}
- name: file-is-$kind
  each:
    - {kind: gzip, file: "<1f 8b 08 00 00 00 00 00 00 03 03 00 00*8>"}
    - {kind: 7z, file: "7z<bc af 27 1c 00 04><00*24>"}
    - {kind: rar, file: "Rar!<1a 07 00 cf 90 73 00 00 0d><00*7>"}
    - {kind: tar, file: "app.zip<00*250>ustar<00>00<00*247><zip><00*900>"}
    - {kind: html, file: "<!DOCTYPE html><html><title>404 Not Found</title></html>"}
    - {kind: transport-stream, file: "<47 40 00 10><ff*184><47 01 00 11><ff*184><47 01 00 12><ff*184><47 1f ff 10><ff*184>"}
    - {kind: zeros, file: "<00*4096>"}
  clause: "4.1"
  purpose: The file is no ZIP archive, but $kind.
  errors: [file-not-zip]
  file: $file
- name: line-ends-$way
  each: [{way: to-crlf}, {way: to-lf}]
  clause: "4.1"
  purpose: A transfer in text mode converted the line ends.
  errors: [file-line-ends]
  unverified: 2
  convert: $way
  entries: [{method: deflate, text: "one<0d 0a>", data: "<01 05 00 fa ff>one<0d 0a>"}, {method: deflate, text: "<0d 0a>two<0d 0a>", data: "<01 07 00 f8 ff 0d 0a>two<0d 0a>"}]
- {name: recoded-to-utf8, clause: "4.1", purpose: A program read the file as text and saved it as UTF-8., errors: [file-recoded], unverified: 1, convert: to-utf8, entries: [{method: deflate}]}

- {name: prefix-adjusted, clause: "4.1", purpose: "A self-extractor comes first, and the offsets count it.", errors: [leading-octets], prefix: "MZ<90*300>"}
- {name: prefix-unadjusted, clause: "4.1", purpose: "A script comes first, and the offsets ignore it.", errors: [leading-octets], prefix: "#!/bin/sh<0a>exit<0a>", unadjusted: true}
- {name: prefix-one-octet, clause: "4.1", purpose: One stray octet comes first., errors: [leading-octets], prefix: "<0a>", unadjusted: true}
- {name: prefix-of-markers, clause: "4.1", purpose: Markers of a directory trailer come first., errors: [leading-octets], prefix: "<50 4b 05 06*6000>", unadjusted: true}
- {name: trailing-markers, clause: "4.1", purpose: Markers of a directory trailer follow the archive., errors: [trailing-octets], suffix: "<50 4b 05 06*6000>"}
- {name: spanning-marker, clause: "4.1", purpose: The marker of a split archive comes first., errors: [spanning-marker], prefix: "PK<07 08>"}
- {name: spanning-marker-unsplit, clause: "4.1", purpose: The marker of an archive that needed no splitting comes first., errors: [spanning-marker], prefix: PK00}
- {name: gap-between-entries, clause: "4.1", purpose: Padding lies between two entries., errors: [entry-gap], entries: [{gapAfter: "<00*7>"}, {}]}
- {name: gap-before-directory, clause: "4.1", purpose: Stray octets follow the last entry., errors: [entry-gap], entries: [{}, {gapAfter: stray octets}]}
- name: entries-overlap
  clause: "4.1"
  purpose: The directory lists an entry that lies within the data of another.
  errors: [entry-overlap]
  entries: [{}, {place: inside}, {}]
- {name: entry-after-directory, clause: "4.1", purpose: An entry comes after the directory entries., errors: [entry-after-directory], entries: [{}, {place: after-directory}]}
- {name: trailing-padding, clause: "4.1", purpose: The file is padded with zeros., errors: [trailing-octets], suffix: "<00*512>"}
- {name: trailing-web-page, clause: "4.1", purpose: A web page longer than any comment follows the archive., errors: [trailing-octets], suffix: "<html><body><20*70000></body></html>"}
- {name: archives-joined, clause: "4.1", purpose: A second archive follows the first., errors: [archives-joined], unverified: -1, suffix: <zip>}

- {name: segments-between-entries, clause: "4.1", level: optional, purpose: "Three segments, each with whole structures.", split: [header1, listing0]}
- {name: segments-within-data, clause: "4.1", level: optional, purpose: An entry's data runs through three segments., split: [data0+50, data0+120], entries: [{method: deflate}, {}]}
- {name: segments-within-directory, clause: "4.1", level: optional, purpose: The directory starts in one segment and ends in the next., split: [listing1]}
- {name: segments-start-alike, clause: "4.1", level: optional, purpose: Each of two segments has an entry at offset 0., split: [header1]}
- name: segment-missing
  clause: "4.1"
  level: survive
  purpose: The second of three segments is missing.
  unchecked: missing-segment
  unverified: 1
  entries: [{}, {}, {}]
  split: [header1, header2]
  lost: [1]
- {name: segment-first-missing, clause: "4.1", level: survive, purpose: Only the last segment is there., unchecked: missing-segment, unverified: 1, split: [header1], lost: [0]}
