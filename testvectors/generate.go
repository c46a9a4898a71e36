package testvectors

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors/internal/generator"
)

// GeneratorVersion changes whenever a seed and a number come to stand for another
// archive. A recipe from [Vector.Recipe] gives the same archive in every release.
const GeneratorVersion = "1"

// mostGenerated bounds the memory that the outlines and a lab's record of them take.
const mostGenerated = 100_000

// origin is what a generated vector is made from. Numbers start at 1.
type origin struct {
	seed   uint64
	number int
}

// Generate returns the outlines of n random conformant archives, which use the
// standard's freedoms together. Each is named
// CLAUSE-generated-SEED-NUMBER. It depends on that seed and number alone, and is the
// same on every system.
func Generate(ctx context.Context, n int, seed uint64) ([]Vector, error) {
	if n < 1 || n > mostGenerated {
		return nil, fmt.Errorf("cannot generate %d archives: ask for 1 to %d, and use another seed for more", n, mostGenerated)
	}
	return inParallel(n, func(i int) (Vector, error) {
		if err := ctx.Err(); err != nil {
			return Vector{}, err
		}
		return origin{seed, i + 1}.outline()
	})
}

// IsGenerated reports whether the vector is from [Generate].
func (v *Vector) IsGenerated() bool { return v.origin.number > 0 }

func (o origin) build() (Vector, error) {
	r, built, err := generator.Make(o.seed, o.number)
	if err != nil {
		return Vector{}, err
	}
	v := describe(r, built)
	v.origin = o
	return v, nil
}

// outline builds the vector, and keeps only what an outline from [List] has.
func (o origin) outline() (Vector, error) {
	v, err := o.build()
	return Vector{
		Name: v.Name, Clause: v.Clause, Purpose: v.Purpose, Provisions: v.Provisions, Method: v.Method, Level: v.Level,
		Needs: v.Needs, File: File{Size: v.Size}, Digest: v.Digest, Source: "generated", origin: o,
	}, err
}

// parseOrigin reads the name of a generated vector, with its clause or without.
func parseOrigin(name string) (o origin, isGenerated bool) {
	_, numbers, _ := strings.Cut(name, "generated-")
	seed, number, _ := strings.Cut(numbers, "-")
	var seedErr, numberErr error
	o.seed, seedErr = strconv.ParseUint(seed, 10, 64)
	o.number, numberErr = strconv.Atoi(number)
	return o, seedErr == nil && numberErr == nil && o.number >= 1 && o.number <= mostGenerated
}

// findGenerated refuses a name whose clause is not this archive's. It may be from
// another version of the generator, and then stands for another archive.
func findGenerated(name string, o origin) (Vector, error) {
	v, err := o.outline()
	if err == nil && name != v.Name && v.Clause+"-"+name != v.Name {
		return Vector{}, fmt.Errorf("no vector is named %q: version %s of the generator makes %s from that seed and number",
			name, GeneratorVersion, v.Name)
	}
	return v, err
}
