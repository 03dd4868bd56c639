package lsp

import (
	"encoding/json"
	"testing"
)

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
