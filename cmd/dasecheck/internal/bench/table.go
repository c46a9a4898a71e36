//go:build linux

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// printTable measures the rows and prints each as a line of Markdown. It goes on past a row
// that fails. A missed target is marked, but is no error, since timings vary.
func (b *bench) printTable(rows []row) error {
	heading := []string{"Row", "dasecheck", "Against", "Ratio", "Target", "Peak memory", "Target", "Rounds"}
	if b.older != "" {
		heading = append(heading, "Older build", "Ratio to it")
	}
	printLine := func(cells []string) {
		cells = append(cells, make([]string, len(heading)-len(cells))...)
		fmt.Println("| " + strings.Join(cells, " | ") + " |")
	}
	printLine(heading)
	fmt.Println(strings.Repeat("|---", len(heading)) + "|")
	var failures []error
	for _, r := range rows {
		lines, err := b.lines(&r)
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", r.name, err))
			lines = [][]string{{r.name, "**failed**"}}
		}
		for _, line := range lines {
			printLine(line)
		}
	}
	return errors.Join(append(failures, os.RemoveAll(b.scratch))...)
}

func (b *bench) lines(r *row) ([][]string, error) {
	m, err := b.measure(r)
	if err != nil {
		return nil, err
	}
	if r.size == nil {
		return [][]string{timeCells(r, &m)}, nil
	}
	ours, err := r.size(filepath.Join(b.scratch, ourArchive))
	theirs, peerErr := r.size(filepath.Join(b.scratch, peerArchive))
	ratio := float64(ours) / float64(theirs)
	return [][]string{timeCells(r, &m), {
		r.name + ", size",
		fmt.Sprintf("%d octets", ours),
		fmt.Sprintf("%s, %d octets", m.peerCommand[0], theirs),
		fmt.Sprintf("%.4f", ratio),
		against(ratio, r.sizeRatio, ""),
	}}, errors.Join(err, peerErr)
}

func timeCells(r *row, m *measured) []string {
	took := median(m.ours.milliseconds)
	peer, ratio, target := "", "", against(took, r.milliseconds, " ms")
	if m.peerCommand != nil {
		name := m.peerCommand[0]
		if filepath.IsAbs(name) {
			name = m.peerCommand[1] // it is a command of our own
		}
		peer = name + ", " + inMilliseconds(median(m.peer.milliseconds))
		ratio, target = fmt.Sprintf("%.2f", m.ours.over(m.peer)), against(m.ours.over(m.peer), r.ratio, "")
	}
	cells := []string{
		r.name, inMilliseconds(took), peer, ratio, target,
		fmt.Sprintf("%.0f MiB", m.ours.mebibytes), against(m.ours.mebibytes, r.mebibytes, ""),
		strconv.Itoa(len(m.ours.milliseconds)),
	}
	if len(m.older.milliseconds) > 0 {
		cells = append(cells,
			fmt.Sprintf("%s, %.0f MiB", inMilliseconds(median(m.older.milliseconds)), m.older.mebibytes),
			fmt.Sprintf("%.2f", m.ours.over(m.older)))
	}
	return cells
}

func inMilliseconds(ms float64) string {
	if ms < 10 {
		return fmt.Sprintf("%.1f ms", ms)
	}
	return fmt.Sprintf("%.0f ms", ms)
}

func against(value, target float64, unit string) string {
	switch {
	case target == 0:
		return "none"
	case value > target:
		return fmt.Sprintf("%g%s, **missed**", target, unit)
	}
	return fmt.Sprintf("%g%s", target, unit)
}
