package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/peterh/liner"

	"github.com/lvtau/lvtau/analysis"
)

const (
	prompt       = "λ> "
	continuation = " | "
)

// An editor is the input of a REPL in a terminal.
type editor struct {
	*repl
	state   *liner.State
	history string // its file, or "" if there is no place for one
	pending string // a line that ended the last entry, and starts the next
}

func (r *repl) newEditor() *editor {
	r.interrupts.stay()
	fmt.Fprintln(r.out, r.out.paint(faint, "lvtau "+buildVersion()+". :help lists the commands; Ctrl-D leaves."))
	e := &editor{repl: r, state: liner.NewLiner(), history: historyPath()}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(e.complete)
	if f, err := os.Open(e.history); err == nil {
		_, _ = e.state.ReadHistory(f) // what it has read up to a damaged line is kept
		f.Close()
	}
	return e
}

func historyPath() string {
	dir := os.Getenv("XDG_STATE_HOME")
	if dir == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		dir = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(dir, "lvtau", "history")
}

func (e *editor) close() { e.state.Close() }

// remember saves the history at each entry, as a terminal may be closed at any time.
func (e *editor) remember(lines []string) {
	if !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, "--") }) {
		lines = []string{strings.Join(lines, " ")} // no comment would swallow the rest
	}
	for _, line := range lines {
		if strings.TrimSpace(line) != "" {
			e.state.AppendHistory(line)
		}
	}
	if e.history == "" {
		return
	}
	var all strings.Builder
	_, _ = e.state.WriteHistory(&all) // a Builder does not fail
	if err := errors.Join(os.MkdirAll(filepath.Dir(e.history), 0o700), os.WriteFile(e.history, []byte(all.String()), 0o600)); err != nil {
		e.refuse("the history is not saved: %v", err)
		e.history = ""
	}
}

func (e *editor) line(continued bool) (line string, err error) {
	switch {
	case e.pending != "":
		line, e.pending = e.pending, ""
		return line, nil
	case continued:
		return e.state.Prompt(continuation)
	default:
		return e.state.Prompt(prompt)
	}
}

func (e *editor) entry() (string, error) {
	lines, err := e.lines()
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", nil
	case err != nil:
		fmt.Fprintln(e.out)
		return "", err
	}
	e.remember(lines)
	return strings.Join(lines, "\n"), nil
}

func (e *editor) lines() ([]string, error) {
	line, err := e.line(false)
	if opensBlock(line) {
		return block(e.line)
	}
	lines := []string{line}
	for err == nil && unfinished(lines) {
		if line, err = e.line(true); errors.Is(err, io.EOF) {
			fmt.Fprintln(e.out)
			return lines, nil
		} else if err == nil && !continues(lines, line) {
			e.pending = strings.TrimSpace(line)
			break
		}
		lines = append(lines, line)
	}
	return lines, err
}

var (
	commandBefore = regexp.MustCompile(`^\s*(:[a-z]*)$`)
	pathBefore    = regexp.MustCompile(`(?:^\s*:l(?:o|oa|oad)?\s+"?|\bimport\s+")([^"]*)$`)
	symbolBefore  = regexp.MustCompile(`(\\[^\s\\]+)$`)
	// λ and μ are letters, but never part of a name.
	wordBefore = regexp.MustCompile(`(#?(?:[^\PLλμ]|[\pN\pM_'])*)$`)
)

// complete is the liner.WordCompleter. Its cursor counts runes.
func (e *editor) complete(line string, cursor int) (head string, completions []string, tail string) {
	before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	for _, kind := range []struct {
		pattern *regexp.Regexp
		offer   func(start string) []string
	}{
		{commandBefore, commandNames},
		{pathBefore, pathsFrom},
		{symbolBefore, symbolsFrom},
		{wordBefore, func(start string) []string { return startingWith(start, e.session.Words()) }},
	} {
		match := kind.pattern.FindStringSubmatch(before)
		switch {
		case match == nil:
		case match[1] == "" && kind.pattern == wordBefore: // a tab in pasted text is a space
			return before, []string{" "}, tail
		default:
			if completions = kind.offer(match[1]); len(completions) > 0 {
				return strings.TrimSuffix(before, match[1]), completions, tail
			}
		}
	}
	return before, nil, tail
}

func startingWith(start string, words []string) []string {
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, start) })
}

func commandNames(start string) (names []string) {
	for _, c := range colonCommands() {
		names = append(names, ":"+c.name+" ")
	}
	return startingWith(start, names)
}

func pathsFrom(start string) (paths []string) {
	dir, _ := filepath.Split(start)
	entries, _ := os.ReadDir(filepath.Clean(dir)) // a folder that cannot be read offers nothing
	for _, entry := range entries {
		switch path := dir + entry.Name(); {
		case visible(path) != path:
		case entry.IsDir():
			paths = append(paths, path+string(filepath.Separator))
		case isSource(path):
			paths = append(paths, path)
		}
	}
	return startingWith(start, paths)
}

// symbolsFrom returns the symbol that start names or that alone it may be short
// for, and otherwise the backslash names that it starts.
func symbolsFrom(start string) []string {
	var names, symbols []string
	for _, a := range analysis.Abbreviations() {
		if a.Name == start {
			return []string{a.Symbol}
		}
		if strings.HasPrefix(a.Name, start) {
			names, symbols = append(names, a.Name), append(symbols, a.Symbol)
		}
	}
	if symbols = slices.Compact(symbols); len(symbols) == 1 {
		return symbols
	}
	return names
}
