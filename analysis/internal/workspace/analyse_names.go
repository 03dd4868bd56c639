package workspace

import (
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
)

// A namer fills in a file's names, one declaration after another.
//
// Most edits change no name and move no declaration. So for as long as the file
// is in step with its earlier version, declaring the same names at the same
// places, it keeps a copy of the earlier table and only replaces entities in it.
type namer struct {
	file, earlier *File
	inStep        bool
	replaced      map[*scope.Entity]bool
}

func newNamer(f, earlier *File) *namer {
	sameImports := slices.EqualFunc(f.imports, earlier.imports, func(a, b imported) bool {
		return a.decl == b.decl && a.file == b.file && a.inScope == b.inScope
	})
	n := &namer{f, earlier, sameImports && earlier.names != nil && earlier.duplicates == nil, map[*scope.Entity]bool{}}
	if n.inStep {
		f.names = maps.Clone(earlier.names)
	} else {
		f.names = make(map[scope.Key]Global, min(len(f.entries), 1<<16))
	}
	return n
}

// unaffected reports whether the i-th declaration, its names and all that it
// uses are known to be as they were.
func (n *namer) unaffected(i int) bool {
	if !n.inStep || i >= len(n.earlier.entries) || n.file.entries[i] != n.earlier.entries[i] {
		return false
	}
	return len(n.replaced) == 0 || !slices.ContainsFunc(n.file.entries[i].Uses, func(u scope.Use) bool { return n.replaced[u.Entity] })
}

// diverge drops the earlier names of the declarations from the i-th on.
func (n *namer) diverge(i int) {
	if n.inStep && i < len(n.earlier.entries) {
		maps.DeleteFunc(n.file.names, func(_ scope.Key, g Global) bool { return g.Decl >= i })
	}
	n.inStep = false
}

// declare enters the names of the i-th declaration.
func (n *namer) declare(i int) {
	f, e := n.file, n.file.entries[i]
	if n.inStep && i < len(n.earlier.entries) && declareAlike(e, n.earlier.entries[i]) {
		for _, d := range e.Declared {
			if old, named := f.names[d.Entity.Key()]; named {
				if f.names[d.Entity.Key()] = (Global{i, d}); old.Entity != d.Entity {
					n.replaced[old.Entity] = true
				}
			}
		}
		return
	}
	n.diverge(i)
	for _, d := range e.Declared {
		key := d.Entity.Key()
		if _, taken := f.names[key]; taken {
			if f.duplicates == nil {
				f.duplicates = map[int]bool{}
			}
			f.duplicates[i] = true
		} else if key.Text != "_" {
			f.names[key] = Global{i, d}
		}
	}
	if e.fails() { // they were entered only to find the duplicates among them
		for _, d := range e.Declared {
			if f.names[d.Entity.Key()].Decl == i {
				delete(f.names, d.Entity.Key())
			}
		}
	}
}

func declareAlike(a, b *Entry) bool {
	return !a.fails() && !b.fails() &&
		slices.EqualFunc(a.Declared, b.Declared, func(d, e scope.Declaration) bool { return d.Entity.Key() == e.Entity.Key() })
}
