package main

import (
	"bytes"
	"os"
	"testing"
)

func TestGeneratedRulesAreCurrent(t *testing.T) {
	want, err := generate("../..")
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../../" + outputName)
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("rules/%s is out of date: run go generate ./rules (%v)", outputName, err)
	}
}
