package workspace

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/data"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Program is a directive in the syntax of Figure 1.
type Program struct {
	Verb     Verb
	Defs     core.Store    // the definitions that subject and expected use, in order
	Subject  core.Phrase   // a *core.Closure for #run, and otherwise a core.Term
	Test     string        // the text after ⇒, if there is one
	Expected core.Phrase   // the same as a core.Term, or for #run also a *core.Command
	Pattern  *data.Pattern // the same for #eval
	Shape    *data.Shape   // of the subject of an #eval
	Formula  *types.Type   // the type of a subject that is a term, or the A of #realize; or nil
	Numeric  bool          // the subject has the numerals' type
	Untyped  bool
	// Exhausted says that memory ran short when the subject was checked again. It cannot be run.
	Exhausted bool
	files     []*File // what a core.Site refers to
}

// Program expands d, which must be runnable.
func (f *File) Program(d Directive) *Program {
	a := f.placed(f.syntax.DeclAt(d.Span.Start), len(f.library().files))
	if a.IsExhausted() {
		return &Program{Exhausted: true}
	}
	p := &Program{
		Verb: d.Verb, Defs: f.definitions(a.Info.Uses), Formula: a.Types.Type, Numeric: a.Types.Numeric,
		Untyped: f.untyped, files: f.library().files,
	}
	form := a.Form().(*syntax.Directive)
	if form.Verb != syntax.Realize { // a refutation declares its own names
		p.Defs = core.Rename(p.Defs, f.respellHidden(a))
	}
	p.Subject = a.phrase(form.Subject, form.Verb == syntax.Run)
	if form.Expected != nil {
		p.Test = strings.Join(strings.Fields(form.Expected.Span().In(a.Decl.Text)), " ")
	}
	switch answer, _ := scope.AsClosure(form.Expected); {
	case d.Verb == Eval:
		p.Shape, _ = data.Of(p.Formula) // the checker has reported any error
		p.Pattern = data.NewPattern(form.Expected, a.Info)
	case a.Types.Expected != nil:
		p.Expected = a.Types.Expected
	case answer != nil:
		p.Expected = a.Info.Desugarer().Closure(answer).Command
	case form.Expected != nil:
		p.Expected = a.Info.Desugarer().Term(form.Expected)
	}
	return p
}

// placed analyses the i-th declaration for a program, among whose files f has that number.
func (f *File) placed(i, number int) *Analysis {
	d := f.syntax.Decls[i].Whole()
	info := f.ResolvedIn(i, d)
	info.File, info.Offset = number, f.syntax.Starts[i]
	return &Analysis{File: f, Index: i, Decl: d, Info: info, Types: check.Decl(d, info, check.Options{Untyped: f.untyped})}
}

// phrase returns the very phrase that the kernel read for the subject of a. What
// the kernel does not read, such as untyped code, is expanded here.
func (a *Analysis) phrase(subject syntax.Expr, asClosure bool) core.Phrase {
	if a.Types.Phrase != nil {
		return a.Types.Phrase
	}
	if command, _ := scope.AsClosure(subject); command != nil || asClosure {
		return a.Info.Desugarer().Closure(subject)
	}
	return a.Info.Desugarer().Term(subject)
}

// A placement is a definition of a file, and the file's number in some program.
type placement struct{ decl, number int }

// definition returns the body of a definition, which is checked once for all the runs that use it.
func (f *File) definition(at placement) core.Term {
	if t, ok := f.bodies.Load(at); ok {
		return t.(core.Term)
	}
	a := f.placed(at.decl, at.number)
	t, _ := f.bodies.LoadOrStore(at, a.phrase(a.Form().(*syntax.Def).Body, false))
	return t.(core.Term)
}

// Reach returns the definitions that uses leads to, directly or not.
func (f *File) Reach(uses []scope.Use) (needed []Export) {
	seen := map[*scope.Entity]bool{}
	add := func(uses []scope.Use) {
		for _, use := range uses {
			if e := use.Entity; e != nil && e.Kind == scope.Variable && !seen[e] {
				seen[e] = true
				home, _ := f.Find(e)
				needed = append(needed, home)
			}
		}
	}
	add(uses)
	for i := 0; i < len(needed); i++ {
		add(needed[i].Uses())
	}
	return needed
}

// Uses lists the outside names that the declaration of e mentions.
func (e Export) Uses() []scope.Use { return e.File.entries[e.Decl].Uses }

// definitions returns the store of the definitions that uses leads to.
func (f *File) definitions(uses []scope.Use) core.Store {
	needed, index := f.Reach(uses), f.library().index
	needed = slices.DeleteFunc(needed, func(e Export) bool { return e.Entity.Assumed })
	slices.SortFunc(needed, func(a, b Export) int {
		if a.File == b.File {
			return a.Decl - b.Decl
		}
		return index[a.Entity.File] - index[b.Entity.File]
	})
	store := make(core.Store, len(needed))
	for i, def := range needed {
		store[i] = core.Binding{Name: &def.Entity.Name, Term: def.File.definition(placement{def.Decl, index[def.Entity.File] + 1})}
	}
	return store
}

// Closure returns the subject of a #run under its definitions.
func (p *Program) Closure() core.Program {
	l := p.Subject.(*core.Closure)
	return core.Program{Closure: &core.Closure{Command: l.Command, Store: slices.Concat(p.Defs, l.Store)}, Defs: len(p.Defs)}
}

// Location returns the source of a site, if it has one.
func (p *Program) Location(s core.Site) (Location, bool) {
	if s.File == 0 {
		return Location{}, false
	}
	return Location{p.files[s.File-1], Span{int(s.Start), int(s.End)}}, true
}
