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
				script, err = fishCompletion(c.App)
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
  [ "$current" = = ] && current=
  [ "$previous" = = ] && previous=${COMP_WORDS[COMP_CWORD-2]}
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
	add := func(pattern string, choices []string) {
		if len(choices) > 0 {
			fmt.Fprintf(&cases, "    %s) choices=\"%s\" ;;\n", pattern, strings.Join(choices, " "))
		}
	}
	var names []string
	for _, command := range app.VisibleCommands() {
		flags := []string{"--help"}
		for _, flag := range command.Flags {
			flags = append(flags, "--"+flag.Names()[0])
			var patterns []string
			for _, name := range flag.Names() {
				patterns = append(patterns, command.Name+","+withDashes(name)+",*")
			}
			add(strings.Join(patterns, "|"), flagChoices(flag))
		}
		add(command.Name+",*,-*", flags)
		add(command.Name+",*", operandChoices(command))
		names = append(names, command.Name)
	}
	add(",*", append(names, "--help", "--version"))
	return fmt.Sprintf(script, "  case \"$command,$previous,$current\" in\n"+cases.String()+"  esac\n")
}

// fishCompletion adds the choices to the library's script, which knows only the flags.
func fishCompletion(app *cli.App) (string, error) {
	script, err := app.ToFishCompletion()
	for _, command := range app.VisibleCommands() {
		start := fmt.Sprintf("complete -c dasecheck -n '__fish_seen_subcommand_from %s'", command.Name)
		for _, flag := range command.Flags {
			if choices := flagChoices(flag); len(choices) > 0 {
				script += fmt.Sprintf("%s -l %s -r -a '%s'\n", start, flag.Names()[0], strings.Join(choices, " "))
			}
		}
		if choices := operandChoices(command); len(choices) > 0 {
			script += fmt.Sprintf("%s -f -a '%s'\n", start, strings.Join(choices, " "))
		}
	}
	return script, err
}

func withDashes(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// flagChoices reads a flag's values from its help, so that the two cannot differ.
// Such help ends in a list of single words, as in ": error, warning or info".
func flagChoices(flag cli.Flag) []string {
	switch flag.Names()[0] {
	case "profile":
		return rules.ShippedProfiles()
	case "method": // its help shortens the list
		return strings.Fields("store shrink reduce1 reduce2 reduce3 reduce4 implode deflate")
	}
	described, ok := flag.(cli.DocGenerationFlag)
	if !ok || !described.TakesValue() {
		return nil
	}
	usage := described.GetUsage()
	list := strings.Replace(usage[strings.LastIndex(usage, ":")+1:], " or ", ", ", 1)
	return plainWords(strings.Split(strings.TrimSpace(list), ", "))
}

func operandChoices(command *cli.Command) []string {
	if command.Name != "rules" {
		return plainWords(strings.Split(command.ArgsUsage, "|"))
	}
	var ids []string
	for _, r := range rules.Builtin().Rules {
		ids = append(ids, r.ID)
	}
	return ids
}

// plainWords returns the words if there are several, and none needs quoting in a shell.
func plainWords(words []string) []string {
	if len(words) < 2 || strings.Trim(strings.Join(words, ""), "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
		return nil
	}
	return words
}
