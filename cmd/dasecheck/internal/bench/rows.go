//go:build linux

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// row is one line of the table: a piece of work, what it is set against, and its targets.
type row struct {
	name string
	// ours has the arguments for dasecheck.
	ours []string
	// peers are whole commands that do the same work. The fastest is the one that counts.
	peers [][]string
	// folder is where the commands run, if that matters.
	folder string
	// output, if set, is a folder that the commands write. It is removed after each.
	output string
	// quick is for a run of a few milliseconds, which gets twenty times the rounds.
	quick bool
	// peerFirst says that our command reads what the peer writes.
	peerFirst bool
	// rejected says that dasecheck is to exit with 1 or 3, and not with 0.
	rejected bool
	// once is for rows in which only memory counts, or that take long.
	once bool
	// skipOlder is for work that an earlier build cannot do, or not in reasonable time.
	skipOlder bool

	// The targets. Each is a most, and 0 means that there is none.
	ratio, milliseconds, mebibytes float64

	// size, if set, measures ourArchive and peerArchive, for a second line with its own target.
	size      func(archive string) (int64, error)
	sizeRatio float64
}

// The names of what the commands write. They are in the scratch folder.
const (
	ourArchive  = "ours.zip"
	peerArchive = "peer.zip"
)

func (b *bench) rows() []row {
	return slices.Concat(b.sampleRows(), []row{
		b.validate("app.zip", 0.55, 32),
		b.validate("app10.zip", 0, 32),
		b.validate("many.zip", 1, 64),
		b.validate("big.zip", 0.45, 32),
		b.validate("tree.zip", 0.43, 48),
		b.validate("stored.zip", 0.43, 32),
		b.validate("batch", 0.43, 48),
		b.validate("batch10", 0, 48),
		b.validate("shrunk.zip", 0.43, 32),
		b.validate("imploded.zip", 0.43, 32),
		b.pagesRow(),
		b.picturesRow(),
	}, b.linkRows(), b.unpackRows(), b.packRows(), b.reportRows(), b.ledgerRows(), []row{
		b.generateRow(),
		b.flood("flood-headers"),
		b.flood("flood-mime"),
	}, b.damagedRows())
}

// validate sets a workload against the tools that test its CRCs in one call.
func (b *bench) validate(workload string, ratio, mebibytes float64) row {
	name, isArchive := strings.CutSuffix(workload, ".zip")
	path := filepath.Join(b.workloads, workload)
	r := row{name: name, ours: []string{"validate", path}, ratio: ratio, mebibytes: mebibytes}
	if isArchive {
		r.peers = [][]string{{"unzip", "-tqq", path}, {"7zz", "t", path}, {"bsdtar", "-xOf", path}}
	} else {
		all := filepath.Join(path, "*.zip") // both tools expand it themselves
		r.peers = [][]string{{"unzip", "-tqq", all}, {"7zz", "t", all}}
	}
	return r
}

// sampleRows time the manual's archive of two files, on which starting up is nearly all the work.
func (b *bench) sampleRows() []row {
	const sample = "docs/sample/app.zip"
	rows := []row{{
		name: "sample", ours: []string{"validate", sample}, peers: [][]string{{"unzip", "-tqq", sample}},
		quick: true, ratio: 3.5,
	}}
	for _, profile := range []string{"broadcast", "application"} {
		rows = append(rows, row{
			name: "sample-" + profile, ours: []string{"validate", "--profile", profile, sample},
			peers: [][]string{{b.dasecheck, "validate", sample}},
			quick: true, ratio: 1.15, skipOlder: profile == "application",
		})
	}
	return rows
}

// unpackRows write to memory, since on a disk it is the disk that is timed.
func (b *bench) unpackRows() []row {
	output := filepath.Join("/dev/shm", "dasecheck-bench-"+strconv.Itoa(os.Getpid()))
	extract := func(workload string, ratio float64) row {
		path := filepath.Join(b.workloads, workload+".zip")
		return row{
			name: "extract-" + workload, ours: []string{"extract", path, "--output", output}, output: output,
			peers: [][]string{{"unzip", "-qq", path, "-d", output}, {"7zz", "x", "-o" + output, path}},
			ratio: ratio, mebibytes: 96,
		}
	}
	many, fixed := filepath.Join(b.workloads, "many.zip"), filepath.Join(b.scratch, ourArchive)
	return []row{extract("tree", 0.5), extract("many", 1), {
		name: "fix-many", ours: []string{"fix", "--profile", "broadcast", many, "--output", fixed},
		once: true, mebibytes: 160,
	}}
}

func (b *bench) packRows() []row {
	ours, theirs := filepath.Join(b.scratch, ourArchive), filepath.Join(b.scratch, peerArchive)
	return []row{{
		name:   "pack",
		folder: filepath.Join(b.goroot, "src"),
		ours:   []string{"pack", "--output", ours, "."},
		peers:  [][]string{{"zip", "-qrDX", theirs, "."}},
		ratio:  0.6, size: fileSize, sizeRatio: 1.005,
	}, {
		name:   "smallest",
		folder: filepath.Join(b.goroot, "src/net/http"),
		ours:   []string{"pack", "--smallest", "--output", ours, "."},
		peers:  [][]string{{"7zz", "a", "-tzip", "-mx=9", theirs, "."}},
		ratio:  10, size: compressedSize, sizeRatio: 1, skipOlder: true,
	}}
}

// reportRows write a report on 10,000 archives in each format, and read the JSON again.
func (b *bench) reportRows() (rows []row) {
	const mebibytes = 96
	write := func(workload, file string) []string {
		return []string{
			"validate", filepath.Join(b.workloads, workload), "--report", filepath.Join(b.scratch, file),
		}
	}
	for _, ending := range []string{"json", "ndjson", "html", "sarif", "xml", "txt"} {
		rows = append(rows, row{
			name: "write-" + ending, ours: write("batch10", "report."+ending),
			once: true, mebibytes: mebibytes,
		})
	}
	read := func(name, workload string) row {
		return row{
			name:      name,
			ours:      []string{"report", filepath.Join(b.scratch, "report.json")},
			peers:     [][]string{append([]string{b.dasecheck}, write(workload, "report.json")...)},
			peerFirst: true, ratio: 3, mebibytes: mebibytes,
		}
	}
	tenfold := read("report10", "batch100")
	tenfold.once, tenfold.skipOlder = true, true
	return append(rows, read("report", "batch10"), tenfold)
}

// generateRow makes archives for a receiver lab.
func (b *bench) generateRow() row {
	return row{
		name: "generate", ours: []string{"vectors", "--generate", "1000", filepath.Join(b.scratch, "generated")},
		once: true, skipOlder: true, milliseconds: 30_000,
	}
}

func (b *bench) flood(name string) row {
	return row{
		name: name, ours: []string{"validate", filepath.Join(b.workloads, name+".zip")},
		rejected: true, milliseconds: 2000, mebibytes: 256,
	}
}

func fileSize(path string) (int64, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}

// compressedSize totals the data of the entries, without their headers, as unzip counts it.
func compressedSize(archive string) (compressed int64, err error) {
	totals, err := exec.Command("unzip", "-Zt", archive).Output() //nolint:gosec // our own file
	var files, content int64
	_, scanErr := fmt.Sscanf(string(totals), "%d files, %d bytes uncompressed, %d bytes compressed",
		&files, &content, &compressed)
	return compressed, errors.Join(err, scanErr)
}
