package rules

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// bundledFile is one file of a bundle, which lists each file after those that it extends.
type bundledFile struct {
	Text []byte `json:"text"`
	// SHA256 is that of the profile as it was loaded, whose text may since have been restated.
	SHA256 string `json:"sha256"`
	// Bases has a place in the bundle for each name under extends, in their order.
	Bases []int `json:"bases"`
}

// Bundle returns the profile's file and all those that it extends, comments included, as one
// value for [ParseBundle]. The form is for carrying a profile to a program of the same version,
// and not for storing it.
func (p *Profile) Bundle() []byte {
	return p.bundle(func(file *Profile) []byte { return file.text })
}

func (p *Profile) bundle(textOf func(*Profile) []byte) []byte {
	var files []bundledFile
	var bundled []*Profile
	var add func(*Profile) int
	add = func(profile *Profile) int {
		if place := slices.Index(bundled, profile); place >= 0 {
			return place
		}
		file := bundledFile{Text: textOf(profile), SHA256: profile.SHA256}
		for _, base := range profile.bases {
			file.Bases = append(file.Bases, add(base))
		}
		files, bundled = append(files, file), append(bundled, profile)
		return len(files) - 1
	}
	add(p)
	bundle, _ := json.Marshal(files) // octets and numbers always encode
	return bundle
}

// ParseBundle returns the profile that [Profile.Bundle] was called on, with the same hash. It
// opens no file, and its hints give the profile's name where the original's give a path.
func ParseBundle(bundle []byte) (*Profile, error) {
	var files []bundledFile
	if err := json.Unmarshal(bundle, &files); err != nil || len(files) == 0 {
		return nil, errors.New("this is not a bundle of profiles")
	}
	var parsed []*Profile
	for i, file := range files {
		bases := file.Bases
		nextBase := func(name string) (*Profile, error) {
			if len(bases) == 0 || bases[0] < 0 || bases[0] >= len(parsed) {
				return nil, fmt.Errorf("the bundle lacks %s", name)
			}
			base := parsed[bases[0]]
			bases = bases[1:]
			return base, nil
		}
		// It met the schema when it was first read.
		p, err := parseWithBases(fmt.Sprint("bundled profile ", i+1), file.Text, "", nextBase)
		if err != nil {
			return nil, err
		}
		p.SHA256, parsed = file.SHA256, append(parsed, p)
	}
	p := parsed[len(parsed)-1]
	return p.named(p.Name), nil
}
