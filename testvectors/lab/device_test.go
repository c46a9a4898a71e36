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
	"time"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func names(vectors []testvectors.Vector) (list []string) {
	for _, v := range vectors {
		list = append(list, v.Name)
	}
	return list
}

func TestSelection(t *testing.T) {
	suite := testvectors.List()
	for _, c := range []struct{ only, skip, want, mistake string }{
		{only: "4.4.3-reduce?-plain", skip: "*[2-4]-plain", want: "4.4.3-reduce1-plain"},
		{only: "*-STORE-PLAIN.zip", want: sound},
		{only: "A.2", skip: "optional", want: "A.2-attribute-codes"},
		{only: "*-nonesuch", mistake: "no vector matches"},
		{skip: "shrnik", mistake: "no vector matches"},
		{only: "4.[1", mistake: "no pattern"},
		{only: "smoke", skip: "*", mistake: "no vector is left"},
	} {
		got, err := lab.SelectExcept(suite, strings.Fields(c.only), strings.Fields(c.skip))
		if !slices.Equal(names(got), strings.Fields(c.want)) || (err == nil) != (c.mistake == "") ||
			err != nil && !strings.Contains(err.Error(), c.mistake) {
			t.Errorf("%+v gives %q, %v", c, names(got), err)
		}
	}
}

func TestSecondTry(t *testing.T) {
	const once = `[ -e "$0/tried" ] || { : > "$0/tried"; `
	for _, c := range []struct {
		name, vector, script string
		outcome              lab.Outcome
		result               lab.Result
		retries              []string
	}{
		{"rig fails once", sound, once + `: > "$2/junk"; exit 75; }; deliver`, lab.Passed, lab.RunPartial, []string{"rig-fault"}},
		{"rig stays down", sound, "deliver; exit 75", lab.NotTested, lab.RunIncomplete, []string{"rig-fault"}},
		{"rig fails at the proof", survive, `[ ! -s "$1" ] || exit 75`, lab.NotTested, lab.RunIncomplete, nil},
		{"a miss is not tried again", sound, once + `exit 1; }; deliver`, lab.Failed, lab.RunFailed, nil},
	} {
		r := run(t, c.script, c.vector)
		if got := r.Cases[0]; got.Outcome != c.outcome || r.Result != c.result || !slices.Equal(got.Retries, c.retries) {
			t.Errorf("%s: %s, with %+v", c.name, r.Result, got)
		}
	}
}

