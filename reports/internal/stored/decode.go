package stored

import (
	"bytes"
	"encoding"
	"fmt"
	"io"
	"math/bits"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Decoder reads values of known shapes. Unlike encoding/json, it matches keys
// exactly, and refuses a repeated key and text that is not UTF-8.
type Decoder struct {
	*jsontext.Decoder
	// known has the flat records that were seen lately, by their text. A batch
	// repeats the same results of rules thousands of times.
	known    map[*Shape]map[string]reflect.Value
	inner    *Decoder // decodes a flat record that is not known
	unquoted []byte
}

// NewDecoder returns a Decoder that reads UTF-8 from r.
func NewDecoder(r io.Reader) *Decoder {
	d := &Decoder{Decoder: new(jsontext.Decoder), known: map[*Shape]map[string]reflect.Value{}}
	d.reset(r)
	return d
}

// reset leaves repeated keys to the Decoder, which finds them at less cost.
func (d *Decoder) reset(r io.Reader) { d.Reset(r, jsontext.AllowDuplicateNames(true)) }

// Decode reads the next value into v, which has the type that the shape was compiled for.
func Decode[T any](d *Decoder, s *Shape, v *T) error { return d.value(s, reflect.ValueOf(v).Elem()) }

// DecodeExcept is [Decode] for a struct of which the caller reads some members
// itself, each with its function in own.
func DecodeExcept[T any](d *Decoder, s *Shape, v *T, own map[string]func() error) error {
	return d.object(s, reflect.ValueOf(v).Elem(), own)
}

func (d *Decoder) value(s *Shape, v reflect.Value) error {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return d.value(s, v.Elem())
	case reflect.Struct:
		return d.object(s, v, nil)
	case reflect.Slice:
		return d.list(s, v)
	case reflect.Map:
		return d.dictionary(s, v)
	default:
		raw, err := d.ReadValue()
		if err == nil && !d.setScalar(s, v, raw) {
			return s.explain(raw)
		}
		return err
	}
}

// setScalar reports whether the shape allows the value.
func (d *Decoder) setScalar(s *Shape, v reflect.Value, raw []byte) bool {
	switch s.node.Type {
	case "string":
		return raw[0] == '"' && s.setString(v, d.unquote(raw))
	case "boolean":
		v.SetBool(raw[0] == 't')
		return raw[0] == 't' || raw[0] == 'f'
	}
	n, err := strconv.ParseInt(string(raw), 10, 64)
	if err != nil || n < s.min || n > s.max {
		return false
	}
	if v.CanInt() {
		v.SetInt(n)
		return v.Int() == n
	}
	v.SetUint(uint64(n))
	return raw[0] != '-' && v.Uint() == uint64(n)
}

func (s *Shape) setString(v reflect.Value, text []byte) bool {
	switch {
	case s.pattern != nil && !s.pattern.Match(text):
		return false
	case s.text:
		return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText(text) == nil
	case s.node.Enum == nil:
		v.SetString(string(text))
		return true
	}
	for _, allowed := range s.node.Enum {
		if allowed == string(text) {
			v.SetString(allowed)
			return true
		}
	}
	return false
}

// unquote returns the text of a string, which is good until the next read.
func (d *Decoder) unquote(raw []byte) []byte {
	if bytes.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	d.unquoted, _ = jsontext.AppendUnquote(d.unquoted[:0], raw) // reading it has checked it
	return d.unquoted
}

// open reads the bracket that starts a list or an object.
func (d *Decoder) open(s *Shape, bracket jsontext.Kind) error {
	token, err := d.ReadToken()
	switch kind := token.Kind(); {
	case err != nil || kind == bracket:
		return err
	case kind == '{':
		return s.explain([]byte("{}"))
	case kind == '[':
		return s.explain([]byte("[]"))
	case kind == '"':
		return s.explain([]byte(`""`))
	}
	return s.explain([]byte(token.String()))
}

// EachItem reads a list, and calls read when the Decoder stands before each item.
func (d *Decoder) EachItem(read func(index int) error) error {
	if err := d.open(&anyList, '['); err != nil {
		return err
	}
	for i := 0; d.PeekKind() != ']'; i++ {
		if err := read(i); err != nil {
			return Within(strconv.Itoa(i), err)
		}
	}
	_, err := d.ReadToken()
	return err
}

