package workspace

import (
	"cmp"
	"slices"
)

// A Dependency is a declaration of some file.
type Dependency struct {
	File *File
	Decl int
}

// Imported lists the files that f imports, directly or not, each after its own
// imports. It must not be changed.
func (f *File) Imported() []*File {
	files := f.library().files
	return slices.Clip(files[:len(files)-1])
}

// Dependencies returns some declarations of f and all that they use, directly or
// not, in the order of the store.
func (f *File) Dependencies(decls ...int) (all []Dependency) {
	seen := map[Dependency]bool{}
	add := func(d Dependency) {
		if !seen[d] {
			seen[d], all = true, append(all, d)
		}
	}
	for _, i := range decls {
		add(Dependency{f, i})
	}
	for n := 0; n < len(all); n++ {
		for _, use := range all[n].File.entries[all[n].Decl].Uses {
			if use.Entity == nil {
				continue
			}
			if home, ok := all[n].File.Find(use.Entity); ok {
				add(Dependency{home.File, home.Decl})
			}
		}
	}
	order := f.library().index
	slices.SortFunc(all, func(a, b Dependency) int {
		return cmp.Or(order[a.File.content.key]-order[b.File.content.key], a.Decl-b.Decl)
	})
	return all
}
