package types

import (
	"slices"
	"sort"

	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// maxPrinted is how many nodes of a formula are printed. A larger one loses its
// deepest parts to "…".
const maxPrinted = 400

// Ellipsis stands for the parts of a formula that are too deep to print.
const Ellipsis = "…"

// A Printer prints formulas that are read together: it gives different symbols
// different names, and one symbol the same name throughout.
type Printer struct {
	// With a Scope, each name that is printed means there what it stands for, or
	// nothing. A hidden abbreviation is unfolded, another hidden symbol is written
	// as lib.X, and a formula that the user did not write out is abbreviated.
	Scope Scope
	// Qualified says that a name such as lib.X was printed, which is not source.
	Qualified bool
	// Unwritten has the eigenvariables printed so far that the source does not name, such as the Z of i ≡ j.
	Unwritten []*Symbol

	names map[*Symbol]string
	taken map[string]bool
	tried map[string]int // for each spelling, how many of its variants are taken
}

func (t *Type) String() string { return new(Printer).Print(t) }

// Print returns t as source, with the user's abbreviations and connectives.
// Unknowns are written ?A.
func (p *Printer) Print(t *Type) string { return p.print(t, loosest) }

// PrintDual returns A^⊥, the type of a context that expects A.
func (p *Printer) PrintDual(t *Type) string { return p.print(t, atomic) + "^⊥" }

func (p *Printer) print(t *Type, at precedence) string {
	w := writer{Printer: p}
	w.formula(t, at, at != atomic, printedDepth(t))
	return w.String()
}

// printedDepth returns how deep t can be printed within maxPrinted nodes.
func printedDepth(t *Type) int {
	if fits(t, maxPrinted) {
		return maxPrinted
	}
	return max(1, sort.Search(maxPrinted, func(d int) bool { return !fits(t, d+1) }))
}

// fits reports whether t, cut at depth, has at most maxPrinted nodes.
func fits(t *Type, depth int) bool {
	left := maxPrinted
	return !some(t, depth, 0, func(*Type, int) bool { left--; return left < 0 })
}

// some reports whether test holds of a node of t above depth. It tells test
// how many of t's binders are around the node.
func some(t *Type, depth, binders int, test func(t *Type, binders int) bool) bool {
	if depth == 0 {
		return false
	}
	if t = Resolve(t); test(t, binders) {
		return true
	}
	if _, ok := t.Numeral(); ok {
		return false
	}
	if t.binds() {
		binders++
	}
	return slices.ContainsFunc(t.Args, func(a *Type) bool { return some(a, depth-1, binders, test) })
}

// Name returns the name under which p prints s.
func (p *Printer) Name(s *Symbol) string {
	if s.Role == Arbitrary {
		s = s.twin
	}
	name, ok := p.names[s]
	scoped := p.Scope != nil && s.Role != Unknown
	if scoped && p.Scope.Meaning(s.Name) == s {
		name, ok = s.Name, true
	} else if ok && scoped { // a scope may have moved
		ok = p.Scope.Meaning(name) == nil
	}
	prefix := ""
	if s.Role == Unknown {
		prefix = "?" // so ?A leaves A to the user
	} else if p.hides(s) && s != Succ {
		prefix, p.Qualified = s.Module+".", true
	}
	for !ok {
		n := p.tried[prefix+s.Name]
		put(&p.tried, prefix+s.Name, n+1)
		if name = prefix + notation.Subscript(s.Name, n); s.Name == "" {
			name = prefix + FreshName(s.Sort(), n)
		}
		ok = !p.taken[name] && (!scoped || p.Scope.Meaning(name) == nil)
	}
	if _, known := p.names[s]; !known && s.HiddenIn != nil && (!scoped || p.Scope.Meaning(name) != s) {
		p.Unwritten = append(p.Unwritten, s)
	}
	put(&p.names, s, name)
	put(&p.taken, name, true)
	return name
}

// FreshName returns the n-th of the usual names for a variable of that sort.
func FreshName(sort Sort, n int) string {
	letters := [...]string{"xyz", "ABCDEFGH", "PQR"}[min(sort, 1)-Individual]
	return notation.Subscript(string(letters[n%len(letters)]), n/len(letters))
}
