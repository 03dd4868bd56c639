package syntax

import (
	"slices"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// Some notations of textbooks differ from ours by a few tokens, and whoever uses
// one does so throughout a declaration. If rewriting them makes it parse, the
// declaration is read as it was meant, with one error whose fix rewrites them all.

// A rereading holds the tokens as rewritten so far, and the same changes as text.
type rereading struct {
	repairer
	edits []source.Fix
	first *source.Diagnostic
}

// A slip rewrites the tokens around the fault at a token, if it knows that fault.
type slip func(x *rereading, at int, o *parseState) bool

var slips = []slip{
	(*rereading).separator, (*rereading).juxtaposition, (*rereading).doubleArrow, (*rereading).bigLambda,
	(*rereading).angleTuple, (*rereading).boundedBinder, (*rereading).binderComma, (*rereading).definingSign, (*rereading).equalsSign,
}

// reread returns nil, and leaves r alone, unless it cures every fault.
func (r *repairer) reread(at int) *source.Diagnostic {
	if at < 0 {
		return nil
	}
	x := rereading{repairer: *r}
	x.tokens = slices.Clone(r.tokens)
	for tries := min(40, 20_000/len(r.tokens)); at >= 0; at, tries = x.firstFault(), tries-1 {
		if tries == 0 || at == 0 {
			return nil
		}
		o := stateAfter(x.tokens[:at])
		if !slices.ContainsFunc(slips, func(reread slip) bool { return reread(&x, at, &o) }) {
			return nil
		}
	}
	slices.SortStableFunc(x.edits, func(a, b source.Fix) int { return a.Span.Start - b.Span.Start })
	fix := x.first.Fix
	fix.Span = source.Span{Start: x.edits[0].Span.Start, End: x.edits[0].Span.Start}
	for _, e := range x.edits {
		fix.Text += r.text[min(fix.Span.End, e.Span.Start):e.Span.Start] + e.Text
		fix.Span.End = e.Span.End
	}
	r.tokens = x.tokens
	return x.first
}

// report keeps the first explanation, whose fix will have that title.
func (x *rereading) report(at source.Span, ours, format string, args ...any) {
	if x.first == nil {
		x.first = syntaxError(at, format, args...)
		x.first.Fix = &source.Fix{Title: "Write " + quote(ours)}
	}
}

func (x *rereading) edit(start, end int, text string) {
	x.edits = append(x.edits, source.Fix{Span: source.Span{Start: start, End: end}, Text: text})
}

// respell makes the i-th token a symbol, in ASCII if it follows that style.
func (x *rereading) respell(i int, symbol Kind, ascii bool) string {
	text := string(symbol)
	if ascii {
		text = notation.ASCII(text)
	}
	x.tokens[i].Kind = symbol
	x.edit(x.tokens[i].Span.Start, x.tokens[i].Span.End, text)
	return text
}

func (x *rereading) kind(i int) Kind {
	if i < len(x.tokens) {
		return x.tokens[i].Kind
	}
	return endOfText
}

// isWritten is false for a token that a rereading put in.
func (x *rereading) isWritten(i int) bool { return i < len(x.tokens) && x.tokens[i].Span.Len() > 0 }

// isASCII reports whether the declaration has symbols, and spells them all in ASCII.
func (x *rereading) isASCII() (ascii bool) {
	for i, t := range x.tokens {
		if spelling := notation.ASCII(string(t.Kind)); spelling != "" && x.isWritten(i) && x.written(i) != "=" {
			if ascii = x.written(i)[0] < utf8.RuneSelf; !ascii {
				return false
			}
		}
	}
	return ascii
}
