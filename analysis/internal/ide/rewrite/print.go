package rewrite

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/sugar"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// phrase writes a part of an expansion.
func (x *expander) phrase(e syntax.Expr) {
	if x.elided[e] {
		x.write("…")
		return
	}
	if gap, isWritten := x.gaps[e]; isWritten {
		x.layout(gap)
		x.copy(e)
		return
	}
	if x.Deep && sugar.Of(e) != core.Written {
		x.phrase(x.expansion(e))
		return
	}
	switch e := e.(type) {
	case *syntax.Name:
		x.write(x.names.of(e, x.text))
	case *syntax.Bad:
		x.write(x.source(e))
	case *syntax.Paren:
		x.between("(", e.Inner, " : "+x.source(e.Type)+")")
	case *syntax.Lambda:
		x.binders("λ", e.Binders, ". ")
		x.phrase(e.Body)
	case *syntax.Mu:
		x.binders("μ", []*syntax.Binder{e.Binder}, ". ")
		x.phrase(e.Body)
	case *syntax.MuTilde:
		x.binders("μ̃", []*syntax.Binder{e.Binder}, ". ")
		x.phrase(e.Body)
	case *syntax.Let:
		x.binders("let ", []*syntax.Binder{e.Binder}, " = ")
		x.between("", e.Bound, " in ")
		x.phrase(e.Body)
	case *syntax.Command:
		x.between("⟨", e.Term, " ‖ ")
		x.between("", e.Context, "⟩")
	case *syntax.Stack:
		x.between("", e.Arg, " · ")
		x.phrase(e.Rest)
	case *syntax.Apply:
		x.operand(e.Head)
		for _, arg := range e.Args {
			x.write(" ")
			x.operand(arg)
		}
	case *syntax.Tuple:
		x.between("(", e.Items[0], ", ")
		x.between("", e.Items[1], ")")
	case *syntax.Numeral, *syntax.Hole, *syntax.Instance, *syntax.List, *syntax.Catch, *syntax.Throw, *syntax.Update, *syntax.Closure:
		panic("rewrite: no expansion adds such a phrase")
	}
}

func (x *expander) between(before string, e syntax.Expr, after string) {
	x.write(before)
	x.phrase(e)
	x.write(after)
}

// operand writes e as a part of an application.
func (x *expander) operand(e syntax.Expr) {
	switch syntax.Node(e).(type) {
	case *syntax.Apply, *syntax.Lambda, *syntax.Let, *syntax.Catch, *syntax.Throw:
		x.between("(", e, ")")
	default:
		x.phrase(e)
	}
}

func (x *expander) binders(before string, binders []*syntax.Binder, after string) {
	x.write(before)
	for i, b := range binders {
		if i > 0 {
			x.write(" ")
		}
		if b.Type != nil {
			x.write("(")
		}
		if x.binder(b); b.Type != nil {
			x.write(" : ", x.source(b.Type), ")")
		}
	}
	x.write(after)
}

func (x *expander) binder(b *syntax.Binder) {
	switch {
	case b.Pattern != nil:
		separator := "("
		for _, part := range b.Pattern.Binders {
			x.write(separator)
			x.binder(part)
			separator = ", "
		}
		x.write(")")
	case b.Quantified:
		x.write(x.source(b))
	default:
		x.write(x.names.of(b.Name, x.text))
	}
}

// A naming spells the names of expansions, in the order in which they are written.
type naming struct {
	*Supply
	count  int // bounds Name.Index
	roles  map[int]sugar.Role
	spelt  map[int]string
	closed bool // the expansion has none of the user's terms, so it can capture nothing
	alpha  string
}

// Invent implements sugar.Supply.
func (n *naming) Invent(name *syntax.Name, role sugar.Role) {
	name.Index, n.count = n.count, n.count+1
	n.require(name, role)
}

// require notes that name needs a spelling of its own.
func (n *naming) require(name *syntax.Name, role sugar.Role) {
	if n.roles == nil {
		n.roles, n.spelt = map[int]sugar.Role{}, map[int]string{}
	}
	n.roles[name.Index] = role
}

func (n *naming) leaveBlank(name *syntax.Name) { n.spelt[name.Index] = "_" }

func (n *naming) of(name *syntax.Name, text string) string {
	role, invented := n.roles[name.Index]
	switch {
	case !invented:
		return name.Span().In(text)
	case n.spelt[name.Index] != "":
	case role == sugar.CoVariable && n.closed:
		if n.alpha == "" {
			n.alpha = n.CoVariable()
		}
		return n.alpha
	case role == sugar.CoVariable:
		n.spelt[name.Index] = n.CoVariable()
	case role == sugar.WholeTuple:
		n.spelt[name.Index] = n.Name("p", "q", "r")
	case n.closed:
		return name.Text
	default:
		n.spelt[name.Index] = n.Name(name.Text)
	}
	return n.spelt[name.Index]
}
