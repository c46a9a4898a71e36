//go:build js

// Command validator is the WebAssembly program in the offline page. It takes jobs from
// assets/worker.js, and answers with messages to assets/offline.js.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"sync/atomic"
	"syscall/js"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack"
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
	err := run(job, reply)
	if refusal, ok := errors.AsType[*repack.RefusalError](err); ok {
		reasons, _ := json.Marshal(upload.Reasons(refusal)) // it is only text
		reply.Set("reasons", string(reasons))
	} else if err != nil {
		reply.Set("error", reports.Inert(err.Error()))
	}
	post(reply)
}

func run(job, reply js.Value) error {
	files, size := openFiles(job.Get("files"))
	set, err := upload.NewSet(files)
	if err != nil {
		return err
	}
	o := conformance.Options{Password: job.Get("password").String()}
	if name := job.Get("profile").String(); name != "" {
		if o.Profile, err = rules.ShippedProfile(name); err != nil {
			return err
		}
	}
	output := newBlobWriter()
	if job.Get("task").String() == "fix" {
		err = fix(output, set, o, reply)
	} else {
		o.Progress = reportProgress(size)
		w := reports.NewWriter(output, reports.Format(job.Get("format").String()), reports.Style{})
		err = set.Validate(context.Background(), w, o, nil)
	}
	reply.Set("output", output.blob())
	return err
}

func fix(output io.Writer, set *upload.Set, o conformance.Options, reply js.Value) error {
	if !set.Single() {
		return errors.New("only one archive can be mended at a time")
	}
	// A mended archive is held in memory, of which WebAssembly has 4 GiB at most.
	const maxOutput = 1 << 30
	post(progressMessage(js.Undefined()))
	options := repack.FixOptions{Password: o.Password, Profile: o.Profile, MaxOutput: maxOutput}
	mended, err := set.Fix(context.Background(), output, options)
	if err != nil {
		return err
	}
	result, err := json.Marshal(mended)
	reply.Set("result", string(result))
	return err
}

// progressMessage takes the fraction that is done, which is undefined if it is not known.
func progressMessage(fraction js.Value) js.Value {
	message := newMessage()
	message.Set("fraction", fraction)
	return message
}

// reportProgress returns a function that tells the page of each further per cent.
func reportProgress(total int64) func(octets int64) {
	post(progressMessage(js.ValueOf(0)))
	total = max(total, 1)
	var done atomic.Int64
	return func(octets int64) {
		now := done.Add(octets)
		if now*100/total > (now-octets)*100/total {
			post(progressMessage(js.ValueOf(float64(now) / float64(total))))
		}
	}
}
