package analysis

import (
	"errors"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Derive draws the typing derivation of the declaration at offset. Unless lifts
// is set, it leaves out the rules ↑V, ↑t, ↑E and ↑e.
func (f *File) Derive(offset int, format Format, lifts bool) (string, error) {
	p, d, err := f.derivation(offset)
	if err != nil {
		return "", err
	}
	i := f.syntax.DeclAt(offset)
	return render.Derivation(renderer(format), f.heading(f.span(i, f.syntax.Decls[i].Form.Span())), p, d, lifts), nil
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func (f *File) Derivable(offset int) bool {
	i := f.syntax.DeclAt(offset)
	return f.whyUnderivable(i) == nil && f.Sound(i)
}

func (f *File) whyUnderivable(i int) error {
	switch form := f.syntax.Decls[i].Form.(type) {
	case *syntax.Def:
	case *syntax.Directive:
		if form.Verb == syntax.Realize {
			return errors.New("the term of a `#realize` is not type-checked, so it has no derivation")
		}
	default:
		return errors.New("only a `def`, a `#check`, a `#run` or a `#normalize` has a derivation")
	}
	if f.untyped {
		return errors.New("an `#untyped` file has no derivations")
	}
	return nil
}

// derivation returns the phrase of the declaration at offset, and the
// derivation that the kernel accepted for it.
func (f *File) derivation(offset int) (core.Phrase, *kernel.Derivation, error) {
	if err := f.whyUnderivable(f.syntax.DeclAt(offset)); err != nil {
		return nil, nil, err
	}
	result := f.analysedAt(offset).types
	if result.Derivation == nil {
		return nil, nil, errors.New("the declaration has no derivation, since it has an error or uses a name without a type")
	}
	return result.Phrase, result.Derivation, nil
}
