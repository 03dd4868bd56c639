package lsp

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func (e *editor) execute(c command) any {
	return e.begin("workspace/executeCommand", object{"command": c.Command, "arguments": c.Arguments})
}

type commandReply struct {
	Text, Status, Value, Store string
	Beta                       int
	Stepper                    int
	Target                     json.RawMessage
	Rows                       []struct{ Strategy, Value string }
}

func (e *editor) click(c command) commandReply {
	e.t.Helper()
	return ask[commandReply](e, "workspace/executeCommand", c)
}

func (e *editor) shownMessage() string {
	e.t.Helper()
	return fromJSON[struct{ Message string }](e.t, e.next("window/showMessage").Params).Message
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %q", part, text)
		}
	}
}

func TestTheFirstLensRuns(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", prelude+"#run (λx y. x) ((λz. z) a)")
	lenses := e.lensesOn("untitled:1", 2)
	advertised := fromJSON[struct{ ExecuteCommandProvider struct{ Commands []string } }](t, e.server)
	for _, lens := range lenses {
		if !slices.Contains(advertised.ExecuteCommandProvider.Commands, lens.Command) {
			t.Errorf("%s is not advertised", lens.Command)
		}
	}
	got := e.click(lenses[0])
	if got.Status != "answer" || got.Value != "λy. x" || !strings.HasPrefix(got.Store, "[x := μ") || got.Beta != 1 {
		t.Errorf("the reply is %+v", got)
	}
	contains(t, got.Text, "λy. x", got.Store, "1 Beta step")
	contains(t, e.shownMessage(), got.Text)
}

func TestAStaleLensNeverRunsAnotherDirective(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, prelude+"#run a\n")
	lens := e.lensesOn(u, 2)[0]
	e.change(u, 2, replace(between(2, 0, 2, 0), "#run b\n"))
	if got := e.click(lens).Value; got != "a" {
		t.Errorf("a lens that moved gives %s", got)
	}
	e.change(u, 3, replace(between(3, 0, 4, 0), ""))
	why := e.refused(e.execute(lens), modified)
	contains(t, jsonOf(e.pending("window/showMessage")), why)
}

