package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

type renderParams struct {
	Target   target                 `json:"target"`
	View     string                 `json:"view"`
	Format   analysis.Format        `json:"format"`
	Lifts    bool                   `json:"lifts"`
	Reading  analysis.View          `json:"reading"`
	Strategy analysis.Strategy      `json:"strategy"`
	Width    int                    `json:"width"`
	Token    protocol.ProgressToken `json:"workDoneToken"`
}

type renderReply struct {
	Content string         `json:"content"`
	Nodes   []renderedNode `json:"nodes,omitempty"`
}

type renderedNode struct {
	Location protocol.Location `json:"location"`
	Range    *protocol.Range   `json:"range,omitzero"`
}

// traceSteps bounds a written trace. The stepper goes further.
const traceSteps = 1000

func render(ctx context.Context, r *request, p *renderParams) (renderReply, error) {
	var nodes []renderedNode
	content, err := perform(ctx, r, p.Target, p.Token, func(j *job) (string, error) {
		switch known := slices.Contains([]analysis.Format{analysis.FormatText, analysis.FormatLaTeX, analysis.FormatHTML}, p.Format); {
		case p.View == traceLens.view && known:
			return j.writeTrace(p.Format, p.Reading, p.Strategy)
		case p.View == deriveLens.view && known:
			d, err := j.file.Derivation(j.span.Start, analysis.DeriveOptions{Format: p.Format, View: p.Reading, Lifts: p.Lifts, Width: p.Width})
			nodes = j.nodes(d)
			return d.Content, err
		case p.View == compareLens.view && p.Format == analysis.FormatText:
			comparison, err := j.comparison()
			return comparison.Text(), err
		case p.View == compareLens.view && p.Format == analysis.FormatLaTeX:
			comparison, err := j.comparison()
			return comparison.LaTeX(), err
		}
		return "", jsonrpc2.Errorf(jsonrpc2.InvalidParams, "there is no view %q in the format %q", p.View, p.Format)
	})
	return renderReply{content, nodes}, err
}

func (j *job) nodes(d analysis.Derivation) (nodes []renderedNode) {
	content := newMapper(d.Content, j.client.encoding)
	for _, n := range d.Nodes {
		node := renderedNode{Location: j.location(analysis.Location{File: j.file.File, Span: n.Source})}
		if n.Text.End > 0 {
			node.Range = new(content.rangeOf(n.Text))
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func trace(j *job) (*reply, error) {
	if slices.Contains(j.settings.Views, "trace") {
		handle, err := j.openStepper()
		return &reply{Stepper: handle}, err
	}
	text, err := j.writeTrace(analysis.FormatText, analysis.ViewMachine, analysis.Need)
	return &reply{Text: text}, err
}

func (j *job) writeTrace(format analysis.Format, view analysis.View, strategy analysis.Strategy) (string, error) {
	d, err := j.directive(analysis.CanTrace)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	writer := j.file.NewTraceWriter(&text, format)
	o := analysis.TraceOptions{Options: j.options(traceSteps), View: view}
	o.Strategy = strategy
	writer.Write(j.ctx, d, o)
	err = writer.Close()
	return text.String(), err
}

func derive(j *job) (*reply, error) {
	text, err := j.file.Derive(j.span.Start, analysis.FormatText, false)
	return &reply{Text: text}, err
}
