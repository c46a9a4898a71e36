//go:build js

// Command validator is the WebAssembly program in the offline page. It takes jobs from
// assets/worker.js, and answers with messages to assets/offline.js.
package main

import (
	"context"
	"encoding/json"
	"errors"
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
	isMend := job.Get("task").String() == "mend"
	// A check reads each octet to decode it and to hash it. A mend needs no hash, and reads
	// each octet to decode it, to copy it, and to decode the copy.
	progress := &meter{passes: 2}
	if isMend {
		progress.passes = 3
	}
	deliveries, err := preflight.FromFiles(openFiles(job.Get("files"), progress))
	if err != nil {
		return err
	}
	var intake upload.Intake
	if err := json.Unmarshal([]byte(job.Get("intake").String()), &intake); err != nil {
		return err
	}
	for i := range deliveries {
		deliveries[i].Name = intake.Path(deliveries[i].Name)
	}
	o := conformance.Options{
		Password: job.Get("password").String(), FailOn: upload.PageThreshold(intake.FailOn), Labels: intake.Labels,
	}
	if bundle := job.Get("bundle").String(); bundle != "" {
		o.Profile, err = rules.ParseBundle([]byte(bundle))
	} else if name := job.Get("profile").String(); name != "" {
		o.Profile, err = rules.ShippedProfile(name)
	}
	switch {
	case err != nil:
		return err
	case isMend:
		edits := preflight.Edits{StripFolder: job.Get("stripFolder").Truthy()}
		return mend(deliveries, preflight.Options{Validation: o, Edits: edits, RecheckProgress: progress.advance}, reply)
	}
	return check(deliveries, o, reply)
}

func check(deliveries []preflight.Delivery, o conformance.Options, reply js.Value) error {
	htmlReport, jsonReport := newBlobWriter(), newBlobWriter()
	report := upload.NewPageReport(context.Background(), htmlReport, jsonReport)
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

func mend(deliveries []preflight.Delivery, o preflight.Options, reply js.Value) error {
	if len(deliveries) != 1 {
		return errors.New("only one archive can be mended at a time")
	}
	// A mended archive is held in memory, of which WebAssembly has 4 GiB at most.
	const maxOutput = 1 << 30
	archive := newBlobWriter()
	o.Validation.OmitEntries, o.Validation.OmitSHA256 = true, true
	o.Mend, o.Output = preflight.Always, preflight.Output{Writer: archive, Limit: maxOutput}
	outcome, err := preflight.Run(context.Background(), deliveries[0], o)
	if err != nil {
		return err
	}
	reply.Set("archive", archive.blob())
	result, err := json.Marshal(upload.DescribeForPage(deliveries[0].Name, o, outcome))
	reply.Set("result", string(result))
	return err
}
