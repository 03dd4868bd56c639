package site

import (
	"cmp"
	"fmt"
	"html"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// program writes a .lvt file. The comment lines that start at the margin, between
// declarations, are its prose.
func (w *writer) program(out *strings.Builder) {
	f, l := w.file, w.newListing(w.file)
	w.title = cmp.Or(f.Module(), filepath.Base(f.Path()))
	fmt.Fprintf(out, "<h1>%s</h1>\n", html.EscapeString(w.title))

	done := 0
	code := func(end int) {
		lines := linesOf(f.Text(), source.Span{Start: done, End: end})
		for len(lines) > 0 && strings.TrimSpace(lines[0].In(f.Text())) == "" {
			lines = lines[1:]
		}
		for len(lines) > 0 && strings.TrimSpace(lines[len(lines)-1].In(f.Text())) == "" {
			lines = lines[:len(lines)-1]
		}
		if len(lines) > 0 {
			l.block(out, lines, nil)
		}
	}
	for i := 0; i < len(l.tokens); i++ {
		if !l.isProse(l.tokens[i]) {
			continue
		}
		first := i
		for i+1 < len(l.tokens) && l.isProse(l.tokens[i+1]) && syntax.LineBreaks(f.Text()[l.tokens[i].Span.End:l.tokens[i+1].Span.Start]) == 1 {
			i++
		}
		code(l.tokens[first].Span.Start)
		done = l.tokens[i].Span.End
		standsAlone := first > 0 && i+1 < len(l.tokens) && syntax.LineBreaks(f.Text()[done:l.tokens[i+1].Span.Start]) > 1
		w.comment(out, l.tokens[first:i+1], standsAlone)
	}
	code(len(f.Text()))
}

func (l *listing) isProse(t syntax.Token) bool {
	text, i := l.file.Text(), l.file.Syntax().DeclAt(t.Span.Start)
	if !strings.HasPrefix(t.Span.In(text), "--") || t.Span.Start > 0 && text[t.Span.Start-1] != '\n' && text[t.Span.Start-1] != '\r' {
		return false
	}
	form := l.file.Syntax().Decls[i].Form()
	return form == nil || !source.Span(l.file.Span(i, form.Span())).Covers(t.Span)
}

// maxHeading is how many characters a comment may have and still be a heading.
const maxHeading = 60

// comment writes the lines of a comment as paragraphs, or as a heading if it stands
// alone and is no sentence. Only backticks and indentation mean anything in it.
func (w *writer) comment(out *strings.Builder, tokens []syntax.Token, standsAlone bool) {
	var lines []string
	for _, t := range tokens {
		line := strings.TrimPrefix(strings.TrimLeft(t.Span.In(w.file.Text()), "-"), " ")
		lines = append(lines, strings.TrimRight(line, " \t"))
	}
	text := strings.Trim(strings.Join(lines, "\n"), "\n")
	if rest, ok := strings.CutPrefix(text, w.title+": "); ok && tokens[0].Span.Start == 0 { // the page's heading has said it
		first, size := utf8.DecodeRuneInString(rest)
		if text = rest; first < utf8.RuneSelf {
			text = strings.ToUpper(rest[:size]) + rest[size:]
		}
	}
	if standsAlone && text != "" && utf8.RuneCountInString(text) <= maxHeading && !strings.ContainsAny(text, "\n.:?!") {
		id := w.anchor(text)
		w.sections = append(w.sections, link{Text: strings.ReplaceAll(text, "`", ""), Href: "#" + id})
		fmt.Fprintf(out, "<h2 id=\"%s\">%s</h2>\n", html.EscapeString(id), quoted(text))
		return
	}
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		switch {
		case paragraph == "":
		case strings.Contains("\n"+paragraph, "\n ") || strings.Contains("\n"+paragraph, "\n\t") || strings.Contains(paragraph, "\n- "):
			fmt.Fprintf(out, "<p class=\"remark laid-out\">%s</p>\n", quoted(paragraph))
		default:
			fmt.Fprintf(out, "<p class=\"remark\">%s</p>\n", quoted(paragraph))
		}
	}
}

// quoted sets plain text that quotes source between backticks.
func quoted(text string) string {
	var out strings.Builder
	parts := strings.Split(html.EscapeString(text), "`")
	for i, part := range parts {
		switch {
		case i%2 == 0:
			out.WriteString(part)
		case i == len(parts)-1:
			out.WriteString("`" + part)
		default:
			out.WriteString("<code>" + part + "</code>")
		}
	}
	return out.String()
}

// linesOf cuts a part of a text into lines, each with its end.
func linesOf(text string, part source.Span) (lines []source.Span) {
	for start, i := part.Start, part.Start; i < part.End; i++ {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n") || i+1 == part.End {
			lines, start = append(lines, source.Span{Start: start, End: i + 1}), i+1
		}
	}
	return lines
}
