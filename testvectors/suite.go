package testvectors

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"strconv"
	"sync/atomic"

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
	Generator     *maker      `json:"generator,omitempty"`
	Provisions    []provision `json:"provisions"`
	Rules         []rule      `json:"rules"`
}

type identity struct {
	Version string `json:"version"`
	SHA256  string `json:"sha256"`
}

// maker says which generator made the vectors.
type maker struct {
	Version string `json:"version"`
	// Seed is in decimal, since many readers of JSON round a great number.
	Seed string `json:"seed"`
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
	if len(vectors) > 0 && vectors[0].IsGenerated() {
		m.Generator = &maker{GeneratorVersion, strconv.FormatUint(vectors[0].origin.seed, 10)}
	}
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
// README, and for each generated vector its recipe, NAME.yaml. Unless replace is set,
// it writes nothing if it would change a file that is there; the error then matches
// [io/fs.ErrExist].
func WriteSuite(ctx context.Context, folder string, outlines []Vector, replace bool) error {
	vectors, err := buildWithoutContent(ctx, outlines)
	if err != nil {
		return err
	}
	encoded, err := encodeManifest(vectors)
	if err != nil {
		return err
	}
	return writeFiles(ctx, folder, len(vectors)+1, func(i int) ([]File, error) {
		if i == len(vectors) {
			return []File{
				{Path: "README.md", Octets: suiteReadme},
				{Path: "manifest.schema.json", Octets: []byte(manifestSchema)},
				{Path: "manifest.json", Octets: encoded},
			}, nil
		}
		if len(vectors[i].Octets) < vectors[i].Size { // it was let go
			return filesToWrite(&outlines[i])
		}
		return filesToWrite(&vectors[i])
	}, replace)
}

func filesToWrite(outline *Vector) ([]File, error) {
	v, err := outline.Build()
	if err != nil || !v.IsGenerated() {
		return v.Files(), err
	}
	text, err := v.Recipe()
	return append(v.Files(), File{Path: v.Name + ".yaml", Octets: text}), err
}

// keptOctets is how many octets of archives stay in memory until they are written.
// The suite fits. Of many generated archives, the rest are made again.
const keptOctets = 256 << 20

// buildWithoutContent builds outlines, and lets go of what their entries decode
// to, which is most of the suite's memory.
func buildWithoutContent(ctx context.Context, vectors []Vector) ([]Vector, error) {
	var octets atomic.Int64
	return inParallel(len(vectors), func(i int) (Vector, error) {
		if err := ctx.Err(); err != nil || vectors[i].Source == "" {
			return vectors[i], err
		}
		v, err := vectors[i].Build()
		for j := range v.Entries {
			v.Entries[j].Content = nil
		}
		if octets.Add(int64(v.Size)) > keptOctets {
			v.Octets, v.recipe = nil, nil
			for j := range v.Segments {
				v.Segments[j].Octets = nil
			}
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
