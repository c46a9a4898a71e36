//go:build unix

package lab_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// These tests are of things that are not the receiver's fault.

func TestLossyListsAreNoResult(t *testing.T) {
	t.Parallel()
	const (
		vector   = "C-check-value" // a.txt holds 123456789
		table    = "\r\nAlgorithm       Hash          Path\r\n---------       ----          ----\r\n"
		row      = "SHA256          15E2B0D3C33891EBB0F1EF609EC419420C20E320CE94C65FBC8C3312448EB225"
		whole    = row + `       C:\lab\` + vector + "\\a.txt\r\n"
		certutil = "CertUtil: -hashfile command FAILED: 0x800703ee (WIN32: 1006 ERROR_FILE_INVALID)\r\n" +
			"CertUtil: The volume for a file has been externally altered so that the opened file is no longer valid.\r\n"
	)
	for _, text := range []string{
		table + row + `       C:\lab\` + vector + `\a.t…`,
		table + row + `       C:\lab\` + vector + `\a...`,
		table + row + `       C:\lab\` + vector + "\\a.t\x85",
		table + row + `       …ue\a.txt`,
		table + row + `       C:\lab\C-check…`,
		table + row[:60] + "…",
		table + whole + row + `       C:\lab\C-check-value.cra…`,
		certutil,
		whole + certutil,
		"CertUtil: -hashfile-Befehl ist fehlgeschlagen: 0x800703ee (WIN32: 1006)\r\n",
	} {
		folder := t.TempDir()
		write(t, folder, vector+".sha256", text)
		// The file serves as the vector's own list, and as one list of all results.
		for _, results := range []string{folder, filepath.Join(folder, vector+".sha256")} {
			r := scoreResults(t, results, vector)
			if c := r.Cases[0]; r.Result != lab.RunIncomplete || !strings.Contains(c.Problems[0], "Export-Csv") {
				t.Errorf("%q: %s, %q", text, r.Result, c.Problems)
			}
		}
	}
}

func TestSignalFromOutsideGetsASecondTry(t *testing.T) {
	t.Parallel()
	for _, stop := range []string{"kill -TERM $$", "kill -KILL $$", "exit 143"} {
		r := run(t, `[ -e "$0/tried" ] || { : > "$0/tried"; `+stop+`; }; deliver`, sound)
		if c := r.Cases[0]; c.Outcome != lab.Passed || !slices.Equal(c.Retries, []string{"signal"}) {
			t.Errorf("%s: %+v", stop, c)
		}
	}
}

func TestResumeKeepsNoMissOfAShutdown(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, ending string
		isShutdown   bool
		// asEarlier stores the result without the fields that the last release lacked.
		asEarlier bool
		want      lab.Outcome
	}{
		{name: "killed", ending: "kill -TERM $$", want: lab.Passed},
		{name: "killed, in an earlier release", ending: "kill -TERM $$", asEarlier: true, want: lab.Passed},
		{name: "it catches the signal", ending: "exit 1", isShutdown: true, want: lab.Passed},
		{name: "a true crash", ending: "kill -SEGV $$", want: lab.Crashed},
		{name: "a true miss", ending: "exit 1", want: lab.Failed},
	} {
		vectors, o := choose(t, sound)
		folder := expected(t)
		o.Resume = filepath.Join(folder, "run")
		script := `[ -e "$0/up" ] || ` + c.ending + `; cp "$0/` + sound + `/a.txt" "$2"`
		command := []string{"sh", "-c", script, folder, "{archive}", "{dir}"}
		ctx, interrupt := context.WithCancel(t.Context())
		first := o
		if c.isShutdown {
			first.Progress = func(int64) { interrupt() }
		}
		r, err := lab.Run(ctx, command, vectors, first)
		if interrupt(); errors.Is(err, context.Canceled) != c.isShutdown || r.Cases[0].Missing != c.isShutdown {
			t.Fatalf("%s: %+v, %v", c.name, r, err)
		}
		if kept, _ := os.ReadFile(o.Resume); c.asEarlier {
			write(t, "", o.Resume, strings.Replace(string(kept), `,"signalled":true`, "", 1))
		}
		write(t, folder, "up", "")
		if r, err = lab.Run(t.Context(), command, vectors, o); err != nil || r.Cases[0].Outcome != c.want {
			t.Errorf("%s: %+v, %v", c.name, r.Cases[0], err)
		}
	}
}

func TestDeadRigStopsTheRun(t *testing.T) {
	t.Parallel()
	log := filepath.Join(t.TempDir(), "log")
	r := run(t, `echo >> '`+log+`'; exit 75`, "4.4.3-*-plain", "4.4.4-*-plain")
	if calls, _ := os.ReadFile(log); len(calls) != 10 || !r.RigDown || r.Result != lab.RunIncomplete || r.Missing != 8 {
		t.Errorf("%d calls: %s, with %d missing", len(calls), r.Result, r.Missing)
	}
	expectInEveryFormat(t, r, "incomplete", "rig")
	expectSchema(t, r)

	// As many faults do not stop it if they are not in a row.
	r = run(t, `[ -e "$0/tried" ] || { : > "$0/tried"; exit 75; }; rm "$0/tried"; deliver`, "4.4.[2-5]-*-plain", sound)
	if !r.Passed || r.Total.Shall.Run <= 10 {
		t.Errorf("%s, with %+v", r.Result, r.Total)
	}
}

func TestResumeFileOfTheLastRelease(t *testing.T) {
	t.Parallel()
	vectors, err := lab.Select(testvectors.List(), []string{sound, "C-check-value"})
	if err != nil {
		t.Fatal(err)
	}
	// Its suite had another hash. The first vector is as it was then, and the second is not.
	path := filepath.Join(t.TempDir(), "run")
	write(t, "", path, `{"dasecheckLabJournal":1,"suite":"488de83a80919734ce09d47ee4bce56b215cd78213471540479e5f76a1699f83",`+
		`"command":["true","{archive}","{dir}"],"labels":{},"date":"2026-01-01T00:00:00Z"}
{"vector":"4.4.1-store-plain","level":"shall","outcome":"passed","digest":"`+vectors[0].Digest+`"}
{"vector":"C-check-value","level":"shall","outcome":"passed","digest":"0000000000000000"}
`)
	r, err := lab.Run(t.Context(), []string{"true", "{archive}", "{dir}"}, vectors, lab.Options{Resume: path})
	if err != nil || r.Resumed != 1 || r.Cases[0].Outcome != lab.Passed || r.Cases[1].Outcome != lab.Failed {
		t.Errorf("%+v, %v", r, err)
	}
}
