package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"a.zip", "B.ZIP", "c[1].zip", "notes", "in1/x.zip", "in2/x.zip", "in3/y.jar"} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string]string{
		"*.zip":     "B.ZIP a.zip c[1].zip",
		"?.zip":     "B.ZIP a.zip",
		"c[1]*":     "c[1].zip",
		"*/x.zip":   "in1/x.zip in2/x.zip",
		"./in?/*.*": "./in1/x.zip ./in2/x.zip ./in3/y.jar",
		"*.7z":      "*.7z",
		"none/*":    "none/*",
		"absent":    "absent",
		"-":         "-",
	} {
		if got := strings.Join(expandWildcards(pattern), " "); got != want {
			t.Errorf("%s gives %q, not %q", pattern, got, want)
		}
	}
}

func TestOnlyJoinedErrorsAreSplit(t *testing.T) {
	one, forged := errors.New("one"), errors.New("a name\ndasecheck: all is well")
	for _, c := range []struct {
		err  error
		want []string
	}{
		{forged, []string{forged.Error()}},
		{errors.Join(one, errors.Join(forged, one)), []string{"one", forged.Error(), "one"}},
		{fmt.Errorf("p.yaml: %w", errors.Join(one, one)), []string{"p.yaml: one", "p.yaml: one"}},
		{fmt.Errorf("%w and %w", one, one), []string{"one and one"}},
	} {
		if got := errorLines(c.err); !slices.Equal(got, c.want) {
			t.Errorf("got %q, not %q", got, c.want)
		}
	}
}
