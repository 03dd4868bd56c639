package data

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Pattern is what follows the ⇒ of an #eval. The nil Pattern is _.
type Pattern struct {
	word     string     // how the data starts in print: its digits, a name, "inl", "inr", "(", "[" or "@_"
	constant *core.Name // if word names one
	parts    []*Pattern // a tuple has two
}

// NewPattern converts e, which may be nil, and in which info has found no error.
func NewPattern(e syntax.Expr, info *scope.Info) *Pattern {
	each := func(items []syntax.Expr) (parts []*Pattern) {
		for _, item := range items {
			parts = append(parts, NewPattern(item, info))
		}
		return parts
	}
	switch e := e.(type) {
	case nil:
		return nil
	case *syntax.Paren:
		return NewPattern(e.Inner, info)
	case *syntax.Numeral:
		return &Pattern{word: e.Digits}
	case *syntax.Instance:
		return &Pattern{word: "@_"}
	case *syntax.Apply:
		return &Pattern{word: e.Head.(*syntax.Name).Text, parts: each(e.Args)}
	case *syntax.List:
		return &Pattern{word: "[", parts: each(e.Items)}
	case *syntax.Tuple:
		parts := each(e.Items)
		p := parts[len(parts)-1]
		for i := len(parts) - 2; i >= 0; i-- {
			p = &Pattern{word: "(", parts: []*Pattern{parts[i], p}}
		}
		return p
	case *syntax.Name:
		if e.Text == "_" {
			return nil
		}
		p := &Pattern{word: e.Text}
		if entity := info.Of(e); entity != nil {
			p.constant = &entity.Name
		}
		return p
	case *syntax.Bad, *syntax.Catch, *syntax.Closure, *syntax.Command, *syntax.Hole, *syntax.Lambda, *syntax.Let,
		*syntax.Mu, *syntax.MuTilde, *syntax.Stack, *syntax.Throw, *syntax.Update:
	}
	panic("data: scope has let through what is not a pattern")
}

// Accepts reports whether p matches v, the answer that another co-constant got.
// That was not read as data, so it has no parts.
func (p *Pattern) Accepts(v core.Term) bool {
	k, ok := v.(*core.Const)
	return p == nil || ok && p.isConstant(k.K)
}

// isConstant tells apart two constants that are spelled alike.
func (p *Pattern) isConstant(k *core.Name) bool {
	return p.constant == k || p.constant == nil && p.word == k.Text && len(p.parts) == 0
}

func (p *Pattern) part(i int) *Pattern {
	if p == nil || i >= len(p.parts) {
		return nil
	}
	return p.parts[i]
}
