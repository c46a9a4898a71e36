package process

import (
	"regexp"
	"sync"
	"unicode/utf8"
)

const (
	// shownOutput is how much goes on the record.
	shownOutput = 2000
	// keptOutput is more, since a stack trace follows the line that names a crash.
	keptOutput = 64 << 10
)

// transcript keeps the end of what is written to it.
type transcript struct {
	mutex  sync.Mutex
	octets []byte
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.octets = append(t.octets, p...)
	t.octets = t.octets[max(len(t.octets)-keptOutput, 0):]
	return len(p), nil
}

// ending starts at a whole character, so that UTF-8 stays UTF-8.
func (t *transcript) ending() string {
	start := max(len(t.octets)-shownOutput, 0)
	for skipped := 1; start > 0 && skipped < utf8.UTFMax && !utf8.RuneStart(t.octets[start]); skipped++ {
		start++
	}
	return string(t.octets[start:])
}

// crashReports match what is said of a crash that leaves an ordinary exit code. The
// one group that matches holds the line to quote.
const crashReports = `(?m)` +
	`^((?:panic|fatal error): .*)(?s:.*?)^goroutine \d+ |` + // Go
	`^(thread '.*' .*panicked at .*)|` + // Rust
	`^(?:==\d+==)?((?:ERROR|SUMMARY): (?:Address|Memory|UndefinedBehavior)Sanitizer.*)|` +
	`\b(Segmentation fault|Bus error|Illegal instruction|Floating point exception|core dumped)\b` // a shell

var crashPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(crashReports) })

// crashReport returns the words that tell of a crash, or "".
func (t *transcript) crashReport() string {
	const most = 200
	for i, group := range crashPattern().FindSubmatch(t.octets) {
		if i > 0 && len(group) > 0 {
			return string(group[:min(len(group), most)])
		}
	}
	return ""
}
