package testvectors

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

var (
	//go:embed manifest.schema.json
	manifestSchema string
	//go:embed suite-readme.md
	suiteReadme []byte
)

// ManifestSchema returns the JSON Schema of the suite's manifest.
func ManifestSchema() string { return manifestSchema }

type manifest struct {
	SchemaVersion string      `json:"schemaVersion"`
	Standard      string      `json:"standard"`
	Suite         identity    `json:"suite"`
	Provisions    []provision `json:"provisions"`
	Rules         []rule      `json:"rules"`
	Vectors       []Vector    `json:"vectors"`
}

type identity struct {
	Version string `json:"version"`
	SHA256  string `json:"sha256"`
}

type provision struct {
	Number  int    `json:"number"`
	Clause  string `json:"clause"`
	Level   string `json:"level"`
	Summary string `json:"summary"`
}

type rule struct {
	ID       string `json:"id"`
	Clause   string `json:"clause"`
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
}

func encodeManifest(vectors []Vector) ([]byte, error) {
	m := manifest{SchemaVersion: "1", Standard: rules.Standard, Vectors: vectors}
	m.Suite = identity{Version, Hash(vectors)}
	for _, p := range rules.Provisions() {
		m.Provisions = append(m.Provisions, provision{p.Number, p.Clause, p.Level, p.Summary})
	}
	for _, r := range rules.Builtin().Rules {
		m.Rules = append(m.Rules, rule{r.ID, r.Clause, r.Severity, r.Summary})
	}
	encoded, err := json.MarshalIndent(m, "", "  ")
	return append(reports.InertJSON(encoded), '\n'), err
}

// Files returns the vector's files, the archive itself last.
func (v *Vector) Files() []File { return append(append([]File{}, v.Segments...), v.File) }

// WriteSuite writes the vectors to a folder, with the manifest, its schema and a
// README. Unless replace is set, it writes nothing if it would change a file
// that is there; the error then matches [fs.ErrExist].
func WriteSuite(ctx context.Context, folder string, vectors []Vector, replace bool) error {
	encoded, err := encodeManifest(vectors)
	if err != nil {
		return err
	}
	var all, due []File
	for i := range vectors {
		all = append(all, vectors[i].Files()...)
	}
	all = append(all, File{Path: "README.md", Octets: suiteReadme},
		File{Path: "manifest.schema.json", Octets: []byte(manifestSchema)}, File{Path: "manifest.json", Octets: encoded})
	for _, f := range all {
		f.Path = filepath.Join(folder, f.Path)
		if _, err := os.Lstat(f.Path); err == nil && holds(f) {
			continue
		} else if err == nil && !replace {
			return fmt.Errorf("%s: %w, with other content", f.Path, fs.ErrExist)
		}
		due = append(due, f)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil { //nolint:gosec // the umask narrows it
		return err
	}
	for _, f := range due {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := writeFile(f, replace); err != nil {
			return err
		}
	}
	return nil
}

func holds(f File) bool {
	if info, err := os.Stat(f.Path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(f.Octets)) {
		return false
	}
	octets, err := os.ReadFile(f.Path)
	return err == nil && bytes.Equal(octets, f.Octets)
}

func writeFile(f File, replace bool) error {
	file, err := staged.Create(f.Path, replace)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(f.Octets); err != nil {
		return err
	}
	return file.Commit()
}
