package service

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/rules"
)

// query reads the parameters of a request. It keeps the first mistake, which finish returns.
type query struct {
	values url.Values
	known  []string
	err    error
}

func readQuery(r *http.Request) *query {
	values, err := url.ParseQuery(r.URL.RawQuery)
	q := &query{values: values}
	if values.Has("password") {
		q.refuse("a password does not belong in a URL, where logs keep it: "+
			"send it in the header %s, or as the form field password", passwordHeader)
	} else if err != nil {
		q.refuse("the query cannot be read: %v", err)
	}
	return q
}

func (q *query) refuse(format string, values ...any) {
	if q.err == nil {
		q.err = refuse(http.StatusBadRequest, format, values...)
	}
}

// all returns the values of a parameter that may be repeated.
func (q *query) all(name string) []string {
	q.known = append(q.known, name)
	return q.values[name]
}

// atMost is all, for values that may have so many octets together.
func (q *query) atMost(octets int, name string) []string {
	values := q.all(name)
	if len(strings.Join(values, "")) > octets {
		q.refuse("the values of %s have more than %d octets in all", name, octets)
		return nil
	}
	return values
}

// one returns the value of a parameter, or "" if it is not given.
func (q *query) one(name string) string {
	if len(q.all(name)) > 1 {
		q.refuse("%s is given more than once", name)
	}
	return q.values.Get(name)
}

// isOn reads a switch, which is on if it is given with no value.
func (q *query) isOn(name string) bool {
	value := q.one(name)
	if value == "" {
		return q.values.Has(name)
	}
	on, err := strconv.ParseBool(value)
	if err != nil {
		q.refuse("%s is %.40q, not true or false", name, value)
	}
	return on
}

// choice returns one of the choices. The first is the default.
func (q *query) choice(name string, choices ...string) string {
	return cmp.Or(q.optionalChoice(name, choices...), choices[0])
}

// optionalChoice returns one of the choices, or "" if none is given.
func (q *query) optionalChoice(name string, choices ...string) string {
	value := strings.ToLower(q.one(name))
	if value != "" && !slices.Contains(choices, value) {
		q.refuse("%s cannot be %.40q: choose from %s", name, value, strings.Join(choices, ", "))
	}
	return value
}

func (q *query) archiveName() string {
	name := q.one("name")
	if len(name) > maxName {
		q.refuse("name is longer than %d octets", maxName)
	}
	return name
}

// finish refuses a parameter that nothing asked for. Passing over a misspelt "profile" would
// accept archives that the profile rejects.
func (q *query) finish() error {
	for _, name := range slices.Sorted(maps.Keys(q.values)) {
		if !slices.Contains(q.known, name) {
			q.refuse("there is no parameter %.40q: this route takes %s", name, strings.Join(q.known, ", "))
		}
	}
	return q.err
}

// profile returns the profile that a query names, or nil. The name is only ever looked up
// among the profiles that were loaded at start-up.
func (s *Service) profile(q *query) *rules.Profile {
	name := q.one("profile")
	if i := slices.Index(s.profileNames(), name); i >= 0 {
		return s.profiles[i]
	}
	if name != "" {
		q.refuse("there is no profile %.80q: choose from %s", name, strings.Join(s.profileNames(), ", "))
	}
	return nil
}

func (s *Service) profileNames() []string {
	names := make([]string, len(s.profiles))
	for i, p := range s.profiles {
		names[i] = p.Name
	}
	return names
}
