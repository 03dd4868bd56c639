package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A holeAction is a code action on a hole, made ready to be a button.
type holeAction struct {
	Kind    string              `json:"kind"`
	Label   string              `json:"label"`
	Title   string              `json:"title"`
	Edits   []protocol.TextEdit `json:"edits,omitempty"`
	Command *protocol.Command   `json:"command,omitzero"`
}

type holeActionsReply struct {
	Version int32        `json:"version"`
	Actions []holeAction `json:"actions"`
}

func holeActions(ctx context.Context, r *request, p *protocol.TextDocumentPositionParams) (*holeActionsReply, error) {
	f, offset, err := r.openAt(ctx, *p)
	if err != nil {
		return nil, err
	}
	reply := new(holeActionsReply)
	if f.document != nil {
		reply.Version = f.document.version
	}
	hole, ok := f.HoleAt(analysis.Span{Start: offset, End: offset})
	if !ok {
		return reply, nil
	}
	reply.Actions = []holeAction{r.proofAction(ctx, f, hole)}
	for _, a := range r.snapshot.Cures(ctx, f.File, hole) {
		i := slices.IndexFunc(a.Edits, func(e analysis.Edit) bool { return e.Span == hole })
		if i >= 0 && a.Cures != nil && a.Cures.Code == "hole" {
			label := oneLine(strings.TrimSpace(a.Edits[i].Text), proofWidth)
			reply.Actions = append(reply.Actions, holeAction{Kind: "refine", Label: label, Title: a.Title, Edits: f.textEdits(a.Edits)})
		}
	}
	return reply, nil
}

func (r *request) proofAction(ctx context.Context, f *file, hole analysis.Span) holeAction {
	p := r.prove(ctx, f, hole.Start, quickProofSteps)
	action := holeAction{Kind: "prove", Label: proofTitle(p), Title: proofTitle(p)}
	if p.Status == analysis.StatusProved {
		action.Label, action.Edits = oneLine(p.Term, proofWidth), f.textEdits([]analysis.Edit{p.Edit})
	} else {
		action.Command = new(proveCommand(f, hole, action.Title))
	}
	return action
}

// excerptWidth is how many characters are quoted on each side of a hole.
const excerptWidth = 16

// around quotes the text on each side of a span, within its line.
func (f *file) around(span analysis.Span) (before, after string) {
	const enough = 8 * excerptWidth // bytes, so that a character cut in half is never shown
	before, after = f.text[max(span.Start-enough, 0):span.Start], f.text[span.End:min(span.End+enough, len(f.text))]
	before = before[strings.LastIndexAny(before, "\r\n")+1:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	before, after = strings.TrimLeft(before, " \t"), strings.TrimRight(after, " \t")
	if runes := []rune(before); len(runes) > excerptWidth {
		before = "…" + string(runes[len(runes)-excerptWidth:])
	}
	if runes := []rune(after); len(runes) > excerptWidth {
		after = string(runes[:excerptWidth]) + "…"
	}
	return before, after
}
