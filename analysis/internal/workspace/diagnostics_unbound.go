package workspace

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An Unbound is a name with no binder, and the local that it is most like.
type Unbound struct {
	scope.Unbound
	local     guess
	advice    check.Advice
	again     []source.Span // its later uses, if it is the name of a formula or an individual
	signature *source.Span  // the one that it is in, if any
}

// A guess is a name that may have been meant, some edits away. The zero guess
// is none.
type guess struct {
	name  string
	edits int
}

// Guessing compares a name with every other, so a file full of unbound names
// gets guesses for the first ones only.
const (
	maxLocalGuesses = 20      // in a declaration
	maxComparisons  = 300_000 // in a file
)

func (a *Analysis) unbound() (names []Unbound) {
	var first map[scope.Key]int
	for _, u := range a.Info.Unbound {
		advice := a.Types.Advice[u.Span]
		if i, ok := first[u.Key]; ok {
			names[i].again = append(names[i].again, u.Span)
			continue
		} else if advice.Reported {
			continue
		}
		name := Unbound{Unbound: u, advice: advice}
		if len(names) < maxLocalGuesses {
			for _, local := range a.Info.Visible(u.Span) {
				name.local.consider(u.Key, local)
			}
		}
		if u.Key.Space == scope.Formulas { // one binder or declaration cures every use
			if first == nil {
				first = map[scope.Key]int{}
			}
			first[u.Key], name.signature = len(names), signatureAround(a.Form(), u.Span)
		}
		names = append(names, name)
	}
	return names
}

// signatureAround returns the signature of a definition or a directive, if it
// holds at and needs a ∀ in front.
func signatureAround(form syntax.Form, at source.Span) *source.Span {
	var signature syntax.Formula
	if def, ok := form.(*syntax.Def); ok {
		signature = def.Type
	} else if directive, ok := form.(*syntax.Directive); ok {
		signature = directive.Type
	}
	if q, ok := signature.(*syntax.Quantifier); ok && !q.Exists && q.Domain == nil {
		return nil // a code action adds the name to that ∀
	}
	if signature == nil || !signature.Span().Covers(at) {
		return nil
	}
	return new(signature.Span())
}

// consider makes e the guess for key if it is near, and nearer than g.
func (g *guess) consider(key scope.Key, e *scope.Entity) {
	if e.Key().Space != key.Space {
		return
	}
	length := utf8.RuneCountInString(key.Text)
	if key.Space == scope.Formulas && length == 1 { // n is an individual, and N a predicate
		return
	}
	most := min(length-1, 1+length/5, 2)
	if g.name != "" {
		most = g.edits - 1
	}
	for edits := 0; edits <= most; edits++ {
		if edits == 0 && strings.EqualFold(key.Text, e.Text) || within(key.Text, e.Text, edits) {
			*g = guess{e.Text, edits}
			return
		}
	}
}

// within reports whether a becomes b by that many insertions, deletions,
// replacements or swaps of neighbours.
func within(a, b string, edits int) bool {
	if a == b || edits == 0 {
		return a == b
	}
	for {
		x, n := utf8.DecodeRuneInString(a)
		y, m := utf8.DecodeRuneInString(b)
		if x != y || n == 0 {
			swapped := n > 0 && m > 0 && strings.HasPrefix(a[n:], b[:m]) && strings.HasPrefix(b[m:], a[:n])
			return within(a[n:], b[m:], edits-1) || within(a[n:], b, edits-1) || within(a, b[m:], edits-1) ||
				swapped && within(a[n+m:], b[n+m:], edits-1)
		}
		a, b = a[n:], b[m:]
	}
}

// A guesser counts the comparisons made for a file.
type guesser struct{ comparisons int }

func (s *guesser) guess(env *Environment, u Unbound) guess {
	g := u.local
	if s.comparisons < maxComparisons {
		s.comparisons += env.Decl / 16 // it passes declarations that have no name, too
		env.Visible(func(e *scope.Entity) bool {
			g.consider(u.Key, e)
			s.comparisons++
			return s.comparisons < maxComparisons
		})
	}
	return g
}

