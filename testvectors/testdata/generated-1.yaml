- name: generated-1-524
  clause: "4.4"
  purpose: 4 random entries by reduce4, implode and deflate, with extensions and comments.
  entries:
    - name: s4.zip
      method: deflate
      program: stored; noise 26; dynamic deep no-runs; tree literals rising 13; tree distances rising 15; for n 1..77; hex 00; end; for n 1..2; fixed; end; for n 1..1; dynamic; noise 3; stored; noise 9; stored; noise 1; end; for n 1..59; fixed; end; dynamic
      seed: 503277
      extensions:
        - {name: X-0, value: <76*32><c3 a9>}
      set: {LastModDate: "0x28a1", LastModTime: "0xb01d", deAttributesInternal: "0x1"}
    - name: def
      method: implode
      program: tree lengths rising 16; describe lengths 64; tree distances falling 10; describe distances 34; upto 1732; match 317 4096; match 313 5; match 317 1; upto 4096; match 313 4094
      seed: 229682
      set: {LastModDate: "0x812c", LastModTime: "0x0", deAttributesInternal: "0x1"}
    - name: 1.zip
      method: reduce4
      program: match 267 4095; noise 1; noise 1; match 273 273; mix 152; match 258 258; mix 16; match 10 10; noise 21; noise 1; mix 136; for n 1..10; hex ff; end; noise 1; match 273 273; mix 384; noise 59; mix 704; for n 1..83; hex 4c; end; for n 1..31; hex 00; end; match 272 4096; upto 4096; match 270 3226; noise 61; match 11 11
      seed: 511857
      extensions:
        - {name: Content-Type, value: text/html; charset=utf-8}
        - {id: 0x7855, data: <e8 03 e8 03>}
      ehExtension:
        - {id: 0xa220, data: (<a0 04 00 00 00 00 00>}
      deExtension:
        - {id: 0xa220, data: (<a0 04 00 00>}
      set: {LastModDate: "0x7441", LastModTime: "0xbf7d", deAttributesInternal: "0x1"}
    - name: raf.class
      method: deflate
      program: dynamic deep zeros-by-16; tree literals falling 9; tree distances rising 9; mix 104; mix 104; for n 1..23; hex dc; end; mix 560; mix 72; fixed
      seed: 6307
      set: {LastModDate: "0x8196", LastModTime: "0xb800"}
  comment: <ff><74 65 78 74 20*6><0d 0a>PK<07 08>
- name: generated-1-384
  clause: 4.4.2
  purpose: 3 random entries by shrink, with entry trailers, comments and a directory in another order.
  others: [directory-entry-differs]
  entries:
    - name: .0cGz/5.class
      method: shrink
      program: auto; mix 24; prose 522; strings 11; for n 1..7; clear; strings 11; end; literal 7931; strings 1; strings 9; literal 249; strings 32; mix 248; strings 1; for n 1..10; clear; strings 2; end; noise 28; strings 1
      seed: 914497
      trailer: sound
      set: {deAttributesExternal: "0x1", ehLastModTime: "0x0"}
    - name: qvdqp.<78*88>T.79rZ
      method: shrink
      program: pad 255; strings 64; hex 9090; prose 6; strings 7; for n 1..1; clear; strings 3; end
      seed: 384965
      trailer: sound
      set: {deAttributesExternal: "0x20", deVersionEncoder: "0xa1e", ehLastModTime: "0x0"}
    - name: Ogf0xd<78*116>pHu7Ro
      method: shrink
      program: pad 15; auto; approach 32; clear; strings 2; strings 1; for n 1..1; clear; strings 3; end; prose 33; prose 60; strings 64; octets 255..255; upto 384; strings 0
      seed: 227778
      trailer: sound
      set: {deAttributesExternal: "0x20"}
  shuffled: true
  reversed: true
  comment: PK<05 86><52 4b 05 06 b7*45>RPK<18>P
- name: generated-1-818
  clause: 4.4.4
  purpose: 4 random entries by store and implode, with extensions, comments, entry trailers, a directory in another order and segments.
  level: optional
  entries:
    - name: 0~nkg3,Ts
      method: implode
      program: tree lengths random 16; for n 1..1; hex ff; end; noise 1; prose 768; octets 250..255; prose 720; match 31 769; match 33 1552; match 52 1560; match 189 4096; match 10 3072; match 9 2147; prose 9; prose 129; prose 72; octets 0..12; upto 3934; match 161 64
      seed: 938404
      extensions:
        - {id: 0x4b50, data: <74 65 78 74 20*403>tex<0d 0a 0d 0a><74 65 78 74 20*4>t}
      set: {VersionDecoder: "0x14", deAttributesExternal: "0x81b60000", deAttributesInternal: "0x1", deVersionEncoder: "0x32d"}
    - name: c.xml
      method: implode
      flags: 4
      program: tree literals falling 16; tree lengths falling 16; tree distances random 13; match 284 2061; match 17 4096; noise 17; match 40 494; match 3 4096; prose 39; noise 121; match 20 522; match 130 541; match 5 676; match 271 677; noise 175; noise 298; octets 103..228; match 4 1570; hex 8f; noise 183; match 6 4096; prose 108; hex 1a; noise 3; upto 2080; match 210 24
      seed: 189555
      trailer: sound
      set: {VersionDecoder: "0x0", deAttributesInternal: "0x1", deVersionEncoder: "0x3f"}
    - name: T/c.xml
      program: noise 2182
    - name: .gcdp3.zip
      method: implode
      flags: 4
      program: tree literals random 16; tree distances falling 10; octets 0..245; noise 1; match 142 173; for n 1..1; hex 00; end; hex efbbbf; for n 1..298; hex 00; end; noise 299; prose 33; upto 1094; match 186 4096
      seed: 487620
      trailer: sound
      set: {VersionDecoder: "0x314", deAttributesExternal: "0x81b60000", deAttributesInternal: "0x1", deVersionEncoder: "0x33f"}
  shuffled: true
  comment: PK<06 07>PKPK<07 08>PK<06 07>
  split: [data0+1408]
- name: generated-1-25
  clause: 4.4.5
  purpose: 2 random entries by deflate, with entry trailers, extensions and a directory in another order.
  others: [flags-utf8]
  entries:
    - name: d.xml
      method: deflate
      flags: 2048
      program: dynamic; tree literals given 22x9 106x8 43x7 7x12 15x14 11x6 26x15 9x10 47x11; tree distances given 2x6 3x4 25x5; tree codes rising 3; noise 5; match 127 1; match 7 3; match 6 1; match 128 127; match 24 1; match 65 26; dynamic; tree literals given 62x7 2x8 10x6 2x9 8x5 102x11 5x13 34x15 9x14 7x12 45x10; tree distances given 7x5 2x6 3 5 8 2x5 6 3x5 8 5 4 6 5 7 4x5 6 3; tree codes rising 1; for n 1..56; match 4+n 362-n; end; dynamic; tree literals given 172x9 32x7 74x8 8x6; tree distances given 12x4 6x6 8x8 4x5; tree codes rising 5; match 10 2182; match 8 569; match 9 272; match 9 2209; dynamic; tree literals given 22x6 24x8 16x7 224x9; tree distances given 5 2x6 8 6 2x5 6 3 6 3 5 7 6 9 5 3 9 6 3 4x6 3x5 6 5 6; tree codes falling 4; noise 75; noise 1
      seed: 389752
      trailer: sound
    - name: x
      method: deflate
      program: dynamic full; tree literals given 7x10 14x7 6x11 26x6 2x13 220x9 7x12 3x8 5; tree distances given 28x5 2x4; tree codes random 3; noise 33; match 6 1; match 7 1; match 4 46; match 59 50; match 7 6
      seed: 681084
      extensions:
        - {id: 0x0401, data: '<ca 16>[<8f>)K<05 06 89 c9 81>[N&<d4>(&<e8>fI<ce>$<ee>#<0a>^K<05 06 89 c9 81>[N&<d4>(&<e8 0d 0a 0d 0a><07 0f bf 65*4><07 0f>'}
        - {id: 0x8901, data: 'PKE<06 a5 9c 9e 92 09 ac 98 94>Mu<c0 94 eb a7 04>]<82>#<0d 0a>K<05 06 ea>,-:`7V<ae>'}
        - {id: 0x2f01}
      ehExtension:
        - {id: 0x6c78, data: <05 14 03 00 00 a4 81>}
        - {id: 0xcafe}
      deExtension:
        - {id: 0x6c78, data: <05>}
        - {id: 0x7401, data: PK<05 04 d3>|<05>&W<18 bf>8n<82>b<ed 86>v<94 f7>Z_}
        - {id: 0xcafe}
  shuffled: true
- name: generated-1-575
  clause: "4.4"
  purpose: 3 random entries by shrink, reduce2 and reduce4, with comments.
  entries:
    - name: xmua7f<78*175>nh9qsl
      method: shrink
      program: code 9 257..258; approach 1024; widen; strings 45; strings 2; for n 1..1; clear; strings 10; end
      seed: 670420
    - name: 22olwi<78*243>msbaoh/x4i
      method: reduce4
      flags: 6
      program: followers varied; escapes; for n 1..48; match 9+n 57+n; end; upto 1788; match 4 3525; for n 1..74; match 6 6+n; end; for n 1..88; match 5 2235+n; noise 1; end; match 8 9
      seed: 133505
    - name: 67mbn4<78*118>ghkf9k/zrfm83<78*117>4ifc3t
      method: reduce2
      program: followers 3; escapes; noise 100; mix 321; for n 1..5; match longest 385; noise 1; end; upto 4077; match 18 18; match 259 259; match 128 128; noise 62; upto 4990; noise 130; noise 14; match 6 1024; match 3 1024
      seed: 960698
  comment: <ff>te
- name: generated-1-615
  clause: 4.4.4
  purpose: 4 random entries by store and implode, with comments, extensions, a directory in another order and a signature.
  others: [flags-utf8, signature-unverified]
  entries:
    - name: v5yrX.xml
      program: noise 0
      comment: <0d 0a><ff*74><0d 0a><ff*18>
    - name: ABmut3<78*52>aFsje8
      method: implode
      flags: 2052
      program: describe literals 256; for n 1..8; match 310+n 1+n; end; prose 513; noise 356; prose 834; match 279 122
      seed: 758107
      set: {deAttributesExternal: "0x80"}
    - name: wjn.xml
      flags: 2052
      program: noise 1; for n 1..57; hex 00; end; crc 0x0
      seed: 577648
      set: {deAttributesExternal: "0x2"}
    - name: b.xml
      method: implode
      flags: 2052
      program: pad 132; describe literals 256; describe lengths 47; upto 2047; match 7 1; match 22 1; noise 1; for n 1..221; match 4 3417+n; noise 1; end; upto 3263; match 321 3263; match 9 3263; crc 0x8074b50
      seed: 51477
      ehExtension:
        - {id: 0x9901, data: <02 00>AE<03 08 00>}
        - {id: 0x5455, data: <07 10>2k><11>2k><12>2k>}
      deExtension:
        - {id: 0x9901, data: <02 00>AE<03>}
        - {id: 0x5455, data: <07 10>2k><11>}
      set: {deAttributesExternal: "0x4"}
  shuffled: true
  signature: <ff*35><0d 0a ff>
  comment: <0d 0a*245><0d 0d 0a 0d 0a>
- name: generated-1-395
  clause: "4.1"
  purpose: 6 random entries by store, with entry trailers, comments and a directory in another order.
  others: [entry-trailer-stored]
  entries:
    - name: 3qCl7}7.html
      program: noise 259; prose 3; crc 0xe53c0000
      seed: 376949
      trailer: sound
      set: {deAttributesExternal: "0x1"}
    - name: qzK=yb<78*73>'hTC7m/0s5Akb<78*30>A2`F2s
      program: prose 15; prose 87; noise 907
      seed: 374893
      trailer: sound
      set: {deAttributesExternal: "0x80", deVersionEncoder: "0xa"}
    - name: QUa0Qlsq/#/a
      count: 3
      program: 'noise #'
      seed: 180650
      trailer: sound
    - name: h9778q<78*89>lWr44x
      program: noise 0
      seed: 711357
      trailer: sound
      set: {deAttributesExternal: "0x81ed0000", deVersionEncoder: "0x30a"}
  reversed: true
  comment: <0d 0a><70 b2 f5 ff 4d e7 2e*11>p<b2 f5>text <ff>text text text text
- name: generated-1-10
  clause: "4.1"
  purpose: 6 random entries by store, with comments and a directory in another order.
  others: [flags-utf8]
  entries:
    - name: 5.class
      program: noise 16
    - name: p
      flags: 2048
      program: hex 0d0a; hex 504a0506
      seed: 357697
      comment: .
    - name: tG0
      flags: 2048
      program: prose 192; prose 192; noise 128
      seed: 209728
      comment: text <00>PK<05 05>.
      set: {deAttributesExternal: "0x4"}
    - name: w.class
      flags: 2048
      program: octets 12..14; noise 57
      seed: 358199
      comment: PK<06 07 00>PK<06 07>PK<06 07>P
    - name: n~x63R<78*243>%weQvW
      flags: 2048
      program: prose 138
      seed: 667220
      comment: text <00>tex
    - name: 3e.class
      flags: 2048
      program: prose 138
      seed: 667220
  shuffled: true
  comment: '<00><74 65 78 74 20*19>t<00>text '
