package reports

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"strings"
)

// sarifArchive adds one archive to a log. It gets artifacts of its own, since
// two sites may have checked the same file under different policies.
type sarifArchive struct {
	*agenda
	log  *sarifDocument
	file sarifArtifactLocation
	// use counts the archives with this path, up to this one.
	use      int
	segments map[*Segment]sarifArtifactLocation
	// next is the same in the artifact of each segment.
	next []string
	// flagged says that a result for GitHub stands for the archive's not being checked to the end.
	flagged bool
}

func newSARIFArchive(log *sarifDocument, a *Archive) *sarifArchive {
	s := &sarifArchive{
		agenda: log.book.agendaOf(a), log: log,
		segments: map[*Segment]sarifArtifactLocation{},
	}
	s.next = s.lead()
	s.file = s.addArtifact(a.octetsOfPath(), a.Size, a.SHA256)
	log.uses[s.file.URI]++
	s.use = log.uses[s.file.URI]
	return s
}

func (s *sarifArchive) addArtifact(name string, size int64, sum string) sarifArtifactLocation {
	location := sarifArtifactLocation{fileURI(name), s.log.artifacts.length}
	artifact := sarifArtifact{Location: location, Length: size, Properties: sarifArtifactProperties{
		Verdict: s.Verdict, Accepted: s.Accepted, RejectedBy: s.RejectedBy, Labels: s.Labels,
		Counts: s.Counts, Brief: s.Brief, Next: s.next, Delivery: s.Delivery,
		Change: s.change(), Direction: s.direction(),
	}}
	if s.Verdict == Unreadable {
		artifact.Length = -1 // SARIF's value for a length that is not known
	}
	if s.Profile != nil {
		artifact.Properties.Profile = s.Profile.Name
	}
	if sum != "" {
		artifact.Hashes = &sarifHashes{sum}
	}
	appendItem(&s.log.artifacts, artifact)
	return location
}

func fileURI(name string) string {
	name = filepath.ToSlash(name)
	if strings.HasPrefix(name, "/") || filepath.IsAbs(name) {
		return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}).String()
	}
	// GitHub compares the URI with the paths of the repository, which have no "./".
	for strings.HasPrefix(name, "./") {
		name = strings.TrimLeft(name[1:], "/")
	}
	return (&url.URL{Path: name}).String()
}

// whole is the location of the file. GitHub shows no result without a line, and
// an archive has none, so every region starts on line 1.
func (s *sarifArchive) whole() []sarifLocation {
	return []sarifLocation{{Physical: sarifPhysical{s.file, sarifRegion{StartLine: 1}}}}
}

func (s *sarifArchive) at(f *Finding) []sarifLocation {
	segment, offset := s.locate(f.Offset)
	file, known := s.segments[segment]
	if segment == nil || segment == &s.Segments[len(s.Segments)-1] {
		file = s.file
	} else if !known {
		folder, _ := path.Split(filepath.ToSlash(s.octetsOfPath()))
		file = s.addArtifact(folder+segment.Name, segment.Size, segment.SHA256)
		s.segments[segment] = file
	}
	return []sarifLocation{{Physical: sarifPhysical{file, sarifRegion{1, &offset, &f.Length}}}}
}

func (s *sarifArchive) add() {
	if s.Verdict == Unreadable && s.log.github != nil {
		s.addUnreadableForGitHub()
	} else if s.Verdict == Unreadable {
		s.log.incomplete = true
		s.log.notify("error", s.Path+": "+s.Error, s.whole())
	}
	for i := range s.Unchecked {
		s.addUnchecked(&s.Unchecked[i])
	}
	if words := s.Links.phrase(); words != "" {
		s.log.notify("note", s.Path+": "+words, s.whole())
	}
	if s.waitsToMend() {
		s.log.notify("note", s.Path+": "+strings.Join(s.next, " "), s.whole())
	}
	for _, g := range s.groups {
		if g.standing == needsPerson {
			s.addGroup(g)
		}
	}
	for _, o := range s.blockerGroups {
		s.addBlockers(o)
	}
	for _, g := range s.groups {
		if g.standing != needsPerson {
			s.addGroup(g)
		}
	}
	if s.log.github != nil {
		return // GitHub would open an alert for a finding that is gone
	}
	for _, f := range s.goneFindings() {
		if !f.Waived || !s.log.omitWaived {
			// Its offset is within the earlier archive.
			appendItem(&s.log.absent, s.findingResult(&f, s.whole()))
		}
	}
}

func (s *sarifArchive) addGroup(g group) {
	if g.findings[0].Waived && s.log.omitWaived {
		s.log.omitted += g.total
		return
	}
	if g.total > len(g.findings) {
		message := fmt.Sprintf("%s: only %d of the %d findings of %s are listed",
			s.Path, len(g.findings), g.total, g.findings[0].Rule)
		s.log.notify("warning", message, s.whole())
	}
	for i := 0; i < len(g.findings) && s.log.stopped() == nil; i++ {
		result := s.findingResult(&g.findings[i], s.at(&g.findings[i]))
		result.Properties.Unlisted = g.total - len(g.findings)
		s.addResult(result, gravityOf(g.findings[i].Severity, g.standing))
	}
}

func (s *sarifArchive) addResult(result sarifResult, place gravity) {
	s.log.uncompared = s.log.uncompared || result.BaselineState == ""
	if s.log.github != nil {
		s.log.github.add(result, place)
	} else {
		appendItem(&s.log.results, result)
	}
}

// notCheckedRule is the rule of the results that stand for something unchecked.
// No rule of a profile can have a slash in its id.
const notCheckedRule = "dasecheck/not-checked"

