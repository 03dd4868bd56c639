package syntax

import (
	"slices"
	"strings"
	"testing"
)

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

// A kept tree must serve whichever parser comes next from the pool.
func TestKeptTreeOutlivesItsParser(t *testing.T) {
	var kept keptTree
	for _, text := range []string{
		"def f = λx. x",
		"def f = λx. x y",
		"def f = λx. (x y",
		"def f = λx. " + strings.Repeat("x", 300) + " y",
		"def f = λx. " + strings.Repeat("(", 5000) + "x" + strings.Repeat(")", 5000),
		"def f =\n  λx. x",
	} {
		got := parsers.New().(*parser).parse(text, 0, &kept)
		if want := parsers.New().(*parser).parse(text, 0, nil); !slices.Equal(got, want) {
			t.Errorf("%.40s: an edit gave %d nodes unlike the %d of a fresh parse", text, len(got), len(want))
		}
	}
}
