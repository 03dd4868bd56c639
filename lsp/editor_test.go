package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// An editor is a client that talks to a server over the system's pipes. It
// shares no transport with the server, so that it can send anything.
type editor struct {
	t      testing.TB
	dir    string          // the workspace's folder
	server json.RawMessage // its capabilities
	pid    int             // its process, if it has its own
	status chan int        // its exit status

	in      io.WriteCloser
	writing sync.Mutex
	ids     int

	mu      sync.Mutex
	arrived *sync.Cond
	unread  []message
	ended   bool
	answers map[string]any // to the server's requests, by method; null otherwise
}

type object = map[string]any

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// The capabilities of two clients: one that has none, and one that has most.
// Neither refreshes hints, so both get every result in the first reply.
const (
	plainClient = `{}`
	richClient  = `{
		"window": {"workDoneProgress": true, "showDocument": {"support": true}},
		"workspace": {
			"applyEdit": true, "workspaceEdit": {"documentChanges": true},
			"didChangeWatchedFiles": {"dynamicRegistration": true}, "semanticTokens": {"refreshSupport": true}
		},
		"textDocument": {
			"hover": {"contentFormat": ["markdown", "plaintext"]},
			"publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
			"codeAction": {"isPreferredSupport": true, "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
		}
	}`
)

// giveUp only turns a hang into a failure; no test waits for it.
const giveUp = 2 * time.Minute

// connect starts a server that has not been initialized.
func connect(t testing.TB) *editor {
	serverIn, in := pipe(t)
	out, serverOut := pipe(t)
	return attach(t, in, out, func() int {
		defer serverOut.Close()
		defer serverIn.Close()
		return Serve(context.Background(), serverIn, serverOut, Options{Version: "test"})
	})
}

func pipe(t testing.TB) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	return r, w
}

func attach(t testing.TB, in io.WriteCloser, out io.ReadCloser, serve func() int) *editor {
	e := &editor{t: t, dir: t.TempDir(), status: make(chan int, 1), in: in}
	e.arrived = sync.NewCond(&e.mu)
	e.answers = map[string]any{"window/showDocument": object{"success": true}}
	var running sync.WaitGroup
	running.Go(func() { e.status <- serve() })
	running.Go(func() { e.listen(out) })
	t.Cleanup(func() {
		in.Close()
		running.Wait()
	})
	return e
}

// start starts and initializes a server. options, if any, are JSON.
func start(t testing.TB, capabilities string, options ...string) *editor {
	e := connect(t)
	params := object{"processId": nil, "rootUri": e.uri(""), "capabilities": json.RawMessage(capabilities)}
	for _, o := range options {
		params["initializationOptions"] = json.RawMessage(o)
	}
	e.initialize(params)
	return e
}

func (e *editor) initialize(params object) {
	e.server = ask[struct{ Capabilities json.RawMessage }](e, "initialize", params).Capabilities
	e.notify("initialized", object{})
}

func (e *editor) listen(out io.ReadCloser) {
	defer out.Close()
	var replies sync.WaitGroup
	defer replies.Wait()
	for r := bufio.NewReader(out); ; {
		var m message
		header, err := textproto.NewReader(r).ReadMIMEHeader()
		if err == nil {
			length, _ := strconv.Atoi(header.Get("Content-Length"))
			body := make([]byte, length)
			if _, err = io.ReadFull(r, body); err == nil && json.Unmarshal(body, &m) != nil {
				e.t.Errorf("the server sent %q", body)
			}
		}
		e.mu.Lock()
		if e.ended = err != nil; !e.ended {
			e.unread = append(e.unread, m)
		}
		answer := e.answers[m.Method]
		e.arrived.Broadcast()
		e.mu.Unlock()
		if err != nil {
			return
		}
		if m.Method != "" && m.ID != nil && answer != (silence{}) {
			replies.Go(func() { e.send(object{"id": m.ID, "result": answer}) })
		}
	}
}

// silence is the answer of a client that never gives one.
type silence struct{}

func (e *editor) answer(method string, result any) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.answers[method] = result
}

func (e *editor) write(text string) {
	e.writing.Lock()
	defer e.writing.Unlock()
	_, _ = io.WriteString(e.in, text) // a server that has gone shows as a missing reply
}

