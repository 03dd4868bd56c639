package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// maxStrays bounds how often the analysis of a file starts again.
const maxStrays = 8

// withoutStray returns the declaration of e, which is where env is, cut before
// its last lines, if those alone keep it from checking. Otherwise it returns nil.
func (env *Environment) withoutStray(e *Entry) []*syntax.Decl {
	f := env.File
	if len(e.Decl.Errors) > 0 || len(e.Unbound) == 0 && !hasError(e.Problems) || len(f.entries) >= len(f.content.parsed.Decls)+maxStrays {
		return nil
	}
	isUnbound := func(at source.Span) bool {
		return slices.ContainsFunc(e.Unbound, func(u Unbound) bool { return u.Span == at })
	}
	for _, parts := range e.Decl.Strays(isUnbound) {
		if a := env.Try(parts[0], false); len(a.Info.Unbound)+len(a.Info.Errors) == 0 && !hasError(a.typeErrors()) {
			return parts
		}
	}
	return nil
}

func hasError(problems []check.Error) bool {
	return slices.ContainsFunc(problems, func(p check.Error) bool { return !p.Code.IsWarning() })
}

// shiftedImports returns imports as they are once the i-th declaration is cut in two.
func shiftedImports(imports []imported, i int) []imported {
	imports = slices.Clone(imports)
	for j := range imports {
		if imports[j].decl > i {
			imports[j].decl++
		}
	}
	return imports
}
