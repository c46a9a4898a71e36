package lab

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
)

const listedProblems = 10

// judge compares what the receiver left with what the vector calls for, and sets
// the outcome. headersPath is "" if the receiver's headers cannot be seen.
func (c *Case) judge(v *testvectors.Vector, folder, headersPath string) {
	if v.Level != testvectors.Survive {
		delivered := c.compareFiles(folder, v.Entries)
		if headersPath != "" {
			c.compareHeaders(headersPath, v, delivered)
		}
	}
	c.Problems, c.Remarks = abridge(c.Problems), abridge(c.Remarks)
	switch {
	case len(c.Problems) > 0:
		c.Outcome = Failed
	case asksForHeaders(v) && !c.HeadersCompared:
		c.Outcome, c.Problems = NotTested, []string{"its files are right, but its MIME headers were not seen"}
	}
}

func abridge(list []string) []string {
	if more := len(list) - listedProblems; more > 0 {
		return append(list[:listedProblems:listedProblems], fmt.Sprintf("and %d more", more))
	}
	return list
}

// delivery is something that the receiver left in its folder. It is reached through
// an [os.Root], since some pathnames are longer than a path may be on macOS.
type delivery struct {
	root *os.Root
	name string
	kind fs.FileMode
}

// list adds what is in a subfolder to found. It keys each thing by its readable
// pathname, so that a receiver may keep a name in code page 437 or convert it.
func (c *Case) list(root *os.Root, subfolder string, found map[string]delivery) error {
	file, err := root.Open(subfolder)
	if err != nil {
		return err
	}
	items, err := file.ReadDir(-1)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	for _, item := range items {
		name := path.Join(subfolder, item.Name())
		pathname := dase.Readable(name)
		if _, twice := found[pathname]; twice {
			c.Problems = append(c.Problems, pathname+" was delivered twice, under two encodings")
		}
		found[pathname] = delivery{root, name, item.Type()}
		if item.IsDir() {
			if err := c.list(root, name, found); err != nil {
				return err
			}
		}
	}
	return nil
}

// compareFiles returns the pathnames of the entries that were delivered.
func (c *Case) compareFiles(folder string, entries []testvectors.Entry) map[string]bool {
	found := map[string]delivery{}
	// The slash keeps a pipe in the folder's place from being opened, which would block.
	root, err := os.OpenRoot(folder + string(os.PathSeparator))
	if err == nil {
		defer root.Close() //nolint:errcheck // it is only read
		err = c.list(root, ".", found)
	}
	if err != nil {
		c.Problems = append(c.Problems, "its folder cannot be read: "+err.Error())
		return nil
	}
	delivered := map[string]bool{}
	for i := range entries {
		e := &entries[i]
		d, isThere := found[e.Pathname]
		delivered[e.Pathname] = isThere
		problem := ""
		switch {
		case !isThere && e.Action == testvectors.Deliver:
			problem = "was not delivered"
		case isThere && e.Action == testvectors.Ignore:
			problem = fmt.Sprintf("was delivered, but method %d must be ignored", e.Method)
		case isThere:
			problem = c.compareContent(d, e)
		}
		if problem != "" {
			c.Problems = append(c.Problems, e.Pathname+" "+problem)
		}
	}
	for _, pathname := range slices.Sorted(maps.Keys(found)) {
		if !delivered[pathname] && !found[pathname].kind.IsDir() {
			c.Problems = append(c.Problems, pathname+" was delivered, but is not an entry")
		}
	}
	return delivered
}

// compareContent reads only a regular file, and no more than it must, so that it
// cannot block.
func (c *Case) compareContent(d delivery, e *testvectors.Entry) string {
	if !d.kind.IsRegular() {
		return "is not a regular file"
	}
	content, size, err := d.readStart(int64(e.Size) + 1)
	if err != nil {
		return "cannot be read"
	}
	if sum := sha256.Sum256(content); hex.EncodeToString(sum[:]) == e.SHA256 {
		return ""
	}
	problem := "has the wrong content"
	if size != int64(e.Size) {
		problem = fmt.Sprintf("has %d octets instead of %d", size, e.Size)
	}
	if len(e.Content) != e.Size {
		return problem // a vector read from a manifest has only the hash
	}
	difference := firstDifference(e.Pathname, e.Content, content)
	if c.Difference == nil {
		c.Difference = difference
	}
	return problem + "; " + difference.words()
}

func (d delivery) readStart(most int64) (start []byte, size int64, err error) {
	file, err := d.root.Open(d.name)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	info, err := file.Stat()
	if err != nil {
		return nil, 0, err
	}
	start = make([]byte, min(info.Size(), most))
	_, err = io.ReadFull(file, start)
	return start, info.Size(), err
}

func firstDifference(pathname string, expected, actual []byte) *Difference {
	at := 0
	for at < len(expected) && at < len(actual) && expected[at] == actual[at] {
		at++
	}
	octet := func(content []byte) string { return hex.EncodeToString(content[at:min(at+1, len(content))]) }
	return &Difference{pathname, at, octet(expected), octet(actual)}
}

func (d *Difference) words() string {
	name := func(octet string) string {
		if octet == "" {
			return "the end"
		}
		return "0x" + octet
	}
	return fmt.Sprintf("it first differs at octet %d, with %s for %s", d.Offset, name(d.Actual), name(d.Expected))
}
