package lsp

import (
	"slices"
	"testing"
)

func TestHolesOnOneLine(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", "atom X, Y\ndef f : (X → Y → X) → X → X = λg x. g ? ? -- and a long comment")
	var excerpts []string
	for _, s := range ask[sequentReply](e, "lvtau/sequent", at("untitled:1", 0, 0)).Holes {
		excerpts = append(excerpts, s.Before+"‸"+s.After)
	}
	if want := []string{"…X → X = λg x. g ‸ ? -- and a long…", "…→ X = λg x. g ? ‸ -- and a long c…"}; !slices.Equal(excerpts, want) {
		t.Errorf("got %q, want %q", excerpts, want)
	}

	actions := func(column int) []holeAction {
		return ask[holeActionsReply](e, "lvtau/holeActions", at("untitled:1", 1, column)).Actions
	}
	first := actions(38)
	if a := first[0]; a.Kind != "prove" || a.Label != "x" || a.Edits[0].Range != between(1, 38, 1, 39) {
		t.Errorf("got %s, want the proof x", jsonOf(a))
	}
	if !slices.ContainsFunc(first, func(a holeAction) bool { return a.Kind == "refine" && a.Label == "(catch α. ?)" }) {
		t.Errorf("got %s, want a refinement by catch", jsonOf(first))
	}
	if a := actions(40)[0]; a.Edits != nil || a.Command.Command != commandProve {
		t.Errorf("got %s, want the command that explains why Y has no proof", jsonOf(a))
	}
	if off := actions(0); len(off) > 0 {
		t.Errorf("got %s off a hole", jsonOf(off))
	}
}

func TestAQuietTargetShowsNoMessage(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", prelude+"#run a")
	for want, quiet := range []bool{true, false} { // in this order, since a message stays pending
		gone := target{URI: "untitled:1", Fingerprint: "gone", Quiet: quiet}
		e.refused(e.begin("workspace/executeCommand", object{"command": "lvtau.run", "arguments": []any{gone}}), -32801)
		if got := len(e.pending("window/showMessage")); got != want {
			t.Errorf("quiet %v: got %d messages, want %d", quiet, got, want)
		}
	}
}
