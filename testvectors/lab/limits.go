package lab

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/reports"
)

// limits says what the run does not show, and what else its reader should know.
func (r *Report) limits() []string {
	return slices.Concat(r.leftOutWords(), r.untestedWords(), r.evidenceWords(), r.remarkWords())
}

func (r *Report) leftOutWords() (list []string) {
	if n := r.LeftOut; n != nil && n.Total > 0 {
		list = append(list, fmt.Sprintf(
			"Partial run: %d of the suite's %d vectors were left out (%d shall, %d should, %d optional, %d survive).",
			n.Total, r.Suite.Vectors, n.Shall, n.Should, n.Optional, n.Survive))
	}
	if r.Suite.Recipes != "" {
		list = append(list, "Partial run: these are the lab's own vectors, and the built-in suite was left out.")
	}
	if n := count(r.Cases, (*Case).isBeyondHost); n > 0 {
		list = append(list, fmt.Sprintf("Partial run: %s not tested, since no folder on Windows can hold their "+
			"pathnames. Score those from a list of sums, or on another system.", plural(n, "vector")))
	}
	return list
}

func (r *Report) untestedWords() (list []string) {
	if r.Missing > 0 {
		n := countLevels(filter(r.Cases, func(c *Case) bool { return c.Missing }))
		list = append(list, fmt.Sprintf(
			"Partial results: %s not tested, for lack of a result (%d shall, %d should, %d optional, %d survive).",
			plural(n.Total, "vector"), n.Shall, n.Should, n.Optional, n.Survive))
	}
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
	wasSlow := func(c *Case) bool { return c.Outcome == Passed && slices.Contains(c.Retries, retryTimeout) }
	if slow := filter(r.Cases, wasSlow); len(slow) > 0 {
		list = append(list, reports.Inert(fmt.Sprintf("%s passed only at the second try, after a timeout: %s.",
			plural(len(slow), "vector"), fewNames(slow))))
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

func fewNames(cases []Case) string {
	var names []string
	for i := range cases {
		names = append(names, cases[i].Vector)
	}
	return few(names, 5)
}
