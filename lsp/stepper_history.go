package lsp

import (
	"context"

	"github.com/lvtau/lvtau/analysis"
)

type historyParams struct {
	Stepper  int               `json:"stepper"`
	View     analysis.View     `json:"view"`
	Strategy analysis.Strategy `json:"strategy"`
	From     int64             `json:"from"`
	Count    int64             `json:"count"`
}

type historyReply struct {
	Rows  []historyRow `json:"rows"`
	Total *total       `json:"total,omitzero"`
}

type historyRow struct {
	Index   int64  `json:"index"`
	Step    int64  `json:"step"`
	Kind    string `json:"kind,omitempty"`
	Account string `json:"account"`
}

func stepHistory(ctx context.Context, r *request, p *historyParams) (*historyReply, error) {
	stepper, err := r.server.steppers.get(p.Stepper)
	if err != nil {
		return nil, err
	}
	h, err := stepper.History(ctx, p.View, p.Strategy, p.From, p.Count)
	if err != nil {
		return nil, err
	}
	reply := &historyReply{Rows: make([]historyRow, len(h.Rows)), Total: (*total)(h.Total)}
	for i, row := range h.Rows {
		reply.Rows[i] = historyRow(row)
	}
	return reply, nil
}
