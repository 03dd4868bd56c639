package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"

	"github.com/lvtau/lvtau/analysis"
)

// A console is what the commands share: the workspace, the two output streams
// and the exit status.
type console struct {
	workspace *analysis.Workspace
	out, err  *stream
	json      bool // --json was given
	status    int

	interrupts interrupts
	counts     counts
}

// newConsole returns a console that calls quit when there is no point in going
// on: its output is closed, or the user insists.
func newConsole(quit context.CancelCauseFunc) *console {
	c := &console{workspace: analysis.NewWorkspace(analysis.Disk{}), out: newStream(os.Stdout, quit), err: newStream(os.Stderr, quit)}
	c.out.other, c.err.other = c.err, c.out
	c.interrupts.quit = quit
	return c
}

// fail raises the exit status.
func (c *console) fail(status int) { c.status = max(c.status, status) }

// complain says on standard error what is wrong, and raises the exit status.
func (c *console) complain(status int, format string, args ...any) {
	fmt.Fprintf(c.err, "lvtau: %s\n", visible(strings.TrimSpace(fmt.Sprintf(format, args...))))
	c.fail(status)
}

// emit prints one line of JSON.
func (c *console) emit(object any) {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(object) // the stream reports its own failure
}

func (c *console) flush() {
	c.out.flush()
	c.err.flush()
}

// A stream is a buffered output that keeps its order with the other one.
type stream struct {
	file             *os.File
	buffer           *bufio.Writer
	other            *stream
	quit             context.CancelCauseFunc
	terminal, colour bool
	escapes          bool // it is a terminal that obeys ANSI sequences
	transient        bool // its last line is a progress report, to be erased
}

func newStream(file *os.File, quit context.CancelCauseFunc) *stream {
	terminal := term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	escapes := terminal && enableEscapes(file)
	return &stream{
		file: file, buffer: bufio.NewWriterSize(file, 64<<10), quit: quit,
		terminal: terminal, escapes: escapes, colour: escapes && os.Getenv("NO_COLOR") == "",
	}
}

func (s *stream) Write(text []byte) (int, error) {
	s.erase()
	s.other.erase()
	s.other.flush()
	n, err := s.buffer.Write(text)
	if err != nil {
		s.failed(err)
	}
	return n, err
}

func (s *stream) flush() {
	if err := s.buffer.Flush(); err != nil {
		s.failed(err)
	}
}

// failed ends the command. If the reader has gone, it says nothing more, as on
// the systems where a signal would have ended it.
func (s *stream) failed(err error) {
	if s.quit(err); isClosedPipe(err) {
		s.other.buffer.Reset(io.Discard)
	}
}

// report shows a line on a terminal until anything else is written.
func (s *stream) report(line string) {
	if width, _, err := term.GetSize(int(s.file.Fd())); err == nil && width > 0 {
		line, _ = fit(line, width-1) // a line that wraps cannot be erased
	}
	fmt.Fprint(s, line)
	s.transient = true
	s.flush()
}

func (s *stream) erase() {
	if s.transient {
		s.transient = false
		_, _ = s.buffer.WriteString("\r\x1b[K") // the next flush reports a failure
	}
}

// A style is the parameter of an ANSI colour sequence.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	cyan   style = "1;36"
)

// paint returns text in a style, if s has colours, and safe to print.
func (s *stream) paint(in style, text string) string {
	if !s.colour || text == "" {
		return visible(text)
	}
	return "\x1b[" + string(in) + "m" + visible(text) + "\x1b[0m"
}

// visible replaces the characters that would command a terminal, line feeds
// and tabs aside. All text from a file passes through it.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || ' ' <= r && r <= '~':
			return r
		case r < ' ':
			return '␀' + r
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
