package headerfile

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/reports"
)

// maxSize allows 4 KiB of headers for each entry of the fullest archive.
const maxSize = 256 << 20

const form = `{"index.xml": [{"name": "Content-Type", "value": "text/xml"}]}`

// Read reads the file at path. Its errors name the path.
func Read(path string) (File, error) {
	octets, err := readLimited(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the headers file %s: %w", path, err)
	}
	f, err := Parse(octets)
	if err != nil {
		return nil, fmt.Errorf("the headers file %s: %w", path, err)
	}
	return f, nil
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	octets, err := io.ReadAll(io.LimitReader(file, maxSize+1))
	if len(octets) > maxSize {
		return nil, fmt.Errorf("it is longer than %d MiB", maxSize>>20)
	}
	return octets, err
}

// Parse reads a file's octets, in UTF-8, UTF-16 or UTF-32. It checks the form,
// and leaves it to the caller whether section B.1 allows each header.
func Parse(octets []byte) (File, error) {
	text, err := plainText(octets)
	if err != nil {
		return nil, err
	}
	if err := checkSyntax(text); err != nil {
		return nil, err
	}
	p := parser{text, json.NewDecoder(bytes.NewReader(text))}
	p.tokens.UseNumber()
	return p.file()
}

// escapes matches each escape of a JSON text. Its group holds half of a
// surrogate pair, for which encoding/json would silently put U+FFFD.
var escapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)
})

func checkSyntax(text []byte) error {
	if len(text) == 0 {
		return errors.New("it is empty; a file without headers holds {}")
	}
	err := json.Unmarshal(text, new(json.RawMessage))
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		at := max(int(fault.Offset)-1, 0)
		return fmt.Errorf("line %d: it is not JSON: %s", lineAt(text, at), explain(text, at, fault))
	}
	for _, match := range escapes().FindAllSubmatchIndex(text, -1) {
		if from, to := match[2], match[3]; from >= 0 {
			return fmt.Errorf("line %d: %s is only half of a character", lineAt(text, from), text[from:to])
		}
	}
	return err
}

// unfinishedEscape matches text that ends within an escape.
var unfinishedEscape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(u[[:xdigit:]]*)?$`) })

// explain names the slips that are common in JSON edited by hand.
func explain(text []byte, at int, fault *json.SyntaxError) string {
	before, rest := bytes.TrimSpace(text[:at]), text[at:]
	var value json.RawMessage
	switch {
	case errors.Is(json.NewDecoder(bytes.NewReader(text)).Decode(&value), io.ErrUnexpectedEOF):
		return "it ends before every bracket is closed"
	case unfinishedEscape().Match(text[max(at-len(`\u123`), 0):at]):
		return `a backslash must be doubled, and the names in a pathname are joined by "/"`
	case bytes.HasSuffix(before, []byte(",")) && (rest[0] == ']' || rest[0] == '}'):
		return "no comma may come before a closing bracket"
	case rest[0] == '/' || rest[0] == '#':
		return "it may have no comments"
	case bytes.IndexAny(rest, "'‘’“”„") == 0:
		return `text must be in straight double quotes (")`
	case bytes.HasPrefix(rest, []byte("\u00a0")):
		return "it has a no-break space in place of a space"
	}
	return fault.Error()
}

// parser walks tokens, since json.Unmarshal lets the last of two equal keys win.
type parser struct {
	text   []byte
	tokens *json.Decoder
}

// next cannot fail, since the syntax has been checked.
func (p *parser) next() json.Token {
	token, _ := p.tokens.Token()
	return token
}

func (p *parser) key() string {
	key, _ := p.next().(string)
	return key
}

func (p *parser) fault(problem string) error {
	return fmt.Errorf("line %d: %s", lineAt(p.text, int(p.tokens.InputOffset())), problem)
}

func (p *parser) file() (File, error) {
	if p.next() != json.Delim('{') {
		return nil, p.fault("it must be an object such as " + form)
	}
	f := File{}
	for p.tokens.More() {
		pathname := p.key()
		if digits, ok := strings.CutPrefix(pathname, hexPrefix); ok {
			octets, err := hex.DecodeString(digits)
			if err != nil {
				return nil, p.fault(fmt.Sprintf("%q has no octets in hexadecimal after %s", pathname, hexPrefix))
			}
			pathname = string(octets)
		}
		if _, repeated := f[pathname]; repeated {
			return nil, p.fault(fmt.Sprintf("%q is listed twice; put its headers in one list", pathname))
		}
		headers, err := p.list(pathname)
		if err != nil {
			return nil, err
		}
		f[pathname] = headers
	}
	return f, nil
}

func (p *parser) list(pathname string) ([]reports.MIMEHeader, error) {
	misshapen := func() error {
		return p.fault(fmt.Sprintf("%q must have a list of headers, as in %s", pathname, form))
	}
	headers := []reports.MIMEHeader{}
	switch p.next() {
	case nil: // how some languages write an empty list
		return headers, nil
	case json.Delim('{'): // how PowerShell writes a list of one
		h, err := p.header(pathname)
		return append(headers, h), err
	case json.Delim('['):
	default:
		return nil, misshapen()
	}
	for p.tokens.More() {
		if p.next() != json.Delim('{') {
			return nil, misshapen()
		}
		h, err := p.header(pathname)
		if err != nil {
			return nil, err
		}
		headers = append(headers, h)
	}
	p.next()
	return headers, nil
}

// header reads an object whose opening brace has been read.
func (p *parser) header(pathname string) (reports.MIMEHeader, error) {
	fault := func(problem string) (reports.MIMEHeader, error) {
		return reports.MIMEHeader{}, p.fault(fmt.Sprintf("a header of %q %s", pathname, problem))
	}
	fields := map[string]string{}
	for p.tokens.More() {
		key := p.key()
		field := strings.ToLower(key)
		if field != "name" && field != "value" {
			return fault(fmt.Sprintf(`has the field %q; it takes only "name" and "value"`, key))
		}
		if _, repeated := fields[field]; repeated {
			return fault(fmt.Sprintf("has %q twice", field))
		}
		text, isText := p.next().(string)
		if !isText {
			return fault(fmt.Sprintf("must have its %s in double quotes", field))
		}
		fields[field] = text
	}
	if p.next(); len(fields) < 2 {
		return fault(`needs both "name" and "value"`)
	}
	return reports.MIMEHeader{Name: fields["name"], Value: fields["value"]}, nil
}
