// Package sugared prints core phrases in the notation that they were written in.
// What it prints whole is source, which expands to the same phrase; only an
// erased witness has no name, and is written @_, and a constant that an #eval
// has boxed is written without its box.
package sugared

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/render"
)

// A Precedence says where a term can stand without parentheses.
type Precedence uint8

// The precedences.
const (
	Open        Precedence = iota // runs as far right as it can: λ, μ, let, catch, throw
	Application                   // f x
	Atom
)

// A Notation is what a printer knows of a program, beyond its phrases. Its zero is nothing.
type Notation struct {
	// Names has the phrases that are printed as a name.
	Names map[core.Phrase]render.Token
	// InLibrary tells the μs that the user did not write, which are printed as sugar.
	InLibrary func(core.Site) bool
}

// A Printer prints phrases one after another, from left to right. Once it has
// used up its width, it writes … for all but names.
type Printer struct {
	Notation
	room    int
	bounded bool
	tokens  []render.Token
}

// NewPrinter returns a printer of about width characters, or any number if that is 0.
func (n Notation) NewPrinter(width int) *Printer {
	return &Printer{Notation: n, room: cmp.Or(width, math.MaxInt), bounded: width != 0}
}

// Tokens prints one phrase.
func Tokens(phrase core.Phrase, width int) []render.Token {
	p := Notation{}.NewPrinter(width)
	p.Phrase(phrase)
	return p.Take()
}

// String is Tokens as text.
func String(phrase core.Phrase, width int) string { return render.Plain(Tokens(phrase, width)) }

// Take returns what was printed since it was last called.
func (p *Printer) Take() []render.Token {
	tokens := p.tokens
	p.tokens = nil
	return tokens
}

// Spent reports whether the width is used up.
func (p *Printer) Spent() bool { return p.room <= 0 }

func (p *Printer) token(t render.Token) {
	p.room -= utf8.RuneCountInString(t.Text)
	p.tokens = append(p.tokens, t)
}

// Text prints punctuation.
func (p *Printer) Text(text string) { p.token(render.Token{Text: text}) }

// Keyword prints a reserved word, and the spaces around it.
func (p *Printer) Keyword(word string) {
	if strings.HasPrefix(word, " ") {
		p.Text(" ")
	}
	p.token(render.Token{Text: strings.TrimSpace(word), Kind: render.Keyword})
	p.Text(" ")
}

// Name prints a name.
func (p *Printer) Name(n *core.Name, kind render.Kind) {
	p.token(render.Token{Text: n.InSource(), Kind: kind, Name: n})
}

// PrecedenceOf returns that of t as it is printed.
func (p *Printer) PrecedenceOf(t core.Term) Precedence {
	if _, named := p.Names[t]; named {
		return Atom
	}
	t = core.Unboxed(t)
	s, ok := p.resugar(t)
	return precedence(t, s, ok)
}

func precedence(t core.Term, s core.Sugared, isSugar bool) Precedence {
	switch {
	case isSugar && s.Sugar == core.Application:
		return Application
	case isSugar && (s.Sugar == core.Numeral || s.Sugar == core.Tuple || s.Sugar == core.List):
		return Atom
	}
	switch t.(type) {
	case *core.Lambda, *core.Mu:
		return Open
	case *core.Const, core.Ellipsis, *core.TermHole, *core.Var:
	}
	return Atom
}

// Term prints t, in parentheses if it is looser than at.
func (p *Printer) Term(t core.Term, at Precedence) {
	if name, ok := p.Names[t]; ok {
		p.token(name)
		return
	}
	if t = core.Unboxed(t); p.Spent() && core.NameOf(t) == nil {
		p.Text("…")
		return
	}
	s, isSugar := p.resugar(t)
	if precedence(t, s, isSugar) < at {
		p.Text("(")
		defer p.Text(")")
	}
	if isSugar {
		p.sugar(s)
		return
	}
	switch t := t.(type) {
	case *core.Lambda:
		p.lambda(nil, t)
	case *core.Mu:
		p.Text("μ")
		p.Name(t.Alpha, render.CoVariable)
		p.Text(". ")
		p.Phrase(t.Body)
	case *core.Var:
		p.Name(t.X, render.Variable)
	case *core.Const:
		p.Name(t.K, render.Constant)
	case *core.TermHole:
		p.Text("?" + t.Label)
	case core.Ellipsis:
		p.Text("…")
	}
}

