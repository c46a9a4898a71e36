# Data that is legal, and that no usual encoder writes.

- {name: a lone end code is refused, in: &trees [dynamicTrees], before: &build s.literals.build(, when: "Coded(lengths[:literals]) == 1"}
- {name: a block with matches needs a literal code, in: *trees, before: *build, when: "Coded(lengths[:256]) == 0 && Coded(lengths[:literals]) > 1"}
- {name: $n distance lengths of zero are refused, each: [2, 30], in: *trees, before: *build, when: "distances == $n && Coded(lengths[literals:]) == 0"}
- {name: distance codes need a length code, in: *trees, before: *build, when: "literals == 257 && Coded(lengths[literals:]) > 1"}
- {name: one distance code needs a length code, in: *trees, before: *build, when: "literals == 257 && Coded(lengths[literals:]) == 1"}
- {name: length codes need a distance code, in: *trees, before: *build, when: "Coded(lengths[257:literals]) > 0 && Coded(lengths[literals:]) == 0"}
- {name: the only distance code cannot be 29, in: *trees, before: *build, when: "distances == 30 && Coded(lengths[literals:]) == 1 && lengths[literals+29] > 0"}
- {name: the end code cannot have $n bits, each: [1, 15], in: *trees, before: *build, when: "lengths[256] == $n"}
- {name: an entry cannot be one empty block of type $n, each: [0, 1, 2], in: [inflateBlocks], before: switch kind, when: kind == $n && r.out.size == 0}
- {name: a chunk that gives no content is taken for the end, in: [inflateBlocks], before: switch kind, when: r.out.count == 0 && r.in.Taken() > 4096}
- {name: the data must end soon after the content, in: [inflateBlocks], before: switch kind, when: r.out.count == r.out.size && len(r.in.data)-r.in.Taken() > 512}
- name: data by method $n that is as long as its content is taken for stored
  each: [1, 2, 3, 4, 5, 6]
  in: [readEntry]
  before: r.in.start(
  when: method == $n && size > 0 && size == compressed
  do: method = 0
- {name: the data cannot start with a match, in: [expand, explode], before: r.repeat(, when: r.out.count == 0}
- {name: follower sets need content, in: [readSets], before: s.last = 0, when: "r.out.size == 0 && s.sizes[0] > 0"}
- name: a freed prefix cannot be the code that is being defined
  in: [putString]
  before: if s.started
  when: code >= firstCode && code != s.free && s.prefix[code] == s.free
- {name: the first code after a clear cannot be the one being defined, in: [unshrink], before: s.clearLeaves(, when: r.in.Peek(s.width) == firstCode}
- {name: a clear must free a code, in: [clearLeaves], before: clear(, when: "s.started && s.IsEmpty()"}
- {name: the code cannot widen before it is needed, in: [unshrink], before: s.width++, when: "!s.started && s.width == 12"}
- {name: method $n needs zeros after its last step, each: [1, 2, 6, 8], in: [readEntry], before: r.flush(, when: method == $n && r.in.buffer != 0}
