# Pathnames that are changed, refused, or taken for one another.

- name: the character $n is refused
  each: &marks [0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x28, 0x29, 0x2a, 0x2b, 0x2c, 0x2d, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f, 0x40, 0x5b, 0x5d, 0x5e, 0x5f, 0x60, 0x7b, 0x7c, 0x7d, 0x7e]
  in: &entry [readEntry]
  before: &start r.in.start(
  when: Has(pathname, string(rune($n)))
- {name: the character $n is cut from the end of a name, each: *marks, in: *entry, before: *start, when: 'Has(pathname, string(rune($n))+"/")'}
- {name: a name cannot start with the character $n, each: [0x20, 0x21, 0x23, 0x24, 0x2d, 0x2e, 0x40, 0x5f, 0x7e], in: *entry, before: *start, when: 'Has(pathname, "/"+string(rune($n)))'}
- name: a pathname with "$n" is changed or left out
  each: ["./", " /", "../", "./x", " /x", "/.../", "/ /", "  ", "%2F", "%00", "&amp;", "$HOME", "%PATH%", ";1", "/con/", "/aux.", "/nul/", "/__MACOSX/", "/.DS_Store/", "/META-INF/", ".zip/", ".gz/", ".longending"]
  in: *entry
  before: *start
  when: Has(pathname, "$n")
- name: pathnames with one $n hash are taken for one
  each: [sum, Java, djb2, djb2a, sdbm, FNV-1, FNV-1a, Adler-32, CRC-32]
  in: *entry
  before: &deliver r.flush(
  when: r.Repeats("$n", Hash("$n", pathname))
- {name: a bucket has room for $n pathnames, each: [8, 16], in: *entry, before: *deliver, when: 'r.Sum("bucket $n "+Hash("Java", pathname), 1) > $n'}
- {name: pathnames are compared by their first $n octets, each: [8, 32, 128], in: *entry, before: *deliver, when: 'r.Repeats("start $n", pathname[:min($n, len(pathname))])'}
- {name: accents are composed, free: true, in: *entry, before: *start, when: 'Has(pathname, "\u0301")'}
- {name: characters have three octets at most, free: true, in: *entry, before: *start, when: 'Has(pathname, "\xf0")'}
