package analysis

import (
	"context"
	"slices"
	"strings"
	"testing"
)

func marked(segments []Segment, mark string) (text string) {
	for _, s := range segments {
		if mark == "" || slices.Contains(s.Marks, mark) {
			text += s.Text
		}
	}
	return text
}

const backtracks = `import std.logic
atom X
const a, b : X
def twice = λf x. f (f x)
#run let x = catch k. λg. throw k (λ_. g a) in twice id x (λm. x (λ_. m))`

func TestSeeks(t *testing.T) {
	f, d := onlyDirective(t, backtracks)
	stepper, at := f.Stepper(d), func(text string) int { return strings.Index(backtracks, text) + 1 }
	for _, c := range []struct {
		move          Move
		term, message string // the start of each
	}{
		{Move{Event: 1}, "twice id x (λm", ""},
		{Move{Event: 1, Seek: SeekOver}, "(λg. throw k (λ_. g a)) (λm", ""},
		{Move{Seek: SeekNextJump}, "[x := λ_. g a]", ""},
		{Move{Seek: SeekNextSecondEntry}, "(λ_. g a) (λm. x₄", ""},
		{Move{Step: 1 << 40, Seek: SeekNextJump}, "a", "No jump follows."},
		{Move{Seek: SeekReach, Path: "a.lvt", Offset: at("(f x)")}, "[x₂ := f x₁]", ""},
		{Move{Seek: SeekReach, Path: "a.lvt", Offset: at("throw")}, "throw k (λ_. g a)", ""},
		{Move{Seek: SeekReach, Path: "a.lvt", Offset: at("atom")}, "let x =", "The cursor is on no"},
		{Move{Seek: SeekParting, Against: Value}, "twice id x", "By value, this event is instead: `k` captures"},
		{Move{Seek: SeekParting, Against: Need}, "let x =", "The two strategies take the same events."},
	} {
		c.move.View = ViewSource
		state := stateAt(t, stepper, c.move)
		if term := marked(state.Command, ""); !strings.HasPrefix(term, c.term) || !strings.HasPrefix(state.Message, c.message) {
			t.Errorf("%+v gives %s, and %q", c.move, term, state.Message)
		}
	}
	for _, wrong := range []Move{{View: ViewLogic}, {Strategy: "luck"}, {Seek: SeekParting}} {
		if _, err := stepper.Go(t.Context(), wrong); err == nil {
			t.Errorf("%+v was accepted", wrong)
		}
	}
}

func TestSteppingOverACall(t *testing.T) {
	f, d := onlyDirective(t, "import std.nat\natom X\nconst a, b : X\n#run isZero (pred 1) a b")
	for _, s := range Strategies() {
		state := stateAt(t, f.Stepper(d), Move{View: ViewSource, Strategy: s, Seek: SeekOver})
		if term := marked(state.Command, ""); !strings.HasSuffix(term, " a b") || state.Next != "call" || !strings.HasSuffix(marked(state.Command, "redex"), " a b") {
			t.Errorf("by %s, it stops at %s, before a %s", s, term, state.Next)
		}
	}
}

func TestSteppingOverACallThatReturnsAVariable(t *testing.T) {
	for _, c := range []struct{ term, from, to string }{
		{"twice (λy. y) a", "[y := f x]", "a"},
		{"twice (λy. y) ((λz. z) (λz. z)) a", "[y := f x] a", "z a"},
		{"twice (λy. y) ((λ_ w. w) a) a", "[y := f x] a", "(λw. w) a"},
	} {
		f, d := onlyDirective(t, "atom X\nconst a : X\ndef twice = λf x. f (f x)\n#run "+c.term)
		stepper, move := f.Stepper(d), Move{View: ViewSource, Event: 3}
		from := marked(stateAt(t, stepper, move).Command, "")
		move.Seek = SeekOver
		if to := marked(stateAt(t, stepper, move).Command, ""); from != c.from || to != c.to {
			t.Errorf("%s goes from %s to %s", c.term, from, to)
		}
	}
}

// sourceStates returns the end of each event of the only directive.
func sourceStates(t *testing.T, text string) (states []State) {
	f, d := onlyDirective(t, text)
	for stepper := f.Stepper(d); len(states) == 0 || states[len(states)-1].Status == ""; {
		states = append(states, stateAt(t, stepper, Move{View: ViewSource, Event: int64(len(states))}))
	}
	return states
}

func TestInjectionsHaveTheirMeaning(t *testing.T) {
	for term, want := range map[string]string{
		"λl r. r a": "inr a", "λl _. l (λz. z)": "inl (λz. z)",
		"λl r. r l": "", "λl r. l r": "", "λl r. r a a": "", "λl r. a a": "", "1": "",
	} {
		state := sourceStates(t, "#untyped\natom X\nconst a : X\n#run let x = "+term+" in x")[1]
		if got := marked(state.Store[0].Means, ""); got != want {
			t.Errorf("%s means %q", term, got)
		}
	}
}

