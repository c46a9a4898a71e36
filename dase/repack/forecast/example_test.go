package forecast_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/forecast"
)

func ExampleSucceeds() {
	ctx := context.Background()
	download := strings.NewReader("<html><title>404 Not Found</title></html>")
	x, err := conformance.Examine(ctx, download, download.Size(), conformance.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(forecast.Succeeds(ctx, x.Archive, x.Results, forecast.Options{}))
	// Output: false <nil>
}
