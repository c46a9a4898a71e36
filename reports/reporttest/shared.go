package reporttest

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Shared returns a path within the folder of outside material that
// DASECHECK_SHARED names. It skips the test if that is unset.
func Shared(t testing.TB, path string) string {
	t.Helper()
	root := os.Getenv("DASECHECK_SHARED")
	if root == "" {
		t.Skip("DASECHECK_SHARED is not set, and this test needs " + path)
	}
	return filepath.Join(root, path)
}

// Sample is an archive of the corpus, with its labels.
type Sample struct {
	File, Verdict, Password string
	// Faults each start with a clause and a colon.
	Faults            []string
	Entries, Verified int
}

// Corpus returns the archives by other people, each with its full path.
func Corpus(t testing.TB) []Sample {
	t.Helper()
	var samples []Sample
	text, err := os.ReadFile(Shared(t, "corpus/manifest.json"))
	if err == nil {
		err = json.Unmarshal(text, &samples)
	}
	if err != nil || len(samples) == 0 {
		t.Fatal("cannot read the corpus:", err)
	}
	for i := range samples {
		samples[i].File = filepath.Join(Shared(t, "corpus"), samples[i].File)
	}
	return samples
}

// Tool returns the path of another program. Without it the test is skipped, or
// fails if DASECHECK_REQUIRE_TOOLS is set.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("DASECHECK_REQUIRE_TOOLS") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(name + " is not installed")
	}
	return path
}

// CheckJUnit fails the test unless the document follows the JUnit schema.
func CheckJUnit(t testing.TB, document []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "junit.xml")
	if err := os.WriteFile(path, document, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), Tool(t, "xmllint"), "--noout", "--nonet", "--schema", Shared(t, "schemas/junit-10.xsd"), path) //nolint:gosec // the arguments are ours
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v: %.2000s", err, out)
	}
}
