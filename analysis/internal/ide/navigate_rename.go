package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// ErrNoName is the error of renaming where there is no name.
var ErrNoName = errors.New("there is no name here")

// Renamable returns the span of the name at offset, or why it cannot be renamed.
func Renamable(f *workspace.File, offset int) (workspace.Span, error) {
	m, ok := mentionAt(f, offset)
	switch {
	case !ok:
		return workspace.Span{}, ErrNoName
	case m.origin.builtIn != nil:
		return workspace.Span{}, fmt.Errorf("`%s` is built in, so it cannot be renamed", m.name.Text)
	case m.origin.file == nil:
		return workspace.Span{}, fmt.Errorf("`%s` is unbound or ambiguous, so it cannot be renamed", m.name.Text)
	case m.origin.file.Module() != "":
		return workspace.Span{}, fmt.Errorf("`%s` belongs to `%s`, so it cannot be renamed", m.name.Text, m.origin.file.Module())
	}
	return f.Span(m.decl, m.name.Span()), nil
}

// Rename renames what the name at offset means, in the files that References
// searches. It tries the changes first, and refuses them if any name would mean
// something else afterwards, or if they would add an error.
func Rename(ctx context.Context, s *workspace.Snapshot, f *workspace.File, offset int, name string, paths func() []string) ([]workspace.Change, error) {
	if _, err := Renamable(f, offset); err != nil {
		return nil, err
	}
	s, f, err := s.Importing(ctx, f)
	if err != nil {
		return nil, err
	}
	m, _ := mentionAt(f, offset)
	name = norm.NFC.String(name)
	changes, err := rename(ctx, s, f, m, name, paths)
	if err != nil {
		return nil, fmt.Errorf("cannot rename `%s` to %s: %w", m.name.Text, scope.Quote(name), err)
	}
	return changes, nil
}

func rename(ctx context.Context, s *workspace.Snapshot, f *workspace.File, m mention, name string, paths func() []string) (changes []workspace.Change, _ error) {
	if err := m.mayBeCalled(name); err != nil {
		return nil, err
	}
	files, doubtful, err := filesThatSee(ctx, s, f, m, paths)
	if err != nil {
		return nil, err
	}
	for i, g := range slices.Concat(files, doubtful) {
		if err := hiddenUse(g, m, i >= len(files)); err != nil {
			return nil, err
		}
	}
	found, err := allOccurrences(files, m)
	if err != nil {
		return nil, err
	}
	for i, g := range files {
		c := workspace.Change{File: g}
		for _, o := range found[i] {
			c.Edits = append(c.Edits, workspace.Edit{Span: o.Span, Text: name})
		}
		if c.Edits != nil {
			changes = append(changes, c)
		}
	}
	trial := s.After(changes...)
	versions := make([]*workspace.File, len(files))
	for i, before := range files {
		if versions[i], err = trial.Version(ctx, before); err != nil {
			return nil, err
		}
		if err := keepsBinders(s, before, versions[i]); err != nil {
			return nil, err
		}
	}
	for i, after := range versions {
		if d := workspace.AddedError(files[i], after); d != nil {
			return nil, fmt.Errorf("it would cause an error at %s: %s", workspace.Location{File: after, Span: d.Span}.Describe(), workspace.FirstLine(d.Message))
		}
	}
	if !m.origin.file.Declares(m.key, m.origin.name) {
		return changes, nil
	}
	return inOtherBuffers(ctx, s, files, m, changes)
}

// inOtherBuffers repeats the changes where one of the files is open under another path too.
func inOtherBuffers(ctx context.Context, s *workspace.Snapshot, files []*workspace.File, m mention, changes []workspace.Change) ([]workspace.Change, error) {
	for _, g := range files {
		others, err := s.OtherBuffers(ctx, g)
		if err != nil {
			return nil, err
		}
		i := slices.IndexFunc(changes, func(c workspace.Change) bool { return c.File == g })
		for _, other := range others {
			if other.Text() == g.Text() && i >= 0 {
				changes = append(changes, workspace.Change{File: other, Edits: changes[i].Edits})
			} else if words := wordsLike(other.Syntax().Text, m.name.Text); other.Text() != g.Text() && words != nil {
				return nil, fmt.Errorf("`%s` is also open as `%s`, with another text, which has the name at %s\nSave one and close the other",
					g.Path(), other.Path(), workspace.Location{File: other, Span: workspace.Span(words[0])}.Describe())
			}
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
		return fmt.Errorf("it is already declared at %s", home.NameLocation(other).Describe())
	}
	return nil
}

// keepsBinders checks that each name of a file has the same binder after a rename.
func keepsBinders(s *workspace.Snapshot, before, after *workspace.File) error {
	if after.Syntax().IsTruncated() {
		return fmt.Errorf("there is not enough memory to check all of `%s`", after.Path())
	}
	if len(before.Entries()) != len(after.Entries()) {
		return errors.New("the file would be read differently")
	}
	for i, e := range before.Entries() {
		if e == after.Entries()[i] {
			continue
		}
		old, now := mentionsOf(before, i), mentionsOf(after, i)
		if len(old) != len(now) {
			return fmt.Errorf("the declaration at %s would be read differently", workspace.Location{File: before, Span: before.Span(i, e.Decl.Span())}.Describe())
		}
		for j, m := range old {
			n := now[j]
			wasAmbiguous := m.origin == (origin{}) && len(before.Environment(i).Exports(m.key)) > 1
			if m.origin.corresponds(n.origin) || wasAmbiguous {
				continue
			}
			use := fmt.Sprintf("the `%s` at %s", m.name.Text, workspace.Location{File: before, Span: before.Span(i, m.name.Span())}.Describe())
			if n.origin.file == nil {
				return fmt.Errorf("%s would become ambiguous between two imports", use)
			}
			return fmt.Errorf("%s would be captured by the binder at %s", use, n.origin.in(s).location().Describe())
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
func (o origin) in(s *workspace.Snapshot) origin {
	for _, m := range mentionsOf(s.Loaded(o.file), o.decl) {
		if m.origin.corresponds(o) {
			return m.origin
		}
	}
	return o
}
