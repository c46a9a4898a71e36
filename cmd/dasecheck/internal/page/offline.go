package page

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"html/template"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/notices"
	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/rules"
)

// offlineParts are what only the offline page has.
type offlineParts struct {
	// Version is that of the validator, and Rules a hash of the rules and profiles in it.
	Version, Rules string
	// Worker, Validator and Bundle are base64. Bundle is the house profile, if there is one.
	Worker, Validator, Bundle template.HTML
	Intake                    upload.Intake
	// Notices are those of the other software in the validator.
	Notices string
}

// IntakeJSON is for the validator.
func (p offlineParts) IntakeJSON() (string, error) {
	text, err := json.Marshal(p.Intake)
	return string(text), err
}

// Offline returns the page that holds the validator. wasm is the program in the validator
// folder as WebAssembly, and support is the wasm_exec.js of the Go release that built it.
func Offline(version string, wasm, support []byte) (Page, error) {
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err := packer.Write(wasm)
	if err := errors.Join(err, packer.Close()); err != nil {
		return Page{}, err
	}
	return buildOffline(version, []byte(string(support)+asset("worker.js")), packed.Bytes(), nil, upload.Intake{})
}

// WithProfile returns a copy of an offline page that starts on the profile, and holds it as it is
// given. The copy judges each upload as a watch folder with that intake would.
//
// The page must be of the given version and have this program's rules, or it would judge an
// archive in another way. An error about the page is worded to follow the name of its file.
func WithProfile(original []byte, version string, profile *rules.Profile, intake upload.Intake) (Page, error) {
	text := string(original)
	if !strings.Contains(text, `<template id="validator">`) {
		return Page{}, errors.New("it is not the offline dasecheck page")
	}
	if err := checkVersion(text, version); err != nil {
		return Page{}, err
	}
	worker, workerErr := fromBase64(text, "worker")
	validator, validatorErr := fromBase64(text, "validator")
	if workerErr != nil || validatorErr != nil || !isWholeGzip(validator) {
		return Page{}, errors.New("the page is damaged or cut short")
	}
	return buildOffline(version, worker, validator, profile, intake)
}

func checkVersion(document, version string) error {
	ourRules, err := rulesHash()
	if err != nil {
		return err
	}
	meta := func(name string) string {
		return html.UnescapeString(between(document, `<meta name="dasecheck-`+name+`" content="`, `"`))
	}
	// A release's version has a "v" if the go command recorded it, and none if make did.
	switch found := meta("version"); {
	case found == "":
		return fmt.Errorf("the page is of an earlier version, and this program is version %s", version)
	case strings.TrimPrefix(found, "v") != strings.TrimPrefix(version, "v"):
		return fmt.Errorf("the page is of version %.80s, and this program is version %s", found, version)
	case meta("rules") != ourRules:
		return fmt.Errorf("the page is of another build of version %s, with other rules", version)
	}
	return nil
}

func buildOffline(version string, worker, validator []byte, house *rules.Profile, intake upload.Intake) (Page, error) {
	v := view{offlineParts: offlineParts{
		Version: version, Worker: inBase64(worker), Validator: inBase64(validator), Notices: notices.Text,
		Intake: intake,
	}}
	if house != nil {
		v.Own, v.Bundle = []*rules.Profile{house}, inBase64(house.Bundle())
	}
	var err error
	if v.Rules, err = rulesHash(); err != nil {
		return Page{}, err
	}
	// The worker inherits this policy. With no connect-src, neither can send anything.
	return build(v, "offline.js", " 'wasm-unsafe-eval'; worker-src blob:")
}

// rulesHash tells apart builds that have one version, as those between releases may.
func rulesHash() (string, error) {
	shipped, err := Offered(nil)
	hashes := rules.Builtin().SHA256
	for _, p := range shipped {
		hashes += p.SHA256
	}
	sum := sha256.Sum256([]byte(hashes))
	return hex.EncodeToString(sum[:]), err
}

func inBase64(content []byte) template.HTML {
	return template.HTML(base64.StdEncoding.EncodeToString(content)) //nolint:gosec // base64 has no markup
}

func fromBase64(document, id string) ([]byte, error) {
	text := between(document, `<template id="`+id+`">`, "</template>")
	if text == "" {
		return nil, io.ErrUnexpectedEOF
	}
	return base64.StdEncoding.DecodeString(text)
}

func isWholeGzip(packed []byte) bool {
	const most = 256 << 20 // many times the validator's size
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.CopyN(io.Discard, unpacker, most)
		return errors.Is(err, io.EOF)
	}
	return false
}
