package generator

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// The octets in the fixed parts of Tables 1 to 5.
const (
	headerLength    = 30
	trailerLength   = 16
	listingLength   = 46
	signatureLength = 6
	endLength       = 22
)

// addEnd adds the signature and the archive's comment.
func (a *archive) addEnd() {
	if a.oneIn(7) {
		a.recipe.Signature = new(recipe.Octets(a.newText(pick(a.dice, 0, a.fieldLength(longestField)))))
	}
	length := 0
	switch a.between(1, 10) {
	case 1, 2:
		length = a.upTo(100)
	case 3:
		length = a.fieldLength(longestField)
	case 4, 5, 6:
		// A search for the directory trailer steps back from the end of the file by the buffer.
		// Put the marker at such a step, or across it, or a later field.
		left := min(a.layout, longestField+1)
		edge := a.edgeAfter(0, &left)
		if a.layout > 20_000 && a.oneIn(2) {
			edge = pick(a.dice, 1024, 4096, 4096, 8192, 16384) // steps that much else comes before
		}
		length = edge - endLength + pick(a.dice, 0, a.between(1, 3), a.between(-4, 4), a.between(-8, endLength))
	}
	a.recipe.Comment = a.newComment(min(length, longestField))
}

// layOut moves one structure to an edge of the file and one to an edge of the
// directory, chooses the segments, and builds the archive.
func (a *archive) layOut() (*recipe.Built, error) {
	movesInFile, movesInDirectory, splits := a.oneIn(2), a.oneIn(5), a.oneIn(32)
	filler := 0
	if movesInFile || movesInDirectory {
		filler = a.insert(recipe.Entry{Name: asName(a.newPathname()), Program: "noise 0"})
	}
	built, err := a.recipe.Build(nil)
	if err != nil || !movesInFile && !movesInDirectory && !splits {
		return built, err
	}
	size := len(built.Segments[0])
	if movesInDirectory {
		size += a.padDirectory(&a.entries[filler], built)
	}
	if movesInFile {
		place := a.placeAfter(a.builtBefore(filler), built, size)
		a.entries[filler].Program = fmt.Sprint("noise ", a.edgeAfter(place, &a.layout)-place)
	}
	if splits {
		a.split(built)
	}
	return a.recipe.Build(nil)
}

// builtBefore counts the entries that the recipe's first n stand for.
func (a *archive) builtBefore(n int) (count int) {
	for _, e := range a.entries[:n] {
		count += max(e.Count, 1)
	}
	return count
}

func listingSize(e *recipe.BuiltEntry) int {
	return listingLength + len(e.Listing.Pathname) + len(e.Listing.Extension) + len(e.Listing.Comment)
}

// padDirectory gives the filler a comment, so that an edge falls at the directory's
// end, or in one of the entries near it. It returns the comment's length.
func (a *archive) padDirectory(filler *recipe.Entry, built *recipe.Built) int {
	size := 0
	for _, e := range built.Entries {
		size += listingSize(e)
	}
	last := listingSize(built.Entries[len(built.Entries)-1])
	place := size - pick(a.dice, 0, last, last-listingLength, a.between(0, last), a.between(0, size))
	left := min(a.layout, longestField+1)
	length := a.near(a.edgeAfter(place, &left) - place)
	filler.Comment = a.newComment(min(length, roomInListing-len(*filler.Name)))
	return len(filler.Comment)
}

// placeAfter returns an offset that the filler can move: at the start or the end
// of a structure after it, or within one. The file has the given size.
func (a *archive) placeAfter(filler int, built *recipe.Built, size int) int {
	end := size - len(a.recipe.Comment) - endLength
	_, _, directory := bounds(built.Entries[len(built.Entries)-1])
	places := []int{directory, a.between(directory, end), end, end + a.between(1, endLength), size, size}
	if a.recipe.Signature != nil {
		places = append(places, end-len(*a.recipe.Signature)-a.between(0, signatureLength))
	}
	if later := built.Entries[filler+1:]; len(later) > 0 && !a.oneIn(3) {
		e := pick(a.dice, later...)
		header := int(e.Listing.HeaderOffset)
		data, trailer, next := bounds(e)
		places = []int{
			header, header + a.between(1, headerLength), a.between(header+headerLength, data),
			data, a.between(data, trailer), trailer, a.between(trailer, next),
		}
	}
	return a.near(pick(a.dice, places...))
}

// bounds returns where an entry's data starts and ends, and where the entry ends.
func bounds(e *recipe.BuiltEntry) (data, trailer, next int) {
	data = int(e.Listing.HeaderOffset) + headerLength + len(e.Header.Pathname) + len(e.Header.Extension)
	trailer = data + int(e.Listing.SizeCompressed)
	if e.Header.Flags&dase.FlagTrailer != 0 {
		return data, trailer, trailer + trailerLength
	}
	return data, trailer, trailer
}

// split starts segments between structures and within data, as APPNOTE asks.
func (a *archive) split(built *recipe.Built) {
	var places []string
	for i, e := range built.Entries[:min(len(built.Entries), 20)] {
		if i > 0 {
			places = append(places, fmt.Sprint("header", i))
		}
		if size := int(e.Listing.SizeCompressed); size > 1 {
			places = append(places, fmt.Sprintf("data%d+%d", i, a.between(1, size-1)))
		}
	}
	places = append(places, fmt.Sprint("listing", a.between(0, len(built.Entries)-1)), "end")
	for segments := a.between(2, 5); len(places) >= segments; {
		at := a.between(0, len(places)-1)
		places = slices.Delete(places, at, at+1)
	}
	a.recipe.Split = places
}
