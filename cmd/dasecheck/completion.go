package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/rules"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags in a shell",
		ArgsUsage: "bash|zsh|fish",
		Action: func(c *cli.Context) error {
			shell, err := oneArgument(c, "shell (bash, zsh or fish)")
			if err != nil {
				return err
			}
			var script string
			switch shell {
			case "bash":
				script = completion(c.App, bashScript)
			case "zsh":
				script = completion(c.App, zshScript)
			case "fish":
				script, err = c.App.ToFishCompletion()
			default:
				err = fmt.Errorf("there is no completion for %q: choose from bash, zsh, fish", shell)
			}
			if err == nil {
				_, err = fmt.Print(script)
			}
			return err
		},
	}
}

// Each script sets command, previous and current, and has the cases in the
// middle set choices. Without choices, the shell completes file names.
const (
	bashScript = `_dasecheck() {
  local command=${COMP_WORDS[1]} previous=${COMP_WORDS[COMP_CWORD-1]} current=${COMP_WORDS[COMP_CWORD]} choices=
  [ "$COMP_CWORD" = 1 ] && command=
%s  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _dasecheck dasecheck
`
	zshScript = `#compdef dasecheck
local command=${words[2]} previous=${words[CURRENT-1]} current=${words[CURRENT]} choices=
(( CURRENT == 2 )) && command=
%scompadd -- ${=choices} || _files
`
)

func completion(app *cli.App, script string) string {
	var cases strings.Builder
	add := func(pattern, choices string) { fmt.Fprintf(&cases, "    %s) choices=\"%s\" ;;\n", pattern, choices) }
	add("lab,--format,*", "text json junit")
	add("inspect,--format,*|rules,--format,*", "text json")
	add("*,--format,*", "text json ndjson junit sarif html")
	add("*,--fail-on,*", "error warning info")
	add("*,--method,*", "store shrink reduce1 reduce2 reduce3 reduce4 implode deflate")
	add("*,--profile,*", strings.Join(rules.ShippedProfiles(), " "))
	var names []string
	for _, command := range app.VisibleCommands() {
		flags := []string{"--help"}
		for _, flag := range command.Flags {
			flags = append(flags, "--"+flag.Names()[0])
		}
		add(command.Name+",*,-*", strings.Join(flags, " "))
		if strings.Contains(command.ArgsUsage, "|") {
			add(command.Name+",*", strings.ReplaceAll(command.ArgsUsage, "|", " "))
		}
		names = append(names, command.Name)
	}
	var ids []string
	for _, r := range rules.Builtin().Rules {
		ids = append(ids, r.ID)
	}
	add("rules,*", strings.Join(ids, " "))
	add(",*", strings.Join(names, " ")+" --help --version")
	return fmt.Sprintf(script, "  case \"$command,$previous,$current\" in\n"+cases.String()+"  esac\n")
}
