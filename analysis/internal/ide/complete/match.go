// Package complete works out what could be written at a cursor, from the text
// of a declaration alone.
package complete

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Match says how well a name answers what was typed. Less is better.
type Match uint8

// The matches. All but the first two ignore case.
const (
	Exact Match = iota
	Prefix
	FoldedPrefix
	Substring
	Subsequence
	NoMatch
)

// A Pattern is what was typed.
type Pattern struct{ text, folded string }

// NewPattern prepares typed for names in NFC.
func NewPattern(typed string) Pattern {
	typed = norm.NFC.String(typed)
	return Pattern{typed, strings.ToLower(typed)}
}

// Match compares name with p.
func (p Pattern) Match(name string) Match {
	switch {
	case name == p.text:
		return Exact
	case strings.HasPrefix(name, p.text):
		return Prefix
	}
	name = strings.ToLower(name)
	switch i := strings.Index(name, p.folded); {
	case i == 0:
		return FoldedPrefix
	case i > 0:
		return Substring
	}
	for _, r := range p.folded {
		var found bool
		if _, name, found = strings.Cut(name, string(r)); !found {
			return NoMatch
		}
	}
	return Subsequence
}