func TestLongResultsAreShownInAnyClient(t *testing.T) {
	const program = prelude + "#run 3 (λx. x) a"
	read := func(u string) string {
		path, _ := pathOf(spelling(u))
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	e := start(t, richClient)
	e.open("untitled:1", program)
	for _, lens := range e.lensesOn("untitled:1", 2)[1:] {
		text := e.click(lens).Text
		if shown := read(fromJSON[location](t, e.next("window/showDocument").Params).URI); shown == "" || strings.TrimSpace(shown) != strings.TrimSpace(text) {
			t.Errorf("%s shows %q, but replies %q", lens.Command, shown, text)
		}
	}
	e.answer("window/showDocument", object{"success": false})

	helix := connect(t)
	helix.initialize(object{"clientInfo": object{"name": "helix"}})
	helix.open("untitled:1", program)
	helix.click(helix.lensesOn("untitled:1", 2)[2])
	helix.next("window/showDocument")

	plain := start(t, plainClient)
	plain.open("untitled:1", program)
	for _, e := range []*editor{e, plain} {
		e.click(e.lensesOn("untitled:1", 2)[1])
		excerpt, path, _ := strings.Cut(e.shownMessage(), "The whole of it is in ")
		contains(t, excerpt, "Catch")
		contains(t, read("file://"+path), "Restore")
	}
}

func TestAClientWithViewsIsShownNothing(t *testing.T) {
	e := start(t, richClient, `{"views": ["run", "trace", "compare", "derivation"]}`)
	e.open("untitled:1", prelude+"#run catch α. (λx. a) (throw α b)")
	lenses := e.lensesOn("untitled:1", 2)
	e.click(lenses[0])
	e.click(lenses[3])
	compared := e.click(lenses[2])
	if got := jsonOf(compared.Rows); !strings.HasPrefix(got, `[{"Strategy":"need","Value":"a"},{"Strategy":"name","Value":"a"},{"Strategy":"value","Value":"b"}`) {
		t.Errorf("the rows are %s", got)
	}
	for _, c := range [][3]string{
		{"trace", "text", "Catch"}, {"trace", "html", "</html>"}, {"trace", "latex", `\end{document}`},
		{"derivation", "text", "⊢"}, {"derivation", "html", "</html>"}, {"derivation", "latex", `\end{document}`},
		{"compare", "text", "olt"}, {"compare", "latex", `\begin{tabular}`},
	} {
		params := object{"target": compared.Target, "view": c[0], "format": c[1]}
		contains(t, ask[struct{ Content string }](e, "lvtau/render", params).Content, c[2])
	}
	e.refused(e.begin("lvtau/render", object{"target": compared.Target, "view": "trace", "format": "pdf"}), invalidParams)
	ask[any](e, "shutdown", nil)
	if shown := slices.Concat(e.pending("window/showMessage"), e.pending("window/showDocument")); len(shown) > 0 {
		t.Errorf("shown: %s", jsonOf(shown))
	}
}

func TestStepper(t *testing.T) {
	e := start(t, richClient, `{"views": ["trace"]}`)
	const u = "untitled:1"
	e.open(u, prelude+"#run ⟨λx. x ‖ a · tp⟩\n")
	lens := e.lensesOn(u, 2)[1]
	handle := e.click(lens).Stepper
	type state struct {
		Step, Beta         int
		Rule, Next, Status string
		Stale              bool
	}
	move := func(step int, seek string, want state) {
		t.Helper()
		if got := ask[state](e, "lvtau/step", object{"stepper": handle, "step": step, "seek": seek}); got != want {
			t.Errorf("%d %s gives %+v, want %+v", step, seek, got, want)
		}
	}
	move(0, "nextBeta", state{Step: 1, Beta: 1, Rule: "Beta", Next: "Let"})
	move(1, "end", state{Step: 4, Beta: 1, Rule: "Restore", Status: "answer"})
	move(0, "", state{Next: "Beta"})
	contains(t, string(ask[json.RawMessage](e, "lvtau/step", object{"stepper": handle, "step": 0})), `"redex"`, `"uri":"untitled:1"`, `"store":[]`)
	contains(t, string(ask[json.RawMessage](e, "lvtau/step", object{"stepper": handle, "step": 2})), `"name":"x"`, `"change":"added"`)
	e.change(u, 2, replace(between(0, 0, 0, 0), "\n"))
	move(0, "", state{Next: "Beta", Stale: true})

	newest := 0
	for range maxSteppers {
		newest = e.click(lens).Stepper
	}
	e.refused(e.begin("lvtau/step", object{"stepper": handle}), requestFailed)
	ask[state](e, "lvtau/step", object{"stepper": newest})
	e.close(u)
	e.refused(e.begin("lvtau/step", object{"stepper": newest}), requestFailed)
}

func TestActionsAreCommandsForAClientWithoutLiterals(t *testing.T) {
	e := start(t, `{"workspace": {"applyEdit": true}}`)
	const u = "file:///C:/a+b.lvt"
	e.open(u, prelude+"#run a ⇒ b")
	params := in(u)
	params["range"] = between(2, 9, 2, 9)
	actions := ask[[]command](e, "textDocument/codeAction", params)
	e.click(actions[0])
	edit := fromJSON[struct{ Edit workspaceEdit }](t, e.next("workspace/applyEdit").Params).Edit
	if want := []protocol.TextEdit{{Range: between(2, 9, 2, 10), NewText: "a"}}; !slices.Equal(edit.Changes[u], want) {
		t.Errorf("the edit is %+v", edit)
	}
	run := slices.IndexFunc(actions, func(c command) bool { return c.Command == "lvtau.run" })
	if got := e.click(actions[run]).Value; got != "a" {
		t.Errorf("the action gives %s", got)
	}
}

func TestEditsReachAClientThatDeclaresNothing(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, prelude+"#run a ⇒ b")
	params := in(u)
	params["range"], params["context"] = between(2, 9, 2, 9), object{"diagnostics": []any{}, "only": []string{"quickfix"}}
	actions := ask[[]struct{ Edit workspaceEdit }](e, "textDocument/codeAction", params)
	want := []protocol.TextEdit{{Range: between(2, 9, 2, 10), NewText: "a"}}
	if len(actions) != 1 || !slices.Equal(actions[0].Edit.Changes[u], want) {
		t.Errorf("the actions are %+v", actions)
	}
}

func TestAnEditThatIsNotApplied(t *testing.T) {
	e := start(t, richClient)
	apply := object{"command": commandApply, "arguments": []object{{"changes": object{}}}}
	e.answer("workspace/applyEdit", object{"applied": false})
	ask[any](e, "workspace/executeCommand", apply)
	contains(t, string(e.next("window/showMessage").Params), "did not apply")

	e.answer("workspace/applyEdit", silence{})
	ask[any](e, "workspace/executeCommand", apply) // has its reply all the same
}
