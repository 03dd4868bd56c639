// Package check infers the types of one declaration and builds its derivation,
// which the kernel then checks again.
//
// # What differs from Quick Look
//
// Data types are ∀ types here, so nearly every instantiation is impredicative.
// Like Quick Look (Serrano, Hage, Peyton Jones and Vytiniotis, ICFP 2020), the
// checker is bidirectional, takes an application as a whole spine, instantiates
// its head with unknowns, and compares the result with the expected type before
// it checks the arguments. Subsumption is shallow, and all else is invariant.
//
// Quick Look then glances at the arguments for guarded occurrences of the
// unknowns, and leaves the others monomorphic. That is too little when `2` and
// `true` are polymorphic: `pair 2 true` has no guarded occurrence. So any
// unknown here may stand for any formula, and postponement replaces the glance.
//
// # One pass, and one rule of postponement
//
// The syntax is walked once (term.go, lambda.go, spine.go, context.go). A step
// that needs to see the head of a type, and finds an unknown there, waits as a
// constraint on that unknown and is resumed when it is solved (constraint.go):
//
//	∀X. A ≤ ?U    a lower bound: does ?U keep the ∀?
//	?U ≤ B        an upper bound: does ?U have more ∀s than B?
//	?U ≤ ?V       a link between two unknowns
//	λx. t : ?U    a value: is there a ∀ to introduce first?
//	?U applied    is there a ∀ to instantiate first?
//
// Every other step is forced, and is unification (subsume.go). That includes
// A ≤ ?U for an A with no leading ∀, and all of Quick Look's guarded cases. So
// `cons id ids` needs no guess: id waits on ?A, which the type of ids solves.
//
// # Guesses
//
// When every constraint waits, one unknown is decided from its bounds
// (guess.go), and what that wakes is propagated. The first choice is:
//
//  1. its upper bound, if that is its only use, and it is a ∀ type or several
//     terms must reach it;
//  2. otherwise the lower bound with the fewest ∀s, with those ∀s kept, since
//     any use can instantiate them: `single id` is a List(∀A. A → A);
//  3. otherwise the upper bound with the most ∀s;
//  4. otherwise an implication, for a λ or an applied variable.
//
// Unknowns with bounds go before those with only a shape, and an unknown goes
// before those that it flows into. Without quantifiers each guess is the only
// solution, so types are principal.
//
// An unknown predicate is guessed before all these, when it heads the result of
// an application: it is the expected type with the argument abstracted
// (predicate.go). The arguments that mention it wait for that. Next comes any
// comparison in which an unknown keeps an equation from applying, as in
// ?m + ?n against 2 + 3: it is settled by trying equal arguments.
//
// # Backtracking is local
//
// There are no principal types with quantifiers, so a first choice can be
// wrong. The waiting constraints are split into groups that share no unknown,
// and each group is solved alone (search.go). If its first choices fail, the
// group's work is undone from a trail, and its lower bounds are instantiated as
// in ML: first their written ∀s, then those inside abbreviations. Then they are
// kept even beside a λ. Last comes a depth-first search that mixes these: it tries
// each bound of an unknown, or leaves it for later, and splits the group again
// after each choice. It has a budget in proportion to the group's own cost. So a
// term's verdict does not depend on terms with which it shares no unknown, nor,
// within that budget, on the order in which its constraints arose.
//
// # Errors
//
// A group that has no solution is run once more with its first choices, and the
// errors are the ones met on the way. A phrase with an error gets the invalid
// type, which agrees with everything, so that no error follows from another.
//
// A declaration is read a second time for two purposes, and neither can accept
// or refuse it: to name the cure of a common mistake (cure.go), and to let the
// kernel read the uses of a definition with a hole (provisional.go).
package check
