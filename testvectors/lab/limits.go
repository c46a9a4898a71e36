package lab

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/reports"
)

// limits says what the run does not show, and what else its reader should know.
func (r *Report) limits() []string {
	return slices.Concat(r.partialWords(), r.untestedWords(), r.evidenceWords(), r.remarkWords())
}

// partialWords says why the record is not of the whole suite, if it is not.
func (r *Report) partialWords() (list []string) {
	whole := fmt.Sprintf("suite's %d vectors", r.Suite.Vectors)
	if r.Suite.Generator.Version != "" {
		whole = plural(r.Suite.Vectors, "generated archive")
		list = append(list, "Partial run: these are generated archives, and the built-in suite was left out.")
	}
	if n := r.LeftOut; n != nil && n.Total > 0 {
		list = append(list, fmt.Sprintf(
			"Partial run: %d of the %s were left out (%d shall, %d should, %d optional, %d survive).",
			n.Total, whole, n.Shall, n.Should, n.Optional, n.Survive))
	}
	if r.Suite.Recipes != "" {
		list = append(list, "Partial run: these are the lab's own vectors, and the built-in suite was left out.")
	}
	if n := count(r.Cases, (*Case).isBeyondHost); n > 0 {
		list = append(list, fmt.Sprintf("Partial run: %s not tested, since no folder on Windows can hold their "+
			"pathnames. Score those from a list of sums, or on another system.", plural(n, "vector")))
	}
	if r.RigDown {
		list = append(list, fmt.Sprintf("The rig failed %d times in a row (exit code %d), so the run was stopped. "+
			"Mend it and run again. With --resume, a run goes on where it stopped.", mostRigFaults, exitRigFault))
	}
	if r.Missing > 0 {
		n := countLevels(filter(r.Cases, func(c *Case) bool { return c.Missing }))
		list = append(list, fmt.Sprintf(
			"Partial results: %s not tested, for lack of a result (%d shall, %d should, %d optional, %d survive).",
			plural(n.Total, "vector"), n.Shall, n.Should, n.Optional, n.Survive))
	}
	return list
}

func (r *Report) untestedWords() (list []string) {
	if n := r.NotTested - r.Missing - count(r.Cases, (*Case).isBeyondHost); n > 0 {
		remedy := "the command has no {headers}"
		if r.Results != "" {
			remedy = "no NAME.headers.json was read from the results"
		}
		list = append(list, fmt.Sprintf("MIME headers: %s not tested, since %s.", plural(n, "vector"), remedy))
	}
	if r.Skipped > 0 {
		list = append(list, fmt.Sprintf("Unsafe: %s not tested, since a pathname could lead outside {dir}.",
			plural(r.Skipped, "vector")))
	}
	return list
}

// evidenceWords says where the results rest on less than one run that lab watched.
func (r *Report) evidenceWords() (list []string) {
	if r.Results != "" {
		list = append(list, "The results were collected by hand. That the receiver neither crashed nor hung "+
			"rests on the operator's word.")
	}
	if n := count(r.Cases, func(c *Case) bool { return c.ListedAs == "crc32" }); n > 0 {
		list = append(list, fmt.Sprintf("%s judged by CRC-32 alone. That shows the content only if the sums "+
			"were taken from the delivered files, since each archive declares them too.", plural(n, "vector")))
	}
	if r.Resumed > 0 {
		list = append(list, "Resumed: "+plural(r.Resumed, "result")+" kept from an earlier start of this run.")
	}
	for _, reason := range []string{retryTimeout, retrySignal} {
		wasRetried := func(c *Case) bool { return c.Outcome == Passed && slices.Contains(c.Retries, reason) }
		if retried := filter(r.Cases, wasRetried); len(retried) > 0 {
			list = append(list, reports.Inert(fmt.Sprintf("%s passed only at the second try, after a %s: %s.",
				plural(len(retried), "vector"), reason, fewNames(retried))))
		}
	}
	if len(r.Probes) > 0 {
		list = append(list, fmt.Sprintf("To find the causes, %s of the suite also had a run, which counts in no score.",
			plural(len(r.Probes), "plain vector")))
	}
	return list
}

// remarkWords tells of faults that no outcome depends on.
func (r *Report) remarkWords() (list []string) {
	if careless := filter(r.Cases, func(c *Case) bool { return len(c.WrongCRC) > 0 }); len(careless) > 0 {
		list = append(list, reports.Inert(fmt.Sprintf("It delivered content whose CRC is wrong on %s: %s.",
			plural(len(careless), "vector"), fewNames(careless))))
	}
	if remarked := filter(r.Cases, func(c *Case) bool { return len(c.Remarks) > 0 }); len(remarked) > 0 {
		list = append(list, reports.Inert(fmt.Sprintf(
			"Its MIME headers are wrong on %s whose outcome does not depend on them. On %s, %s.",
			plural(len(remarked), "vector"), remarked[0].Vector, remarked[0].Remarks[0])))
	}
	return list
}

func fewNames(cases []Case) string { return few(namesOf(cases), 5) }

func namesOf(cases []Case) (names []string) {
	for i := range cases {
		names = append(names, cases[i].Vector)
	}
	return names
}
