package reading

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/sugared"
)

// changes says what m's event did to the store.
func changes(m *machine.Machine) map[*core.Name]string {
	ev, changed := m.Event, map[*core.Name]string{}
	switch ev.Kind {
	case machine.Call, machine.Match, machine.Bind:
		for _, b := range ev.Bound {
			changed[b.Name] = "added"
		}
	case machine.Capture, machine.Jump:
		changed[ev.Name] = "added"
	case machine.Share, machine.Overwrite:
		changed[ev.Name] = "updated"
	case machine.SecondEntry:
		for _, b := range ev.Bound {
			changed[b.Name] = "copied"
		}
	case machine.Force, machine.Fetch:
	}
	return changed
}

// bindings reads what the mentions lead to, breadth first. It leaves out the
// definitions that are still as they were written.
func (r *Run) bindings(queue []mention, changed map[*core.Name]string, size Size) (rows []Binding, more bool) {
	seen, known := map[*core.Name]bool{}, numbers{}
	for i := 0; i < len(queue); i++ {
		b, in := queue[i].in.find(queue[i].name)
		if in == nil || seen[b.Name] || r.isDefinition(b) {
			continue
		}
		if size.Rows > 0 && len(rows) >= size.Rows && changed[b.Name] == "" {
			more = true
			continue
		}
		seen[b.Name] = true
		row, value := Binding{Name: b.Name, Kind: render.CoVariable, Change: changed[b.Name]}, r.newTerm(size.Binding)
		if b.Term != nil {
			value.focus(b.Term, in)
			row.Kind, row.Site, row.Means = render.Variable, core.OriginOf(b.Term).Site, r.meaning(b.Term, in, known, size.Binding)
		} else {
			value.hole(b.Context, in)
		}
		row.Value = value.tokens()
		rows, queue = append(rows, row), append(queue, value.mentions...)
	}
	slices.SortStableFunc(rows, func(a, b Binding) int { return cmp.Compare(min(len(b.Change), 1), min(len(a.Change), 1)) })
	return rows, more
}

func (r *Run) isDefinition(b core.Binding) bool { return b.Term != nil && r.defined[b.Name] == b.Term }

// meaning follows a variable that stands for another, as far as a definition or
// a term that is no variable, counts successors, and names injections. It is nil if
// that tells nothing.
func (r *Run) meaning(t core.Term, in *scope, known numbers, width int) []render.Token {
	end, home := in.follow(t, func(x *core.Name) bool { return r.defined[x] != nil })
	if n := known.of(end, home); n != noNumber && predecessor(end) != nil {
		return []render.Token{{Text: strconv.Itoa(n)}}
	}
	p := r.printer(width)
	if side, part := injection(end); part != nil {
		p.Text(side + " ")
		p.Term(part, sugared.Atom)
		return p.Take()
	}
	if end == t {
		return nil
	}
	p.Term(end, sugared.Open)
	return p.Take()
}

// injection reads λl r. l u as inl u, and λl r. r u as inr u. Of any other term, u is nil.
func injection(t core.Term) (side string, u core.Term) {
	l, ok := t.(*core.Lambda)
	if !ok {
		return "", nil
	}
	r, ok := l.Body.(*core.Lambda)
	if !ok {
		return "", nil
	}
	call, ok := core.Resugar(r.Body)
	if !ok || call.Sugar != core.Application || len(call.Parts) != 2 || call.Parts[1] == nil {
		return "", nil
	}
	side = map[*core.Name]string{l.X: "inl", r.X: "inr"}[core.NameOf(call.Parts[0])]
	if free := core.Free(call.Parts[1]); side == "" || slices.Contains(free, l.X) || slices.Contains(free, r.X) {
		return "", nil
	}
	return side, call.Parts[1]
}

// numbers has the values of the terms met so far in one state, whose rows are often links of one chain.
type numbers map[core.Term]int

const noNumber = -1

// of returns the value of t if it is some successors of a numeral.
func (known numbers) of(t core.Term, in *scope) int {
	var chain []core.Term
	n := noNumber
	for ; t != nil; t = predecessor(t) {
		t, in = in.follow(t, func(*core.Name) bool { return false })
		if value, met := known[t]; met {
			n = value
			break
		}
		if s, ok := core.Resugar(t); ok && s.Sugar == core.Numeral {
			n = s.Number
			break
		}
		chain, known[t] = append(chain, t), noNumber // under olt, a chain may be a cycle
	}
	if n == noNumber {
		return n
	}
	for _, successor := range slices.Backward(chain) {
		n++
		known[successor] = n
	}
	return n
}

// predecessor returns the m of λf x. f (m f x), or nil.
func predecessor(t core.Term) core.Term {
	call := func(t core.Term, parts int) []core.Term {
		if s, ok := core.Resugar(t); ok && s.Sugar == core.Application && len(s.Parts) == parts {
			return s.Parts
		}
		return make([]core.Term, parts)
	}
	f, ok := t.(*core.Lambda)
	if !ok {
		return nil
	}
	x, ok := f.Body.(*core.Lambda)
	if !ok {
		return nil
	}
	outer := call(x.Body, 2)
	inner := call(outer[1], 3)
	if core.NameOf(outer[0]) != f.X || core.NameOf(inner[1]) != f.X || core.NameOf(inner[2]) != x.X {
		return nil
	}
	return inner[0]
}
