package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// juxtaposition reads `R x y` as `R(x, y)`.
func (x *rereading) juxtaposition(at int, o *parseState) bool {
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
	if closer := x.closerOf(end); closer < len(x.tokens) {
		return closer + 1
	}
	return i
}

// doubleArrow reads `A ⇒ B` as `A → B`, and `A ⇔ B` as `A ↔ B`.
func (x *rereading) doubleArrow(at int, o *parseState) bool {
	if o.place != aFormula || o.due != "" || !x.isWritten(at) {
		return false
	}
	switch written, span := x.written(at), x.tokens[at].Span; written {
	case "⇒", "=>", "⟹", "⊃":
		x.report(span, x.respell(at, "→", written == "=>"), "an implication is written %s, not %s", bothWays("→"), quote(written))
	case "<":
		if x.kind(at+1) != "⇒" || x.tokens[at+1].Span.Start != span.End {
			return false
		}
		x.tokens[at].Span = span.To(x.tokens[at+1].Span)
		x.tokens = slices.Delete(x.tokens, at+1, at+2)
		x.report(x.tokens[at].Span, x.respell(at, "↔", true), "an equivalence is written %s, not %s", bothWays("↔"), quote(x.written(at)))
	case "⇔", "⟺", "⟷":
		x.report(span, x.respell(at, "↔", false), "an equivalence is written %s, not %s", bothWays("↔"), quote(written))
	default:
		return false
	}
	return true
}

// bigLambda reads System F's `ΛA B. t` as `λ@A @B. t`.
func (x *rereading) bigLambda(at int, o *parseState) bool {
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
func (x *rereading) equalsSign(at int, _ *parseState) bool {
	tries := 0
	for i := min(at, len(x.tokens)-1); i > 0 && tries < maxCuts; i-- {
		if x.kind(i) != "=" {
			continue
		}
		tries++
		left, _ := utf8.DecodeRuneInString(x.written(i - 1))
		if o := stateAfter(x.tokens[:i]); o.place == aFormula && o.due == "" && !unicode.IsUpper(left) {
			x.report(x.tokens[i].Span, x.respell(i, "≡", x.isASCII()), "equality in a formula is written %s, not `=`", bothWays("≡"))
			return true
		}
	}
	return false
}

// definingSign reads `:=` as `=` in a symbol's equation, and in Lean's `i = j := t`
// once the formula has been mended.
func (x *rereading) definingSign(at int, o *parseState) bool {
	if x.kind(at) != ":=" || o.keyword != "symbol" && (x.first == nil || o.next().kind != "=") {
		return false
	}
	x.report(x.tokens[at].Span, "=", "an equation is written with `=`, not `:=`")
	x.tokens[at].Kind = "="
	x.edit(x.tokens[at].Span.Start, x.tokens[at].Span.End, "=")
	return true
}

// separator reads a new line, `;` or `|` between equations as a comma, and `;` in a list.
func (x *rereading) separator(at int, o *parseState) bool {
	if o.due != "" || !x.isWritten(at) || !x.isWritten(at-1) {
		return false
	}
	const between = "the equations of one declaration are separated by commas"
	span, end := x.tokens[at].Span, x.tokens[at-1].Span.End
	inEquations := (o.keyword == "symbol" || o.keyword == "type") && len(o.awaited) == 0 && o.place == aFormula
	switch written := x.written(at); {
	case inEquations && x.kind(1) == NameToken && written == x.written(1) && x.kind(at+1) == "(":
		x.report(span, ",", between)
		x.edit(end, end, ",")
		x.insert(at, ",")
	case inEquations && (written == ";" || written == "|"):
		x.report(span, x.respell(at, ",", false), between)
	case written == ";" && o.next().of == "[":
		x.report(span, x.respell(at, ",", false), "the items of a list are separated by commas")
	default:
		return false
	}
	return true
}

// angleTuple reads Lean's `⟨t, u⟩` as `(t, u)`, in a term or a pattern.
func (x *rereading) angleTuple(at int, o *parseState) bool {
	opener := at
	if x.kind(at) == "," && o.next().kind == "‖" {
		opener = o.next().opener
	} else if x.kind(at) != "⟨" || o.place != aName {
		return false
	}
	closer := x.closerOf(opener)
	if x.kind(closer) != "⟩" {
		return false
	}
	x.report(x.tokens[opener].Span.To(x.tokens[closer].Span), "(…)", "a tuple is written in parentheses, as in `(t, u)`\n`⟨t ‖ e⟩` is a command.")
	x.respell(opener, "(", false)
	x.respell(closer, ")", false)
	return true
}

// closerOf returns the index of the bracket that closes the i-th token, or else of the end.
func (x *rereading) closerOf(i int) int {
	for depth := 0; i < len(x.tokens); i++ {
		if depth += x.kind(i).nesting(); depth == 0 {
			break
		}
	}
	return i
}

// boundedBinder reads `∀n ∈ N.` and `∀(n : N).` as `∀n : N.`.
func (x *rereading) boundedBinder(at int, o *parseState) bool {
	if of := o.next().of; of != "∀" && of != "∃" || o.place != aName || !x.isWritten(at) {
		return false
	}
	const message = "a bounded quantifier is written as in `∀x y : N. A`"
	span := x.tokens[at].Span
	if x.written(at) == "∈" {
		x.report(span, x.respell(at, ":", false), message)
		return true
	}
	closer := x.closerOf(at)
	if x.kind(at) != "(" || x.kind(closer) != ")" || !x.isWritten(closer) || closer == at+1 {
		return false
	}
	last, gap := x.tokens[closer].Span, ""
	x.report(span.To(last), x.text[span.End:last.Start], message)
	if x.tokens[at-1].Span.End == span.Start && IsName(x.written(at-1)+"_") {
		gap = " "
	}
	x.edit(span.Start, span.End, gap)
	x.edit(last.Start, last.End, "")
	x.tokens = slices.Delete(slices.Delete(x.tokens, closer, closer+1), at, at+1)
	return true
}

// binderComma reads `∀x, y. A` as `∀x y. A`, and likewise for ∃ and λ.
func (x *rereading) binderComma(at int, o *parseState) bool {
	if of := o.next().of; of != "∀" && of != "∃" && of != "λ" || o.place != aName || x.kind(at-1) != NameToken || !x.isWritten(at) {
		return false
	}
	end := at
	for x.kind(end) == "," && x.kind(end+1) == NameToken {
		end += 2
	}
	if end == at || x.kind(end) != "." && x.kind(end) != ":" {
		return false
	}
	span, gap := x.tokens[at].Span, ""
	if span.End == x.tokens[at+1].Span.Start {
		gap = " "
	}
	x.report(span, x.written(at-1)+" "+x.written(at+1), "bound names are separated by spaces, not commas")
	x.edit(span.Start, span.End, gap)
	x.tokens = slices.Delete(x.tokens, at, at+1)
	return true
}
