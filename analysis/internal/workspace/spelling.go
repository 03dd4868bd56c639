package workspace

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/format"
	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Spelled respells text if the i-th declaration is written in ASCII.
func (f *File) Spelled(i int, text string) string {
	if !f.IsASCII(i) {
		return text
	}
	return format.Respell(text, source.Span{End: len(text)}, format.ASCII)
}

// IsASCII reports whether the i-th declaration spells its symbols in ASCII. If it
// has none, the few above it decide.
func (f *File) IsASCII(i int) bool {
	const neighbours = 20
	for _, d := range slices.Backward(f.syntax.Decls[max(i-neighbours, 0) : i+1]) {
		for t := range syntax.Tokens(d.Text) {
			if notation.ASCII(string(t.Kind)) != "" {
				return !strings.ContainsFunc(t.Span.In(d.Text), func(r rune) bool { return r >= utf8.RuneSelf })
			}
		}
	}
	return false
}

// LineEnd returns the end of f's first line, or LF if it has none.
func (f *File) LineEnd() string {
	switch i := strings.IndexAny(f.Text(), "\r\n"); {
	case i < 0:
		return "\n"
	case strings.HasPrefix(f.Text()[i:], "\r\n"):
		return "\r\n"
	default:
		return f.Text()[i : i+1]
	}
}
