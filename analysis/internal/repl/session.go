package repl

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Session is the state of a REPL: declarations and loaded files, in which a
// later name hides an earlier one. What was defined before keeps the old one.
// It is not safe for concurrent use.
type Session struct {
	workspace *workspace.Workspace
	history   []sessionItem // what Reload does again
	toplevel  *workspace.Toplevel
}

// A sessionItem is the text of a declaration, or else a file to load.
type sessionItem struct {
	text, path string
	module     bool
}

// An Entry is a declaration that a session was given, or a file that it loaded.
type Entry struct {
	// File is nil if Err is set. Its directive, unless it was Loaded, is for the
	// caller to carry out before it takes the next entry.
	File   *workspace.File
	Err    error // why a file could not be loaded
	Loaded bool
	Bare   bool                   // a term or a closure, which File has made into a directive
	Type   string                 // of a bare term
	Defs   []workspace.Hypothesis // the definition that it added, if any
}

// NewSession returns an empty session, which loads files from w.
func NewSession(w *workspace.Workspace) *Session {
	return &Session{workspace: w, toplevel: workspace.NewToplevel()}
}

// Enter analyses each declaration of text, and keeps those that have no error.
// A bare term stands for its #eval if its type is data, and otherwise for its
// #normalize. A closure stands for its #run.
func (s *Session) Enter(ctx context.Context, text string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		text, bare := asDeclarations(text)
		for _, d := range syntax.Parse(text).Decls {
			item := sessionItem{text: d.Text}
			if form, ok := d.Heading().(*syntax.Import); ok && len(d.Errors) == 0 {
				item = sessionItem{path: form.Path, module: form.Module}
			} else if d.Heading() == nil && len(d.Errors) == 0 {
				continue
			}
			if !s.add(ctx, item, func(e Entry) bool {
				if e.Bare, bare = bare, false; e.Bare && e.File != nil {
					e = s.bareTerm(ctx, e)
				}
				return yield(e)
			}) {
				return
			}
		}
	}
}

// Load makes the names of a file visible. Its directives do not run.
func (s *Session) Load(ctx context.Context, path string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) { s.add(ctx, sessionItem{path: path}, yield) }
}

// Reload reads the loaded files again, and analyses the declarations again on
// top of them. One that now has an error is set aside until it has none.
func (s *Session) Reload(ctx context.Context) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		s.workspace.Refresh()
		s.replay(ctx, yield)
	}
}

// replay cannot be cancelled, since that would leave half a session.
func (s *Session) replay(ctx context.Context, yield func(Entry) bool) (more bool) {
	s.toplevel = workspace.NewToplevel()
	more = true
	for _, item := range s.history {
		e, kept := s.analyse(context.WithoutCancel(ctx), item)
		if e.Defs = nil; more && (e.Loaded || !kept) {
			more = yield(e)
		}
	}
	return more
}

func (s *Session) add(ctx context.Context, item sessionItem, yield func(Entry) bool) (more bool) {
	if item.path != "" && s.workspace.Refresh() { // two versions of a file must not meet
		if !s.replay(ctx, func(e Entry) bool { return e.Loaded && e.Err == nil || yield(e) }) {
			return false
		}
	}
	e, kept := s.analyse(ctx, item)
	if kept {
		s.history = append(s.history, item)
	}
	return yield(e)
}

func (s *Session) analyse(ctx context.Context, item sessionItem) (e Entry, kept bool) {
	if item.path != "" {
		return s.load(ctx, item)
	}
	if e.File, kept, e.Err = s.toplevel.Analyse(ctx, item.text); !kept {
		return e, false
	}
	for g := range e.File.Names() {
		if t := g.Entity.Type; g.Entity.Kind == scope.Variable && !t.HasInvalid() {
			e.Defs = append(e.Defs, workspace.Hypothesis{Name: g.Entity.Text, Type: e.File.TypePrinter(g.Decl).Print(t)})
		}
	}
	return e, true
}

func (s *Session) load(ctx context.Context, item sessionItem) (e Entry, kept bool) {
	open := s.workspace.Snapshot().File
	if e.Loaded = true; item.module {
		open = s.workspace.Snapshot().Module
	}
	if e.File, e.Err = open(ctx, item.path); e.Err != nil {
		if inner, ok := errors.AsType[*fs.PathError](e.Err); ok {
			e.Err = inner.Err
		}
		e.Err = fmt.Errorf("cannot load `%s`: %w", item.path, e.Err)
		return e, false
	}
	s.toplevel.Load(e.File)
	return e, true
}

// bareTerm gives e the type of the term that it normalizes, if it has one, and
// makes it an #eval if that has no error.
func (s *Session) bareTerm(ctx context.Context, e Entry) Entry {
	d := e.File.Directives()
	if len(d) != 1 || d[0].Verb != workspace.Normalize || e.File.Untyped() || !e.File.Runnable(d[0]) {
		return e
	}
	text := e.File.Text()
	for _, verb := range []workspace.Verb{workspace.Eval, workspace.Normalize} {
		f, _, err := s.toplevel.Analyse(ctx, strings.Replace(text, d[0].Verb.String(), verb.String(), 1))
		if err != nil {
			return Entry{Err: err}
		}
		if now := f.Directives(); len(now) == 1 && f.Runnable(now[0]) {
			e.File, e.Type = f, f.CheckedType(now[0])
			break
		}
	}
	return e
}

// Untyped reports whether the session has met an #untyped, or loaded a file that
// has one. What it is given after that is not type-checked.
func (s *Session) Untyped() bool { return s.toplevel.Untyped() }

// Names returns the visible names, in no order.
func (s *Session) Names() (names []string) {
	for g := range s.toplevel.Names() {
		names = append(names, g.Entity.Text)
	}
	return names
}
