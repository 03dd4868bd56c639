package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
)

// An Environment is what a declaration sees: the names declared above it, and
// under them those of the imports above it.
type Environment struct {
	File    *File
	Decl    int
	imports []imported
	found   map[scope.Key][]Export // what the imports were seen to offer
}

// An Export is a name that an import offers.
type Export struct {
	File *File
	Global
}

// Environment returns what the declaration with that index sees.
func (f *File) Environment(decl int) *Environment {
	env := &Environment{File: f}
	env.MoveTo(decl)
	return env
}

// MoveTo moves env down to a later declaration.
func (env *Environment) MoveTo(decl int) {
	env.Decl = decl
	for all := env.File.imports; len(env.imports) < len(all) && all[len(env.imports)].decl < decl; {
		env.imports, env.found = all[:len(env.imports)+1], nil
	}
}

// Lookup returns what key means, or nil if it is unbound or ambiguous.
func (env *Environment) Lookup(key scope.Key) *scope.Entity {
	// During the analysis, a shared table also has the names below, whose entries are not there yet.
	if at, ok := env.File.names[key.Space][key.Text]; ok && int(at.decl) < env.Decl {
		return env.File.global(at).Entity
	}
	if exports := env.Exports(key); len(exports) == 1 {
		return exports[0].Entity
	}
	return nil
}

// agrees reports whether each name still means what it did.
func (env *Environment) agrees(uses []scope.Use) bool {
	return !slices.ContainsFunc(uses, func(u scope.Use) bool { return env.Lookup(u.Key) != u.Entity })
}

// Exports lists the declarations of key that the imports offer. A file offers
// its own, or else those of its imports.
func (env *Environment) Exports(key scope.Key) []Export {
	exports, known := env.found[key]
	if known || len(env.imports) == 0 {
		return exports
	}
	visitImports(env.imports, map[*File]bool{}, func(f *File) bool {
		g, declares := f.Declared(key)
		if declares {
			exports = append(exports, Export{f, g})
		}
		return !declares
	}, nil)
	if env.found == nil {
		env.found = map[scope.Key][]Export{}
	}
	env.found[key] = exports
	return exports
}

// Visible calls each on the globals that env may see, nearest first, until it
// returns false. Some may be shadowed or ambiguous: lookup tells.
func (env *Environment) Visible(each func(*scope.Entity) bool) {
	more := true
	names := func(f *File, below int) {
		for i := below - 1; i >= 0 && more; i-- {
			if e := f.entries[i]; !e.fails() {
				for _, d := range e.Declared {
					repeats := f.duplicates[i] && !f.Declares(d.Entity.Key(), d.Name)
					more = more && (repeats || d.Entity.Text == "_" || each(d.Entity))
				}
			}
		}
	}
	names(env.File, env.Decl)
	visitImports(env.imports, map[*File]bool{}, func(f *File) bool { names(f, len(f.entries)); return more }, nil)
}

// isIncomplete reports whether an import has failed, so that any unbound name
// may be one of its own.
func (env *Environment) isIncomplete() bool {
	failed := func(m imported) bool { return m.inScope && m.file == nil }
	incomplete := slices.ContainsFunc(env.imports, failed)
	visitImports(env.imports, map[*File]bool{}, func(f *File) bool {
		incomplete = incomplete || f.content.tooLarge || slices.ContainsFunc(f.imports, failed)
		return !incomplete
	}, nil)
	return incomplete
}

// visitImports goes through imported files once each, in depth. It goes into a
// file's own imports if enter returns true, and then calls leave, unless it is nil.
func visitImports(imports []imported, visited map[*File]bool, enter func(*File) bool, leave func(*File)) {
	for _, m := range imports {
		if m.file == nil || !m.inScope || visited[m.file] {
			continue
		}
		if visited[m.file] = true; enter(m.file) {
			visitImports(m.file.imports, visited, enter, leave)
		}
		if leave != nil {
			leave(m.file)
		}
	}
}

// A library is a file and all that it imports, in the order of the store.
type library struct {
	files []*File
	index map[string]int // by key
}

func (f *File) gatherLibrary() *library {
	l := &library{index: map[string]int{}}
	add := func(f *File) { l.index[f.content.key], l.files = len(l.files), append(l.files, f) }
	visitImports(f.imports, map[*File]bool{}, func(*File) bool { return true }, add)
	add(f)
	return l
}

// Find returns the declaration of a global that f can see.
func (f *File) Find(e *scope.Entity) (Export, bool) {
	home := f.reachable(e.File)
	if home == nil {
		return Export{}, false
	}
	g, ok := home.Declared(e.Key())
	return Export{home, g}, ok
}

// reachable returns the file of f's library that has a key, or nil. The first few
// keys are asked of its imports, since a library for each file of a chain takes quadratic space.
func (f *File) reachable(key string) *File {
	const few = 8
	if key == f.content.key {
		return f
	}
	f.mu.Lock()
	found, known := f.reached[key]
	isFull := len(f.reached) >= few
	f.mu.Unlock()
	if known {
		return found
	}
	if isFull || len(f.imports) > few || f.content.path == toplevelPath {
		if i, ok := f.library().index[key]; ok {
			return f.library().files[i]
		}
		return nil
	}
	for _, m := range f.imports {
		if m.inScope && m.file != nil && m.file.content.key == key {
			return m.file
		}
	}
	for _, m := range f.imports {
		if found == nil && m.inScope && m.file != nil {
			found = m.file.reachable(key)
		}
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.reached == nil {
		f.reached = map[string]*File{}
	}
	f.reached[key] = found
	return found
}
