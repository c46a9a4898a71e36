package facts

import "github.com/dasecheck/dasecheck/dase"

// causeFacts are what recovery can tell of a whole file that did not read strictly.
func causeFacts() []*Field {
	firstFrame := func(s *Scope) dase.Span {
		if len(s.archive.Frames) == 0 {
			return dase.Span{}
		}
		return s.archive.Frames[0]
	}
	return []*Field{
		fact("departure", "Where the file first departs from section 4.1, in words; empty if it does not.",
			func(s *Scope) string {
				s.need(s.archive.Strict || s.archive.Departure != "")
				return s.archive.Departure
			}),
		fact("recoveryStopped", "Whether the search for the structures of such a file reached its limit.",
			func(s *Scope) bool { return s.archive.RecoveryLimitReached }),
		fact("framing", "`http-chunks` or `form-data` if the framing of a transfer is in the file; otherwise empty.",
			func(s *Scope) string { return string(s.archive.Framing) }).at(firstFrame),
		fact("frameCount", "Runs of octets that this framing has.",
			func(s *Scope) int { return len(s.archive.Frames) }).at(firstFrame),
		fact("concatenatedSegments", "Segments that were joined into this one file; 0 if none were.",
			func(s *Scope) int { return s.archive.ConcatenatedSegments }),
		fact("directoryEncrypted", "Whether the directory is under PKWARE's central directory encryption.",
			func(s *Scope) bool { return s.archive.DirectoryEncrypted }),
	}
}

// exchangeFacts tell a time and a date that are in each other's place.
func exchangeFacts() []*Field {
	const doc = " time and date are out of range, and in range if each is taken for the other."
	return []*Field{
		fact("headerTimeExchanged", "Whether the header's"+doc,
			func(s *Scope) bool { return s.entry.Header.LooksExchanged() && s.exchangeExplainsTimes() }),
		fact("exchangedTime", "The header's date and time if each is taken for the other.", func(s *Scope) string {
			return dase.FormatDate(s.entry.Header.LastModTime) + " " + dase.FormatTime(s.entry.Header.LastModDate)
		}),
	}
}

// sharesExchange reports whether the directory entry repeats its header's exchanged time and date.
func sharesExchange(s *Scope) bool {
	if s.entry == nil || !s.listing.LooksExchanged() {
		return false
	}
	h, d := &s.entry.Header, s.listing
	return h.LastModTime == d.LastModTime && h.LastModDate == d.LastModDate && s.exchangeExplainsTimes()
}
