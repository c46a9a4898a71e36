package inside

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/media"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// The limits on nested archives. Those on entries and pathnames are for all of them together.
const (
	MaxNesting        = 4
	MaxNestedEntries  = 200_000
	MaxNestedNameText = 32 << 20
)

// Nested is what is known of an archive inside another, and of any inside that.
type Nested struct {
	// Fault says why it cannot be read whole and verified, or is empty.
	Fault string
	// Unread names the limit that kept part of it from being read, or is empty.
	Unread string
	// Pathnames has that of each entry. An archive within counts as a folder as well.
	Pathnames []string
	// KeyHolder is the pathname of the first file that holds a private key, or is empty.
	KeyHolder string
	// Certificates has the pathnames of the files that hold only certificates.
	Certificates []string
	// ClassVersion is the highest that a class file has.
	ClassVersion int
	// Verdict is that of the standard, if it was asked for.
	Verdict string

	cost cost
}

// cost is what counts against the limits.
type cost struct{ decoded, entries, nameText int64 }

// allowance is what the limits leave for nested archives.
type allowance struct {
	cost
	depth int
	// decodedLimit and entryLimit name those two limits.
	decodedLimit, entryLimit string
}

func newAllowance(o Options, results []content.Result) *allowance {
	left := &allowance{
		cost:         cost{math.MaxInt64 / 2, MaxNestedEntries, MaxNestedNameText},
		decodedLimit: fmt.Sprintf("its content exceeds the limit of %d decoded octets", o.MaxDecoded),
		entryLimit:   fmt.Sprintf("nested archives have more than the limit of %d entries", MaxNestedEntries),
	}
	if o.MaxDecoded > 0 {
		left.decoded = o.MaxDecoded - totalSize(results)
	}
	if rest := int64(o.MaxEntries - len(results)); o.MaxEntries > 0 && rest < left.entries {
		left.entries = rest
		left.entryLimit = fmt.Sprintf("its entries exceed the limit of %d", o.MaxEntries)
	}
	return left
}

func totalSize(results []content.Result) (total int64) {
	for i := range results {
		total += results[i].Size
	}
	return total
}

// decodingCost counts an entry that did not verify at the size that it declares, since
// other readings of it may have been tried up to that size.
func decodingCost(a *dase.Archive, results []content.Result) (total int64) {
	var buf [3]dase.Declared
	for i, e := range a.Entries {
		size := results[i].Size
		if status := results[i].Status; status == content.Mismatch || status == content.Corrupt {
			for _, d := range e.Declarations(buf[:0]) {
				size = max(size, min(d.SizeUncompressed, math.MaxUint32))
			}
		}
		total += size
	}
	return total
}

func (c cost) minus(other cost) cost {
	return cost{c.decoded - other.decoded, c.entries - other.entries, c.nameText - other.nameText}
}

func (c cost) overdrawn() bool { return c.decoded < 0 || c.entries < 0 || c.nameText < 0 }

func (fs *Files) openNested(ctx context.Context, e *dase.Entry, f *File, left *allowance) error {
	if known := f.Nested; known != nil && known.Unread == "" && !left.minus(known.cost).overdrawn() {
		left.cost = left.minus(known.cost) // it was read for the input, from which this archive is planned
		return nil
	}
	n, before := new(Nested), left.cost
	f.Nested = n
	if left.depth == MaxNesting {
		n.Unread = fmt.Sprintf("archives are nested deeper than the limit of %d levels", MaxNesting)
		return nil
	}
	held, err := fs.hold(ctx, e)
	if err != nil {
		return err
	}
	defer held.release()
	if n.Unread = held.limit; n.Unread != "" {
		return nil
	}
	left.depth++
	err = fs.readNested(ctx, n, held, left, f.Type.IsJAR() || media.TypeOf("", e.Header.Pathname, nil).IsJAR())
	left.depth--
	n.cost = before.minus(left.cost)
	return err
}

func (fs *Files) readNested(ctx context.Context, n *Nested, held *heldFile, left *allowance, isJAR bool) error {
	a, err := dase.Parse(ctx, held, held.size, dase.Options{MaxEntries: int(max(left.entries, 1))})
	if err != nil {
		return err
	}
	if left.entries -= int64(len(a.Entries)); a.EntryLimitReached || left.entries < 0 {
		n.Unread = left.entryLimit
		return nil
	}
	// The password is not for this archive, which a receiver would have to open by itself.
	inner := New(a, Options{Needs: NeedNested | fs.Needs&NeedSecrets, Jobs: fs.Jobs})
	results, err := content.Decode(ctx, a,
		content.Options{Limit: max(left.decoded, 1), Jobs: fs.Jobs, Observe: inner.Observe})
	if err != nil {
		return err
	}
	left.decoded -= decodingCost(a, results)
	if err := inner.finish(ctx, results, left); err != nil {
		return err
	}
	n.Fault = structureFault(a)
	for i, e := range a.Entries {
		n.addEntry(e, &results[i], inner.list[i], left)
	}
	if n.Fault == "" {
		n.Fault = javaFault(a, isJAR)
	}
	if fs.Needs&NeedNestedVerdict != 0 && fs.Verdict != nil {
		n.Verdict, err = fs.Verdict(ctx, a, results)
	}
	return err
}

func (n *Nested) addEntry(e *dase.Entry, r *content.Result, f *File, left *allowance) {
	name := e.Header.Pathname
	n.addPathname(name, left)
	if r.Obstacle == content.OverLimit || left.decoded < 0 {
		n.Unread = cmp.Or(n.Unread, left.decodedLimit)
	} else if fault := entryFault(e, r); fault != "" && n.Fault == "" {
		n.Fault = phrase.Quote(name) + " " + fault
	}
	if f == nil {
		return
	}
	n.ClassVersion = max(n.ClassVersion, f.ClassVersion)
	if f.Key.Form != "" {
		n.KeyHolder = cmp.Or(n.KeyHolder, name)
	}
	if f.OnlyCertificates {
		n.Certificates = append(n.Certificates, name)
	}
	if f.Nested != nil {
		n.addArchive(name, f.Nested, left)
	}
}

// addArchive takes over what is known of an archive within, whose pathname is name.
func (n *Nested) addArchive(name string, inner *Nested, left *allowance) {
	n.ClassVersion = max(n.ClassVersion, inner.ClassVersion)
	if inner.KeyHolder != "" {
		n.KeyHolder = cmp.Or(n.KeyHolder, name+"/"+inner.KeyHolder)
	}
	n.Unread = cmp.Or(n.Unread, inner.Unread)
	if n.Fault == "" && inner.Fault != "" {
		n.Fault = "in " + phrase.Quote(name) + ", " + inner.Fault
	}
	for _, within := range inner.Pathnames {
		if !n.addPathname(name+"/"+within, left) {
			return
		}
	}
	for _, within := range inner.Certificates {
		n.Certificates = append(n.Certificates, name+"/"+within)
	}
}

func (n *Nested) addPathname(pathname string, left *allowance) bool {
	if left.nameText -= int64(len(pathname)); left.nameText < 0 {
		n.Unread = cmp.Or(n.Unread,
			fmt.Sprintf("nested pathnames are longer than the limit of %d octets in all", MaxNestedNameText))
		return false
	}
	n.Pathnames = append(n.Pathnames, pathname)
	return true
}
