package lsp

import (
	"slices"
	"strings"
	"testing"
)

// awaitHint asks again on each refresh, until there is a hint with the label.
func (e *editor) awaitHint(u, label string) {
	e.t.Helper()
	for !slices.ContainsFunc(e.allHints(u), func(h hint) bool { return h.Label == label }) {
		e.next("workspace/inlayHint/refresh")
	}
}

func TestResultsFollowWhatTheyUse(t *testing.T) {
	e := start(t, `{"workspace": {"inlayHint": {"refreshSupport": true}}}`)
	lib, main := e.uri("lib.lvt"), e.uri("main.lvt")
	e.open(lib, prelude+"def x : X = a")
	e.open(main, "import \"lib.lvt\"\n#run x ⇒ b")
	e.eventually(main, 1, "expectation")
	e.awaitHint(main, "✗ a")

	e.change(main, 2, replace(between(1, 0, 1, 0), "def y : X = b\n"))
	if got := e.expect(main, 2, "expectation")[0].Range; got != between(2, 9, 2, 10) { // at once, for it is not run again
		t.Errorf("the failure is at %v", got)
	}
	e.change(lib, 2, replace(between(2, 12, 2, 13), "b"))
	e.expect(main, 2, "")
	e.awaitHint(main, "✓ b")
}

func TestALensFinishesWhatAHintCouldNot(t *testing.T) {
	e := start(t, plainClient, `{"hints": {"maxSteps": 10}}`)
	const u = "untitled:1"
	e.open(u, prelude+"#run 100 (λx. x) a ⇒ b")
	contains(t, jsonOf(e.allHints(u)), "no answer")
	e.expect(u, 1, "")
	e.click(e.lensesOn(u, 2)[0])
	e.expect(u, 1, "expectation")
	contains(t, jsonOf(e.allHints(u)), "✗ a")
}

func TestATestThatIsMeantToFailIsNotMarked(t *testing.T) {
	e := start(t, plainClient)
	u := e.uri("notes.lvt.md")
	e.open(u, "~~~lvtau fails\n"+prelude+"#run a ⇒ b\n~~~\n~~~lvtau\n#run b ⇒ a\n~~~\n")
	var found []diagnostic
	for len(found) == 0 { // they run in order
		found = e.diagnostics(u, 1)
	}
	if len(found) != 1 || found[0].Range != between(6, 9, 6, 10) {
		t.Errorf("got %s", jsonOf(found))
	}
}

func TestVeryManyFailingTests(t *testing.T) {
	e := start(t, plainClient)
	const u, tests = "untitled:1", max(maxFailures, maxFullyLensed) + 5
	e.open(u, prelude+strings.Repeat("#run a ⇒ b\n", tests))
	var found []diagnostic
	for len(found) <= maxFailures {
		found = e.diagnostics(u, 1)
	}
	if len(found) != maxFailures+1 {
		t.Fatalf("%d diagnostics", len(found))
	}
	contains(t, found[maxFailures].Message, "later ones are not marked")

	const last = tests + 1
	if lenses := e.lensesOn(u, last); len(lenses) != 1 || lenses[0].Command != runLens.command {
		t.Errorf("the last directive has the lenses %s", jsonOf(lenses))
	}
	params := in(u)
	params["range"] = between(last, 9, last, 9)
	contains(t, jsonOf(ask[any](e, "textDocument/codeAction", params)), "Expect a instead", traceLens.command)
}
