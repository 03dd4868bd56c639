package syntax

import (
	"slices"
	"strings"
	"unicode"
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
		o := outlookAfter(x.tokens[:at])
		if !x.juxtaposition(at, &o) && !x.doubleArrow(at, &o) && !x.bigLambda(at, &o) && !x.equalsSign(at) {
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

// juxtaposition reads `R x y` as `R(x, y)`.
func (x *rereading) juxtaposition(at int, o *outlook) bool {
	if o.place != aFormula || o.due != "" || x.kind(at-1) != NameToken {
		return false
	}
	var starts []int
	var written []string
	end := at
	for next := x.argumentEnd(end); next > end; end, next = next, x.argumentEnd(next) {
		starts = append(starts, end)
		written = append(written, x.tokens[end].Span.To(x.tokens[next-1].Span).In(x.text))
	}
	if starts == nil {
		return false
	}
	whole := x.tokens[at-1].Span.To(x.tokens[end-1].Span)
	ours := x.written(at-1) + "(" + strings.Join(written, ", ") + ")"
	x.report(whole, ours, "in a formula, arguments go in parentheses: write %s", quote(ours))
	x.edit(whole.End, whole.End, ")")
	x.insert(end, ")")
	for n, i := range slices.Backward(starts) {
		kind, text := Kind(","), ", "
		if n == 0 {
			kind, text = "(", "("
		}
		x.edit(x.tokens[i-1].Span.End, x.tokens[i].Span.Start, text)
		x.insert(i, kind)
	}
	return true
}

// argumentEnd returns the index after the `x`, `2`, `f(…)` or `(…)` that starts
// at i on the line of the token before, or else i.
func (x *rereading) argumentEnd(i int) int {
	if !x.isWritten(i) || strings.Trim(x.text[x.tokens[i-1].Span.End:x.tokens[i].Span.Start], " \t") != "" {
		return i
	}
	end := i
	if kind := x.kind(i); kind == NameToken || kind == NumeralToken {
		if end++; x.kind(end) != "(" || x.tokens[end].Span.Start > x.tokens[i].Span.End {
			return end
		}
	}
	if x.kind(end) != "(" {
		return i
	}
	for depth := 0; end < len(x.tokens); end++ {
		if depth += x.kind(end).nesting(); depth == 0 {
			return end + 1
		}
	}
	return i
}

// doubleArrow reads `A ⇒ B` as `A → B`, and `A ⇔ B` as `A ↔ B`.
func (x *rereading) doubleArrow(at int, o *outlook) bool {
	if o.place != aFormula || o.due != "" || !x.isWritten(at) {
		return false
	}
	switch written, span := x.written(at), x.tokens[at].Span; written {
	case "⇒", "=>", "⟹", "⊃":
		x.report(span, x.respell(at, "→", written == "=>"), "an implication is written %s, not %s", bothWays("→"), quote(written))
	case "⇔", "⟺", "⟷":
		x.report(span, x.respell(at, "↔", false), "an equivalence is written %s, not %s", bothWays("↔"), quote(written))
	default:
		return false
	}
	return true
}

// bigLambda reads System F's `ΛA B. t` as `λ@A @B. t`.
func (x *rereading) bigLambda(at int, o *outlook) bool {
	const big = "Λ"
	if x.kind(at) != "." || o.place == aFormula {
		return false
	}
	first := at - 1
	for x.kind(first) == NameToken && !strings.HasPrefix(x.written(first), big) {
		first--
	}
	if x.kind(first) != NameToken {
		return false
	}
	sign, names := x.tokens[first].Span, slices.Clone(x.tokens[first:at])
	sign.End = sign.Start + len(big)
	if names[0].Span.Start = sign.End; names[0].Span.Len() == 0 {
		names = names[1:]
	}
	if len(names) == 0 || !IsName(names[0].Span.In(x.text)) {
		return false
	}
	tokens, ours := []Token{{"λ", sign}}, ""
	for _, name := range names {
		tokens, ours = append(tokens, Token{Kind: "@"}, name), ours+" @"+name.Span.In(x.text)
	}
	whole := sign.To(names[len(names)-1].Span)
	ours = "λ" + ours[1:]
	x.report(whole, ours, "a type abstraction is written %s, not %s\nIt can be left out, as ∀ is introduced implicitly.", quote(ours), quote(whole.In(x.text)))
	x.edit(whole.Start, whole.End, ours)
	x.tokens = slices.Replace(x.tokens, first, at, tokens...)
	return true
}

// equalsSign reads `i = j` as `i ≡ j`. The fault may lie well after it, if it was
// taken for the sign of a definition.
func (x *rereading) equalsSign(at int) bool {
	tries := 0
	for i := min(at, len(x.tokens)-1); i > 0 && tries < maxCuts; i-- {
		if x.kind(i) != "=" {
			continue
		}
		tries++
		left, _ := utf8.DecodeRuneInString(x.written(i - 1))
		if o := outlookAfter(x.tokens[:i]); o.place == aFormula && o.due == "" && !unicode.IsUpper(left) {
			x.report(x.tokens[i].Span, x.respell(i, "≡", x.isASCII()), "equality in a formula is written %s, not `=`", bothWays("≡"))
			return true
		}
	}
	return false
}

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
