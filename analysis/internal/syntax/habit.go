package syntax

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// This file recognises what people write from habit in other languages, and
// answers with our spelling.

// foreignSigns are stray characters that have a meaning elsewhere. A sign comes
// before those that start it.
var foreignSigns = []struct{ sign, ours, message string }{
	{"//", "--", "a comment starts with `--`, not `//`"},
	{"/*", "", "a comment is written `{- … -}`, not `/* … */`"},
	{"(*", "", "a comment is written `{- … -}`, not `(* … *)`"},
	{"# ", "--", "a comment starts with `--`, not `#`"},
	{"-}", "", "this `-}` closes no comment\nComments do not nest: the first `-}` ends one."},
	{"&&", "∧", "conjunction is written `∧` (or `/\\`)"},
	{"&", "∧", "conjunction is written `∧` (or `/\\`)"},
	{"⟶", "→", "the arrow is written `→` (or `->`)"},
	{"⟹", "⇒", "the arrow before an expected result is written `⇒` (or `=>`)"},
	{"≔", ":=", "a store binding is written `[x := t]`"},
	{"•", "·", "a stack is written with `·` (or `::`)"},
	{"∣", "‖", "a command is written `⟨t ‖ e⟩` (or `<t | e>`)"},
	{"’", "'", "a prime in a name is written `'`"},
	{"′", "'", "a prime in a name is written `'`"},
	{"–", "--", "a comment starts with two hyphens, `--`, not a dash"},
	{"—", "--", "a comment starts with two hyphens, `--`, not a dash"},
	{"$", "", "`$` means nothing here\nWrite LaTeX as symbols, as in `λx. ⟨x ‖ α⟩`, and group with parentheses."},
}

func (f *fault) foreignSign() *source.Diagnostic {
	start := f.found.Span.Start
	if start > 0 && f.at > 0 && f.tokens[f.at-1].Span.End == start && strings.HasPrefix(f.text[start-1:], "(*") {
		start--
	}
	if f.found.Kind == endOfText {
		return nil
	}
	if f.written(f.at) == ";" {
		d := syntaxError(f.found.Span, "unexpected `;`: a declaration needs nothing to end it")
		if f.at == len(f.tokens)-1 {
			return replacing(d, d.Span, "")
		}
		return d
	}
	for _, s := range foreignSigns {
		if strings.HasPrefix(f.text[start:], s.sign) {
			d := syntaxError(source.Span{Start: start, End: start + len(strings.TrimSpace(s.sign))}, "%s", s.message)
			if s.ours == "" {
				return d
			}
			return replacing(d, d.Span, s.ours)
		}
	}
	return nil
}

// foreignArithmetic recognises the signs between individuals that are not built in.
func (f *fault) foreignArithmetic() *source.Diagnostic {
	if f.found.Kind == endOfText || f.at == 0 || f.place != aFormula || f.due != "" {
		return nil
	}
	if f.tokens[f.at-1].Kind == NumeralToken && (f.found.Kind == "·" || f.found.Kind == NameToken && f.tokens[f.at-1].Span.End == f.found.Span.Start) {
		return syntaxError(f.found.Span, "a product is written with %s, as in `2 × n`", bothWays("×"))
	}
	switch sign := f.written(f.at); sign {
	case "<", ">", "≤", "≥", "⩽", "⩾":
		if f.at+1 < len(f.tokens) && slices.Contains([]Kind{NameToken, NumeralToken, "(", "="}, f.tokens[f.at+1].Kind) {
			return syntaxError(f.found.Span, "a formula has no sign for order, such as %s\nstd.arith has `Le(m, n)` and `Lt(m, n)`.", quote(sign))
		}
	case "-", "−", "∸", "^":
		if f.at+1 < len(f.tokens) && slices.Contains([]Kind{NameToken, NumeralToken, "("}, f.tokens[f.at+1].Kind) {
			return syntaxError(f.found.Span, "individuals have `+` and `×`, but no %s\n"+
				"Define a symbol by equations, as in `symbol exp(x, 0) = 1, exp(x, s(n)) = x × exp(x, n)`.", quote(sign))
		}
	}
	return nil
}

