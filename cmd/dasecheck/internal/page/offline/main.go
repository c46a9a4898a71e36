// Command offline writes the dasecheck page as one file that needs no server. It builds the
// validator with the go command, so it runs within the module.
//
//	go run ./cmd/dasecheck/internal/page/offline [-version 1.2.3] dist/dasecheck.html
package main

import (
	"bytes"
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
)

const module = "github.com/dasecheck/dasecheck"

// maxSize keeps the page small enough to send by mail.
const maxSize = 8_000_000

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "the `version` that reports name")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: offline [-version VERSION] OUTPUT.html")
	}
	if err := write(context.Background(), flag.Arg(0), *version); err != nil {
		log.Fatal("offline: ", err)
	}
}

func write(ctx context.Context, output, version string) error {
	wasm, err := buildValidator(ctx, version)
	if err != nil {
		return err
	}
	root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	support, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	p, err := page.Offline(cmp.Or(version, moduleVersion(wasm)), wasm, support)
	if err != nil {
		return err
	}
	if len(p.HTML) >= maxSize {
		return fmt.Errorf("the page has %d octets, and must have fewer than %d", len(p.HTML), maxSize)
	}
	return os.WriteFile(output, p.HTML, 0o644) //nolint:gosec // it is made to be handed out
}

func buildValidator(ctx context.Context, version string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "dasecheck-*")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder) //nolint:errcheck // it is only a temporary folder
	path := filepath.Join(folder, "validator.wasm")
	build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-o", path, //nolint:gosec // the builder's own arguments
		"-tags", "offlinepage", "-ldflags", "-s -w -X "+module+"/conformance.version="+version,
		module+"/cmd/dasecheck/internal/page/validator")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("building the validator: %w", err)
	}
	return os.ReadFile(path)
}

// moduleVersion returns what the validator calls itself if it is given no version. It reads the
// line that the go command records in a program, since debug/buildinfo cannot open WebAssembly.
func moduleVersion(wasm []byte) string {
	_, rest, _ := bytes.Cut(wasm, []byte("\nmod\t"+module+"\t"))
	version, _, _ := bytes.Cut(rest, []byte("\t"))
	if !bytes.HasPrefix(version, []byte("v")) {
		return "devel"
	}
	return string(version)
}
