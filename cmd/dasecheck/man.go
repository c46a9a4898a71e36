package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name:   "man",
		Usage:  "print the man page",
		Hidden: true,
		Action: func(c *cli.Context) error {
			_, err := fmt.Print(manPage(c.App))
			return err
		},
	}
}

var roff = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n", " ")

const manTail = `.SH ENVIRONMENT
.TP
.B DASECHECK_PASSWORD
The password, if \fB\-\-password\fR is not given.
.TP
.B NO_COLOR
If set, text has no colours.
.TP
.B SOURCE_DATE_EPOCH
The time that \fBpack\fR gives every entry.
.SH SEE ALSO
The manual, in \fI/usr/share/doc/dasecheck\fR.
`

func manPage(app *cli.App) string {
	var b strings.Builder
	fmt.Fprintf(&b, ".TH DASECHECK 1 \"\" \"dasecheck %s\"\n.nh\n.ad l\n.SH NAME\ndasecheck \\- %s\n", app.Version, roff.Replace(app.Usage))
	b.WriteString(".SH SYNOPSIS\n\\fBdasecheck\\fR \\fICOMMAND\\fR [\\fIFLAG\\fR...] [\\fIARGUMENT\\fR...]\n")
	b.WriteString(".SH DESCRIPTION\nFlags may come before or after the arguments. Bad usage gives exit code 2.\n.SH COMMANDS\n")
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&b, ".SS %s %s\n%s%s. %s\n", command.Name, roff.Replace(command.ArgsUsage),
			strings.ToUpper(command.Usage[:1]), roff.Replace(command.Usage[1:]), roff.Replace(command.Description))
		for _, flag := range command.Flags {
			names, usage, _ := strings.Cut(flag.String(), "\t")
			names, _, _ = strings.Cut(names, " [")
			fmt.Fprintf(&b, ".TP\n\\fB%s\\fR\n%s\n", roff.Replace(names), roff.Replace(strings.TrimSuffix(usage, " (default: false)")))
		}
	}
	return b.String() + manTail
}
