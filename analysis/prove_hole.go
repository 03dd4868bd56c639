package analysis

import (
	"context"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/prove"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// maxLemmas is how many of the nearest globals a proof may draw on.
const maxLemmas = 200

// HoleAt returns the first hole with a type that the selection touches.
func (f *File) HoleAt(selection Span) (Span, bool) {
	a, hole := f.holeAt(selection)
	if hole == nil {
		return Span{}, false
	}
	return f.span(a.index, hole.Span()), true
}

func (f *File) holeAt(selection Span) (*analysed, *syntax.Hole) {
	a := f.analysedAt(selection.Start)
	for _, hole := range a.info.Holes {
		at, t := f.span(a.index, hole.Span()), a.types.Typings[hole].Type
		if touch(at, selection) && t != nil && !t.HasInvalid() {
			return a, hole
		}
	}
	return a, nil
}

// ProveHole searches for a phrase to stand for the hole at offset, in at most
// maxSteps steps. It uses the hole's context and, only if that is not enough,
// the constants and definitions above.
func (f *File) ProveHole(ctx context.Context, offset int, maxSteps int64) Proof {
	a, hole := f.holeAt(Span{offset, offset})
	if hole == nil {
		return Proof{Status: StatusRefused, Message: "there is no hole with a type here"}
	}
	typing := a.types.Typings[hole]
	env := f.environment(a.index)
	locals := a.info.Visible(hole.Span())
	slices.Reverse(locals)
	sequents := slices.Repeat([]prove.Sequent{{Goal: typing.Type, ASCII: f.isASCII(a.index)}}, 2)
	for i, entities := range [][]*scope.Entity{locals, slices.Concat(lemmas(env, locals), locals)} {
		a.assume(&sequents[i], entities, typing.IsContext)
	}
	if typing.IsContext {
		sequents = slices.DeleteFunc(sequents, func(q prove.Sequent) bool { return q.Targets == nil })
	}
	if len(sequents) == 0 {
		return Proof{Status: StatusRefused, Message: "no co-variable or co-constant is in scope"}
	}

	before, after := a.decl.Text[:hole.Start], a.decl.Text[hole.End:]
	p := decide(ctx, maxSteps, func(term string) error {
		return verify(before+a.inPlace(hole, term)+after, env.lookup)
	}, sequents...)
	if p.Status == StatusProved {
		p.Term, p.Edit = f.spelled(a.index, p.Term), Edit{f.span(a.index, hole.Span()), a.inPlace(hole, p.Term)}
	}
	return p
}

// assume adds the entities to q. A co-constant serves only as the end of a
// context: to throw to one proves nothing.
func (a *analysed) assume(q *prove.Sequent, entities []*scope.Entity, isContext bool) {
	for _, e := range entities {
		h := prove.Hypothesis{Name: e.Text, Type: a.typeOf(e), Co: e.Kind.IsDual()}
		if h.Type == nil || h.Type.HasInvalid() {
			continue
		}
		if e.Kind != scope.CoConstant {
			q.Context = append(q.Context, h)
		}
		if h.Co && isContext {
			q.Targets = append(q.Targets, h)
		}
	}
}

// lemmas returns the nearest globals that no local hides, but for those that
// have a hole or an error themselves.
func lemmas(env *environment, locals []*scope.Entity) (found []*scope.Entity) {
	hidden := map[scope.Key]bool{}
	for _, e := range locals {
		hidden[e.Key()] = true
	}
	env.visible(func(e *scope.Entity) bool {
		if e.Type != nil && !hidden[e.Key()] && env.lookup(e.Key()) == e {
			if home, _ := env.file.find(e); len(home.file.entries[home.decl].problems) == 0 {
				found = append(found, e)
			}
		}
		return len(found) < maxLemmas
	})
	return found
}

// inPlace spells a phrase as its declaration is spelled, with the parentheses or
// the space that it needs where the hole stands.
func (a *analysed) inPlace(hole *syntax.Hole, phrase string) string {
	path := syntax.PathTo(a.decl.Form, hole.Start)
	_, applied := path[len(path)-2].(*syntax.Apply)
	if stack, ok := path[len(path)-2].(*syntax.Stack); ok {
		applied = stack.Arg == hole
	}
	if phrase = a.file.spelled(a.index, phrase); applied && slices.ContainsFunc([]rune(phrase), unicode.IsSpace) {
		return "(" + phrase + ")"
	}
	if last, _ := utf8.DecodeLastRuneInString(a.decl.Text[:hole.Start]); unicode.In(last, unicode.L, unicode.N, unicode.M, unicode.Pc) || last == '\'' {
		phrase = " " + phrase
	}
	return phrase
}
