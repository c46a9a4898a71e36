package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves a command's flags before its other arguments, since the
// parser takes everything after the first of those for another. Arguments after
// "--" are never flags.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 || app.Command(args[1]) == nil {
		return args, nil
	}
	command := app.Command(args[1])
	sorted, others := slices.Clone(args[:2]), []string{"--"}
	for i := 2; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			others = append(others, args[i+1:]...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			others = append(others, arg)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		if name == "help" || name == "h" {
			return []string{args[0], args[1], "--help"}, nil
		}
		if jobs := strings.TrimPrefix(arg, "-j"); jobs != "" && strings.Trim(jobs, "0123456789") == "" {
			arg, name, hasValue = "-j="+jobs, "j", true // as make takes it
		}
		at := slices.IndexFunc(command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
		if at < 0 {
			return nil, unknownFlag(command, name)
		}
		sorted = append(sorted, arg)
		if _, isSwitch := command.Flags[at].(*cli.BoolFlag); !isSwitch && !hasValue {
			if i++; i == len(args) {
				return nil, fmt.Errorf("%s needs a value", arg)
			}
			sorted = append(sorted, args[i])
		}
	}
	return append(sorted, others...), nil
}

func unknownFlag(command *cli.Command, name string) error {
	advice := fmt.Sprintf("see dasecheck %s --help", command.Name)
	if command.Name == "lab" {
		advice = `put "--" before the receiver's command`
	}
	return fmt.Errorf("%s has no flag %q (%s)", command.Name, name, advice)
}
