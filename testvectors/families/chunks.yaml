# A receiver reads its input in chunks, and empties its output buffer as it fills.
# These vectors put each kind of step at such a boundary.

# The last chunk is lost when it is full, or holds one octet, or a match is split by it.
- name: $m-data-of-$n-octets
  each:
    m: &methods
      - &store {name: store, method: store, flags: 0, clause: 4.4.1, start: "", end: noise 1}
      - &shrink {name: shrink, method: shrink, flags: 0, clause: 4.4.2, start: auto, end: text z}
      - &reduce1 {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3, start: followers 0, end: match 200 210}
      - &reduce2 {name: reduce2, method: reduce2, flags: 0, clause: 4.4.3, start: followers 0, end: match 200 210}
      - &reduce3 {name: reduce3, method: reduce3, flags: 0, clause: 4.4.3, start: followers 0, end: match 200 210}
      - &reduce4 {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3, start: followers 0, end: match 200 210}
      - &implode0 {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4, start: "", end: match 200 210}
      - &implode2 {name: implode-8k-2, method: implode, flags: 2, clause: 4.4.4, start: "", end: match 200 210}
      - &implode4 {name: implode-4k-3, method: implode, flags: 4, clause: 4.4.4, start: "", end: match 200 210}
      - &implode6 {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4, start: "", end: match 200 210}
      - &deflate {name: deflate, method: deflate, flags: 0, clause: 4.4.5, start: fixed, end: match 200 210}
    n: &chunks [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536]
  clause: $m.clause
  purpose: One entry's data has exactly $n octets, and the next one's has one more.
  entries:
    - {name: "#.bin", count: 2, method: $m.method, flags: $m.flags, program: "$m.start; stretch $n+#; $m.end"}
- name: $m-data-of-small-sizes
  each: {m: [*store, *shrink, *deflate]}
  clause: $m.clause
  purpose: The data has 64, 128 or 256 octets, or one more or less.
  entries:
    - {name: "a#", count: 3, method: $m.method, program: "stretch 63+#"}
    - {name: "b#", count: 3, method: $m.method, program: "stretch 127+#"}
    - {name: "c#", count: 3, method: $m.method, program: "stretch 255+#"}
- name: $m-data-of-$n-octets
  each: {m: [*reduce1, *reduce2, *reduce3, *reduce4, *implode0, *implode6], n: [256]}
  clause: $m.clause
  purpose: One entry's data has exactly $n octets, and the next one's has one more.
  entries: [{name: "#.bin", count: 2, method: $m.method, flags: $m.flags, program: "stretch $n+#"}]
- name: $m-data-of-$n-octets
  each: {m: [*store, *deflate], n: [131072, 262144]}
  clause: $m.clause
  purpose: One entry's data has exactly $n octets, and the next one's has one more.
  entries: [{name: "#.bin", count: 2, method: $m.method, program: "stretch $n+#; $m.end"}]
- name: $m-match-across-65536
  each: {m: [*reduce4, *implode6, *deflate]}
  clause: $m.clause
  purpose: The last match lies across offset 65536 of the data, with two octets after it, or three.
  entries: [{name: "#.bin", count: 2, method: $m.method, flags: $m.flags, program: "$m.start; stretch 65538+#; $m.end"}]
- name: escaped-dle-across-$n
  each: {n: [4096, 65536]}
  clause: 4.4.3
  purpose: The octet 144 is the last before offset $n of the data, and the zero that escapes it is the first after.
  entries: [{method: reduce2, program: stretch $n+3; hex 90 41 42}]
# A buffer that holds a whole entry, and is tested with < for <=.
- name: $m-buffer-sizes
  each: {m: *methods}
  clause: $m.clause
  purpose: The content is 512, 1024, 2048, 8192 or 16384 octets long, or one more.
  entries:
    - {name: "a#", count: 2, method: $m.method, flags: $m.flags, program: "mix 512+#"}
    - {name: "b#", count: 2, method: $m.method, flags: $m.flags, program: "mix 1024+#"}
    - {name: "c#", count: 2, method: $m.method, flags: $m.flags, program: "mix 2048+#"}
    - {name: "d#", count: 2, method: $m.method, flags: $m.flags, program: "mix 8192+#"}
    - {name: "e#", count: 2, method: $m.method, flags: $m.flags, program: "mix 16384+#"}
- name: $m-data-near-4096-octets
  each: {m: *methods}
  clause: $m.clause
  purpose: The data has 4095 to 4099 octets, so that a chunk ends in each part of its last step.
  entries:
    - {name: "#.bin", count: 5, method: $m.method, flags: $m.flags, program: "$m.start; stretch 4095+#; $m.end"}
