package render

import (
	"fmt"
	"html"
	"strings"
)

// arrangeFlow measures n as HTML and LaTeX set it: its premises are boxes side by
// side, and its label, which is smaller, sticks out to the right of its line.
func arrangeFlow(n *Inference, _ int) {
	size := max(Width(n.conclusion()), partWidth)
	above, last := 0, 0 // the premises without the overhang of the last, and that overhang
	for i, premise := range n.Premises {
		if i > 0 {
			above += last + premiseGap
		}
		above, last = above+premise.box.width-premise.box.overhang, premise.box.overhang
	}
	body, line := max(size, above), max(size, above)
	if len(n.Premises) == 1 {
		line = max(size, Width(n.Premises[0].conclusion()))
	}
	overhang := max(0, last-(body-above)/2)
	if n.hasLine() {
		overhang = max(overhang, 1+Width(n.label())*9/10-(body-line)/2)
	}
	n.box = box{width: body + overhang, overhang: overhang}
}

func (t hypertext) proof(w *Document, h Heading, parts []*Inference, p Proof) {
	beginPage(w, h.Source, "Click a conclusion to fold its premises.")
	heading(w, h)
	w.titles = newTitles(p.Legend)
	for i, part := range parts {
		fmt.Fprintf(w, "<section class=\"math proof\" id=\"d%d\">", i+1)
		if i > 0 {
			fmt.Fprintf(w, "<h2>D<sub>%d</sub> =</h2>", i+1)
		}
		proofTree(w, part, true)
		fmt.Fprint(w, "</section>\n")
	}
	htmlList(w, "where", p.Legend)
	htmlList(w, proofDefinitionsNote, p.Definitions)
	for _, remark := range p.remarks() {
		fmt.Fprintf(w, "<p>%s</p>\n", htmlProse(remark))
	}
	t.EndTraces(w)
}

// proofTree is tree for a Proof. With spaced, it keeps its labels off what follows it.
func proofTree(w *Document, n *Inference, spaced bool) {
	link := ""
	if n.see != nil {
		if link = fmt.Sprintf("<a href=\"#d%d\">D<sub>%[1]d</sub></a>", n.see.part); !n.repeat {
			w.WriteString(link)
			return
		}
	}
	conclusion := w.titles.phrase(n.Term, n.WholeTerm)
	if n.Term != nil && n.Formula != "" {
		conclusion += " : "
	}
	if n.WholeFormula != "" {
		conclusion += w.titles.add(htmlMath(n.Formula), n.WholeFormula)
	} else {
		conclusion += w.titles.math(n.Formula)
	}
	if n.label() != "" {
		conclusion += fmt.Sprintf(`<span class="rule">%s %s</span>`, html.EscapeString(n.Rule), w.titles.math(n.Note))
	}

	w.WriteString(`<div class="inference"`)
	if spaced && n.box.overhang > 0 {
		fmt.Fprintf(w, ` data-overhang="%s"`, strings.Repeat("n", min(n.box.overhang, 60)))
	}
	switch node := w.node(n.Place); {
	case !n.hasLine():
		fmt.Fprintf(w, `><div class="conclusion hypothesis" %s>%s</div>`, node, conclusion)
	case len(n.Premises) == 0:
		fmt.Fprintf(w, `><div class="conclusion" %s>%s</div>`, node, conclusion)
	case len(n.Premises) == 1:
		fmt.Fprintf(w, `><details class="conclusion" open><summary %s data-premise="%s">%s</summary></details>`,
			node, html.EscapeString(n.Premises[0].conclusion()), conclusion)
	default:
		fmt.Fprintf(w, `><details class="conclusion wide" open><summary %s>%s</summary></details>`, node, conclusion)
	}
	w.WriteString("\n<div class=\"premises\">" + link)
	for i, premise := range n.Premises {
		proofTree(w, premise, i < len(n.Premises)-1)
	}
	if n.CutShort {
		w.WriteString("⋮")
	}
	w.WriteString("</div></div>")
}

func (l latex) proof(w *Document, h Heading, parts []*Inference, p Proof) {
	w.WriteString(strings.Replace(derivationPreamble, ",landscape", "", 1))
	l.BeginRun(w, h)
	for i, part := range parts {
		latexPart(w, i, func() { proofRules(w, part) })
	}
	latexList(w, "where", p.Legend)
	latexList(w, proofDefinitionsNote, p.Definitions)
	for _, remark := range p.remarks() {
		fmt.Fprintf(w, "\n\\medskip %s\n", Prose(remark))
	}
	l.EndTraces(w)
}

// proofRules is prooftree for a Proof.
func proofRules(w *Document, n *Inference) {
	const mostPremises = 12 // TeX has no box wide enough for any number
	conclusion := mathTokens(clipped(n.Term))
	if n.Term != nil && n.Formula != "" {
		conclusion += ":"
	}
	conclusion = unbroken.Replace(conclusion + Math(n.Formula))
	above := ""
	if n.see != nil {
		above = fmt.Sprintf(`\mathcal{D}_{%d}`, n.see.part)
	} else if n.CutShort {
		above = `\vdots`
	}
	switch {
	case n.see != nil && !n.repeat:
		fmt.Fprintf(w, "  \\hypo{%s}\n", above)
	case above != "":
		fmt.Fprintf(w, "  \\hypo{%s}\n  \\infer[no rule]1{%s}\n", above, conclusion)
	case !n.hasLine():
		fmt.Fprintf(w, "  \\hypo{%s}\n", conclusion)
	default:
		for i, premise := range n.Premises {
			if i == mostPremises {
				w.WriteString("  \\hypo{\\cdots}\n")
				break
			}
			proofRules(w, premise)
		}
		label := `\mbox{` + textMode(n.Rule, false) + `}\ ` + unbroken.Replace(Math(n.Note))
		fmt.Fprintf(w, "  \\infer%d[{%s}]{%s}\n", min(len(n.Premises), mostPremises+1), label, conclusion)
	}
}
