package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// pigeonhole is a declaration whose hole takes a search that grows fast with n.
func pigeonhole(n int) string {
	var atoms, placed, shared []string
	for p := range n + 1 {
		for h := range n {
			atoms = append(atoms, fmt.Sprintf("o%d_%d", p, h))
			for q := range p {
				shared = append(shared, fmt.Sprintf("o%d_%d ∧ o%d_%[2]d", p, h, q))
			}
		}
		placed = append(placed, strings.Join(atoms[p*n:], " ∨ "))
	}
	return fmt.Sprintf("atom %s\ndef t : %s → %s =\n?", strings.Join(atoms, ", "), strings.Join(placed, " → "), strings.Join(shared, " ∨ "))
}

// beginProof opens text, and starts the command that the hole on its third line offers.
func beginProof(t *testing.T, capabilities, text string) (e *editor, u string, id any) {
	e = start(t, capabilities)
	u = e.uri("a.lvt")
	e.open(u, text)
	params := in(u)
	params["range"], params["context"] = between(2, 0, 2, 0), object{"diagnostics": []any{}, "only": []string{"quickfix"}}
	actions := ask[[]codeAction](e, "textDocument/codeAction", params)
	actions = slices.DeleteFunc(actions, func(a codeAction) bool { return a.Command == nil })
	if len(actions) != 1 {
		t.Fatalf("want one command, got %.300s", jsonOf(actions))
	}
	return e, u, e.begin("workspace/executeCommand", actions[0].Command)
}

func TestLongProofIsACommand(t *testing.T) {
	text := pigeonhole(4)
	e, u, id := beginProof(t, richClient, text)
	edit := fromJSON[struct{ Edit workspaceEdit }](t, e.next("workspace/applyEdit").Params).Edit
	if reply := e.reply(id); reply.Error != nil {
		t.Fatal(reply.Error.Message)
	}
	change := edit.DocumentChanges[0].Edits[0]
	e.change(u, 2, replace(change.Range, change.NewText))
	if found := e.diagnostics(u, 2); len(found) > 0 {
		t.Errorf("after the edit: %s", jsonOf(found))
	}
}

func TestAProofIsShownToAClientThatTakesNoEdits(t *testing.T) {
	e, _, id := beginProof(t, `{"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}`, pigeonhole(4))
	m := e.await("the proof", func(m message) bool { return m.Method == "workspace/applyEdit" || m.Method == "window/showMessage" })
	if m.Method != "window/showMessage" {
		t.Fatalf("the server sent %s", m.Method)
	}
	contains(t, string(m.Params), "in place of the hole", "λ")
	if reply := e.reply(id); reply.Error != nil {
		t.Error(reply.Error.Message)
	}
}

func TestProofSearchCanBeCancelled(t *testing.T) {
	e, _, id := beginProof(t, richClient, pigeonhole(11))
	e.notify("$/cancelRequest", object{"id": id})
	e.refused(id, -32800)
}

func TestUnprovableHoleIsExplained(t *testing.T) {
	e, _, _ := beginProof(t, richClient, "atom X, Y\ndef t : X → Y = λx.\n?")
	const want = "No proof: the sequent is false when `X` is true, `Y` is false."
	if got := fromJSON[struct{ Message string }](t, e.next("window/showMessage").Params).Message; got != want {
		t.Errorf("got %q", got)
	}
}
