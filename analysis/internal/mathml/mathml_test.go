package mathml

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
)

// outline writes MathML without its attributes, and with brackets for its tags.
func outline(math string) string {
	math = regexp.MustCompile(`^.*<semantics>|(?s:<annotation.*)|</?mrow>|</?m[ion]( [^>]*)?>`).ReplaceAllString(math, "")
	return regexp.MustCompile(`</\w+>`).ReplaceAllString(regexp.MustCompile(`<m(\w+)[^>]*>`).ReplaceAllString(math, "$1["), "]")
}

func TestTranslate(t *testing.T) {
	for tex, want := range map[string]string{
		`\Gamma \vdash t : A^\bot`:                        "Γ⊢t:sup[A⊥]",
		`x_12 + y'^{2}_i`:                                 "sub[x1]2+subsup[y′i2]",
		`\frac12 \sqrt[3]{x}`:                             "frac[12]root[x3]",
		`\sum_{i<n} i % why`:                              "under[∑i&lt;n]i",
		`\tilde\mu x. \mathbb N \mathcal{PB} {\bf a} a`:   "over[μ~]x.ℕ𝒫ℬ𝐚a",
		`\text{if <b> $x$}`:                               "text[if\u00a0&lt;b&gt;\u00a0]x",
		`\left\langle t \middle\| e \right.`:              "⟨t‖e",
		`\begin{cases} 0 & a \\ 1 & b \\ \end{cases}`:     "{table[tr[td[0]td[a]]tr[td[1]td[b]]]",
		`a \\[1em] b`:                                     "table[tr[td[a]]tr[td[b]]]",
		`\newcommand{\cut}[2]{<#1|#2>} \cut t{\cut u{v}}`: "&lt;t|&lt;u|v&gt;&gt;",
		`\def\two#1{#1#1} a \not\in \two b`:               "a∈\u0338bb",

		`\foo`:                           "`\\foo` is not a command that lvtau knows",
		`{a`:                             "`}` is missing",
		`a}`:                             "`}` is out of place",
		`\frac a`:                        "an argument is missing",
		`a^b^c`:                          "a second `^` needs braces",
		`\left( a`:                       "`\\right` is missing",
		`\begin{matrix} a \end{cases}`:   "`\\begin{matrix}` is ended by `\\end{cases}`",
		`\def\a{\a} \a`:                  errTooLarge.Error(),
		`\def\a#1{\a{#1#1}} \a x`:        errTooLarge.Error(),
		strings.Repeat(`\sqrt`, 200):     errTooLarge.Error(),
		strings.Repeat(`x`, maxTokens+1): errTooLarge.Error(),
	} {
		math, err := new(Translator).Translate(tex, false)
		got := outline(math)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%.60s: got %s, want %s", tex, got, want)
		}
	}
}

func TestMacrosLast(t *testing.T) {
	var page Translator
	first, _ := page.Translate(`\newcommand\N{\mathbb{N}}`, true)
	if second, err := page.Translate(`\N`, true); first != "" || outline(second) != "ℕ" {
		t.Errorf("got %q, then %q and %v", first, second, err)
	}
}

// FuzzTranslate asks for well-formed MathML, in which each script has its parts.
func FuzzTranslate(f *testing.F) {
	for _, tex := range []string{`\rm^a`, `\frac\rm\notag`, `\begin{array}{l|r}\hline a&b\end{array}`, `\operatorname{<a>}\not"`, `\`, `\text{$`, `\big.^2`} {
		f.Add(tex)
	}
	type node struct {
		XMLName  xml.Name
		Children []node `xml:",any"`
	}
	arity := map[string]int{"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3}
	f.Fuzz(func(t *testing.T, tex string) {
		math, _ := new(Translator).Translate(tex, true)
		if math == "" || regexp.MustCompile(`[^ -~\n]`).MatchString(tex) { // XML lacks some of HTML's characters
			return
		}
		var root node
		if err := xml.Unmarshal([]byte(math), &root); err != nil {
			t.Fatal(err, math)
		}
		for todo := []node{root}; len(todo) > 0; todo = append(todo[1:], todo[0].Children...) {
			if n := arity[todo[0].XMLName.Local]; n != 0 && n != len(todo[0].Children) {
				t.Fatal(math)
			}
		}
	})
}