// addUnchecked makes sure that an archive with no errors, but which was not
// checked to the end, does not look clean. SARIF's signs of an incomplete run
// (Appendix I) say so, and so does a result, for the viewers that show no more.
func (s *sarifArchive) addUnchecked(u *Unchecked) {
	if s.Verdict != Inconclusive && len(s.RejectedBy) > 0 {
		s.log.notify("warning", s.Path+": "+u.Message, s.whole())
		return
	}
	message := "not accepted, since something was not checked: " + u.Message
	if s.Verdict == Inconclusive {
		message = "inconclusive: " + u.Message
	}
	result := s.notCheckedResult(u.Reason, message+". "+u.plainAdvice(), u.BaselineState)
	if s.log.github != nil {
		s.addErrorForGitHub(result)
		return
	}
	s.log.incomplete = true
	s.log.notify("error", s.Path+": "+message, s.whole())
	// A result that is neither a pass nor a failure has no level (3.27.10).
	result.Kind, result.Level = "open", "none"
	s.addResult(result, gravityUnchecked)
}

func (s *sarifArchive) notCheckedResult(reason, message string, state BaselineState) sarifResult {
	title, level := sarifText{"Something could not be checked"}, "warning"
	if s.log.github != nil {
		level = "error"
	}
	index := s.log.list(sarifRule{
		ID: notCheckedRule, Short: title, Full: title, Configuration: sarifConfiguration{level},
		Help: sarifText{"The archive is not accepted until it has been checked. The result says how."},
	})
	result := s.result(fmt.Sprintf("%.16x", sha256.Sum256([]byte(reason))), state)
	result.RuleID, result.RuleIndex, result.Locations = notCheckedRule, index, s.whole()
	result.Message = sarifMessage(message)
	return result
}

// blockerRule is the rule of the results that stand for a blocker which is no finding.
const blockerRule = "dasecheck/blocks-mending"

// listedBlockers is the most results that one group gets. It can have a blocker for every entry.
const listedBlockers = 100

func (s *sarifArchive) addBlockers(o blockerGroup) {
	title := sarifText{mendBlocked}
	index := s.log.list(sarifRule{
		ID: blockerRule, Short: title, Full: title, Configuration: sarifConfiguration{"error"},
		Help: sarifText{"A person must put this right before the rest can be mended. The result says how."},
	})
	var state BaselineState
	if s.Baseline != nil {
		state = BaselineUnknown // blockers are not compared
	}
	listed := o[:min(len(o), listedBlockers)]
	for i := range listed {
		b := &listed[i]
		identity := fmt.Sprintf("%q %q", cmp.Or(b.Rule, b.Text), b.Pathname)
		result := s.result(fmt.Sprintf("%.16x", sha256.Sum256([]byte(identity))), state)
		result.RuleID, result.RuleIndex, result.Level, result.Locations = blockerRule, index, "error", s.whole()
		result.Message = sarifMessage("mending is blocked: " + b.phrase())
		result.Properties.Action, result.Properties.Advice = ActionDecide, b.Advice
		result.Properties.Unlisted = len(o) - len(listed)
		s.addResult(result, gravityOf(Error, needsPerson))
	}
}

// result returns what all the results of this archive have in common.
func (s *sarifArchive) result(fingerprint string, state BaselineState) sarifResult {
	// GitHub tells alerts apart by this key alone, so it also covers the path.
	sum := sha256.Sum256([]byte(s.file.URI + " " + fingerprint))
	return sarifResult{
		Fingerprints:  sarifFingerprints{fingerprint, fmt.Sprintf("%x:%d", sum[:8], s.use)},
		BaselineState: sarifState(state),
		// Either all results have this list or none has (3.27.23).
		Suppressions: []sarifSuppression{},
		Properties:   sarifResultProperties{Accepted: s.Accepted, Labels: s.Labels},
	}
}

func sarifState(state BaselineState) string {
	switch state {
	case BaselineGone:
		return "absent"
	case BaselineUnknown:
		return "new" // SARIF has no word for it, and "unchanged" would be a guess in favour
	default:
		return string(state)
	}
}

func (s *sarifArchive) findingResult(f *Finding, at []sarifLocation) sarifResult {
	message := f.Message
	if f.Pathname != nil {
		at[0].Logical = []sarifLogical{{Inert(*f.Pathname), "resource"}}
		message = abridge(*f.Pathname, 200) + ": " + message
	}
	result := s.result(f.Fingerprint, f.BaselineState)
	result.RuleID, result.RuleIndex = f.Rule, s.ruleIndex(f)
	result.Level, result.Message, result.Locations = sarifLevel(f.Severity), sarifMessage(message), at
	result.Properties.Clause, result.Properties.Field = f.Clause, f.Field
	result.Properties.Fixable, result.Properties.Action, result.Properties.Advice = f.Fixable, f.Action, f.Advice
	result.Properties.Line, result.Properties.Column, result.Properties.Target = f.Line, f.Column, f.Target
	if f.Waived {
		result.Suppressions = []sarifSuppression{{"external", "accepted", f.waiver()}}
	}
	return result
}

func (s *sarifArchive) ruleIndex(f *Finding) int {
	if i, ok := s.log.ruleIndex[f.Rule]; ok {
		return i
	}
	if rule := s.log.book.find(f.Rule); rule != nil {
		return s.log.define(rule)
	}
	return s.log.define(&Rule{
		ID: f.Rule, Source: f.Source, Clause: f.Clause, Level: f.Level,
		Severity: f.OriginalSeverity, Hint: f.Hint,
	})
}
