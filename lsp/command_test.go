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

func TestACancelledRequestGetsOneReply(t *testing.T) {
	e := start(t, plainClient, unbounded)
	e.open("untitled:1", endless)
	lens := e.lensesOn("untitled:1", 1)[0]
	for _, id := range []any{0, -7, 1000, "1000", "é", ""} {
		e.send(object{"id": id, "method": "workspace/executeCommand", "params": lens})
		e.notify("$/cancelRequest", object{"id": id})
		e.notify("$/cancelRequest", object{"id": id})
		e.refused(id, cancelled)
		e.notify("$/cancelRequest", object{"id": id})
	}
	for range 100 { // these race with their cancellations
		id := e.begin("textDocument/hover", at("untitled:1", 2, 4))
		e.notify("$/cancelRequest", object{"id": id})
		e.reply(id)
	}
	ask[any](e, "shutdown", nil)
	if extra := e.pending(""); len(extra) > 0 {
		t.Errorf("second replies: %s", jsonOf(extra))
	}
}

func TestAnEndlessRun(t *testing.T) {
	const u = "untitled:1"
	for name, stop := range map[string]func(*editor){
		"deleted": func(e *editor) { e.change(u, 3, replace(between(2, 0, 3, 0), "")) },
		"edited":  func(e *editor) { e.change(u, 3, replace(between(2, 5, 2, 5), "?")) },
		"closed":  func(e *editor) { e.close(u) },
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, plainClient, unbounded)
			e.open(u, endless)
			run := e.execute(e.lensesOn(u, 1)[0])
			e.change(u, 2, replace(between(1, 0, 1, 0), "\n"))
			e.expect(u, 2, "")
			contains(t, e.hoverText(u, 3, 9), "λx. x")
			if early := e.pending(""); len(early) > 0 {
				t.Fatalf("moving the directive ended its run: %s", jsonOf(early))
			}
			stop(e)
			e.refused(run, cancelled)
		})
	}
}

func TestProgress(t *testing.T) {
	for name, token := range map[string]any{"the server's token": nil, "the client's token": 7} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e := start(t, richClient, unbounded)
			e.open("untitled:1", endless)
			lens := e.lensesOn("untitled:1", 1)[0]
			params := object{"command": lens.Command, "arguments": lens.Arguments}
			if token != nil {
				params["workDoneToken"] = token
			}
			run := e.begin("workspace/executeCommand", params)
			if token == nil {
				token = fromJSON[object](t, e.next("window/workDoneProgress/create").Params)["token"]
			}
			contains(t, string(e.next("$/progress").Params), jsonOf(token), `"begin"`, `"cancellable":true`, "#run", "step")
			contains(t, string(e.next("$/progress").Params), `"report"`)
			e.notify("window/workDoneProgress/cancel", object{"token": token})
			e.refused(run, cancelled)
			contains(t, jsonOf(e.pending("$/progress")), `"end"`)
		})
	}
}

func TestSettings(t *testing.T) {
	e := start(t, plainClient, `{"maxSteps": 100, "hints": {"maxSteps": 10}}`)
	e.open("untitled:1", endless)
	lens := e.lensesOn("untitled:1", 1)[0]
	steps := func() int { return ask[struct{ Steps int }](e, "workspace/executeCommand", lens).Steps }
	contains(t, e.click(lens).Text, "lvtau.maxSteps")
	for settings, want := range map[string]int{
		`{"lvtau": {"maxSteps": 2e3}}`: 2000, `{"maxSteps": 300}`: 300, `null`: 100, `[]`: 100, `{"other": 1}`: 100,
		`{"lvtau": {"maxSteps": "many"}}`: 100, `{"lvtau": {"maxSteps": -1}}`: 100, `{"maxMemory": true, "maxSteps": 400}`: 400,
	} {
		e.notify("workspace/didChangeConfiguration", object{"settings": json.RawMessage(settings)})
		if got := steps(); got < want/2 || got > want+want/10 {
			t.Errorf("with %s a run takes %d steps, want about %d", settings, got, want)
		}
	}
	contains(t, jsonOf(e.pending("window/showMessage")), "lvtau.maxSteps was ignored: it must be a number", "must be at least 1", "lvtau.maxMemory was ignored")

	e.notify("workspace/didChangeConfiguration", object{"settings": object{"maxSteps": 1e18, "maxMemory": 1}})
	e.open("untitled:2", "#untyped\n#run (λx. x x x) (λx. x x x)")
	contains(t, e.click(e.lensesOn("untitled:2", 1)[0]).Text, "lvtau.maxMemory")
}

func TestSettingsArePulled(t *testing.T) {
	e := connect(t)
	e.answer("workspace/configuration", []object{{"hints": object{"results": false}}})
	e.initialize(object{"capabilities": object{"workspace": object{"configuration": true, "inlayHint": object{"refreshSupport": true}}}})
	e.next("workspace/inlayHint/refresh")
	e.open("untitled:1", prelude+"#run a")
	if hints := e.allHints("untitled:1"); len(hints) > 0 {
		t.Errorf("hints are off, but there are %+v", hints)
	}
	e.answer("workspace/configuration", []any{nil})
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	e.awaitHint("untitled:1", "⇒ a")
}

// awaitHint asks again on each refresh, until there is a hint with the label.
func (e *editor) awaitHint(u, label string) {
	e.t.Helper()
	for !slices.ContainsFunc(e.allHints(u), func(h hint) bool { return h.Label == label }) {
		e.next("workspace/inlayHint/refresh")
	}
}

func TestResultsFollowWhatTheyUse(t *testing.T) {
	e := start(t, `{"workspace": {"inlayHint": {"refreshSupport": true}}}`)
	lib, main := e.uri("lib.lvt"), e.uri("main.lvt")
	e.open(lib, prelude+"def x : X = a")
	e.open(main, "import \"lib.lvt\"\n#run x ⇒ b")
	e.eventually(main, 1, "expectation")
	e.awaitHint(main, "✗ a")

	e.change(main, 2, replace(between(1, 0, 1, 0), "def y : X = b\n"))
	if got := e.expect(main, 2, "expectation")[0].Range; got != between(2, 9, 2, 10) { // at once, for it is not run again
		t.Errorf("the failure is at %v", got)
	}
	e.change(lib, 2, replace(between(2, 12, 2, 13), "b"))
	e.expect(main, 2, "")
	e.awaitHint(main, "✓ b")
}

func TestALensFinishesWhatAHintCouldNot(t *testing.T) {
	e := start(t, plainClient, `{"hints": {"maxSteps": 10}}`)
	const u = "untitled:1"
	e.open(u, prelude+"#run 100 (λx. x) a ⇒ b")
	contains(t, jsonOf(e.allHints(u)), "no answer")
	e.expect(u, 1, "")
	e.click(e.lensesOn(u, 2)[0])
	e.expect(u, 1, "expectation")
	contains(t, jsonOf(e.allHints(u)), "✗ a")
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
