package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// recordGrace is the time that an interrupted run has to end its command and write its record.
const recordGrace = 10 * time.Second

// memoryPerJob is what the largest built-in vector needs. Each is built when its turn
// comes, so the collector can keep a run within that, on a lab's smallest computer.
const memoryPerJob = 80 << 20

func labCommand() *cli.Command {
	return &cli.Command{
		Name:      "lab",
		Usage:     "score a receiver on the vectors, and write a record to file",
		ArgsUsage: "-- COMMAND... {archive} {dir} [{headers}]",
		Description: "COMMAND runs without a shell. It is to extract {archive} into the fresh folder {dir},\n" +
			"and may write the MIME headers to the file {headers}, as extract does.\n" +
			"It exits with 75 to say that the rig failed, and not the receiver. Ten in a row stop the run.\n" +
			"The exit code is 1 if a mandatory case fails, 2 if COMMAND cannot start,\n" +
			"and 3 if a result is missing.",
		Flags: append([]cli.Flag{
			formatFlag("text, json, junit or html"),
			&cli.StringSliceFlag{Name: "report", KeepSpace: true, TakesFile: true,
				Usage: "also write `FILE`, in the format of its ending (.txt, .json, .xml, .html)"},
			&cli.StringSliceFlag{Name: "label", KeepSpace: true,
				Usage: "put `KEY=VALUE` on the record, such as the device, firmware and operator"},
			&cli.StringFlag{Name: "results", TakesFile: true,
				Usage: "run no command, and score what was collected by hand in `DIR`: files, or lists of their sums"},
			&cli.StringFlag{Name: "recipes", TakesFile: true,
				Usage: "use the vectors of the recipes in `FILE` instead of the built-in suite"},
			&cli.StringFlag{Name: "resume", TakesFile: true,
				Usage: "keep each result in `FILE` as it comes, and go on from those that it has"},
			&cli.StringFlag{Name: "baseline", TakesFile: true,
				Usage: "show what regressed and what was repaired since the JSON `RECORD`"},
			&cli.BoolFlag{Name: "fail-on-regression",
				Usage: "exit with 1 only if a vector regressed since --baseline, and 3 if one that passed has no result"},
			&cli.StringFlag{Name: "minimise", Aliases: []string{"minimize"}, TakesFile: true,
				Usage: "cut down the smallest miss of each cause, and write the archive and its recipe to `DIR`"},
			&cli.IntFlag{Name: "minimise-runs", Value: lab.DefaultMinimiseRuns,
				Usage: "with --minimise, run the command at most `N` times for a cause"},
			&cli.StringFlag{Name: "timeout", Value: lab.DefaultTimeout.String(),
				Usage: "end a run, and its children, after `DURATION`; unless this is given, a large vector gets more"},
			&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Value: 1, Usage: "run `N` vectors at once"},
		}, selectionFlags()...),
		Action: runLab,
	}
}

func checkLabUsage(c *cli.Context) error {
	switch byHand := c.IsSet("results"); {
	case !byHand && !c.Args().Present():
		return usageError(c, errors.New(
			"lab needs --results, or a command such as: dasecheck lab -- unzip -q {archive} -d {dir}"), false)
	case byHand && c.Args().Present():
		return usageError(c, errors.New("lab takes --results or a command, not both"), false)
	case byHand && c.String("results") == "":
		return errors.New("--results needs a folder")
	case byHand && c.IsSet("timeout"):
		return errors.New("--timeout limits a command, and --results runs none")
	case byHand && c.IsSet("resume"):
		return errors.New("--resume goes on with a command's run, and --results runs none")
	case c.IsSet("resume") && c.String("resume") == "":
		return errors.New("--resume needs a file")
	case c.IsSet("resume") && slices.ContainsFunc(c.StringSlice("report"), func(path string) bool {
		return isSamePath(path, c.String("resume"))
	}):
		return errors.New("--resume and --report name the same file")
	case byHand && c.IsSet("minimise"):
		return errors.New("--minimise tries smaller archives on a command, and --results runs none")
	case c.IsSet("minimise") && c.String("minimise") == "":
		return errors.New("--minimise needs a folder")
	case c.IsSet("minimise-runs") && !c.IsSet("minimise"):
		return errors.New("--minimise-runs needs --minimise DIR")
	case c.Int("minimise-runs") < lab.LeastMinimiseRuns:
		return fmt.Errorf("--minimise-runs must be at least %d", lab.LeastMinimiseRuns)
	case c.Int("jobs") < 1:
		return errors.New("--jobs must be at least 1")
	}
	return nil
}

