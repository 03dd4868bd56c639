//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

const (
	quick   = "#run λx. x\n"
	endless = "#run ⟨λx. x ‖ μ̃i. ⟨10 10 (λx. x) ‖ i · tp⟩⟩\n"
)

// start runs lvtau on a program, and returns once it has printed a line. The
// result of a quick run is let out when the next run turns out to be long.
func start(t *testing.T, program string, args ...string) (command *exec.Cmd, stdout io.ReadCloser, rest *bufio.Reader, stderr *strings.Builder) {
	command = exec.CommandContext(t.Context(), "lvtau", append(args, "-", "--max-steps", "1000000000000")...)
	stderr = new(strings.Builder)
	command.Stdin, command.Stderr = strings.NewReader("#untyped\n"+program), stderr
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if rest = bufio.NewReader(stdout); err == nil {
		_, err = rest.ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	return command, stdout, rest, stderr
}

func TestInterruptEndsOneRun(t *testing.T) {
	command, _, rest, _ := start(t, quick+endless+quick, "run")
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	out, _ := io.ReadAll(rest)
	lines := strings.Split(string(out), "\n")
	if status := statusOf(command.Wait()); status != exitFailed || len(lines) != 3 ||
		!strings.HasPrefix(lines[0], "<stdin>:3: limit: interrupted after ") || lines[1] != "<stdin>:4: λx. x (0 Beta)" {
		t.Errorf("got status %d and\n%s", status, out)
	}
}

func TestInsistingEndsTheProgram(t *testing.T) {
	command, _, _, _ := start(t, quick+strings.Repeat(endless, 1000), "run")
	go func() {
		for command.Process.Signal(os.Interrupt) == nil {
			time.Sleep(10 * time.Millisecond)
		}
	}()
	if status := statusOf(command.Wait()); status != exitInterrupted {
		t.Errorf("got status %d", status)
	}
}

func TestClosedPipe(t *testing.T) {
	command, stdout, _, stderr := start(t, endless, "trace")
	stdout.Close()
	_ = command.Wait() // it dies of SIGPIPE, as other filters do
	if stderr.Len() > 0 {
		t.Errorf("got %q", stderr)
	}
}
