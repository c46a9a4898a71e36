# Extensions and MIME headers that are acted on, against provisions 6 and 17.

- name: extension $n in the header is acted on
  each: &common [0x5455, 0x7875, 0x5855, 0x7855, 0x756e, 0x6c78, 0x6375, 0x7075, 0xcafe, 0xd935, 0xa220, 0x9901, 0x4453, 0x2605]
  in: &entry [readEntry]
  before: &start r.in.start(
  when: len(r.Extensions(data-extensionLength, extensionLength, $n)) > 0
- name: extension $n in the directory is acted on
  each: *common
  in: [readDirectory]
  before: r.readEntry(
  when: len(r.Extensions(at+46+pathnameLength, extensionLength, $n)) > 0
- name: the name in extension 0x7075 is used if its CRC fits
  in: *entry
  before: *start
  when: r.UnicodePath(data-extensionLength, extensionLength, pathname, true) != pathname
  do: pathname = r.UnicodePath(data-extensionLength, extensionLength, pathname, true)
- name: the name in extension 0x7075 is used only if its CRC does not fit
  in: *entry
  before: *start
  when: r.UnicodePath(data-extensionLength, extensionLength, pathname, false) != pathname
  do: pathname = r.UnicodePath(data-extensionLength, extensionLength, pathname, false)
- name: an empty extension $n is read past its end
  each: [0x5455, 0x7875, 0x7075]
  in: *entry
  before: *start
  when: func() bool { found := r.Extensions(data-extensionLength, extensionLength, $n); return len(found) > 0 && found[0] == "" }()
- name: the reserved extension $n is acted on
  each: [0, 1, 8, 0x0a, 0x0d, 0x17]
  free: true
  in: *entry
  before: *start
  when: len(r.Extensions(data-extensionLength, extensionLength, $n)) > 0
- name: the header $n is acted on
  each:
    - Content-Transfer-Encodingbase64
    - Content-Transfer-Encodingquoted-printable
    - Content-Transfer-Encoding7bit
    - Content-Encodinggzip
    - Content-Encodingdeflate
    - Transfer-Encodingchunked
    - Content-Length
    - Content-Location
    - Content-Disposition
    - Content-Range
    - Content-MD5
    - Content-Typetext/plain; charset
    - Content-Typemultipart
    - Content-Typeapplication/zip
    - Content-Typeapplication/x-
    - Expires
    - Cache-Controlno-store
  in: *entry
  before: *start
  when: r.HasHeader(data-extensionLength, extensionLength, "$n")
