package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/process"
)

// The placeholders in a command.
const (
	archivePlaceholder = "{archive}"
	folderPlaceholder  = "{dir}"
	headersPlaceholder = "{headers}"
)

// exitRigFault is the exit code with which a command says that the rig failed, and
// not the receiver. It is EX_TEMPFAIL of sysexits.h.
const exitRigFault = 75

// mostRigFaults is how many faults of the rig in a row stop the run.
const mostRigFaults = 10

var errRigDown = errors.New("the rig is down")

// octetsPerSecond is what the default time limit allows for: a little under what a
// serial line carries at 115,200 baud.
const octetsPerSecond = 10_000

// Run runs command on each vector that is safe to extract, with no shell. In its
// arguments, {archive} stands for the vector and {dir} for a fresh folder. If it has
// {headers}, it is to write the MIME headers to that file, and they are compared too.
//
// A run that times out, is stopped by a signal from outside or exits with code 75 is tried once
// more. After ten such exits in a row the record is incomplete. It is an error if the command
// cannot be started. If ctx ends, Run returns the record so far with the error.
func Run(ctx context.Context, command []string, vectors []testvectors.Vector, o Options) (*Report, error) {
	has := func(placeholder string) bool {
		return slices.ContainsFunc(command, func(arg string) bool { return strings.Contains(arg, placeholder) })
	}
	for _, placeholder := range []string{archivePlaceholder, folderPlaceholder} {
		if !has(placeholder) {
			return nil, fmt.Errorf("the command has no %s among its arguments", placeholder)
		}
	}
	if err := prepareToMinimise(&o); err != nil {
		return nil, err
	}
	r := &runner{
		command: command, writesHeaders: has(headersPlaceholder), timeout: max(o.Timeout, 0),
		supervisor: process.NewSupervisor(o.AdoptOrphans),
	}
	defer r.supervisor.Close()
	report, err := examine(ctx, vectors, command, o, r.observe)
	if report != nil {
		report.Command = command
		report.Timeout, report.TimeoutGrows = cmp.Or(r.timeout, DefaultTimeout).String(), r.timeout == 0
	}
	if err == nil && o.Minimise != "" {
		err = minimiseCauses(ctx, report, vectors, r.try, &o)
	}
	return report, err
}

type runner struct {
	command       []string
	writesHeaders bool
	timeout       time.Duration // 0 for one that grows
	supervisor    *process.Supervisor
	rigFaults     atomic.Int32 // in a row
}

// timeLimit allows for sending the vector to a device, and its content back.
func (r *runner) timeLimit(v *testvectors.Vector) time.Duration {
	if r.timeout > 0 {
		return r.timeout
	}
	octets := sizeOf(v)
	for i := range v.Entries {
		octets += v.Entries[i].Size
	}
	return DefaultTimeout + time.Duration(octets/octetsPerSecond)*time.Second
}

// sizeOf counts the octets of all segments.
func sizeOf(v *testvectors.Vector) (octets int) {
	for _, f := range v.Files() {
		octets += f.Size
	}
	return octets
}

// observe gives one more try for each thing that need not be the receiver's fault.
func (r *runner) observe(ctx context.Context, v *testvectors.Vector) (Case, error) {
	if !canHold(v) {
		return beyondHost(v), nil
	}
	var retries []string
	for {
		c, err := r.try(ctx, v)
		reason := ""
		switch {
		case c.Outcome == Hung:
			reason = retryTimeout
		case c.Missing:
			reason = retryRig
		case c.Signalled && c.missed():
			reason = retrySignal
		}
		if c.Retries = retries; err != nil || reason == "" || slices.Contains(retries, reason) {
			return c, err
		}
		retries = append(retries, reason)
	}
}

// The reasons for another try.
const (
	retryTimeout = "timeout"
	retryRig     = "rig-fault"
	retrySignal  = "signal"
)

func (r *runner) try(ctx context.Context, v *testvectors.Vector) (Case, error) {
	c, limit := newCase(v, Passed), r.timeLimit(v)
	if r.rigFaults.Load() >= mostRigFaults {
		return c, errRigDown
	}
	w, err := newWorkspace(v)
	if err != nil {
		return c, err
	}
	defer w.remove()
	args := make([]string, len(r.command))
	fill := strings.NewReplacer(archivePlaceholder, w.archive, folderPlaceholder, w.folder,
		headersPlaceholder, w.headers)
	for i, arg := range r.command {
		args[i] = fill.Replace(arg)
	}
	end, err := r.supervisor.Run(ctx, args, limit)
	if err != nil {
		return c, err
	}

	if end.Code == exitRigFault {
		r.rigFaults.Add(1)
	} else {
		r.rigFaults.Store(0)
	}
	c.Signalled, c.Seconds = end.Signalled, float64(max(end.Took.Milliseconds(), 1))/1000
	c.Ran, c.ExitCode, c.TimeLimit = true, end.Code, limit.String()
	c.Output, c.ErrorOutput = w.general(end.Output), w.general(end.ErrorOutput)
	switch {
	case end.Hung:
		c.Outcome = Hung
		c.fault(symptomHang, fmt.Sprintf("it was still running after %s", limit))
	case end.Code == exitRigFault:
		c.Outcome, c.Missing = NotTested, true
		c.Problems = []string{fmt.Sprintf("the command reported a fault of the rig (exit code %d)", exitRigFault)}
	case end.Crash != "":
		c.Outcome, c.Crash = Crashed, w.general(end.Crash)
		c.fault(symptomCrash, "it crashed: "+c.Crash)
	default:
		headers := ""
		if r.writesHeaders {
			headers = w.headers
		}
		for _, stray := range w.strays() {
			c.fault(symptomStray, stray)
		}
		found, done := c.readFolder(w.folder, v)
		c.judge(v, headers, found)
		done()
		for i, problem := range c.Problems {
			c.Problems[i] = w.general(problem)
		}
	}
	return c, nil
}
