package core

// A Phrase is a member of any of the nine categories.
//
//sumtype:decl
type Phrase interface {
	phrase()
}

// A Term is t.
//
//sumtype:decl
type Term interface {
	Phrase
	term()
}

// A WeakValue is V.
//
//sumtype:decl
type WeakValue interface {
	Term
	weakValue()
}

// A StrongValue is v.
//
//sumtype:decl
type StrongValue interface {
	WeakValue
	strongValue()
}

// A Context is e, an evaluation context.
//
//sumtype:decl
type Context interface {
	Phrase
	context()
}

// A Catchable is E.
//
//sumtype:decl
type Catchable interface {
	Context
	catchable()
}

// A Forcing is F.
//
//sumtype:decl
type Forcing interface {
	Catchable
	forcing()
}

// Each phrase is in its own category, and in those that include it.

func (*Lambda) phrase()      {}
func (*Lambda) term()        {}
func (*Lambda) weakValue()   {}
func (*Lambda) strongValue() {}

func (*Const) phrase()      {}
func (*Const) term()        {}
func (*Const) weakValue()   {}
func (*Const) strongValue() {}

func (*Var) phrase()    {}
func (*Var) term()      {}
func (*Var) weakValue() {}

func (*Mu) phrase() {}
func (*Mu) term()   {}

func (*TermHole) phrase() {}
func (*TermHole) term()   {}

func (*Stack) phrase()    {}
func (*Stack) context()   {}
func (*Stack) catchable() {}
func (*Stack) forcing()   {}

func (*CoConst) phrase()    {}
func (*CoConst) context()   {}
func (*CoConst) catchable() {}
func (*CoConst) forcing()   {}

func (*CoVar) phrase()    {}
func (*CoVar) context()   {}
func (*CoVar) catchable() {}

func (*Update) phrase()    {}
func (*Update) context()   {}
func (*Update) catchable() {}

func (*MuTilde) phrase()  {}
func (*MuTilde) context() {}

func (*ContextHole) phrase()    {}
func (*ContextHole) context()   {}
func (*ContextHole) catchable() {}
func (*ContextHole) forcing()   {}

func (*Command) phrase() {}

func (*Closure) phrase() {}

func (Store) phrase() {}
