package analysis

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A program is a directive in the syntax of Figure 1.
type program struct {
	defs     core.Store  // the definitions that subject and expected use, in order
	subject  core.Phrase // a *core.Closure for #run, a core.Term for #normalize and #realize
	expected core.Phrase // what follows ⇒, if anything: a core.Term, or for #run also a *core.Command
	formula  *types.Type // the type of a subject that is a term, or the A of #realize; or nil
	numeric  bool        // the subject has the numerals' type
	untyped  bool
	files    []*File // what a core.Site refers to
}

// program expands d, which must be runnable.
func (f *File) program(d Directive) *program {
	a := f.environment(f.syntax.DeclAt(d.Span.Start)).check(false)
	p := &program{
		defs: f.definitions(a.info.Uses), formula: a.types.Type, numeric: a.types.Numeric,
		untyped: f.untyped, files: f.library().files,
	}
	form := a.form().(*syntax.Directive)
	sugar := scope.Desugarer{Info: a.info, File: len(p.files), Offset: f.syntax.Starts[a.index]}
	if command, _ := scope.AsClosure(form.Subject); command != nil || form.Verb == syntax.Run {
		p.subject = sugar.Closure(form.Subject)
	} else {
		p.subject = sugar.Term(form.Subject)
	}
	if answer, _ := scope.AsClosure(form.Expected); answer != nil {
		p.expected = sugar.Closure(answer).Command
	} else if form.Expected != nil {
		p.expected = sugar.Term(form.Expected)
	}
	return p
}

// reach returns the definitions that uses leads to, directly or not.
func (f *File) reach(uses []scope.Use) (needed []export) {
	seen := map[*scope.Entity]bool{}
	add := func(uses []scope.Use) {
		for _, use := range uses {
			if e := use.Entity; e != nil && e.Kind == scope.Variable && !seen[e] {
				seen[e] = true
				home, _ := f.find(e)
				needed = append(needed, home)
			}
		}
	}
	add(uses)
	for i := 0; i < len(needed); i++ {
		add(needed[i].uses())
	}
	return needed
}

func (e export) uses() []scope.Use { return e.file.entries[e.decl].uses }

// definitions returns the store of the definitions that uses leads to.
func (f *File) definitions(uses []scope.Use) core.Store {
	needed, index := f.reach(uses), f.library().index
	slices.SortFunc(needed, func(a, b export) int {
		if a.file == b.file {
			return a.decl - b.decl
		}
		return index[a.Entity.File] - index[b.Entity.File]
	})
	store := make(core.Store, len(needed))
	for i, def := range needed {
		home := def.file
		sugar := scope.Desugarer{Info: home.resolved(def.decl), File: index[def.Entity.File] + 1, Offset: home.syntax.Starts[def.decl]}
		store[i] = core.Binding{Name: &def.Entity.Name, Term: sugar.Term(home.syntax.Decls[def.decl].Form.(*syntax.Def).Body)}
	}
	return store
}

// closure returns the subject of a #run under its definitions.
func (p *program) closure() core.Program {
	l := p.subject.(*core.Closure)
	return core.Program{Closure: &core.Closure{Command: l.Command, Store: slices.Concat(p.defs, l.Store)}, Defs: len(p.defs)}
}

// location returns the source of a site, if it has one.
func (p *program) location(s core.Site) (Location, bool) {
	if s.File == 0 {
		return Location{}, false
	}
	return Location{p.files[s.File-1], Span{int(s.Start), int(s.End)}}, true
}
