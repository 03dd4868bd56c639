package types

// Occurs reports whether an individual is written in t. It is for suggestions,
// so it gives up on a large formula.
func Occurs(individual, t *Type) (occurs bool) {
	const budget = 20_000
	defer func() {
		if p := recover(); p != nil && p != (TooLarge{}) {
			panic(p)
		}
	}()
	_, n := NewSolver(budget).Abstract(t, []*Type{individual}, nil)
	return n > 0
}

// HasPrinted reports whether p has given s a name.
func (p *Printer) HasPrinted(s *Symbol) bool { return p.names[s] != "" }
