// Package rewrite writes source for code actions: new names, and the expansion
// of sugar with the user's annotations, names and comments kept.
package rewrite

import (
	"strconv"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Supply gives names that a declaration does not mention, so that they
// capture nothing. It gives each once.
type Supply struct {
	ascii bool
	taken map[string]bool
	next  map[string]int // by the first of the usual names
}

// NewSupply returns a supply for d, of names in ASCII if asked.
func NewSupply(d *syntax.Decl, ascii bool) *Supply {
	s := &Supply{ascii, map[string]bool{}, map[string]int{}}
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			s.taken[name.Text] = true
		}
		return true
	})
	return s
}

// Name returns the first of the usual names that is free, or else a numbered one.
func (s *Supply) Name(usual ...string) string {
	for {
		n := s.next[usual[0]]
		s.next[usual[0]]++
		name, round := usual[n%len(usual)], n/len(usual)
		if s.ascii && round > 0 {
			name += strconv.Itoa(round)
		} else {
			name = notation.Subscript(name, round)
		}
		if !s.taken[name] {
			s.taken[name] = true
			return name
		}
	}
}

// CoVariable returns a name for a co-variable.
func (s *Supply) CoVariable() string {
	if s.ascii {
		return s.Name("k")
	}
	return s.Name("α", "β", "γ", "δ")
}
