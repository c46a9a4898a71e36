package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// commandLine is a command's arguments, sorted into flags and the rest.
type commandLine struct {
	command  *cli.Command
	flags    []flagArgument
	operands []string
	// wantsHelp says that -h or --help is among the flags.
	wantsHelp bool
	// mistake is the first thing wrong with the flags.
	mistake error
}

// flagArgument is a flag under the name that the user gave it.
type flagArgument struct{ name, value string }

// runApp runs the command that args name. It sorts the arguments itself, since the
// parser takes everything after the first path for a path, and exits 0 at the
// sight of --help or --version whatever else it was asked to do.
func runApp(app *cli.App, args []string, run func(args []string) error) error {
	program, args := args[0], args[1:]
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	}
	if len(args) == 0 || app.Command(args[0]) == nil {
		if err := checkGlobalFlags(app, args); err != nil {
			return err
		}
		return run(slices.Concat([]string{program}, args))
	}

	line := readCommandLine(app.Command(args[0]), args[1:])
	if line.wantsHelp {
		if err := run([]string{program, args[0], "--help"}); err != nil || !line.namesWork() {
			return err
		}
		return fmt.Errorf("%s did not run, since -h or --help is among its arguments", args[0])
	}
	if line.mistake != nil {
		return line.mistake
	}
	if runtime.GOOS == "windows" {
		line.expandPaths()
	}
	rememberNames(line.command.Flags)
	return run(slices.Concat([]string{program}, line.flagsFirst()))
}

// namedFlag is a flag that remembers its names. The parser asks for them hundreds of times
// in a run, and its own flags apply a regular expression to them each time.
type namedFlag struct {
	cli.Flag
	names []string
}

func (f namedFlag) Names() []string { return f.names }

// rememberNames is for flags that are about to be parsed, and will not be shown in the help.
// It passes over the lists, which the parser must recognise so as not to split them at commas.
func rememberNames(flags []cli.Flag) {
	for i, flag := range flags {
		switch flag.(type) {
		case *cli.BoolFlag, *cli.StringFlag, *cli.IntFlag:
			flags[i] = namedFlag{flag, namesOf(flag)}
		}
	}
}

// checkGlobalFlags takes arguments that do not start with a command. It lets help
// and the version be shown only when nothing else was asked for.
func checkGlobalFlags(app *cli.App, args []string) error {
	if len(args) < 2 {
		return nil
	}
	name, _, _ := splitFlag(args[0])
	isHelp := args[0] == "help" || args[0] == "h" || isHelpFlag(args[0])
	switch {
	case isHelp && len(args) == 2 && args[1] != "":
		return nil
	case isHelp:
		return fmt.Errorf("%s takes only the name of a command, so nothing was run", args[0])
	case name == "v" || name == "version":
		return fmt.Errorf("%s prints the version and takes no arguments, so nothing was run (for more detail, put --verbose after the command)", args[0])
	case name != "" && slices.ContainsFunc(args, func(arg string) bool { return app.Command(arg) != nil }):
		return fmt.Errorf("%s comes before the command: put flags after it", args[0])
	}
	return nil
}

// splitFlag returns no name for an argument that is not a flag.
func splitFlag(arg string) (name, value string, hasValue bool) {
	if len(arg) < 2 || arg[0] != '-' {
		return "", "", false
	}
	if jobs, ok := strings.CutPrefix(arg, "-j"); ok && isDecimal(jobs) {
		return "j", jobs, true // as make takes it
	}
	return strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
}

func isDecimal(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isHelpFlag(arg string) bool {
	name, _, hasValue := splitFlag(arg)
	return (name == "h" || name == "help") && !hasValue
}

// readCommandLine reads on after a mistake, so that a later --help or --report is
// still seen. Arguments after "--" are never flags.
func readCommandLine(command *cli.Command, args []string) *commandLine {
	line := &commandLine{command: command}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			line.operands, args = append(line.operands, args...), nil
		case len(arg) < 2 || arg[0] != '-':
			line.operands = append(line.operands, arg)
		case isHelpFlag(arg):
			line.wantsHelp = true
		default:
			var err error
			if args, err = line.readFlag(arg, args); line.mistake == nil {
				line.mistake = err
			}
		}
	}
	return line
}

