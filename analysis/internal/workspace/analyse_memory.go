package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// After so many declarations, the analysis sees whether the heap is past a share of its limit.
const (
	memoryInterval = 4096
	checkingShare  = 0.8
)

// smallFile is the size up to which a file is read without a look at the memory.
const smallFile = 1 << 20

// truncate gives up on the declarations from the i-th on.
func (f *File) truncate(i int) {
	f.syntax, f.entries = f.syntax.Truncated(i), slices.Clone(f.entries[:i+1])
	f.imports = slices.DeleteFunc(slices.Clone(f.imports), func(m imported) bool { return m.decl >= i })
}

// sharedEntries holds some recent entries that name nothing. The parser gives equal
// directives one Decl, and they can have one entry if their uses agree.
type sharedEntries map[*syntax.Decl]*Entry

func (s sharedEntries) add(e *Entry) {
	if len(s) == 1024 {
		clear(s)
	}
	if !slices.ContainsFunc(e.Declared, func(d scope.Declaration) bool { return d.Entity.Text != "_" }) {
		s[e.Decl] = e
	}
}

// intern shares the formulas of new entities with those of the entities before them.
func intern(declared []scope.Declaration, formulas *types.Interner) {
	for _, d := range declared {
		d.Entity.Type = formulas.Intern(d.Entity.Type)
		if s := d.Entity.Symbol; s != nil && s.Role == types.Abbreviation {
			s.Body = formulas.Intern(s.Body)
		}
	}
}