func TestTimeLimit(t *testing.T) {
	vectors, o := choose(t, sound, "4.4.1-store-long")
	o.Timeout = 0
	r, err := lab.Run(t.Context(), []string{"true", "{archive}", "{dir}"}, vectors, o)
	if err != nil || r.Cases[0].TimeLimit != "24s" || r.Cases[1].TimeLimit != "10s" || !r.TimeoutGrows {
		t.Fatalf("%+v, %v", r, err)
	}
	o.Timeout = 20 * time.Millisecond
	r, err = lab.Run(t.Context(), []string{"sh", "-c", "sleep 60", "{archive}", "{dir}"}, vectors[:1], o)
	if err != nil || r.Cases[0].Outcome != lab.Hung || !slices.Equal(r.Cases[0].Retries, []string{"timeout"}) {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestResume(t *testing.T) {
	vectors, o := choose(t, "4.4.1-store-empty", "4.4.1-store-long", sound)
	folder := expected(t, names(vectors)...)
	o.Resume, o.Labels = filepath.Join(t.TempDir(), "run"), reports.Labels{"device": "box"}
	command := []string{"sh", "-c", `name=$(basename "$1" .zip); echo $name >> "$0/log"; cp -R "$0/$name/." "$2"`,
		folder, "{archive}", "{dir}"}

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	first := o
	first.Progress = func(int64) { interrupt() }
	r, err := lab.Run(ctx, command, vectors, first)
	if !errors.Is(err, context.Canceled) || r.Result != lab.RunIncomplete || r.Passed || r.Missing != 2 {
		t.Fatalf("%+v, %v", r, err)
	}
	expectInEveryFormat(t, r, "interrupted")

	kept, _ := os.ReadFile(o.Resume)
	write(t, "", o.Resume, string(kept)+`{"vector":"4.4.1-store-long","outcome":"pas`)
	r, err = lab.Run(t.Context(), command, vectors, o)
	log, _ := os.ReadFile(filepath.Join(folder, "log"))
	if err != nil || r.Resumed != 1 || r.Total.Shall.Passed != 3 || !slices.Equal(strings.Fields(string(log)), names(vectors)) {
		t.Fatalf("it ran %q: %+v, %v", log, r, err)
	}

	refuse := func(words string, command []string, o lab.Options) {
		t.Helper()
		before, _ := os.ReadFile(o.Resume)
		_, err := lab.Run(t.Context(), command, vectors, o)
		if after, _ := os.ReadFile(o.Resume); err == nil || !strings.Contains(err.Error(), words) || string(after) != string(before) {
			t.Errorf("want a refusal for %s, and the file unchanged: %v", words, err)
		}
	}
	refuse("another command", append(command, "-v"), o)
	other := o
	other.Labels = nil
	refuse("other labels (device=box)", command, other)
	other = o
	other.Suite = vectors
	refuse("another suite", command, other)
	write(t, "", o.Resume, "my notes")
	refuse("not a file that --resume wrote", command, o)
}

func TestListsOfSums(t *testing.T) {
	const (
		vector = "C-check-value" // a.txt holds 123456789
		sha    = "15e2b0d3c33891ebb0f1ef609ec419420c20e320ce94c65fbc8c3312448eb225"
	)
	upper := strings.ToUpper(sha)
	wide := func(text string) string { return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00" }
	for _, c := range []struct {
		ending, text string
		outcome      lab.Outcome
	}{
		{".sha256", sha + "  ./a.txt\n", lab.Passed},
		{".sha256", "\ufeff" + upper + ` *.\a.txt` + "\r\n\r\n", lab.Passed},
		{".sha256", wide(sha + "  " + vector + `\a.txt` + "\r\n"), lab.Passed},
		{".sha256", "SHA2-256(a.txt)= " + sha, lab.Passed},
		{".sha256.txt", "SHA256 hash of a.txt:\r\n" + sha + "\r\nCertUtil: -hashfile command completed successfully.\r\n", lab.Passed},
		{".sha256", "\nAlgorithm  Hash  Path\n---------  ----  ----\nSHA256     " + upper + `   C:\lab\` + vector + `\a.txt  `, lab.Passed},
		{".sha256", "#TYPE Hash\n\"Algorithm\",\"Hash\",\"Path\"\n\"SHA256\",\"" + upper + `","D:\` + vector + `\a.txt"`, lab.Passed},
		{".sfv", "; made on 20260101\r\n;\r\na.txt    CBF43926\r\n", lab.Passed},

		{".sha256", "", lab.Failed},
		{".sha256", "0" + sha[1:] + "  a.txt", lab.Failed},
		{".sha256", sha + "  out/a.txt", lab.Failed},
		{".sha256", sha + "  a.txt\n" + sha + "  b.txt", lab.Failed},
		{".sfv", "a.txt CBF43927", lab.Failed},

		{".sha256", sha[:32] + "  a.txt", lab.NotTested},
		{".sha256", sha + "  /mnt/a.txt", lab.NotTested},
		{".sfv", "a.txt CBF43926\na.txt 00000001", lab.NotTested},
	} {
		folder := t.TempDir()
		write(t, folder, vector+c.ending, c.text)
		if got := scoreResults(t, folder, vector).Cases[0]; got.Outcome != c.outcome || got.Missing != (c.outcome == lab.NotTested) {
			t.Errorf("%q: %s, %q", c.text, got.Outcome, got.Problems)
		}
	}

	// A right list does not cover for wrong files.
	folder := expected(t, vector)
	write(t, folder, vector+".sha256", sha+"  a.txt")
	write(t, folder, vector+"/a.txt", "wrong")
	if got := scoreResults(t, folder, vector).Cases[0]; got.Outcome != lab.Failed {
		t.Errorf("%+v", got)
	}

	write(t, folder, "all", sha+"  ./"+vector+"/a.txt\n"+sha+"  ./4.4.1-store-long.hung\n")
	r := scoreResults(t, filepath.Join(folder, "all"), vector, "4.4.1-store-long", sound)
	if r.Cases[0].Outcome != lab.Hung || !r.Cases[1].Missing || r.Cases[2].Outcome != lab.Passed {
		t.Errorf("%+v", r.Cases)
	}
}