func labOptions(c *cli.Context) (o lab.Options, err error) {
	if err := checkLabUsage(c); err != nil {
		return o, err
	}
	o.Jobs, o.Recipes, o.AdoptOrphans = c.Int("jobs"), c.String("recipes"), true
	o.Only, o.Skip, o.Resume = terms(c, "only"), terms(c, "skip"), c.String("resume")
	o.Seed, o.Minimise, o.MinimiseRuns = c.Uint64("seed"), c.String("minimise"), c.Int("minimise-runs")
	if c.IsSet("timeout") {
		if o.Timeout, err = parseTimeout(c.String("timeout")); err != nil {
			return o, err
		}
	}
	if o.Labels, err = labels(c); err != nil {
		return o, err
	}
	o.Date, err = sourceDate()
	return o, err
}

// parseTimeout takes a bare number as seconds.
func parseTimeout(given string) (time.Duration, error) {
	text := given
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout <= 0 {
		return 0, fmt.Errorf("--timeout: %q is not a time such as 500ms, 30s or 2m", given)
	}
	return timeout, nil
}

// isSamePath reports whether two paths lead to one file, which need not exist yet.
func isSamePath(x, y string) bool {
	infoX, errX := os.Stat(x)
	infoY, errY := os.Stat(y)
	if errX == nil && errY == nil {
		return os.SameFile(infoX, infoY)
	}
	absoluteX, errX := filepath.Abs(x)
	absoluteY, errY := filepath.Abs(y)
	return errX == nil && errY == nil && absoluteX == absoluteY
}

// sourceDate returns the time in SOURCE_DATE_EPOCH, or the zero time if that is unset.
func sourceDate() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Time{}, nil
	}
	seconds, err := strconv.ParseUint(epoch, 10, 40)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, not a number of seconds since 1970", epoch)
	}
	return time.Unix(int64(seconds), 0), nil
}

func runLab(c *cli.Context) error {
	o, err := labOptions(c)
	if err != nil {
		return err
	}
	// The outputs are started first, so that a bad path does not waste a long run.
	out, err := openRecordOutputs(c, c.String("baseline"), nil)
	defer out.discard()
	if err != nil {
		return err
	}
	// An interrupted run gives its record together with an error.
	allowToFinish(recordGrace)
	record, err := scoreReceiver(c, o)
	if record == nil {
		return err
	}
	if err := errors.Join(err, out.write(record)); err != nil {
		return err
	}
	return exitCodeOfRecord(record)
}

// minimiseProgress writes lines and no bar, since on a device this can take hours, unattended.
func minimiseProgress(limit int, bar *progress) func(cause, causes int, soFar lab.Minimised) {
	const interval = 2 * time.Second
	var shown time.Time
	return func(cause, causes int, soFar lab.Minimised) {
		bar.stop()
		state := fmt.Sprintf("run %d of at most %d, %d octets", soFar.Runs, limit, soFar.Size)
		switch {
		case soFar.Status != "":
			state = fmt.Sprintf("%s after %d runs", soFar.Status, soFar.Runs)
		case soFar.Runs > 1 && time.Since(shown) < interval:
			return
		}
		shown = time.Now()
		fmt.Fprintf(os.Stderr, "minimising cause %d of %d: %s\n", cause, causes, state)
	}
}

func scoreReceiver(c *cli.Context, o lab.Options) (*lab.Report, error) {
	suite, vectors, err := chooseVectors(c)
	if err != nil {
		return nil, err
	}
	o.Suite = suite
	if o.Recipes == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(min(o.Jobs, len(vectors))) * memoryPerJob)
	}
	bar := startProgress(int64(len(vectors)), false)
	defer bar.stop()
	o.Progress, o.MinimiseProgress = bar.add, minimiseProgress(o.MinimiseRuns, bar)
	if c.IsSet("results") {
		return lab.ScoreResults(c.Context, c.String("results"), vectors, o)
	}
	return lab.Run(c.Context, c.Args().Slice(), vectors, o)
}
