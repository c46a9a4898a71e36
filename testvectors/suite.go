package testvectors

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"

	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors/internal/host"
)

var (
	//go:embed manifest.schema.json
	manifestSchema string
	//go:embed suite-readme.md
	suiteReadme []byte
)

// ManifestSchema returns the JSON Schema of the suite's manifest.
func ManifestSchema() string { return manifestSchema }

// manifest is all of the manifest but its vectors.
type manifest struct {
	SchemaVersion string      `json:"schemaVersion"`
	Standard      string      `json:"standard"`
	Suite         identity    `json:"suite"`
	Provisions    []provision `json:"provisions"`
	Rules         []rule      `json:"rules"`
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
	m := manifest{SchemaVersion: "1", Standard: rules.Standard}
	m.Suite = identity{Edition, Hash(vectors)}
	for _, p := range rules.Provisions() {
		m.Provisions = append(m.Provisions, provision{p.Number, p.Clause, p.Level, p.Summary})
	}
	for _, r := range rules.Builtin().Rules {
		m.Rules = append(m.Rules, rule{r.ID, r.Clause, r.Severity, r.Summary})
	}
	encoded, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return nil, err
	}
	// Each vector has one line. Indented, they would take megabytes more.
	encoded = append(bytes.TrimSuffix(encoded, []byte("\n}")), ",\n  \"vectors\": ["...)
	for i := range vectors {
		line, err := json.Marshal(&vectors[i]) //nolint:gosec // a vector's password is no secret
		if err != nil {
			return nil, err
		}
		if i > 0 {
			encoded = append(encoded, ',')
		}
		encoded = append(append(encoded, "\n    "...), line...)
	}
	return append(reports.InertJSON(encoded), "\n  ]\n}\n"...), nil
}

// Files returns the vector's files, the archive itself last.
func (v *Vector) Files() []File { return append(append([]File{}, v.Segments...), v.File) }

// WriteSuite writes the vectors to a folder, with the manifest, its schema and a
// README. Unless replace is set, it writes nothing if it would change a file
// that is there; the error then matches [io/fs.ErrExist].
func WriteSuite(ctx context.Context, folder string, vectors []Vector, replace bool) error {
	vectors, err := buildWithoutContent(ctx, vectors)
	if err != nil {
		return err
	}
	encoded, err := encodeManifest(vectors)
	if err != nil {
		return err
	}
	var files []File
	for i := range vectors {
		files = append(files, vectors[i].Files()...)
	}
	files = append(files,
		File{Path: "README.md", Octets: suiteReadme},
		File{Path: "manifest.schema.json", Octets: []byte(manifestSchema)},
		File{Path: "manifest.json", Octets: encoded},
	)
	return writeFiles(ctx, folder, 1, func(int) ([]File, error) { return files, nil }, replace)
}

// buildWithoutContent builds outlines, and lets go of what their entries decode
// to, which is most of the suite's memory.
func buildWithoutContent(ctx context.Context, vectors []Vector) ([]Vector, error) {
	return inParallel(len(vectors), func(i int) (Vector, error) {
		if err := ctx.Err(); err != nil || vectors[i].Source == "" {
			return vectors[i], err
		}
		v, err := vectors[i].Build()
		for j := range v.Entries {
			v.Entries[j].Content = nil
		}
		return v, err
	})
}

// WriteExpected writes what a correct receiver delivers: each vector's files in
// the folder NAME, and their MIME headers in NAME.headers.json. An unsafe vector
// is left out, and so on Windows is one with a pathname that no file there can have.
// One of level [Survive] gets an empty folder. Files that are there are treated as
// by [WriteSuite].
func WriteExpected(ctx context.Context, folder string, vectors []Vector, replace bool) error {
	return writeFiles(ctx, folder, len(vectors), func(i int) ([]File, error) {
		v, err := vectors[i].Build()
		if err != nil || v.Unsafe {
			return nil, err
		}
		files, headers := []File{{Path: v.Name + "/"}}, headerfile.File{}
		for _, e := range v.Entries {
			if e.Action != Deliver {
				continue
			}
			if !host.CanHold(e.Pathname) {
				return nil, nil
			}
			files = append(files, File{Path: v.Name + "/" + e.Pathname, Octets: e.Content})
			headers[e.Pathname] = append(append([]reports.MIMEHeader{}, e.MIME...), e.OptionalMIME...)
		}
		return append(files, File{Path: v.Name + ".headers.json", Octets: headers.Encode()}), nil
	}, replace)
}