// readFlag records a flag, and returns the arguments after it and its value.
func (l *commandLine) readFlag(arg string, rest []string) ([]string, error) {
	name, value, hasValue := splitFlag(arg)
	flag := l.flagNamed(name)
	_, isSwitch := flag.(*cli.BoolFlag)
	switch {
	case flag == nil:
		return rest, unknownFlag(l.command, name)
	case hasValue:
	case isSwitch:
		value = "true"
	case len(rest) == 0:
		return rest, fmt.Errorf("%s needs a value", arg)
	case l.isLongFlag(rest[0]):
		// An empty variable does this: --password $UNSET --fail-on=warning.
		return rest, fmt.Errorf("%s needs a value, and the flag %s follows it (if that is the value, join the two with =)", arg, rest[0])
	default:
		value, rest = rest[0], rest[1:]
	}
	if _, isNumber := flag.(*cli.IntFlag); isNumber && isDecimal(value) {
		value = withoutLeadingZeros(value) // the parser would read 0100 as octal
	}
	l.flags = append(l.flags, flagArgument{name, value})
	return rest, nil
}

func withoutLeadingZeros(digits string) string {
	last := len(digits) - 1
	return strings.TrimLeft(digits[:last], "0") + digits[last:]
}

func (l *commandLine) flagNamed(name string) cli.Flag {
	for _, flag := range l.command.Flags {
		if slices.Contains(namesOf(flag), name) {
			return flag
		}
	}
	return nil
}

// namesOf is flag.Names without the regular expression, for the commonest kinds of flag.
func namesOf(flag cli.Flag) []string {
	switch f := flag.(type) {
	case *cli.BoolFlag:
		return append([]string{f.Name}, f.Aliases...)
	case *cli.StringFlag:
		return append([]string{f.Name}, f.Aliases...)
	case *cli.IntFlag:
		return append([]string{f.Name}, f.Aliases...)
	}
	return flag.Names()
}

func (l *commandLine) isLongFlag(arg string) bool {
	name, _, _ := splitFlag(arg)
	return strings.HasPrefix(arg, "--") && l.flagNamed(name) != nil
}

// namesWork reports whether the command was given something to work on. A request
// for help must not then exit 0, which a pipeline would take for a pass. It may
// not be a request at all: "validate *" passes on a file that is named -h.
func (l *commandLine) namesWork() bool {
	if l.command.Name == "lab" {
		return len(l.operands) > 0
	}
	return slices.ContainsFunc(l.operands, func(path string) bool {
		_, err := os.Lstat(path)
		return path == "-" || strings.ContainsAny(path, "*?") || !errors.Is(err, os.ErrNotExist)
	})
}

// expandPaths expands wildcards, if the command's operands are files to read.
func (l *commandLine) expandPaths() {
	takes := func(operand string) bool { return strings.Contains(l.command.ArgsUsage, operand) }
	if !takes("PATH") && !takes("ARCHIVE") && !takes("REPORT") {
		return
	}
	var paths []string
	for _, pattern := range l.operands {
		paths = append(paths, expandWildcards(pattern)...)
	}
	l.operands = paths
}

// flagsFirst returns the arguments in the one order that the parser understands.
func (l *commandLine) flagsFirst() []string {
	args := []string{l.command.Name}
	for _, flag := range l.flags {
		args = append(args, "--"+flag.name+"="+flag.value)
	}
	return slices.Concat(args, []string{"--"}, l.operands)
}

func unknownFlag(command *cli.Command, name string) error {
	advice := fmt.Sprintf("see dasecheck %s --help", command.Name)
	if command.Name == "lab" {
		advice = `put "--" before the receiver's command`
	}
	return fmt.Errorf("%s has no flag %q (%s)", command.Name, name, advice)
}
