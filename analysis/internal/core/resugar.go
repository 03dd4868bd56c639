package core

// A Sugared is a term in the notation that it was written in.
type Sugared struct {
	Origin
	// Parts are the terms in it, from left to right. A tuple has nil for a witness.
	Parts []Term
	// Binders are what a Let, a Catch, a Match or a PatternLambda binds in its last part.
	Binders []Pattern
	Target  Context // of a Throw
	Number  int     // of a Numeral
}

// A Pattern is a name or a tuple of patterns. With neither, it is a witness @x.
type Pattern struct {
	Name  *Name
	Parts []Pattern
}

// Resugar reads back the outermost sugar of t. A run only renames the terms of
// a program, so they keep the shape of their expansions. It fails for a plain λ
// or μ, and for a sugar that has lost some part: to [Shorten], or to a call.
// It returns a tuple or a list with its shared items back in their places.
func Resugar(t Term) (_ Sugared, ok bool) {
	s := Sugared{Origin: OriginOf(t)}
	switch s.Sugar {
	case Written, Binders:
	case Application:
		s.Parts, ok = application(t)
	case Let:
		var x *Name
		x, s.Parts, ok = let(t)
		s.Binders = []Pattern{{Name: x}}
	case Catch:
		mu := t.(*Mu)
		s.Binders, s.Parts, ok = []Pattern{{Name: mu.Alpha}}, []Term{mu.Body.Term}, true
	case Throw:
		c := t.(*Mu).Body
		s.Target, s.Parts, ok = c.Context, []Term{c.Term}, true
	case Numeral:
		var calls [][]Term
		calls, ok = fold(t, 1)
		s.Number = len(calls)
	case Tuple, List, Component:
		return data(t)
	case Match:
		pattern, bound, body, whole := match(t)
		s.Binders, s.Parts, ok = []Pattern{pattern}, []Term{bound, body}, whole
	case PatternLambda:
		var body Term
		s.Binders, body, ok = patterns(t, -1)
		s.Parts = []Term{body}
	}
	return s, ok
}

// ResugarBranch reads the λx y. u of a Match, without the term that it is given to.
func ResugarBranch(t Term) (Sugared, bool) {
	from := OriginOf(t)
	if from.Sugar = Match; !from.Branch {
		return Sugared{}, false
	}
	alpha := new(Name)
	return Resugar(&Mu{Alpha: alpha, Body: &Command{Context: &Stack{Arg: t, Rest: &CoVar{Alpha: alpha}}}, From: from})
}

// application reads μα. ⟨t ‖ u1 · … · un · α⟩.
func application(t Term) (parts []Term, ok bool) {
	mu, ok := t.(*Mu)
	if !ok {
		return nil, false
	}
	parts, rest := []Term{mu.Body.Term}, mu.Body.Context
	for stack, more := rest.(*Stack); more; stack, more = rest.(*Stack) {
		parts, rest = append(parts, stack.Arg), stack.Rest
	}
	return parts, NameOf(rest) == mu.Alpha
}

// let reads μα. ⟨t ‖ μ̃x. ⟨u ‖ α⟩⟩.
func let(t Term) (x *Name, parts []Term, ok bool) {
	c := t.(*Mu).Body
	rest, ok := c.Context.(*MuTilde)
	if !ok {
		return nil, nil, false
	}
	return rest.X, []Term{c.Term, rest.Body.Term}, true
}

// fold reads the nested calls under two λs, as in λn c. c t (c u n), and returns
// the function and the arguments of each.
func fold(t Term, arity int) (calls [][]Term, ok bool) {
	inner, ok := t.(*Lambda).Body.(*Lambda)
	if !ok {
		return nil, false
	}
	for t = inner.Body; NameOf(t) == nil; t = calls[len(calls)-1][arity] {
		call, ok := application(t)
		if !ok || len(call) != arity+1 {
			return nil, false
		}
		calls = append(calls, call)
	}
	return calls, true
}

// data reads a tuple or a list. The tuple (t, u, w) is the pair (t, (u, w)).
func data(t Term) (s Sugared, ok bool) {
	s, ok = pairOrList(t)
	for ok && s.Sugar == Tuple {
		last := len(s.Parts) - 1
		if OriginOf(s.Parts[last]).Site.End != s.Site.End { // an inner pair that was not written ends where the whole does
			break
		}
		rest, isPair := pairOrList(s.Parts[last])
		if !isPair || rest.Sugar != Tuple {
			break
		}
		s.Parts = append(s.Parts[:last], rest.Parts...)
	}
	return s, ok
}

// pairOrList reads one under the lets that share its items.
func pairOrList(t Term) (s Sugared, ok bool) {
	shared := map[*Name]Term{}
	for OriginOf(t).Sugar == Component {
		x, parts, ok := let(t)
		if !ok {
			return s, false
		}
		shared[x], t = parts[0], parts[1]
	}
	if s.Origin = OriginOf(t); s.Sugar == List {
		var calls [][]Term
		calls, ok = fold(t, 2)
		for _, call := range calls {
			s.Parts = append(s.Parts, call[1])
		}
	} else if s.Sugar == Tuple {
		if s.Parts, ok = application(t.(*Lambda).Body); ok && s.Witness {
			s.Parts[0] = nil
		} else if ok {
			s.Parts = s.Parts[1:]
		}
	}
	for i, part := range s.Parts {
		if item, isShared := shared[NameOf(part)]; isShared {
			s.Parts[i] = item
		}
	}
	return s, ok
}

// match reads t (λx y. u).
func match(t Term) (pattern Pattern, bound, body Term, ok bool) {
	call, ok := application(t)
	if !ok || OriginOf(t).Sugar != Match {
		return pattern, nil, nil, false
	}
	if OriginOf(t).Witness {
		pattern.Parts, body, ok = patterns(call[1], 1)
		pattern.Parts = append([]Pattern{{}}, pattern.Parts...)
	} else {
		pattern.Parts, body, ok = patterns(call[1], 2)
	}
	return pattern, call[0], body, ok
}

// patterns reads n λs, or all if n is negative, and then the matches on their variables.
func patterns(t Term, n int) (binders []Pattern, body Term, ok bool) {
	var lambdas []*Lambda
	for lambda, more := t.(*Lambda); more && len(lambdas) != n; lambda, more = t.(*Lambda) {
		lambdas, t = append(lambdas, lambda), lambda.Body
	}
	for _, lambda := range lambdas {
		pattern := Pattern{Name: lambda.X}
		if lambda.From.Sugar == PatternLambda {
			var bound Term
			if pattern, bound, t, ok = match(t); !ok || NameOf(bound) != lambda.X {
				return nil, nil, false
			}
		}
		binders = append(binders, pattern)
	}
	return binders, t, len(lambdas) >= n
}
