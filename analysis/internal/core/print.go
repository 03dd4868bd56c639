package core

import "strings"

// Print returns p as source that reads back as p. Names keep their text unless
// that would capture: see [Respell].
func Print(p Phrase) string {
	pr := printer{spelling: Respell(p)}
	pr.phrase(p)
	return pr.String()
}

// Short is Print in about limit characters, with … for the deepest parts. Its
// cost depends on limit and not on p. A limit of 0 means none.
func Short(p Phrase, limit int) string { return Print(Shorten(p, limit)) }

// A Part is the bytes [Start, End) of a printed phrase. One of its other
// fields says what stands there.
type Part struct {
	Start, End int
	Phrase     Phrase
	Binding    *Binding // with its brackets
	Binder     *Name
}

// Layout is Print, and also returns the parts of the text, in order and
// parents first.
func Layout(p Phrase) (string, []Part) {
	pr := printer{spelling: Respell(p), record: true}
	pr.phrase(p)
	return pr.String(), pr.parts
}

type printer struct {
	strings.Builder
	spelling map[*Name]*Name
	record   bool
	parts    []Part
}

func (pr *printer) phrase(p Phrase) {
	part := pr.open(Part{Phrase: p})
	switch p := p.(type) {
	case *Lambda:
		pr.binder("λ", p.X, ". ")
		pr.phrase(p.Body)
	case *Mu:
		pr.binder("μ", p.Alpha, ". ")
		pr.phrase(p.Body)
	case *MuTilde:
		pr.binder("μ̃", p.X, ". ")
		pr.phrase(p.Body)
	case *Update:
		pr.binder("μ̃[", p.X, "]. ⟨")
		pr.phrase(&Var{X: p.X})
		pr.between(" ‖ ", p.F, "⟩")
		pr.bindings(p.Store)
	case *Stack:
		// The grammar does not need these parentheses, but a reader does.
		if _, ok := p.Arg.(*Lambda); ok {
			pr.between("(", p.Arg, ")")
		} else {
			pr.phrase(p.Arg)
		}
		pr.between(" · ", p.Rest, "")
	case *Caught:
		pr.phrase(p.E)
	case *Overwrite:
		pr.between("[", &Var{X: p.X}, " := □] · ")
		pr.phrase(p.Rest)
	case *Command:
		pr.between("⟨", p.Term, " ‖ ")
		pr.between("", p.Context, "⟩")
	case *Closure:
		pr.phrase(p.Command)
		pr.bindings(p.Store)
	case Store:
		if len(p) == 0 {
			pr.WriteString("ε")
		}
		pr.bindings(p)
	case *TermHole:
		pr.WriteString("?" + p.Label)
	case *ContextHole:
		pr.WriteString("?" + p.Label)
	case Ellipsis:
		pr.WriteString("…")
	case nil, *CoConst, *CoVar, *Const, *Var:
		pr.name(NameOf(p))
	}
	pr.close(part)
}

func (pr *printer) bindings(tau Store) {
	for i := range tau {
		b := &tau[i]
		if *b == Omitted {
			pr.between("[", Ellipsis{}, "]")
			continue
		}
		part := pr.open(Part{Binding: b})
		pr.binder("[", b.Name, " := ")
		if hole, ok := b.Context.(*ContextHole); ok {
			// A bare hole would read back as a term. Its expansion cannot.
			pr.between("", &Update{X: &Name{Text: "x"}, F: hole}, "]")
		} else {
			pr.between("", b.Value(), "]")
		}
		pr.close(part)
	}
}

func (pr *printer) between(before string, p Phrase, after string) {
	pr.WriteString(before)
	pr.phrase(p)
	pr.WriteString(after)
}

func (pr *printer) binder(before string, n *Name, after string) {
	pr.WriteString(before)
	part := pr.open(Part{Binder: n})
	pr.name(n)
	pr.close(part)
	pr.WriteString(after)
}

func (pr *printer) name(n *Name) {
	if respelled, ok := pr.spelling[n]; ok {
		n = respelled
	}
	pr.WriteString(n.Text)
}

func (pr *printer) open(part Part) int {
	if pr.record {
		part.Start = pr.Len()
		pr.parts = append(pr.parts, part)
	}
	return len(pr.parts) - 1
}

func (pr *printer) close(part int) {
	if pr.record {
		pr.parts[part].End = pr.Len()
	}
}
