// Package installed tries a built lvtau as a user would, on the system that it
// was built for. LVTAU_BINARY names the program; without it, one is built here.
package installed

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

var binary = os.Getenv("LVTAU_BINARY")

func TestMain(m *testing.M) {
	if binary == "" {
		dir, err := os.MkdirTemp("", "lvtau")
		if err != nil {
			log.Fatal(err)
		}
		defer os.RemoveAll(dir)
		if out, err := exec.Command("go", "build", "-o", dir, "..").CombinedOutput(); err != nil {
			log.Panicf("%v\n%s", err, out)
		}
		binary = filepath.Join(dir, "lvtau")
	}
	m.Run()
}

const (
	library = "import std.arith\r\nimport std.nat\r\nimport std.control\r\ndef six = add 1 (callcc (λk. add 10 (k 5)))\r\n"
	program = "import \"my lib/é.lvt\"\r\n#eval six ⇒ 6\r\n#normalize mul 6 7\r\n"
)

// project returns a folder with a program, its library, and a file with an error.
func project(t *testing.T) string {
	dir := t.TempDir()
	for name, text := range map[string]string{"my lib/é.lvt": library, "main.lvt": program, "Wrong.lvt": "def  f = λx. x x\n"} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func command(t *testing.T, dir string, args ...string) *exec.Cmd {
	c := exec.CommandContext(t.Context(), binary, args...)
	c.Dir = dir
	return c
}

func expect(t *testing.T, c *exec.Cmd, status int, parts ...string) {
	t.Helper()
	out, _ := c.CombinedOutput()
	for _, part := range parts {
		if !strings.Contains(string(out), part) || c.ProcessState.ExitCode() != status {
			t.Errorf("%v: want status %d and %q, got %v and\n%.2000s", c.Args[1:], status, part, c.ProcessState, out)
		}
	}
}

func TestCommands(t *testing.T) {
	dir := project(t)
	expect(t, command(t, dir, "run", "main.lvt"), 0, "main.lvt:2: 6 ✓", "main.lvt:3: 42")
	expect(t, command(t, dir, "check", "."), 1, "Wrong.lvt:1:", "[infinite-type]")
	expect(t, command(t, dir, "trace", "--view", "source", "--line", "2", "main.lvt"), 0, "callcc")
	expect(t, command(t, dir, "prove", "A ∨ ¬A"), 0, "catch")
	expect(t, command(t, dir, "fmt", "-w", "Wrong.lvt"), 0, "")
	expect(t, command(t, dir, "fmt", "--check", "Wrong.lvt"), 0, "")

	endless := command(t, dir, "run", "--max-memory", "64M", "-")
	endless.Stdin = strings.NewReader("#untyped\n#run (λx. x x x) (λx. x x x)")
	expect(t, endless, 1, "out of memory")
}

func TestWindowsPaths(t *testing.T) {
	if runtime.GOOS != "windows" {
		t.Skip("elsewhere the shell expands patterns, and case matters")
	}
	dir := project(t)
	expect(t, command(t, dir, "check", "w*.LVT", `my*\?.lvt`), 1, "Wrong.lvt:1:")
	expect(t, command(t, dir, "check", "none*.lvt"), 2, "none*.lvt")
	both := command(t, dir, "run", "-")
	both.Stdin = strings.NewReader(`import "my lib/é.lvt" import "MY LIB\É.LVT" #eval six`)
	expect(t, both, 0, ": 6")
}

func TestAClosedPipeIsNoError(t *testing.T) {
	c := command(t, t.TempDir(), "trace", "-")
	var complaints strings.Builder
	c.Stdin, c.Stderr = strings.NewReader("#untyped\n#run (λx. x x) (λx. x x)"), &complaints
	out, _ := c.StdoutPipe()
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := out.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	out.Close()
	if _ = c.Wait(); complaints.Len() > 0 { // its status is that of the signal, where there is one
		t.Error(complaints.String())
	}
}

type object = map[string]any

// A server is driven one message at a time.
type server struct {
	*exec.Cmd
	t   *testing.T
	in  io.Writer
	out *bufio.Reader
}

func serve(t *testing.T, dir string, parent int) server {
	c := command(t, dir, "lsp")
	in, _ := c.StdinPipe()
	out, _ := c.StdoutPipe()
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	s := server{c, t, in, bufio.NewReader(out)}
	s.send(object{"id": 0, "method": "initialize", "params": object{"processId": parent, "rootUri": uriOf(dir), "capabilities": object{}}})
	s.await(`"capabilities"`)
	return s
}

func (s server) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	fmt.Fprintf(s.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

// await returns the next message that holds a text.
func (s server) await(text string) string {
	for {
		header, err := textproto.NewReader(s.out).ReadMIMEHeader()
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		if _, short := io.ReadFull(s.out, body); err != nil || short != nil {
			s.t.Fatalf("waiting for %s: %v", text, errors.Join(err, short))
		}
		if strings.Contains(string(body), text) {
			return string(body)
		}
	}
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func TestServer(t *testing.T) {
	dir := project(t)
	s, main := serve(t, dir, 0), uriOf(filepath.Join(dir, "main.lvt"))
	s.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": main, "version": 1, "text": program + "#check nobody"}}})
	if got := s.await("publishDiagnostics"); strings.Count(got, `"severity"`) != 1 || !strings.Contains(got, "nobody") {
		t.Errorf("got %s", got)
	}
	for i, c := range [][2]string{
		{"hover", "proved"}, {"definition", "my%20lib/%C3%A9.lvt"}, {"rename", "my%20lib/%C3%A9.lvt"}, {"inlayHint", "42"},
	} {
		s.send(object{"id": i + 1, "method": "textDocument/" + c[0], "params": object{
			"textDocument": object{"uri": main}, "position": object{"line": 1, "character": 7}, "newName": "seven",
			"range": object{"start": object{"line": 0, "character": 0}, "end": object{"line": 3, "character": 0}},
		}})
		if got := s.await(fmt.Sprintf(`"id":%d`, i+1)); !strings.Contains(got, c[1]) {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
	s.send(object{"id": 9, "method": "shutdown"})
	s.await(`"id":9`)
	s.send(object{"method": "exit"})
	if err := s.Wait(); err != nil {
		t.Error(err)
	}
}

func TestAServerEndsWithItsParent(t *testing.T) {
	dir := t.TempDir()
	parent := serve(t, dir, 0) // any process that waits will do
	s := serve(t, dir, parent.Process.Pid)
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait() // it was killed
	if _ = s.Wait(); s.ProcessState.ExitCode() != 1 {
		t.Errorf("got %v, want the status of an end without a shutdown", s.ProcessState)
	}
}
