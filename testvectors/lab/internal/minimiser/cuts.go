package minimiser

import (
	"fmt"
	"hash/crc32"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// round tries every kind of cut once, from the greatest gain to the least.
func (s *search) round(parts int) {
	s.parts = parts
	if s.best.File != nil {
		s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&r.File) })
		return
	}
	s.dropEntries()
	s.dropFeatures()
	for _, cut := range []func(entry int){s.lowerCount, s.replaceData, s.cutProgram, s.cutFields} {
		for i := range s.entries() {
			cut(i)
		}
	}
	thin(s, s.best.Split, func(rest []string) bool { return s.try(func(r *recipe.Recipe) { r.Split = rest }) })
	s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return &r.Comment })
	s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&r.Signature) })
}

func (s *search) entries() []recipe.Entry {
	if s.best.Entries == nil {
		return nil
	}
	return *s.best.Entries
}

func entry(r *recipe.Recipe, i int) *recipe.Entry { return &(*r.Entries)[i] }

func (s *search) tryEntry(i int, edit func(*recipe.Entry)) bool {
	return s.try(func(r *recipe.Recipe) { edit(entry(r, i)) })
}

// firstNumbers returns the number that each entry of a recipe has in the archive, and then
// the total. They differ from the indexes after an entry with a count.
func firstNumbers(entries []recipe.Entry) []int {
	numbers := []int{0}
	for i := range entries {
		numbers = append(numbers, numbers[i]+max(entries[i].Count, 1))
	}
	return numbers
}

// spellOutDefaults changes no octet. It gives the cuts something to work on, and keeps
// an entry's content as it is when the entry gets another name.
func (s *search) spellOutDefaults() {
	built, err := s.best.Build(nil)
	if err != nil || s.best.File != nil {
		return
	}
	s.try(func(r *recipe.Recipe) {
		if r.Entries == nil {
			r.Entries = new(make([]recipe.Entry, len(built.Entries)))
		}
		numbers := firstNumbers(*r.Entries)
		for i := range *r.Entries {
			e := entry(r, i)
			if e.Seed == nil && e.Count <= 1 {
				e.Seed = new(crc32.ChecksumIEEE([]byte(built.Entries[numbers[i]].Header.Pathname)))
			}
			holdsNext := i+1 < len(*r.Entries) && entry(r, i+1).Place == "inside"
			if e.Text == nil && e.Program == "" && !holdsNext {
				e.Program = fmt.Sprint("prose ", len(built.Entries[numbers[i]].Content))
			}
		}
	})
}

// dropSeeds tidies up. It takes no run where a program leaves nothing to chance.
func (s *search) dropSeeds() {
	for i := range s.entries() {
		if s.entries()[i].Seed != nil {
			s.tryEntry(i, func(e *recipe.Entry) { e.Seed = nil })
		}
	}
}

func (s *search) dropEntries() {
	base, all := s.best, s.entries()
	thin(s, indexes(len(all)), func(kept []int) bool {
		return len(kept) > 0 && s.tryFrom(base, func(r *recipe.Recipe) { keepEntries(r, kept) })
	})
}

