package conformance_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1005"), flag.Set("rapid.nofailfile", "true"), flag.Set("rapid.checks", "200")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var vectors = sync.OnceValue(func() []testvectors.Vector {
	all, err := testvectors.Core()
	if err != nil {
		panic(err)
	}
	return all
})

func vector(name string) []byte {
	return vectors()[slices.IndexFunc(vectors(), func(v testvectors.Vector) bool { return v.Name == name })].Octets
}

func validate(t testing.TB, file []byte, o conformance.Options) *reports.Archive {
	t.Helper()
	r, err := conformance.Validate(context.Background(), bytes.NewReader(file), int64(len(file)), o)
	if err != nil {
		t.Fatal(err)
	}
	return reporttest.Check(t, r)
}
