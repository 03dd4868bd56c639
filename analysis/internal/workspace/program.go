package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A Program is a directive in the syntax of Figure 1.
type Program struct {
	Defs     core.Store  // the definitions that subject and expected use, in order
	Subject  core.Phrase // a *core.Closure for #run, a core.Term for #normalize and #realize
	Expected core.Phrase // what follows ⇒, if anything: a core.Term, or for #run also a *core.Command
	Formula  *types.Type // the type of a subject that is a term, or the A of #realize; or nil
	Numeric  bool        // the subject has the numerals' type
	Untyped  bool
	files    []*File // what a core.Site refers to
}

// Program expands d, which must be runnable.
func (f *File) Program(d Directive) *Program {
	a := f.Environment(f.syntax.DeclAt(d.Span.Start)).Check(false)
	p := &Program{
		Defs: f.definitions(a.Info.Uses), Formula: a.Types.Type, Numeric: a.Types.Numeric,
		Untyped: f.untyped, files: f.library().files,
	}
	form := a.Form().(*syntax.Directive)
	sugar := scope.Desugarer{Info: a.Info, File: len(p.files), Offset: f.syntax.Starts[a.Index]}
	if command, _ := scope.AsClosure(form.Subject); command != nil || form.Verb == syntax.Run {
		p.Subject = sugar.Closure(form.Subject)
	} else {
		p.Subject = sugar.Term(form.Subject)
	}
	if answer, _ := scope.AsClosure(form.Expected); answer != nil {
		p.Expected = sugar.Closure(answer).Command
	} else if form.Expected != nil {
		p.Expected = sugar.Term(form.Expected)
	}
	return p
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

func (e Export) Uses() []scope.Use { return e.File.entries[e.Decl].Uses }

// definitions returns the store of the definitions that uses leads to.
func (f *File) definitions(uses []scope.Use) core.Store {
	needed, index := f.Reach(uses), f.library().index
	slices.SortFunc(needed, func(a, b Export) int {
		if a.File == b.File {
			return a.Decl - b.Decl
		}
		return index[a.Entity.File] - index[b.Entity.File]
	})
	store := make(core.Store, len(needed))
	for i, def := range needed {
		home := def.File
		sugar := scope.Desugarer{Info: home.Resolved(def.Decl), File: index[def.Entity.File] + 1, Offset: home.syntax.Starts[def.Decl]}
		store[i] = core.Binding{Name: &def.Entity.Name, Term: sugar.Term(home.syntax.Decls[def.Decl].Form.(*syntax.Def).Body)}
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
