package eval

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// paths holds the cases of the fast path and of the nursery that a run has met.
type paths map[string]bool

// note records the cases that the machine is about to meet.
func (seen paths) note(m *machine) {
	p, hops := m.term, 0
	for ; m.heap[p] < 0; hops++ {
		p = ^m.heap[p]
	}
	e, stack := m.fast.entries[m.heap[p]], m.stack
	if len(e.instructions) == 0 {
		return
	}
	met := paths{"a path of returned thunks": hops > 1, "an old path of returned thunks": hops > 1 && m.term < m.young}
	if x := ^stack[len(stack)-1]; x >= 0 && len(stack) > 1 {
		met["an old thunk returns a young object"], met["a thunk returns a thunk"] = x < m.young && p >= m.young, e.kind == thunk
		stack = stack[:len(stack)-1]
	}
	in := e.instructions[0]
	if e.kind != thunk && e.kind != suspension {
		n := 0
		for n < len(e.instructions) && stack[len(stack)-1-n] >= 0 {
			n++
		}
		if n < len(e.instructions) && n == len(stack)-1 {
			seen["the arguments go on in the heap"] = seen["the arguments go on in the heap"] || m.kind(m.bottom()) == m.code[stackCode].kind
			return
		}
		in = e.instructions[n-1]
		met["too few arguments"], met["too few again"] = n < len(e.instructions), n < len(e.instructions) && e.kind == partial
		met["a partial application is completed"], met["more arguments than registers"] = n == len(e.instructions) && e.kind == partial, n > 5
	}
	met["an inlined call"], met["inlined calls in a row"] = in.inlined > 0, in.inlined > 1
	met["an instruction that thunks share"] = e.kind == thunk && e.equal(m.fast.entries[m.heap[p]-1])
	met["an inlined partial application"] = in.inlined > 0 && m.blocks[in.next].kind == partial
	for path, is := range met {
		seen[path] = seen[path] || is
	}
}

func fuseAll(p *program, interpreted bool) *fastPath {
	f := new(fastPath)
	for code := range p.blocks {
		f.entries = append(f.entries, p.fuse(word(code)))
	}
	if !interpreted {
		f.native = newNative(f.entries)
	}
	return f
}

// agreeFast checks the fast path against r from the first step on, with a tiny
// nursery: interpreted and native, and freely and one instruction at a time.
// It must also count the steps that step alone does.
func agreeFast(t *testing.T, l *core.Closure, r reference, seen paths) {
	t.Helper()
	p := compile(l.Store, l.Command, Need)
	want := summary(r.Answered(), r.Closure().Command, r.Betas)
	plain := execute(t.Context(), p, roomy, func(m *machine) Outcome {
		m.profile = profile{}
		return m.answer()
	})
	for mode := range 4 {
		interpreted, singly := mode&1 != 0, mode&2 != 0
		end := execute(t.Context(), p, roomy, func(m *machine) Outcome {
			if !m.isPlain() {
				return m.answer()
			}
			m.leastNursery, m.profile, m.fast = 16, profile{}, fuseAll(p, interpreted)
			m.collectAll()
			for moving := singly; moving; {
				if len(m.heap) > m.full {
					seen["a minor collection"] = seen["a minor collection"] || m.isMinorDue()
					m.collect()
				}
				seen.note(m)
				m.nextPoll = m.steps
				if m.runFast(); m.steps == m.nextPoll {
					moving = m.step()
				}
			}
			return m.answer()
		})
		if got := summary(end.Status == Answer, end.Last.Command, end.Beta); got != want || end.Steps != plain.Steps {
			t.Fatalf("interpreted=%t singly=%t: got %s in %d steps, want %s in %d, on\n%s",
				interpreted, singly, got, end.Steps, want, plain.Steps, core.Print(l))
		}
	}
}

// A caller makes programs on booleans that call functions of many arguments, a
// few at a time, and through thunks. They jump, but never back.
type caller struct{ *chooser }

// A callee is a function in scope, and how many booleans it still takes.
type callee struct {
	name  string
	arity int
}

func calls(seed uint64) string {
	g := caller{&chooser{Rand: rand.New(rand.NewPCG(seed, 2))}}
	text, booleans, functions := prelude, []string{"true", "false"}, []callee{{"not", 1}}
	for range 4 {
		f := callee{g.name("f"), 1 + g.IntN(8)}
		text += fmt.Sprintf("def %s = %s\n", f.name, g.lambda(booleans, functions, f.arity, 3))
		functions = append(functions, f)
	}
	return text + "#run " + g.term(booleans, functions, 8+int(seed%20)) + " a b"
}

func (g caller) lambda(booleans []string, functions []callee, arity, size int) string {
	for range arity {
		booleans = with(booleans, g.name("y"))
	}
	return fmt.Sprintf("(λ%s. %s)", strings.Join(booleans[len(booleans)-arity:], " "), g.term(booleans, functions, size))
}

