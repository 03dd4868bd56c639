package syntax

// A Formula is a formula, an individual or a predicate λx y. A. Its place
// decides which it must be. *Name, *Numeral and *Bad are formulas too.
//
//sumtype:decl
type Formula interface {
	Node
	formula()
}

// A Connective joins two formulas, or two individuals.
type Connective uint8

// The connectives. Those of formulas group to the right, and the rest to the left.
const (
	And Connective = iota
	Or
	Implies
	Iff
	Equal
	Unequal
	Plus
	Times
)

// JoinsIndividuals reports whether the operands of c are individuals.
func (c Connective) JoinsIndividuals() bool { return c >= Equal }

type (
	// Call is Head(Args…), with at least one argument.
	Call struct {
		Extent
		Head *Name
		Args []Formula
	}

	// Bottom is ⊥.
	Bottom struct{ Extent }

	// Not is ¬Operand.
	Not struct {
		Extent
		Operand Formula
	}

	// Binary is Left → Right, or the same with another connective.
	Binary struct {
		Extent
		Op          Connective
		Left, Right Formula
	}

	// Quantifier is ∀x Y. Body or ∃x Y. Body, with at least one name.
	Quantifier struct {
		Extent
		Exists bool
		Names  []*Name
		Domain Formula // the D of ∀x y : D. Body, a *Name or a *Bad; or nil
		Body   Formula
	}

	// Predicate is λx y. Body, with at least one name.
	Predicate struct {
		Extent
		Names []*Name
		Body  Formula
	}

	// Group is (Inner).
	Group struct {
		Extent
		Inner Formula
	}
)

func (*Name) formula()       {}
func (*Numeral) formula()    {}
func (*Bad) formula()        {}
func (*Call) formula()       {}
func (*Bottom) formula()     {}
func (*Not) formula()        {}
func (*Binary) formula()     {}
func (*Quantifier) formula() {}
func (*Predicate) formula()  {}
func (*Group) formula()      {}
