package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

type sequentReply struct {
	Version int32     `json:"version"`
	Sequent *sequent  `json:"sequent"`
	Holes   []sequent `json:"holes"`
}

type sequent struct {
	Range    protocol.Range `json:"range"`
	Level    string         `json:"level"`
	Category string         `json:"category"`
	Rule     string         `json:"rule"`
	Context  []hypothesis   `json:"context"`
	Phrase   string         `json:"phrase"`
	Type     string         `json:"type"`
	Expected string         `json:"expected,omitempty"`
	Cut      string         `json:"cut,omitempty"`
	Meaning  string         `json:"meaning,omitempty"`
	Binds    string         `json:"binds,omitempty"`
	Doc      string         `json:"doc,omitempty"`
	Notes    []string       `json:"notes,omitempty"`
	Hole     bool           `json:"hole"`
	Text     string         `json:"text"`
	Before   string         `json:"before,omitempty"`
	After    string         `json:"after,omitempty"`
}

type hypothesis struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

func sequentAt(ctx context.Context, r *request, p *protocol.TextDocumentPositionParams) (*sequentReply, error) {
	f, offset, err := r.openAt(ctx, *p)
	if err != nil {
		return nil, err
	}
	reply := new(sequentReply)
	if f.document != nil {
		reply.Version = f.document.version
	}
	if s, ok := f.SequentAt(offset); ok {
		reply.Sequent = new(f.sequent(s))
	}
	for _, hole := range f.Holes() {
		reply.Holes = append(reply.Holes, f.sequent(hole))
	}
	return reply, nil
}

func (f *file) sequent(s analysis.Sequent) sequent {
	out := sequent{
		Range: f.rangeOf(s.Span), Level: s.Level, Category: s.Category, Rule: s.Rule, Phrase: s.Phrase,
		Type: s.Type, Expected: s.Expected, Cut: s.Cut, Meaning: s.Meaning, Binds: s.Binds, Doc: s.Doc, Notes: s.Notes, Hole: s.Hole, Text: s.String(),
	}
	if s.Hole {
		out.Before, out.After = f.around(s.Span)
	}
	for _, h := range s.Context {
		out.Context = append(out.Context, hypothesis(h))
	}
	return out
}
