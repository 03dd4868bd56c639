package eval

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A Query asks for the normal form of a term.
type Query struct {
	Defs     core.Store
	Term     core.Term
	Expected core.Term // may be nil

	Numerals int // the least numeral to print as a number, or NoNumerals
	Width    int // about how many bytes to print at most, or 0 for all
}

// NoNumerals prints every numeral as a λ.
const NoNumerals = 1<<31 - 1

// A Normal is the answer to a Query.
type Normal struct {
	Outcome
	Text string

	// Expected is the same for the expected term, if there is one and the
	// status is Answer. Equal says whether the two agree up to renaming.
	Expected *Normal
	Equal    bool
}

// Normalize answers q. The term and the expected one each get the whole of
// MaxSteps, and share MaxMemory.
func Normalize(ctx context.Context, q Query, o Options) Normal {
	var n Normal
	n.Outcome = normalize(ctx, q.Defs, q.Term, o, func(m *machine, f *form) {
		n.Text = f.print(m, q)
		if q.Expected == nil {
			return
		}
		o.MaxMemory = int64(m.memory.available())
		n.Expected = &Normal{Text: n.Text}
		n.Expected.Outcome = normalize(ctx, q.Defs, q.Expected, o, func(m *machine, g *form) {
			if n.Equal = f.equal(g); !n.Equal {
				n.Expected.Text = g.print(m, q)
			}
		})
	})
	return n
}

// normalize passes the normal form of t to use, while its memory lasts.
func normalize(ctx context.Context, defs core.Store, t core.Term, o Options, use func(*machine, *form)) Outcome {
	return execute(ctx, compile(defs, t, o.Strategy), o, func(m *machine) Outcome {
		n := normalizer{machine: m, form: form{blocks: m.blocks}}
		outcome := n.read()
		if outcome.Status == Answer {
			discard(&m.memory, &m.heap)
			discard(&m.memory, &m.spare)
			use(m, &n.form)
		}
		return outcome
	})
}

// A normalizer reads back a term from left to right, one part at a time. It
// runs each part against a goal of its own, which acts as a co-constant. A λ is
// then applied to a free variable, and the arguments of a free variable become
// parts. The parts still to be read hang from the goal: being in the
// continuation, they are renamed with it when a frame is entered again.
type normalizer struct {
	*machine
	form  form
	goal  int32 // the number of the present goal, modulo 2³¹
	depth int32 // how many λs are around the present part
}

func (n *normalizer) read() Outcome {
	n.normalizing = true
	n.newGoal(null)
	for {
		n.run()
		if !n.hasReturnedNeutral() && n.isStuck() {
			return n.stuck()
		}
		goal := n.bottom()
		if n.heap[goal] != goalCode || n.heap[goal+2] != number(n.goal) {
			kappa, _ := n.block(goal).source.(core.Context)
			if kappa == nil {
				kappa = &core.ContextHole{}
			}
			return Outcome{Status: Escapes, Last: n.readBack(kappa, 0)}
		}
		n.steps++

		parts := n.heap[goal+1]
		if k := n.kind(n.term); k == function || k == partial {
			n.goUnder(parts)
			continue
		}
		next, parts := n.split(parts)
		if next == null {
			if parts == null {
				return Outcome{Status: Answer}
			}
			next, n.depth, parts = n.heap[parts+2], number(n.heap[parts+3]), n.heap[parts+1]
		}
		n.term = next
		n.newGoal(parts)
	}
}

// newGoal makes the continuation a new goal.
func (n *normalizer) newGoal(parts word) {
	n.goal = (n.goal + 1) & (1<<31 - 1)
	goal := n.alloc(goalCode, 2)
	n.heap[goal+1], n.heap[goal+2] = parts, number(n.goal)
	n.jump(goal)
}

// goUnder reads the λ of a function, and goes on with its body.
func (n *normalizer) goUnder(parts word) {
	f, given := n.unapply(n.heap[n.term])
	extend(&n.memory, &n.form.nodes, formNode{f, number(int32(given))})
	n.newGoal(parts)
	n.push(n.object(variableCode, number(n.depth)))
	n.depth++
	n.beta-- // the term has no such redex
}

// split reads the head of a constant or a neutral term. It returns its first
// argument or null, and puts the others before parts.
func (n *normalizer) split(parts word) (first, rest word) {
	p, arguments := n.term, int32(0)
	for ; n.heap[p] == neutralCode; p = n.heap[p+1] {
		if first != null {
			parts = n.object(partCode, parts, first, number(n.depth))
		}
		first = n.heap[p+2]
		arguments++
	}
	head := n.heap[p]
	if head == variableCode {
		head = n.heap[p+1]
	}
	extend(&n.memory, &n.form.nodes, formNode{head, arguments})
	return first, parts
}
