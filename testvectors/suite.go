package testvectors

import (
	"context"
	_ "embed"
	"encoding/json"

	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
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
// that is there; the error then matches [io/fs.ErrExist].
func WriteSuite(ctx context.Context, folder string, vectors []Vector, replace bool) error {
	encoded, err := encodeManifest(vectors)
	if err != nil {
		return err
	}
	var files []File
	for i := range vectors {
		files = append(files, vectors[i].Files()...)
	}
	return writeFiles(ctx, folder, append(files,
		File{Path: "README.md", Octets: suiteReadme},
		File{Path: "manifest.schema.json", Octets: []byte(manifestSchema)},
		File{Path: "manifest.json", Octets: encoded},
	), replace)
}

// WriteExpected writes what a correct receiver delivers: each vector's files in
// the folder NAME, and their MIME headers in NAME.headers.json. An unsafe vector
// is left out, and one of level [Survive] gets an empty folder. Files that are
// there are treated as by [WriteSuite].
func WriteExpected(ctx context.Context, folder string, vectors []Vector, replace bool) error {
	var files []File
	for i := range vectors {
		v := &vectors[i]
		if v.Unsafe {
			continue
		}
		files = append(files, File{Path: v.Name + "/"})
		headers := headerfile.File{}
		for _, e := range v.Entries {
			if e.Action == Deliver {
				files = append(files, File{Path: v.Name + "/" + e.Pathname, Octets: e.Content})
				headers[e.Pathname] = append(append([]reports.MIMEHeader{}, e.MIME...), e.OptionalMIME...)
			}
		}
		files = append(files, File{Path: v.Name + ".headers.json", Octets: headers.Encode()})
	}
	return writeFiles(ctx, folder, files, replace)
}
