package render

import (
	"fmt"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// Account says in one sentence what m's last step did. It quotes source
// between backticks.
func Account(m *machine.Machine) string {
	did, l := m.Last, m.Closure()
	if did.Rule == machine.None {
		return "This is the initial state."
	}
	quote := func(p core.Phrase) string { return "`" + core.Short(p, 30) + "`" }
	name, term := "`"+did.Name.Text+"`", l.Command.Term
	if did.Name.Text == "_" {
		name = "`_`, which nothing can use"
	}
	switch did.Rule {
	case machine.Beta:
		return fmt.Sprintf("The function takes its argument %s, which is about to be bound to %s.", quote(term), name)
	case machine.Let:
		value := l.Store[len(l.Store)-1].Term
		if isThunk(value) {
			return fmt.Sprintf("A thunk goes into the store, unevaluated, as %s.", name)
		}
		return fmt.Sprintf("The value %s goes into the store as %s.", quote(value), name)
	case machine.Catch:
		return fmt.Sprintf("The context is caught, and goes into the store as %s.", name)
	case machine.LookupAlpha:
		return fmt.Sprintf("The value %s is sent to the context that is stored as %s.", quote(term), name)
	case machine.LookupX:
		what := "its value is fetched"
		if isThunk(term) {
			what = "its thunk is forced"
		}
		return fmt.Sprintf("%s is needed, so %s%s.", name, what,
			bindings(did.Frame, ", while the binding after it waits in the frame", ", while the %d bindings after it wait in the frame"))
	case machine.Restore, machine.None:
	}
	if did.Old != nil {
		return fmt.Sprintf("%s is overwritten in place with %s.", name, quote(term))
	}
	if did.Copied {
		return fmt.Sprintf("The frame of step %d is entered again, so its part of the store is copied: the new %s gets %s%s.",
			did.Frame.Forced, name, quote(term), bindings(did.Frame, ", and one fresh binding follows it", ", and %d fresh bindings follow it"))
	}
	return fmt.Sprintf("%s is updated to %s%s.", name, quote(term),
		bindings(did.Frame, ", and the binding that waited comes back", ", and the %d bindings that waited come back"))
}

// bindings words how many bindings a frame holds, if it holds any.
func bindings(frame *core.Update, one, many string) string {
	switch {
	case frame == nil || len(frame.Store) == 0:
		return ""
	case len(frame.Store) == 1:
		return one
	}
	return fmt.Sprintf(many, len(frame.Store))
}

func isThunk(t core.Term) bool {
	_, value := t.(core.WeakValue)
	return !value
}
