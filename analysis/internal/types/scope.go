package types

import "slices"

// A Scope says what names mean in the place where a formula will be read.
type Scope interface {
	// Meaning returns the symbol that name stands for there, or nil.
	Meaning(name string) *Symbol
	// Abbreviations lists the abbreviations that may be in scope, nearest first.
	Abbreviations() []*Symbol
}

// hides reports whether s was declared under a name that does not mean it
// where p's text is read.
func (p *Printer) hides(s *Symbol) bool {
	return p.Scope != nil && (s.Module != "" || s == Succ) && p.Scope.Meaning(s.Name) != s
}

// Unfolding a hidden abbreviation may bring out ever more of them.
const maxUnfolded = 16

// readable returns the form in which to write t, by the names that are in scope.
func (w *writer) readable(t *Type) *Type {
	t = Resolve(t)
	for t.Is(Abbreviation) && w.unfolded < maxUnfolded && w.hides(t.Head) {
		t, w.unfolded = Resolve(Unfold(t)), w.unfolded+1
	}
	if _, isNumeral := t.Numeral(); t.Head == Succ && !isNumeral && w.hides(Succ) {
		return Apply(Plus, Number(1), t.Args[0])
	}
	if t.Kind == KindExists && t.Guard() != nil && w.boundOf(t) == nil {
		t = Unfold(t)
	}
	if w.Scope != nil && !t.Written && (t.Kind == KindForall || t.Kind == KindExists) {
		for _, s := range w.Scope.Abbreviations() {
			if args, ok := instanceOf(s, t); ok && !w.hides(s) && !slices.Contains(w.bound, s.Name) {
				return Apply(s, args...)
			}
		}
	}
	return t
}

// instanceOf returns the arguments for which the abbreviation s unfolds to t.
// It gives up on a large one, and on one that takes a predicate.
func instanceOf(s *Symbol, t *Type) (args []*Type, ok bool) {
	if !SameNode(s.Body, t) {
		return nil, false
	}
	args = make([]*Type, len(s.Params))
	steps := 0
	var match func(pattern, t *Type, depth int32) bool
	match = func(pattern, t *Type, depth int32) bool {
		t = Resolve(t)
		if steps++; steps > maxPrinted {
			return false
		}
		if pattern.Kind == KindBound && pattern.Index >= depth {
			arg := &args[len(args)-1-int(pattern.Index-depth)]
			if len(pattern.Args) > 0 {
				return false
			} else if *arg != nil {
				return Identical(*arg, unshift(t, depth))
			}
			*arg = unshift(t, depth)
			return *arg != nil
		}
		switch {
		case Height(pattern) > Height(t) && !SameNode(pattern, t):
			return match(Unfold(pattern), t, depth)
		case !SameNode(pattern, t):
			return Height(t) > 0 && match(pattern, Unfold(t), depth)
		case t.binds():
			depth++
		}
		return slices.EqualFunc(pattern.Args, t.Args, func(p, t *Type) bool { return match(p, t, depth) })
	}
	return args, match(s.Body, t, 0) && !slices.Contains(args, nil)
}

// unshift takes t out of n binders. It returns nil if t mentions one of them.
func unshift(t *Type, n int32) *Type {
	free := true
	t, _ = mapLoose(t, func(index, depth int32, args []*Type) *Type {
		free = free && index >= n
		return Bound(int(max(index-n, 0)+depth), args...)
	})
	if !free {
		return nil
	}
	return t
}

// mentions reports whether unfolding s, and at most that many more
// abbreviations, can bring out a symbol of that name.
func mentions(s *Symbol, name string, most int) bool {
	bodies := []*Type{s.Body}
	for i := 0; i < len(bodies) && i <= most; i++ {
		if some(bodies[i], maxPrinted, 0, func(t *Type, _ int) bool {
			if t.Is(Abbreviation) && !slices.Contains(bodies, t.Head.Body) {
				bodies = append(bodies, t.Head.Body)
			}
			return t.Kind == KindFree && t.Head.Name == name
		}) {
			return true
		}
	}
	return false
}
