package deduction

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

const (
	longestNote    = 4  // items
	mostHypotheses = 16 // on one side of a sequent
	labelRoom      = 10 // characters that a conclusion leaves for its rule's name
	shortFormula   = 12 // characters, up to which a formula never gets a name
	noteWidth      = 28
)

// A writer turns nodes into text. It gives names to the formulas that would make
// a conclusion too wide, and uses such a name everywhere but in the root.
type writer struct {
	*reader
	root  *node
	used  map[*node][]*hypothesis
	long  map[string]bool
	names map[string]string
}

func (r *reader) write(root *node) *render.Inference {
	w := &writer{r, root, map[*node][]*hypothesis{}, map[string]bool{}, map[string]string{}}
	w.survey(root)
	return w.inference(root)
}

// survey finds the hypotheses that each conclusion uses, and the long formulas.
func (w *writer) survey(n *node) []*hypothesis {
	var used []*hypothesis
	for _, premise := range n.premises {
		used = append(used, w.survey(premise)...)
	}
	// A conclusion leaves room for a small premise beside it.
	formulas, room := []string{n.formula}, w.Width/2
	if w.Logic {
		if n.uses != nil {
			used = append(used, n.uses)
		}
		slices.SortFunc(used, func(a, b *hypothesis) int { return cmp.Or(a.order-b.order, cmp.Compare(a.name.Text, b.name.Text)) })
		used = slices.DeleteFunc(slices.Compact(used), func(h *hypothesis) bool { return slices.Contains(n.binds, h.name) })
		w.used[n], room = used, w.Width*2/3
		for _, h := range used[:min(len(used), 2*mostHypotheses)] {
			formulas = append(formulas, h.formula)
		}
	}
	size := func(formula string) int {
		if w.long[formula] {
			return len("Φ")
		}
		return render.Width(formula)
	}
	for {
		total := 0
		for _, formula := range formulas {
			total += size(formula) + len(", ")
		}
		// A hypothesis is repeated all the way down, so it is the first to get a name.
		longest := slices.MaxFunc(formulas[min(1, len(formulas)-1):], func(a, b string) int { return size(a) - size(b) })
		if size(longest) <= shortFormula {
			longest = n.formula
		}
		if total <= room || size(longest) <= shortFormula {
			return used
		}
		w.long[longest] = true
	}
}

// within prints as much of a phrase as fits a width.
func within(p core.Phrase, width int) []render.Token {
	for aim := width; aim > 0; aim -= 1 + aim/10 {
		if tokens := sugared.Tokens(p, aim); render.Width(render.Plain(tokens)) <= width || core.NameOf(p) != nil {
			return tokens
		}
	}
	return []render.Token{{Text: "…"}}
}

func (w *writer) short(formula string) string {
	if !w.long[formula] {
		return formula
	}
	if w.names[formula] == "" {
		w.names[formula] = notation.Subscript("Φ", len(w.names)+1)
		w.proof.Legend = append(w.proof.Legend, w.names[formula]+" = "+formula)
	}
	return w.names[formula]
}

func (w *writer) inference(n *node) *render.Inference {
	i := &render.Inference{Rule: n.rule.source, Place: render.Place{Site: n.site, Name: core.NameOf(n.phrase)}, CutShort: n.cutShort}
	var formula string
	if n != w.root {
		formula = w.short(n.formula)
	}
	if i.Note = w.note(n); n == w.root {
		formula = w.theorem(i)
	}
	if w.Logic {
		i.Rule, i.Formula = n.rule.logic, w.sequent(formula, w.used[n])
	} else {
		room := w.Width - render.Width(" : "+formula+" "+i.Rule+" "+i.Note)
		if n != w.root { // its premises show the rest
			room = min(room, w.Width*3/10)
		}
		i.Term, i.Formula = within(n.phrase, room), formula
		i.WholeTerm = func(width int) string { return sugared.String(n.phrase, width) }
	}
	for _, premise := range n.premises {
		i.Premises = append(i.Premises, w.inference(premise))
	}
	if !w.Logic || len(i.Premises) != 1 {
		return i
	}
	// Without terms, some rules do nothing.
	if above := i.Premises[0]; i.Rule == "" || n.rule.source != n.rule.logic && above.Formula == i.Formula {
		above.Formula, above.WholeFormula = i.Formula, i.WholeFormula
		return above
	}
	return i
}

// theorem returns the formula of the root, which never gets a name. One that is too
// wide keeps its start, and is stated whole below the tree.
func (w *writer) theorem(root *render.Inference) string {
	formula := w.root.formula
	room := max(w.Width-labelRoom-max(labelRoom, render.Width(root.Rule+" "+root.Note)), w.Width-3*labelRoom)
	if render.Width(formula) <= room {
		return formula
	}
	root.WholeFormula = formula
	w.proof.Remarks = slices.Insert(w.proof.Remarks, 0, "The conclusion is `"+formula+"`.")
	start := ""
	for word := range strings.FieldsSeq(formula) {
		if render.Width(start+word+" …") > room {
			break
		}
		start += word + " "
	}
	return start + "…"
}

// sequent writes Γ ⊢ A, Δ.
func (w *writer) sequent(formula string, used []*hypothesis) string {
	var left, right []string
	if formula != "" {
		right = append(right, formula)
	}
	for _, h := range used {
		side := &left
		if h.dual {
			side = &right
		}
		if len(*side) < mostHypotheses {
			*side = append(*side, w.short(h.formula))
		} else {
			(*side)[mostHypotheses-1] = "…"
		}
	}
	return strings.TrimSpace(strings.Join(left, ", ") + " ⊢ " + strings.Join(right, ", "))
}

// note lists a rule's variables or instances, and with terms what it binds or throws to.
func (w *writer) note(n *node) string {
	var items []string
	for _, item := range n.note[:min(len(n.note), longestNote+1)] {
		if x, witness, ok := strings.Cut(item, " := "); ok && x == witness {
			item = x
		} else if ok {
			w.long[witness] = w.long[witness] || render.Width(witness) > min(noteWidth, w.Width/4)
			item = x + " := " + w.short(witness)
		}
		items = append(items, item)
	}
	if !w.Logic {
		names := n.binds
		if n.rule == throwRule {
			names = []*core.Name{n.uses.name}
		}
		for _, x := range names {
			if x.Text != "_" && x.Text != "□" && len(items) <= longestNote && !slices.Contains(items, x.Text) {
				items = append(items, x.Text)
			}
		}
	}
	if len(items) > longestNote {
		items = append(items[:longestNote], "…")
	}
	return strings.Join(items, ", ")
}
