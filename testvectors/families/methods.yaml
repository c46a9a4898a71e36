# Section 4.4: what any method's decoder gets wrong about windows, sizes and the next entry.
# A family that varies the trailer has a stored entry last, which a receiver must still find.
# A reduce copy overlaps itself only where the purpose says so. Elsewhere "apart" moves it farther back.

# A copy that does not wrap round a ring buffer, or is split wrongly where it does.
- name: $m-copy-to-wrap-$w$trailer
  each:
    m: &copying
      - &reduce1 {name: reduce1, method: reduce1, flags: 0, clause: 4.4.3, start: followers 0, apart: 1}
      - &reduce2 {name: reduce2, method: reduce2, flags: 0, clause: 4.4.3, start: followers 2, apart: 1}
      - &reduce3 {name: reduce3, method: reduce3, flags: 0, clause: 4.4.3, start: followers 3, apart: 1}
      - &reduce4 {name: reduce4, method: reduce4, flags: 0, clause: 4.4.3, start: followers 4, apart: 1}
      - &implode0 {name: implode-4k-2, method: implode, flags: 0, clause: 4.4.4, start: "", apart: 0}
      - &implode2 {name: implode-8k-2, method: implode, flags: 2, clause: 4.4.4, start: "", apart: 0}
      - &implode4 {name: implode-4k-3, method: implode, flags: 4, clause: 4.4.4, start: "", apart: 0}
      - &implode6 {name: implode-8k-3, method: implode, flags: 6, clause: 4.4.4, start: "", apart: 0}
      - &deflate {name: deflate, method: deflate, flags: 0, clause: 4.4.5, start: dynamic, apart: 0}
    w: &windows [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536]
    trailer: &trailers
      - {name: "", form: ""}
      - {name: -trailer, form: sound}
  clause: $m.clause
  purpose: Copies write across multiples of $w octets, or end and start exactly at one.
  entries:
    - method: $m.method
      flags: $m.flags
      trailer: $trailer.form
      program: >-
        $m.start; upto $w-100; match 200 300;
        upto 2*$w-1; match longest back;
        upto 3*$w-49; match 50 3+50*$m.apart;
        upto 4*$w-50; match 50 90; match 50 170; noise 5
    - {}
- name: $m-copy-from-wrap-$w$trailer
  each: {m: *copying, w: *windows, trailer: *trailers}
  clause: $m.clause
  purpose: Copies read across multiples of $w octets, or end and start exactly at one.
  entries:
    - method: $m.method
      flags: $m.flags
      trailer: $trailer.form
      program: >-
        $m.start; upto $w-40; noise 140; match 60 130; match 9 161; match 9 177; match 20 198; match 20 198;
        upto 2*$w-5; noise 7; match 200 5+200*$m.apart;
        upto 3*$w+farthest-10; match 20 farthest; noise 5
    - {}

# A short cut for runs, or for copies that overlap, which forgets the wrap.
- name: $m-overlaps-at-wrap
  each: {m: *copying}
  clause: $m.clause
  purpose: A run of one octet, and a long copy that overlaps itself, cross multiples of 65536 octets.
  entries:
    - method: $m.method
      flags: $m.flags
      program: $m.start; upto 65536-20; match 60 1; upto 2*65536-200; noise 150; match longest 150; noise 5

# A copy made by the word, or by memcpy, although it overlaps itself.
- name: $m-overlaps
  each: {m: *copying}
  clause: $m.clause
  purpose: Copies overlap themselves at every distance up to 70, by one octet and by many.
  entries:
    - method: $m.method
      flags: $m.flags
      program: $m.start; for d 1..70; noise d; match longest d; noise d; match d+3 d; noise d+3; match d+4 d+3; end
# The test for a distance that reaches too far is out by one.
- name: $m-copy-of-first-octet
  each: {m: *copying}
  clause: $m.clause
  purpose: Copies reach back exactly to the first octet, and the content ends with one.
  entries:
    - method: $m.method
      flags: $m.flags
      program: $m.start; text a; noise 3*$m.apart; match 4 back; text bc; match 7 back; upto farthest-9; match 9 back; match 30 back
# A window that is not zeroed for each entry, or not all of it.
- name: $m-zeros-after-entry$trailer
  each:
    m: [*reduce1, *reduce2, *reduce3, *reduce4, *implode0, *implode2, *implode4, *implode6]
    trailer: *trailers
  clause: $m.clause
  purpose: Copies from all of the window before the start give zeros, not the entry before.
  entries:
    - {method: $m.method, flags: $m.flags, trailer: $trailer.form, program: mix 70000}
    - {method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "match 4 1+3*$m.apart; text a; match 9 7+2*$m.apart; mix 70000"}
    - method: $m.method
      flags: $m.flags
      trailer: $trailer.form
      program: for n 1..128; match 63 farthest; noise 1; end
    - method: $m.method
      flags: $m.flags
      trailer: $trailer.form
      program: noise farthest-1; match 9 farthest

# A size or a position kept in 16 or 20 bits.
- name: $m-past-$size$trailer
  each:
    m: &compressing
      - {name: shrink, method: shrink, flags: 0, clause: 4.4.2, start: auto}
      - *reduce1
      - *reduce2
      - *reduce3
      - *reduce4
      - *implode0
      - *implode2
      - *implode4
      - *implode6
      - *deflate
    size:
      - {name: 64-kib, what: Both the data and the content are over 64 KiB, program: noise 66000; mix 5000}
      - {name: 1-mib, what: The content is over 1 MiB, program: mix 1050000}
    trailer: *trailers
  clause: $m.clause
  purpose: $size.what.
  entries: [{method: $m.method, flags: $m.flags, trailer: $trailer.form, program: $m.start; $size.program}, {}]
