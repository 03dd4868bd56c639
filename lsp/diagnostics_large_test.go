package lsp

import (
	"strings"
	"testing"
)

func TestAFloodOfDiagnosticsIsBounded(t *testing.T) {
	const u, uses = "untitled:1", 12_000
	e := start(t, plainClient)
	e.open(u, "atom X\n"+strings.Repeat("coconst _ : X\n", uses))
	e.diagnostics(u, 1)
	e.change(u, 2, replace(between(0, 6, 0, 6), "Y"))
	found := e.diagnostics(u, 2)
	if len(found) == 0 || found[0].Range.Start.Line != 1 || found[0].Code != "unbound" {
		t.Fatalf("the first list lacks the error beside the edit: %.300v", found)
	}
	if len(found) < maxPublished { // it was the early one
		found = e.diagnostics(u, 2)
	}
	if len(found) != maxPublished+1 {
		t.Fatalf("got %d diagnostics", len(found))
	}
	contains(t, found[maxPublished].Message, "11,000 more diagnostics are left out, with 11,000 errors")

	e.change(u, 3, replace(between(uses, 8, uses, 9), "κ"))
	if found = e.diagnostics(u, 3); found[0].Code != "limit" || found[len(found)-1].Range.Start.Line != uses {
		t.Errorf("the list does not follow the edit: it runs from %v to %v", found[0], found[len(found)-1])
	}
}

func TestErrorsAreLeftOutLast(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", strings.Repeat("#check ?\n", 2*maxPublished)+"#check nobody")
	if found := e.diagnostics("untitled:1", 1); found[len(found)-1].Code != "unbound" {
		t.Errorf("the error is missing: the last is %v", found[len(found)-1])
	}
}
