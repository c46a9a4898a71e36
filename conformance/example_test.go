package conformance_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
)

func ExampleValidate() {
	download := strings.NewReader("<html><title>404 Not Found</title></html>")
	report, err := conformance.Validate(context.Background(), download, download.Size(), conformance.Options{Name: "app.zip"})
	if err != nil {
		log.Fatal(err)
	}
	archive := report.Archives[0]
	fmt.Println(archive.Path, archive.Verdict)
	for _, f := range archive.Findings {
		fmt.Println(f.Clause, f.Rule)
	}
	// Output:
	// app.zip nonconformant
	// 4.1 file-not-zip
}
