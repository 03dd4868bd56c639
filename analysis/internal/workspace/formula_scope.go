package workspace

import (
	"hash/maphash"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// How a type is printed depends on all the names of formulas that are in scope,
// and not only on those that its declaration uses.

// maxAbbreviations is how many abbreviations, the nearest, a printer tries.
const maxAbbreviations = 200

// A formulaScope is the names of formulas that a declaration sees.
type formulaScope struct {
	env           *Environment
	abbreviations func() []*types.Symbol
}

// FormulaScope returns what the names of formulas mean at the i-th declaration.
// It is for one goroutine.
func (f *File) FormulaScope(i int) types.Scope {
	return &formulaScope{f.Environment(i), sync.OnceValue(func() []*types.Symbol {
		all := f.formulasBefore(i).abbreviations
		nearest := slices.Clone(all[max(0, len(all)-maxAbbreviations):])
		slices.Reverse(nearest)
		return nearest
	})}
}

func (s *formulaScope) Abbreviations() []*types.Symbol { return s.abbreviations() }

func (s *formulaScope) Meaning(name string) *types.Symbol {
	key := scope.Key{Space: scope.Formulas, Text: name}
	switch e := s.env.Lookup(key); {
	case e != nil && e.Symbol != nil:
		return e.Symbol
	case e != nil || len(s.env.Exports(key)) > 0:
		return new(types.Symbol) // it has an error, or is ambiguous
	case name == types.Succ.Name:
		return types.Succ
	}
	return nil
}

// ScopeVersion differs between two places, but for a chance in 2⁶⁴, if a type
// may print differently there.
func (f *File) ScopeVersion(i int) uint64 { return f.formulasBefore(i).version }

// A formulaStage sums up the names of formulas that are in scope from a
// declaration on.
type formulaStage struct {
	from          int
	version       uint64
	abbreviations []*types.Symbol // those of a quantified formula, nearest last
}

// formulaStages are found as they are asked for, even during the analysis.
type formulaStages struct {
	sync.Mutex
	stages  []formulaStage
	read    int // how many declarations they cover
	imports int // and how many imports
}

var versionSeed = maphash.MakeSeed()

func (s formulaStage) with(text string, version uint64) uint64 {
	return maphash.Comparable(versionSeed, struct {
		text          string
		before, other uint64
	}{text, s.version, version})
}

func (f *File) formulasBefore(i int) formulaStage {
	s := &f.formulas
	s.Lock()
	defer s.Unlock()
	if s.stages == nil {
		s.stages = []formulaStage{{}}
		if len(f.imports) > 0 && f.imports[0].decl < 0 { // of a toplevel
			s.stages[0], s.imports = f.imports[0].file.formulasBefore(0), 1
		}
	}
	for ; s.read < i; s.read++ {
		next, e := s.stages[len(s.stages)-1], f.entries[s.read]
		next.from = s.read + 1
		if s.imports < len(f.imports) && f.imports[s.imports].decl == s.read {
			if m := f.imports[s.imports]; m.file != nil && m.inScope {
				offered := m.file.formulasBefore(len(m.file.entries))
				next.version = next.with(m.file.content.key, offered.version)
				next.abbreviations = withNew(next.abbreviations, offered.abbreviations)
				s.stages = append(s.stages, next)
			}
			s.imports++
		} else if len(e.Declared) > 0 && e.Declared[0].Entity.Key().Space == scope.Formulas && !e.fails() {
			next.version = next.with(e.Decl.Span().In(e.Decl.Text), 0)
			if t := e.Declared[0].Entity.Symbol; t != nil && t.Body != nil && (t.Body.Kind == types.KindForall || t.Body.Kind == types.KindExists) {
				next.abbreviations = append(next.abbreviations, t)
			}
			s.stages = append(s.stages, next)
		}
	}
	return s.stages[sort.Search(len(s.stages), func(n int) bool { return s.stages[n].from > i })-1]
}

// withNew appends the nearest of offered that are not among the nearest of known.
func withNew(known, offered []*types.Symbol) []*types.Symbol {
	recent := known[max(0, len(known)-maxAbbreviations):]
	for _, t := range offered[max(0, len(offered)-maxAbbreviations):] {
		if !slices.Contains(recent, t) {
			known = append(known, t)
		}
	}
	return known
}

// qualifier is what stands before a name of f where another hides it, as in lib.a.
func (f *File) qualifier() string {
	if f.content.module != "" {
		return f.content.module
	}
	if f.content.path == toplevelPath {
		return "earlier"
	}
	base := filepath.Base(f.content.key)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, strings.TrimSuffix(base, filepath.Ext(base)))
}
