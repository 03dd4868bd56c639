package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// latex writes whole documents for pdflatex, in ASCII, and derivations with ebproof.
type latex struct{}

// widestState keeps a state's paragraph within TeX's memory and line buffer.
const widestState = 2500

const tracePreamble = `\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amsmath,amssymb,xcolor}
\definecolor{redex}{HTML}{C2410C}
\definecolor{new}{HTML}{15803D}
\setlength\parindent{0pt}
% \state{step}{rule}{closure}
\newcommand\state[3]{\par\smallskip\hangindent10em
  \makebox[2.5em][r]{\color{gray}\footnotesize#1}\makebox[7.5em][l]{\quad#2}$#3$\par}
\begin{document}
\raggedright\frenchspacing
`

const statesStart = `{\small The next rule acts on what is \textcolor{redex}{orange}; the last one wrote what is \textcolor{new}{green}.}
`

const eventsStart = `% \event{number}{sentence}, \term{what it leads to}, \aside{a binding or a remark}
\newcommand\event[2]{\par\medskip\hangindent3.5em\makebox[2.5em][r]{\color{gray}\footnotesize#1}\quad#2\par}
\newcommand\term[1]{\nopagebreak\hangindent5em\makebox[3.5em][r]{$\to$\ }$#1$\par}
\newcommand\aside[1]{{\small\hangindent7em\hspace*{5em}#1\par}}
{\small The next event acts on what is \textcolor{redex}{orange}; the last one gave what is \textcolor{new}{green}.
In $[x := t]$, the thunk of $x$ is being forced.}
`

const derivationPreamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,amssymb,graphicx,ebproof}
\ebproofset{center=false,right label template={\footnotesize$\inserttext$}}
\setlength\parindent{0pt}
\pagestyle{empty}
% \begin{derivation}{label} sets a tree, scaled down if it is wider than the page.
\newsavebox\tree
\newenvironment{derivation}[1]{\par\bigskip\begin{lrbox}\tree#1}{\end{lrbox}%
  \centerline{\ifdim\wd\tree>\linewidth\resizebox\linewidth!{\usebox\tree}\else\usebox\tree\fi}\bigskip}
\begin{document}
\raggedright\frenchspacing
`

var unbroken = strings.NewReplacer(`\allowbreak`, "", poorBreak, "")

var ruleNames = map[machine.Rule]string{
	machine.LookupAlpha: `Lookup$_\alpha$`,
	machine.LookupX:     `Lookup$_x$`,
}

func (latex) BeginTraces(w io.Writer, _ string, events bool) {
	if events {
		fmt.Fprint(w, tracePreamble, eventsStart)
	} else {
		fmt.Fprint(w, tracePreamble, statesStart)
	}
}

func (latex) EndTraces(w io.Writer) { fmt.Fprint(w, "\\end{document}\n") }

func (latex) BeginRun(w io.Writer, h Heading) {
	fmt.Fprintf(w, "\n\\subsection*{\\normalfont\\normalsize%s\\quad%s}\n", `{\small`+Verbatim(h.Place)+`}`, Verbatim(h.Source))
}

func (latex) State(w io.Writer, m *machine.Machine, shown core.Phrase) {
	rule, ok := ruleNames[m.Last.Rule]
	if !ok {
		rule = string(m.Last.Rule)
	}
	if rule != "" {
		rule = `$\to$ \textsc{` + rule + `}`
	}
	fmt.Fprintf(w, "\\state{%d}{%s}{%s}\n", m.Steps, rule, mathTokens(stateTokens(m, core.Shorten(shown, widestState))))
}

func (latex) EndRun(w io.Writer, end Ending) { fmt.Fprintf(w, "\\medskip %s\n", Prose(end.message())) }

func (latex) room() room { return room{page: page{180, 22}, context: 36, rules: 3_000} }

func (l latex) derivation(w *Document, h Heading, parts []*inference, d drawing) {
	fmt.Fprint(w, derivationPreamble)
	l.BeginRun(w, h)
	for i, part := range parts {
		latexPart(w, i, func() { prooftree(w, part) })
	}
	latexList(w, "where", d.legend)
	latexList(w, definitionsNote, d.definitions)
	if d.cutShort {
		fmt.Fprintf(w, "\n\\medskip %s\n", cutShortNote)
	}
	l.EndTraces(w)
}

// latexPart sets the i-th part of a derivation, from 0.
func latexPart(w io.Writer, i int, rules func()) {
	label := ""
	if i > 0 {
		label = fmt.Sprintf(`$\mathcal{D}_{%d} ={}$\quad`, i+1)
	}
	fmt.Fprintf(w, "\n\\begin{derivation}{%s}\\begin{prooftree}\n", label)
	rules()
	fmt.Fprint(w, "\\end{prooftree}\\end{derivation}\n")
}

func latexList(w io.Writer, heading string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(w, "\n\\medskip %s\\nopagebreak\n", heading)
	}
	for _, line := range lines {
		fmt.Fprintf(w, "\\par\\hangindent4em\\qquad$%s$\n", Math(line))
	}
}

// prooftree writes n in postfix order, as ebproof wants it.
func prooftree(w io.Writer, n *inference) {
	if n.see != 0 {
		fmt.Fprintf(w, "  \\hypo{\\mathcal{D}_{%d}}\n", n.see)
		return
	}
	premises := len(n.premises)
	for _, premise := range n.premises {
		prooftree(w, premise)
	}
	if n.cutShort {
		premises++
		fmt.Fprint(w, "  \\hypo{\\vdots}\n")
	}

	label := "(" + strings.ReplaceAll(Math(n.rule), `\to `, `{\to}`) + ")"
	if n.note != "" {
		label += `\ ` + Math(n.note)
	}
	sequent := Math(n.gamma) + `\vdash_{` + Math(n.level.Letter()) + `}` + mathTokens(n.phrase)
	if n.formula != "" {
		sequent += ":" + Math(n.formula)
	}
	fmt.Fprintf(w, "  \\infer%d[{%s}]{%s}\n", premises, label, unbroken.Replace(sequent))
}
