package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/lvtau/lvtau/analysis"
)

// An input yields the entries of a REPL, each of one line or more.
type input interface {
	entry() (string, error)
	close()
}

func (r *repl) input() input {
	if r.out.terminal && term.IsTerminal(int(os.Stdin.Fd())) {
		return r.newEditor()
	}
	info, err := os.Stdin.Stat()
	return &script{reader: bufio.NewReaderSize(os.Stdin, 1<<20), isFile: err == nil && info.Mode().IsRegular()}
}

func (r *repl) ended(err error) {
	if !errors.Is(err, io.EOF) {
		r.cannotRead(stdinPath, err)
	}
}

// A lineFunc reads a line. It is told whether that continues an entry.
type lineFunc func(continued bool) (string, error)

// block reads the lines up to :}, after a first line :{.
func block(next lineFunc) (lines []string, err error) {
	for {
		line, err := next(true)
		if errors.Is(err, io.EOF) || strings.TrimSpace(line) == ":}" {
			return lines, nil
		}
		if err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
}

func opensBlock(line string) bool { return strings.TrimSpace(line) == ":{" }

// unfinished reports whether the lines are the start of an entry.
func unfinished(lines []string) bool {
	text := strings.Join(lines, "\n")
	if name, argument, ok := splitCommand(text); ok {
		c, _ := findCommand(name)
		return c.argument == "TERM" && analysis.Unfinished(argument)
	}
	return analysis.Unfinished(text)
}

// continues reports whether line can be the next of an unfinished entry.
func continues(lines []string, line string) bool {
	text := strings.Join(lines, "\n")
	if _, argument, ok := splitCommand(text); ok {
		text = argument
	}
	return !ends(line) && analysis.Continues(text, line)
}

// ends reports whether line cannot be part of any entry before it.
func ends(line string) bool {
	_, _, isCommand := splitCommand(line)
	return isCommand || opensBlock(line) || strings.TrimSpace(line) == ""
}

// A script is input that no one is typing, so its layout can be seen ahead: a
// line that is indented further than an entry's first belongs to the entry.
type script struct {
	reader *bufio.Reader
	isFile bool     // reading ahead cannot block
	unread []string // last first
}

func (s *script) close() {}

func (s *script) line(bool) (string, error) {
	if n := len(s.unread) - 1; n >= 0 {
		line := s.unread[n]
		s.unread = s.unread[:n]
		return line, nil
	}
	line, err := s.reader.ReadString('\n')
	if line != "" {
		err = nil
	}
	return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\uFEFF"), err
}

func (s *script) entry() (string, error) {
	first, err := s.line(false)
	if err != nil {
		return "", err
	}
	if opensBlock(first) {
		lines, err := block(s.line)
		return strings.Join(lines, "\n"), err
	}

	lines := s.indented([]string{first})
	sure := len(lines)
	for unfinished(lines) {
		line, err := s.line(true)
		if err != nil || !continues(lines, line) || len(lines) > sure+maxGuessedLines {
			if err == nil {
				s.unread = append(s.unread, line)
			}
			// Nothing finished it, so the lines at the margin are entries of their own.
			for ; len(lines) > sure; lines = lines[:len(lines)-1] {
				s.unread = append(s.unread, lines[len(lines)-1])
			}
			break
		}
		lines = s.indented(append(lines, line))
	}
	return strings.Join(lines, "\n"), nil
}

// maxGuessedLines bounds the lines that are tried as the rest of an entry, each
// of which parses it again.
const maxGuessedLines = 500

// indented adds the lines that follow and are indented further than the first.
// It waits for none, as the writer may be waiting for an answer.
func (s *script) indented(lines []string) []string {
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	for s.isFile || len(s.unread) > 0 || s.reader.Buffered() > 0 {
		line, err := s.line(true)
		if err != nil {
			break
		}
		if ends(line) || indent(line) <= indent(lines[0]) {
			s.unread = append(s.unread, line)
			break
		}
		lines = append(lines, line)
	}
	return lines
}
