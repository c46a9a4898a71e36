package engine

import "cmp"

// WithDefaults returns a rule's level and severity, either of which its YAML may leave out.
func WithDefaults(level, severity string) (string, string) {
	if level == "should" || level == "advice" {
		return level, cmp.Or(severity, "warning")
	}
	return cmp.Or(level, "policy"), cmp.Or(severity, "error")
}
