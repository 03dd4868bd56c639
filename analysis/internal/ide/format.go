package ide

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/format"
	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Spelling says how to write symbols. Names and comments stay as they are.
type Spelling uint8

// The spellings.
const (
	AsWritten = Spelling(format.AsWritten)
	ASCII     = Spelling(format.ASCII)
	Unicode   = Spelling(format.Unicode)
)

// DefaultWidth is the usual limit on the length of a formatted line.
const DefaultWidth = format.DefaultWidth

// FormatOptions are the choices that the one style leaves open.
type FormatOptions struct {
	Width    int // in columns; 0 means DefaultWidth
	Spelling Spelling
	Path     string // of the file; one that ends in .lvt.md is literate, and only its blocks are formatted
}

func (o FormatOptions) apply(parsed *syntax.File) string {
	return format.File(parsed, format.Options{Width: o.Width, Spelling: format.Spelling(o.Spelling)})
}

// Formatted returns the text of f, formatted. A declaration with a syntax error
// stays as it is.
func Formatted(f *workspace.File, o FormatOptions) string {
	if f.Markdown() != nil {
		return o.applyToBlocks(f.Markdown())
	}
	return o.apply(f.Syntax())
}

// applyToBlocks formats each block as a file of its own, and keeps its prefix.
func (o FormatOptions) applyToBlocks(d *literate.Document) string {
	var edits []workspace.Edit
	width := cmp.Or(o.Width, DefaultWidth)
	for _, b := range d.Blocks {
		o.Width = max(width-len(b.Prefix), width/2, 1)
		if code := d.Source(b); b.Closed && strings.TrimSpace(code) != "" {
			if text := o.apply(syntax.Parse(code)); text != code {
				edits = append(edits, workspace.Edit{Span: workspace.Span(b.Content), Text: b.Indent(text)})
			}
		}
	}
	return workspace.Edited(d.Text, 0, edits)
}

// respelled returns the text of span with its symbols converted and its layout
// kept. Declarations with a syntax error stay as they are.
func respelled(f *workspace.File, span workspace.Span, s Spelling) string {
	var out []byte
	for i := f.Syntax().DeclAt(span.Start); i <= f.Syntax().DeclAt(span.End); i++ {
		d := f.Syntax().Decls[i]
		part := source.Span(span).Shift(-f.Syntax().Starts[i])
		part = source.Span{Start: max(part.Start, 0), End: min(part.End, len(d.Text))}
		if d.Errors == nil {
			out = append(out, format.Respell(d.Text, part, format.Spelling(s))...)
		} else {
			out = append(out, part.In(d.Text)...)
		}
	}
	return string(out)
}

// A Formatting is the outcome of Reformat.
type Formatting struct {
	Text    string
	Changed bool
	// Flawed is set if the file has a syntax error, passes a limit or has a
	// doubtful encoding. Its diagnostics say which.
	Flawed bool

	encoding source.TextEncoding
	lossy    bool
}

// Reformat formats the bytes of a file, without checking it or reading its
// imports. It returns nil if the file is over the limit on size.
func Reformat(data []byte, o FormatOptions) *Formatting {
	if len(data) > source.MaxFileSize {
		return nil
	}
	text, encoding, warning := source.Decode(data)
	f := &Formatting{encoding: encoding}
	var parsed *syntax.File
	if literate.IsPath(o.Path) {
		d := literate.Parse(text)
		parsed, f.Text, f.Flawed = syntax.Parse(d.Code), o.applyToBlocks(d), d.Errors != nil
	} else {
		parsed = syntax.Parse(text)
		f.Text = o.apply(parsed)
	}
	f.Changed = f.Text != text
	f.Flawed = f.Flawed || warning != nil || slices.ContainsFunc(parsed.Decls, func(d *syntax.Decl) bool { return d.Errors != nil })
	if warning != nil {
		again, err := encoding.Encode(text)
		f.lossy = err != nil || !bytes.Equal(again, data)
	}
	return f
}

// Bytes returns Text in the encoding that the file had. It fails rather than
// lose or alter a character.
func (f *Formatting) Bytes() ([]byte, error) {
	if f.lossy {
		return nil, errors.New("its encoding is mixed or damaged, and could not be kept")
	}
	data, err := f.encoding.Encode(f.Text)
	if len(data) > source.MaxFileSize {
		return nil, fmt.Errorf("it would be larger than the limit of %d MiB", source.MaxFileSize>>20)
	}
	return data, err
}
