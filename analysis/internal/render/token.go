// Package render draws runs and typing derivations as text, LaTeX and HTML.
package render

import (
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// A Token is a name, or the punctuation between two names.
type Token struct {
	Text  string
	Kind  Kind
	Name  *core.Name // if it is one
	Redex bool       // the next rule acts on it
	New   bool       // in a binding that the last rule made or changed, or in what the last event gave
}

// A Kind is the sort of a word. Punctuation has none.
type Kind string

// The kinds.
const (
	Variable   Kind = "variable"
	CoVariable Kind = "covariable"
	Constant   Kind = "constant"
	CoConstant Kind = "coconstant"
	Keyword    Kind = "keyword"
)

// Plain returns the text of tokens.
func Plain(tokens []Token) string {
	var s strings.Builder
	for _, t := range tokens {
		s.WriteString(t.Text)
	}
	return s.String()
}

// Tokens prints p.
func Tokens(p core.Phrase) []Token { return lay(p).tokens() }

// StateTokens prints a command or a closure, with the parts that next acts on
// marked, and the binding of changed in its store.
func StateTokens(p core.Phrase, next machine.Rule, changed *core.Name) []Token {
	l := lay(p)
	l.markRedex(next)
	if closure, ok := p.(*core.Closure); ok {
		for i := l.after(1); i < len(l.parts); i = l.after(i) {
			if part := l.parts[i]; part.Binding != nil {
				redex, isNew := part.Binding.Name == LookedUp(closure.Command, next), part.Binding.Name == changed
				l.mark(part.Start, part.End, func(s *style) { s.redex, s.isNew = redex, isNew })
			}
		}
	}
	return l.tokens()
}

// LookedUp returns the name whose binding next reads, if it reads one.
func LookedUp(c *core.Command, next machine.Rule) *core.Name {
	switch next {
	case machine.LookupX:
		return core.NameOf(c.Term)
	case machine.LookupAlpha:
		return core.NameOf(c.Context)
	case machine.None, machine.Beta, machine.Let, machine.Catch, machine.Restore:
	}
	return nil
}

// A layout is a printed phrase, with a style for each byte.
type layout struct {
	text   string
	parts  []core.Part
	styles []style
}

type style struct {
	kind         Kind
	name         *core.Name
	redex, isNew bool
}

func lay(p core.Phrase) *layout {
	l := new(layout)
	l.text, l.parts = core.Layout(p)
	l.styles = make([]style, len(l.text))
	for i, part := range l.parts {
		kind, name := kindOf(part.Phrase), core.NameOf(part.Phrase)
		if part.Binder != nil {
			kind, name = bound(l.parts[i-1]), part.Binder
		}
		if kind != "" {
			l.mark(part.Start, part.End, func(s *style) { s.kind, s.name = kind, name })
		}
	}
	return l
}

func kindOf(p core.Phrase) Kind {
	switch any(p).(type) {
	case *core.Var:
		return Variable
	case *core.CoVar:
		return CoVariable
	case *core.Const:
		return Constant
	case *core.CoConst:
		return CoConstant
	}
	return ""
}

// bound returns the kind of name that a part binds.
func bound(by core.Part) Kind {
	if _, mu := by.Phrase.(*core.Mu); mu || by.Binding != nil && by.Binding.Context != nil {
		return CoVariable
	}
	return Variable
}

func (l *layout) mark(start, end int, set func(*style)) {
	for i := start; i < end; i++ {
		set(&l.styles[i])
	}
}

// after returns the index of the first part that follows part i and all in it.
func (l *layout) after(i int) int {
	j := i + 1
	for j < len(l.parts) && l.parts[j].Start < l.parts[i].End {
		j++
	}
	return j
}

// markRedex marks the binder or the name that a rule consumes, and what it meets.
func (l *layout) markRedex(rule machine.Rule) {
	term := 1
	if _, ok := l.parts[0].Phrase.(*core.Closure); ok {
		term++
	}
	context := l.after(term)
	redex := func(s *style) { s.redex = true }
	whole := func(i int) {
		if i < len(l.parts) {
			l.mark(l.parts[i].Start, l.parts[i].End, redex)
		}
	}
	binder := func(i int, closing string) {
		if i+1 < len(l.parts) && l.parts[i+1].Binder != nil {
			l.mark(l.parts[i].Start, l.parts[i+1].End+len(closing), redex)
		}
	}
	switch rule {
	case machine.Beta:
		binder(term, "")
		whole(context + 1)
	case machine.Let:
		whole(term)
		binder(context, "")
	case machine.Catch:
		binder(term, "")
		whole(context)
	case machine.LookupAlpha:
		whole(context)
	case machine.LookupX:
		whole(term)
	case machine.Restore:
		whole(term)
		binder(context, "]")
	case machine.None:
	}
}

func (l *layout) tokens() (tokens []Token) {
	start := 0
	for end := 1; end <= len(l.text); end++ {
		if s := l.styles[start]; end == len(l.text) || l.styles[end] != s {
			tokens = append(tokens, Token{l.text[start:end], s.kind, s.name, s.redex, s.isNew})
			start = end
		}
	}
	return tokens
}
