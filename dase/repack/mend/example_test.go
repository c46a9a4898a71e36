package mend_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

func ExampleNew() {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	_, err := w.Create("img/")
	if err := errors.Join(err, w.Close()); err != nil {
		log.Fatal(err)
	}
	input := bytes.NewReader(file.Bytes())
	x, err := conformance.Examine(context.Background(), input, input.Size(), conformance.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range mend.New(x.Archive, x.Results).Changes {
		fmt.Println(change)
	}
	// Output:
	// img/: dropped the folder entry
	// rebuilt the directory and its trailer
}
