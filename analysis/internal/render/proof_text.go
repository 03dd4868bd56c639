package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// A box is the room that a tree takes, in characters.
type box struct {
	width int

	// In text: the columns that each row takes, from the conclusion up; where the
	// line and each premise start; and where the line ends.
	rows    []extent
	line    extent
	offsets []int

	overhang int // in HTML and LaTeX: how much of the width is labels that stick out
}

// An extent is the columns [left, right).
type extent struct{ left, right int }

const (
	premiseGap = 3
	partWidth  = 4 // of the name of a part, whose number is not yet known
)

// arrangeText lays n out over its premises, which are pushed together as closely
// as their rows allow.
func arrangeText(n *Inference, limit int) {
	size := Width(n.conclusion())
	if !n.hasLine() {
		n.box = box{width: size, rows: []extent{{0, size}}}
		if n.see != nil && !n.repeat {
			n.box = box{width: partWidth, rows: []extent{{0, partWidth}}}
		} else if left := max(0, size-partWidth) / 2; n.see != nil || n.CutShort {
			n.box = box{width: max(size, partWidth), rows: []extent{{0, size}, {left, left + partWidth}}}
		}
		return
	}

	var above []extent
	offsets, width := make([]int, len(n.Premises)), 0
	for i, premise := range n.Premises {
		for j, row := range premise.box.rows[:min(len(above), len(premise.box.rows))] {
			offsets[i] = max(offsets[i], above[j].right+premiseGap-row.left)
		}
		for j, row := range premise.box.rows {
			if j == len(above) {
				above = append(above, extent{left: offsets[i] + row.left})
			}
			above[j].right = offsets[i] + row.right
		}
		width = max(width, offsets[i]+premise.box.width)
	}

	// The conclusion is centred under those of the premises, as far as there is room.
	span, label := extent{0, size}, 1+Width(n.label())
	if len(above) > 0 {
		span = above[0]
	}
	left := min((span.left+span.right-size)/2, limit-label-size)
	shift := max(0, min(-left, limit-max(width, span.right+label)))
	left = max(0, left+shift)
	line := extent{min(left, span.left+shift), max(left+size, span.right+shift)}

	n.box = box{width: max(width+shift, line.right+label), line: line, offsets: offsets}
	n.box.rows = []extent{{left, left + size}, {line.left, line.right + label}}
	for _, row := range above {
		n.box.rows = append(n.box.rows, extent{row.left + shift, row.right + shift})
	}
	for i := range offsets {
		offsets[i] += shift
	}
}

// A cell is some text in a row of a tree.
type cell struct {
	column int
	text   string
	node   *Inference // if it is a conclusion
}

// place adds the cells of n, whose conclusion is in that row, from left to right.
func place(rows [][]cell, n *Inference, row, column int) {
	add := func(up int, left int, text string, node *Inference) {
		rows[row+up] = append(rows[row+up], cell{column + left, text, node})
	}
	b := n.box
	switch {
	case n.see != nil && !n.repeat:
		add(0, 0, partName(n.see), nil)
		return
	case n.see != nil:
		add(1, b.rows[1].left, partName(n.see), nil)
	case n.CutShort:
		add(1, b.rows[1].left+1, "⋮", nil)
	case n.hasLine():
		add(1, b.line.left, strings.TrimSpace(strings.Repeat("─", b.line.right-b.line.left)+" "+n.label()), nil)
	}
	add(0, b.rows[0].left, n.conclusion(), n)
	for i, premise := range n.Premises {
		place(rows, premise, row+2, column+b.offsets[i])
	}
}

func partName(root *Inference) string { return notation.Subscript("D", root.part) }

func (text) proof(w *Document, _ Heading, parts []*Inference, p Proof) {
	for i, part := range parts {
		if i > 0 {
			fmt.Fprintf(w, "\n%s:\n", partName(part))
		}
		rows := make([][]cell, len(part.box.rows))
		place(rows, part, 0, 0)
		for _, row := range slices.Backward(rows) {
			column := 0
			for _, c := range row {
				w.WriteString(strings.Repeat(" ", max(0, c.column-column)))
				if c.node != nil {
					w.Nodes = append(w.Nodes, Node{c.node.Place, w.Len(), w.Len() + len(c.text)})
				}
				w.WriteString(c.text)
				column = max(column, c.column) + Width(c.text)
			}
			w.WriteByte('\n')
		}
	}
	textList(w, "where", wrapped(p.Legend, p.width-2))
	textList(w, proofDefinitionsNote, wrapped(p.Definitions, p.width-2))
	if remarks := p.remarks(); len(remarks) > 0 {
		fmt.Fprintf(w, "\n%s\n", strings.Join(wrapped(remarks, p.width), "\n"))
	}
}

// wrapped breaks each text at spaces to fit a width, and indents its later lines.
func wrapped(texts []string, width int) (lines []string) {
	for _, text := range texts {
		line := ""
		for word := range strings.FieldsSeq(text) {
			switch {
			case line == "":
				line = word
			case Width(line)+1+Width(word) > width:
				lines, line = append(lines, line), "    "+word
			default:
				line += " " + word
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func (p Proof) remarks() []string {
	if p.CutShort {
		return append(slices.Clip(p.Remarks), cutShortNote)
	}
	return p.Remarks
}
