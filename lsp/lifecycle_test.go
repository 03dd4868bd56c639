package lsp

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The codes of errors.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialized = -32002
	cancelled      = -32800
	modified       = -32801
	requestFailed  = -32803
)

const (
	prelude = "atom X\nconst a, b : X\n"
	endless = "#untyped\n#run (λx. x x) (λx. x x)\ndef id = λx. x\n"
	// unbounded lets an endless run go on, and spares the background.
	unbounded = `{"maxSteps": 1e18, "hints": {"maxSteps": 10}}`
)

func init() {
	requests["test/panic"] = func(context.Context, *request, []byte) (any, error) { panic("in a request") }
	notifications["test/panic"] = func(*server, []byte) error { panic("in a notification") }
}

// spawnProcess starts a server as a process of its own.
func spawnProcess(t *testing.T) *editor {
	serverIn, in := pipe(t)
	out, serverOut := pipe(t)
	defer serverIn.Close()
	defer serverOut.Close()
	process := exec.Command(os.Args[0])
	process.Env = append(os.Environ(), asServer+"=1", "GORACE=atexit_sleep_ms=0")
	process.Stdin, process.Stdout, process.Stderr = serverIn, serverOut, os.Stderr
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	e := attach(t, in, out, func() int {
		_ = process.Wait() // the status says it all
		return process.ProcessState.ExitCode()
	})
	e.pid = process.Process.Pid
	return e
}

func TestExitStatus(t *testing.T) {
	for steps, want := range map[string]int{
		"initialize shutdown exit":     0,
		"initialize run shutdown exit": 0,
		"initialize shutdown close":    0,
		"initialize exit":              1,
		"initialize close":             1,
		"initialize run close":         1,
		"initialize truncated close":   1,
		"exit":                         1,
		"close":                        1,
	} {
		t.Run(steps, func(t *testing.T) {
			t.Parallel()
			e := spawnProcess(t)
			var run any
			for step := range strings.FieldsSeq(steps) {
				switch step {
				case "initialize":
					e.initialize(object{"capabilities": object{}, "initializationOptions": json.RawMessage(unbounded)})
				case "run":
					e.open("untitled:1", endless)
					run = e.execute(e.lensesOn("untitled:1", 1)[0])
				case "shutdown":
					if m := e.reply(e.begin("shutdown", nil)); string(m.Result) != "null" {
						t.Errorf("shutdown gave %s", jsonOf(m))
					}
				case "exit":
					e.notify("exit", nil)
				case "truncated":
					e.write("Content-Length: 100\r\n\r\n{")
				case "close":
					e.in.Close()
				}
			}
			if got := <-e.status; got != want {
				t.Errorf("the status is %d, want %d", got, want)
			}
			if run != nil {
				e.refused(run, cancelled)
			}
		})
	}
}

func TestTheServerEndsWithItsParent(t *testing.T) {
	t.Parallel()
	other := spawnProcess(t) // any process will do
	e := spawnProcess(t)
	e.initialize(object{"processId": other.pid})
	ask[any](e, "lvtau/abbreviations", nil)
	other.in.Close()
	if status := <-e.status; status != 1 {
		t.Errorf("the status is %d", status)
	}
}

func TestPhases(t *testing.T) {
	e := connect(t)
	e.refused(e.begin("textDocument/hover", at("untitled:1", 0, 0)), notInitialized)
	e.refused(e.begin("shutdown", nil), notInitialized)
	e.open("untitled:early", "def")
	e.refused(e.begin("initialize", []int{1}), invalidParams)
	e.initialize(object{"capabilities": object{"window": []any{}, "general": 3}})
	e.refused(e.begin("initialize", object{}), invalidRequest)
	e.refused(e.begin("textDocument/hover", at("untitled:early", 0, 0)), requestFailed)
	ask[any](e, "shutdown", nil)
	e.refused(e.begin("lvtau/abbreviations", nil), invalidRequest)
	if got := e.pending("textDocument/publishDiagnostics"); len(got) > 0 {
		t.Errorf("a notification before initialize was taken: %s", jsonOf(got))
	}
}