var anyList = Shape{node: &node{Type: "array"}}

func (d *Decoder) list(s *Shape, v reflect.Value) error {
	err := d.EachItem(func(i int) error {
		if i == v.Cap() {
			v.Grow(max(i, 1))
		}
		v.SetLen(i + 1)
		if s.item.flat {
			return d.flatRecord(s.item, v.Index(i))
		}
		return d.value(s.item, v.Index(i))
	})
	if v.IsNil() {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	return err
}

// The most flat records of one shape to remember, and the longest.
const (
	knownRecords = 4096
	knownLength  = 512
)

func (d *Decoder) flatRecord(s *Shape, v reflect.Value) error {
	raw, err := d.ReadValue()
	if err != nil {
		return err
	}
	known := d.known[s]
	if record, ok := known[string(raw)]; ok {
		v.Set(record)
		return nil
	}
	if d.inner == nil {
		d.inner = NewDecoder(new(bytes.Buffer))
	}
	d.inner.reset(bytes.NewBuffer(raw))
	if err := d.inner.object(s, v, nil); err != nil || len(raw) > knownLength {
		return err
	}
	if known == nil || len(known) == knownRecords {
		known = map[string]reflect.Value{}
		d.known[s] = known
	}
	known[string(raw)] = reflect.ValueOf(v.Interface()) // a copy
	return nil
}

// eachMember reads an object, and calls read when the Decoder stands before each value.
func (d *Decoder) eachMember(s *Shape, read func(name []byte) error) error {
	if err := d.open(s, '{'); err != nil {
		return err
	}
	for d.PeekKind() != '}' {
		name, err := d.ReadValue()
		if err != nil {
			return err
		}
		if err := read(d.unquote(name)); err != nil {
			return err
		}
	}
	_, err := d.ReadToken()
	return err
}

func (d *Decoder) dictionary(s *Shape, v reflect.Value) error {
	v.Set(reflect.MakeMap(v.Type()))
	return d.eachMember(s, func(name []byte) error {
		key, item := reflect.ValueOf(string(name)), reflect.New(v.Type().Elem()).Elem()
		if v.MapIndex(key).IsValid() {
			return repeatedKey(key.String())
		}
		if err := d.value(s.item, item); err != nil {
			return Within(key.String(), err)
		}
		v.SetMapIndex(key, item)
		return nil
	})
}

func (d *Decoder) object(s *Shape, v reflect.Value, own map[string]func() error) error {
	var seen uint64
	next := 0
	err := d.eachMember(s, func(name []byte) error {
		i := s.find(name, next)
		if i < 0 {
			return d.skipUnknown(s, string(name))
		}
		f := &s.fields[i]
		if seen&(1<<i) != 0 {
			return repeatedKey(f.name)
		}
		seen, next = seen|1<<i, i+1
		var err error
		if read := own[f.name]; read != nil {
			err = read()
		} else {
			err = d.value(f.shape, v.Field(i))
		}
		if err != nil {
			return Within(f.name, err)
		}
		return nil
	})
	if missing := s.required &^ seen; err == nil && missing != 0 {
		return &Fault{Problem: s.fields[bits.TrailingZeros64(missing)].name + " is required"}
	}
	return err
}

// find returns the index of a field, or -1. Members mostly come in the order of
// the fields, so it starts at next.
func (s *Shape) find(name []byte, next int) int {
	for i := next; i < len(s.fields); i++ {
		if s.fields[i].name == string(name) {
			return i
		}
	}
	return slices.IndexFunc(s.fields, func(f field) bool { return f.name == string(name) })
}

// skipUnknown passes over a member that a later release may have added. It refuses
// a known key in another letter case, which some readers would take and others not.
func (d *Decoder) skipUnknown(s *Shape, name string) error {
	for _, f := range s.fields {
		if strings.EqualFold(f.name, name) {
			problem := fmt.Sprintf("the key %q differs from %q only in letter case: correct it or remove it",
				name, f.name)
			return &Fault{Problem: problem, Ambiguous: true}
		}
	}
	return d.SkipValue()
}
