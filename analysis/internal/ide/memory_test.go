package ide

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func TestListsEndWhenMemoryIsShort(t *testing.T) {
	const definitions = 11_000 // a list always has room for 10,000
	var text strings.Builder
	text.WriteString("atom X const a : X\n")
	for i := range definitions {
		fmt.Fprintf(&text, "def d%d=\na\n", i)
	}
	w := workspace.NewWorkspace(workspace.Disk{})
	w.SetText("a.lvt", text.String())
	ctx, s := t.Context(), w.Snapshot()
	f, err := s.File(ctx, "a.lvt")
	if err != nil {
		t.Fatal(err)
	}
	all, a, noPaths := workspace.Span{End: text.Len()}, len("atom X const "), func() []string { return nil }
	lengths := func() map[string]int {
		return map[string]int{
			"words": len(Words(ctx, f, all)), "types": len(InferredTypes(ctx, f, all)), "symbols": len(Outline(f)),
			"folds": len(Folds(f)), "occurrences": len(Occurrences(f, a)), "edits": len(FormatEdits(f, all)),
		}
	}
	for list, n := range lengths() {
		if n < definitions {
			t.Errorf("with memory to spare, there are only %d %s", n, list)
		}
	}

	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1))
	for list, n := range lengths() {
		if n < 10_000 || n > 10_010 {
			t.Errorf("there are %d %s", n, list)
		}
	}
	if workspace.Edited(f.Text(), 0, FormatEdits(f, all)) != Formatted(f, FormatOptions{}) {
		t.Error("the edits do not format the file")
	}
	if found, err := References(ctx, s, f, a, noPaths); found != nil || !errors.Is(err, errTooManyOccurrences) {
		t.Errorf("references: got %d, %v", len(found), err)
	}
	if changes, err := Rename(ctx, s, f, a, "b", noPaths); changes != nil || !errors.Is(err, errTooManyOccurrences) {
		t.Errorf("rename: got %d changes, %v", len(changes), err)
	}
}
