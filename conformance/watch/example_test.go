package watch_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/dasecheck/dasecheck/conformance/watch"
)

func ExampleRun() {
	top, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	inbox := filepath.Join(top, "inbox")
	err = errors.Join(
		os.Mkdir(inbox, 0o700),
		os.WriteFile(filepath.Join(inbox, "app.zip"), []byte("not an archive"), 0o600),
		watch.Run(context.Background(), inbox, filepath.Join(top, "sorted"), watch.Options{
			Once:   true,
			Settle: 10 * time.Millisecond,
			Log:    func(e watch.Event) { fmt.Println(e.Outcome, e.Name, "->", e.Path) },
		}),
		os.RemoveAll(top))
	if err != nil {
		log.Fatal(err)
	}
	// Output: rejected app.zip -> rejected/app.zip
}
