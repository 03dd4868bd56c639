package analysis

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Session is the state of a REPL: declarations and loaded files, in which a
// later name hides an earlier one. What was defined before keeps the old one.
// It is not safe for concurrent use.
//
// Each declaration is analysed as a file of its own, which imports a file that
// has no text and offers the latest meaning of every name.
type Session struct {
	workspace *Workspace
	history   []sessionItem // what Reload does again

	visible *File
	library *library
	untyped bool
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
	File   *File
	Err    error // why a file could not be loaded
	Loaded bool
	Bare   bool         // a term or a closure, which File has made into a directive
	Type   string       // of a bare term
	Defs   []Hypothesis // the definition that it added, if any
}

// NewSession returns an empty session, which loads files from w.
func NewSession(w *Workspace) *Session {
	s := &Session{workspace: w}
	s.clear()
	return s
}

func (s *Session) clear() {
	s.visible = &File{content: &content{}, names: map[scope.Key]global{}}
	s.library, s.untyped = &library{index: map[string]int{}}, false
}

// Enter analyses each declaration of text, and keeps those that have no error.
// A bare term stands for its #normalize, and a closure for its #run.
func (s *Session) Enter(ctx context.Context, text string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		text, bare := asDeclarations(text)
		for _, d := range syntax.Parse(text).Decls {
			item := sessionItem{text: d.Text}
			if form, ok := d.Form.(*syntax.Import); ok && len(d.Errors) == 0 {
				item = sessionItem{path: form.Path, module: form.Module}
			} else if d.Form == nil && len(d.Errors) == 0 {
				continue
			}
			if !s.add(ctx, item, func(e Entry) bool {
				if e.Bare, bare = bare, false; e.Bare && e.File != nil {
					e.Type = e.File.bareType()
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
	s.clear()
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
	files := len(s.library.files)
	e, kept := s.analyse(ctx, item)
	if kept {
		s.history = append(s.history, item)
	} else {
		defer func() { s.library.files = s.library.files[:files] }()
	}
	return yield(e)
}

func (s *Session) analyse(ctx context.Context, item sessionItem) (e Entry, kept bool) {
	if item.path != "" {
		return s.load(ctx, item)
	}
	c := &content{path: "<input>", key: fmt.Sprintf("<input %d>", len(s.library.files)), text: item.text}
	untypes := isUntyped(syntax.Parse(item.text))
	if s.untyped && !untypes {
		c.text = "#untyped\n" + c.text
	}
	f, err := analyse(ctx, c, []imported{{decl: -1, inScope: true, file: s.visible}}, nil)
	if err != nil {
		return Entry{Err: err}, false
	}
	f.library = func() *library { return s.library }
	s.shelve(f)
	f.states() // now, while the names mean what they did

	e.File = f
	isError := func(d Diagnostic) bool { return d.Severity == Error }
	if slices.ContainsFunc(f.Diagnostics(), isError) || len(f.names) == 0 && !untypes {
		return e, false
	}
	s.offer(f)
	for _, g := range f.names {
		if t := g.Entity.Type; g.Entity.Kind == scope.Variable && !t.HasInvalid() {
			e.Defs = append(e.Defs, Hypothesis{g.Entity.Text, t.String()})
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
	for _, f := range e.File.library().files {
		if _, shelved := s.library.index[f.content.key]; !shelved {
			s.shelve(f)
		}
		s.offer(f)
	}
	return e, true
}

// shelve gives f its place in the store.
func (s *Session) shelve(f *File) {
	s.library.index[f.content.key], s.library.files = len(s.library.files), append(s.library.files, f)
}

// offer makes f's names the visible ones.
func (s *Session) offer(f *File) {
	maps.Copy(s.visible.names, f.names)
	s.visible.imports = append(s.visible.imports, imported{inScope: true, file: f})
	s.untyped = s.untyped || f.untyped
}

// bareType returns the type of the term that f normalizes, if it has one.
func (f *File) bareType() string {
	if d := f.Directives(); len(d) == 1 && d[0].Verb == Normalize && !f.untyped && f.Runnable(d[0]) {
		return f.checkedType(d[0])
	}
	return ""
}

// Untyped reports whether the session has met an #untyped, or loaded a file that
// has one. What it is given after that is not type-checked.
func (s *Session) Untyped() bool { return s.untyped }

// Words returns the visible names and the keywords, sorted.
func (s *Session) Words() []string {
	var words []string
	for _, k := range slices.Concat(complete.Declarations, complete.Terms, complete.Formulas, []complete.Keyword{complete.In}) {
		words = append(words, k.Word)
	}
	for key := range s.visible.names {
		words = append(words, key.Text)
	}
	slices.Sort(words)
	return slices.Compact(words)
}
