package syntax

import "slices"

// A role is what a place in a declaration is for, in the words of an error.
type role string

const (
	aName        role = "a name"
	aTerm        role = "a term"
	aContext     role = "a context"
	aBound       role = "a term or a context"
	aCommand     role = "a command `⟨t ‖ e⟩`"
	aFormula     role = "a formula"
	anInstance   role = "a name, a numeral, `⊥` or a formula in parentheses"
	aDomain      role = "the name of a predicate, such as `N`,"
	aTarget      role = "a co-variable"
	aPath        role = "a path in quotes or a module such as `std.logic`"
	aDeclaration role = "a declaration"
)

// An expectation is a token that an earlier one calls for, as `⟨` does for `‖` and `⟩`.
type expectation struct {
	kind   Kind
	opener int  // the index of the earlier token
	then   role // what follows
	// of says what the earlier token opens: its own kind, or for a bracket that has
	// several uses, aPattern or aStore.
	of Kind
}

const (
	aPattern Kind = "pattern"
	aStore   Kind = "store"
)

// A parseState says what must follow the start of a declaration. The grammar has
// accepted those tokens already, so it is enough to match them in pairs.
type parseState struct {
	keyword      Kind          // of the declaration, inside any #fail
	place        role          // what is being read
	due          role          // what must come next, if not an awaited token or the end
	awaited      []expectation // innermost last
	afterCommand bool          // a `[` here starts a store, not a list
}

func stateAfter(tokens []Token) parseState {
	o := parseState{due: aDeclaration}
	previous := endOfText
	for i, t := range tokens {
		o.revise(t.Kind)
		if next := o.next(); next.kind == t.Kind {
			o.place, o.awaited = next.then, o.awaited[:len(o.awaited)-1]
			o.afterCommand = t.Kind == "⟩" || next.of == aStore
		} else {
			o.open(i, t.Kind, previous)
			o.afterCommand = false
		}
		switch {
		case t.Kind == "throw":
			o.due = aTarget
		case t.Kind == "@" && o.place != aName:
			o.due = anInstance
		case t.Kind == "import":
			o.due = aPath
		case t.Kind.endsPhrase() && previous != "throw":
			o.due = ""
		default:
			o.due = o.place
		}
		previous = t.Kind
	}
	return o
}

// revise reads an open `(` as a pattern or a tuple, once a token shows it to be one.
func (o *parseState) revise(kind Kind) {
	switch next, n := o.next(), len(o.awaited); {
	case next.kind == ":" && next.of == "(" && (kind == "," || kind == "@"):
		o.awaited[n-2].of, o.awaited[n-1] = aPattern, expectation{",", next.opener, aName, aPattern}
	case next.kind == "·" && (kind == "," || kind == ")"):
		o.awaited = o.awaited[:n-1]
	}
}

// open takes a token that was not awaited.
func (o *parseState) open(i int, kind, previous Kind) {
	of := kind
	await := func(kind Kind, then role) { o.awaited = append(o.awaited, expectation{kind, i, then, of}) }
	if kind.StartsDeclaration() {
		o.keyword = kind
	}
	place := aName
	switch kind {
	case "atom", "symbol", "import":
	case "const", "coconst", "#assume":
		await(":", aFormula)
	case "type":
		await("=", aFormula)
	case "def":
		await("=", aTerm)
	case "#fail":
		place = aDeclaration
	case "#realize":
		await(":", aFormula)
		place = aTerm
	case "⇒", "throw":
		place = aTerm
	case "λ", "∀", "∃", "catch":
		if o.place == aFormula {
			await(".", aFormula)
		} else {
			await(".", aTerm)
		}
	case "μ", "μ̃":
		await(".", aCommand)
	case "let":
		await("in", aTerm)
		await("=", aTerm)
	case "⟨":
		await("⟩", aTerm)
		await("‖", aContext)
		place = aTerm
	case "[":
		if o.afterCommand {
			of = aStore
		}
		await("]", o.place)
		if o.afterCommand {
			await(":=", aBound)
		} else if previous != "μ̃" {
			place = aTerm
		}
	case "(":
		place = o.place
		next := o.next()
		if place == aName && (next.of == "let" || next.of == aPattern || next.kind == ":" && next.of == "(") {
			of = aPattern
		}
		await(")", place)
		switch {
		case of == aPattern:
			await(",", aName)
		case place == aName && next.kind == ".":
			await(":", aFormula)
		case previous == "@":
			place = aFormula
		}
	case "=": // of a symbol's equation
		place = aFormula
	case ",":
		if len(o.awaited) > 0 {
			place = o.place
		} else if o.keyword == "type" {
			of = "type"
			await("=", aFormula)
		}
	case "@":
		if place = o.place; place != aName && !previous.endsPhrase() {
			await("·", aContext)
		}
	case loneStart:
		place = aFormula
	case ":":
		if place = aFormula; o.place == aName && (o.next().of == "∀" || o.next().of == "∃") {
			place = aDomain
		}
	case "·":
		place = aContext
	default:
		if place = o.place; slices.Contains(verbKeywords[:], kind) {
			place = aTerm
		}
	}
	o.place = place
}

// next returns the innermost expectation, whose kind is endOfText if there is none.
func (o *parseState) next() expectation {
	if len(o.awaited) == 0 {
		return expectation{}
	}
	return o.awaited[len(o.awaited)-1]
}

// completion returns the fewest tokens after which one of the given kind can come.
// It fails if no such token is awaited, unless that is the end of the text.
func (o *parseState) completion(to Kind) (kinds []Kind, ok bool) {
	switch o.due {
	case "":
	case aDeclaration:
		kinds = []Kind{"#untyped"}
	case aTarget:
		kinds = []Kind{NameToken, NameToken}
	default:
		kinds = []Kind{NameToken}
	}
	for i := len(o.awaited) - 1; i >= 0; i-- {
		kind := o.awaited[i].kind
		if kind == to {
			return kinds, len(kinds) > 0
		}
		if kinds = append(kinds, kind); !kind.endsPhrase() {
			kinds = append(kinds, NameToken)
		}
	}
	return kinds, to == endOfText
}
