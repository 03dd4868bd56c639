package lsp

import (
	"slices"
	"testing"

	"go.lsp.dev/protocol"
)

func TestCompletionKeepsTheWordAfterTheCursor(t *testing.T) {
	const text = "atom X\nconst alpha, other : X\n#check alother\n#check ?"
	plain := start(t, plainClient)
	plain.open("untitled:1", text)
	for _, want := range []protocol.Range{between(2, 7, 2, 9), between(2, 7, 2, 7)} {
		items := ask[struct{ Items []item }](plain, "textDocument/completion", at("untitled:1", 2, int(want.End.Character))).Items
		if len(items) == 0 || items[0].TextEdit.Range != want {
			t.Errorf("got %s, want the range %v", jsonOf(items), want)
		}
	}
	if items := ask[struct{ Items []item }](plain, "textDocument/completion", at("untitled:1", 3, 7)).Items; items[0].TextEdit.Range != between(3, 7, 3, 8) {
		t.Errorf("got %s, want the hole filled", jsonOf(items[0]))
	}

	both := start(t, `{"textDocument": {"completion": {"completionItem": {"insertReplaceSupport": true}}}}`)
	both.open("untitled:1", text)
	got := ask[struct{ Items []replacingItem }](both, "textDocument/completion", at("untitled:1", 2, 9)).Items[0].TextEdit
	if got.NewText != "alpha" || got.Insert != between(2, 7, 2, 9) || got.Replace != between(2, 7, 2, 14) {
		t.Errorf("got %s, want alpha in place of al or of alother", jsonOf(got))
	}
}

func TestCustomAbbreviations(t *testing.T) {
	e := start(t, plainClient, `{"customAbbreviations": {"mun": "ℕ", "\\beta": "ϐ", "mutilde": "", "two words": "x", "n": 1}}`)
	table := ask[[]abbreviation](e, "lvtau/abbreviations", nil)
	if own := table[len(table)-2:]; !slices.Equal(own, []abbreviation{{"beta", "ϐ"}, {"mun", "ℕ"}}) || slices.Contains(table, abbreviation{"beta", "β"}) {
		t.Errorf("got the table %v", table)
	}
	if table := ask[[]abbreviation](e, "lvtau/abbreviations", object{"custom": object{}}); !slices.Contains(table, abbreviation{"beta", "β"}) {
		t.Errorf("without custom names, got the table %v", table)
	}

	e.open("untitled:1", "def f = λx. x -- \\mu")
	items := ask[struct{ Items []item }](e, "textDocument/completion", at("untitled:1", 0, 20)).Items
	if got, want := lined(items, func(i item) string { return i.Label + i.TextEdit.NewText }), "\\muμ\n\\munℕ\n\\mutμ̃"; got != want {
		t.Errorf("got the completions %q, want %q", got, want)
	}
	for typed, want := range map[string]string{`\gamma`: "γ", `\beta'`: "ϐ'", `x\_1`: "x₁", `\theta\_2`: "θ₂"} {
		edit := ask[workspaceEdit](e, "textDocument/rename", with(at("untitled:1", 0, 9), object{"newName": typed}))
		if got := edit.Changes["untitled:1"][0].NewText; got != want {
			t.Errorf("renaming to %s wrote %s, want %s", typed, got, want)
		}
	}
}
