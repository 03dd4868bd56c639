package types

// The built-in individuals.
var (
	// Zero is the head of every numeral, which is one node: see Number.
	Zero = NewFunction("0", 0)
	Succ = NewFunction("s", 1)
	// Plus is defined by 0 + y = y and s(x) + y = s(x + y).
	Plus = NewDefined("+", true, twoIndividuals)
	// Times is defined by 0 × y = 0 and s(x) × y = y + x × y.
	Times = NewDefined("×", true, twoIndividuals)

	twoIndividuals = []Sort{Individual, Individual}
)

// The connectives, as their second-order encodings. Under ∀Z, the indices of
// A, B and Z are 2, 1 and 0.
var (
	// Bottom is ⊥ = ∀Z. Z.
	Bottom = connective("⊥", 0, forallZ(Bound(0)))
	// Not is ¬A = A → ⊥.
	Not = connective("¬", 1, Arrow(Bound(0), Apply(Bottom)))
	// And is A ∧ B = ∀Z. (A → B → Z) → Z.
	And = connective("∧", 2, forallZ(Arrow(Arrow(Bound(2), Arrow(Bound(1), Bound(0))), Bound(0))))
	// Or is A ∨ B = ∀Z. (A → Z) → (B → Z) → Z.
	Or = connective("∨", 2, forallZ(Arrow(Arrow(Bound(2), Bound(0)), Arrow(Arrow(Bound(1), Bound(0)), Bound(0)))))
	// Iff is A ↔ B = (A → B) ∧ (B → A).
	Iff = connective("↔", 2, Apply(And, Arrow(Bound(1), Bound(0)), Arrow(Bound(0), Bound(1))))

	// Equal is i ≡ j = ∀Z. Z(i) → Z(j).
	Equal = NewAbbreviation("≡", twoIndividuals, Bind(KindForall, "Z", 1, Arrow(Bound(0, Bound(2)), Bound(0, Bound(1)))))
	// NotEqual is i ≢ j = ¬(i ≡ j).
	NotEqual = NewAbbreviation("≢", twoIndividuals, Apply(Not, Apply(Equal, Bound(1), Bound(0))))
)

// IsBuiltIn reports whether s needs no declaration.
func (s *Symbol) IsBuiltIn() bool {
	_, isOperator := operators[s]
	return isOperator || s == Zero || s == Succ || s == Bottom
}

// Numerals is ∀A. (A → A) → A → A, the type of a numeral where none is expected.
var Numerals = Bind(KindForall, "A", Proposition, Arrow(Arrow(Bound(0), Bound(0)), Arrow(Bound(0), Bound(0))))

// Number returns the numeral n, which is equal to s(…s(0)). It is at most MaxNumber.
func Number(n int) *Type { return build(Type{Kind: KindFree, Head: Zero, Index: int32(n)}, nil) }

// Numeral reads a numeral, under any number of s.
func (t *Type) Numeral() (n int, ok bool) {
	for t = Resolve(t); t.Head == Succ; n++ {
		t = Resolve(t.Args[0])
	}
	return n + int(t.Index), t.Head == Zero
}

// Successors returns an individual equal to s(…s(t)), with n times s. For a
// large n it is n + t, which is smaller.
func Successors(n int, t *Type) *Type {
	const mostWritten = 8
	switch {
	case t.Head == Zero:
		return Number(n + int(t.Index))
	case n > mostWritten:
		return Apply(Plus, Number(n), t)
	}
	for range n {
		t = Apply(Succ, t)
	}
	return t
}

func connective(name string, arity int, body *Type) *Symbol {
	return NewAbbreviation(name, make([]Sort, arity), body)
}

func forallZ(body *Type) *Type { return Bind(KindForall, "Z", Proposition, body) }

// encodeExists returns ∀Z. (∀x. A → Z) → Z for ∃x. A, and
// ∀Z. (∀x : D. A → Z) → Z for ∃x : D. A.
func encodeExists(t *Type) *Type {
	t = shift(t, 1)
	use := Arrow(t.Body(), Bound(1))
	if guard := t.Guard(); guard != nil {
		return forallZ(Arrow(BindBounded(KindForall, t.Name, guard, use), Bound(0)))
	}
	return forallZ(Arrow(Bind(KindForall, t.Name, t.Sort, use), Bound(0)))
}
