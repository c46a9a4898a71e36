package framing

// The tags of the constants that are treated apart: The Java Virtual Machine Specification, section 4.4.
const (
	constantUTF8   = 1
	constantLong   = 5
	constantDouble = 6
	constantClass  = 7
)

// constantLengths has, by tag, the length of each constant but text. It is 0 where Java has no such tag.
var constantLengths = [...]int64{
	3: 4, 4: 4, constantLong: 8, constantDouble: 8, constantClass: 2, 8: 2, 9: 4, 10: 4, 11: 4, 12: 4,
	15: 3, 16: 2, 17: 4, 18: 4, 19: 2, 20: 2,
}

// ClassVersion returns the major version of the class file that starts with head, or 0 if it is cut before that.
func ClassVersion(head []byte) int {
	if len(head) < 8 {
		return 0
	}
	return int(be.Uint16(head[6:]))
}

// classFile reads a Java class: The Java Virtual Machine Specification, section 4.1.
type classFile struct {
	in *input
	// tags has that of each constant, by its number.
	tags []byte
}

func checkClass(in *input) *Fault {
	in.skip(8) // the signature and the version
	c := &classFile{in: in}
	for _, part := range [...]struct {
		name string
		read func() *Fault
	}{
		{"its constant pool", c.readConstants},
		{"the names of the class and its interfaces", c.readNames},
		{"its fields", c.readMembers},
		{"its methods", c.readMembers},
		{"its attributes", c.readAttributes},
	} {
		if f := part.read(); in.cut {
			return in.endsWithin(part.name)
		} else if f != nil {
			return f
		}
	}
	if !in.atEnd() {
		return fault(in.at, "it goes on after its last attribute, for which Java refuses a class")
	}
	return nil
}

func (c *classFile) readConstants() *Fault {
	in := c.in
	count := in.u16()
	c.tags = append(c.tags, 0) // the first constant has the number 1
	for len(c.tags) < count && !in.cut {
		kind := in.u8()
		switch {
		case kind == constantUTF8:
			in.skip(int64(in.u16()))
		case kind < len(constantLengths) && constantLengths[kind] > 0:
			in.skip(constantLengths[kind])
		default:
			return fault(in.at-1, "constant %d has the tag %d, which Java does not have", len(c.tags), kind)
		}
		c.tags = append(c.tags, byte(kind))
		if kind == constantLong || kind == constantDouble {
			c.tags = append(c.tags, 0) // these take up two numbers
		}
	}
	return nil
}

// readReference reads the number of a constant, which must have the tag.
func (c *classFile) readReference(kind byte, what string) *Fault {
	if n := c.in.u16(); n >= len(c.tags) || c.tags[n] != kind {
		return fault(c.in.at-2, "%s is given as constant %d, which is no such thing", what, n)
	}
	return nil
}

func (c *classFile) readNames() *Fault {
	c.in.skip(2) // the access flags
	if f := c.readReference(constantClass, "the class"); f != nil {
		return f
	}
	c.in.skip(2) // the superclass, if it has one
	return c.readList(func() *Fault { return c.readReference(constantClass, "an interface") })
}

// readMembers reads the fields or the methods, which have one form.
func (c *classFile) readMembers() *Fault {
	return c.readList(func() *Fault {
		c.in.skip(2) // the access flags
		for _, what := range [...]string{"the name of a member", "the type of a member"} {
			if f := c.readReference(constantUTF8, what); f != nil {
				return f
			}
		}
		return c.readAttributes()
	})
}

func (c *classFile) readAttributes() *Fault {
	return c.readList(func() *Fault {
		f := c.readReference(constantUTF8, "the name of an attribute")
		if f == nil {
			c.in.skip(c.in.u32())
		}
		return f
	})
}

// readList reads a count, and then so many items.
func (c *classFile) readList(readItem func() *Fault) *Fault {
	for n := c.in.u16(); n > 0 && !c.in.cut; n-- {
		if f := readItem(); f != nil {
			return f
		}
	}
	return nil
}
