package site

import (
	"fmt"
	"html"
	"net/url"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/exercise"
	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A listing writes the code of one program: the page's, or an example that stands alone.
type listing struct {
	*writer
	file       *workspace.File
	tokens     []syntax.Token
	names      map[int]name // by offset
	directives map[int]workspace.Directive
	holes      []ide.Sequent
}

// A name is a word with its colour, and its link or its anchor.
type name struct {
	class, href, id string
}

var classes = map[ide.Class]string{
	ide.ClassVariable: "", ide.ClassDefinition: "definition", ide.ClassCoVariable: "covariable", ide.ClassConstant: "constant",
	ide.ClassCoConstant: "covariable", ide.ClassPredicate: "formula", ide.ClassBoundPredicate: "formula", ide.ClassIndividual: "formula",
}

func (w *writer) newListing(f *workspace.File) *listing {
	l := &listing{
		writer: w, file: f, tokens: slices.Collect(syntax.Tokens(f.Syntax().Text)),
		names: map[int]name{}, directives: map[int]workspace.Directive{}, holes: ide.Holes(f),
	}
	for _, d := range f.Directives() {
		l.directives[f.Syntax().DeclAt(d.Span.Start)] = d
	}
	for _, word := range ide.Words(w.ctx, f, workspace.Span{End: len(f.Text())}) {
		l.names[word.Span.Start] = name{class: classes[word.Class]}
	}
	hrefs := map[*workspace.File]string{} // finding a page looks at the disk
	linkTo := func(offset int, home *workspace.File, fragment string) {
		if _, known := hrefs[home]; !known && home != f && w.pageOf(home) != nil {
			hrefs[home] = w.page.href(w.pageOf(home).path)
		}
		if hrefs[home] != "" || home == w.file {
			l.names[offset] = name{class: l.names[offset].class, href: hrefs[home] + (&url.URL{Fragment: fragment}).String()}
		}
	}
	for i := range f.Entries() {
		eachGlobal(f, i, func(at workspace.Span, home workspace.Export) {
			if home.File != f || home.Decl != i || f.NameLocation(home.Global).Span != at {
				linkTo(at.Start, home.File, anchorOf(home.Entity))
			} else if !l.isExample() {
				l.names[at.Start] = name{class: l.names[at.Start].class, id: anchorOf(home.Entity)}
			}
		})
	}
	for _, m := range f.Imports() {
		for i := l.tokenAt(m.Span.Start); m.File != nil && i < len(l.tokens) && l.tokens[i].Span.Start < m.Span.End; i++ {
			linkTo(l.tokens[i].Span.Start, m.File, "")
		}
	}
	return l
}

func (l *listing) isExample() bool { return l.file != l.writer.file }

// eachGlobal visits the global names that the i-th declaration declares or uses.
func eachGlobal(f *workspace.File, i int, visit func(at workspace.Span, home workspace.Export)) {
	info := f.Resolved(i)
	syntax.Inspect(f.Syntax().Decls[i].Form(), func(n syntax.Node) bool {
		word, ok := n.(*syntax.Name)
		if !ok || info.Of(word) == nil || info.Of(word).IsLocal() {
			return true
		}
		e := info.Of(word)
		if g, ok := f.Declared(e.Key()); ok && g.Decl == i && e.File == "" && e != scope.Top && e != scope.Succ {
			visit(f.Span(i, word.Span()), workspace.Export{File: f, Global: g})
		} else if home, ok := f.Find(e); ok {
			visit(f.Span(i, word.Span()), home)
		}
		return true
	})
}

// anchorOf has a colon, as that of a heading never has.
func anchorOf(e *scope.Entity) string {
	if e.Key().Space == scope.Formulas {
		return "type:" + e.Text
	}
	return "def:" + e.Text
}

// tokenAt returns the index of the first token that ends after offset.
func (l *listing) tokenAt(offset int) int {
	return sort.Search(len(l.tokens), func(i int) bool { return l.tokens[i].Span.End > offset })
}

// block writes some lines of code, each followed by what the declarations that end there have to show.
func (l *listing) block(out *strings.Builder, lines []source.Span, words []string) {
	if len(lines) == 0 {
		return
	}
	whole, class, caption := lines[0].To(lines[len(lines)-1]), "code", ""
	if exercise.IsMarked(literate.Block{Words: words}) && !l.isExample() {
		l.exercises++
		if class, caption = "code exercise", fmt.Sprintf("<b>Exercise %d</b>", l.exercises); slices.Contains(words, exercise.WordSolution) {
			caption += ", solved"
		}
		if slices.Contains(words, exercise.WordNoControl) {
			caption += ", without control"
		}
		caption = "<figcaption>" + caption + "</figcaption>"
	}
	fmt.Fprintf(out, `<figure class="%s">%s%s`, class, caption, l.playgroundLink(whole))

	sequents, notes := l.sequents(whole), l.notes(whole, words)
	var code strings.Builder
	for i, line := range lines {
		l.line(&code, line, sequents)
		var shown strings.Builder
		for ; len(notes) > 0 && notes[0].after <= line.End; notes = notes[1:] {
			shown.WriteString(notes[0].html)
		}
		if shown.Len() > 0 || i == len(lines)-1 {
			if text := strings.Trim(code.String(), "\n"); text != "" {
				fmt.Fprintf(out, "<pre><code>%s</code></pre>\n", text)
			}
			out.WriteString(shown.String())
			code.Reset()
		}
	}
	out.WriteString("</figure>\n")
}

func (l *listing) line(out *strings.Builder, line source.Span, sequents map[int]string) {
	text := l.file.Text()
	line.End = line.Start + len(strings.TrimRight(line.In(text), "\r\n"))
	for i := l.tokenAt(line.Start); i < len(l.tokens) && l.tokens[i].Span.Start < line.End; i++ {
		t := l.tokens[i]
		start, end := max(t.Span.Start, line.Start), min(t.Span.End, line.End)
		out.WriteString(text[line.Start:start])
		writeToken(out, t.Kind, text[start:end], l.names[t.Span.Start], sequents[i])
		line.Start = end
	}
	out.WriteString(line.In(text) + "\n")
}

func writeToken(out *strings.Builder, kind syntax.Kind, text string, n name, sequent string) {
	tag, attributes := "span", ""
	if kind != syntax.NameToken {
		n.class = classOf(kind)
	}
	for _, a := range [][2]string{{"class", n.class}, {"id", n.id}, {"href", n.href}} {
		if a[1] != "" {
			attributes += fmt.Sprintf(` %s="%s"`, a[0], html.EscapeString(a[1]))
		}
	}
	if n.href != "" {
		tag = "a"
	} else if sequent != "" {
		attributes += ` tabindex="-1"` // a tap can focus it, and Tab passes it by
	}
	if text = html.EscapeString(text); attributes == "" {
		out.WriteString(text)
		return
	}
	fmt.Fprintf(out, "<%s%s%s>%s</%[1]s>", tag, attributes, sequent, text)
}

func classOf(kind syntax.Kind) string {
	switch first, _ := utf8.DecodeRuneInString(string(kind)); {
	case kind == syntax.CommentToken || kind == syntax.HoleToken:
		return string(kind)
	case kind == syntax.NumeralToken || kind == syntax.StringToken:
		return "constant"
	case kind == syntax.NameToken || kind == syntax.InvalidToken:
		return ""
	case first == '#' || first == '∀' || first == '∃' || unicode.IsLetter(first):
		return "reserved"
	}
	return ""
}

// highlight colours code that is not checked, by its tokens alone.
func highlight(code string) string {
	var out strings.Builder
	done := 0
	for t := range syntax.Tokens(code) {
		out.WriteString(code[done:t.Span.Start])
		writeToken(&out, t.Kind, t.Span.In(code), name{}, "")
		done = t.Span.End
	}
	return out.String()
}
