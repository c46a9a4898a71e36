// Package planted switches the bugs that are woven into the receiver. Each has a
// number, and at most one is on.
package planted

// None is the number of no bug.
const None = -1

// Bug is one that has been planted. Its number is its place in the list.
type Bug struct {
	Kind, Name string
	// Written says that it is from the folder bugs. Such a bug nearly always strikes where it is reached.
	Written bool
	// Free says that the standard leaves a receiver free to have it, so that optional vectors count.
	Free bool
	// Harmless says that equivalent.yaml lists it.
	Harmless bool
	// Skipped leaves it out of the trial.
	Skipped bool
}

// Result is how a bug fared in the trial.
type Result struct {
	// Exposer names a vector that fails with the bug, if there is one.
	Exposer string
	// BySmoke says that the vector is one of the smoke test's.
	BySmoke bool
	// ByGenerator says that a generated archive fails with the bug, whatever the suite does.
	ByGenerator bool
}

var (
	// Active is the bug that is on.
	Active = None
	// Reached says of each bug whether the receiver came to a place where it matters.
	Reached []bool
	// Fuel is how many more turns the receiver's loops may take.
	Fuel int
)

// On reports whether a bug is on. Call it only where the bug would change something.
func On(bug int) bool {
	Reached[bug] = true
	return Active == bug
}

// Matters reports whether a written bug's condition is worth working out: it is
// the bug that is on, or none is.
func Matters(bug int) bool { return Active == bug || Active == None }

// Turn is called at each turn of a loop, and ends a receiver that hangs.
func Turn() {
	if Fuel--; Fuel < 0 {
		panic("it hangs")
	}
}

// Number returns the wrong value if the bug is on, and else the right one.
func Number(bug int, wrong, right int64) int64 {
	if On(bug) {
		return wrong
	}
	return right
}

// Forced returns a condition's value, unless the bug forces it to another.
func Forced(bug int, forced, value bool) bool {
	if value != forced && On(bug) {
		return forced
	}
	return value
}

// Narrow keeps only the low bits of a field, if the bug is on.
func Narrow[T int | int64](bug, bits int, value T) T {
	if low := value & (1<<bits - 1); low != value && On(bug) {
		return low
	}
	return value
}

// Signed takes the top bit of a 16-bit field for a sign, if the bug is on.
func Signed(bug, value int) int {
	if value >= 1<<15 && On(bug) {
		return value - 1<<16
	}
	return value
}

// Compare returns x < y, or x > y if greater is set. Where they are equal it
// returns orEqual, or the opposite if the bug is on.
func Compare(bug int, greater, orEqual bool, x, y int) bool {
	if x == y {
		return orEqual != On(bug)
	}
	return (x > y) == greater
}
