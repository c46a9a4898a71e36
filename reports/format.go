package reports

import (
	"fmt"
	"path/filepath"
	"strings"
)

// Format is a way to render a report.
type Format string

// The formats.
const (
	Text   Format = "text"
	JSON   Format = "json"
	NDJSON Format = "ndjson"
	JUnit  Format = "junit"
	SARIF  Format = "sarif"
	HTML   Format = "html"
	CSV    Format = "csv"
)

// ParseFormat returns the format with the given name.
func ParseFormat(name string) (Format, error) {
	switch f := Format(strings.ToLower(name)); f {
	case Text, JSON, NDJSON, JUnit, SARIF, HTML, CSV:
		return f, nil
	}
	return "", fmt.Errorf("unknown format %q: choose from text, json, ndjson, junit, sarif, html, csv", name)
}

// FormatFor returns the format that the ending of a file's name stands for.
func FormatFor(file string) (Format, error) {
	name := strings.ToLower(file)
	if strings.HasSuffix(name, ".sarif.json") {
		return SARIF, nil
	}
	switch filepath.Ext(name) {
	case ".txt", ".text":
		return Text, nil
	case ".json":
		return JSON, nil
	case ".ndjson", ".jsonl":
		return NDJSON, nil
	case ".xml", ".junit":
		return JUnit, nil
	case ".sarif":
		return SARIF, nil
	case ".html", ".htm":
		return HTML, nil
	case ".csv":
		return CSV, nil
	}
	return "", fmt.Errorf("the ending of %q names no format: "+
		"use .txt, .json, .ndjson, .xml (JUnit), .sarif, .html or .csv", file)
}