# Octets that were read ahead are not given back, or a trailer is looked for in one chunk only.
- name: $m-data-of-$n-octets-trailer
  each: {m: [*shrink, *reduce4, *implode6, *deflate], n: [512, 4096]}
  clause: $m.clause
  provisions: [9, 11]
  purpose: Before a trailer, the data has $n octets, or one more, or so few less that a chunk ends in each field of the trailer.
  entries:
    - {name: "a#", count: 3, method: $m.method, flags: $m.flags, trailer: sound, program: "$m.start; stretch $n-1+#; $m.end"}
    - {name: "b#", count: 4, method: $m.method, flags: $m.flags, trailer: sound, program: "$m.start; stretch $n-2-4*#; $m.end"}
    - {}
- name: deflate-data-of-$n-octets-trailer
  each: {n: [16384, 32768, 65536]}
  clause: 4.4.5
  provisions: [9, 11]
  purpose: Before a trailer, the data has $n octets, or one more.
  entries: [{name: "#.bin", count: 2, method: deflate, trailer: sound, program: "stretch $n+#"}, {}]

# A step that is taken as if all of it were in the chunk. Chunks may count from the
# start of the data, or of the file, which the first header makes 35 octets earlier.
- name: $step-across-$n$from
  each:
    step:
      - {name: dynamic-header, what: The header of a dynamic block, before: 22, program: dynamic; prose 900}
      - {name: dynamic-counts, what: The three counts that start a dynamic block, before: 1, program: dynamic; prose 900}
      - {name: stored-length, what: The length of a stored block, before: 2, program: stored; noise 300}
    n: [4096, 65536]
    from: &origins [{name: "", what: data, less: 0}, {name: -of-file, what: file, less: 35}]
  clause: 4.4.5
  purpose: $step.what lies across offset $n of the $from.what.
  entries: [{method: deflate, program: stored; noise $n-5-$from.less-$step.before; $step.program}]
- name: block-header-across-$n
  each: {n: *chunks}
  clause: 4.4.5
  purpose: The three bits that start a block lie across offset $n of the data.
  entries: [{method: deflate, program: stored; noise $n-12; fixed; hex f0 f1 f2 f3 f4; dynamic; prose 300}]
- name: dynamic-header-split-anywhere
  clause: 4.4.5
  purpose: Offset 512 of the data falls in each octet of a dynamic block's header in turn.
  entries: [{name: "#.bin", count: 60, method: deflate, program: "stored; noise 507-#; dynamic; prose 200"}]
- name: dynamic-headers-throughout
  clause: 4.4.5
  purpose: Over 64 KiB of data are almost all headers of dynamic blocks, so chunks of any size end within them.
  entries: [{method: deflate, program: "for n 1..700; dynamic no-runs full; noise 6; match 3 2; end"}]
- name: $control-across-$n$from
  each:
    control: [{name: widen, code: 1}, {name: clear, code: 2}]
    n: [512, 4096, 65536]
    from: *origins
  clause: 4.4.2
  purpose: Code 256 is the last whole code before offset $n of the $from.what, and $control.code follows it.
  entries: [{method: shrink, program: auto; approach $n-$from.less; $control; prose 300}]
- name: clears-throughout
  clause: 4.4.2
  purpose: Every code is followed by a clear, so that offset 4096 of the data falls in each of the three codes in turn.
  entries: [{name: "#.bin", count: 3, method: shrink, program: "literal 1+#; for n 1..1250; clear; literal 1; end"}]
- name: $m-tables-across-$n
  each: {m: [*reduce4, *implode6], n: [4096, 65536]}
  clause: $m.clause
  purpose: The tables at the start of the data lie across offset $n of the file.
  entries: [{program: noise $n-80}, {method: $m.method, flags: $m.flags}]

# The file and the directory are read in chunks too.
- name: file-of-$n-octets$more
  each:
    n: [128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768, 65536, 131072]
    more: &more [{name: "", octets: 0, what: ""}, {name: -and-one, octets: 1, what: " and one more"}]
  clause: "4.1"
  provisions: [21]
  purpose: The file has $n octets$more.what.
  entries: [{program: noise $n-108+$more.octets}]
- name: directory-of-$n-octets$more
  each:
    n: # rest is 153 less, for three directory entries
      - {name: 256, rest: 103}
      - {name: 512, rest: 359}
      - {name: 1024, rest: 871}
      - {name: 2048, rest: 1895}
      - {name: 4096, rest: 3943}
      - {name: 8192, rest: 8039}
      - {name: 16384, rest: 16231}
      - {name: 32768, rest: 32615}
      - {name: 65536, rest: 65383}
    more: *more
  clause: 4.3.3
  provisions: [14, 21]
  purpose: The directory entries have $n octets in all$more.what.
  entries: [{comment: "<2e*$n.rest><2e*$more.octets>"}, {}, {}]
