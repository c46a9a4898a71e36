package codec

import (
	"errors"
	"fmt"
)

// Reason says which requirement of its method a stream breaks.
type Reason string

// The reasons for a [Fault].
const (
	NoData         Reason = "no-data"         // no octets, where the method needs some
	EndsEarly      Reason = "ends-early"      // the octets run out before the content does
	NoFinalBlock   Reason = "no-final-block"  // deflate blocks end cleanly, none marked final
	Overrun        Reason = "overrun"         // the last string passes the uncompressed size
	GoesOn         Reason = "goes-on"         // for callers that count [Result.GoesOn] as a fault
	BadHeader      Reason = "bad-header"      // a block or stream header has a forbidden value
	BadTree        Reason = "bad-tree"        // code lengths describe no usable code
	BadCode        Reason = "bad-code"        // a code stands for nothing
	BadDistance    Reason = "bad-distance"    // a match reaches before the start
	BadFollowerSet Reason = "bad-follower"    // a follower set or an index into one is too large
	BadControl     Reason = "bad-control"     // shrink code 256 is followed by neither 1 nor 2
	CodeTooWide    Reason = "code-too-wide"   // shrink widens its code past 13 bits
	FreeCode       Reason = "unassigned-code" // shrink uses a code that is unassigned or cleared
)

// Fault is the error for data that does not follow its method.
type Fault struct {
	Reason Reason
	Detail string // the reason in words, with the values found
	Bit    int64  // bits read from the start of the data when the fault showed
}

func (f *Fault) Error() string { return fmt.Sprintf("%s (at bit %d)", f.Detail, f.Bit) }

var (
	// ErrLimit means that the content is longer than [Stream.Limit].
	ErrLimit = errors.New("limit on decoded octets reached")
	// ErrMethod means that this package does not implement the method.
	ErrMethod = errors.New("compression method not implemented")
)

// Oddity is a set of constructs that their method does not forbid, and that
// common decoders or encoders avoid. Implode can have only [IncompleteCode], and
// reduce only [LoneFollower].
type Oddity uint8

// The members of an [Oddity] set.
const (
	IncompleteCode     Oddity = 1 << iota // a code or tree leaves bit patterns unused
	ExtraDistanceCodes                    // a block declares 31 or 32 distance codes
	LongLength284                         // length 258 is written with code 284
	LoneFollower                          // a follower set has one member
)
