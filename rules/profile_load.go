package rules

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/document"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// MaxProfileSize is the usual limit on the octets of a profile.
const MaxProfileSize = 1 << 20

//go:embed profiles/*.yaml
var shippedFiles embed.FS

// ShippedProfiles returns the names of the profiles that come with the program.
func ShippedProfiles() []string {
	var names []string
	files, _ := shippedFiles.ReadDir("profiles") // it is embedded above
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file.Name(), ".yaml"))
	}
	return names
}

// ShippedProfile returns one of [ShippedProfiles].
func ShippedProfile(name string) (*Profile, error) {
	p, err := new(loader).shipped(name)
	return p.named(name), err
}

// ParseProfile reads a profile in UTF-8 or UTF-16, checks it against
// [ProfileSchema], and type-checks its expressions. The error joins one for each
// mistake, in the form "file:line: cause".
//
// It opens no file, so the profile can extend only those that ship. See [LoadProfile].
func ParseProfile(file string, raw []byte) (*Profile, error) {
	p, err := new(loader).parse(file, raw, profileSchema)
	return p.named(file), err
}

// LoadProfile returns the shipped profile with the name, or else reads the file
// as [ParseProfile] does, with any files that it extends. A file that has the name
// of a shipped profile is reached as ./name.
//
// Each file may have maxSize octets. Zero means the default, [MaxProfileSize], and
// a negative number sets no limit.
func LoadProfile(name string, maxSize int64) (*Profile, error) {
	maxSize = cmp.Or(maxSize, MaxProfileSize)
	if maxSize < 0 || maxSize == math.MaxInt64 {
		maxSize = math.MaxInt64 - 1
	}
	l := loader{opensFiles: true, maxSize: maxSize}
	p, err := l.load("", name)
	return p.named(name), err
}

// loader reads a profile and those that it extends, each of them once.
type loader struct {
	opensFiles bool
	maxSize    int64
	files      []*profileFile
	byName     map[string]*Profile // the shipped ones
}

type profileFile struct {
	path    string
	info    fs.FileInfo
	reading bool
	profile *Profile
	err     error
}

// load finds a profile by the name that a file in folder gives it. The folder is
// empty or ends in a separator.
func (l *loader) load(folder, name string) (*Profile, error) {
	isWord := !strings.ContainsAny(name, `./\`)
	switch {
	case slices.Contains(ShippedProfiles(), name), isWord && !l.opensFiles:
		return l.shipped(name)
	case !l.opensFiles:
		return nil, fmt.Errorf("cannot read the profile %s: only one that was loaded from a file can extend a file", name)
	}
	// The system resolves the path: cleaned as text, link/../x would be another file.
	path := name
	if !filepath.IsAbs(name) {
		path = folder + name
	}
	raw, info, err := l.read(path)
	if isWord && errors.Is(err, fs.ErrNotExist) {
		return l.shipped(name) // for its message
	} else if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(l.files, func(f *profileFile) bool { return os.SameFile(f.info, info) }); i >= 0 {
		if l.files[i].reading {
			return nil, cycleError(l.files[i:])
		}
		return l.files[i].profile, l.files[i].err
	}
	file := &profileFile{path: path, info: info, reading: true}
	l.files = append(l.files, file)
	file.profile, file.err = l.parse(path, raw, profileSchema)
	file.reading = false
	return file.profile, file.err
}

func cycleError(files []*profileFile) error {
	var chain strings.Builder
	for _, f := range files {
		if f.reading {
			chain.WriteString(f.path + " extends ")
		}
	}
	return fmt.Errorf("the profiles form a cycle: %s%s", &chain, files[0].path)
}

func (l *loader) read(path string) (raw []byte, info fs.FileInfo, err error) {
	file, err := os.Open(path)
	if err == nil {
		defer file.Close() //nolint:errcheck // it is only read
		info, err = file.Stat()
	}
	if err == nil {
		raw, err = io.ReadAll(io.LimitReader(file, l.maxSize+1))
	}
	if placed, ok := errors.AsType[*fs.PathError](err); ok {
		err = placed.Err
	}
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("cannot read the profile %s: %w", path, err)
	case int64(len(raw)) > l.maxSize:
		return nil, nil, fmt.Errorf("%s: the profile is longer than the limit of %d octets (--max-profile)",
			path, l.maxSize)
	}
	return raw, info, nil
}

func (l *loader) shipped(name string) (*Profile, error) {
	if p := l.byName[name]; p != nil {
		return p, nil
	}
	raw, err := shippedFiles.ReadFile("profiles/" + name + ".yaml")
	if err != nil {
		names := ShippedProfiles()
		return nil, fmt.Errorf("no profile is named %q%s; those that ship are %s",
			name, phrase.Suggestion(name, names), strings.Join(names, ", "))
	}
	if l.byName == nil {
		l.byName = map[string]*Profile{}
	}
	l.byName[name] = l.generated(name, raw)
	return l.byName[name], nil
}

func (l *loader) parse(file string, raw []byte, schema string) (*Profile, error) {
	return parseWithBases(file, raw, schema, func(name string) (*Profile, error) {
		return l.load(folderOf(file), name)
	})
}

// parseWithBases reads one file. findBase gives the profile for each name under extends.
func parseWithBases(
	file string, raw []byte, schema string, findBase func(name string) (*Profile, error),
) (*Profile, error) {
	b := newProfileBuilder(document.Read(raw, schema))
	if len(b.Mistakes) > 0 {
		return nil, newMistakes(file, b.Mistakes)
	}
	for _, n := range b.bases() {
		base, err := findBase(n.Value)
		if _, inBase := errors.AsType[mistakes](err); inBase {
			return nil, err
		} else if err != nil {
			b.Fail(n, "extends: "+err.Error())
			return nil, newMistakes(file, b.Mistakes)
		}
		b.inherit(n, base)
		b.profile.bases = append(b.profile.bases, base)
	}
	p := b.build()
	if len(b.Mistakes) > 0 {
		return nil, newMistakes(file, b.Mistakes)
	}
	p.text = slices.Clone(raw)
	p.SHA256 = p.digest()
	p.Warnings = append(p.Warnings, document.Lines(file, b.Warnings)...)
	return p, nil
}

// digest covers the bases, since a change in one changes the policy.
func (p *Profile) digest() string {
	digest := sha256.New()
	digest.Write(p.text)
	for _, base := range p.bases {
		digest.Write([]byte(base.SHA256))
	}
	return hex.EncodeToString(digest.Sum(nil))
}

// folderOf returns the folder that a file's extends starts from. For a link, that
// is the folder of its target, so that a profile means the same by either name.
func folderOf(file string) string {
	if info, err := os.Lstat(file); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if target, err := filepath.EvalSymlinks(file); err == nil {
			file = target
		}
	}
	folder, _ := filepath.Split(file)
	return folder
}

// mistakes has an error for each mistake in a file, as [errors.Join] would.
type mistakes []error

func newMistakes(file string, found []document.Remark) (list mistakes) {
	for _, line := range document.Lines(file, found) {
		list = append(list, errors.New(line))
	}
	return list
}

func (m mistakes) Error() string   { return errors.Join(m...).Error() }
func (m mistakes) Unwrap() []error { return m }
