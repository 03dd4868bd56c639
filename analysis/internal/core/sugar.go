package core

// A Sugar is the notation that a λ or a μ was written in. It changes nothing in
// a run. Package sugar defines each, and [Resugar] reads it back.
type Sugar uint8

// The sugars.
const (
	Written       Sugar = iota // none
	Application                // t u1 … un
	Binders                    // λx y. t
	Let                        // let x = t in u
	Catch                      // catch β. t
	Throw                      // throw β t
	Numeral                    // 3
	Tuple                      // (t, u), on its λ
	List                       // [t, u], on its λ
	Component                  // a let that shares an item of the Tuple or the List below it
	Match                      // let (x, y) = t in u
	PatternLambda              // λ(x, y). u, on each λ whose variable a Match takes apart
)

var sugarNames = [...]string{
	Written: "", Application: "application", Binders: "λ", Let: "let", Catch: "catch", Throw: "throw",
	Numeral: "numeral", Tuple: "tuple", List: "list", Component: "let", Match: "pattern", PatternLambda: "pattern",
}

func (s Sugar) String() string { return sugarNames[s] }

// An Origin is the source of a λ or a μ.
type Origin struct {
	Sugar   Sugar
	Witness bool // a Tuple or a Match starts with @i, which is erased
	Branch  bool // the λx y. u of a Match, which has its Witness too
	Box     bool // the λr. r a in which an #eval puts the constant a
	Site    Site
}

// Unboxed returns the constant that t is the box of, or else t.
func Unboxed(t Term) Term {
	if OriginOf(t).Box {
		return t.(*Lambda).Body.(*Mu).Body.Context.(*Stack).Arg
	}
	return t
}

// OriginOf returns the origin of t, which is zero unless t is a λ or a μ.
func OriginOf(t Term) Origin {
	if lambda, ok := t.(*Lambda); ok {
		return lambda.From
	}
	if mu, ok := t.(*Mu); ok {
		return mu.From
	}
	return Origin{}
}
