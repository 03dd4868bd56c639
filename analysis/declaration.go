package analysis

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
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

// check analyses the declaration where env is.
func (env *environment) check(record bool) *analysed {
	return env.try(env.file.syntax.Decls[env.decl], record)
}

// try analyses d as if it stood where env is. With record, or if d has a hole,
// it keeps the typing of each phrase.
func (env *environment) try(d *syntax.Decl, record bool) *analysed {
	info := scope.Resolve(d, env.lookup)
	options := check.Options{Untyped: env.file.untyped, Record: record || len(info.Holes) > 0}
	return &analysed{env.file, env.decl, d, info, check.Decl(d, info, options)}
}

// analysedAt analyses the declaration at offset, with the typing of each phrase.
func (f *File) analysedAt(offset int) *analysed {
	i := f.syntax.DeclAt(offset)
	f.mu.Lock()
	a := f.recent
	f.mu.Unlock()
	if a == nil || a.index != i {
		a = f.environment(i).check(true)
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

// typeOf returns the type of a name of a phrase, or nil if it has none.
func (a *analysed) typeOf(e *scope.Entity) *types.Type {
	if e.Type != nil {
		return e.Type
	}
	return a.types.Locals[e]
}

// isKnown reports whether t is there, and no error hides it.
func isKnown(t *types.Type) bool { return t != nil && !types.Resolve(t).HasInvalid() }
