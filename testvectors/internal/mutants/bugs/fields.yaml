# Attributes, versions and flags that are trusted.

- {name: attributes of zero from system $n give a file that cannot be read, each: [3, 7, 10], in: &directory [readDirectory], before: &read r.readEntry(, when: r.u8(at+5) == $n && r.u32(at+38) == 0}
- {name: a file with the MS-DOS attribute $n is left out, each: [1, 2, 4, 0x20, 0x80], in: *directory, before: *read, when: r.u8(at+38)&$n != 0}
- {name: the MS-DOS attribute $n is believed, each: [0x08, 0x10], free: true, in: *directory, before: *read, when: r.u8(at+38)&$n != 0}
- {name: the Unix type $n is believed, each: [1, 4], free: true, in: *directory, before: *read, when: r.u8(at+5) == 3 && r.u8(at+41)>>4 == $n}
- {name: the Unix mode 0 is kept, free: true, in: *directory, before: *read, when: r.u8(at+5) == 3 && r.u16(at+40) == 0x8000}
- {name: a Unix type is read from MS-DOS attributes, free: true, in: *directory, before: *read, when: r.u8(at+5) == 0 && r.u8(at+41)>>4 == 4}
- {name: a Unix mode needs a file type, in: *directory, before: *read, when: r.u8(at+5) == 3 && r.u16(at+40) != 0 && r.u8(at+41)>>4 == 0}
- {name: the Unix mode is set before the file is written, in: *directory, before: *read, when: r.u8(at+5) == 3 && r.u16(at+40)&0o600 == 0o400}
- {name: the encoder's version $n is refused, each: [0, 63, 255], in: *directory, before: *read, when: r.u8(at+4) == $n}
- {name: the encoder cannot be older than the decoder, in: *directory, before: *read, when: r.u8(at+4) < r.u8(at+6)}
- {name: method $m refuses the decoder version $n, each: [0, 10, 11, 20], with: [0, 8], in: &entry [readEntry], before: &start r.in.start(, when: method == $m && r.u8(header+4) == $n}
- {name: a decoder version above $n is refused, each: [20, 21, 45, 63, 127], free: true, in: *entry, before: *start, when: r.u8(header+4) > $n}
- {name: method $m refuses flag bit $n, each: [1, 2], with: [0, 1, 2, 5, 8], in: *entry, before: *start, when: method == $m && flags>>$n&1 == 1}
- {name: method $n refuses flag bit 11, each: [0, 6, 8], in: *entry, before: *start, when: method == $n && r.u16(header+6)>>11&1 == 1}
- {name: a trailer is read only if the upper flags are clear, in: *entry, before: *start, when: flags&8 != 0 && r.u16(header+6) > 255}
- {name: flag bit $n is refused, each: [4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15], free: true, in: *entry, before: *start, when: r.u16(header+6)>>$n&1 == 1}
