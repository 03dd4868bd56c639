package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A lens is a command on a declaration. docs/protocol.md describes them.
type lens struct {
	command string
	view    string // its name in the setting "views"
	title   string
	action  string // its title as a code action
	work    func(*job) (*reply, error)
}

var (
	runLens     = &lens{"lvtau.run", "run", "▶ Run", "Run this directive", run}
	traceLens   = &lens{"lvtau.trace", "trace", "Trace", "Trace the run step by step", trace}
	compareLens = &lens{"lvtau.compare", "compare", "Compare", "Compare the four strategies", compare}
	deriveLens  = &lens{"lvtau.derive", "derivation", "Derivation", "Show the typing derivation", derive}

	lenses = []*lens{runLens, traceLens, compareLens, deriveLens}
)

func commandIDs() []string {
	var ids []string
	for _, l := range lenses {
		ids = append(ids, l.command)
	}
	return append(ids, commandApply, commandProve)
}

// A reply is the result of a lens.
type reply struct {
	View   string `json:"view"`
	Target target `json:"target"`
	Title  string `json:"title"`
	Text   string `json:"text"`

	*result       // of lvtau.run
	Rows    []row `json:"rows,omitempty"`   // of lvtau.compare
	Stepper int   `json:"stepper,omitzero"` // of lvtau.trace
}

func executeCommand(ctx context.Context, r *request, p *protocol.ExecuteCommandParams) (any, error) {
	switch {
	case !slices.Contains(commandIDs(), p.Command):
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "unknown command %q", p.Command)
	case len(p.Arguments) != 1:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes one argument", p.Command)
	case p.Command == commandApply:
		return applyEdit(r, p)
	case p.Command == commandProve:
		return proveHole(ctx, r, p)
	}
	t, err := decode[target](p.Arguments[0])
	if err != nil {
		return nil, err
	}
	l := lenses[slices.Index(commandIDs(), p.Command)]
	return perform(ctx, r, *t, p.WorkDoneToken, func(j *job) (*reply, error) {
		reply, err := l.work(j)
		if err != nil || j.ctx.Err() != nil {
			return nil, err
		}
		reply.View, reply.Target, reply.Title = l.view, j.file.targetOf(j.span), j.title
		if !slices.Contains(r.settings.Views, l.view) {
			j.show(reply)
		}
		return reply, nil
	})
}
