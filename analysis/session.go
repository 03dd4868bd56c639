package analysis

import (
	"context"
	"iter"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/repl"
)

// A Session is the state of a REPL: declarations and loaded files, in which a
// later name hides an earlier one. What was defined before keeps the old one.
// It is not safe for concurrent use.
type Session repl.Session

// An Entry is a declaration that a session was given, or a file that it loaded.
type Entry struct {
	// File is nil if Err is set. Its directive, unless it was Loaded, is for the
	// caller to carry out before it takes the next entry.
	File   *File
	Err    error // why a file could not be loaded
	Loaded bool
	Bare   bool         // a term or a closure, which File has made into a directive
	Type   string       // of a bare term
	Defs   []Hypothesis // the definition that it added, if any
}

// NewSession returns an empty session, which loads files from w.
func NewSession(w *Workspace) *Session { return (*Session)(repl.NewSession(w.inner())) }

func (s *Session) inner() *repl.Session { return (*repl.Session)(s) }

// Enter analyses each declaration of text, and keeps those that have no error.
// A bare term stands for its #normalize, and a closure for its #run.
func (s *Session) Enter(ctx context.Context, text string) iter.Seq[Entry] {
	return convertEach(s.inner().Enter(ctx, text), publicEntry)
}

// Load makes the names of a file visible. Its directives do not run.
func (s *Session) Load(ctx context.Context, path string) iter.Seq[Entry] {
	return convertEach(s.inner().Load(ctx, path), publicEntry)
}

// Reload reads the loaded files again, and analyses the declarations again on
// top of them. One that now has an error is set aside until it has none.
func (s *Session) Reload(ctx context.Context) iter.Seq[Entry] {
	return convertEach(s.inner().Reload(ctx), publicEntry)
}

// Untyped reports whether the session has met an #untyped, or loaded a file that
// has one. What it is given after that is not type-checked.
func (s *Session) Untyped() bool { return s.inner().Untyped() }

// Words returns the visible names and the keywords, sorted.
func (s *Session) Words() []string {
	return slices.Compact(slices.Sorted(slices.Values(append(ide.Keywords(), s.inner().Names()...))))
}

// Unfinished reports whether text is wrong only in that it ends too soon, so
// that a REPL should ask for another line.
func Unfinished(text string) bool { return repl.Unfinished(text) }

// Continues reports whether line, after text, goes on with its last declaration.
func Continues(text, line string) bool { return repl.Continues(text, line) }
