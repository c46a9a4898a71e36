# Planted bugs that change nothing on any archive that a receiver must or should read.
# Each is named as the command prints it: its function, and its line with the change in «».

- why: A table has room to spare, and no stream reaches the spare part.
  bugs:
    - "newImplode: literals: newTree(«257», 16, 1),"
    - "newImplode: literals: newTree(256, «17», 1),"
    - "newImplode: lengths: newTree(«65», 16, 1),"
    - "newImplode: lengths: newTree(64, «17», 1),"
    - "newImplode: distances: newTree(«65», 16, 1),"
    - "newImplode: distances: newTree(64, «17», 1),"
    - "newInflate: literals: newTree(«289», 15, 0),"
    - "newInflate: literals: newTree(288, «16», 0),"
    - "newInflate: distances: newTree(«31», 15, 0),"
    - "newInflate: distances: newTree(30, «16», 0),"
    - "newInflate: codes: newTree(«20», 7, 0),"
    - "newInflate: codes: newTree(19, «8», 0),"
    - "newTree: return tree{make([]int, deepest+«2»), make([]int, symbols), invert}"

- why: It looks for codes one bit longer than a description can give, and finds none.
  bugs:
    - "build: for length := 1; length «<=» len(t.counts); length++"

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

- why: The length after the 288th is never set for a fixed block, so it adds no code.
  bugs:
    - "fixedTrees: s.literals.build(s.lengths[:«289»])"

- why: A length of -1 gives a symbol no code, just as 0 does.
  bugs:
    - "dynamicTrees: length, count = «-1», r.in.bits(3)+3"
    - "dynamicTrees: length, count = «-1», r.in.bits(7)+11"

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
