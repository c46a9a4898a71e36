# Bugs that need two ordinary things at once. Such bugs in real readers once survived the
# suite, so the generator has to expose each of these too.

- name: a search by steps of $n loses a marker at the start of a step
  each: &steps [1024, 4096]
  in: [readDirectory]
  before: "count :="
  when: end >= 20000 && len(r.file)-end == $n
- name: a search by steps of $n loses a marker that two steps share
  each: *steps
  in: [readDirectory]
  before: "count :="
  when: end >= 20000 && len(r.file)-end > $n && len(r.file)-end < $n+4
- name: the search does not compare octet $n of the marker
  each: [0, 1, 2, 3]
  in: [findEnd]
  before: if r.u32(at)
  when: r.u32(at) != endMarker && (r.u32(at)^endMarker)&^(0xff<<(8*$n)) == 0

- name: the window is lost between blocks of types $n and $m at 32768 octets
  each: &kinds [0, 1, 2]
  with: *kinds
  in: [inflateBlocks]
  before: switch kind
  when: r.Swap("seam $n $m", kind) == $n && kind == $m && r.out.count == 32768
  do: r.flush(); clear(r.out.window)
- {name: 64 KiB of data without content is taken for a stall, in: [inflateBlocks], before: switch kind, when: r.out.count == 0 && r.in.Taken() > 65536}
- name: a code of 15 bits cannot be split after $n by offset 65536
  each: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
  in: [read]
  before: in.bits(found.length)
  when: t.invert == 0 && found.length == 15 && 8*in.Taken()-in.held == 8*65536-$n
- {name: deflated data ends at 2 MiB, in: &entry [readEntry], before: &start r.in.start(, when: method == 8 && compressed > 2<<20}

- name: the first octet of shrink is signed in the string that is built on it
  in: [putString]
  before: s.previous = code
  when: r.out.count == 1 && s.previous >= 128 && code == firstCode
- name: a shrink entry whose prefix was freed cannot be built on
  in: [putString]
  before: s.previous = code
  when: r.Swap("last defined", s.free) == s.prefix[s.previous] && s.started && s.previous >= firstCode && code == s.free

- name: extension $n is read past its $m octets in the directory
  each: [0x5455, 0x5855, 0x7875]
  with: [0, 1, 4]
  in: [readDirectory]
  before: r.readEntry(
  when: r.HasExtension(at+46+pathnameLength, extensionLength, $n, $m)
- name: an identifier whose low octet is zero is taken for padding
  in: [readDirectory]
  before: r.readEntry(
  when: extensionLength > 0 && r.file[at+46+pathnameLength] == 0 && r.file[at+47+pathnameLength] != 0
- name: the trailer is sought by the directory's extensions, which are $n
  each: [longer, shorter]
  in: [readDirectory]
  before: r.readEntry(
  when: r.Flags()&8 != 0 && extensionLength != r.HeaderExtensions() && ("$n" == "longer") == (extensionLength > r.HeaderExtensions())
- {name: a reduce copy from just before the start reads outside the output, in: [expand], before: r.repeat(, when: r.out.count > 0 && distance == r.out.count+1}
