package analysis

import (
	"errors"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An analysed is the whole analysis of one declaration. A file keeps only an
// entry, since doing it again takes microseconds.
type analysed struct {
	file  *File
	index int
	decl  *syntax.Decl
	info  *scope.Info
	types *check.Result
}

func (f *File) check(env *environment, record bool) *analysed {
	d := f.syntax.Decls[env.decl]
	info := scope.Resolve(d, env.lookup)
	options := check.Options{Untyped: f.untyped, Record: record || len(info.Holes) > 0}
	return &analysed{f, env.decl, d, info, check.Decl(d, info, options)}
}

// analysedAt analyses the declaration at offset, with the typing of each phrase.
func (f *File) analysedAt(offset int) *analysed {
	i := f.syntax.DeclAt(offset)
	f.mu.Lock()
	a := f.recent
	f.mu.Unlock()
	if a == nil || a.index != i {
		a = f.check(f.environment(i), true)
		f.mu.Lock()
		f.recent = a
		f.mu.Unlock()
	}
	return a
}

// resolved finds the binders of the i-th declaration, without typing it.
func (f *File) resolved(i int) *scope.Info {
	uses := f.entries[i].uses
	// Resolve asks for the same names as before, in the same order.
	return scope.Resolve(f.syntax.Decls[i], func(scope.Key) *scope.Entity {
		e := uses[0].Entity
		uses = uses[1:]
		return e
	})
}

// form is the declaration, out of any #fail.
func (a *analysed) form() syntax.Form {
	form, _ := scope.Inner(a.decl.Form)
	return form
}

// typeErrors leaves out what an #untyped file does not check.
func (a *analysed) typeErrors() []check.Error {
	if _, realizes := a.form().(*syntax.Directive); !a.file.untyped || realizes {
		return a.types.Errors
	}
	return slices.DeleteFunc(slices.Clone(a.types.Errors), func(e check.Error) bool {
		return e.Code == source.Arity || e.Code == source.ConstantType
	})
}

// Derivable reports whether the declaration at offset is of a kind that has a
// typing derivation, and neither it nor anything it uses has an error.
func (f *File) Derivable(offset int) bool {
	i := f.syntax.DeclAt(offset)
	return f.whyUnderivable(i) == nil && f.states()[i].sound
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
