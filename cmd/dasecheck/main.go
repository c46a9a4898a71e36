// Command dasecheck checks ZIP archives against ATSC A/100-5.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
)

// exitCode ends a command that has already said all there is to say.
type exitCode int

func (e exitCode) Error() string { return fmt.Sprintf("exit code %d", int(e)) }

const (
	exitRejected     exitCode = 1
	exitTrouble      exitCode = 2
	exitInconclusive exitCode = 3
	exitInterrupted  exitCode = 130
)

func main() { os.Exit(run(os.Args)) }

func run(args []string) int {
	tuneCollector(args)
	app := appFor(args)
	ctx := watchSignals(isBriefCheck(app, args))
	defer staged.Abandon() // in case another goroutine is still writing
	// A signal is reported at once, since the command may be blocked and never return.
	context.AfterFunc(ctx, func() { reportStop(args, ctx.Err()) })
	err := runApp(app, args, func(args []string) error { return app.RunContext(ctx, args) })
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	if err != nil {
		reportStop(args, cmp.Or(ctx.Err(), err))
	}
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		complain("interrupted")
		return int(exitInterrupted)
	case errors.Is(err, fs.ErrExist):
		complain(err.Error() + "; --force replaces it")
	case !errors.Is(err, syscall.EPIPE):
		complainOf(err)
	}
	return int(exitTrouble)
}

// complain writes a diagnostic, which may quote an archive, as inert text.
func complain(message string) { fmt.Fprintln(os.Stderr, "dasecheck: "+reports.Inert(message)) }

// complainOf writes each of several joined errors on a line of its own.
func complainOf(err error) {
	for _, line := range errorLines(err) {
		complain(line)
	}
}

// errorLines splits a message only where [errors.Join] joined it. Any other line
// break may come from an archive, and must not start what looks like our own line.
func errorLines(err error) []string {
	message := err.Error()
	var parts []error
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		parts = joined.Unwrap()
	} else if cause := errors.Unwrap(err); cause != nil {
		parts = []error{cause}
	}
	var lines []string
	for _, part := range parts {
		lines = append(lines, errorLines(part)...)
	}
	context, ok := strings.CutSuffix(message, strings.Join(lines, "\n"))
	if !ok || len(lines) < 2 {
		return []string{message}
	}
	for i := range lines {
		lines[i] = context + lines[i]
	}
	return lines
}

// appFor leaves out the other commands when it is to validate, since setting them up is a
// large part of the time that a small archive takes.
func appFor(args []string) *cli.App {
	if len(args) > 1 && args[1] == "validate" {
		return appWith(validateCommand())
	}
	return newApp()
}

func newApp() *cli.App {
	return appWith(
		validateCommand(), inspectCommand(), reportCommand(),
		fixCommand(), packCommand(), extractCommand(),
		watchCommand(), serveCommand(), pageCommand(),
		vectorsCommand(), labCommand(),
		rulesCommand(), schemaCommand(),
		completionCommand(), licensesCommand(), manCommand(),
	)
}

func appWith(commands ...*cli.Command) *cli.App {
	app := &cli.App{
		Name:     "dasecheck",
		Usage:    "check ZIP archives against ATSC A/100-5, the DASE-1 archive format",
		Version:  conformance.Version(),
		Commands: commands,

		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		OnUsageError:              usageError,
	}
	app.Action = func(c *cli.Context) error {
		if c.Args().Present() {
			var names []string
			for _, command := range app.VisibleCommands() {
				names = append(names, command.Name)
			}
			return fmt.Errorf("there is no command %q: choose from %s", c.Args().First(), strings.Join(names, ", "))
		}
		app.Writer = os.Stderr
		return errors.Join(exitTrouble, cli.ShowAppHelp(c))
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = usageError, true
	}
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w (see %s --help)", err, c.Command.HelpName)
}

// oneArgument returns the only argument, which the help calls name.
func oneArgument(c *cli.Context, name string) (string, error) {
	if c.NArg() != 1 {
		return "", usageError(c, fmt.Errorf("%s takes one %s, not %d", c.Command.Name, name, c.NArg()), false)
	}
	return c.Args().First(), nil
}
