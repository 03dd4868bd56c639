package eval

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

const library = prelude + `
def fix = λf. (λx. f (x x)) (λx. f (x x))
def mul = λm n s. m (n s)
def nil = λn c. n
def cons = λx xs n c. c x xs
-- The identity, through a thunk that returns twice.
def round = λr. let x = catch k. λg. throw k (λ_. g r) in x (λm. x (λ_. m))
-- Applies f n times, building all the thunks before it forces one.
def foldl = λn f. n (λk r. k (f r)) (λr. r)
-- A pair whose second component makes it return again, with the next of xs.
def choose = λxs fail. catch k. fix (λfrom xs. xs fail (λx rest. pair x (throw k (from rest)))) xs
`

// work runs a term in which n stands for a numeral, and counts all that the
// machine did, in every attempt.
func work(t *testing.T, term string, hundreds int) (total int64) {
	t.Helper()
	l := closureOf(t, fmt.Sprintf("%sdef n = mul %d 100 #run %s", library, hundreds, term))
	end := execute(t.Context(), compile(l.Store, l.Command, Need), Options{MaxSteps: 1 << 26, MaxMemory: 1 << 30}, func(m *machine) Outcome {
		defer func() { total += m.steps + m.copied }()
		return m.answer()
	})
	if end.Status != Answer || core.Print(end.Last.Command.Term) != "a" {
		t.Fatalf("ended with %+v", end)
	}
	if total < int64(hundreds)*100 {
		t.Fatalf("%d units of work are too few to tell", total)
	}
	return total
}

func TestReentryIsLinear(t *testing.T) {
	for shape, term := range map[string]string{
		"in a row":                  "n round a",
		"each under the last":       "n (λr. not (not (round r))) true a b",
		"in thunks made beforehand": "foldl n (λr. r (round true) (round false)) true a b",
		"once, under frames that are all captured": `
			foldl n (λr. r (catch k. (λ_. true) (throw k r)) false) (round true) a b`,
		"one early thunk, under a deep stack": `
			let x = choose (n (cons false) (cons true nil)) ? in
			n (λr. not (not r)) (x (λgood next. good true next)) a b`,
		"early thunks, newest first, under a deep stack": `
			foldl n (λk. cons (round true) k) nil ? (λx xs.
				n (λr. not (not r)) (fix (λall xs. xs true (λx rest. x (all rest) false)) xs)) a b`,
		"backtracking with a large list in hand": `
			let x = choose (n (cons false) (cons true nil)) ? in
			let big = n (cons true) nil in
			fix (λall xs. xs true (λy rest. all rest)) big (x (λgood next. good (big b (λ_ _. a)) next)) b`,
		"nested choices, each taken back once": `
			n (λk. let x = choose (cons false (cons true nil)) ? in x (λgood next. good k next)) a`,
		"a generator": `
			let next = λg. catch k. g (λitem. throw k item) in
			fix (λall g. let item = next g in item a (λx resume. x (all resume) b))
				(λreturn. n (λk r. let s = catch j. r (cons true (λr. throw j (pair r r))) in s (λr _. k r)) (λr. r nil) return)`,
	} {
		t.Run(shape, func(t *testing.T) {
			small, large := work(t, term, 10), work(t, term, 100)
			if large > 15*small {
				t.Errorf("ten times the size takes %d times the work", large/small)
			}
		})
	}
}

// TestKeepsOnlyLiveData runs a few million steps in a megabyte.
func TestKeepsOnlyLiveData(t *testing.T) {
	for shape, term := range map[string]string{
		"a loop of thunks":           "n (λr. let y = r in y) a",
		"a loop that captures":       "n (λr. catch k. (λ_ s. s) (throw k r) r) a",
		"a loop that re-enters":      "n round a",
		"a stream that is consumed":  "let s = fix (λfrom x. cons x (from x)) true in n (λk s. s b (λ_. k)) (λ_. a) s",
		"an argument that is unused": "let s = fix (λfrom x. cons x (from x)) a in let f = false s in f (n (λk s. s b (λ_. k)) (λ_. f a) s)",
	} {
		t.Run(shape, func(t *testing.T) {
			l := closureOf(t, library+"def n = mul 500 500 #run "+term)
			if end := Run(t.Context(), l, Options{MaxSteps: 1 << 30, MaxMemory: 1 << 20}); end.Status != Answer || end.Steps < 500_000 {
				t.Errorf("ended with %+v", end)
			}
		})
	}
}

// TestDeepCapture nests closures that each use most of the variables around
// them. Flat closures alone would be quadratic.
func TestDeepCapture(t *testing.T) {
	const depth = 1000
	each := func(format string) string {
		var b strings.Builder
		for i := range depth {
			b.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i)))
		}
		return b.String()
	}
	closing := strings.Repeat(")", depth)
	for shape, term := range map[string]string{
		"binders outside": each("let x# = not false in ") + each("x# (") + "a" + each(") b"),
		"binders between": each("(λk. k (not false)) λx#. ") + each("x# (") + "a" + each(") b"),
		"one function":    "(λ" + each("x# ") + ". " + each("x# (") + "a" + each(") b") + ")" + each(" true"),
		"continuations":   each("true (catch k#. ") + each("false (throw k# b) (") + "throw k0 a" + closing + each(") b"),
	} {
		l := closureOf(t, library+"#run "+term)
		for _, strategy := range []Strategy{Need, Name, Value, OLT} {
			p, size := compile(l.Store, l.Command, strategy), 0
			for _, b := range p.blocks {
				size += len(b.ops) + int(b.fields)
			}
			o := roomy
			o.Strategy = strategy
			end := execute(t.Context(), p, o, (*machine).answer)
			want := "a"
			if shape == "continuations" && strategy == Value {
				want = "b"
			}
			if end.Status != Answer || core.Print(end.Last.Command.Term) != want || size > depth*depth/6 {
				t.Errorf("%s, strategy %d: code of size %d ended with %+v", shape, strategy, size, end)
			}
		}
	}
}

func TestFarVariablesReadBack(t *testing.T) {
	var binders, body string
	for i := range 600 {
		binders += fmt.Sprintf("let x%d = not %s in ", i, []string{"true", "false"}[i%2])
		body += fmt.Sprintf([]string{"x%d b (", "not x%d b ("}[i%2], i)
	}
	l := closureOf(t, prelude+"#run "+binders+"λ_. "+body+"a"+strings.Repeat(")", 600))
	if !slices.ContainsFunc(compile(l.Store, l.Command, Need).blocks, func(b *block) bool { return b.chain != nil }) {
		t.Fatal("no variable is far")
	}
	o := roomy
	o.Bindings = 1000
	answer := Run(t.Context(), l, o).Last
	answer.Command.Context = &core.Stack{Arg: answer.Command.Term, Rest: answer.Command.Context.(core.Catchable)}
	end := Run(t.Context(), closureOf(t, "atom X const a, b : X #run "+core.Print(answer)), roomy)
	if end.Status != Answer || core.Print(end.Last.Command.Term) != "a" {
		t.Errorf("ended with %+v", end)
	}
}
