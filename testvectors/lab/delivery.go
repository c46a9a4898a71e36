package lab

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/host"
)

// delivery is something that the receiver left in its folder. It is reached through
// an [os.Root], since some pathnames are longer than a path may be on macOS.
type delivery struct {
	root *os.Root
	name string
	kind fs.FileMode
	// A file that is known only from a list has no root, and one of these.
	sha256, crc32 string
}

// readFolder returns what is in a folder, which can be read until done is called.
// Of a vector that need only be survived, nothing in the folder is a fault.
func (c *Case) readFolder(folder string, v *testvectors.Vector) (found map[string]delivery, done func()) {
	found, done = map[string]delivery{}, func() {}
	// The slash keeps a pipe in the folder's place from being opened, which would block.
	root, err := os.OpenRoot(folder + string(os.PathSeparator))
	var twice []string
	if err == nil {
		done = func() { _ = root.Close() } // it is only read
		twice, err = listFolder(root, ".", found)
	}
	if v.Level == testvectors.Survive {
		return found, done
	}
	for _, pathname := range twice {
		c.fault(symptomExtra, pathname+" was delivered twice, under two encodings")
	}
	if err != nil {
		c.fault(symptomUnusable, "its folder cannot be read: "+err.Error())
	}
	return found, done
}

// listFolder adds what is in a subfolder to found. It keys each thing by its readable
// pathname, so that a receiver may keep a name in code page 437 or convert it.
func listFolder(root *os.Root, subfolder string, found map[string]delivery) (twice []string, err error) {
	file, err := root.Open(subfolder)
	if err != nil {
		return nil, err
	}
	items, err := file.ReadDir(-1)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	for _, item := range items {
		name := path.Join(subfolder, item.Name())
		pathname := dase.Readable(name)
		if _, isThere := found[pathname]; isThere {
			twice = append(twice, pathname)
		}
		found[pathname] = delivery{root: root, name: name, kind: item.Type()}
		if item.IsDir() {
			more, err := listFolder(root, name, found)
			if twice = append(twice, more...); err != nil {
				return twice, err
			}
		}
	}
	return twice, nil
}

// open opens only a regular file, so that it cannot block. It refuses one that its
// owner may not read, so that the outcome is the same for root as for any other user.
func (d delivery) open() (file *os.File, size int64, err error) {
	if !d.kind.IsRegular() {
		return nil, 0, fs.ErrInvalid
	}
	if file, err = d.root.Open(d.name); err != nil {
		return nil, 0, err
	}
	info, err := file.Stat()
	if err == nil && info.Mode()&0o400 == 0 {
		err = fs.ErrPermission
	}
	if err != nil {
		return nil, 0, errors.Join(err, file.Close())
	}
	return file, info.Size(), nil
}

type fileSums struct {
	size          int64
	sha256, crc32 string
}

// sum reads a file that should have the given size. Of one that is far longer, it reads only the start.
func (d delivery) sum(expected int) (fileSums, error) {
	file, size, err := d.open()
	if err != nil {
		return fileSums{}, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	const slack = 1 << 20
	sha, crc := sha256.New(), crc32.NewIEEE()
	_, err = io.Copy(io.MultiWriter(sha, crc), io.LimitReader(file, min(size, int64(expected)+slack)))
	return fileSums{size, hex.EncodeToString(sha.Sum(nil)), hex.EncodeToString(crc.Sum(nil))}, err
}

func (d delivery) readStart(most int) ([]byte, error) {
	file, size, err := d.open()
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	start := make([]byte, min(size, int64(most)))
	_, err = io.ReadFull(file, start)
	return start, err
}

// canHold reports whether a folder on this computer can hold all that a vector calls for.
func canHold(v *testvectors.Vector) bool {
	return !slices.ContainsFunc(v.Entries, func(e testvectors.Entry) bool {
		return e.Action == testvectors.Deliver && !host.CanHold(e.Pathname)
	})
}

// beyondHost is the case for a vector that this computer would fail, whatever the receiver did.
func beyondHost(v *testvectors.Vector) Case {
	c := newCase(v, NotTested)
	c.BeyondHost, c.Problems = true, []string{"no folder on Windows can hold one of its pathnames"}
	return c
}

func (c *Case) isBeyondHost() bool { return c.BeyondHost }
