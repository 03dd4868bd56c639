package complete

// A Keyword is a reserved word, the form that it starts, and what that is for.
type Keyword struct{ Word, Form, Doc string }

// The keywords, by the places where they stand.
var (
	Declarations = []Keyword{
		{"def", "def x : A = t", "A definition: the store binding [x := t]."},
		{"type", "type T(A) = …", "An abbreviation for a formula, or a type defined by equations."},
		{"atom", "atom X, P(x)", "Atomic formulas and predicates."},
		{"symbol", "symbol c, f(x)", "First-order function symbols, with or without equations."},
		{"const", "const a, b : X", "Constants of an atomic type."},
		{"coconst", "coconst κ : A", "Co-constants of any type."},
		{"import", "import std.logic", "The names of a standard module, or of a file whose path is in quotes."},
		{"#check", "#check t : A", "Reports a type, or that a closure is well typed."},
		{"#run", "#run t ⇒ k", "Runs a term or a closure."},
		{"#eval", "#eval t ⇒ p", "Runs a term, and prints it as data."},
		{"#normalize", "#normalize t ⇒ u", "Computes a full normal form."},
		{"#realize", "#realize t : A", "Tests a term against opponents of a formula."},
		{"#assume", "#assume h : A", "Hypotheses, which have no proof and cannot be run."},
		{"#fail", "#fail D", "Expects the declaration to have an error."},
		{"#untyped", "#untyped", "At the top of a file: check scope and categories only."},
	}
	Terms = []Keyword{
		{"let", "let x = t in u", "Shares t, which is evaluated if x is needed."},
		{"catch", "catch β. t", "Names the context of t."},
		{"throw", "throw β t", "Gives t to the context β."},
	}
	Data = []Keyword{
		{"true", "true", "The boolean λt f. t."},
		{"false", "false", "The boolean λt f. f."},
		{"inl", "inl p", "The left case of A ∨ B."},
		{"inr", "inr p", "The right case of A ∨ B."},
	}
	In       = Keyword{"in", "let x = t in u", "Starts the body of a let."}
	Formulas = []Keyword{
		{"forall", "∀x. A", "Universal quantification, over individuals or predicates."},
		{"exists", "∃x. A", "Existential quantification, over individuals or predicates."},
	}
)