- name: $part-$n
  each:
    part: # With 51 for later, the comments put the third entry at the offset.
      - {name: entry-at, what: A directory entry starts at, later: 51}
      - {name: marker-across, what: A directory entry's marker lies across, later: 49}
      - {name: fields-across, what: A directory entry's fixed fields lie across, later: 22}
      - {name: pathname-across, what: A directory entry's pathname lies across, later: 4}
      - {name: extension-across, what: A directory entry's extension lies across, later: 0}
    n: [{name: 4096, rest: 3943}, {name: 65536, rest: 65383}]
  clause: 4.3.1
  provisions: [14]
  purpose: $part.what offset $n of the directory.
  entries: [{comment: "<2e*$n.rest>"}, {comment: "<2e*$part.later>"}, {name: cc, deExtension: [{id: 0x4141, data: more}]}, {}]
- name: $part-$n
  each:
    part:
      - {name: header-at, what: An entry's header starts at, before: 0}
      - {name: extension-across, what: An entry's extension lies across, before: 38}
      - {name: data-at, what: An entry's data starts at, before: 43}
      - {name: directory-at, what: The directory starts at, before: 46}
      - {name: end-at, what: The directory trailer starts at, before: 148}
      - {name: end-marker-across, what: The directory trailer's marker lies across, before: 150}
    n: [4096, 65536]
  clause: "4.1"
  purpose: $part.what offset $n of the file.
  entries: [{program: noise $n-35-$part.before}, {text: abc, ehExtension: [{id: 0x4141, data: more}]}]

# A loop that ends when the input is used up, although the output buffer was too
# full to take all that the last octet stands for.
- name: last-match-across-$n-$block$trailer
  each:
    n: &buffers [1024, 4096, 8192, 16384, 32768, 65536]
    block: [fixed, dynamic]
    trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]
  clause: 4.4.5
  purpose: The last match crosses $n octets of content. It ends at each bit in turn, so it also shares its octet with the end code.
  entries:
    - name: "#.bin"
      count: 8
      method: deflate
      trailer: $trailer.form
      program: "dynamic; upto $n-100; stored; $block; for k 0..#; hex f0; end; match 258 300"
- name: last-match-across-1-mib
  clause: 4.4.5
  purpose: The last match crosses 1 MiB of content. It ends at each bit in turn, so it also shares its octet with the end code.
  entries:
    - name: "#.bin"
      count: 8
      method: deflate
      program: "dynamic; noise 300; for n 1..4062; match 258 299; end; upto 1048476; stored; fixed; for k 0..#; hex f0; end; match 258 300"
- name: $case-$n
  each:
    case:
      - {name: last-match-one-past, what: The last match ends one octet past, less: 19, end: match 20 1}
      - {name: last-match-up-to, what: "The last match ends at, and only the end code follows,", less: 20, end: match 20 1}
      - {name: last-match-from, what: The last match starts at, less: 0, end: match 20 1}
      - {name: last-literal-past, what: The last literal is the first octet past, less: 0, end: hex f0}
      - {name: last-matches-across, what: Several matches in the last octet of data cross, less: 1500, end: "for k 1..7; match 258 1; end"}
    n: [4096, 32768, 65536]
  clause: 4.4.5
  purpose: $case.what $n octets of content, with codes so short that they share an octet with the end code.
  entries:
    - name: "#.bin"
      count: 8
      method: deflate
      program: "dynamic; upto $n-$case.less-#-1; stored; dynamic; tree literals rising 3; for k 0..#; hex 00; end; $case.end"
- name: empty-block-after-$n
  each: {n: [4096, 32768, 65536]}
  clause: 4.4.5
  purpose: The content fills $n octets exactly, and an empty final block follows, of each type in turn.
  entries:
    - {method: deflate, trailer: sound, program: dynamic; upto $n; stored}
    - {method: deflate, trailer: sound, program: dynamic; upto $n; fixed}
    - {method: deflate, trailer: sound, program: dynamic; upto $n; dynamic}
    - {}
- name: $m-last-match-across-$n
  each:
    m: [*reduce1, *reduce2, *reduce3, *reduce4, *implode0, *implode2, *implode4, *implode6]
    n: [4096, 16384, 32768, 65536]
  clause: $m.clause
  purpose: The last match crosses $n octets of content by many octets or by one, or starts there, when all the data has been read.
  entries:
    - {method: $m.method, flags: $m.flags, program: upto $n-100; match 250 300}
    - {method: $m.method, flags: $m.flags, program: upto $n-249; match 250 300}
    - {method: $m.method, flags: $m.flags, program: upto $n; match 250 300}
- name: last-string-across-$n
  each: {n: [4096, 16384, 32768, 65536]}
  clause: 4.4.2
  purpose: The last string crosses $n octets of content by many octets or by one, or starts there, when all the data has been read.
  entries:
    - {method: shrink, program: code 97 98 257 259..296; upto $n-20; code 295}
    - {method: shrink, program: code 97 98 257 259..296; upto $n-38; code 295}
    - {method: shrink, program: code 97 98 257 259..296; upto $n; code 295}
