package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func with(params, more object) object {
	maps.Copy(params, more)
	return params
}

func TestEditingInEachEncoding(t *testing.T) {
	for encoding, column := range map[string]int{"utf-8": 11, "utf-16": 9, "utf-32": 8} {
		e := start(t, fmt.Sprintf(`{"general": {"positionEncodings": [%q]}}`, encoding))
		e.open("untitled:1", "atom X\r\ndef 𝕀 = \\mut")
		items := ask[struct{ Items []item }](e, "textDocument/completion", at("untitled:1", 1, column+4)).Items
		if want := (protocol.TextEdit{Range: between(1, column, 1, column+4), NewText: "μ̃"}); len(items) == 0 || items[0].TextEdit != want {
			t.Errorf("%s: got the completions %s, want first %s", encoding, jsonOf(items), jsonOf(want))
		}
		data := ask[struct{ Data []int }](e, "textDocument/semanticTokens/full", in("untitled:1")).Data
		if want := []int{1, 4, column - len("def  = ")}; !slices.Equal(data[5:8], want) {
			t.Errorf("%s: got the token %v for 𝕀, want %v", encoding, data[5:8], want)
		}
	}
}

func TestEditingAnEmptyBuffer(t *testing.T) {
	for _, capabilities := range []string{plainClient, richClient} {
		e := start(t, capabilities)
		e.open("untitled:1", "")
		params := with(at("untitled:1", 0, 0), object{"range": between(0, 0, 0, 0), "positions": []any{}, "query": ""})
		for method := range strings.FieldsSeq(`workspace/symbol textDocument/definition textDocument/references
			textDocument/documentHighlight textDocument/documentLink textDocument/documentSymbol textDocument/foldingRange
			textDocument/selectionRange textDocument/formatting textDocument/rangeFormatting`) {
			if got := string(ask[json.RawMessage](e, method, params)); got != "[]" {
				t.Errorf("%s: got %s, want []", method, got)
			}
		}
		if got := string(ask[json.RawMessage](e, "textDocument/semanticTokens/full", params)); got != `{"data":[]}` {
			t.Errorf("got the tokens %s", got)
		}
	}
}

func TestCopyOfAStandardModuleIsTheModule(t *testing.T) {
	e := start(t, richClient)
	s := &scene{editor: e, texts: map[string]*mapper{}}
	user := e.save("a.lvt", "import std.logic\n#check dni")
	home := ask[[]location](e, "textDocument/definition", at(user, 1, 7))[0]
	e.open(home.URI, s.text(home.URI).text)
	params := with(in(home.URI), object{"position": home.Range.Start, "newName": "other", "context": object{"includeDeclaration": true}})
	if got, want := ask[[]location](e, "textDocument/references", params), []location{{user, between(1, 7, 1, 10)}, home}; !slices.Equal(got, want) {
		t.Errorf("got the references %v, want %v", got, want)
	}
	if got := e.refused(e.begin("textDocument/rename", params), requestFailed); !strings.Contains(got, "std.logic") {
		t.Errorf("the refusal is %q", got)
	}
}

func TestRenameSeesTheDiskAndTheBuffersAsTheyAre(t *testing.T) {
	e := start(t, plainClient)
	lib, unsaved := e.save("lib.lvt", "atom X"), e.save("unsaved.lvt", "")
	e.open(lib, "atom X")
	e.open(unsaved, `import "lib.lvt" const a : X`)
	for line := range 2 {
		closed := e.save("closed.lvt", strings.Repeat("\n", line)+`import "lib.lvt" const b : X`)
		got := ask[workspaceEdit](e, "textDocument/rename", with(at(lib, 0, 5), object{"newName": "Y"})).Changes
		want := map[string][]protocol.TextEdit{
			lib:     {{Range: between(0, 5, 0, 6), NewText: "Y"}},
			unsaved: {{Range: between(0, 27, 0, 28), NewText: "Y"}},
			closed:  {{Range: between(line, 27, line, 28), NewText: "Y"}},
		}
		if jsonOf(got) != jsonOf(want) {
			t.Errorf("got %s, want %s", jsonOf(got), jsonOf(want))
		}
	}
}

func TestFormattingKeepsCRLF(t *testing.T) {
	e := start(t, plainClient)
	text := "atom  X \r\n\r\n\r\n\r\nconst a:X\r\n  const b : X"
	e.open("untitled:1", text)
	edits := ask[[]protocol.TextEdit](e, "textDocument/formatting", in("untitled:1"))
	got := edited(newMapper(text, protocol.PositionEncodingKindUTF16), edits)
	if want := "atom X\r\n\r\nconst a : X\r\nconst b : X\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHoverOnAMissingPhrase(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, prelude+"def f = λx. x (")
	contains(t, jsonOf(ask[any](e, "textDocument/hover", at(u, 2, 14))), "⊢t … : A")
}
