//go:build js

// Command validator is the WebAssembly program in the offline page. It takes jobs from
// assets/worker.js, and answers with messages to assets/offline.js.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"sync/atomic"
	"syscall/js"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func main() {
	js.Global().Set("runJob", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		// A call from JavaScript must not block, and a job waits on its own goroutines.
		go answer(arguments[0])
		return nil
	}))
	select {}
}

func newMessage() js.Value  { return js.Global().Get("Object").New() }
func post(message js.Value) { js.Global().Call("postMessage", message) }

func answer(job js.Value) {
	reply := newMessage()
	if err := run(job, reply); err != nil {
		reply.Set("error", reports.Inert(err.Error()))
	}
	post(reply)
}

func run(job, reply js.Value) error {
	files, size := openFiles(job.Get("files"))
	deliveries, err := preflight.FromFiles(files)
	if err != nil {
		return err
	}
	o := conformance.Options{Password: job.Get("password").String(), FailOn: reports.Error}
	if bundle := job.Get("bundle").String(); bundle != "" {
		o.Profile, err = rules.ParseBundle([]byte(bundle))
	} else if name := job.Get("profile").String(); name != "" {
		o.Profile, err = rules.ShippedProfile(name)
	}
	switch {
	case err != nil:
		return err
	case job.Get("task").String() == "mend":
		return mend(deliveries, o, reply)
	}
	o.Progress = reportProgress(size)
	return check(deliveries, o, reply)
}

func check(deliveries []preflight.Delivery, o conformance.Options, reply js.Value) error {
	htmlReport, jsonReport := newBlobWriter(), newBlobWriter()
	report := upload.NewPageReport(htmlReport, jsonReport)
	defer report.Discard()
	if err := upload.Check(context.Background(), deliveries, o, report.Add); err != nil {
		return err
	}
	if err := report.Close(); err != nil {
		return err
	}
	reply.Set("html", htmlReport.blob())
	reply.Set("json", jsonReport.blob())
	result, err := json.Marshal(report.Archives)
	reply.Set("result", string(result))
	return err
}

func mend(deliveries []preflight.Delivery, o conformance.Options, reply js.Value) error {
	if len(deliveries) != 1 {
		return errors.New("only one archive can be mended at a time")
	}
	// A mended archive is held in memory, of which WebAssembly has 4 GiB at most.
	const maxOutput = 1 << 30
	archive := newBlobWriter()
	o.OmitEntries = true
	outcome, err := preflight.Run(context.Background(), deliveries[0], preflight.Options{
		Validation: o, Mend: preflight.Always, Output: preflight.Output{Writer: archive, Limit: maxOutput},
	})
	if err != nil {
		return err
	}
	reply.Set("archive", archive.blob())
	result, err := json.Marshal(upload.DescribeForPage(deliveries[0].Name, outcome))
	reply.Set("result", string(result))
	return err
}

// reportProgress returns a function that tells the page of each further per cent.
func reportProgress(total int64) func(octets int64) {
	total = max(total, 1)
	var done atomic.Int64
	return func(octets int64) {
		now := done.Add(octets)
		if now*100/total > (now-octets)*100/total {
			message := newMessage()
			message.Set("fraction", float64(now)/float64(total))
			post(message)
		}
	}
}
