package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// commandProve goes on with a search that was too long for a code action.
const commandProve = "lvtau.prove"

// quickProofSteps take a few milliseconds, and are enough for a textbook problem.
const quickProofSteps = 1_000_000

// proofWidth is how much of a proof the title of its action shows.
const proofWidth = 60

// proofActions offers to fill the hole at the selection. An easy proof comes as
// an edit. Anything else is a command, which searches on or says why there is none.
func proofActions(ctx context.Context, r *request, f *file, selection analysis.Span) []protocol.CodeAction {
	hole, ok := f.HoleAt(selection)
	if !ok {
		return nil
	}
	p := r.prove(ctx, f, hole.Start, quickProofSteps)
	if p.Status == analysis.StatusProved {
		return r.editActions(f, []analysis.Action{{Fix: analysis.Fix{Title: proofTitle(p), Edits: []analysis.Edit{p.Edit}}}})
	}
	return []protocol.CodeAction{{Title: proofTitle(p), Command: proveCommand(f, hole, proofTitle(p))}}
}

// proofTitle names the action that follows a quick search.
func proofTitle(p analysis.Proof) string {
	switch {
	case p.Status == analysis.StatusProved && p.Control:
		return "Prove this hole, with control: " + oneLine(p.Term, proofWidth)
	case p.Status == analysis.StatusProved:
		return "Prove this hole: " + oneLine(p.Term, proofWidth)
	case p.Status == analysis.StatusLimit:
		return "Search for a proof of this hole"
	}
	return "Explain why the search cannot fill this hole"
}

// prove refuses a proof that would give a definition without a signature a
// type that its users cannot take.
func (r *request) prove(ctx context.Context, f *file, offset int, steps int64) analysis.Proof {
	p := f.ProveHole(ctx, offset, steps)
	if p.Status == analysis.StatusProved && r.snapshot.AddsError(ctx, analysis.Change{File: f.File, Edits: []analysis.Edit{p.Edit}}) {
		return analysis.Proof{Status: analysis.StatusRefused, Message: "the one that was found would cause an error in another declaration"}
	}
	return p
}

// A holeTarget is a declaration, and how many bytes into it a hole starts.
type holeTarget struct {
	target
	Hole int `json:"hole"`
}

func proveCommand(f *file, hole analysis.Span, title string) protocol.Command {
	declaration, _ := f.declarationAt(hole.Start)
	argument := raw(holeTarget{f.targetOf(declaration), hole.Start - declaration.Start})
	return protocol.Command{Title: title, Command: commandProve, Arguments: []protocol.LSPAny{argument}}
}

func proveHole(ctx context.Context, r *request, p *protocol.ExecuteCommandParams) (any, error) {
	t, err := decode[holeTarget](p.Arguments[0])
	if err != nil {
		return nil, err
	}
	var start int
	proof, err := perform(ctx, r, t.target, p.WorkDoneToken, func(j *job) (analysis.Proof, error) {
		t.target, start = j.file.targetOf(j.span), j.span.Start
		return r.prove(j.ctx, j.file, start+t.Hole, analysis.DefaultProofSteps), nil
	})
	if err != nil {
		return nil, err
	}
	if proof.Status != analysis.StatusProved {
		if proof.Status == analysis.StatusRefuted {
			proof.Message = "the sequent is " + proof.Message
		}
		r.server.tell(protocol.MessageTypeInfo, "No proof: "+proof.Message+".")
		return nil, nil
	}
	if !r.client.supports("workspace.applyEdit") {
		r.show(&reply{View: "proof", Target: t.target, Text: "Write this in place of the hole:\n" + proof.Edit.Text})
		return nil, nil
	}

	// The declaration may have moved during the search.
	r = r.server.newRequest(r.server.current.Load())
	f, declaration, err := r.resolve(ctx, t.target)
	if err != nil {
		return nil, err
	}
	proof.Edit.Span.Start += declaration.Start - start
	proof.Edit.Span.End += declaration.Start - start
	r.server.apply(raw(r.workspaceEdit(fileEdits{f, []analysis.Edit{proof.Edit}})))
	return nil, nil
}
