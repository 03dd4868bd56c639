package lsp

import (
	"maps"
	"strings"
	"testing"
)

// askEverything sends every request of the table, so that a new feature is
// covered too. A request may be refused, but must not fail in any other way.
func (e *editor) askEverything(u string, line, character int) {
	e.t.Helper()
	params := at(u, line, character)
	target := object{"uri": u, "position": params["position"]}
	maps.Copy(params, object{
		"range": between(0, 0, line, character), "positions": []any{params["position"]},
		"context": object{"diagnostics": []any{}, "includeDeclaration": true, "triggerKind": 1},
		"options": object{"tabSize": 2, "insertSpaces": true}, "newName": "y", "query": "",
		"command": "lvtau.run", "arguments": []any{target}, "target": target, "view": "trace", "format": "html",
	})
	for method := range requests {
		if strings.HasPrefix(method, "test/") {
			continue
		}
		if m := e.reply(e.begin(method, params)); m.Error != nil && m.Error.Code != requestFailed {
			e.t.Errorf("%s at %d:%d in %s: %+v", method, line, character, u, *m.Error)
		}
	}
	if logs := e.pending("window/logMessage"); len(logs) > 0 {
		e.t.Fatalf("logged: %s", jsonOf(logs))
	}
}

func TestEveryRequestOnOddBuffers(t *testing.T) {
	for _, capabilities := range []string{plainClient, richClient} {
		e := start(t, capabilities)
		for u, text := range map[string]string{
			"untitled:Untitled-1":          "",
			"untitled:Untitled-2":          prelude + "import \"x.lvt\"\nimport std.logic\n#run (λx. x) a ⇒ b\ndef f = λx. ⟨",
			"git:/a%20b.lvt?%7B%22ref%22}": "\r",
			e.uri("empty.lvt"):             "",
			e.uri("no/folder/bom.lvt"):     "\ufeff#check 𝕀\x00",
		} {
			e.open(u, text)
			for _, p := range [][2]int{{0, 0}, {4, 6}, {5, 99}, {99, 99}} {
				e.askEverything(u, p[0], p[1])
			}
		}
	}
}

func TestEveryRequestOnDeepNesting(t *testing.T) {
	for name, parts := range map[string][3]string{
		"applications": {"f (", "a", ")"},
		"lambdas":      {"λx. ", "x", ""},
		"lets":         {"let x = a in ", "x", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e := start(t, richClient, `{"maxSteps": 20}`)
			inward := "#run " + strings.Repeat(parts[0], 5000)
			e.open("untitled:1", prelude+"def f : X → X = λx. x\n"+inward+parts[1]+strings.Repeat(parts[2], 5000))
			e.expect("untitled:1", 1, "")
			innermost := len([]rune(inward))
			contains(t, e.hoverText("untitled:1", 3, innermost), " "+parts[1]+" : ")
			e.askEverything("untitled:1", 3, innermost)
		})
	}
}

func TestEmptyListsAreNotNull(t *testing.T) {
	e := start(t, richClient)
	e.open("untitled:1", "")
	e.diagnostics("untitled:1", 1)
	params := at("untitled:1", 0, 0)
	params["range"] = between(0, 0, 0, 0)
	for method, want := range map[string]string{
		"textDocument/codeLens":   `[]`,
		"textDocument/codeAction": `[]`,
		"textDocument/inlayHint":  `[]`,
		"textDocument/hover":      `null`,
		"lvtau/sequent":           `{"version":1,"sequent":null,"holes":[]}`,
	} {
		if got := string(e.reply(e.begin(method, params)).Result); got != want {
			t.Errorf("%s gave %s, want %s", method, got, want)
		}
	}
}
