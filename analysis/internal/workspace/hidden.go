package workspace

import (
	"hash/maphash"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/scope"
)

// respellHidden returns a new name for each global that a directive reaches
// through definitions, and whose own name means something else at the directive.
// A constant or an assumption is written as lib.a. A definition takes a
// subscript, since it is bound in the store, and a state must read back.
func (f *File) respellHidden(a *Analysis) map[*core.Name]*core.Name {
	env, to, taken := f.Environment(a.Index), map[*core.Name]*core.Name{}, map[string]bool{}
	isFree := func(text string) bool {
		key := scope.Key{Space: scope.Phrases, Text: text}
		return !taken[text] && env.Lookup(key) == nil && len(env.Exports(key)) == 0
	}
	for _, def := range f.Reach(a.Info.Uses) {
		for _, use := range def.Uses() {
			e := use.Entity
			if e == nil || use.Key.Space != scope.Phrases || to[&e.Name] != nil || env.Lookup(use.Key) == e {
				continue
			}
			stem := e.Text
			if home, ok := f.Find(e); ok && (e.Kind != scope.Variable || e.Assumed) {
				stem = home.File.qualifier() + "." + stem
			}
			text := stem
			for n := 1; !isFree(text); n++ {
				text = notation.Subscript(stem, n)
			}
			to[&e.Name], taken[text] = &core.Name{Text: text}, true
		}
	}
	return to
}

// gatherRepeated lists the declarations of a name that an imported file has declared before.
func (f *File) gatherRepeated() (repeated []Export) {
	seen := map[scope.Key]bool{}
	for _, imported := range f.library().files {
		if imported == f {
			continue
		}
		for g := range imported.Names() {
			key := g.Entity.Key()
			if seen[key] {
				repeated = append(repeated, Export{imported, g})
			} else if own, ok := f.Declared(key); ok {
				repeated = append(repeated, Export{f, own})
			}
			seen[key] = true
		}
	}
	return repeated
}

// hidingVersion sums up which names are hidden at the i-th declaration.
func (f *File) hidingVersion(i int) (version uint64) {
	f.repeated.Do(func() { f.repeated.names = f.gatherRepeated() })
	for _, e := range f.repeated.names {
		if e.File != f || e.Decl < i {
			version += maphash.Comparable(versionSeed, e.Entity.Key())
		}
	}
	return version
}

// HasHiddenName reports whether a printed phrase has a name such as lib.a, and
// so is not source. The dot of a binder has a space after it.
func HasHiddenName(printed string) bool {
	return strings.Count(printed, ".") > strings.Count(printed, ". ")
}