// foreignPhrase recognises tokens of ours in the order of another language.
func (f *fault) foreignPhrase() *source.Diagnostic {
	if f.found.Kind == endOfText || f.at == 0 {
		return nil
	}
	next, here := f.next(), f.found.Span
	// A dot goes directly after its binders.
	afterPrevious := source.Span{Start: f.tokens[f.at-1].Span.End, End: here.End}
	switch {
	case f.due == "" && standsFor(f.found.Kind, next.kind):
		d := syntaxError(here, "expected `%s`, found %s: write `%s`", next.kind, quote(f.written(f.at)), shapes[next.of])
		if next.kind == "." && strings.TrimSpace(afterPrevious.In(f.text)) == f.written(f.at) {
			here = afterPrevious
		}
		return replacing(d, here, string(next.kind))
	case f.lacksComma(f.at, &f.parseState):
		d := syntaxError(here, "expected `,` between names, found %s", quote(f.written(f.at)))
		return replacing(d, source.Span{Start: afterPrevious.Start, End: afterPrevious.Start}, ",")
	case next.kind == "=" && f.place == aName && f.due == "" && (f.found.Kind == NameToken || f.found.Kind == "("):
		d := f.unexpected()
		if next.of == "type" {
			d.Message += "\nParameters go in parentheses, as in `type Pair(A, B) = A ∧ B`."
		} else {
			d.Message += "\nParameters go after the `=`, as in `f = λx y. t`."
		}
		return d
	case f.place == aTerm && f.due == "" && slices.Contains([]Kind{"+", "×", "≡", "≢"}, f.found.Kind):
		return syntaxError(here, "%s joins individuals in a formula, not terms\n"+
			"Numerals have the functions of std.nat, as in `add 1 2`. An individual goes in parentheses after `@`, as in `@(n + 1)`.", quote(f.written(f.at)))
	case next.of == aStore && next.kind == ":=" && (f.found.Kind == "," || f.found.Kind == "]" || f.found.Kind == NumeralToken):
		d := f.unexpected()
		d.Message += "\nAfter a command, `[` starts a store. To give a list to a `μ`, put the `μ` in parentheses."
		return d
	case f.found.Kind == "⇒" || f.found.Kind == "→" || f.found.Kind == "." || f.found.Kind == ":":
		return f.foreignFunction()
	}
	return nil
}

// shapes shows how the phrase that a token opens is written.
var shapes = map[Kind]string{
	"λ": "λx. t", "μ": "μα. c", "μ̃": "μ̃x. c", "∀": "∀X. A", "∃": "∃X. A", "catch": "catch α. t",
	"def": "def x = t", "type": "type T = A", "let": "let x = t in u", aStore: "[x := t]",
}

// foreignFunction recognises `fun x y => t` at its arrow.
func (f *fault) foreignFunction() *source.Diagnostic {
	for i, depth := f.at-1, 0; i > 0; i-- {
		switch kind := f.tokens[i].Kind; {
		case kind == ")":
			depth++
		case kind == "(" && depth > 0:
			depth--
		case depth > 0:
		case kind != NameToken:
			return nil
		case i < f.at-1 && slices.Contains([]string{"fun", "fn", "function", "lambda"}, f.written(i)):
			span := f.tokens[i].Span.To(f.found.Span)
			binders := f.tokens[i+1].Span.To(f.tokens[f.at-1].Span).In(f.text)
			d := syntaxError(span, "a function is written `λx. t` (or `\\x. t`), without `%s`", f.written(i))
			return replacing(d, span, "λ"+binders+".")
		}
	}
	return nil
}

// laTeXSymbols maps commands to symbols. Most are our backslash names as well.
var laTeXSymbols = func() map[string]string {
	symbols := map[string]string{`\|`: "‖", `\mid`: "‖", `\tilde`: "μ̃", `\widetilde`: "μ̃", `\tmu`: "μ̃"}
	for _, a := range notation.Abbreviations() {
		symbols[a.Name] = a.Symbol
	}
	return symbols
}()

// laTeX recognises a command whose backslash was read as a λ.
func (f *fault) laTeX() *source.Diagnostic {
	if next := f.next(); next.kind == "." && f.place == aName {
		if d := f.laTeXCommand(next.opener); d != nil {
			return d
		}
	}
	return f.laTeXCommand(f.at)
}

func (r *repairer) laTeXCommand(i int) *source.Diagnostic {
	if i+1 >= len(r.tokens) || r.written(i) != `\` {
		return nil
	}
	span := r.tokens[i].Span.To(r.tokens[i+1].Span)
	command := span.In(r.text)
	symbol, ok := laTeXSymbols[command]
	if !ok {
		return nil
	}
	d := syntaxError(span, "`%s` is LaTeX: write %s", command, bothWays(symbol))
	if strings.HasSuffix(command, "tilde") && command != `\mutilde` {
		return d // its argument would have to go too
	}
	return replacing(d, span, symbol)
}

// laTeXLambda reports a `\lambda x. t` before the fault at a token, if any.
func (r *repairer) laTeXLambda(at int) *source.Diagnostic {
	if at < 0 {
		at = len(r.tokens)
	}
	first := slices.IndexFunc(r.tokens[:at], func(t Token) bool { return isLaTeXLambda(r.text, t) })
	if first < 0 {
		return nil
	}
	for i := 1; i < len(r.tokens); i++ {
		if r.written(i) == "lambda" && r.written(i-1) != `\` {
			return nil // it is used, so it is a binder after all
		}
	}
	return r.laTeXCommand(first)
}

// isLaTeXLambda reports whether t starts `\lambda x`, which the grammar reads as
// a λ with two binders.
func isLaTeXLambda(text string, t Token) bool {
	if t.Kind != "λ" || !strings.HasPrefix(text[t.Span.Start:], `\lambda`) {
		return false
	}
	word := scan(text, t.Span.End)
	next := scanCode(text, word.Span.End).Kind
	return word.Span.In(text) == "lambda" && (next == NameToken || next == "(")
}
