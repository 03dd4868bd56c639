package analysis

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestEarlyDiagnosticsAreThoseOfTheWholeFile(t *testing.T) {
	var text string
	for i := range 600 {
		text += fmt.Sprintf("def f%d : X → X =\n  λx. x {- é -}\n", i)
	}
	r, b, compared := rand.New(rand.NewPCG(5, 6)), newBuffer(t), 0
	for text = "atom X\n" + text; compared < 200; text = edit(r, strings.Replace(text, "x {-", "y {-", 1)) {
		b.SetText("a.lvt", text)
		offset := r.IntN(len(text))
		early, end, err := b.Snapshot().EarlyDiagnostics(t.Context(), "a.lvt", offset)
		whole := slices.DeleteFunc(b.holding(text).Diagnostics(), func(d Diagnostic) bool { return d.Span.Start >= end && end < len(text) })
		if err != nil || !slices.EqualFunc(early, whole, func(a, b Diagnostic) bool { return a.Span == b.Span && a.Code == b.Code }) {
			t.Fatalf("up to %d: got %v, %v\nwant %v", end, early, err, whole)
		}
		compared += len(early)
	}
}
