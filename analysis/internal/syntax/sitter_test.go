package syntax

import (
	"reflect"
	"strings"
	"testing"
)

func TestHiddenPointers(t *testing.T) {
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	var kept keptTree
	p.parse("atom X", 0, &kept)
	hidden := func(binding any) any { return reflect.ValueOf(binding).Elem().FieldByName("c").UnsafePointer() }
	if p.pointer() != hidden(p.sitter) || treePointer(kept.tree) != hidden(kept.tree.BaseTree) {
		t.Error("the binding has moved its C pointers")
	}
}

func TestEditsPassOnOneTree(t *testing.T) {
	first := Parse("atom X\n").Reparse("atom X\ndef f = g")
	broken := first.Reparse(first.Text + " (")
	if first.edited.Load() != nil || broken.edited.Load().text != "def f = g" {
		t.Fatal("a broken edit should take over the last good tree")
	}
	if kept := broken.Reparse(broken.Text + "x)").edited.Load(); kept.text != "def f = g (x)" {
		t.Errorf("kept the tree of %q", kept.text)
	}
}

func TestParserRecoversFromTimeout(t *testing.T) {
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	for _, kept := range []*keptTree{nil, {}} {
		if p.parse("#run f"+strings.Repeat(" a", 100_000), 1, kept) != nil {
			t.Fatal("the parse did not time out")
		}
		if nodes := p.parse("atom X", 0, kept); len(nodes) != 4 {
			t.Errorf("the next parse gave %v", nodes)
		}
	}
}

func TestEditInsideACharacter(t *testing.T) {
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	const before, after = "#run f\u200By", "#run fℕy" // they differ from the second byte of ℕ
	var kept keptTree
	p.parse(before, 0, &kept)
	if got := countTokens(p.parse(after, 0, &kept)); got != 2 {
		t.Errorf("%s has %d tokens", after, got)
	}
}
