package workspace

import (
	"iter"
	"maps"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
)

// A nameTable says, for each namespace, where a name is first declared. It holds
// no entity, so it is shared by the versions of a file that move no name.
type nameTable [2]map[string]namePlace

// A namePlace is the nth name of a declaration.
type namePlace struct{ decl, nth int32 }

// Declared returns the first declaration in f of a name.
func (f *File) Declared(key scope.Key) (Global, bool) {
	if at, ok := f.names[key.Space][key.Text]; ok {
		return f.global(at), true
	}
	g, ok := f.offered[key]
	return g, ok
}

// Names yields the first declaration of each name that f declares, in no order.
func (f *File) Names() iter.Seq[Global] {
	return func(yield func(Global) bool) {
		for _, names := range f.names {
			for _, at := range names {
				if !yield(f.global(at)) {
					return
				}
			}
		}
	}
}

func (f *File) global(at namePlace) Global {
	return Global{int(at.decl), f.entries[at.decl].Declared[at.nth]}
}

// A namer fills in a file's names, one declaration after another.
//
// Most edits change no name and move no declaration. So for as long as the file
// is in step with its earlier version, declaring the same names at the same
// places, it uses the earlier table.
type namer struct {
	file, earlier *File
	inStep        bool
	replaced      map[*scope.Entity]bool
}

func newNamer(f, earlier *File) *namer {
	sameImports := slices.EqualFunc(f.imports, earlier.imports, func(a, b imported) bool {
		return a.decl == b.decl && a.file == b.file && a.inScope == b.inScope
	})
	n := &namer{f, earlier, sameImports && earlier.entries != nil && earlier.duplicates == nil, map[*scope.Entity]bool{}}
	if f.names = earlier.names; !n.inStep {
		f.names = nameTable{scope.Phrases: make(map[string]namePlace, min(len(f.entries), 1<<16)), scope.Formulas: {}}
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

// diverge gives the file a table of its own, with the names above the i-th declaration.
func (n *namer) diverge(i int) {
	if !n.inStep {
		return
	}
	n.inStep = false
	for space, shared := range n.file.names {
		n.file.names[space] = maps.Clone(shared)
		maps.DeleteFunc(n.file.names[space], func(_ string, at namePlace) bool { return int(at.decl) >= i })
	}
}

// finish drops the names of the declarations that the file has lost at its end.
func (n *namer) finish() {
	if end := len(n.file.entries); end < len(n.earlier.entries) {
		n.diverge(end)
	}
}

// declare enters the names of the i-th declaration.
func (n *namer) declare(i int) {
	f, e := n.file, n.file.entries[i]
	if n.inStep && i < len(n.earlier.entries) && declareAlike(e, n.earlier.entries[i]) {
		for nth, old := range n.earlier.entries[i].Declared {
			if old.Entity != e.Declared[nth].Entity {
				n.replaced[old.Entity] = true
			}
		}
		return
	}
	n.diverge(i)
	for nth, d := range e.Declared {
		key := d.Entity.Key()
		if _, taken := f.names[key.Space][key.Text]; taken {
			if f.duplicates == nil {
				f.duplicates = map[int]bool{}
			}
			f.duplicates[i] = true
		} else if key.Text != "_" {
			f.names[key.Space][key.Text] = namePlace{int32(i), int32(nth)}
		}
	}
	if e.fails() { // they were entered only to find the duplicates among them
		for _, d := range e.Declared {
			if key := d.Entity.Key(); int(f.names[key.Space][key.Text].decl) == i {
				delete(f.names[key.Space], key.Text)
			}
		}
	}
}

func declareAlike(a, b *Entry) bool {
	return !a.fails() && !b.fails() &&
		slices.EqualFunc(a.Declared, b.Declared, func(d, e scope.Declaration) bool { return d.Entity.Key() == e.Entity.Key() })
}
