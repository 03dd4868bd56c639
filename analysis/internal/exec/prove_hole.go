package exec

import (
	"context"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/prove"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// maxLemmas is how many of the nearest globals a proof may draw on.
const maxLemmas = 200

// HoleAt returns the first hole with a type that the selection touches.
func HoleAt(f *workspace.File, selection workspace.Span) (workspace.Span, bool) {
	a, hole := holeAt(f, selection)
	if hole == nil {
		return workspace.Span{}, false
	}
	return f.Span(a.Index, hole.Span()), true
}

func holeAt(f *workspace.File, selection workspace.Span) (*workspace.Analysis, *syntax.Hole) {
	a := f.AnalysisAt(selection.Start)
	for _, hole := range a.Info.Holes {
		at, t := f.Span(a.Index, hole.Span()), a.Types.Typings[hole].Type
		if workspace.Touch(at, selection) && t != nil && !t.HasInvalid() {
			return a, hole
		}
	}
	return a, nil
}

// ProveHole searches for a phrase to stand for the hole at offset, in at most
// maxSteps steps. It uses the hole's context and, only if that is not enough,
// the constants and definitions above.
func ProveHole(ctx context.Context, f *workspace.File, offset int, maxSteps int64) Proof {
	a, hole := holeAt(f, workspace.Span{Start: offset, End: offset})
	if hole == nil {
		return Proof{Status: StatusRefused, Message: "there is no hole with a type here"}
	}
	typing := a.Types.Typings[hole]
	env := f.Environment(a.Index)
	locals := a.Info.Visible(hole.Span())
	slices.Reverse(locals)
	sequents := slices.Repeat([]prove.Sequent{{Goal: typing.Type, ASCII: f.IsASCII(a.Index)}}, 2)
	for i, entities := range [][]*scope.Entity{locals, slices.Concat(lemmas(env, locals), locals)} {
		assume(a, &sequents[i], entities, typing.IsContext)
	}
	if typing.IsContext {
		sequents = slices.DeleteFunc(sequents, func(q prove.Sequent) bool { return q.Targets == nil })
	}
	if len(sequents) == 0 {
		return Proof{Status: StatusRefused, Message: "no co-variable or co-constant is in scope"}
	}

	before, after := a.Decl.Text[:hole.Start], a.Decl.Text[hole.End:]
	p := decide(ctx, maxSteps, func(term string) error {
		return verify(before+inPlace(a, hole, term)+after, env.Lookup)
	}, sequents...)
	if p.Status == StatusProved {
		p.Term, p.Edit = f.Spelled(a.Index, p.Term), workspace.Edit{Span: f.Span(a.Index, hole.Span()), Text: inPlace(a, hole, p.Term)}
	}
	return p
}

// assume adds the entities to q. A co-constant serves only as the end of a
// context: to throw to one proves nothing.
func assume(a *workspace.Analysis, q *prove.Sequent, entities []*scope.Entity, isContext bool) {
	for _, e := range entities {
		h := prove.Hypothesis{Name: e.Text, Type: a.TypeOf(e), Co: e.Kind.IsDual()}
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
func lemmas(env *workspace.Environment, locals []*scope.Entity) (found []*scope.Entity) {
	hidden := map[scope.Key]bool{}
	for _, e := range locals {
		hidden[e.Key()] = true
	}
	env.Visible(func(e *scope.Entity) bool {
		if e.Type != nil && !hidden[e.Key()] && env.Lookup(e.Key()) == e {
			if home, _ := env.File.Find(e); len(home.File.Entries()[home.Decl].Problems) == 0 {
				found = append(found, e)
			}
		}
		return len(found) < maxLemmas
	})
	return found
}

// inPlace spells a phrase as its declaration is spelled, with the parentheses or
// the space that it needs where the hole stands.
func inPlace(a *workspace.Analysis, hole *syntax.Hole, phrase string) string {
	path := syntax.PathTo(a.Decl.Form(), hole.Start)
	_, applied := path[len(path)-2].(*syntax.Apply)
	if stack, ok := path[len(path)-2].(*syntax.Stack); ok {
		applied = stack.Arg == hole
	}
	if phrase = a.File.Spelled(a.Index, phrase); applied && !syntax.IsOperand(phrase) {
		return "(" + phrase + ")"
	}
	if last, _ := utf8.DecodeLastRuneInString(a.Decl.Text[:hole.Start]); unicode.In(last, unicode.L, unicode.N, unicode.M, unicode.Pc) || last == '\'' {
		phrase = " " + phrase
	}
	return phrase
}
