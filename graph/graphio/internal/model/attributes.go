package model

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strings"
)

// An Attribute is a named value of a node or an edge.
type Attribute struct{ Name, Value string }

// Attributes holds the attributes of one node or edge.
type Attributes []Attribute

// Add appends an attribute.
func (l *Attributes) Add(name, value string) { *l = append(*l, Attribute{name, value}) }

// Get returns the first value that is not blank under any of the names, which
// are in order of preference. A name matches in another letter case only where
// it has no exact match.
func (l Attributes) Get(names ...string) (string, bool) {
	for _, name := range names {
		var inOtherCase string
		for _, a := range l {
			if !strings.EqualFold(a.Name, name) {
				continue
			}
			value := strings.TrimSpace(a.Value)
			if a.Name == name && value != "" {
				return value, true
			}
			inOtherCase = cmp.Or(inOtherCase, value)
		}
		if inOtherCase != "" {
			return inOtherCase, true
		}
	}
	return "", false
}

// Take removes the attributes of a name, and returns what Get would have.
func (l *Attributes) Take(name string) string {
	value, _ := l.Get(name)
	*l = slices.DeleteFunc(*l, func(a Attribute) bool { return strings.EqualFold(a.Name, name) })
	return value
}

var entity = regexp.MustCompile(`&#?\w+;`)

// UnescapeEntities insists on the semicolon, so that "R&D&copy" stays as it is.
func UnescapeEntities(text []byte) string {
	if !slices.Contains(text, '&') {
		return string(text)
	}
	return entity.ReplaceAllStringFunc(string(text), html.UnescapeString)
}