# Compressed data that is read whole into a buffer of a fixed size.
- name: $m-data-past-1-mib
  each: {m: *compressing}
  clause: $m.clause
  purpose: The compressed data is over 1 MiB.
  entries: [{method: $m.method, flags: $m.flags, program: $m.start; noise 1100000}, {}]
# The last buffer is lost, or written twice, when the content fills it exactly.
- name: $m-round-sizes$trailer
  each: {m: *compressing, trailer: *trailers}
  clause: $m.clause
  purpose: The content is 4096, 32768 or 65536 octets long, or one more or less.
  entries:
    - {name: "a#", count: 3, method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "$m.start; mix 4095+#"}
    - {name: "b#", count: 3, method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "$m.start; mix 32767+#"}
    - {name: "c#", count: 3, method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "$m.start; mix 65535+#"}
# Bits, tables or a CRC kept from the entry before; octets read ahead and not given back;
# the bits that fill the last octet taken for one more symbol.
- name: $m-in-a-row$trailer
  each: {m: *compressing, trailer: *trailers}
  clause: $m.clause
  purpose: Forty short entries in a row end at every bit of an octet.
  entries:
    - {name: "a#", count: 20, method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "noise #"}
    - {name: "b#", count: 20, method: $m.method, flags: $m.flags, trailer: $trailer.form, program: "$m.start; prose 99; mix 20+#"}

- name: store-$case
  each: &stored
    case:
      - {name: past-64-kib, what: Stored content is over 64 KiB, count: 1, program: noise 66000}
      - {name: past-1-mib, what: Stored content is over 1 MiB, count: 1, program: noise 1050000}
      - {name: round-sizes, what: "Stored content is 65536 octets long, or one more or less", count: 3, program: "noise 65535+#"}
      - {name: in-a-row, what: Forty stored entries in a row have 0 to 39 octets, count: 40, program: "noise #"}
  clause: 4.4.1
  purpose: $case.what.
  entries: [{name: "a#", count: $case.count, program: $case.program}, {}]
- name: store-$case-trailer
  each: *stored
  clause: 4.4.1
  purpose: $case.what, with a trailer.
  provisions: [9, 11]
  others: [entry-trailer-stored]
  entries: [{name: "a#", count: $case.count, program: $case.program, trailer: sound}, {}]

# Decoders that share a window, a table or a bit buffer, and leave it for the next.
- name: $first-then-$second
  each:
    first: &kinds
      - {name: store, method: store, flags: 0, fill: noise 9000, start: noise 300}
      - {name: shrink, method: shrink, flags: 0, fill: prose 300, start: code 97 257 258; prose 200}
      - {name: reduce, method: reduce4, flags: 0, fill: followers varied; mix 70000, start: match 99 4096; match 9 200; mix 300}
      - {name: implode, method: implode, flags: 6, fill: mix 70000, start: match 99 8192; match 9 200; mix 300}
      - {name: deflate, method: deflate, flags: 0, fill: dynamic; mix 70000, start: mix 300}
    second: *kinds
  clause: "4.4"
  purpose: Entries by $first and $second take turns.
  entries:
    - {method: $first.method, flags: $first.flags, program: $first.fill}
    - {method: $second.method, flags: $second.flags, program: $second.start}
    - {method: $first.method, flags: $first.flags, program: $first.start}

# A receiver that stops at an entry which it must ignore, or loses its place.
- name: ignore-method-$method-$case
  each:
    method: [9, 10]
    case: &places
      - {name: at-start, what: comes first, trailer: "", program: noise 300}
      - {name: with-trailer, what: has a trailer, trailer: sound, program: noise 300}
      - {name: long, what: is over 64 KiB, trailer: "", program: noise 70000}
      - {name: empty, what: is empty, trailer: "", program: noise 0}
  clause: "4.4"
  level: shall
  purpose: An entry by method $method $case.what, and is ignored.
  errors: [method-not-supported]
  entries: [{method: $method, trailer: $case.trailer, program: $case.program}, {method: deflate}, {}]
- name: ignore-method-7-$case
  each: {case: *places}
  clause: "4.4"
  level: shall
  purpose: An entry by method 7 $case.what, and is ignored.
  errors: [method-not-supported]
  unchecked: no-decoder
  unverified: 1
  entries: [{method: 7, trailer: $case.trailer, program: $case.program}, {method: deflate}, {}]
- name: ignore-methods-at-end
  clause: "4.4"
  level: shall
  purpose: Entries by methods 7, 9 and 10 come last, one after another, and are ignored.
  errors: [method-not-supported]
  unchecked: no-decoder
  unverified: 1
  entries: [{}, {method: 7}, {method: 9}, {method: 10}]
# A pathname's length taken as signed. No file system could hold the name, so the entry is one to ignore.
- name: ignore-long-pathname
  clause: "4.4"
  level: shall
  purpose: An entry by method 9 has a pathname of 40000 octets, and is ignored.
  errors: [method-not-supported]
  entries: [{method: 9, name: "<61*40000>"}, {}]
# A method looked up in too short a table, or by its low bits only.
- name: unassigned-$method
  each: {method: [11, 16, 24, 255, 256, 264, 32768]}
  clause: 4.4.6
  purpose: An entry by method $method is not taken for one by another method, and the others are delivered.
  others: [method-other]
  unchecked: no-decoder
  unverified: 1
  entries: [{}, {method: $method, data: "<5a*300>"}, {method: deflate}]