func (d *diagnoser) unbound(names []Unbound, expected bool) (found []Diagnostic) {
	quiet := !expected && d.isIncomplete()
	for _, u := range names {
		if exports := d.Exports(u.Key); len(exports) > 1 {
			found = append(found, d.ambiguous(u, exports))
		} else if !quiet {
			found = append(found, d.missing(u))
		}
	}
	return found
}

func (d *diagnoser) ambiguous(u Unbound, exports []Export) Diagnostic {
	var homes []string
	var related []Related
	for _, e := range exports {
		homes = append(homes, "`"+d.File.nameOf(e.File)+"`")
		related = append(related, Related{e.File.NameLocation(e.Global), "declared here"})
	}
	err := d.errorf(u.Span, source.Import, "`%s` is ambiguous: it is imported from %s\nDrop one of the imports, or declare `%[1]s` in this file.",
		u.Key.Text, strings.Join(homes, " and from "))
	err.Related = related
	return err
}

func (d *diagnoser) missing(u Unbound) Diagnostic {
	err := d.errorf(u.Span, source.Unbound, "unbound name `%s`", u.Key.Text)
	own, declared := d.File.Declared(u.Key)
	for _, at := range u.again[:min(len(u.again), maxLocalGuesses)] {
		err.Related = append(err.Related, Related{Location{d.File, d.File.Span(d.Decl, at)}, "and here"})
	}
	switch {
	case u.advice.Text != "":
		err.Message += "\n" + u.advice.Text
		if fix := u.advice.Fix; fix != nil {
			err.Fix = &Fix{fix.Title, []Edit{{d.File.Span(d.Decl, fix.Span), fix.Text}}}
		}
	case u.Key.Text == "_":
		err.Message += ": it binds nothing, so it cannot be used\nA part that is still to be written is `?`."
	case u.Key == scope.Top.Key():
		err.Message += ": the top-level co-constant exists only in directives\nA definition can use one declared by `coconst`."
	case declared && own.Decl == d.Decl:
		err.Message += ": a declaration cannot use itself\nThere is no recursion: every typed program ends."
	case declared:
		err.Message += ": it is declared below, and a declaration sees only what stands above it"
		err.Related = []Related{{d.File.NameLocation(own), "declared here"}}
	default:
		other := d.Lookup(scope.Key{Space: scope.Phrases + scope.Formulas - u.Key.Space, Text: u.Key.Text})
		if g := d.guesses.guess(d.Environment, u); g.name != "" && other == nil {
			err.Message += fmt.Sprintf("; did you mean `%s`?", g.name)
			err.Fix = &Fix{"Change to " + g.name, []Edit{{err.Span, g.name}}}
			for _, at := range u.again {
				err.Fix.Edits = append(err.Fix.Edits, Edit{d.File.Span(d.Decl, at), g.name})
			}
		}
		if other != nil {
			err.Message += fmt.Sprintf("\nThe %v `%s` is in the other namespace: formulas and phrases have one each.", other.Kind, other.Text)
			if u.Key.Space == scope.Phrases {
				err.Message += "\nIf it is meant to instantiate a ∀, leave it out, or give it with `@`."
			}
		} else if module := StandardHome(u.Key); module != "" {
			err.Message += fmt.Sprintf("\n`import %s` would declare it.", module)
		} else if u.Key.Space == scope.Formulas && err.Fix == nil {
			d.offerQuantifier(&err, u)
		}
	}
	return err
}

// offerQuantifier names the two ways to introduce a name in a formula.
func (d *diagnoser) offerQuantifier(err *Diagnostic, u Unbound) {
	name, keyword := u.Key.Text, "atom"
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsLower(first) {
		keyword = "symbol"
	}
	declaration := keyword + " " + name
	if strings.HasPrefix(d.File.entries[d.Decl].Decl.Text[u.Span.End:], "(") {
		if declaration += "(…)"; keyword == "symbol" { // there is no ∀ over functions
			err.Message += fmt.Sprintf("\nA function symbol is declared above its uses, by `%s`.", declaration)
			return
		}
	}
	err.Message += fmt.Sprintf("\nNothing is quantified implicitly: write `∀%s.` in front of the formula, or declare `%s` above.", name, declaration)
	if u.signature != nil {
		at := d.File.Span(d.Decl, *u.signature)
		err.Fix = &Fix{"Quantify " + name, []Edit{{Span{Start: at.Start, End: at.Start}, "∀" + name + ". "}}}
	}
}
