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

const manHead = `.SH SYNOPSIS
\fBdasecheck\fR \fICOMMAND\fR [\fIFLAG\fR...] [\fIARGUMENT\fR...]
.SH DESCRIPTION
Flags follow the command, before or after its arguments.
Nothing after \fB\-\-\fR is a flag.
.SH COMMANDS
`

const manTail = `.SH EXIT STATUS
.TP
.B 0
Every archive was checked and is accepted, or the command did its work.
.TP
.B 1
An archive is rejected or cannot be mended, or a receiver failed.
.TP
.B 2
A file cannot be read or written, or the usage or the profile is wrong.
This includes \fB\-\-help\fR or \fB\-\-version\fR given together with an archive, since nothing is then checked.
.TP
.B 3
Nothing is rejected, but an entry or a rule of the profile could not be checked.
.TP
.B 130
A signal stopped the command.
.SH SIGNALS
SIGINT, SIGTERM and SIGHUP stop a command, even one whose output is blocked, and its temporary files are removed.
\fBserve\fR and \fBwatch\fR first finish the work in hand, and exit 0.
A second signal stops any command at once.
SIGHUP and SIGINT stay ignored if they were at the start, as under \fBnohup\fR(1).
.SH ENVIRONMENT
.TP
.B DASECHECK_PASSWORD
The password, if \fB\-\-password\fR is not given.
.TP
.B NO_COLOR
If set, text has no colours.
.TP
.B SOURCE_DATE_EPOCH
The time that \fBpack\fR gives every entry, and \fBwatch\fR every line of its ledger.
.TP
.B TMPDIR
The folder for temporary files, such as the copy of standard input.
.SH SEE ALSO
The manual, in \fI/usr/share/doc/dasecheck\fR.
`

func manPage(app *cli.App) string {
	var b strings.Builder
	fmt.Fprintf(&b, ".TH DASECHECK 1 \"\" \"dasecheck %s\"\n.nh\n.ad l\n.SH NAME\ndasecheck \\- %s\n",
		app.Version, roff.Replace(app.Usage))
	b.WriteString(manHead)
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&b, ".SS %s %s\n%s%s. %s\n", command.Name, roff.Replace(command.ArgsUsage),
			strings.ToUpper(command.Usage[:1]), roff.Replace(command.Usage[1:]), roff.Replace(command.Description))
		for _, flag := range command.Flags {
			names, usage, _ := strings.Cut(flag.String(), "\t")
			names, _, _ = strings.Cut(names, " [")
			fmt.Fprintf(&b, ".TP\n\\fB%s\\fR\n%s\n",
				roff.Replace(names), roff.Replace(strings.TrimSuffix(usage, " (default: false)")))
		}
	}
	return b.String() + manTail
}
