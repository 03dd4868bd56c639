package types

// The built-in individuals.
var (
	Zero = NewFunction("0", 0)
	Succ = NewFunction("s", 1)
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
)

// Numerals is ∀A. (A → A) → A → A, the type of a numeral where none is expected.
var Numerals = Bind(KindForall, "A", Proposition, Arrow(Arrow(Bound(0), Bound(0)), Arrow(Bound(0), Bound(0))))

// Number returns the individual s(…s(0)).
func Number(n int) *Type {
	t := Apply(Zero)
	for range n {
		t = Apply(Succ, t)
	}
	return t
}

func connective(name string, arity int, body *Type) *Symbol {
	return NewAbbreviation(name, make([]Sort, arity), body)
}

func forallZ(body *Type) *Type { return Bind(KindForall, "Z", Proposition, body) }

// encodeExists returns ∀Z. (∀x. A → Z) → Z for ∃x. A.
func encodeExists(t *Type) *Type {
	body := shift(t, 1).Body()
	return forallZ(Arrow(Bind(KindForall, t.Name, t.Sort, Arrow(body, Bound(1))), Bound(0)))
}
