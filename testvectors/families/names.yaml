# Section 4.2.1: a name is any characters but the slash and control characters.

# A character that is replaced, decoded, or given to a shell or a pattern.
- name: pathname-with-$mark
  each:
    mark:
      - {name: quotation-mark, octet: "22"}
      - {name: asterisk, octet: "2a"}
      - {name: colon, octet: "3a"}
      - {name: less-than, octet: "3c"}
      - {name: greater-than, octet: "3e"}
      - {name: question-mark, octet: "3f"}
      - {name: bar, octet: "7c"}
  clause: 4.2.1
  provisions: [5]
  purpose: Pathnames have the character 0x$mark.octet, which Windows does not allow, in a name, at its end and in a folder.
  entries: [{name: "ab<$mark.octet>c"}, {name: "ab<$mark.octet>"}, {name: "de<$mark.octet>f/g"}, {name: ab_c}]
- name: pathnames-with-marks-$place
  each:
    place:
      - {name: first, before: "", after: a, where: first in a name}
      - {name: within, before: a, after: b, where: within a name}
      - {name: last, before: a, after: "", where: last in a name}
      - {name: alone, before: "", after: "", where: alone as a name}
      - {name: within-folders, before: a, after: b/c, where: within a folder's name}
  clause: 4.2.1
  provisions: [5]
  purpose: Each punctuation character that all systems allow stands $place.where.
  entries:
    - {name: "$place.before<21>$place.after", program: noise 9} # !
    - {name: "$place.before##$place.after", program: noise 9} # #
    - {name: "$place.before<24>$place.after", program: noise 9} # $
    - {name: "$place.before<25>$place.after", program: noise 9} # %
    - {name: "$place.before<26>$place.after", program: noise 9} # &
    - {name: "$place.before<27>$place.after", program: noise 9} # '
    - {name: "$place.before<28>$place.after", program: noise 9} # (
    - {name: "$place.before<29>$place.after", program: noise 9} # )
    - {name: "$place.before<2b>$place.after", program: noise 9} # +
    - {name: "$place.before<2c>$place.after", program: noise 9} # ,
    - {name: "$place.before<2d>$place.after", program: noise 9} # -
    - {name: "$place.before<3b>$place.after", program: noise 9} # ;
    - {name: "$place.before<3d>$place.after", program: noise 9} # =
    - {name: "$place.before<40>$place.after", program: noise 9} # @
    - {name: "$place.before<5b>$place.after", program: noise 9} # [
    - {name: "$place.before<5d>$place.after", program: noise 9} # ]
    - {name: "$place.before<5e>$place.after", program: noise 9} # ^
    - {name: "$place.before<5f>$place.after", program: noise 9} # _
    - {name: "$place.before<60>$place.after", program: noise 9} # `
    - {name: "$place.before<7b>$place.after", program: noise 9} # {
    - {name: "$place.before<7d>$place.after", program: noise 9} # }
    - {name: "$place.before<7e>$place.after", program: noise 9} # ~
- name: pathnames-$name
  each:
    - {name: end-in-a-dot, a: a., b: a, c: b.txt.., what: "Names end in a dot, and one differs from another only by that"}
    - {name: end-in-a-space, a: "a ", b: a, c: "b.txt  ", what: "Names end in a space, and one differs from another only by that"}
    - {name: with-folders-ending-oddly, a: a./x, b: "a /x", c: a/x, what: Folders end in a dot or a space}
    - {name: of-dots-and-spaces, a: "...", b: " ", c: "..../. .", what: Names are nothing but dots or spaces}
    - {name: with-spaces-in-a-row, a: "a  b", b: "a b", c: "a/ b", what: Spaces are neither joined nor trimmed}
    - {name: of-devices, a: con, b: aux.txt, c: lib/nul, what: Names are those of MS-DOS devices}
    - {name: with-version, a: "a.txt;1", b: "a.txt;2", c: a.txt, what: Names end like the versions of a VMS file}
    - {name: like-a-url, a: a%2Fb, b: "a&amp;b", c: a%00, what: Names have the escapes of a URL or of XML}
    - {name: like-variables, a: "$$HOME", b: "%PATH%", c: "$${a}", what: Names look like variables}
    - {name: like-patterns, a: "[ab]", b: a, c: "{a,b}", what: Names look like patterns that match another}
    - {name: of-clutter, a: __MACOSX/._a, b: .DS_Store, c: Thumbs.db, what: Names are those that desktop tools leave out}
    - {name: of-archives, a: a.zip, b: b.gz, c: c.jar, what: Files that are no archives are named as such}
    - {name: with-many-dots, a: a.b.c.d, b: a.b/c, c: a.longending, what: Names have several dots or a long ending}
    - {name: share-eight-letters, a: longname-1.html, b: longname-2.html, c: longna~1.htm, what: Names are equal when cut to eight letters and three}
    - {name: sort-around-slash, a: a/b, b: a.b, c: a0b, what: Pathnames differ in the characters just before and after the slash}
    - {name: repeat-a-name, a: a/a/a, b: a/b/a, c: b, what: One name is a folder at one depth and a file at another}
  clause: 4.2.1
  provisions: [5]
  purpose: $what.
  entries: [{name: $a}, {name: $b}, {name: $c}]
# The standard names no encoding, so a receiver is free in what it makes of these.
- name: pathnames-$name
  each:
    - {name: composed-and-not, a: "caf<c3 a9>", b: "cafe<cc 81>", what: Two pathnames differ only in how an accent is written}
    - {name: beyond-16-bits, a: "<f0 9f 93 ba>", b: "<f0 9f 93 bb>", what: Pathnames have characters of four octets}
  clause: 4.2.1
  level: optional
  provisions: [5]
  purpose: $what.
  others: [pathname-not-ascii, flags-utf8]
  entries: [{name: $a, flags: 0x0800}, {name: $b, flags: 0x0800}]

# A table of entries that takes equal hashes for equal names. Each pair has one 32-bit hash,
# and those by 31, 33 and 37 have one hash at any width.
- name: pathnames-with-equal-$hash
  each:
    - {hash: sums, a: abcdefgh, b: hgfedcba, what: sum and exclusive or}
    - {hash: times-31, a: file-an.txt, b: file-c0.txt, what: "hash by 31, as in Java"}
    - {hash: times-33, a: file-ar.txt, b: file-c0.txt, what: "hash by 33, known as djb2"}
    - {hash: times-33-xor, a: file-ac6.txt, b: file-aep.txt, what: hash by 33 with exclusive or}
    - {hash: times-37, a: file-az.txt, b: file-c0.txt, what: hash by 37}
    - {hash: times-101, a: hzzumwzz, b: wqwlyyig, what: hash by 101}
    - {hash: times-131, a: qjcizpbl, b: oocokkve, what: hash by 131}
    - {hash: times-65599, a: deetjgzk, b: vecwzifr, what: "hash by 65599, known as sdbm"}
    - {hash: fnv-1, a: zozkstoa, b: tqvlaoeq, what: FNV-1 hash}
    - {hash: fnv-1a, a: picctfac, b: hynuaceh, what: FNV-1a hash}
    - {hash: crc-32, a: mepymtua, b: umqvuvos, what: CRC-32}
    - {hash: crc-32c, a: qeheehco, b: relchgje, what: CRC-32C}
    - {hash: adler-32, a: gxegvntn, b: lhyllaqz, what: Adler-32}
    - {hash: elf, a: lxtyydgq, b: exujhtjq, what: ELF hash}
    - {hash: jenkins, a: nqgulomy, b: qhbvfpvy, what: one-at-a-time hash}
    - {hash: murmur3, a: mmidysis, b: oztpsfer, what: MurmurHash3 with seed 0}
  clause: 4.2.1
  provisions: [5]
  purpose: Two pathnames of one length have the same $what.
  entries: [{name: $a}, {name: $b}]
# "an" and "c0" have one hash by 31, so every string of five of them has too.
- name: 32-pathnames-with-one-hash
  clause: 4.2.1
  provisions: [5]
  purpose: Thirty-two pathnames have one hash by 31, which is more than a bucket may hold.
  entries:
    - {name: ananananan, program: noise 9}
    - {name: ananananc0, program: noise 9}
    - {name: anananc0an, program: noise 9}
    - {name: anananc0c0, program: noise 9}
    - {name: ananc0anan, program: noise 9}
    - {name: ananc0anc0, program: noise 9}
    - {name: ananc0c0an, program: noise 9}
    - {name: ananc0c0c0, program: noise 9}
    - {name: anc0ananan, program: noise 9}
    - {name: anc0ananc0, program: noise 9}
    - {name: anc0anc0an, program: noise 9}
    - {name: anc0anc0c0, program: noise 9}
    - {name: anc0c0anan, program: noise 9}
    - {name: anc0c0anc0, program: noise 9}
    - {name: anc0c0c0an, program: noise 9}
    - {name: anc0c0c0c0, program: noise 9}
    - {name: c0anananan, program: noise 9}
    - {name: c0anananc0, program: noise 9}
    - {name: c0ananc0an, program: noise 9}
    - {name: c0ananc0c0, program: noise 9}
    - {name: c0anc0anan, program: noise 9}
    - {name: c0anc0anc0, program: noise 9}
    - {name: c0anc0c0an, program: noise 9}
    - {name: c0anc0c0c0, program: noise 9}
    - {name: c0c0ananan, program: noise 9}
    - {name: c0c0ananc0, program: noise 9}
    - {name: c0c0anc0an, program: noise 9}
    - {name: c0c0anc0c0, program: noise 9}
    - {name: c0c0c0anan, program: noise 9}
    - {name: c0c0c0anc0, program: noise 9}
    - {name: c0c0c0c0an, program: noise 9}
    - {name: c0c0c0c0c0, program: noise 9}