var entryPlace = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([a-z]+)(\d+)(.*)$`) })

// keepEntries also renumbers the places at which segments start, such as data3+10.
// A segment that started within a dropped entry is joined to the one before.
func keepEntries(r *recipe.Recipe, kept []int) {
	numbers, renumbered := firstNumbers(*r.Entries), map[string]int{}
	var entries []recipe.Entry
	for _, i := range kept {
		entries = append(entries, *entry(r, i))
		for number := numbers[i]; number < numbers[i+1]; number++ {
			renumbered[strconv.Itoa(number)] = len(renumbered)
		}
	}
	var split []string
	for _, place := range r.Split {
		parts := entryPlace().FindStringSubmatch(place)
		if parts == nil {
			split = append(split, place)
		} else if number, isKept := renumbered[parts[2]]; isKept {
			split = append(split, parts[1]+strconv.Itoa(number)+parts[3])
		}
	}
	r.Entries, r.Split = &entries, split
}

// removals are edits that each take one feature out of a recipe.
type removals []func(*recipe.Recipe)

func (list *removals) add(isThere bool, remove func(*recipe.Recipe)) {
	if isThere {
		*list = append(*list, remove)
	}
}

// dropFeatures takes all features as one list, since few of them matter and most can go at once.
func (s *search) dropFeatures() {
	base := s.best
	var list removals
	list.add(len(base.Split) > 0, func(r *recipe.Recipe) { r.Split = nil })
	list.add(base.Comment != "", func(r *recipe.Recipe) { r.Comment = "" })
	list.add(base.Signature != nil, func(r *recipe.Recipe) { r.Signature = nil })
	list.add(base.Shuffled, func(r *recipe.Recipe) { r.Shuffled = false })
	list.add(base.Reversed, func(r *recipe.Recipe) { r.Reversed = false })
	for i := range s.entries() {
		list.addFromEntry(entry(base, i), i)
	}
	thin(s, indexes(len(list)), func(kept []int) bool {
		return s.tryFrom(base, func(r *recipe.Recipe) {
			for i, remove := range list {
				if _, isKept := slices.BinarySearch(kept, i); !isKept {
					remove(r)
				}
			}
		})
	})
}

func (list *removals) addFromEntry(e *recipe.Entry, i int) {
	add := func(isThere bool, remove func(*recipe.Entry)) {
		list.add(isThere, func(r *recipe.Recipe) { remove(entry(r, i)) })
	}
	add(e.Name != nil && e.Count <= 1, func(e *recipe.Entry) { e.Name = nil })
	add(e.Trailer != "", func(e *recipe.Entry) { e.Trailer = "" })
	add(e.Comment != "", func(e *recipe.Entry) { e.Comment = "" })
	add(len(e.Both) > 0, func(e *recipe.Entry) { e.Both = nil })
	add(len(e.InHeader) > 0, func(e *recipe.Entry) { e.InHeader = nil })
	add(len(e.InDirectory) > 0, func(e *recipe.Entry) { e.InDirectory = nil })
	for bit := uint16(1); bit != 0; bit <<= 1 {
		add(e.Flags&bit != 0, func(e *recipe.Entry) { e.Flags &^= bit })
	}
	for _, field := range slices.Sorted(maps.Keys(e.Set)) {
		add(true, func(e *recipe.Entry) { delete(e.Set, field) })
	}
}

func (s *search) lowerCount(i int) {
	s.lower(s.entries()[i].Count, 1, func(n int) bool { return s.tryEntry(i, func(e *recipe.Entry) { e.Count = n }) })
	if s.entries()[i].Count == 1 {
		s.tryEntry(i, func(e *recipe.Entry) { e.Count = 0 }) // which is the same, and need not be written
	}
}

// replaceData finds out whether an entry's data matters at all, or only its method, or only its size.
func (s *search) replaceData(i int) {
	e := s.entries()[i]
	isStored := codec.Method(e.Method) == codec.Store
	store := func(e *recipe.Entry) {
		const methodOptions = 0b110 // the flags whose meaning depends on the method
		e.Method, e.Flags = recipe.Method(codec.Store), e.Flags&^methodOptions
	}
	oneLetter := func(e *recipe.Entry) { e.Text, e.Program = new(recipe.Octets("a")), "" }
	if s.tryEntry(i, func(e *recipe.Entry) { store(e); oneLetter(e) }) || !isStored && s.tryEntry(i, oneLetter) {
		return
	}
	if s.err != nil || isStored && !strings.Contains(e.Program, ";") {
		return
	}
	if built, err := s.best.Build(nil); err == nil {
		octets := built.Entries[firstNumbers(s.entries())[i]].Listing.SizeCompressed
		s.tryEntry(i, func(e *recipe.Entry) {
			store(e)
			e.Text, e.Program = nil, fmt.Sprint("noise ", min(int(octets), size(s.current)))
		})
	}
}

// ownCopy gives a recipe its own copy of a text that it shares with the one it was cloned from.
// The result is nil if there is no text.
func ownCopy(field **recipe.Octets) *recipe.Octets {
	if *field != nil {
		*field = new(**field)
	}
	return *field
}

// shortenField takes a function that finds a text in a recipe, or returns nil.
func (s *search) shortenField(field func(*recipe.Recipe) *recipe.Octets) {
	if s.err != nil {
		return
	}
	if text := field(clone(s.best)); text != nil {
		s.shorten(string(*text), func(shorter string) bool {
			return s.try(func(r *recipe.Recipe) { *field(r) = recipe.Octets(shorter) })
		})
	}
}

func (s *search) cutFields(i int) {
	if text := s.entries()[i].Text; text != nil && len(*text) > 1 {
		s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&entry(r, i).Text) })
	}
	s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&entry(r, i).Name) })
	s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return &entry(r, i).Comment })
	s.cutExtensions(func(r *recipe.Recipe) *[]recipe.Extension { return &entry(r, i).Both })
	s.cutExtensions(func(r *recipe.Recipe) *[]recipe.Extension { return &entry(r, i).InHeader })
	s.cutExtensions(func(r *recipe.Recipe) *[]recipe.Extension { return &entry(r, i).InDirectory })
}

func (s *search) cutExtensions(field func(*recipe.Recipe) *[]recipe.Extension) {
	thin(s, *field(s.best), func(rest []recipe.Extension) bool {
		return s.try(func(r *recipe.Recipe) { *field(r) = rest })
	})
	for i, x := range *field(s.best) {
		extension := func(r *recipe.Recipe) *recipe.Extension { return &(*field(r))[i] }
		s.lower(x.Count, 1, func(n int) bool { return s.try(func(r *recipe.Recipe) { extension(r).Count = n }) })
		s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return &extension(r).Data })
		s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&extension(r).Value) })
		s.shortenField(func(r *recipe.Recipe) *recipe.Octets { return ownCopy(&extension(r).Name) })
	}
}
