package analysis

import (
	"strings"
	"testing"
)

const holePrelude = `atom W, X, Y, Z, P(x)
type Nat = ∀A. (A → A) → A → A
type Pair(A, B) = A ∧ B
const a : X
const w : W
coconst out : X
def unproved : Y = ?
`

func TestProveHole(t *testing.T) {
	checkAnswers(t, "testdata/logic/holes.txt", func(declaration string) string {
		text := holePrelude + declaration
		p := fileOf(t, text).ProveHole(t.Context(), strings.LastIndex(text, "?"), DefaultProofSteps)
		if p.Status != StatusProved {
			return summary(p)
		}
		text = text[:p.Edit.Span.Start] + p.Edit.Text + text[p.Edit.Span.End:]
		if found := fileOf(t, text).Diagnostics(); len(found) != 1 { // that of the prelude's hole
			t.Errorf("%s: %s", declaration, found[1].Message)
		}
		return strings.TrimPrefix(text, holePrelude)
	})
}

func TestHoleAt(t *testing.T) {
	const text = "def t : ∀A. A → A = λx. ?goal "
	start := strings.Index(text, "?")
	for selection, want := range map[Span]bool{
		{Start: start, End: start}: true, {Start: start + 5, End: start + 5}: true, {Start: 0, End: len(text)}: true, {Start: 0, End: 0}: false, {Start: len(text), End: len(text)}: false,
	} {
		if at, ok := fileOf(t, text).HoleAt(selection); ok != want || ok && at != (Span{Start: start, End: start + 5}) {
			t.Errorf("HoleAt(%v) = %v, %t", selection, at, ok)
		}
	}
	if _, ok := fileOf(t, "#untyped def t = ?").HoleAt(Span{Start: 17, End: 17}); ok {
		t.Error("an untyped hole has nothing to prove")
	}
}
