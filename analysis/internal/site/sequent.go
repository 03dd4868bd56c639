package site

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/ide"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// sequents returns the attributes of each token of a block that has a sequent, by
// the token's index. Being attributes, they can be shown by CSS alone, and are
// neither searched nor copied with the code. data-phrase says how many such
// tokens of the phrase stand before this one, and how many after.
func (l *listing) sequents(block source.Span) map[int]string {
	var offsets, tokens []int
	var phrases []source.Span
	attributes := map[int]string{}
	for i := l.tokenAt(block.Start); i < len(l.tokens) && l.tokens[i].Span.Start < block.End && l.budget > 0 && l.ctx.Err() == nil; i++ {
		t := l.tokens[i]
		if t.Kind == syntax.CommentToken {
			continue
		}
		if s, ok := ide.SequentAt(l.file, t.Span.Start); ok {
			attributes[i] = fmt.Sprintf(` data-sequent="%s" data-notes="%s"`, html.EscapeString(s.String()), html.EscapeString(notesOn(s)))
			offsets, tokens, phrases = append(offsets, t.Span.Start), append(tokens, i), append(phrases, source.Span(s.Span))
			// Finding a sequent takes time in the size of its declaration.
			l.spend(len(attributes[i]) + len(l.file.Syntax().Decls[l.file.Syntax().DeclAt(t.Span.Start)].Text)/8)
		}
	}
	for n, i := range tokens {
		first, _ := slices.BinarySearch(offsets, phrases[n].Start)
		end, _ := slices.BinarySearch(offsets, phrases[n].End)
		if end-first > 1 || first != n {
			attributes[i] += fmt.Sprintf(` data-phrase="%d %d"`, max(n-first, 0), max(end-1-n, 0))
		}
	}
	return attributes
}

// notesOn returns what is said under a sequent, a sentence or so a line.
func notesOn(s ide.Sequent) string {
	notes := []string{s.Category}
	if s.Rule != "" {
		notes[0] += ", by (" + s.Rule + ")"
	}
	for _, part := range [][2]string{
		{"It binds", s.Binds}, {"The cut is on", s.Cut}, {"Here it is used at", s.Expected}, {"By the equations, that is", s.Normal}, {"By definition,", s.Meaning},
	} {
		if part[1] != "" {
			notes = append(notes, part[0]+" `"+part[1]+"`.")
		}
	}
	if notes = append(notes, s.Notes...); s.Doc != "" {
		notes = append(notes, strings.Join(strings.Fields(s.Doc), " "))
	}
	if s.Verdict != nil {
		notes = append(notes, "Verdict: "+s.Verdict.String()+".")
	}
	return strings.TrimSpace(strings.Join(notes, "\n"))
}

// goal draws the sequent of a hole, with its hypotheses above a line.
func goal(s ide.Sequent) string {
	var out strings.Builder
	out.WriteString(`<div class="note goal"><div class="sequent">`)
	for _, h := range s.Context {
		fmt.Fprintf(&out, "<div>%s</div>", formula(h.String()))
	}
	if s.Type != "" {
		s.Phrase += " : " + s.Type
	}
	fmt.Fprintf(&out, `<div class="wanted">⊢<sub>%s</sub> %s</div></div>`, s.Level, formula(s.Phrase))
	if s.Normal != "" {
		fmt.Fprintf(&out, "<p>By the equations, that is <code>%s</code>.</p>", formula(s.Normal))
	}
	return out.String() + "</div>\n"
}

func formula(text string) string {
	return strings.ReplaceAll(html.EscapeString(text), "^⊥", "<sup>⊥</sup>")
}
