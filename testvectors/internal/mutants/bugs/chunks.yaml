# Input that is read in chunks.

- name: method $m loses a last chunk of $n that is full
  each: &chunks [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536]
  with: &methods [0, 1, 2, 3, 4, 5, 6, 8]
  in: &entry [readEntry]
  before: &start r.in.start(
  when: method == $m && compressed == $n
- {name: method $m loses one octet after a chunk of $n, each: *chunks, with: *methods, in: *entry, before: *start, when: method == $m && compressed == $n+1}
- {name: method $m loses a chunk of 4096 that lacks one octet, with: *methods, in: *entry, before: *start, when: method == $m && compressed == 4095}
- {name: implode's mode $m mistakes the end of $n octets, each: [4096, 4097], with: [0, 2, 4, 6], in: *entry, before: *start, when: method == 6 && flags == $m && compressed == $n}
- {name: method $m mistakes the end of $n octets, each: [64, 65, 128, 129, 256, 257], with: [0, 1, 8], in: *entry, before: *start, when: method == $m && compressed == $n}
- {name: method $m loses a trailer that starts a chunk of $n, each: [512, 4096], with: &kinds [1, 5, 6, 8], in: *entry, before: *start, when: method == $m && flags&8 != 0 && compressed == $n}
- {name: a trailer that starts a chunk of $n is lost, each: [16384, 32768, 65536], in: *entry, before: *start, when: flags&8 != 0 && compressed == $n}
- {name: method $m loses a trailer that a chunk of 4096 splits after $n octets, each: [1, 2, 6, 10, 14], with: *kinds, in: *entry, before: *start, when: method == $m && flags&8 != 0 && compressed+$n == 4096}

- name: a match cannot be split by a chunk of $n
  each: *chunks
  in: [expand, explode, codedBlock]
  before: r.repeat(
  when: r.in.Taken() > $n && r.in.Taken()%$n == 1
- {name: a code cannot be split by a chunk of $n, each: *chunks, in: [read], before: in.take(), when: in.held > 0 && in.Taken() > 0 && in.Taken()%$n == 0}
- {name: the bits in hand are dropped at a chunk of $n, each: *chunks, in: [fetch], before: in.filled =, when: in.held > 0 && in.fetched%$n == 0, do: in.align()}
- {name: a block's first bits cannot be split by a chunk of $n, each: *chunks, in: [inflateBlocks], before: final =, when: "r.in.held > 0 && r.in.Left(0, $n) < 3"}
- name: a dynamic block's counts cannot be split by a chunk of $n from $m
  each: &some [512, 4096, 65536]
  with: &origins [0, r.Origin()]
  in: [dynamicTrees]
  before: "literals :="
  when: r.in.Left($m, $n) < 14
- name: a dynamic block's lengths cannot be split by a chunk of $n from $m
  each: *chunks
  with: *origins
  in: [dynamicTrees]
  before: "symbol :="
  when: r.in.Left($m, $n) == r.in.held
- {name: the lengths of the code length code cannot be split by a chunk of $n, each: [512, 4096], in: [dynamicTrees], before: "s.codeLengths[symbol]", when: "r.in.Left(0, $n) < 3"}
- {name: a repeat code cannot be split from its count by a chunk of $n, each: [512], in: [dynamicTrees], before: switch symbol, when: "symbol >= 16 && r.in.Left(0, $n) < 2"}
- {name: a stored block's length cannot be split by a chunk of $n from $m, each: *some, with: *origins, in: [storedBlock], before: "length :=", when: "r.in.Left($m, $n) == 8"}
- name: code 256 cannot be split from the code 1 by a chunk of $n from $m
  each: *some
  with: *origins
  in: [unshrink]
  before: switch
  when: r.in.Left($m, $n) < s.width && r.in.Peek(s.width) == 1
- name: code 256 cannot be split from the code 2 by a chunk of $n from $m
  each: *some
  with: *origins
  in: [unshrink]
  before: switch
  when: r.in.Left($m, $n) < s.width && r.in.Peek(s.width) == 2
- {name: DLE cannot be split from what follows by a chunk of $n, each: [512, 4096], in: [expand], before: "v :=", when: "r.in.Left(0, $n) == 0"}
- {name: the follower sets cannot be split by a chunk of $n, each: [512, 1024, 2048, 4096, 8192], in: [readSets], before: s.last = 0, when: r.in.Taken() > $n}
- {name: the follower sets cannot lie across $n of the file, each: *some, in: [readSets], before: s.last = 0, when: "Across(r.Origin(), r.in.Taken(), $n)"}
- {name: the trees cannot lie across $n of the file, each: *some, in: [explode], before: r.out.zeroWindow(, when: "Across(r.Origin(), r.in.Taken(), $n)"}

- {name: a file of $n octets and $m more is cut short, each: *chunks, with: [0, 1], in: [findEnd], before: for comment, when: len(r.file) == $n+$m}
- {name: a directory of $n octets and $m more is cut short, each: *chunks, with: [0, 1], in: [findEnd], before: return at, when: size == $n+$m}
- {name: the trailer's first $m octets cannot lie across $n, each: *some, with: [4, 22], in: [findEnd], before: return at, when: "Across(at, $m, $n)"}
- {name: the trailer cannot start a chunk of $n, each: *some, in: [findEnd], before: return at, when: at%$n == 0}
- {name: the directory cannot start a chunk of $n, each: *some, in: [findEnd], before: return at, when: offset%$n == 0}
- name: a directory entry's first $m octets cannot lie across $n of the directory
  each: *some
  with: [4, 46]
  in: &directory [readDirectory]
  before: r.readEntry(
  when: Across(at-int(r.u32(end+16)), $m, $n)
- {name: a directory entry cannot start a chunk of $n, each: *some, in: *directory, before: r.readEntry(, when: at-int(r.u32(end+16)) == $n}
- {name: dePathname cannot lie across $n of the directory, each: *some, in: *directory, before: r.readEntry(, when: "Across(at+46-int(r.u32(end+16)), pathnameLength, $n)"}
- {name: deExtension cannot lie across $n of the directory, each: *some, in: *directory, before: r.readEntry(, when: "Across(at+46+pathnameLength-int(r.u32(end+16)), extensionLength, $n)"}
- {name: a header's first $m octets cannot lie across $n, each: *some, with: [4, 30], in: *entry, before: *start, when: "Across(header, $m, $n)"}
- {name: a header cannot start a chunk of $n, each: *some, in: *entry, before: *start, when: header > 0 && header%$n == 0}
- {name: ehPathname cannot lie across $n, each: *some, in: *entry, before: *start, when: "Across(header+30, pathnameLength, $n)"}
- {name: ehExtension cannot lie across $n, each: *some, in: *entry, before: *start, when: "Across(data-extensionLength, extensionLength, $n)"}
- {name: data cannot start a chunk of $n, each: *some, in: *entry, before: *start, when: data%$n == 0}
- {name: an entry trailer cannot lie across $n, each: *some, in: *entry, before: *start, when: "flags&8 != 0 && Across(data+compressed, 16, $n)"}
- {name: method $m mistakes the end of $n octets, each: [131072, 131073, 262144, 262145], with: [0, 8], in: *entry, before: *start, when: method == $m && compressed == $n}
- {name: method $m mistakes content that fills a buffer of $n, each: [512, 1024, 2048, 8192, 16384], with: *methods, in: *entry, before: *start, when: method == $m && size == $n}
- {name: DLE cannot be split from its zero by a chunk of $n, each: *some, in: [expand], before: "v :=", when: "r.in.Left(0, $n) == 0 && r.in.Peek(8) == 0"}
