package workspace

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Markdown returns the blocks of a literate file, and nil for any other. The
// Syntax of a literate file has spaces in the place of its prose.
func (f *File) Markdown() *literate.Document { return f.content.markdown }

// IsCode reports whether a cursor at offset is in the program, and not in prose.
func (f *File) IsCode(offset int) bool {
	if f.Markdown() == nil {
		return true
	}
	_, ok := f.Markdown().BlockAt(offset)
	return ok
}

// Embed adapts edits that were made for f's Syntax to its Text. It fails if one
// would touch the prose of a literate file.
func (f *File) Embed(edits ...Edit) (_ []Edit, ok bool) {
	if f.Markdown() == nil {
		return edits, true
	}
	edits = slices.Clone(edits)
	for i, e := range edits {
		if edits[i].Text, ok = f.Markdown().Embed(source.Span(e.Span), e.Text); !ok {
			return nil, false
		}
	}
	return edits, true
}

// withMarkdown adds the errors of a literate file's fences to those of its code.
// An unclosed block takes in prose, so what is wrong inside it is left out.
func (f *File) withMarkdown(all []Diagnostic) []Diagnostic {
	d := f.Markdown()
	if d == nil {
		return all
	}
	all = slices.DeleteFunc(all, func(e Diagnostic) bool {
		b, ok := d.BlockAt(e.Span.End)
		if !ok {
			b, ok = d.BlockAt(e.Span.Start)
		}
		return ok && !b.Closed
	})
	for i, e := range all {
		if e.Fix == nil {
			continue
		}
		if _, ok := f.Embed(e.Fix.Edits...); !ok {
			all[i].Fix = nil
		}
	}
	for _, e := range d.Errors {
		all = append(all, f.publish(0, check.Error{Diagnostic: e}))
	}
	slices.SortStableFunc(all, func(a, b Diagnostic) int { return a.Span.Start - b.Span.Start })
	return all
}
