package analysis

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// An entry is what a file keeps of a declaration's analysis. It depends only on
// the declaration's text and on its uses, so it stays valid in any version of
// the file where those are the same. The rest is recomputed when asked for.
type entry struct {
	decl     *syntax.Decl
	uses     []scope.Use
	declared []scope.Declaration
	problems []check.Error // errors and warnings, other than unbound names
	unbound  []unbound

	attached atomic.Value
}

// attached returns what a later layer keeps about e, so that it outlives edits
// elsewhere in the file. It starts as zero, and T must always be the same type.
func attached[T any](e *entry) *T {
	if e.attached.Load() == nil {
		e.attached.CompareAndSwap(nil, new(T))
	}
	return e.attached.Load().(*T)
}

// fails reports whether the declaration is under #fail, and so declares nothing.
func (e *entry) fails() bool {
	_, fails := e.decl.Form.(*syntax.Fail)
	return fails
}

// analyse goes through c's declarations in order, and checks those for which
// earlier, which may be nil, has no valid entry.
func analyse(ctx context.Context, c *content, imports []imported, earlier *File) (*File, error) {
	parsed := c.parse(earlier)
	f := &File{
		content: c, syntax: parsed, imports: imports, untyped: isUntyped(parsed),
		entries: make([]*entry, len(parsed.Decls)),
	}
	f.lines = sync.OnceValue(func() *source.Lines { return source.NewLines(c.text) })
	f.diagnostics, f.library, f.states = sync.OnceValue(f.diagnose), sync.OnceValue(f.gatherLibrary), sync.OnceValue(f.gatherStates)
	if earlier == nil || earlier.untyped != f.untyped {
		earlier = &File{}
	}
	f.inherit(earlier.entries)
	env, names := f.environment(0), newNamer(f, earlier)
	for i, e := range f.entries {
		if names.unaffected(i) {
			continue
		}
		env.moveTo(i)
		if e == nil || !env.agrees(e.uses) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			e = f.newEntry(env, earlier)
			f.entries[i] = e
		}
		names.declare(i)
	}
	names.diverge(len(f.entries))
	return f, nil
}

// inherit gives each declaration its old entry, if it has one.
func (f *File) inherit(old []*entry) {
	decls, entries := f.syntax.Decls, f.entries
	for len(old) > 0 && len(decls) > 0 && old[0].decl == decls[0] {
		entries[0], old, decls, entries = old[0], old[1:], decls[1:], entries[1:]
	}
	for n := len(decls); len(old) > 0 && n > 0 && old[len(old)-1].decl == decls[n-1]; n-- {
		entries[n-1], old, decls = old[len(old)-1], old[:len(old)-1], decls[:n-1]
	}
	moved := make(map[*syntax.Decl]*entry, len(old))
	for _, e := range old {
		moved[e.decl] = e
	}
	for i, d := range decls {
		entries[i] = moved[d]
	}
}

func (f *File) newEntry(env *environment, earlier *File) *entry {
	a := env.check(false)
	e := &entry{decl: a.decl, uses: a.info.Uses, declared: a.info.Declared}
	for i, d := range e.declared {
		d.Entity.File = f.content.key
		// Keeping the old entity is what spares its users another check.
		if old, ok := earlier.names[d.Entity.Key()]; ok && old.Entity.Same(d.Entity) {
			e.declared[i].Entity = old.Entity
		}
	}
	if len(a.decl.Errors) > 0 { // anything else would be a guess at what was meant
		e.problems = asErrors(a.decl.Errors)
		return e
	}
	e.problems = slices.Concat(asErrors(a.info.Errors), a.typeErrors(), a.holeWarnings())
	e.unbound = a.unbound()
	return e
}

func asErrors(diagnostics []source.Diagnostic) (errors []check.Error) {
	for _, d := range diagnostics {
		errors = append(errors, check.Error{Diagnostic: d})
	}
	return errors
}