func (p *Printer) sugar(s core.Sugared) {
	switch s.Sugar {
	case core.Application:
		p.Term(s.Parts[0], Application)
		if n, arg := iterations(s); n >= manyIterations && p.bounded {
			p.Text(superscript(n))
			s.Parts = []core.Term{s.Parts[0], arg}
		}
		p.Text(" ")
		p.items(s.Parts[1:], " ", Atom)
	case core.Let, core.Match:
		p.Let(s.Binders[0])
		p.Term(s.Parts[0], boundAt(s.Parts[0]))
		p.Keyword(" in")
		p.Term(s.Parts[1], Open)
	case core.Catch:
		p.Keyword("catch")
		p.Name(s.Binders[0].Name, render.CoVariable)
		p.Text(". ")
		p.Term(s.Parts[0], Open)
	case core.Throw:
		p.Keyword("throw")
		p.Phrase(s.Target)
		p.Text(" ")
		p.Term(s.Parts[0], Atom)
	case core.Numeral:
		p.Text(strconv.Itoa(s.Number))
	case core.Tuple:
		p.Text("(")
		p.items(s.Parts, ", ", Open)
		p.Text(")")
	case core.List:
		p.Text("[")
		p.items(s.Parts, ", ", Open)
		p.Text("]")
	case core.PatternLambda:
		p.lambda(s.Binders, s.Parts[0])
	case core.Written, core.Binders, core.Component: // Resugar gives none of these
	}
}

// boundAt keeps a let that is bound by another apart from it.
func boundAt(t core.Term) Precedence {
	if sugar := core.OriginOf(t).Sugar; sugar == core.Let || sugar == core.Match {
		return Application
	}
	return Open
}

// Let prints the start of a let, up to its bound term.
func (p *Printer) Let(pattern core.Pattern) {
	p.Keyword("let")
	p.pattern(pattern)
	p.Text(" = ")
}

// lambda prints λbinders. body, with the λs that start body among the binders.
func (p *Printer) lambda(binders []core.Pattern, body core.Term) {
	for {
		inner, isLambda := core.Unboxed(body).(*core.Lambda)
		s, isSugar := core.Resugar(body)
		if isSugar && s.Sugar == core.PatternLambda {
			binders, body = append(binders, s.Binders...), s.Parts[0]
		} else if isLambda && !isSugar {
			binders, body = append(binders, core.Pattern{Name: inner.X}), inner.Body
		} else {
			break
		}
	}
	p.Text("λ")
	p.each(len(binders), " ", func(i int) { p.pattern(binders[i]) })
	p.Text(". ")
	p.Term(body, Open)
}

func (p *Printer) pattern(pattern core.Pattern) {
	switch {
	case pattern.Name != nil:
		p.Name(pattern.Name, render.Variable)
	case isWitness(pattern):
		p.Text("@_")
	default:
		// (x, (y, z)) is written (x, y, z), unless y is a witness.
		parts := slices.Clone(pattern.Parts)
		for last := parts[len(parts)-1]; last.Parts != nil && !isWitness(last.Parts[0]); last = parts[len(parts)-1] {
			parts = append(parts[:len(parts)-1], last.Parts...)
		}
		p.Text("(")
		p.each(len(parts), ", ", func(i int) { p.pattern(parts[i]) })
		p.Text(")")
	}
}

func isWitness(p core.Pattern) bool { return p.Name == nil && p.Parts == nil }

func (p *Printer) items(terms []core.Term, between string, at Precedence) {
	p.each(len(terms), between, func(i int) {
		if terms[i] == nil {
			p.Text("@_")
		} else {
			p.Term(terms[i], at)
		}
	})
}

// each prints n items. Without room, one … stands for all but the first few.
func (p *Printer) each(n int, between string, item func(int)) {
	const few = 3
	for i := range n {
		if i > 0 && p.Spent() && p.tokens[len(p.tokens)-1].Text == "…" { // which stands for the rest too
			return
		}
		if i > 0 {
			p.Text(between)
		}
		if p.Spent() && i >= few {
			p.Text("…")
			return
		}
		item(i)
	}
}
