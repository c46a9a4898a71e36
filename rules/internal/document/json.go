package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

var (
	jsonEscape = lazyRegexp(`(?i)\\(?:ud[89ab]..\\ud[c-f]..|.)`)
	jsonStart  = lazyRegexp(`^\s*\{\s*"`)
)

// adaptJSON rewrites the two escapes of JSON that the YAML parser refuses: that of
// a slash, and the pair for a character such as an emoji. Other text is left alone.
func adaptJSON(text string) string {
	if !json.Valid([]byte(text)) {
		return text
	}
	return jsonEscape().ReplaceAllStringFunc(text, func(escape string) string {
		var character string
		if escape == `\/` {
			return "/"
		}
		if len(escape) == len(`\ud83d\ude00`) && json.Unmarshal([]byte(`"`+escape+`"`), &character) == nil {
			return fmt.Sprintf(`\U%08x`, []rune(character)[0])
		}
		return escape
	})
}

// jsonMistake explains a text that starts as JSON and is not, for which advice on
// YAML's indentation would mislead. For any other text it returns nil.
func jsonMistake(text string) *Remark {
	fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage)))
	if !ok || !jsonStart().MatchString(text) {
		return nil
	}
	line := 1 + strings.Count(text[:max(fault.Offset-1, 0)], "\n")
	return &Remark{line, "not valid JSON: " + fault.Error()}
}
