//go:build !cgo

package syntax

import (
	"fmt"
	"strings"
	"testing"
)

func TestEditsLeakNoMemory(t *testing.T) {
	var p parser
	var kept keptTree
	edit := func(times int) int {
		for i := range times {
			text := fmt.Sprintf("def f = g%d%s%s", i, strings.Repeat(" (a b)", 50), []string{"", " ("}[i%2])
			p.parse(text, 0, &kept)
			p.parse(text, 0, nil)
			p.viableTokens("def f = ) ", make([]bool, 5))
		}
		return len(kept.home.memory()) + len(p.own.memory())
	}
	if early, late := edit(100), edit(1000); late > early+1<<17 {
		t.Errorf("memory grew from %d to %d bytes", early, late)
	}
}

func TestMemoryOfAHugeDeclarationIsGivenBack(t *testing.T) {
	var p parser
	var kept keptTree
	huge := "const a" + strings.Repeat(", a", 300_000) + " : X"
	for _, text := range []string{huge, "atom X"} {
		if p.parse(text, 0, nil) == nil || p.parse(text, 0, &kept) == nil {
			t.Fatalf("%.20s does not parse", text)
		}
		if size := min(len(p.own.memory()), len(kept.home.memory())); text == huge && size < 17<<20 {
			t.Fatalf("the huge declaration took only %d bytes", size)
		}
	}
	if size := max(len(p.own.memory()), len(kept.home.memory())); size > 4<<20 {
		t.Errorf("%d bytes are still held", size)
	}
}
