package ide

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Completion is something that could be written at the cursor.
type Completion struct {
	Label  string         // what one types to pick it
	Edit   workspace.Edit // its span is on one line, and touches the cursor
	Class  Class
	Detail string // a name's type or declaration, a keyword's form, or a symbol
	Doc    string
}

// Completions lists what matches the word at offset and could stand there, best
// first. It calls paths, for the files that could be imported, only between quotes.
func Completions(f *workspace.File, offset int, paths func() []string) []Completion {
	if !f.IsCode(offset) {
		return nil
	}
	// The word may be a keyword that starts a declaration only until it is finished.
	first, end := max(f.Syntax().DeclAt(offset-1)-1, 0), f.Syntax().DeclAt(offset)+1
	near := f.Extent(first, end)
	c := completer{Cursor: complete.NewCursor(f.Syntax().Text[near.Start:near.End], offset-near.Start), file: f, first: first}
	if path, ok := c.Path(); ok {
		c.files(path, paths())
	} else if c.symbols(); c.list == nil && c.Inside.Kind == "" && !f.TooLarge() {
		c.words()
	}
	return c.list
}

type completer struct {
	complete.Cursor
	file  *workspace.File
	first int // the declaration that the cursor's text starts with
	list  []Completion
}

// add offers item in place of span, if it matches what was typed there.
func (c *completer) add(span source.Span, item Completion) {
	if complete.NewPattern(c.Text[span.Start:c.At]).Match(item.Label) != complete.NoMatch {
		item.Edit = workspace.Edit{Span: c.file.Span(c.first, span), Text: item.Label}
		c.list = append(c.list, item)
	}
}

func (c *completer) symbols() {
	typed, ok := c.Backslash()
	for _, a := range notation.Abbreviations() {
		if ok && strings.HasPrefix(a.Name, typed) {
			edit := workspace.Edit{Span: c.file.Span(c.first, source.Span{Start: c.At - len(typed), End: c.At}), Text: a.Symbol}
			c.list = append(c.list, Completion{Label: a.Name, Edit: edit, Class: ClassNotation, Detail: a.Symbol})
		}
	}
	slices.SortStableFunc(c.list, func(a, b Completion) int { return min(len(a.Label)-len(typed), 1) - min(len(b.Label)-len(typed), 1) })
}

func (c *completer) files(span source.Span, paths []string) {
	here := ""
	if strings.HasPrefix(c.Text[span.Start:c.At], "./") {
		here = "./"
	}
	for _, path := range paths {
		if relative, err := filepath.Rel(filepath.Dir(c.file.Path()), path); err == nil && filepath.IsAbs(path) && path != c.file.Path() {
			c.add(span, Completion{Label: here + filepath.ToSlash(relative), Class: ClassFile})
		}
	}
}

func (c *completer) modules(span source.Span) {
	for _, module := range std.Modules() {
		text, _ := std.Source(module)
		_, summary, _ := strings.Cut(workspace.FirstLine(text), ": ")
		c.add(span, Completion{Label: module, Class: ClassModule, Doc: summary})
	}
}

func (c *completer) keywords(keywords ...complete.Keyword) {
	for _, k := range keywords {
		c.add(c.Word, Completion{Label: k.Word, Class: ClassKeyword, Detail: k.Form, Doc: k.Doc})
	}
}

func (c *completer) words() {
	if span, ok := c.Module(); ok {
		c.modules(span)
		return
	}
	start := c.file.Span(c.first, c.Word).Start
	isFirst := c.Previous.Kind == "" || c.Previous.Kind == "#fail" || startsLine(c.file, start)
	isIndented := strings.HasSuffix(c.Text[:c.Word.Start], " ") || strings.HasSuffix(c.Text[:c.Word.Start], "\t")
	isDirective := strings.HasPrefix(c.Typed(), "#")
	mayDeclare := isFirst && c.MayDeclare()
	if !isDirective && (!mayDeclare || isIndented) {
		c.names()
	}
	if isDirective || isFirst && (mayDeclare || !isIndented) {
		c.keywords(complete.Declarations...)
	}
}

// names puts a new name at the cursor to learn its place, and then a hole to
// learn its type.
func (c *completer) names() {
	d, index, path := c.With(complete.Probe)
	if path == nil {
		return
	}
	env := c.file.Environment(min(c.first+index, len(c.file.Entries())-1))
	a := env.Try(d, false)
	place, at := complete.PlaceOf(path, a.Info), path[len(path)-1].Span()
	var goal *types.Type
	if place&(complete.Term|complete.Context) != 0 {
		if d, _, path := c.With("?"); path != nil {
			hole := path[len(path)-1]
			a, at = env.Try(d, true), hole.Span()
			goal = a.Types.Typings[hole].Type
			if goal != nil && slices.Contains(a.Types.Generalised, types.Resolve(goal).Head) { // only the hole has left it open
				goal = nil
			}
		}
	}
	b := newSequents(a)
	b.MoveTo(at)
	for _, name := range candidatesFor(a, at, place, goal, c.Typed()) {
		c.add(c.Word, Completion{Label: name.Text, Class: sortedClass(a, name.Entity), Detail: b.detail(name.Entity), Doc: b.doc(name.Entity)})
	}
	switch {
	case place&complete.Variable != 0:
		c.keywords(complete.Terms...)
		if slices.ContainsFunc(path, func(n syntax.Node) bool { let, ok := n.(*syntax.Let); return ok && isBad(let.Body) }) {
			c.keywords(complete.In)
		}
	case place&complete.Datum != 0:
		c.keywords(complete.Data...)
	case place&complete.Predicate != 0 && place&complete.Unary == 0:
		c.keywords(complete.Formulas...)
	}
}

func isBad(e syntax.Expr) bool {
	_, bad := e.(*syntax.Bad)
	return bad
}

// detail returns the type of e, or else its declaration or its kind.
func (b *sequents) detail(e *scope.Entity) string {
	if workspace.IsKnown(b.TypeOf(e)) && !b.File.Untyped() {
		return b.Hypothesis(e).Type
	}
	if home, ok := b.File.Find(e); ok && e.Key().Space == scope.Formulas {
		return heading(home)
	}
	return e.Kind.String()
}

// heading writes the declaration of an atom, a symbol or an abbreviation alone.
func heading(e workspace.Export) string {
	d := e.File.Syntax().Decls[e.Decl]
	if s := e.Entity.Symbol; e.Entity.Kind == scope.Abbreviation || s == nil || s.Role == types.Defined {
		return scope.Excerpt(d.Span().In(d.Text), workspace.MaxPhrase)
	}
	return declarationOf(e.Entity.Text, e.Entity.Symbol.Individual, len(e.Entity.Symbol.Params))
}

// Keywords returns the words that completion offers besides names.
func Keywords() (words []string) {
	for _, k := range slices.Concat(complete.Declarations, complete.Terms, complete.Formulas, []complete.Keyword{complete.In}) {
		words = append(words, k.Word)
	}
	return words
}
