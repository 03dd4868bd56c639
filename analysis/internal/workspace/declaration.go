package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// An Analysis is the whole analysis of one declaration. A file keeps only an
// entry, since doing it again takes microseconds.
type Analysis struct {
	File  *File
	Index int
	Decl  *syntax.Decl
	Info  *scope.Info
	Types *check.Result
}

// Check analyses the declaration where env is, with the typing of each phrase.
func (env *Environment) Check() *Analysis {
	return env.Try(env.File.syntax.Decls[env.Decl], true)
}

// Try analyses d as if it stood where env is. With record, or if d has a hole,
// it keeps the typing of each phrase.
func (env *Environment) Try(d *syntax.Decl, record bool) *Analysis {
	info := scope.Resolve(d, env.Lookup)
	options := check.Options{Untyped: env.File.untyped, Record: record || len(info.Holes) > 0}
	options.Globals = func() types.Scope { return env.File.FormulaScope(env.Decl) }
	return &Analysis{env.File, env.Decl, d, info, check.Decl(d, info, options)}
}

// AnalysisAt analyses the declaration at offset, with the typing of each phrase.
func (f *File) AnalysisAt(offset int) *Analysis {
	i := f.syntax.DeclAt(offset)
	f.mu.Lock()
	a := f.recent
	f.mu.Unlock()
	if a == nil || a.Index != i {
		a = f.Environment(i).Check()
		f.mu.Lock()
		f.recent = a
		f.mu.Unlock()
	}
	return a
}

// Resolved finds the binders of the i-th declaration, without typing it.
func (f *File) Resolved(i int) *scope.Info { return f.ResolvedIn(i, f.syntax.Decls[i]) }

// ResolvedIn is Resolved for the tree of d, which is the Whole of that declaration.
func (f *File) ResolvedIn(i int, d *syntax.Decl) *scope.Info {
	uses := f.entries[i].Uses
	// Resolve asks for the same names as before, in the same order.
	return scope.Resolve(d, func(scope.Key) *scope.Entity {
		e := uses[0].Entity
		uses = uses[1:]
		return e
	})
}

// Form is the declaration, out of any #fail.
func (a *Analysis) Form() syntax.Form {
	form, _ := scope.Inner(a.Decl.Form())
	return form
}

// IsExhausted reports whether checking met a limit. For a declaration that was
// accepted before, that is because less memory is left now.
func (a *Analysis) IsExhausted() bool {
	return slices.ContainsFunc(a.Types.Errors, func(e check.Error) bool { return e.Code == source.Limit })
}

// typeErrors leaves out what an #untyped file does not check.
func (a *Analysis) typeErrors() []check.Error {
	if _, realizes := a.Form().(*syntax.Directive); !a.File.untyped || realizes {
		return a.Types.Errors
	}
	return slices.DeleteFunc(slices.Clone(a.Types.Errors), func(e check.Error) bool {
		return e.Code == source.Arity || e.Code == source.ConstantType
	})
}

// TypeOf returns the type of a name of a phrase, or nil if it has none.
func (a *Analysis) TypeOf(e *scope.Entity) *types.Type {
	if e.Type != nil {
		return e.Type
	}
	return a.Types.Locals[e]
}

// IsKnown reports whether t is there, and no error hides it.
func IsKnown(t *types.Type) bool { return t != nil && !types.Resolve(t).HasInvalid() }
