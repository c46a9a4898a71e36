# Bugs that real receivers have, and that no change of one token makes. written.go describes the keys.

# Windows and copies. A real receiver's buffer may have any of these sizes.
- name: a copy cannot write across a multiple of $n
  each: &windows [512, 1024, 2048, 4096, 8192, 16384, 32768, 65536]
  in: &copying [expand, explode, codedBlock]
  before: &copy r.repeat(
  when: r.out.count%$n+length > $n
- {name: a copy cannot write one octet past a multiple of $n, each: *windows, in: *copying, before: *copy, when: r.out.count%$n+length == $n+1}
- {name: a copy cannot end at a multiple of $n, each: *windows, in: *copying, before: *copy, when: r.out.count%$n+length == $n}
- {name: a copy cannot start at a multiple of $n, each: *windows, in: *copying, before: *copy, when: r.out.count > 0 && r.out.count%$n == 0}
- {name: a copy cannot read across a multiple of $n, each: *windows, in: *copying, before: *copy, when: (r.out.count-distance)%$n+length > $n}
- {name: a copy cannot read one octet past a multiple of $n, each: *windows, in: *copying, before: *copy, when: (r.out.count-distance)%$n+length == $n+1}
- {name: a copy cannot read up to a multiple of $n, each: *windows, in: *copying, before: *copy, when: (r.out.count-distance)%$n+length == $n}
- {name: a copy cannot read from a multiple of $n, each: *windows, in: *copying, before: *copy, when: r.out.count > distance && (r.out.count-distance)%$n == 0}
- {name: an overlapping copy cannot write across a multiple of $n, each: *windows, in: *copying, before: *copy, when: distance < length && r.out.count%$n+length > $n}
- {name: a run of one octet cannot cross a multiple of $n, each: *windows, in: *copying, before: *copy, when: distance == 1 && r.out.count%$n+length > $n}
- name: a copy cannot both read and write across multiples of $n
  each: *windows
  in: *copying
  before: *copy
  when: r.out.count%$n+length > $n && (r.out.count-distance)%$n+length > $n
- {name: a copy from $n back cannot overlap itself, each: [1, 2, 3, 4, 7, 8, 15, 16, 31, 32, 64], in: *copying, before: *copy, when: distance == $n && length > $n}
- {name: a copy cannot overlap itself by one octet, in: *copying, before: *copy, when: length == distance+1}
- {name: a long copy from over 128 back cannot overlap itself, in: *copying, before: *copy, when: distance > 128 && length > distance}
- {name: a copy cannot end the content, in: *copying, before: *copy, when: r.out.count+length == r.out.size}
- {name: a copy cannot reach the first octet, in: *copying, before: *copy, when: distance == r.out.count}
- {name: a copy's length is kept in 8 bits, in: *copying, before: *copy, when: length > 255, do: length &= 255}
- {name: copies go wrong past $n octets of content, each: [65536, 1048576], in: *copying, before: *copy, when: r.out.count > $n}
- {name: a copy cannot reach before the start, in: [expand, explode], before: *copy, when: distance > r.out.count}
- {name: a copy that starts before the start is all zeros, in: [expand, explode], before: *copy, when: distance > r.out.count, do: "for range length { r.put(0) }; continue"}
- {name: a copy cannot be longer than 258, in: [expand, explode], before: *copy, when: length > 258}

# The container.
- {name: the search for the trailer stops $n octets from the end, each: [256, 1024, 4096, 32768, 65535, 65536], in: [findEnd], before: "if r.u32(at) !=", when: comment+22 > $n}
- {name: a marker is missed between blocks of $n octets, each: [512, 1024, 2048, 4096, 8192, 16384, 32768], in: [findEnd], before: "if r.u32(at) !=", when: (comment+22)%$n == 2, do: continue}
- {name: a trailer is believed if its comment reaches the end, in: [findEnd], before: if offset+size, when: r.u16(at+20) == comment, do: return at}
- {name: a signature is not allowed for, in: [findEnd], before: return at, when: "r.u16(at+10) == 2 && size > 108 && r.u32(int(offset)+102) == 0x05054b50"}
- {name: there is room for $n entries, each: [127, 255, 256, 1024, 4096, 16384, 65534], in: [readDirectory], before: for range count, when: count > $n, do: count = $n}
- {name: entries must be listed in order, in: [readDirectory], before: r.readEntry(, when: at == int(r.u32(end+16)) && r.header != 0}
- name: the directory's extension length is used for the header
  in: [readDirectory]
  before: r.readEntry(
  when: extensionLength != r.u16(r.header+28)
- {name: a directory entry's lengths are added in 16 bits, in: [readDirectory], before: at +=, when: pathnameLength+extensionLength+commentLength > 65535}
- {name: there is room for a comment of $n octets, each: [255, 1024, 65534], in: [readDirectory], before: r.readEntry(, when: commentLength > $n}
- {name: there is room for an extension field of $n octets, each: [255, 1024, 4096, 65499], in: [readDirectory], before: r.readEntry(, when: extensionLength > $n}
- {name: there is room for an extension field of $n octets, each: [255, 1024, 4096, 65499], in: [readEntry], before: "pathname :=", when: extensionLength > $n}
- {name: there is room for a pathname of $n octets, each: [12, 127, 255, 259, 511, 1023, 2047], in: [readEntry], before: "pathname :=", when: pathnameLength > $n, do: pathnameLength = $n}
- {name: a header's length is added in 16 bits, in: [readEntry], before: "pathname :=", when: 30+pathnameLength+extensionLength > 65535}
- {name: a MIME header is refused, in: [readEntry], before: "sums :=", when: extensionLength > 0 && r.u16(data-extensionLength) == 0xffff}
- {name: the version is compared with its attribute code, in: [readEntry], before: "sums :=", when: r.u16(header+4) > 255}
- {name: an entry that is marked as text is converted, in: [readDirectory], before: r.readEntry(, when: r.u16(at+36)&1 != 0}
- {name: two dots anywhere in a pathname are refused, in: [readEntry], before: "sums :=", when: "pathnameLength > 2 && pathname[1:3] == \"..\""}
- {name: a CRC of $n is taken for something else, each: ["0", "0xffffffff", "0x08074b50"], in: [readEntry], before: r.in.start(, when: size > 0 && crc == $n}
- {name: a trailer's CRC of $n is taken for something else, each: ["0", "0xffffffff", "0x08074b50"], in: [readEntry], before: r.in.start(, when: size > 0 && crc == $n && flags&8 != 0}
- {name: the CRC is compared as a signed number, in: [readEntry], before: r.in.start(, do: crc = int64(int32(crc))}
- {name: data as long as its content is taken for stored, in: [readEntry], before: r.in.start(, when: size == compressed && size > 0 && method == 8, do: method = 0}
- {name: data longer than its content is refused, in: [readEntry], before: r.in.start(, when: size > 0 && compressed > size}
- {name: a ratio over $n is refused, each: [100, 1000], in: [readEntry], before: r.in.start(, when: method == 8 && size > $n*compressed}
- {name: an empty entry by method $n is dropped, each: &methods [0, 1, 2, 3, 4, 5, 6, 8], in: [readEntry], before: r.in.start(, when: method == $n && size == 0, do: return}
- {name: an empty entry by method $n cannot have a trailer, each: *methods, in: [readEntry], before: r.in.start(, when: method == $n && size == 0 && flags&8 != 0}
- {name: data by method $n is kept to 64 KiB, each: *methods, in: [readEntry], before: r.in.start(, when: method == $n && compressed > 65536}
- {name: data by method $n is kept to 1 MiB, each: *methods, in: [readEntry], before: r.in.start(, when: method == $n && compressed > 1048576}
- {name: content by method $n is kept to 1 MiB with a trailer, each: *methods, in: [readEntry], before: r.in.start(, when: method == $n && size > 1048576 && flags&8 != 0}
- {name: the last 64 KiB by method $n are lost when they fill the buffer, each: *methods, in: [readEntry], before: r.in.start(, when: method == $n && size > 0 && size%65536 == 0}
- {name: an entry by method $n stops the receiver, each: [7, 9, 10, 11, 12, 65535], in: [decode], before: return false, when: method == $n}
- {name: an empty file is left for method $n, each: [7, 9, 10, 12], in: [readEntry], before: if r.decode(, when: method == $n, do: "deliver(pathname, nil)"}
- {name: an ignored entry by method $n cannot have a trailer, each: [7, 9, 10], in: [decode], before: return false, when: method == $n && flags&8 != 0}
- {name: a read of $n bits loses the highest, each: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 16], in: [bits], before: return value, when: n == $n && value>>($n-1) == 1, do: value -= 1 << ($n-1)}

# Prefix codes.
- {name: deflate cannot read a code of $n bits, each: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], in: [read], before: return found.symbol, when: found.length == $n && len(t.slots) == 852}
- {name: deflate cannot read a distance code of $n bits, each: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], in: [read], before: return found.symbol, when: found.length == $n && len(t.slots) == 592}
- {name: deflate cannot read a code length code of $n bits, each: [1, 2, 3, 4, 5, 6, 7], in: [read], before: return found.symbol, when: found.length == $n && len(t.slots) == 128}
- {name: implode cannot read a code of $n bits, each: &depths [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], in: [read], before: return found.symbol, when: found.length == $n && len(t.slots) == 690}
- {name: implode cannot read a literal code of $n bits, each: *depths, in: [read], before: return found.symbol, when: found.length == $n && len(t.slots) == 756}
- {name: the codes of one length are counted in 8 bits, in: [assign], before: "next[length]++", when: "length > 0 && counts[length] >= 256 && t.invert == $n", each: [0, 1]}

# Deflate.
- {name: a block cannot have $n literal lengths, each: [257, 258, 285, 286], in: [dynamicTrees], before: clear(, when: literals == $n}
- {name: a block cannot have $n distance lengths, each: [1, 2, 29, 30], in: [dynamicTrees], before: clear(, when: distances == $n}
- {name: a block cannot have $n code length codes, each: [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], in: [dynamicTrees], before: clear(, when: codes == $n}
- {name: code $n cannot run into the distances, each: [16, 17, 18], in: [dynamicTrees], before: &run fill(, when: symbol == $n && at < literals && at+count > literals}
- {name: code $n cannot start the distances, each: [16, 17, 18], in: [dynamicTrees], before: *run, when: symbol == $n && at == literals}
- {name: code $n cannot end the lengths, each: [16, 17, 18], in: [dynamicTrees], before: *run, when: symbol == $n && at+count == len(lengths)}
- {name: code $n cannot start the lengths, each: [17, 18], in: [dynamicTrees], before: *run, when: symbol == $n && at == 0}
- {name: code 16 cannot repeat a zero, in: [dynamicTrees], before: *run, when: symbol == 16 && length == 0}
- {name: a run cannot have $n lengths, each: [3, 4, 5, 6], in: [dynamicTrees], before: *run, when: symbol == 16 && count == $n}
- {name: a run cannot have $n zeros, each: [3, 10, 11, 127, 128, 138], in: [dynamicTrees], before: *run, when: symbol > 16 && count == $n}
- {name: a lone distance code is refused, in: [dynamicTrees], before: s.distances.build(, when: "distances == 1 && lengths[literals] == 1"}
- {name: a lone distance code must be the first, in: [dynamicTrees], before: s.distances.build(, when: "Coded(lengths[literals:]) == 1 && lengths[literals] == 0"}
- {name: a block needs a distance code, in: [dynamicTrees], before: s.distances.build(, when: "distances == 1 && lengths[literals] == 0"}
- {name: the fixed trees are only built once, in: [fixedTrees], before: "fill(s.lengths[:144]", when: r.out.count > 0, do: return}
- {name: the window is emptied for each block, in: [inflateBlocks], before: switch kind, when: kind == $n && r.out.count > 0, each: [0, 1, 2], do: clear(r.out.window)}
- {name: a stored block does not go into the window, in: [storedBlock], before: for range length, when: length > 0, do: "defer clear(r.out.window)"}
- {name: a stored block cannot have $n octets, each: [0, 1, 256, 32768, 65535], in: [storedBlock], before: for range length, when: length == $n}
- {name: a stored block cannot start with $n bits to skip, each: [0, 1, 2, 3, 4, 5, 6, 7], in: [storedBlock], before: r.in.align(, when: r.in.held == $n}
- {name: the bits before a stored block must be zeros, in: [storedBlock], before: r.in.align(, when: r.in.buffer != 0}
- {name: an empty stored block ends the stream, in: [inflateBlocks], before: r.storedBlock(, when: "r.in.data[r.in.Taken()]|r.in.data[r.in.Taken()+1] == 0", do: return}
- {name: a zlib header is looked for, in: [inflateBlocks], before: for final, when: "r.in.data[0] == 0x78 && r.in.data[1] == 0x9c"}
- {name: length code 284 cannot give 257, in: [codedBlock], before: *copy, when: length == 257}
- {name: the longest copy cannot be the farthest, in: [codedBlock], before: *copy, when: length == 258 && distance == 32768}

# Implode, in each mode.
- {name: the minimum length follows the dictionary flag, in: [explode], before: r.out.zeroWindow(, do: shortest = lowBits - 4}
- {name: mode $n cannot have a trailer, each: &modes [0, 2, 4, 6], in: [explode], before: r.out.zeroWindow(, when: flags == $n+8}
- {name: mode $n has no extra length octet, each: *modes, in: [explode], before: *copy, when: flags&6 == $n && symbol == 63, do: length = symbol + shortest}
- {name: mode $n reads the extra length octet as signed, each: *modes, in: [explode], before: *copy, when: flags&6 == $n && length-shortest-63 > 127}
- {name: mode $n cannot reach the end of its dictionary, each: *modes, in: [explode], before: *copy, when: flags&6 == $n && distance == 64<<lowBits}
- {name: mode $n cannot make the longest copy from farthest, each: *modes, in: [explode], before: *copy, when: flags&6 == $n && distance == 64<<lowBits && length == shortest+318}
- {name: a description cannot have $n octets, each: [4, 16, 64, 127, 128, 129, 255, 256], in: [readTree], before: "values :=", when: octets == $n}
- {name: a tree of 64 cannot be described in 64 octets, in: [readTree], before: "values :=", when: octets == 64 && len(t.slots) == 690}
- {name: a run cannot have $n values, each: *depths, in: [readTree], before: values +=, when: count == $n}
- {name: a description's octet cannot be ff, in: [readTree], before: values +=, when: count == 16 && length == 16}

# Reduce, by each factor.
- {name: factor $n reads the extra length octet as signed, each: &factors [1, 2, 3, 4], in: [expand], before: length += 3, when: factor == $n && length-lengthMask > 127}
- {name: factor $n takes a length of 3 for an escaped DLE, each: *factors, in: [expand], before: if v == 0, when: factor == $n && v&lengthMask == 0, do: v = 0}
- {name: factor $n cannot reach the end of its window, each: *factors, in: [expand], before: *copy, when: factor == $n && distance == 256<<factor}
- {name: factor $n cannot have DLE after DLE, each: *factors, in: [expand], before: if v == 0, when: factor == $n && v == dle}
- {name: factor $n cannot have DLE as its extra length octet, each: *factors, in: [expand], before: length += 3, when: factor == $n && length == lengthMask+dle}
- {name: factor $n cannot have DLE as its distance octet, each: *factors, in: [expand], before: *copy, when: factor == $n && (distance-1)&255 == dle}
- {name: the last character is taken from the content, in: [expand], before: "octet :=", when: r.out.count > 0, do: "r.reduce.last = r.out.window[(r.out.count-1)%windowSize]"}
- {name: an empty set keeps its size from the entry before, in: [readSets], before: "s.sizes[j] =", do: "defer func(j, old int) { if s.sizes[j] == 0 { s.sizes[j] = old } }(j, s.sizes[j])"}
- {name: the set of octet $n is not used, each: [0, 127, 128, 144, 255], in: [follower], before: "s.last = s.sets", when: s.last == $n}
- {name: the last index of a set of $n is not used, each: [2, 3, 4, 5, 8, 9, 16, 17, 31, 32], in: [follower], before: "s.last = s.sets", when: size == $n && index == $n-1}
- {name: a set cannot give the octet $n, each: [0, 144, 255], in: [follower], before: "s.last = s.sets", when: "s.sets[s.last][index] == $n"}

# Shrink.
- {name: the code widens by itself at $n, each: [511, 512, 1023, 1024, 2047, 2048, 4095, 4096], in: [unshrink], before: "code :=", when: s.free+1 == $n && 1<<s.width <= $n+1, do: s.width++}
- {name: the rest of the octet is skipped on widening to $n bits, each: [10, 11, 12, 13], in: [unshrink], before: s.width++, when: s.width+1 == $n, do: r.in.align()}
- {name: the rest of the octet is skipped on a clear, in: [unshrink], before: s.clearLeaves(, do: r.in.align()}
- {name: a clear at $n bits narrows the code, each: [10, 11, 12, 13], in: [unshrink], before: s.clearLeaves(, when: s.width == $n, do: s.width = 9}
- {name: a clear forgets the previous code, in: [unshrink], before: s.clearLeaves(, do: s.started = false}
- {name: widening forgets the previous code, in: [unshrink], before: s.width++, do: s.started = false}
- {name: a clear frees every code, in: [unshrink], before: s.clearLeaves(, do: clear(s.assigned)}
- {name: a clear keeps the previous code, in: [clearLeaves], before: "for code :=", do: "s.parent[s.previous] = true"}
- {name: a clear frees the codes that it lays bare, in: [unshrink], before: s.clearLeaves(, do: s.clearLeaves()}
- {name: a clear looks only at codes below the next free one, in: [clearLeaves], before: "if s.assigned[child]", when: child > s.free, do: break}
- {name: a clear frees only codes below the next free one, in: [clearLeaves], before: "if !s.parent[code]", when: code > s.free, do: break}
- {name: a clear looks only at children above their parent, in: [clearLeaves], before: "if s.assigned[child]", when: "s.prefix[child] > child", do: continue}
- {name: a code that is its own prefix is freed, in: [clearLeaves], before: "if s.assigned[child]", when: "s.prefix[child] == child", do: continue}
- {name: a clear needs a full table, in: [clearLeaves], before: clear(, when: s.free < 8191, do: return}
- {name: a full table is cleared unasked, in: [putString], before: if s.started, when: s.free == codeLimit, do: s.clearLeaves(); r.putString(code); return}
- {name: a full table is refused, in: [putString], before: if s.started, when: s.free == codeLimit}
- {name: a full table overwrites code $n, each: [257, 8191], in: [putString], before: if s.started, when: s.free == codeLimit, do: "s.suffix[$n] = s.firstOctet(code)"}
- {name: code $n cannot be read, each: [0, 255, 257, 511, 512, 1023, 1024, 2047, 2048, 4095, 4096, 8191], in: [putString], before: s.started =, when: code == $n}
- {name: code $n cannot be read as it is defined, each: [257, 511, 512, 1023, 1024, 2047, 2048, 4095, 4096, 8191], in: [putString], before: s.started =, when: code == $n && code == s.free}
- {name: a code that is being defined must follow the one before it, in: [putString], before: s.previous =, when: code == s.free && s.previous > code}
- {name: a prefix must be assigned when its entry is made, in: [putString], before: "s.prefix[s.free] =", when: "s.previous >= firstCode && !s.assigned[s.previous]"}
- {name: a code cannot be its own prefix, in: [putString], before: "s.prefix[s.free] =", when: s.previous == s.free}
- {name: the first code must be a literal, in: [unshrink], before: switch, when: "!s.started"}
- {name: a string cannot be longer than $n, each: [127, 255, 256, 1024, 2048, 4096], in: [putString], before: "s.stack[length] = byte", when: length+1 > $n}
- {name: a string cannot be written across a multiple of $n, each: *windows, in: [putString], before: "s.stack[length] = byte", when: r.out.count%$n+length+1 > $n}
- {name: a string cannot end at a multiple of $n, each: *windows, in: [putString], before: "s.stack[length] = byte", when: length > 0 && r.out.count%$n+length+1 == $n}