func (g caller) term(booleans []string, functions []callee, size int) string {
	if size <= 0 {
		return g.pick(booleans)
	}
	f := functions[max(g.IntN(len(functions)), g.IntN(len(functions)))]
	call := func(n int) (text string) {
		for range n {
			text += " " + g.term(booleans, functions, g.IntN(size)/n)
		}
		return "(" + f.name + text + ")"
	}
	x := g.name("x")
	let := func(t string, arity int) string {
		if arity == 0 {
			return fmt.Sprintf("(let %s = %s in %s)", x, t, g.term(with(booleans, x, x), functions, size-1))
		}
		return fmt.Sprintf("(let %s = %s in %s)", x, t, g.term(booleans, append(functions[:len(functions):len(functions)], callee{x, arity}), size-1))
	}
	switch n := 1 + g.IntN(f.arity); g.IntN(10) {
	case 0:
		return let(call(n), f.arity-n)
	case 1, 6, 7: // a function that is not known until the run, given its arguments in stages
		text := fmt.Sprintf("(%s %s %s)", g.pick(booleans), f.name, f.name)
		for left := f.arity; left > 0; left -= n {
			n, f.name = 1+g.IntN(left), x
			text = fmt.Sprintf("(let %s = %s in %s)", x, text, call(n))
		}
		return text
	case 2:
		return let(g.lambda(booleans, functions, n, size/2), n)
	case 3:
		return fmt.Sprintf("(%d %s %s)", 2+g.IntN(6), g.lambda(booleans, functions, 1, size/2), g.pick(booleans))
	case 4:
		return fmt.Sprintf("(catch %s. %s (throw %s %s) %s)", x, g.pick(booleans), x, g.term(booleans, functions, size/2), g.pick(booleans))
	case 5:
		return fmt.Sprintf("(%s %s %s)", g.term(booleans, functions, size/2), g.term(booleans, functions, size-1), g.term(booleans, functions, size-1))
	}
	return call(f.arity)
}

// TestFastPathAgreesWithFigure1 also checks that each case is met by at least
// one program in fifty.
func TestFastPathAgreesWithFigure1(t *testing.T) {
	counts := map[string]uint64{}
	for seed := range *seeds {
		l, seen := closureOf(t, calls(seed)), paths{}
		if r, ended := literally(l); ended {
			agreeFast(t, l, r, seen)
		}
		for path, met := range seen {
			if met {
				counts[path]++
			}
		}
	}
	t.Log(counts)
	for _, path := range []string{
		"too few arguments", "too few again", "a partial application is completed", "more arguments than registers",
		"the arguments go on in the heap", "an inlined call", "inlined calls in a row", "an inlined partial application",
		"a thunk returns a thunk", "a path of returned thunks", "an old path of returned thunks",
		"an old thunk returns a young object", "a minor collection", "an instruction that thunks share",
	} {
		if counts[path]*50 < *seeds {
			t.Errorf("%s: %d of %d programs", path, counts[path], *seeds)
		}
	}
}

// TestFastPathInLongRuns covers the other strategies, normal forms, deep stacks and
// the step limit, where Figure 1 is too slow to follow: step is the reference.
func TestFastPathInLongRuns(t *testing.T) {
	for _, term := range []string{
		"mul 50 100 not true",
		"λf x. mul 30 40 (λr. f r x) x",
		"foldl (mul 40 50) (λr. pair r r) a true",
		"λf. mul 20 20 (λk xs. xs b (λx rest. f x (k rest))) (λ_. a) (mul 30 30 (cons f) nil)",
		"(λx. x x x) (λx. x x x)",
	} {
		defs, d, sugar := parse(t, library+"#normalize "+term)
		for _, strategy := range []Strategy{Need, Name, Value} {
			p, o := compile(defs, sugar.Term(d.Subject), strategy), Options{MaxSteps: 200_000, MaxMemory: 1 << 30}
			run := func(fast *fastPath) string {
				var nodes []formNode
				end := execute(t.Context(), p, o, func(m *machine) Outcome {
					m.fast, m.profile, m.leastNursery = fast, profile{}, 100
					n := normalizer{machine: m}
					defer func() { nodes = append(nodes, n.form.nodes...) }()
					return n.read()
				})
				return fmt.Sprint(end.Status, end.Beta, end.Steps, nodes)
			}
			want, native := run(nil), fuseAll(p, false)
			if canRemap && runtime.GOARCH == "amd64" && native.native == nil {
				t.Error("there is no native code")
			}
			for _, fast := range []*fastPath{fuseAll(p, true), native} {
				if got := run(fast); got != want {
					t.Errorf("%s, strategy %d, native %t: got %.80s, want %.80s", term, strategy, fast.native != nil, got, want)
				}
			}
		}
	}
}

// TestOnlyHotCodeIsFused runs one loop and then another, beside a numeral that is used once.
func TestOnlyHotCodeIsFused(t *testing.T) {
	l := closureOf(t, library+"#run mul 100 200 not (3000 (λr. r) true) (mul 100 200 (λr. pair r r true) a) b")
	fused := 0
	end := execute(t.Context(), compile(l.Store, l.Command, Need), roomy, func(m *machine) Outcome {
		m.run()
		for _, e := range m.fast.entries {
			fused += min(len(e.instructions), 1)
		}
		return m.conclude()
	})
	if end.Status != Answer || core.Print(end.Last.Command.Term) != "a" || fused < 200 || fused > 1000 {
		t.Errorf("%d codes were fused, and the run ended with %+v", fused, end)
	}
}
