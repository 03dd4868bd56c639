package workspace

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/pause"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// An Entry is what a file keeps of a declaration's analysis. It depends only on
// the declaration's text and on its uses, so it stays valid in any version of
// the file where those are the same. The rest is recomputed when asked for.
type Entry struct {
	Decl     *syntax.Decl
	Uses     []scope.Use
	Declared []scope.Declaration
	*Findings

	flaws   flaws
	plain   bool // it has no diagnostic, unless it repeats a name or uses something unchecked
	control bool // its own term uses control

	attached atomic.Pointer[any]
}

// Findings are what is wrong with a declaration. Most have none, and share noFindings.
type Findings struct {
	Problems []check.Error // errors and warnings, other than unbound names
	Unbound  []Unbound
	scope    uint64 // the ScopeVersion under which the types of the problems were printed
}

var noFindings = new(Findings)

// Attached returns what a later layer keeps about e, so that it outlives edits
// elsewhere in the file. It starts as zero, and T must always be the same type.
func Attached[T any](e *Entry) *T {
	if e.attached.Load() == nil {
		e.attached.CompareAndSwap(nil, new(any(new(T))))
	}
	return (*e.attached.Load()).(*T)
}

// fails reports whether the declaration is under #fail, and so declares nothing.
func (e *Entry) fails() bool {
	_, fails := e.Decl.Heading().(*syntax.Fail)
	return fails
}

// analyse goes through c's declarations in order, and checks those for which
// earlier, which may be nil, has no valid entry.
func analyse(ctx context.Context, c *content, imports []imported, earlier *File) (*File, error) {
	return analyseParsed(ctx, c, c.parse(earlier), imports, earlier)
}

// analyseParsed starts again, with more declarations, if it finds stray text.
func analyseParsed(ctx context.Context, c *content, parsed *syntax.File, imports []imported, earlier *File) (*File, error) {
	f := &File{
		content: c, syntax: parsed, imports: imports, untyped: isUntyped(parsed),
		entries: make([]*Entry, len(parsed.Decls)),
	}
	f.lines = sync.OnceValue(func() *source.Lines { return source.NewLines(c.text) })
	f.diagnostics, f.library, f.keys = sync.OnceValue(f.diagnose), sync.OnceValue(f.gatherLibrary), sync.OnceValue(f.gatherKeys)
	f.gaps, f.bases = sync.OnceValue(f.gatherGaps), sync.OnceValue(f.gatherBases)
	if earlier == nil || earlier.untyped != f.untyped {
		earlier = &File{}
	}
	f.inherit(earlier.entries)
	env, names := f.Environment(0), newNamer(f, earlier)
	recent, formulas, checked := sharedEntries{}, new(types.Interner), 0
	for i := 0; i < len(f.entries); i++ {
		e := f.entries[i]
		if names.unaffected(i) && !f.isStale(e, i) {
			continue
		}
		env.MoveTo(i)
		if shared := recent[f.syntax.Decls[i]]; shared != nil && env.accepts(shared) {
			f.entries[i] = shared
		} else if e == nil || !env.accepts(e) {
			pause.Yield()
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if checked++; checked%memoryInterval == 0 && !source.Affords(0, checkingShare) {
				f.truncate(i)
			}
			e = f.newEntry(env, earlier, formulas)
			if parts := env.withoutStray(e); parts != nil {
				return analyseParsed(ctx, c, parsed.Replace(i, parts), shiftedImports(imports, i), earlier)
			}
			f.entries[i] = e
			recent.add(e)
		}
		names.declare(i)
	}
	names.finish()
	return f, nil
}

// accepts reports whether e is valid for the declaration where env is.
func (env *Environment) accepts(e *Entry) bool {
	return !env.File.isStale(e, env.Decl) && env.agrees(e.Uses)
}

// isStale reports whether e's messages would name a type otherwise at the i-th declaration.
func (f *File) isStale(e *Entry, i int) bool {
	return !e.plain && len(e.Problems) > 0 && e.scope != f.ScopeVersion(i)
}

// inherit gives each declaration its old entry, if it has one.
func (f *File) inherit(old []*Entry) {
	decls, entries := f.syntax.Decls, f.entries
	for len(old) > 0 && len(decls) > 0 && old[0].Decl == decls[0] {
		entries[0], old, decls, entries = old[0], old[1:], decls[1:], entries[1:]
	}
	for n := len(decls); len(old) > 0 && n > 0 && old[len(old)-1].Decl == decls[n-1]; n-- {
		entries[n-1], old, decls = old[len(old)-1], old[:len(old)-1], decls[:n-1]
	}
	if len(decls) == 0 {
		return
	}
	moved := make(map[*syntax.Decl]*Entry, min(len(old), len(decls)))
	for _, e := range old {
		moved[e.Decl] = e
	}
	for i, d := range decls {
		entries[i] = moved[d]
	}
}

// adopt makes f the home of new entities. It keeps the old one for each that
// came out the same, which is what spares its users another check.
func (f *File) adopt(declared []scope.Declaration, earlier *File) {
	// The equations of one name may mention another of the same declaration.
	linked := len(declared) > 1 && slices.ContainsFunc(declared, func(d scope.Declaration) bool {
		return d.Entity.Symbol != nil && d.Entity.Symbol.Role == types.Defined
	})
	for i, d := range declared {
		if d.Entity.File = f.content.key; d.Entity.Symbol != nil {
			d.Entity.Symbol.Module = f.qualifier()
		}
		if old, ok := earlier.Declared(d.Entity.Key()); ok && !linked && old.Entity.Same(d.Entity) {
			declared[i].Entity = old.Entity
		}
	}
}

func (f *File) newEntry(env *Environment, earlier *File, formulas *types.Interner) *Entry {
	d := f.syntax.Decls[env.Decl]
	a := env.Try(d.Whole(), false)
	e := &Entry{Decl: d, Uses: a.Info.Uses, Declared: a.Info.Declared, Findings: noFindings}
	if len(f.Text()) > syntax.LargeFile {
		intern(e.Declared, formulas)
	}
	f.adopt(e.Declared, earlier)
	problems, unbound := AsErrors(a.Decl.Errors), []Unbound(nil)
	if problems == nil { // after a syntax error, anything else would be a guess at what was meant
		problems, unbound = slices.Concat(AsErrors(a.Info.Errors), a.typeErrors(), a.holeWarnings()), a.unbound()
	}
	if len(problems)+len(unbound) > 0 {
		e.Findings = &Findings{Problems: problems, Unbound: unbound}
	}
	if len(problems) > 0 { // it takes a pass over the declarations above
		e.scope = f.ScopeVersion(env.Decl)
	}
	e.flaws, e.control = a.flaws(e), a.usesControl()
	switch syntax.Node(a.Decl.Form()).(type) {
	case *syntax.Import, *syntax.Untyped, *syntax.Fail:
	default:
		e.plain = e.Findings == noFindings && !e.flaws.unread
	}
	return e
}

// AsErrors gives diagnostics the form of the checker's errors.
func AsErrors(diagnostics []source.Diagnostic) (errors []check.Error) {
	for _, d := range diagnostics {
		errors = append(errors, check.Error{Diagnostic: d})
	}
	return errors
}
