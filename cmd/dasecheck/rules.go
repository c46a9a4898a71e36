package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

func rulesCommand() *cli.Command {
	return &cli.Command{
		Name:      "rules",
		Usage:     "list the rules, or explain one",
		ArgsUsage: "[ID]",
		Flags: append([]cli.Flag{
			formatFlag("text or json"),
			&cli.BoolFlag{
				Name: "coverage", Usage: "map the standard's shall and should provisions to what checks them",
			},
		}, profileFlags()...),
		Action: showRules,
	}
}

// listedRule is a rule as the command shows it, with the severity of the profile.
type listedRule struct {
	reports.Rule
	Subject string `json:"subject"`
	When    string `json:"when"`
	Assert  string `json:"assert"`
	Message string `json:"message"`
	Fixable bool   `json:"fixable"`
}

func listRules(profile *rules.Profile) []listedRule {
	var list []listedRule
	add := func(more []*rules.Rule, source reports.Source) {
		for _, r := range more {
			list = append(list, listedRule{reports.Rule{
				ID: r.ID, Source: source, Clause: r.Clause, Level: r.Level,
				Severity:   reports.Severity(profile.Severity(r)),
				Provisions: append([]int{}, r.Provisions...), Summary: r.Summary, Hint: r.Hint,
				Advice: r.AdviceFor(nil), Title: r.Title,
			}, r.Subject, r.When, r.Assert, r.Message, r.Fixable})
		}
	}
	if add(rules.Builtin().Rules, reports.FromStandard); profile != nil {
		add(profile.Rules, reports.FromProfile)
	}
	return list
}

func showRules(c *cli.Context) error {
	asJSON, err := wantsJSON(c)
	if err != nil {
		return err
	}
	profile, err := loadProfile(c)
	if err != nil {
		return err
	}
	list := listRules(profile)
	switch {
	case c.NArg() > 1 || (c.NArg() == 1 && c.Bool("coverage")):
		return usageError(c, errors.New("rules takes one id, or --coverage, or neither"), false)
	case c.Bool("coverage"):
		return show(testvectors.Cover(testvectors.List()), asJSON, printCoverage)
	case c.NArg() == 0:
		return show(list, asJSON, printRules)
	}
	id := c.Args().First()
	if i := slices.IndexFunc(list, func(r listedRule) bool { return r.ID == id }); i >= 0 {
		return show(list[i], asJSON, printRule)
	}
	if near := rules.Builtin().Nearest(id); near != "" {
		return fmt.Errorf("there is no rule %q; did you mean %s?", id, near)
	}
	return fmt.Errorf("there is no rule %q; dasecheck rules lists them", id)
}

func show[T any](value T, asJSON bool, printText func(io.Writer, T)) error {
	out := bufio.NewWriter(os.Stdout)
	if !asJSON {
		printText(out, value)
		return out.Flush()
	}
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return errors.Join(encoder.Encode(value), out.Flush())
}

func printRules(w io.Writer, list []listedRule) {
	for _, r := range list {
		fmt.Fprintln(w, reports.Inert(fmt.Sprintf("%-6s %-8s %-34s %s", r.Clause, r.Severity, r.ID, r.Summary)))
	}
}

func printRule(w io.Writer, r listedRule) {
	fmt.Fprintf(w, "%s\n\n", reports.Inert(strings.TrimSuffix(r.ID+": "+r.Summary, ": ")))
	line := func(label, text string) {
		if text != "" {
			fmt.Fprintf(w, "  %-11s%s\n", label, reports.Inert(strings.Join(strings.Fields(text), " ")))
		}
	}
	line("title", r.Title)
	if r.Clause != "" {
		line("clause", rules.Standard+" section "+r.Clause)
	}
	line("severity", fmt.Sprintf("%s (%s)", r.Severity, r.Level))
	for _, n := range r.Provisions {
		line("provision", fmt.Sprintf("%d: %s", n, rules.Provisions()[n-1].Summary))
	}
	line("subject", r.Subject)
	line("when", r.When)
	line("assert", r.Assert)
	line("message", r.Message)
	line("advice", r.Advice)
	line("fix", r.Hint)
	if r.Fixable {
		line("", "dasecheck fix mends it, if every entry can be verified.")
	}
}

func printCoverage(w io.Writer, table []testvectors.Coverage) {
	for _, c := range table {
		fmt.Fprintf(w, "%2d  %-6s %-7s %s\n", c.Number, c.Clause, c.Level, c.Summary)
		if c.Inherent {
			fmt.Fprintln(w, "    holds for any file, since a file is whole octets")
		}
		if len(c.Rules) > 0 {
			fmt.Fprintln(w, "    rules: "+strings.Join(c.Rules, ", "))
		}
		if len(c.Vectors) > 0 {
			fmt.Fprintln(w, "    receiver vectors: "+strings.Join(c.Vectors, ", "))
		}
	}
}
