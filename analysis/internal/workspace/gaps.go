package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A gap is what keeps a declaration from being proved, in itself or in something
// that it uses, directly or not. The zero gap is none.
type gap struct {
	failed bool  // there is an error
	unread place // a declaration that the kernel has not read
	hole   place // a declaration with a hole
}

// A place is a declaration of some file. The zero place is none.
type place struct {
	file *File
	decl int
}

func (p place) entry() *Entry { return p.file.entries[p.decl] }

// gaps holds those of a file. A keystroke in a file that is all proved looks at
// no use of a name.
type gaps struct {
	all []*gap // by declaration, and nil while there is none. Neighbours share equal ones
	any bool   // here, or in a file that it imports
}

func (g gaps) of(decl int) gap {
	if g.all == nil || g.all[decl] == nil {
		return gap{}
	}
	return *g.all[decl]
}

// flaws sums up what checking one declaration found.
type flaws struct{ failed, unread, hole bool }

func (a *Analysis) flaws(e *Entry) flaws {
	typed := false
	switch form := a.Form().(type) {
	case *syntax.Def:
		typed = true
	case *syntax.Directive:
		typed = form.Verb != syntax.Realize
	case *syntax.Abbreviation, *syntax.Assume, *syntax.Atoms, *syntax.Constants, *syntax.Equations, *syntax.Fail,
		*syntax.Import, *syntax.Lone, *syntax.Symbols, *syntax.Untyped:
	}
	failed := len(e.Unbound) > 0 || hasError(e.Problems)
	return flaws{failed, typed && !failed && a.Types.Derivation == nil, len(a.Info.Holes) > 0}
}

func (f *File) gatherGaps() gaps {
	g, last := gaps{any: f.importsGaps()}, new(gap)
	for i, e := range f.entries {
		repeats := f.duplicates != nil && f.duplicates[i]
		if !g.any && e.flaws == (flaws{}) && !repeats {
			continue
		}
		own := gap{failed: e.flaws.failed || repeats}
		if e.flaws.hole {
			own.hole = place{f, i}
		}
		for _, use := range e.Uses {
			if use.Entity == nil {
				continue
			}
			home, _ := f.Find(use.Entity)
			if home.File == f {
				own = own.join(g.of(home.Decl))
			} else {
				own = own.join(home.File.gaps().of(home.Decl))
			}
		}
		if e.flaws.unread {
			own = own.join(gap{unread: place{f, i}})
		}
		if own == (gap{}) {
			continue
		}
		if g.all == nil {
			g.all = make([]*gap, len(f.entries))
		}
		if own != *last {
			last = new(own)
		}
		g.all[i], g.any = last, g.any || len(e.Declared) > 0 && !e.fails()
	}
	return g
}

func (f *File) importsGaps() bool {
	return slices.ContainsFunc(f.imports, func(m imported) bool { return m.file != nil && m.inScope && m.file.gaps().any })
}

// join keeps the first cause of each kind.
func (g gap) join(h gap) gap {
	if g.unread.file == nil {
		g.unread = h.unread
	}
	if g.hole.file == nil {
		g.hole = h.hole
	}
	g.failed = g.failed || h.failed
	return g
}

// Sound reports whether neither the i-th declaration nor anything that it uses has an error.
func (f *File) Sound(i int) bool { return !f.gaps().of(i).failed }

// firstHole returns the first hole of a declaration that has one.
func (p place) firstHole() Location {
	problems := p.entry().Problems
	if i := slices.IndexFunc(problems, func(e check.Error) bool { return e.Code == source.Hole }); i >= 0 {
		return Location{p.file, p.file.Span(p.decl, problems[i].Span)}
	}
	return p.heading() // a syntax error hides it
}

// heading returns a definition's name, or a directive's keyword.
func (p place) heading() Location {
	e := p.entry()
	if len(e.Declared) > 0 {
		return p.file.NameLocation(Global{p.decl, e.Declared[0]})
	}
	at := e.Decl.Span()
	if d, ok := e.Decl.Heading().(*syntax.Directive); ok {
		at.End = at.Start + len(Verb(d.Verb).String())
	}
	return Location{p.file, p.file.Span(p.decl, at)}
}

// name is how a message in f refers to p.
func (p place) name(f *File) string {
	at := p.heading()
	name := "`" + at.File.Text()[at.Span.Start:at.Span.End] + "`"
	if p.file != f && p.file.Path() != toplevelPath {
		name += " of `" + f.nameOf(p.file) + "`"
	}
	return name
}
