package exec

import (
	"errors"
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Derive draws the typing derivation of the declaration at offset. Unless lifts
// is set, it leaves out the rules ↑V, ↑t, ↑E and ↑e.
func Derive(f *workspace.File, offset int, format Format, lifts bool) (string, error) {
	p, d, err := derivationOf(f, offset)
	if err != nil {
		return "", err
	}
	i := f.Syntax().DeclAt(offset)
	return render.Derivation(renderer(format), heading(f, f.Span(i, f.Syntax().Decls[i].Form.Span())), p, d, f.FormulaScope(i), lifts), nil
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func Derivable(f *workspace.File, offset int) bool {
	i := f.Syntax().DeclAt(offset)
	return whyUnderivable(f, i) == nil && f.Sound(i)
}

func whyUnderivable(f *workspace.File, i int) error {
	switch form := f.Syntax().Decls[i].Form.(type) {
	case *syntax.Def:
	case *syntax.Directive:
		if !implementations[form.Verb].typed {
			return fmt.Errorf("the term of a `%s` is not type-checked, so it has no derivation", form.Verb)
		}
	default:
		return errors.New("only a `def` or a directive has a derivation")
	}
	if f.Untyped() {
		return errors.New("an `#untyped` file has no derivations")
	}
	return nil
}

// derivationOf returns the phrase of the declaration at offset, and the
// derivation that the kernel accepted for it.
func derivationOf(f *workspace.File, offset int) (core.Phrase, *kernel.Derivation, error) {
	if err := whyUnderivable(f, f.Syntax().DeclAt(offset)); err != nil {
		return nil, nil, err
	}
	result := f.AnalysisAt(offset).Types
	if result.Derivation == nil {
		return nil, nil, errors.New("the declaration has no derivation, since it has an error or uses a name without a type")
	}
	return result.Phrase, result.Derivation, nil
}
