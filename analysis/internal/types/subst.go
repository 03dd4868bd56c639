package types

// memoThreshold is how many nodes a walk visits before it starts to remember
// them. Most formulas are smaller, and a table would cost more than it saves.
const memoThreshold = 48

func put[K comparable, V any](m *map[K]V, k K, v V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[k] = v
}

// A rewriter copies a graph from the leaves up, keeping its sharing.
type rewriter struct {
	// enter returns the node to rewrite in place of t, and whether to go into it.
	enter func(t *Type, depth int32) (*Type, bool)
	// leave returns what replaces t, given its new parts, or nil to keep its form.
	leave func(t *Type, args []*Type, depth int32) *Type
	steps int
	memo  map[occurrence]*Type
}

type occurrence struct {
	t     *Type
	depth int32
}

func (r *rewriter) rewrite(t *Type, depth int32) *Type {
	t, inside := r.enter(t, depth)
	if !inside {
		return t
	}
	if u, ok := r.memo[occurrence{t, depth}]; ok {
		return u
	}
	r.steps++
	inner := depth
	if t.binds() {
		inner++
	}
	args := make([]*Type, len(t.Args))
	for i, a := range t.Args {
		args[i] = r.rewrite(a, inner)
	}
	u := r.leave(t, args, depth)
	if u == nil {
		u = build(*t, args)
	}
	if r.steps > memoThreshold {
		put(&r.memo, occurrence{t, depth}, u)
	}
	return u
}

// mapLoose replaces each bound name of t whose binder is outside t. It tells
// replace which binder that is, and how many of t's own lie in between.
func mapLoose(t *Type, replace func(index, depth int32, args []*Type) *Type) (_ *Type, steps int) {
	r := rewriter{
		enter: func(t *Type, depth int32) (*Type, bool) { return t, t.loose > depth },
		leave: func(t *Type, args []*Type, depth int32) *Type {
			if t.Kind != KindBound || t.Index < depth {
				return nil
			}
			return replace(t.Index-depth, depth, args)
		},
	}
	return r.rewrite(t, 0), r.steps
}

// shift moves t under n more binders.
func shift(t *Type, n int32) *Type {
	if n == 0 || t.loose == 0 {
		return t
	}
	t, _ = mapLoose(t, func(index, depth int32, args []*Type) *Type { return Bound(int(index+depth+n), args...) })
	return t
}

// Substitute replaces the names of the binders just around body by values,
// outermost first: it is A[B/X].
func Substitute(body *Type, values ...*Type) *Type {
	t, _ := substitute(body, values)
	return t
}

// substitute also counts the nodes that it builds, those of applied predicates included.
func substitute(body *Type, values []*Type) (_ *Type, steps int) {
	n, applying := int32(len(values)), 0
	t, steps := mapLoose(body, func(index, depth int32, args []*Type) *Type {
		if index >= n {
			return Bound(int(index+depth-n), args...)
		}
		t, steps := countedBeta(shift(values[n-1-index], depth), args)
		applying += steps
		return t
	})
	return t, steps + applying
}

// beta applies a predicate to individuals.
func beta(predicate *Type, args []*Type) *Type {
	t, _ := countedBeta(predicate, args)
	return t
}

func countedBeta(predicate *Type, args []*Type) (_ *Type, steps int) {
	for range args {
		if predicate.Kind != KindLambda {
			return Invalid, 0
		}
		predicate = predicate.Body()
	}
	if len(args) == 0 {
		return predicate, 0
	}
	return substitute(predicate, args)
}

// Resolve replaces a solved unknown at the head of t by its solution.
func Resolve(t *Type) *Type {
	for t.Kind == KindFree && t.Head.solution != nil {
		t = beta(t.Head.solution, t.Args)
	}
	return t
}

// Unfold replaces the abbreviation or the ∃ at the head of t by its meaning, or
// a defined type by the right side of the equation that applies. It returns nil
// if there is nothing to unfold.
func Unfold(t *Type) *Type {
	switch {
	case t.Kind == KindExists:
		return encodeExists(t)
	case t.Is(Abbreviation):
		return Substitute(t.Head.Body, t.Args...)
	case t.isDefinedType():
		return withinLimits(nil, func(e *evaluator) *Type { return e.unfold(t) })
	}
	return nil
}

// Height orders abbreviations and ∃: an abbreviation is higher than those it is
// defined by. It is 0 for any other formula.
func Height(t *Type) int {
	switch {
	case t.Kind == KindExists:
		return 1
	case t.Is(Abbreviation):
		return t.Head.height
	}
	return 0
}

// Decomposes reports whether a and b are equal just when their parts are.
func Decomposes(a, b *Type) bool {
	return SameNode(a, b) && !a.Is(Defined) && (!a.Is(Abbreviation) || a.Head.injective)
}

// Expose resolves and unfolds t until its head is one of the paper's, or a
// defined type to which no equation applies within the limits.
func Expose(t *Type) *Type {
	if t = exposeAbbreviations(t); !t.isDefinedType() {
		return t
	}
	return withinLimits(t, func(e *evaluator) *Type { return e.expose(t) })
}

func exposeAbbreviations(t *Type) *Type {
	for t = Resolve(t); Height(t) > 0; {
		t = Resolve(Unfold(t))
	}
	return t
}

// Prefix splits t into its first n leading ∀s, or all of them if there are
// fewer or n is negative, and the body under them. It panics with TooLarge if
// abbreviations hide more than MaxSize of them.
func Prefix(t *Type, n int) (quantifiers []*Type, body *Type) { return prefix(t, n, Expose) }

func prefix(t *Type, n int, expose func(*Type) *Type) (quantifiers []*Type, body *Type) {
	for len(quantifiers) != n {
		q := expose(t)
		if q.Kind != KindForall {
			break
		}
		if len(quantifiers) > MaxSize {
			panic(TooLarge{})
		}
		quantifiers, t = append(quantifiers, q), q.Body()
	}
	return quantifiers, t
}
