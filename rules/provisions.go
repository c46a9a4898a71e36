package rules

import (
	_ "embed"
	"slices"
	"sync"

	"gopkg.in/yaml.v3"
)

// Provision is one of the sentences of the standard that say shall or should.
type Provision struct {
	Number int    `yaml:"number"`
	Clause string `yaml:"clause"`
	// Level is "shall" or "should".
	Level   string `yaml:"level"`
	Summary string `yaml:"summary"`
	// Receiver says that the provision binds a decoder.
	Receiver bool `yaml:"receiver"`
	// Inherent says that it holds for any file, as a file is whole octets.
	Inherent bool `yaml:"inherent"`
}

//go:embed provisions.yaml
var provisionsFile []byte

// Provisions returns all 35, by number.
func Provisions() []Provision { return slices.Clone(provisions()) }

var provisions = sync.OnceValue(func() (list []Provision) {
	if err := yaml.Unmarshal(provisionsFile, &list); err != nil {
		panic(err) // the file is part of the program, and the tests load it
	}
	return list
})

// Checking returns the ids of the rules that check a provision.
func (s *Set) Checking(provision int) []string {
	list := []string{}
	for _, r := range s.Rules {
		if slices.Contains(r.Provisions, provision) {
			list = append(list, r.ID)
		}
	}
	return list
}
