package staged_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

func ExampleCreate() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(folder, "report.txt")
	file, err := staged.Create(path, false)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Fprint(file, "whole")

	_, err = os.Stat(path)
	fmt.Println("there before Commit:", err == nil)
	committed := file.Commit()
	text, err := os.ReadFile(path)
	fmt.Println("after it:", string(text))

	if err := errors.Join(committed, err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// there before Commit: false
	// after it: whole
}