func TestBoxedConstantsShowAsWritten(t *testing.T) {
	for directive, want := range map[string]string{
		"#eval ((λ_. a) a, a)":         "The constant `a` is read.",
		"#eval (a, (λr. r a) (λx. x))": "`λr. r a` is called on `λx. x`.",
	} {
		all := ""
		for _, state := range sourceStates(t, "atom X\nconst a : X\n"+directive) {
			all += marked(state.Command, "") + "\n" + state.Account + "\n"
			for _, b := range state.Store {
				all += marked(b.Segments, "") + "\n" + marked(b.Means, "") + "\n"
			}
		}
		if !strings.Contains(all, want) || strings.Contains(all, "r. r a") != strings.Contains(directive, "r. r a") || strings.Contains(all, "r (λr") {
			t.Errorf("%s shows\n%s", directive, all)
		}
	}
}

const omega = "#untyped\n#run (λx. x x) (λx. x x)"

// A watchedContext calls a function whenever a move asks whether to go on.
type watchedContext struct {
	context.Context
	asked func()
}

func (c watchedContext) Err() error {
	c.asked()
	return c.Context.Err()
}

func TestTheStepperMovesDuringAHistory(t *testing.T) {
	f, d := onlyDirective(t, omega)
	stepper, moves := f.Stepper(d), 0
	want := stateAt(t, stepper, Move{View: ViewSource, Event: 20})
	ctx := watchedContext{t.Context(), func() {
		if moves++; moves < 4 { // this would deadlock if the history held the stepper
			stateAt(t, stepper, Move{Step: int64(moves)})
		}
	}}
	history, err := stepper.History(ctx, ViewSource, Need, 0, 21)
	if err != nil || moves < 4 || len(history.Rows) != 21 || history.Rows[20].Account != want.Account {
		t.Errorf("after %d moves, got %+v, %v", moves, history, err)
	}
}

// BenchmarkHistory follows a chain of variables that each event makes longer.
func BenchmarkHistory(b *testing.B) {
	f, d := onlyDirective(b, omega)
	for b.Loop() {
		history, _ := f.Stepper(d).History(b.Context(), ViewSource, Need, 0, 300)
		b.ReportMetric(float64(len(history.Rows)), "rows")
	}
}

func TestHistoryAndViewsAgree(t *testing.T) {
	f, d := onlyDirective(t, backtracks)
	stepper := f.Stepper(d)
	history, err := stepper.History(t.Context(), ViewSource, Need, 0, 1000)
	if err != nil || history.Total == nil || int64(len(history.Rows)) != history.Total.Events+1 {
		t.Fatalf("got %+v, %v", history, err)
	}
	previous := State{}
	for _, row := range history.Rows {
		state := stateAt(t, stepper, Move{Event: row.Index, View: ViewSource})
		if state.Step != row.Step || state.Account != row.Account || state.Kind != previous.Next ||
			marked(state.Before, "") != marked(previous.Command, "") || marked(state.Before, "redex") != marked(previous.Command, "redex") {
			t.Errorf("%+v is the state %+v", row, state)
		}
		for step := state.First; step <= state.Step; step++ {
			if stateAt(t, stepper, Move{Step: step}).Event != row.Index || stateAt(t, stepper, Move{Step: step, View: ViewSource}).Step != row.Step {
				t.Errorf("step %d is not in event %d", step, row.Index)
			}
		}
		for _, s := range state.Command {
			if s.Binding != "" && !slices.ContainsFunc(slices.Concat(state.Store, state.Definitions), func(b Binding) bool { return b.Name == s.Binding }) {
				t.Errorf("event %d has no row for %s", row.Index, s.Binding)
			}
		}
		previous = state
	}
	if steps, _ := stepper.History(t.Context(), ViewMachine, Need, history.Total.Steps-1, 9); len(steps.Rows) != 2 || previous.Value != "a" {
		t.Errorf("the run ends in %+v, with the value %q", steps.Rows, previous.Value)
	}
}

func TestMarksOfAnEvent(t *testing.T) {
	f, d := onlyDirective(t, "import std.nat\n#eval succ (id 1)")
	stepper := f.Stepper(d)
	state := stateAt(t, stepper, Move{View: ViewSource, Event: 1})
	if redex, result := marked(state.Before, "redex"), marked(state.Command, "result"); redex != "succ (id 1)" || result != "λf x. f (n f x)" {
		t.Errorf("%s gives %s", redex, result)
	}
	if end := stateAt(t, stepper, Move{View: ViewSource, Seek: SeekEnd, Strategy: OLT}); end.Value != "2" {
		t.Errorf("the value is %q", end.Value)
	}
}
