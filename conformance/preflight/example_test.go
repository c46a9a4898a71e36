package preflight_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"

	"github.com/dasecheck/dasecheck/conformance/preflight"
)

func ExampleRun() {
	upload := bytes.NewReader(archiveOf(entry{name: "img/"}, entry{name: "index.xml", content: "<p/>"}))
	outcome, err := preflight.Run(context.Background(), preflight.FromReader("app.zip", upload, upload.Size()),
		preflight.Options{Mend: preflight.IfNeeded, Output: preflight.Output{Writer: io.Discard}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Before.Archives[0].Verdict, outcome.Status, outcome.Final().Archives[0].Verdict)
	fmt.Println(outcome.Changes[0])
	// Output:
	// nonconformant mended conformant
	// img/: dropped the folder entry
}
