package main

import (
	"bytes"
	"os"
	"testing"
)

func TestGeneratedRulesAreCurrent(t *testing.T) {
	files, err := generate("../..")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if got, err := os.ReadFile("../../" + name); err != nil || !bytes.Equal(got, want) {
			t.Errorf("rules/%s is out of date: run go generate ./rules (%v)", name, err)
		}
	}
}
