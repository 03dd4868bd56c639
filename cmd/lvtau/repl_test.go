//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A terminal is a pseudo-terminal in which a REPL runs.
type terminal struct {
	t      *testing.T
	repl   *exec.Cmd
	tty    *os.File
	output chan string
	unseen string
}

const (
	ctrlC   = "\x03"
	ctrlD   = "\x04"
	upArrow = "\x1b[A"
)

// openTerminal starts a REPL with dir as its folder and its home for state.
func openTerminal(t *testing.T, dir string) *terminal {
	term := &terminal{t: t, repl: exec.CommandContext(t.Context(), "lvtau", "repl", "--max-steps", "1000000000000"), output: make(chan string, 1000)}
	term.repl.Dir, term.repl.Env = dir, append(os.Environ(), "TERM=xterm", "NO_COLOR=1", "XDG_STATE_HOME="+dir)
	var err error
	if term.tty, err = pty.StartWithSize(term.repl, &pty.Winsize{Rows: 40, Cols: 100}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { term.tty.Close() })
	go func() {
		defer close(term.output)
		for buffer := make([]byte, 4096); ; {
			n, err := term.tty.Read(buffer)
			if err != nil {
				return
			}
			term.output <- string(buffer[:n])
		}
	}()
	term.send("", prompt)
	return term
}

// send types keys, and waits for each text to be shown in turn.
func (term *terminal) send(keys string, texts ...string) {
	term.t.Helper()
	if _, err := term.tty.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	giveUp := time.After(2 * time.Minute)
	for _, text := range texts {
		for !strings.Contains(term.unseen, text) {
			select {
			case more, open := <-term.output:
				if term.unseen += more; open {
					continue
				}
			case <-giveUp:
			}
			term.t.Fatalf("after %q, %q was never shown, only %q", keys, text, term.unseen)
		}
		_, term.unseen, _ = strings.Cut(term.unseen, text)
	}
}

// enter types a line, and waits for its result and the next prompt.
func (term *terminal) enter(line, result string) {
	term.t.Helper()
	term.send(line+"\r", "\n", result, prompt)
}

func (term *terminal) leave() {
	term.t.Helper()
	term.send(ctrlD)
	if err := term.repl.Wait(); err != nil {
		term.t.Errorf("the REPL ended with %v", err)
	}
}

func TestREPLEditsLines(t *testing.T) {
	dir := t.TempDir()
	term := openTerminal(t, dir)
	term.enter("def identity = \\lam\tx. x", "identity : ∀A. A → A")
	term.enter(":ty\t\\lambda\tx.iden\t x", "∀A. A → A")
	term.send("def second = λx\r", continuation)
	term.enter("y. y", "second : ∀A B. A → B → B")
	term.send("def dropped = (\r", continuation)
	term.send("Q", "Q") // the editor shows its prompt just before it takes Ctrl-C as a key
	term.send(ctrlC, "^C", prompt)
	term.enter("dropped", "unbound name `dropped`")
	term.enter(upArrow+upArrow, "second : ")
	term.leave()

	term = openTerminal(t, dir)
	term.enter(upArrow, "second : ")
	term.leave()
}

func TestREPLSurvivesInterrupts(t *testing.T) {
	term := openTerminal(t, t.TempDir())
	term.enter("#untyped def kept = λx. x", "")
	term.send("#run (λx. x x) (λx. x x)\r", "Ctrl-C ends this run")
	term.send(ctrlC+ctrlC, "interrupted", prompt)
	term.enter("kept kept", "λx. x")
	term.leave()
}

func TestREPLReloads(t *testing.T) {
	dir := t.TempDir()
	save := func(text string) {
		if err := os.WriteFile(filepath.Join(dir, "library.lvt"), []byte("atom X\nconst a, b : X\n"+text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	save("def chosen = a")
	term := openTerminal(t, dir)
	term.enter(":load lib\t", "loaded library.lvt")
	term.enter("def mine = chosen", "mine : X")
	term.enter("mine", "a : X")

	save("def renamed = b")
	term.enter(":reload", "unbound name `chosen`")
	save("def chosen : X = missing")
	term.enter(":reload", "library.lvt:3:18")
	term.enter("mine", "uses a declaration that has an error")
	save("def chosen = b")
	term.enter(":load library.lvt", "loaded library.lvt")
	term.enter("mine", "b : X")
	term.leave()
}
