package ide

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A mention is a name where it is written, as a binder or as a use.
type mention struct {
	decl   int
	name   *syntax.Name
	key    scope.Key
	origin origin
}

// An origin is the binder of a name, and zero if it has none. Within a snapshot,
// two mentions mean the same thing just when their origins are equal.
type origin struct {
	file    *workspace.File
	decl    int
	name    *syntax.Name
	builtIn *scope.Entity // instead of the others
}

func (o origin) location() workspace.Location {
	return workspace.Location{File: o.file, Span: o.file.Span(o.decl, o.name.Span())}
}

// isDeclared reports whether o is a name that its declaration declares, and not a local one.
func (o origin) isDeclared() bool {
	return slices.ContainsFunc(o.file.Entries()[o.decl].Declared, func(d scope.Declaration) bool { return d.Name == o.name })
}

func exportOrigin(e workspace.Export) origin { return origin{file: e.File, decl: e.Decl, name: e.Name} }

// mentionsOf lists the names of the i-th declaration, in order.
func mentionsOf(f *workspace.File, i int) (all []mention) {
	d := f.Syntax().Decls[i].Whole()
	info := f.ResolvedIn(i, d)
	unbound := make(map[int]scope.Key, len(info.Unbound))
	for _, u := range info.Unbound {
		unbound[u.Span.Start] = u.Key
	}
	eachName(d, func(n *syntax.Name) {
		m := mention{decl: i, name: n, key: unbound[n.Start]}
		if e := info.Of(n); e != nil {
			m.key, m.origin = e.Key(), originOf(f, i, n, e)
		}
		all = append(all, m)
	})
	return all
}

// eachName leaves out `_`, which is also what stands for a missing binder.
func eachName(d *syntax.Decl, each func(*syntax.Name)) {
	syntax.Inspect(d.Form(), func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Text != "_" {
			each(name)
		}
		return true
	})
}

// originOf finds the binder of n, which stands for e in the i-th declaration.
func originOf(f *workspace.File, i int, n *syntax.Name, e *scope.Entity) origin {
	switch {
	case isBuiltIn(e):
		return origin{builtIn: e}
	case e.IsLocal():
		return origin{file: f, decl: i, name: e.Binder}
	case e.File == "": // this declaration declares it: by n, unless it has equations
		form, _ := scope.Inner(f.Syntax().Decls[i].Heading())
		if _, ok := form.(*syntax.Equations); ok {
			declared := f.Entries()[i].Declared
			n = declared[slices.IndexFunc(declared, func(d scope.Declaration) bool { return d.Entity.Key() == e.Key() })].Name
		}
		return origin{file: f, decl: i, name: n}
	}
	home, _ := f.Find(e)
	return exportOrigin(home)
}

func isBuiltIn(e *scope.Entity) bool { return e == scope.Top || e == scope.Succ }

// mentionAt returns the name at offset, or else the one that ends there.
func mentionAt(f *workspace.File, offset int) (mention, bool) {
	for _, at := range []int{offset, offset - 1} {
		i := f.Syntax().DeclAt(at)
		f.Syntax().Decls[i].Form() // kept from now on, since local origins are compared by their nodes
		for _, m := range mentionsOf(f, i) {
			if m.name.Span().Contains(at - f.Syntax().Starts[i]) {
				return m, true
			}
		}
	}
	return mention{}, false
}

// alike lists the mentions in f that mean what m does. It stops once it has more than room.
func alike(f *workspace.File, m mention, room int) (found []mention) {
	if m.origin == (origin{}) {
		return nil
	}
	isGlobal := m.origin.file == nil || m.origin.file.Declares(m.key, m.origin.name)
	asks := func(u scope.Use) bool { return u.Key == m.key }
	for i, e := range f.Entries() {
		if len(found) > room {
			break
		}
		if f == m.origin.file && i == m.origin.decl || isGlobal && slices.ContainsFunc(e.Uses, asks) {
			found = append(found, slices.DeleteFunc(mentionsOf(f, i), func(n mention) bool { return n.origin != m.origin })...)
		}
	}
	return found
}
