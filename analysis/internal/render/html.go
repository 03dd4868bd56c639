package render

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"io"
	"regexp"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// hypertext writes pages that need no script and no other file.
type hypertext struct{}

//go:embed page.css
var styleSheet string

func beginPage(w io.Writer, title, hint string) {
	fmt.Fprintf(w, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
%s</style>
</head>
<body>
<p class="hint">%s</p>
`, html.EscapeString(title), styleSheet, hint)
}

func heading(w io.Writer, h Heading) {
	fmt.Fprintf(w, "<h1><span class=\"place\">%s</span> <code>%s</code></h1>\n", html.EscapeString(h.Place), html.EscapeString(h.Source))
}

func (hypertext) BeginTraces(w io.Writer, title string, events bool) {
	if events {
		beginPage(w, title, `The next event acts on <mark>this</mark>; the last one gave <ins>this</ins>. In <span class="math">[x := t]</span>, the thunk of x is being forced.`)
		return
	}
	beginPage(w, title, `The next rule acts on <mark>this</mark>; the last one wrote <ins>this</ins>. Rest the pointer on a rule to read what it did.`)
}

func (hypertext) EndTraces(w io.Writer) { fmt.Fprint(w, "</body>\n</html>\n") }

func (hypertext) BeginRun(w io.Writer, h Heading) {
	heading(w, h)
	fmt.Fprint(w, "<table>\n")
}

func (hypertext) State(w io.Writer, m *machine.Machine, shown core.Phrase) {
	fmt.Fprintf(w, "<tr><td class=\"step\">%d</td><th title=\"%s\">%s</th><td class=\"math\">%s</td></tr>\n",
		m.Steps, html.EscapeString(strings.ReplaceAll(Account(m), "`", "")), m.Last.Rule, htmlTokens(stateTokens(m, shown)))
}

func (hypertext) EndRun(w io.Writer, end Ending) {
	fmt.Fprintf(w, "</table>\n<p>%s</p>\n", htmlProse(end.message()))
}

// htmlProse sets a message that quotes source between backticks.
func htmlProse(message string) string {
	parts := strings.Split(html.EscapeString(message), "`")
	for i := 1; i < len(parts); i += 2 {
		parts[i] = `<span class="math">` + parts[i] + "</span>"
	}
	return strings.Join(parts, "")
}

func (hypertext) room() room { return room{page: page{170, 30}, context: 36, rules: 10_000} }

func (t hypertext) derivation(w *Document, h Heading, parts []*inference, d drawing) {
	beginPage(w, h.Source, "Click a conclusion to fold its premises.")
	heading(w, h)
	w.titles = newTitles(d.legend)
	for i, part := range parts {
		fmt.Fprintf(w, "<section class=\"math\" id=\"d%d\">", i+1)
		if i > 0 {
			fmt.Fprintf(w, "<h2>D<sub>%d</sub> =</h2>", i+1)
		}
		tree(w, part)
		fmt.Fprint(w, "</section>\n")
	}
	htmlList(w, "where", d.legend)
	htmlList(w, definitionsNote, d.definitions)
	if d.cutShort {
		fmt.Fprintf(w, "<p>%s</p>\n", cutShortNote)
	}
	t.EndTraces(w)
}

func htmlList(w io.Writer, heading string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(w, "<p>%s</p>\n<ul class=\"math\">\n<li>%s</li>\n</ul>\n", heading,
			strings.ReplaceAll(htmlMath(strings.Join(lines, "\n")), "\n", "</li>\n<li>"))
	}
}

// node adds a conclusion, and returns its attribute.
func (w *Document) node(at Place) string {
	w.Nodes = append(w.Nodes, Node{Place: at})
	return fmt.Sprintf(`data-node="%d"`, len(w.Nodes)-1)
}

// tree writes n, conclusion first. The style sheet puts the premises above it,
// and hides them while the conclusion is closed.
func tree(w *Document, n *inference) {
	if n.see != 0 {
		fmt.Fprintf(w, "<a href=\"#d%d\">D<sub>%[1]d</sub></a>", n.see)
		return
	}
	sequent := w.titles.math(n.gamma) + " ⊢<sub>" + n.level.Letter() + "</sub> " + w.titles.phrase(n.phrase, n.whole)
	if n.formula != "" {
		sequent += " : " + w.titles.math(n.formula)
	}
	sequent += fmt.Sprintf(`<span class="rule">(%s) %s</span>`, n.rule, w.titles.math(n.note))

	// Unseen copies of the note and of a lone premise make room for the one, and
	// draw the line no longer than the other.
	fmt.Fprint(w, `<div class="inference"`)
	if n.note != "" {
		fmt.Fprintf(w, ` data-note="%s"`, html.EscapeString(n.note))
	}
	switch node := w.node(n.place); len(n.premises) {
	case 0:
		fmt.Fprintf(w, `><div class="conclusion" %s>%s</div>`, node, sequent)
	case 1:
		fmt.Fprintf(w, `><details class="conclusion" open><summary %s data-premise="%s">%s</summary></details>`,
			node, html.EscapeString(strings.ReplaceAll(n.premises[0].sequent(), "^⊥", "'")), sequent)
	default:
		fmt.Fprintf(w, `><details class="conclusion wide" open><summary %s>%s</summary></details>`, node, sequent)
	}
	fmt.Fprint(w, "\n<div class=\"premises\">")
	for _, premise := range n.premises {
		tree(w, premise)
	}
	if n.cutShort {
		fmt.Fprint(w, "⋮")
	}
	fmt.Fprint(w, "</div></div>")
}

var hypothesis = regexp.MustCompile(`([^\s(]+) : `)

func htmlMath(text string) string {
	text = hypothesis.ReplaceAllString(html.EscapeString(text), "<var>$1</var> : ")
	return strings.ReplaceAll(text, "^⊥", "<sup>⊥</sup>")
}

func htmlTokens(tokens []Token) string {
	var s strings.Builder
	for _, t := range tokens {
		text := html.EscapeString(t.Text)
		if t.Kind != "" {
			text = `<var class="` + string(t.Kind) + `">` + text + "</var>"
		}
		switch {
		case t.Redex:
			text = "<mark>" + text + "</mark>"
		case t.New:
			text = "<ins>" + text + "</ins>"
		}
		s.WriteString(text)
	}
	return joinMarks.Replace(s.String())
}

var joinMarks = strings.NewReplacer("</mark><mark>", "", "</ins><ins>", "")
