package render

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Proof is a derivation in natural deduction.
type Proof struct {
	Root        *Inference
	Legend      []string // "Φ₁ = …"
	Definitions []string // "x : A", for those that are used as rules or axioms
	Remarks     []string // sentences, which quote source between backticks
	CutShort    bool

	width int
}

// An Inference is a rule with its conclusion: a Term, a Formula, or one with the
// other. With no Rule and no premises it is a hypothesis.
type Inference struct {
	Rule, Note string
	Term       []Token
	Formula    string
	Place
	WholeTerm    func(width int) string // Term, with more room
	WholeFormula string                 // if Formula was cut

	Premises []*Inference
	CutShort bool // its premises were left out

	see    *Inference // if set, this only stands for that part
	repeat bool       // and repeats its conclusion
	part   int        // the number of the part that it is the root of
	height int
	box    box
}

// A Document is a drawn derivation.
type Document struct {
	strings.Builder
	Nodes []Node

	titles titles
}

// A Place is where the phrase of a conclusion was written. A name has no site of
// its own, so it has that of the nearest phrase around it.
type Place struct {
	Site core.Site
	Name *core.Name // if the phrase is one
}

// A Node is a conclusion. In HTML it has its index as data-node.
type Node struct {
	Place
	Start, End int // in bytes of a document in text
}

func (n *Inference) conclusion() string {
	if n.Term != nil && n.Formula != "" {
		return Plain(n.Term) + " : " + n.Formula
	}
	return Plain(n.Term) + n.Formula
}

func (n *Inference) label() string { return strings.TrimSpace(n.Rule + " " + n.Note) }

func (n *Inference) hasLine() bool { return n.Rule != "" || len(n.Premises) > 0 }

// ProofRoom returns how many rules a format can draw, and how many characters
// wide, given the width that the user has asked for, or 0.
func ProofRoom(format Format, width int) (rules, columns int) {
	const mostRules, usual, least, most = 5000, 100, 40, 1000
	if width <= 0 {
		width = usual
	}
	switch width = min(max(width, least), most); format {
	case LaTeX: // the page decides
		width = 105
	case HTML: // mathematical signs are wider than letters, and a part has its name beside it
		width = width * 86 / 100
	}
	return min(format.room().rules, mostRules), width
}

// DrawProof draws p in parts that fit a width that ProofRoom has given.
func DrawProof(format Format, h Heading, p Proof, width int) *Document {
	arrange, height := arrangeFlow, 40
	switch format {
	case Text:
		arrange = arrangeText
	case LaTeX:
		height = 24
	}
	fit(p.Root, page{width, height}, arrange)

	parts := []*Inference{p.Root}
	var number func(n *Inference)
	number = func(n *Inference) {
		if n.see != nil {
			parts = append(parts, n.see)
			n.see.part = len(parts)
			n = n.see
		}
		for _, premise := range n.Premises {
			number(premise)
		}
	}
	number(p.Root)
	document := new(Document)
	p.width = width
	format.proof(document, h, parts, p)
	return document
}

// fit arranges n within a page. For as long as it is too large, it sets its widest
// premise apart: first with its conclusion, and then with only the name of its part.
func fit(n *Inference, p page, arrange func(*Inference, int)) {
	refer := func(i int, repeat bool) {
		apart := n.Premises[i]
		if apart.see != nil {
			apart = apart.see
		}
		n.Premises[i] = &Inference{see: apart, repeat: repeat}
		if repeat {
			n.Premises[i].Term, n.Premises[i].Formula, n.Premises[i].Place = apart.Term, apart.Formula, apart.Place
			n.Premises[i].WholeTerm = apart.WholeTerm
		}
		arrange(n.Premises[i], p.width)
	}
	const mostTried = 8 // premises, beyond which trying each in turn would be slow
	for i, premise := range n.Premises {
		if fit(premise, p, arrange); premise.height >= p.height || len(n.Premises) > mostTried && len(premise.Premises) > 0 {
			refer(i, true)
		}
	}
	for arrange(n, p.width); n.box.width > p.width && len(n.Premises) <= mostTried; arrange(n, p.width) {
		i := widest(n.Premises, func(p *Inference) bool { return p.box.width > partWidth })
		if i < 0 {
			break
		}
		premise := n.Premises[i]
		isTree := len(premise.Premises) > 0
		if !isTree && len(n.Premises) == 1 && premise.see == nil {
			break
		}
		refer(i, isTree)
	}
	for _, premise := range n.Premises {
		n.height = max(n.height, premise.height+1)
	}
}

// widest returns the index of the widest of the premises that qualify, or -1.
func widest(premises []*Inference, qualifies func(*Inference) bool) int {
	some := slices.DeleteFunc(slices.Clone(premises), func(p *Inference) bool { return !qualifies(p) })
	if len(some) == 0 {
		return -1
	}
	return slices.Index(premises, slices.MaxFunc(some, func(a, b *Inference) int { return a.box.width - b.box.width }))
}

const proofDefinitionsNote = "It uses"
