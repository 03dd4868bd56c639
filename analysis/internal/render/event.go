package render

import (
	"fmt"
	"html"
	"io"
	"strings"
)

// An Event is a row of a trace in the source view. Row 0 is the program.
type Event struct {
	N, First, Last int64 // its number, and those of its steps
	Kind           string
	Account        string // quotes source between backticks, as Note does
	Note           string // may be empty
	Term           []Token
	Bindings       [][]Token
}

func (e Event) steps() string {
	if e.First == e.Last {
		return fmt.Sprintf("step %d", e.Last)
	}
	return fmt.Sprintf("steps %d-%d", e.First, e.Last)
}

func (text) Definitions(w io.Writer, definitions [][]Token) {
	for _, d := range definitions {
		fmt.Fprintf(w, "       def %s\n", Plain(d))
	}
}

func (text) Event(w io.Writer, e Event) {
	const indent = "       "
	if e.N == 0 {
		fmt.Fprintf(w, "%5d  %s\n", 0, Plain(e.Term))
	} else {
		fmt.Fprintf(w, "%5d  %s (%s)\n", e.N, e.Account, e.steps())
		if e.Note != "" {
			fmt.Fprintf(w, "    !  %s\n", e.Note)
		}
		fmt.Fprintf(w, "%s→ %s\n", indent[2:], Plain(e.Term))
	}
	if len(e.Bindings) > 0 {
		fmt.Fprintf(w, "%s  where %s\n", indent, joined(e.Bindings, Plain, "; "))
	}
}

func joined(phrases [][]Token, set func([]Token) string, between string) string {
	texts := make([]string, len(phrases))
	for i, tokens := range phrases {
		texts[i] = set(tokens)
	}
	return strings.Join(texts, between)
}

func (hypertext) Definitions(w io.Writer, definitions [][]Token) {
	if len(definitions) > 0 {
		fmt.Fprintf(w, "<caption><details><summary>Definitions</summary><ul class=\"math\">\n<li>%s</li>\n</ul></details></caption>\n",
			joined(definitions, htmlTokens, "</li>\n<li>"))
	}
}

func (hypertext) Event(w io.Writer, e Event) {
	fmt.Fprintf(w, `<tr class="%s"><td class="step">%d</td><td>`, html.EscapeString(e.Kind), e.N)
	if e.N > 0 {
		fmt.Fprintf(w, `<div class="account">%s <span class="step">%s</span></div>`, htmlProse(e.Account), e.steps())
	}
	if e.Note != "" {
		fmt.Fprintf(w, `<div class="note">%s</div>`, htmlProse(e.Note))
	}
	fmt.Fprintf(w, `<div class="math">%s</div>`, htmlTokens(e.Term))
	if len(e.Bindings) > 0 {
		fmt.Fprintf(w, `<div class="where">where <span class="math">%s</span></div>`, joined(e.Bindings, htmlTokens, "; &#8194;"))
	}
	fmt.Fprint(w, "</td></tr>\n")
}

func (latex) Definitions(w io.Writer, definitions [][]Token) {
	for _, d := range definitions {
		fmt.Fprintf(w, "\\aside{\\textsf{def} $%s$}\n", mathTokens(clipped(d)))
	}
}

func (latex) Event(w io.Writer, e Event) {
	if e.N == 0 {
		fmt.Fprintf(w, "\\event{0}{$%s$}\n", mathTokens(clipped(e.Term)))
	} else {
		fmt.Fprintf(w, "\\event{%d}{%s {\\color{gray}\\footnotesize(%s)}}\n", e.N, Prose(e.Account), strings.ReplaceAll(e.steps(), "-", "--"))
		if e.Note != "" {
			fmt.Fprintf(w, "\\aside{\\bfseries %s}\n", Prose(e.Note))
		}
		fmt.Fprintf(w, "\\term{%s}\n", mathTokens(clipped(e.Term)))
	}
	for i, b := range e.Bindings {
		fmt.Fprintf(w, "\\aside{%s $%s$}\n", map[bool]string{true: "where", false: `\phantom{where}`}[i == 0], mathTokens(clipped(b)))
	}
}

// clipped keeps a phrase within what TeX can set.
func clipped(tokens []Token) []Token {
	size := 0
	for i, t := range tokens {
		if size += width(t.Text); size > widestState && i > 0 {
			return append(tokens[:i:i], Token{Text: "…"})
		}
	}
	return tokens
}
