# Tables of fixed sizes, and counters of fixed widths.

# Each lookup table is one slot short of the most that a code can need.
- {name: the literal table of 7 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 7) >= 660"}
- {name: the literal table of 8 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 8) >= 660"}
- {name: the literal table of 9 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 9) >= 852"}
- {name: the literal table of 10 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 10) >= 1332"}
- {name: the literal table of 11 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 11) >= 2340"}
- {name: the literal table of 12 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 12) >= 4380"}
- {name: the distance table of 5 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 5) >= 1072"}
- {name: the distance table of 6 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 6) >= 592"}
- {name: the distance table of 7 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 7) >= 400"}
- {name: the distance table of 8 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 8) >= 400"}
- {name: the distance table of 9 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 9) >= 592"}
- {name: the distance table of 10 bits is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.distances.Room(lengths[literals:], 10) >= 1072"}
- {name: one pool for both tables is too small, in: [dynamicTrees], before: s.literals.build(, when: "s.literals.Room(lengths[:literals], 9)+s.distances.Room(lengths[literals:], 6) >= 1444"}
- {name: the table of 7 bits for 256 values is too small, in: [readTree], before: t.build(, when: "values == 256 && t.Room(r.implode.description[:values], 7) >= 884"}
- {name: the table of 8 bits for 256 values is too small, in: [readTree], before: t.build(, when: "values == 256 && t.Room(r.implode.description[:values], 8) >= 756"}
- {name: the table of 9 bits for 256 values is too small, in: [readTree], before: t.build(, when: "values == 256 && t.Room(r.implode.description[:values], 9) >= 884"}
- {name: the table of 7 bits for 64 values is too small, in: [readTree], before: t.build(, when: "values == 64 && t.Room(r.implode.description[:values], 7) >= 690"}
- {name: the table of 8 bits for 64 values is too small, in: [readTree], before: t.build(, when: "values == 64 && t.Room(r.implode.description[:values], 8) >= 562"}
- {name: the table of 9 bits for 64 values is too small, in: [readTree], before: t.build(, when: "values == 64 && t.Room(r.implode.description[:values], 9) >= 690"}

- {name: there is room for $n folders, each: [16, 64, 256, 1024, 4096], in: &entry [readEntry], before: &start r.in.start(, when: 'r.Folders("folders $n", pathname) > $n'}
- {name: there is room for folders $n deep, each: [8, 32, 127, 255], in: *entry, before: *start, when: Depth(pathname) > $n}
- {name: there is room for $n octets of pathnames, each: [4096, 65536], in: *entry, before: *start, when: 'r.Sum("pathnames $n", pathnameLength) > $n'}
- {name: there is room for $n files, each: [256, 1024, 4096], in: *entry, before: r.flush(, when: 'r.Sum("files $n", 1) > $n'}
- {name: there is room for $n MIME headers of an entry, each: [8, 16, 32, 64, 255, 256, 1024], in: *entry, before: *start, when: "len(r.Extensions(data-extensionLength, extensionLength, 0xffff)) > $n"}
- {name: there is room for $n MIME headers in all, each: [256, 1024], in: *entry, before: *start, when: 'r.Sum("headers $n", len(r.Extensions(data-extensionLength, extensionLength, 0xffff))) > $n'}
- {name: there is room for $n entries with MIME headers, each: [16, 256], in: *entry, before: *start, when: 'r.Sum("with headers $n", min(1, len(r.Extensions(data-extensionLength, extensionLength, 0xffff)))) > $n'}
- {name: method $n counts its content in 24 bits, each: [0, 1, 2, 3, 4, 5, 6, 8], in: *entry, before: *start, when: method == $n && size >= 1<<24, do: size &= 1<<24 - 1}
- {name: method $n counts its matches in 16 bits, each: [2, 3, 4, 5, 6, 8], in: [repeat], before: for range, when: 'r.Method() == $n && r.Sum("matches $n", 1) > 65535'}
- {name: the blocks are counted in $n bits, each: [8, 16], in: [inflateBlocks], before: switch kind, when: 'r.Sum("blocks $n", 1) >= 1<<$n'}
- {name: the clears are counted in 8 bits, in: [unshrink], before: s.clearLeaves(, when: 'r.Sum("clears", 1) > 255'}
