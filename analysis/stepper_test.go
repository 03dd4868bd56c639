package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

const reentry = `atom X
const a : X
#run ⟨x ‖ y · tp⟩[x := μk. ⟨λg. μ_. ⟨λ_. g ‖ k⟩ ‖ k⟩][y := a]`

func stateAt(t *testing.T, s *Stepper, move Move) State {
	t.Helper()
	for {
		state, err := s.Go(t.Context(), move)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasPrefix(state.Message, "Paused") { // as it may be on a slow machine
			return state
		}
	}
}

// sketch draws a state as an editor would, with «» around the redex.
func sketch(s State) string {
	line := func(segments []Segment) (text string) {
		for _, segment := range segments {
			if slices.Contains(segment.Marks, "redex") {
				segment.Text = "«" + segment.Text + "»"
			}
			text += segment.Text
		}
		return strings.ReplaceAll(text, "»«", "")
	}
	var rows func(indent string, store []Binding) string
	rows = func(indent string, store []Binding) (text string) {
		for _, b := range store {
			row := fmt.Sprintf("%s%s := %s  %s", indent, b.Name, line(b.Segments), b.Change)
			if b.Dead {
				row += " dead"
			}
			text += strings.TrimRight(row, " ") + "\n" + rows(indent+"  | ", b.Waiting)
		}
		return text
	}
	return fmt.Sprintf("%d %s, then %s%s: %s\n%s\n", s.Step, s.Rule, s.Next, s.Status, s.Account, line(s.Command)) +
		rows("  | ", s.Waiting) + rows("  ", s.Store)
}

func TestStepperStates(t *testing.T) {
	eachArchive(t, "stepper", func(f *File, _ *txtar.Archive) string {
		stepper := f.Stepper(f.Directives()[0])
		var states []string
		for step := range stateAt(t, stepper, Move{Seek: SeekEnd}).Step + 1 {
			states = append(states, sketch(stateAt(t, stepper, Move{Step: step})))
		}
		return strings.Join(states, "\n")
	})
}

func TestStepperMoves(t *testing.T) {
	f, d := onlyDirective(t, reentry)
	steps, _ := traceOf(t, f, d)
	var betas []int64
	for _, s := range steps {
		if s.Rule == "Beta" {
			betas = append(betas, s.N)
		}
	}
	last, stepper := int64(len(steps)), f.Stepper(d)
	for move, want := range map[Move]int64{
		{Step: -1}: 0, {Step: 1 << 62}: last, {Seek: SeekEnd}: last,
		{Seek: SeekNextBeta}:                     betas[0],
		{Seek: SeekNextBeta, Step: betas[0]}:     betas[1],
		{Seek: SeekNextBeta, Step: betas[1]}:     last,
		{Seek: SeekPreviousBeta, Step: last}:     betas[1],
		{Seek: SeekPreviousBeta, Step: betas[1]}: betas[0],
		{Seek: SeekPreviousBeta, Step: betas[0]}: 0,
	} {
		if got := stateAt(t, stepper, move).Step; got != want {
			t.Errorf("%+v went to step %d, want %d", move, got, want)
		}
	}
	if _, err := stepper.Go(t.Context(), Move{Seek: "sideways"}); err == nil {
		t.Error("an unknown seek was accepted")
	}

	all, live := stateAt(t, stepper, Move{Step: 9}).Store, stateAt(t, stepper, Move{Step: 9, HideDead: true}).Store
	if len(live) == len(all) || !cmp.Equal(live, slices.DeleteFunc(all, func(b Binding) bool { return b.Dead })) {
		t.Errorf("without the dead bindings, got %+v", live)
	}
	if at := stateAt(t, stepper, Move{Step: 2}).Location; at == nil || f.Title(at.Span) != "⟨λg. μ_. ⟨λ_. g ‖ k⟩ ‖ k⟩" {
		t.Errorf("step 2 is at %+v", at)
	}
}

func TestStepperInAnEndlessRun(t *testing.T) {
	f, d := onlyDirective(t, "#untyped\n#run 10 (λn f. n (10 f)) 10 (λx. x) (λx. x)")
	stepper := f.Stepper(d)
	for _, step := range []int64{10_000, 200_000, 199_999} {
		state := stateAt(t, stepper, Move{Step: step})
		if size := len(sketch(state)); state.Step != step || size > 200_000 {
			t.Errorf("asked for step %d, and got step %d in %d bytes", step, state.Step, size)
		}
	}
	if state, err := stepper.Go(t.Context(), Move{Seek: SeekEnd}); err != nil || state.Status != StatusLimit || state.Step <= 200_000 {
		t.Errorf("the search for the end gave step %d, status %q and error %v", state.Step, state.Status, err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := stepper.Go(ctx, Move{Seek: SeekEnd}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled move", err)
	}
}

func TestStepperNeedsARun(t *testing.T) {
	f := fileOf(t, "#check λx. x\n#run missing\n#run ?")
	ds := f.Directives()
	if f.Stepper(ds[0]) != nil || f.Stepper(ds[1]) != nil {
		t.Error("got a stepper for a #check, or for a #run with an error")
	}
	if state := stateAt(t, f.Stepper(ds[2]), Move{}); state.Status != StatusStuck || state.Message == "" {
		t.Errorf("a hole gives %+v", state)
	}
}