func TestABadMessageCostsOnlyItself(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, prelude+"#check a\n")
	body := func(text string, id any, code int) func() {
		return func() { e.frame(text); e.refused(id, code) }
	}
	call := func(method string, params any, code int) func() {
		return func() { e.refused(e.begin(method, params), code) }
	}
	logged := func(method string, params any) func() {
		return func() { e.notify(method, params); e.next("window/logMessage") }
	}
	badChange := func(change object) func() {
		return logged("textDocument/didChange", object{
			"textDocument": object{"uri": u, "version": 2}, "contentChanges": []object{{"text": ""}, change},
		})
	}
	for name, fault := range map[string]func(){
		"cut JSON":            body(`{"jsonrpc": "2.0", "id": 1, "meth`, nil, parseError),
		"bad JSON in params":  body(`{"jsonrpc": "2.0", "method": "x", "params": {"a": tru}}`, nil, parseError),
		"empty body":          body(``, nil, parseError),
		"deep JSON":           body(strings.Repeat("[", 100_000), nil, parseError),
		"not an object":       body(`3`, nil, invalidRequest),
		"batch":               body(`[]`, nil, invalidRequest),
		"method not a string": body(`{"jsonrpc": "2.0", "id": "q", "method": 3}`, "q", invalidRequest),
		"no params":           body(`{"jsonrpc": "2.0", "id": 0, "method": "what"}`, 0, methodNotFound),
		"stray response":      func() { e.frame(`{"jsonrpc": "2.0", "id": 999, "result": 1}`) },
		"no length":           func() { e.write("Content-Type: x\r\n\r\n{}") },
		"other charset": func() {
			e.write("Content-Length: 2\r\nContent-Type: x; charset=utf-16\r\n\r\n{}")
			e.refused(nil, parseError)
		},
		"old charset":          func() { e.write("Content-Type: x; charset=utf8\r\n"); call("what", nil, methodNotFound)() },
		"noise":                func() { e.write(strings.Repeat("noise ", 2000) + "\r\n\r\n") },
		"unknown request":      call("$/what", object{}, methodNotFound),
		"notification as call": call("textDocument/didClose", in(u), methodNotFound),
		"unknown notification": func() { e.notify("what", nil); e.notify("$/what", []int{}) },
		"call as notification": func() { e.notify("shutdown", nil); e.notify("textDocument/hover", at(u, 0, 0)) },
		"params of a bad type": call("textDocument/hover", object{"textDocument": 3}, invalidParams),
		"params missing":       call("textDocument/hover", nil, invalidParams),
		"negative position":    call("textDocument/hover", object{"textDocument": object{"uri": u}, "position": object{"line": -1}}, invalidParams),
		"unknown command":      call("workspace/executeCommand", object{"command": "what"}, invalidParams),
		"no argument":          call("workspace/executeCommand", object{"command": "lvtau.run"}, invalidParams),
		"bad argument":         call("workspace/executeCommand", object{"command": "lvtau.run", "arguments": []int{1}}, invalidParams),
		"panic in a request":   func() { call("test/panic", nil, internalError)(); e.next("window/logMessage") },
		"panic elsewhere":      func() { logged("test/panic", nil)(); e.next("window/logMessage") },
		"bad cancel":           logged("$/cancelRequest", object{"id": []int{}}),
		"open without text":    logged("textDocument/didOpen", in(u)),
		"change when closed":   logged("textDocument/didChange", in("untitled:2")),
		"range of a bad type":  badChange(object{"range": "all", "text": ""}),
		"negative range":       badChange(object{"range": object{"start": object{"line": -1}, "end": position(0, 0)}, "text": ""}),
		"half a range":         badChange(object{"range": object{"start": position(0, 0)}, "text": ""}),
		"change without text":  badChange(object{"range": between(0, 0, 9, 0)}),
	} {
		t.Log(name)
		fault()
		if got := e.hoverText(u, 2, 7); !strings.Contains(got, "a : X") {
			t.Errorf("after %s, the hover is %q", name, got)
		}
	}
	if extra := e.pending(""); len(extra) > 0 {
		t.Errorf("replies to nothing: %s", jsonOf(extra))
	}
}

func (e *editor) hoverText(u string, line, character int) string {
	e.t.Helper()
	return ask[hoverReply](e, "textDocument/hover", at(u, line, character)).Contents.Value
}

func TestRequestsSentJustBeforeTheEndAreAnswered(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", prelude)
	var ids []any
	for range 50 {
		ids = append(ids, e.begin("textDocument/codeLens", in("untitled:1")))
	}
	e.in.Close()
	for _, id := range ids {
		e.reply(id)
	}
}

func TestABrokenOutputEndsTheServer(t *testing.T) {
	serverIn, in := pipe(t)
	out, serverOut := pipe(t)
	out.Close()
	defer in.Close()
	defer serverIn.Close()
	defer serverOut.Close()
	(&editor{in: in}).begin("initialize", object{})
	if status := Serve(t.Context(), serverIn, serverOut, Options{}); status != 1 {
		t.Errorf("the status is %d", status)
	}
}
