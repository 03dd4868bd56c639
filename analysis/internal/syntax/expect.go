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

// A debt is a token that an earlier one calls for, as `⟨` does for `‖` and `⟩`.
type debt struct {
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

// An outlook says what must follow the start of a declaration. The grammar has
// accepted those tokens already, so it is enough to match them in pairs.
type outlook struct {
	keyword      Kind   // of the declaration, inside any #fail
	place        role   // what is being read
	due          role   // what must come next, if not a debt or the end
	debts        []debt // innermost last
	afterCommand bool   // a `[` here starts a store, not a list
}

func outlookAfter(tokens []Token) outlook {
	o := outlook{due: aDeclaration}
	previous := endOfText
	for i, t := range tokens {
		o.revise(t.Kind)
		if next := o.next(); next.kind == t.Kind {
			o.place, o.debts = next.then, o.debts[:len(o.debts)-1]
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
func (o *outlook) revise(kind Kind) {
	switch next, n := o.next(), len(o.debts); {
	case next.kind == ":" && next.of == "(" && (kind == "," || kind == "@"):
		o.debts[n-2].of, o.debts[n-1] = aPattern, debt{",", next.opener, aName, aPattern}
	case next.kind == "·" && (kind == "," || kind == ")"):
		o.debts = o.debts[:n-1]
	}
}

// open takes a token that pays no debt.
func (o *outlook) open(i int, kind, previous Kind) {
	of := kind
	owe := func(kind Kind, then role) { o.debts = append(o.debts, debt{kind, i, then, of}) }
	if kind.StartsDeclaration() {
		o.keyword = kind
	}
	place := aName
	switch kind {
	case "atom", "symbol", "import":
	case "const", "coconst", "#assume":
		owe(":", aFormula)
	case "type":
		owe("=", aFormula)
	case "def":
		owe("=", aTerm)
	case "#fail":
		place = aDeclaration
	case "#realize":
		owe(":", aFormula)
		place = aTerm
	case "⇒", "throw":
		place = aTerm
	case "λ", "∀", "∃", "catch":
		if o.place == aFormula {
			owe(".", aFormula)
		} else {
			owe(".", aTerm)
		}
	case "μ", "μ̃":
		owe(".", aCommand)
	case "let":
		owe("in", aTerm)
		owe("=", aTerm)
	case "⟨":
		owe("⟩", aTerm)
		owe("‖", aContext)
		place = aTerm
	case "[":
		if o.afterCommand {
			of = aStore
		}
		owe("]", o.place)
		if o.afterCommand {
			owe(":=", aBound)
		} else if previous != "μ̃" {
			place = aTerm
		}
	case "(":
		place = o.place
		next := o.next()
		if place == aName && (next.of == "let" || next.of == aPattern || next.kind == ":" && next.of == "(") {
			of = aPattern
		}
		owe(")", place)
		switch {
		case of == aPattern:
			owe(",", aName)
		case place == aName && next.kind == ".":
			owe(":", aFormula)
		case previous == "@":
			place = aFormula
		}
	case "=": // of a symbol's equation
		place = aFormula
	case ",":
		if len(o.debts) > 0 {
			place = o.place
		} else if o.keyword == "type" {
			of = "type"
			owe("=", aFormula)
		}
	case "@":
		if place = o.place; place != aName && !previous.endsPhrase() {
			owe("·", aContext)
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

// next returns the innermost debt, whose kind is endOfText if there is none.
func (o *outlook) next() debt {
	if len(o.debts) == 0 {
		return debt{}
	}
	return o.debts[len(o.debts)-1]
}

// bridge returns the fewest tokens after which one of the given kind can come.
// It fails if no debt is of that kind, unless that is the end of the text.
func (o *outlook) bridge(to Kind) (kinds []Kind, ok bool) {
	switch o.due {
	case "":
	case aDeclaration:
		kinds = []Kind{"#untyped"}
	case aTarget:
		kinds = []Kind{NameToken, NameToken}
	default:
		kinds = []Kind{NameToken}
	}
	for i := len(o.debts) - 1; i >= 0; i-- {
		kind := o.debts[i].kind
		if kind == to {
			return kinds, len(kinds) > 0
		}
		if kinds = append(kinds, kind); !kind.endsPhrase() {
			kinds = append(kinds, NameToken)
		}
	}
	return kinds, to == endOfText
}
