# Planted bugs that are harmless: they change nothing on any archive that a receiver must or should read.
# Each is named as the command prints it: its function, and its line with the change in «».

- why: A table has one slot to spare.
  bugs:
    - "newImplode: literals: newTree(«757», 8, 1),"
    - "newImplode: lengths: newTree(«691», 7, 1),"
    - "newImplode: distances: newTree(«691», 7, 1),"
    - "newInflate: literals: newTree(«853», 9, 0),"
    - "newInflate: distances: newTree(«593», 6, 0),"
    - "newInflate: codes: newTree(«129», 7, 0),"

- why: With a first level of this width, every code fits in the same room.
  bugs:
    - "newImplode: lengths: newTree(690, «8», 1),"
    - "newImplode: distances: newTree(690, «8», 1),"
    - "newInflate: literals: newTree(852, «8», 0),"
    - "newInflate: distances: newTree(592, «7», 0),"
    - "newInflate: codes: newTree(128, «6», 0),"
    - "newInflate: codes: newTree(128, «3», 0),"

- why: It reads a sector again, or passes content on in smaller pieces, which is only slower.
  bugs:
    - "u8: if «true» || at >= r.sectorStart+len(r.sector)"
    - "u8: if at «<=» r.sectorStart || at >= r.sectorStart+len(r.sector)"
    - "u8: if at < r.sectorStart || «true»"
    - "put: if «true»"
    - "put: if o.pending == «256»"

- why: An entry that a receiver must or should read leaves no octet of its data unused.
  bugs:
    - "start: without in.next = in.filled"

- why: It zeroes more of the window than a copy can reach.
  bugs:
    - "explode: r.out.zeroWindow(«65» << lowBits)"
    - "expand: r.out.zeroWindow(«257» << factor)"

- why: The mask gains bit 0, which only an encrypted entry has. No receiver has to decrypt.
  bugs:
    - "explode: if flags&«3» != 0"
    - "explode: codedLiterals := flags&«5» != 0"
    - "readEntry: if flags&«9» != 0"

- why: The factor is at least 1, so the changed bit is shifted out.
  bugs:
    - "expand: lengthMask := «254» >> factor"

- why: The next statement overwrites the one length too many, or the tree is built without it.
  bugs:
    - "fixedTrees: fill(s.lengths[:«145»], 8)"
    - "fixedTrees: fill(s.lengths[144:«257»], 9)"
    - "fixedTrees: fill(s.lengths[256:«281»], 7)"
    - "fixedTrees: fill(s.lengths[280:«289»], 8)"
    - "fixedTrees: fill(s.lengths[:«31»], 5)"

- why: It gives distance code 30 a pattern that no sound stream has.
  bugs:
    - "fixedTrees: s.distances.build(s.lengths[:«31»])"

- why: It adds a multiple of 2 to the power of the length to each code, which is above the code's bits.
  bugs:
    - "assign: for length := «1»; length < len(next); length++"

- why: Symbol 256 has ended the block before this test.
  bugs:
    - "codedBlock: if symbol <= «256»"

- why: The search also tries a place where a whole trailer has no room, or goes on past the true one, which it has found by then.
  bugs:
    - "findEnd: for comment := «-1»; comment <= longestComment; comment++"
    - "findEnd: for comment := 0; comment <= «65536»; comment++"

- why: A method from 32768 up is ignored whether it reads as negative or not.
  bugs:
    - "readEntry: method := «int16(r.u16(header + 8))»"

- why: Only a stream that breaks section 4.4.2 widens past 13 bits.
  bugs:
    - 'unshrink: require(s.width <= «14», "a width that the table can use")'

- why: Code 256 is the control code. It is never assigned, and never a prefix.
  bugs:
    - "putString: for ; code >= «256»; code = s.prefix[code]"
    - "firstOctet: for code >= «256»"
    - "clearLeaves: for child := «256»; child < codeLimit; child++"
    - "clearLeaves: for code := «256»; code < codeLimit; code++"
