# Output that is still pending when the input is used up.

- name: method $m stops at a full buffer of $n if its input is used up
  each: &buffers [1024, 4096, 8192, 16384, 32768, 65536]
  with: &methods [1, 2, 3, 4, 5, 6, 8]
  in: &put [put]
  before: r.flush()
  when: o.count%$n == 0 && r.in.IsUsedUp() && r.Method() == $m
- name: method $m loses one last octet after a full buffer of $n
  each: &usual [4096, 32768, 65536]
  with: *methods
  in: *put
  before: r.flush()
  when: o.count%$n == 0 && o.size == o.count+1 && r.in.IsUsedUp() && r.Method() == $m
- name: the first buffer of $n is the last if the input is used up, with flags $m
  each: *buffers
  with: [0, 8]
  in: &block [codedBlock]
  before: &copy r.repeat(
  when: r.in.IsUsedUp() && r.out.count < $n && r.out.count+length > $n && r.Flags() == $m
- name: a fixed block's last match is cut at a buffer of $n
  each: *buffers
  in: *block
  before: *copy
  when: r.in.IsUsedUp() && r.in.held == 7 && Across(r.out.count, length, $n) && s.lengths[256] == 7
- {name: a last match that starts a buffer of $n is lost, each: *usual, in: &copying [expand, explode, codedBlock], before: *copy, when: r.in.IsUsedUp() && r.out.count == $n}
- {name: a last literal that starts a buffer of $n is lost, each: *usual, in: *block, before: r.put(, when: r.in.IsUsedUp() && r.out.count == $n}
- name: only the match in hand is finished after a full buffer of $n
  each: *usual
  in: *block
  before: *copy
  when: r.in.IsUsedUp() && Across(r.out.count, length, $n) && r.out.count+length < r.out.size
- {name: the end code is not read when a match has filled a buffer of $n, each: *usual, in: *block, before: *copy, when: r.in.IsUsedUp() && r.out.count+length == $n}
- name: a final block of type $m is not read when the content has filled a buffer of $n
  each: *usual
  with: [0, 1, 2]
  in: [inflateBlocks]
  before: switch kind
  when: kind == $m && r.out.count == $n && r.out.size == $n && r.Flags() == 8
- {name: deflate stops at a full buffer of $n if its input is used up, each: [131072, 262144, 1048576], in: *put, before: r.flush(), when: o.count%$n == 0 && r.in.IsUsedUp() && r.Method() == 8}
