package analysis

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// ErrNoName is the error of renaming where there is no name.
var ErrNoName = errors.New("there is no name here")

// Renamable returns the span of the name at offset, or why it cannot be renamed.
func (f *File) Renamable(offset int) (Span, error) {
	m, ok := f.mentionAt(offset)
	switch {
	case !ok:
		return Span{}, ErrNoName
	case m.origin.builtIn != nil:
		return Span{}, fmt.Errorf("`%s` is built in, so it cannot be renamed", m.name.Text)
	case m.origin.file == nil:
		return Span{}, fmt.Errorf("`%s` is unbound or ambiguous, so it cannot be renamed", m.name.Text)
	case m.origin.file.Module() != "":
		return Span{}, fmt.Errorf("`%s` belongs to `%s`, so it cannot be renamed", m.name.Text, m.origin.file.Module())
	}
	return f.span(m.decl, m.name.Span()), nil
}

// Rename renames what the name at offset means, in the files that References
// searches. It tries the changes first, and refuses them if any name would mean
// something else afterwards, or if they would add an error.
func (s *Snapshot) Rename(ctx context.Context, f *File, offset int, name string, paths func() []string) ([]Change, error) {
	if _, err := f.Renamable(offset); err != nil {
		return nil, err
	}
	m, _ := f.mentionAt(offset)
	name = norm.NFC.String(name)
	changes, err := s.rename(ctx, f, m, name, paths)
	if err != nil {
		return nil, fmt.Errorf("cannot rename `%s` to %s: %w", m.name.Text, scope.Quote(name), err)
	}
	return changes, nil
}

func (s *Snapshot) rename(ctx context.Context, f *File, m mention, name string, paths func() []string) (changes []Change, _ error) {
	if err := m.mayBeCalled(name); err != nil {
		return nil, err
	}
	files, err := s.reach(ctx, f, m, paths)
	if err != nil {
		return nil, err
	}
	for _, g := range files {
		if at, ok := g.lostMention(m); ok {
			return nil, fmt.Errorf("a syntax error hides what the `%s` at %s means", m.name.Text, at.describe())
		}
		c := Change{File: g}
		for _, o := range g.occurrences(m) {
			c.Edits = append(c.Edits, Edit{o.Span, name})
		}
		if c.Edits != nil {
			changes = append(changes, c)
		}
	}
	trial := s.after(changes...)
	versions := make([]*File, len(files))
	for i, before := range files {
		if versions[i], err = trial.version(ctx, before); err != nil {
			return nil, err
		}
		if err := s.keepsBinders(before, versions[i]); err != nil {
			return nil, err
		}
	}
	for i, after := range versions {
		if d := addedError(files[i], after); d != nil {
			return nil, fmt.Errorf("it would cause an error at %s: %s", Location{after, d.Span}.describe(), firstLine(d.Message))
		}
	}
	return changes, nil
}

func (m mention) mayBeCalled(name string) error {
	home := m.origin.file
	other, taken := home.Declared(scope.Key{Space: m.key.Space, Text: name})
	switch {
	case name == "_":
		return errors.New("`_` binds nothing")
	case name != "" && !syntax.IsName(name) && syntax.IsName(name+"_"):
		return errors.New("it is a reserved word")
	case !syntax.IsName(name):
		return errors.New("a name is a letter or `_`, then letters, digits, subscripts, `_` and `'`, without `λ` or `μ`")
	case m.origin.isDeclared() && taken && name != m.name.Text:
		return fmt.Errorf("it is already declared at %s", home.declaration(other).describe())
	}
	return nil
}

// lostMention finds a word that may mean what m does, and that the repair of a
// broken declaration left out of its tree.
func (f *File) lostMention(m mention) (Location, bool) {
	env := f.environment(0)
	for i, d := range f.syntax.Decls {
		if len(d.Errors) == 0 {
			continue
		}
		env.moveTo(i)
		e := env.lookup(m.key)
		if (f != m.origin.file || i != m.origin.decl) && (e == nil || f.originOf(i, nil, e) != m.origin) {
			continue
		}
		kept := map[int]bool{}
		eachName(d, func(n *syntax.Name) { kept[n.Start] = true })
		for t := range syntax.Tokens(d.Text) {
			if t.Kind == syntax.NameToken && !kept[t.Span.Start] && norm.NFC.String(t.Span.In(d.Text)) == m.name.Text {
				return Location{f, f.span(i, t.Span)}, true
			}
		}
	}
	return Location{}, false
}

// keepsBinders checks that each name of a file has the same binder after a rename.
func (s *Snapshot) keepsBinders(before, after *File) error {
	if len(before.entries) != len(after.entries) {
		return errors.New("the file would be read differently")
	}
	for i, e := range before.entries {
		if e == after.entries[i] {
			continue
		}
		old, now := before.mentions(i), after.mentions(i)
		if len(old) != len(now) {
			return fmt.Errorf("the declaration at %s would be read differently", Location{before, before.span(i, e.decl.Form.Span())}.describe())
		}
		for j, m := range old {
			n := now[j]
			wasAmbiguous := m.origin == (origin{}) && len(before.environment(i).exports(m.key)) > 1
			if m.origin.corresponds(n.origin) || wasAmbiguous {
				continue
			}
			use := fmt.Sprintf("the `%s` at %s", m.name.Text, Location{before, before.span(i, m.name.Span())}.describe())
			if n.origin.file == nil {
				return fmt.Errorf("%s would become ambiguous between two imports", use)
			}
			return fmt.Errorf("%s would be captured by the binder at %s", use, n.origin.in(s).location().describe())
		}
	}
	return nil
}

// corresponds reports whether o and p are one binder, in two versions of a file
// that differ in their names only.
func (o origin) corresponds(p origin) bool {
	if o.file == nil || p.file == nil {
		return o == p
	}
	return o.file.Same(p.file) && o.decl == p.decl && o.name.Index == p.name.Index
}

// in returns the binder that corresponds to o in an analysed file of s.
func (o origin) in(s *Snapshot) origin {
	for _, m := range s.loaded(o.file).mentions(o.decl) {
		if m.origin.corresponds(o) {
			return m.origin
		}
	}
	return o
}
