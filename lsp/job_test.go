package lsp

import (
	"testing"
)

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
