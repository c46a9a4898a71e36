# Two ordinary things at once, each of which a receiver gets right alone.

# A search for the directory trailer goes back by the buffer, and loses a marker where
# two steps meet. It takes a second step only if enough comes before the comment.
- name: comment-of-$n-octets-after-20-kb
  each:
    n: [486..494, 998..1006, 2022..2030, 4070..4078, 8166..8174, 16358..16366, 32742..32750, 65510..65518]
  clause: 4.3.3
  provisions: [21]
  purpose: The archive's comment has $n octets, and 20 KB of entries come before it.
  entries: [{program: noise 20480}, {}]
  comment: "<2e*$n>"
# The search compares only a part of the marker, or does not start anew after a part.
- name: comment-with-$case
  each:
    case:
      - {name: marker-but-for-octet-1, octets: "QK<05 06>", what: the trailer's marker with another first octet}
      - {name: marker-but-for-octet-2, octets: "PJ<05 06>", what: the trailer's marker with another second octet}
      - {name: marker-but-for-octet-3, octets: "PK<04 06>", what: the trailer's marker with another third octet}
      - {name: marker-but-for-octet-4, octets: "PK<05 07>", what: the trailer's marker with another fourth octet}
      - {name: marker-but-for-high-bits, octets: "<d0 cb 85 86>", what: the trailer's marker with its high bits set}
      - {name: marker-in-lower-case, octets: "pk<05 06>", what: the trailer's marker in lower case}
      - {name: marker-backwards, octets: "<06 05>KP", what: the trailer's marker in the other order}
      - {name: parts-of-marker, octets: "PPKPK<05>K<05 06 05 06>PK<06 05>", what: each start and end of the trailer's marker}
  clause: 4.3.3
  provisions: [21, 24]
  purpose: The archive's comment holds $case.what, and then fields that would fit it.
  comment: "$case.octets<00*16><01 00>."
- name: part-of-marker-before-trailer-$n
  each: [{n: 1, octets: P}, {n: 2, octets: PK}, {n: 3, octets: "PK<05>"}]
  clause: 4.3.3
  provisions: [21, 24]
  purpose: The last entry's comment ends in $n of the marker's octets, and so does the archive's.
  entries: [{}, {comment: $octets}]
  comment: $octets

# The window is emptied or wrapped at a block's end, and a copy then finds no history.
- name: $first-then-$second-at-$n
  each:
    first:
      - {name: stored, end: stored; noise 300}
      - {name: fixed, end: fixed; noise 42; match 258 500}
      - {name: dynamic, end: dynamic; match 258 500; noise 42}
    second:
      - {name: stored, start: stored; noise 40; fixed, has: 40}
      - {name: fixed, start: fixed, has: 0}
      - {name: dynamic, start: dynamic, has: 0}
    n: [32768, 65536]
  clause: 4.4.5
  purpose: A $first block ends at $n octets of content, a $second one follows, and a match reaches across the seam.
  entries:
    - {method: deflate, program: dynamic; upto $n-300; $first.end; $second.start; match 258 $second.has+100}
    - {method: deflate, program: dynamic; upto $n-300; $first.end; $second.start; match 258 32768; match 9 300}
    - {method: deflate, program: dynamic; upto $n-300; $first.end; $second.start; match 50 $second.has+1; noise 9}
- name: stored-window-then-$second
  each: {second: [fixed, dynamic]}
  clause: 4.4.5
  purpose: One stored block fills the window exactly, and a $second one copies from both of its ends.
  entries: [{method: deflate, program: stored; noise 32768; $second; match 258 32768; match 258 300}]

# A chunk of input that gives no output is taken for the end, or for a stall.
- name: 64-kib-of-empty-$block-blocks$trailer
  each:
    block: [{name: stored, count: 13200}, {name: fixed, count: 52800}, {name: dynamic, count: 5900}]
    trailer: [{name: "", form: ""}, {name: -trailer, form: sound}]
  clause: 4.4.5
  purpose: Over 64 KiB of empty $block blocks come before any content.
  entries: [{method: deflate, trailer: $trailer.form, program: "for n 1..$block.count; $block; end; fixed; prose 300"}, {}]

# The slow path for a long code, where the input ends within it.
- name: 15-bit-literals-across-65536-shift-$n
  each: {n: 1..15}
  clause: 4.4.5
  purpose: Literal codes of 15 bits, moved on by $n bits, lie across offset 65536 of the data and of the file.
  entries:
    - method: deflate
      program: >-
        stored; noise 65400; dynamic; tree literals given 1 2 3 4 5 6 7 256x15;
        for k 1..$n; hex 00; end; octets 100..255
- name: 15-bit-matches-across-65536-shift-$n
  each: {n: 1..36}
  clause: 4.4.5
  purpose: Matches with two codes of 15 bits, moved on by $n bits, lie across offset 65536 of the data and of the file.
  entries:
    - method: deflate
      program: >-
        stored; noise 65400; dynamic; tree literals given 1 2 3 4 5 6 7 256x15;
        tree distances given 1 2 3 4 5 6 7 8 9 10 11 12 13 14 2x15;
        for k 1..$n; hex 00; end; for k 1..60; match 5 128+2*k; end

# A count of the bits that were read, kept in 24 bits, or a limit on the input.
- name: $block-blocks-past-2-mib
  each:
    - {block: stored, trailer: "", program: "for n 1..33; stored; noise 65000; end; fixed; match 258 32768"}
    - {block: coded, trailer: sound, program: "for n 1..16; dynamic; noise 66000; mix 900; fixed; noise 63000; end"}
  clause: 4.4.5
  purpose: The compressed data has over 2 MiB, in $block blocks.
  entries: [{method: deflate, trailer: $trailer, program: $program}, {}]

# The first code has a path of its own, on which an octet is signed.
- name: starts-with-octet-$n
  each: {n: [128, 144, 200, 255]}
  clause: 4.4.2
  purpose: The first code is the literal $n. It is alone, or the strings that are built on it are read.
  entries:
    - {method: shrink, program: code $n}
    - {method: shrink, program: code $n 257 258 257}
    - {method: shrink, program: code $n 97 257 259 258 260}
# An entry's length or first octet is worked out when it is made, while its prefix is still free.
- name: freed-prefix-$name
  each:
    - name: built-on
      what: the code that is being defined is built on it
      program: code 97 100 99 258; clear; code 97 257 259 98
    - name: built-on-and-read-again
      what: it and all that is built on it are read again
      program: code 97 100 99 258; clear; code 97 257 259 98 257 258 259 260 261
    - name: built-on-later
      what: a longer string takes the prefix's code before it is built on
      program: code 97 98 99 100 101 260; clear; code 102 103 104 258 105 257 262 263 257
    - name: built-on-and-cleared
      what: what is built on it keeps it and its prefix through the next clear
      program: code 97 100 99 258; clear; code 97 257 259 98; clear; code 99 257 258 259 101
  clause: 4.4.2
  purpose: An entry's prefix was freed, and $what.
  entries: [{method: shrink, program: $program}, {}]

# A known extension is read to its usual length, although writers shorten it in the directory.
- name: $x-of-$n-in-directory
  each:
    x:
      - {name: timestamp, id: 0x5455, first: "07", whole: "<07 10 32 6b 3e 11 32 6b 3e 12 32 6b 3e>"}
      - {name: unix-old, id: 0x5855, first: "10", whole: "<10 32 6b 3e 11 32 6b 3e e8 03 e8 03>"}
      - {name: unix-ids, id: 0x7855, first: "03", whole: "<e8 03 e8 03>"}
      - {name: unix-owner, id: 0x7875, first: "01", whole: "<01 04 e8 03 00 00 04 e8 03 00 00>"}
      - {name: asi, id: 0x756e, first: "00", whole: "<00 00 00 00 a4 81 00 00 00 00 00 00 00 00>"}
      - {name: unicode-path, id: 0x7075, first: "01", whole: "<01 00 00 00 00>other.txt"}
      - {name: unicode-comment, id: 0x6375, first: "01", whole: "<01 00 00 00 00>note"}
      - {name: aes, id: 0x9901, first: "02", whole: "<02 00>AE<03 08 00>"}
    n: [0, 1, 4, 5]
  clause: B
  provisions: [17]
  purpose: Extension $x.id is whole in the header, and has $n octets in the directory, last or before another.
  entries:
    - {ehExtension: [{id: $x.id, data: $x.whole}], deExtension: [{id: $x.id, data: "<$x.first*$n>"}]}
    - {ehExtension: [{id: $x.id, data: $x.whole}], deExtension: [{id: $x.id, data: "<$x.first*$n>"}, {id: 0x4141, data: more}]}
# Only one octet of the identifier is compared, or a zero is taken for padding.
- name: identifier-$id
  each: {id: ["0100", "4100", ff00, "4101", 410a, "0055", 00ff]}
  clause: B
  provisions: [6, 17]
  purpose: Extension 0x$id, which is empty, short or long, comes before another and is ignored.
  entries:
    - {extensions: [{id: 0x$id}, {id: 0x4141, data: more}]}
    - {extensions: [{id: 0x$id, data: "<ff*3>"}, {id: 0x4141, data: more}]}
    - {method: deflate, extensions: [{id: 0x$id, data: "<01*32>"}, {id: 0x4141, data: more}]}
# The trailer is looked for by the directory's length for the header's extensions.
- name: $m-trailer-with-$case
  each:
    m: [deflate, shrink, reduce4, implode]
    case:
      - {name: longer-header, header: 20, directory: 3, what: the header's extension is the longer}
      - {name: longer-directory, header: 3, directory: 20, what: the directory's extension is the longer}
  clause: 4.2.3
  provisions: [6, 9, 11, 17]
  purpose: An entry by $m has a trailer, and $case.what.
  entries:
    - method: $m
      trailer: sound
      ehExtension: [{id: 0x4141, data: "<2e*$case.header>"}]
      deExtension: [{id: 0x4141, data: "<2e*$case.directory>"}]
    - {}
- name: trailer-with-extension-in-$field
  each: {field: [{name: header, key: ehExtension, provision: 6}, {name: directory, key: deExtension, provision: 17}]}
  clause: 4.2.3
  provisions: [9, 11, $field.provision]
  purpose: A stored and a deflated entry have trailers, and an extension in the $field only.
  others: [entry-trailer-stored]
  entries:
    - {trailer: sound, $field.key: [{id: 0x4141, data: more}]}
    - {method: deflate, trailer: sound, $field.key: [{id: 0x4141, data: more}]}

# An identifier and a length are read where fewer than four octets are left.
- name: stray-octets-in-directory-$n-$case
  each:
    n: 1..3
    case: [{name: alone, before: "", what: nothing else}, {name: after-extension, before: "AA<01 00>x", what: an extension before them}]
  clause: B
  purpose: deExtension has $n stray octets, and $case.what.
  errors: [extension-padding]
  entries: [{deExtension: [{raw: "$case.before<55*$n>"}]}, {deExtension: [{raw: "$case.before<55*$n>"}]}]
# The test for "before the start" is wrong by one, and the copy reads outside the output.
- name: $m-just-before-start
  each:
    m:
      - {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3}
      - {name: reduce2, method: reduce2, flags: 0, clause: 4.4.3}
      - {name: reduce3, method: reduce3, flags: 0, clause: 4.4.3}
      - {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3}
      - {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4}
      - {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4}
  clause: $m.clause
  purpose: A copy starts at the first octet of the content, or one or two before it, and runs on into the content.
  entries:
    - {name: "a#", count: 3, method: $m.method, flags: $m.flags, program: "text abcd; match 4 4+#; text z"}
    - {name: "b#", count: 3, method: $m.method, flags: $m.flags, program: "noise 300; match 100 300+#"}