func (e *editor) frame(body string) {
	e.write(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	e.frame(jsonOf(m))
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

// begin sends a request and returns its id.
func (e *editor) begin(method string, params any) any {
	e.ids++
	e.send(object{"id": e.ids, "method": method, "params": params})
	return e.ids
}

// await takes the first message that matches, waiting for one if need be.
func (e *editor) await(what string, match func(message) bool) message {
	e.t.Helper()
	e.mu.Lock()
	defer e.mu.Unlock()
	defer time.AfterFunc(giveUp, func() {
		e.mu.Lock()
		defer e.mu.Unlock()
		e.ended = true
		e.arrived.Broadcast()
	}).Stop()
	for {
		if i := slices.IndexFunc(e.unread, match); i >= 0 {
			m := e.unread[i]
			e.unread = slices.Delete(e.unread, i, i+1)
			return m
		}
		if e.ended {
			e.t.Fatalf("%s never came; unread: %s", what, jsonOf(e.unread))
		}
		e.arrived.Wait()
	}
}

func (e *editor) reply(id any) message {
	e.t.Helper()
	want := jsonOf(id)
	return e.await("the reply to "+want, func(m message) bool { return m.Method == "" && string(m.ID) == want })
}

func (e *editor) next(method string) message {
	e.t.Helper()
	return e.await(method, func(m message) bool { return m.Method == method })
}

// pending lists the unread messages of a method; replies have the method "".
func (e *editor) pending(method string) []message {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(e.unread), func(m message) bool { return m.Method != method })
}

// ask sends a request that must succeed, and decodes its result.
func ask[R any](e *editor, method string, params any) R {
	e.t.Helper()
	m := e.reply(e.begin(method, params))
	if m.Error != nil {
		e.t.Fatalf("%s failed: %+v", method, *m.Error)
	}
	return fromJSON[R](e.t, m.Result)
}

// refused checks that a reply is an error of the given code, and returns its text.
func (e *editor) refused(id any, code int) string {
	e.t.Helper()
	m := e.reply(id)
	if m.Error == nil || m.Error.Code != code {
		e.t.Fatalf("got %s, want error %d", jsonOf(m), code)
	}
	return m.Error.Message
}

func (e *editor) uri(name string) string { return string(uri.File(filepath.Join(e.dir, name))) }

// save writes a file of the workspace and returns its URI.
func (e *editor) save(name, text string) string {
	path := filepath.Join(e.dir, name)
	_ = os.MkdirAll(filepath.Dir(path), 0o755) // WriteFile reports the failure
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		e.t.Fatal(err)
	}
	return e.uri(name)
}

func (e *editor) open(u, text string) {
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": u, "languageId": "lvtau", "version": 1, "text": text}})
}

func (e *editor) change(u string, version int, changes ...object) {
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": u, "version": version}, "contentChanges": changes})
}

func (e *editor) close(u string) { e.notify("textDocument/didClose", in(u)) }

type diagnostic struct {
	Range              protocol.Range
	Severity           int
	Code, Message      string
	RelatedInformation []struct {
		Location location
		Message  string
	}
}

type location struct {
	URI   string
	Range protocol.Range
}

// diagnostics takes the next list for a version of a document. Version 0 is none.
func (e *editor) diagnostics(u string, version int) []diagnostic {
	e.t.Helper()
	var params struct {
		URI         string
		Version     int
		Diagnostics []diagnostic
	}
	e.await(fmt.Sprintf("diagnostics for %s, version %d,", u, version), func(m message) bool {
		params.Version, params.Diagnostics = 0, nil
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &params) == nil &&
			params.URI == u && params.Version == version
	})
	if params.Diagnostics == nil {
		e.t.Error("the diagnostics are null, not []")
	}
	return params.Diagnostics
}

// in and at are the parameters that name a document, and a position in one.
func in(u string) object { return object{"textDocument": object{"uri": u}} }

func at(u string, line, character int) object {
	return object{"textDocument": object{"uri": u}, "position": position(line, character)}
}

func position(line, character int) protocol.Position {
	return protocol.Position{Line: uint32(line), Character: uint32(character)}
}

func between(line, character, endLine, endCharacter int) protocol.Range {
	return protocol.Range{Start: position(line, character), End: position(endLine, endCharacter)}
}

func replace(r protocol.Range, text string) object { return object{"range": r, "text": text} }

func jsonOf(v any) string {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func fromJSON[R any](t testing.TB, data []byte) (r R) {
	t.Helper()
	if err := json.Unmarshal(data, &r); err != nil {
		t.Fatalf("%s: %v", data, err)
	}
	return r
}
