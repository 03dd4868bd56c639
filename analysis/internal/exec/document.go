package exec

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Format is a kind of document. LaTeX is a whole document for pdflatex, and
// HTML a page that needs no other file. Any other value stands for text.
type Format string

// The formats.
const (
	FormatText  Format = "text"
	FormatLaTeX Format = "latex"
	FormatHTML  Format = "html"
)

func renderer(f Format) render.Format {
	switch f {
	case FormatLaTeX:
		return render.LaTeX
	case FormatHTML:
		return render.HTML
	case FormatText:
	}
	return render.Text
}

// Title returns the text of a span on one short line.
func Title(f *workspace.File, span workspace.Span) string {
	const most = 88
	var title []rune
	for word := range strings.FieldsSeq(f.Syntax().Text[span.Start:span.End]) {
		if title = append(append(title, ' '), []rune(printable(word))...); len(title) > 1+most {
			return string(title[1:most]) + "…"
		}
	}
	return strings.TrimSpace(string(title))
}

func heading(f *workspace.File, span workspace.Span) render.Heading {
	return render.Heading{Place: printable(fmt.Sprintf("%s:%d", f.Path(), f.Lines().Line(span.Start))), Source: Title(f, span)}
}

// printable replaces the control characters that a comment or a path may hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
