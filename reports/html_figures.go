package reports

import (
	"encoding/hex"
	"fmt"
	"slices"
	"sort"
	"strings"
)

// dumpLine is up to 16 octets, split where the finding starts and ends.
type dumpLine struct {
	Offset    string
	Hex, Text [3]string
}

func dump(f *Finding) []dumpLine {
	octets, _ := hex.DecodeString(f.Excerpt.Hex) // what decodes is shown
	var lines []dumpLine
	for i, c := range octets {
		at := f.Excerpt.Offset + int64(i)
		if i%16 == 0 {
			lines = append(lines, dumpLine{Offset: fmt.Sprintf("%08x", at)})
		}
		part, line := 1, &lines[len(lines)-1]
		if at < f.Offset {
			part = 0
		} else if at >= f.Offset+f.Length {
			part = 2
		}
		if c < ' ' || c > '~' {
			line.Text[part] += "·"
		} else {
			line.Text[part] += string(rune(c))
		}
		// A space that touches the marked octets goes outside them.
		switch {
		case i%16 == 0:
		case part == 1 && line.Hex[1] == "":
			line.Hex[0] += " "
		default:
			line.Hex[part] += " "
		}
		line.Hex[part] += fmt.Sprintf("%02x", c)
	}
	if short := -len(octets) & 15; short > 0 {
		lines[len(lines)-1].Hex[2] += strings.Repeat("   ", short)
	}
	return lines
}

// mappedEntries is the most entries that the map draws one by one.
const mappedEntries = 60

// chart is the map of a file. Positions are percentages of its width.
type chart struct {
	Pieces []piece
	Marks  []mark
}

type piece struct {
	Region
	Title    string
	X, Width float64
}

type mark struct {
	X           float64
	Class       string
	Title, Card string
}

// Chart draws to scale, except that every piece is wide enough to see.
func (s sheet) Chart() chart {
	c := chart{Pieces: s.pieces()}
	if len(c.Pieces) == 0 {
		return c
	}
	last := c.Pieces[len(c.Pieces)-1]
	least := min(1.2, 45/float64(len(c.Pieces)))
	scale := (100 - least*float64(len(c.Pieces))) / float64(max(last.Offset+last.Length, 1))
	x := 0.0
	for i := range c.Pieces {
		p := &c.Pieces[i]
		p.X, p.Width = x, least+scale*float64(p.Length)
		x += p.Width
	}
	for _, card := range s.Cards {
		taken := map[int]bool{}
		for _, b := range card.Breaches {
			for _, o := range slices.Concat(b.Shown, b.Folded) {
				if x := c.position(o.Finding); !taken[int(x*2)] {
					taken[int(x*2)] = true
					c.Marks = append(c.Marks, mark{x, b.Class(), Inert(o.Rule) + ": " + o.Place, card.ID})
				}
			}
		}
	}
	// The gravest are drawn last, on top.
	sort.SliceStable(c.Marks,
		func(i, j int) bool { return Severity(c.Marks[i].Class).rank() > Severity(c.Marks[j].Class).rank() })
	return c
}

// position is where the middle of a finding falls on the map.
func (c chart) position(f *Finding) float64 {
	at := sort.Search(len(c.Pieces)-1, func(i int) bool { return c.Pieces[i+1].Offset > f.Offset })
	p := c.Pieces[at]
	middle := min(f.Offset+f.Length/2, p.Offset+p.Length)
	return p.X + p.Width*float64(middle-p.Offset)/float64(max(p.Length, 1))
}

func (s sheet) pieces() []piece {
	var list []piece
	add := func(kind, title string, from, to int64) {
		if to > from {
			title = fmt.Sprintf("%s: %s octets at 0x%04x", title, thousands(to-from), from)
			list = append(list, piece{Region: Region{kind, from, to - from}, Title: title})
		}
	}
	for _, r := range s.Layout {
		at, end := r.Offset, r.Offset+r.Length
		if r.Kind == "entries" && len(s.Entries) <= mappedEntries {
			for i := range s.Entries {
				e := &s.Entries[i]
				if e.Offset < at || e.Offset+e.Length > end || e.DataOffset+e.SizeCompressed > e.Offset+e.Length {
					continue
				}
				name := Inert(abridge(e.Pathname, 80))
				add("entries", "entries", at, e.Offset)
				add("header", "header of "+name, e.Offset, e.DataOffset)
				add("entries", "data of "+name, e.DataOffset, e.DataOffset+e.SizeCompressed)
				at = e.Offset + e.Length
				add("header", "trailer of "+name, e.DataOffset+e.SizeCompressed, at)
			}
		}
		add(r.Kind, Inert(r.Kind), at, end)
	}
	return list
}
