package rules

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"io"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
)

//go:generate go run ./internal/generate

//go:embed builtin/*.yaml
var builtinFiles embed.FS

// Builtin returns the rules of the standard. The first call loads them.
func Builtin() *Set { return builtinSet() }

var builtinSet = sync.OnceValue(loadSet)

// loadSet takes the rules from the code that was generated from their files,
// which spares each run the parsing. If that code is out of date, the files win.
func loadSet() *Set {
	if builtinChecksum() == generatedChecksum {
		if set := generatedSet(); set != nil {
			return set
		}
	}
	return parseSet(readBuiltinFiles())
}

// The rule files are part of the program, and the tests load them. So a mistake in
// one is a fault of the program, and the functions below panic at it.

func builtinNames() (names []string) {
	files, err := builtinFiles.ReadDir("builtin")
	if err != nil {
		panic(err)
	}
	for _, file := range files {
		names = append(names, "builtin/"+file.Name())
	}
	return names
}

// builtinChecksum returns the CRC of the rule files. Every run needs it, and it takes a
// tenth of the time that copying the files for their SHA-256 would.
func builtinChecksum() uint32 {
	sum, buffer := crc32.NewIEEE(), make([]byte, 4096)
	for _, name := range builtinNames() {
		file, err := builtinFiles.Open(name)
		if err == nil {
			_, err = io.CopyBuffer(sum, file, buffer)
		}
		if err != nil {
			panic(err)
		}
	}
	return sum.Sum32()
}

func readBuiltinFiles() (files [][]byte) {
	for _, name := range builtinNames() {
		text, err := builtinFiles.ReadFile(name)
		if err != nil {
			panic(err)
		}
		files = append(files, text)
	}
	return files
}

func parseSet(files [][]byte) *Set {
	set, digest := new(Set), sha256.New()
	for i, text := range files {
		var rules []*Rule
		if err := yaml.Unmarshal(text, &rules); err != nil {
			panic(fmt.Sprintf("built-in rule file %d: %v", i+1, err))
		}
		set.Rules = append(set.Rules, rules...)
		digest.Write(text)
	}
	for _, r := range set.Rules {
		r.mustCompile()
	}
	set.SHA256, set.compiled = hex.EncodeToString(digest.Sum(nil)), compiled(set.Rules)
	return set
}

func (r *Rule) mustCompile() {
	if key, err := r.compile(); err != nil {
		panic(fmt.Sprintf("built-in rule %s: %s: %v", r.ID, key, err))
	}
}

// generatedSet returns nil if the generated code names what is no longer there.
func generatedSet() *Set {
	var b binder
	set := &Set{
		SHA256: generatedSHA256, screens: generatedScreens(&b),
		Rules: make([]*Rule, len(generatedRules)), compiled: make([]*engine.Rule, len(generatedRules)),
	}
	for i := range generatedRules {
		r := &generatedRules[i]
		set.Rules[i], set.compiled[i] = r, compileLazily(r, b.subject(r.Subject))
	}
	if b.failed {
		return nil
	}
	return set
}
