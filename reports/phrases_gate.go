package reports

// The phrases in this file are about the gate on regressions.

// regressionWords says why an archive that is not accepted passes a gate on regressions, or fails it.
func (a *Archive) regressionWords() string {
	if a.Baseline == nil {
		return "it was not compared with a baseline"
	}
	const mayHide = ", so a new finding cannot be ruled out"
	switch a.Baseline.Regression {
	case RegressionNone:
		return "the baseline had each finding that rejects it"
	case RegressionNewFinding:
		return "a new finding rejects it"
	case RegressionNewlyRejecting:
		return "it is now rejected by a finding that the baseline waived, or had below its threshold"
	case RegressionListCut:
		return "a list of findings was cut" + mayHide
	case RegressionNoCounterpart:
		return "the baseline has no counterpart"
	default:
		return "something is unchecked" + mayHide
	}
}

// gateTally counts the archives that are not accepted, by how they fare at a gate on regressions.
type gateTally struct{ regressed, excused int }

func (g *gateTally) count(a *Archive) {
	if a.Regressed() {
		g.regressed++
	} else if !a.Accepted {
		g.excused++
	}
}

func (g gateTally) phrase() string { return g.Result() + g.Excused() }

func (g gateTally) Fails() bool { return g.regressed > 0 }

func (g gateTally) Result() string {
	if !g.Fails() {
		return "No regression"
	}
	return plural(g.regressed, "archive fails", "archives fail") + " the gate on regressions"
}

func (g gateTally) Excused() string {
	if g.excused == 0 {
		return ""
	}
	return "; " + plural(g.excused, "archive is", "archives are") + " rejected only for findings that the baseline had"
}
