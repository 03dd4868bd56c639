package ide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Fold is a stretch of several lines that an editor can hide.
type Fold struct {
	Span workspace.Span
	Kind string // "comment", "imports", or empty for code
}

// Folds lists f's folds in order, as far as memory allows. They nest, and no two start on the same line.
func Folds(f *workspace.File) []Fold {
	folds := slices.Concat(codeFolds(f), commentFolds(f))
	line := f.Lines().Line
	folds = slices.DeleteFunc(folds, func(o Fold) bool { return line(o.Span.Start) == line(o.Span.End) })
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return line(a.Span.Start) == line(b.Span.Start) })
}

func codeFolds(f *workspace.File) (folds []Fold) {
	afterImport, room := false, source.Room(foldCost)
	for i, d := range f.Syntax().Decls {
		if len(folds) >= room {
			break
		}
		if d.Heading() == nil {
			afterImport = afterImport && f.Markdown() == nil
			continue
		}
		whole := f.Span(i, d.Span())
		_, isImport := d.Heading().(*syntax.Import)
		switch {
		case isImport && afterImport:
			folds[len(folds)-1].Span.End = whole.End
		case isImport:
			folds = append(folds, Fold{whole, "imports"})
		case strings.ContainsAny(d.Span().In(d.Text), "\r\n"):
			folds = append(folds, Fold{Span: whole})
			syntax.Inspect(d.Whole().Form(), func(n syntax.Node) bool {
				switch n.(type) {
				case *syntax.Paren, *syntax.Tuple, *syntax.List, *syntax.Group, *syntax.Command, *syntax.Binding, *syntax.Clause:
					folds = append(folds, Fold{Span: f.Span(i, n.Span())})
				}
				return true
			})
		}
		afterImport = isImport
	}
	return folds
}

// commentFolds joins the comments that fill consecutive lines.
func commentFolds(f *workspace.File) (folds []Fold) {
	lines, runEnd, room := f.Lines(), -1, source.Room(foldCost)
	for i, d := range f.Syntax().Decls {
		for _, comment := range d.Comments {
			if len(folds) >= room {
				return folds
			}
			s := f.Span(i, comment)
			line := lines.Line(s.Start)
			alone := startsLine(f, s.Start)
			if alone && line == runEnd+1 {
				folds[len(folds)-1].Span.End = s.End
			} else {
				folds = append(folds, Fold{s, "comment"})
			}
			if alone {
				runEnd = lines.Line(s.End)
			} else {
				runEnd = -1
			}
		}
	}
	return folds
}

// startsLine reports whether only indentation comes before offset on its line.
func startsLine(f *workspace.File, offset int) bool {
	before := strings.TrimRight(f.Syntax().Text[:offset], " \t\uFEFF")
	return before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n")
}

// maxEnclosing keeps a chain of selections within the depth that JSON readers take.
const maxEnclosing = 100

// Enclosing returns the spans around offset that a selection can grow through,
// smallest first. Each is larger than the one before.
func Enclosing(f *workspace.File, offset int) (spans []workspace.Span) {
	i := f.Syntax().DeclAt(offset)
	d, at := f.Syntax().Decls[i], offset-f.Syntax().Starts[i]
	add := func(s workspace.Span) {
		last := workspace.Span{Start: offset, End: offset}
		if len(spans) > 0 {
			last = spans[len(spans)-1]
		}
		if s != last && s.Start <= last.Start && last.End <= s.End {
			spans = append(spans, s)
		}
	}
	for _, comment := range d.Comments {
		if comment.Touches(at) {
			add(f.Span(i, comment))
		}
	}
	if m, ok := mentionAt(f, offset); ok && m.decl == i {
		at = m.name.Start
	}
	for _, n := range slices.Backward(pathAt(d, at)) {
		if len(spans) < maxEnclosing || n == d.Form() {
			add(f.Span(i, n.Span()))
		}
	}
	add(workspace.Span{Start: 0, End: len(f.Text())})
	return spans
}

// pathAt is syntax.PathTo, for a cursor that may be just after d's last token.
func pathAt(d *syntax.Decl, at int) []syntax.Node {
	if d.Heading() != nil && at == d.Span().End {
		at--
	}
	return syntax.PathTo(d.Form(), at)
}
