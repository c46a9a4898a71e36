package generator

import (
	"crypto/sha256"
	"math/bits"
	"math/rand/v2"
)

// dice make every choice for one archive. They use only the raw output of ChaCha8,
// which is specified, so that no system or release of Go can change an archive.
//
// Each archive leaves out a random part of the features and of the options for each
// choice. What is left is used more often, so that rare things meet. This is known as
// swarm testing.
type dice struct {
	source *rand.ChaCha8
	// rates has, for each feature so far, in how many cases of four it is used.
	rates map[string]int
	// kept has, for each choice so far, a bit for each option that the archive keeps.
	kept map[string]uint64
}

func newDice(name string) *dice {
	return &dice{rand.NewChaCha8(sha256.Sum256([]byte(name))), map[string]int{}, map[string]uint64{}}
}

// between returns a number from low to high, both included. It is low if high is less.
func (d *dice) between(low, high int) int {
	return low + int(d.source.Uint64()%uint64(max(high-low, 0)+1))
}

func (d *dice) oneIn(n int) bool { return d.between(1, n) == 1 }

// upTo returns a number from 1 to most. Each count of binary digits is as likely
// as another, so most of the numbers are small.
func (d *dice) upTo(most int) int {
	least := 1 << d.between(0, bits.Len(uint(most))-1)
	return d.between(least, min(2*least-1, most))
}

// octets returns n random octets.
func (d *dice) octets(n int) string {
	octets := make([]byte, n)
	for i := range octets {
		octets[i] = byte(d.source.Uint64())
	}
	return string(octets)
}

// uses reports whether to use a feature this time. Half of the archives never do.
func (d *dice) uses(feature string) bool {
	if _, known := d.rates[feature]; !known {
		d.rates[feature] = pick(d, 0, 0, 0, 1, 2, 4)
	}
	return d.between(1, 4) <= d.rates[feature]
}

// rarelyUses is like uses, for a feature that only about one archive in n has. It is for
// what many receivers fail on, since such a failure hides the rest of the archive.
func (d *dice) rarelyUses(feature string, n int) bool {
	if _, known := d.rates[feature]; !known && !d.oneIn(n/2) {
		d.rates[feature] = 0
	}
	return d.uses(feature)
}

// pick returns any of the options.
func pick[T any](d *dice, options ...T) T { return options[d.between(0, len(options)-1)] }

// among returns one of the options that this archive keeps for a choice. A choice
// has the same number of options each time, and fewer than 64.
func among[T any](d *dice, choice string, options ...T) T {
	for d.kept[choice] == 0 {
		d.kept[choice] = d.source.Uint64() & (1<<len(options) - 1)
	}
	for {
		if i := d.between(0, len(options)-1); d.kept[choice]>>i&1 == 1 {
			return options[i]
		}
	}
}

func shuffle[T any](d *dice, list []T) {
	for i := range list {
		j := d.between(0, i)
		list[i], list[j] = list[j], list[i]
	}
}

// endOr returns either end of a range, or a number within it.
func (d *dice) endOr(low, high int) int { return pick(d, low, high, d.between(low, high)) }

// near returns a number that is often n itself, and otherwise just beside it.
func (d *dice) near(n int) int {
	return max(n+pick(d, 0, 0, 0, 0, -1, -1, 1, 1, d.between(-4, 4), d.between(-16, 16)), 0)
}

// room is how many more octets one part of an archive may spend on reaching edges.
type room int

// leastRoom is left however much has been spent.
const leastRoom = 256

func (r *room) spend(octets int) { *r = max(*r-room(max(octets, 0)), leastRoom) }

// bufferSize returns a likely size for a reader's buffer: a power of two up to most,
// and often the greatest, since the smaller ones divide it.
func (d *dice) bufferSize(most int) int {
	greatest := bits.Len(uint(most)) - 1
	return 1 << pick(d, greatest, d.between(min(5, greatest), greatest))
}

// edgeAfter returns an offset after at where a reader may refill, wrap or overflow,
// and charges the room for the way there.
func (d *dice) edgeAfter(at int, r *room) int {
	size := d.bufferSize(int(*r))
	edge := (at/size + 1) * size
	if d.oneIn(4) {
		edge += size * d.between(0, min(int(*r)/size-1, 4)) // a later refill than the first
	}
	r.spend(edge - at)
	return edge
}
