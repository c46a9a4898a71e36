package reports

import (
	"bufio"
	"fmt"
)

// textDocument renders a run as text: each archive as it comes, and then a summary.
type textDocument struct {
	text
	stops int // records of stopped runs, which are no archives
}

func (t *textDocument) add(_ *Report, a *Archive) error {
	if a.Stopped {
		t.stops++
	}
	t.archive(a)
	return nil
}

func (t *textDocument) finish(_ *bufio.Writer, head *Report) error {
	if p := head.Profile; p != nil && !t.Quiet {
		t.line(Inert(fmt.Sprintf("profile %s, SHA-256 %s", p.Name, p.SHA256)))
	}
	for _, notice := range head.notices() {
		t.line(t.paint(yellow, "notice") + ": " + notice)
	}
	s := head.Summary
	s.Archives, s.Unreadable = s.Archives-t.stops, s.Unreadable-t.stops
	switch refused := s.Archives - s.Accepted; {
	case s.Archives <= 1:
	case t.stops > 0:
		t.line(t.paint(red, "INCOMPLETE, after "+s.phrase()))
	case refused == 0:
		t.line(t.paint(green, s.phrase()))
	case s.Accepted < s.Conformant:
		// The count of conformant archives would read as good news.
		t.line(t.paint(red, fmt.Sprintf("%d of %d NOT ACCEPTED", refused, s.Archives)))
		t.line(s.phrase())
	default:
		t.line(t.paint(red, s.phrase()))
	}
	return nil
}
