package lsp

import (
	"context"
	"slices"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// steppers holds the newest few, so that a client need not close them.
type steppers struct {
	mu    sync.Mutex
	open  []*stepper
	count int
}

type stepper struct {
	*analysis.Stepper
	handle int
	file   *analysis.File
}

const maxSteppers = 16

func (j *job) openStepper() (handle int, err error) {
	d, err := j.directive(analysis.CanTrace)
	if err != nil {
		return 0, err
	}
	s := &stepper{Stepper: j.file.Stepper(d), file: j.file.File}
	if s.Stepper == nil {
		return 0, failf("The server has too little memory left to step this run.")
	}
	all := &j.server.steppers
	all.mu.Lock()
	defer all.mu.Unlock()
	all.count++
	s.handle = all.count
	all.open = append(slices.Delete(all.open, 0, max(0, len(all.open)+1-maxSteppers)), s)
	return s.handle, nil
}

func (all *steppers) get(handle int) (*stepper, error) {
	all.mu.Lock()
	defer all.mu.Unlock()
	if i := slices.IndexFunc(all.open, func(s *stepper) bool { return s.handle == handle }); i >= 0 {
		return all.open[i], nil
	}
	return nil, failf("This stepper has been closed. Trace the directive again.")
}

// close drops those of a document.
func (all *steppers) close(path string) {
	all.mu.Lock()
	defer all.mu.Unlock()
	all.open = slices.DeleteFunc(all.open, func(s *stepper) bool { return s.file.Path() == path })
}

type stepParams struct {
	Stepper  int           `json:"stepper"`
	Step     int64         `json:"step"`
	Seek     analysis.Seek `json:"seek"`
	HideDead bool          `json:"hideDead"`

	Event    int64                                `json:"event"`
	View     analysis.View                        `json:"view"`
	Strategy analysis.Strategy                    `json:"strategy"`
	At       *protocol.TextDocumentPositionParams `json:"at"`
	Against  analysis.Strategy                    `json:"against"`
}

type state struct {
	Step     int64              `json:"step"`
	Beta     int64              `json:"beta"`
	Rule     string             `json:"rule,omitempty"`
	Next     string             `json:"next,omitempty"`
	Account  string             `json:"account,omitempty"`
	Status   string             `json:"status,omitempty"`
	Message  string             `json:"message,omitempty"`
	Command  []segment          `json:"command"`
	Location *protocol.Location `json:"location,omitzero"`
	Waiting  []binding          `json:"waiting,omitempty"`
	Store    []binding          `json:"store"`
	Stale    bool               `json:"stale"`

	Event       int64     `json:"event"`
	First       int64     `json:"first"`
	Total       *total    `json:"total,omitzero"`
	Value       string    `json:"value,omitempty"`
	Kind        string    `json:"kind,omitempty"`
	Before      []segment `json:"before,omitempty"`
	Focus       []segment `json:"focus,omitempty"`
	Context     []segment `json:"context,omitempty"`
	Definitions []binding `json:"definitions,omitempty"`
}

type total struct {
	Steps  int64 `json:"steps"`
	Events int64 `json:"events"`
}

type segment struct {
	Text     string             `json:"text"`
	Marks    []string           `json:"marks,omitempty"`
	Location *protocol.Location `json:"location,omitzero"`
	Binding  string             `json:"binding,omitempty"`
}

type binding struct {
	Name     string             `json:"name"`
	Segments []segment          `json:"segments"`
	Change   string             `json:"change,omitempty"`
	Dead     bool               `json:"dead,omitzero"`
	Waiting  []binding          `json:"waiting,omitempty"`
	Means    []segment          `json:"means,omitempty"`
	Location *protocol.Location `json:"location,omitzero"`
}

func step(ctx context.Context, r *request, p *stepParams) (*state, error) {
	stepper, err := r.server.steppers.get(p.Stepper)
	if err != nil {
		return nil, err
	}
	move := analysis.Move{Step: p.Step, Seek: p.Seek, HideDead: p.HideDead, Event: p.Event, View: p.View, Strategy: p.Strategy, Against: p.Against}
	if p.At != nil {
		f, offset, err := r.openAt(ctx, *p.At)
		if err != nil {
			return nil, err
		}
		move.Path, move.Offset = f.Path(), offset
	}
	s, err := stepper.Go(ctx, move)
	if err != nil {
		return nil, err
	}
	now, _ := r.snapshot.File(ctx, stepper.file.Path()) // one that is gone is stale too
	return &state{
		Step: s.Step, Beta: s.Beta, Rule: s.Rule, Next: s.Next, Account: s.Account, Status: s.Status, Message: s.Message,
		Command: r.segments(s.Command), Location: r.optionalLocation(s.Location),
		Waiting: r.bindings(s.Waiting), Store: r.bindings(s.Store), Stale: now != stepper.file,
		Event: s.Event, First: s.First, Total: (*total)(s.Total), Value: s.Value, Kind: s.Kind,
		Before: r.segments(s.Before), Focus: r.segments(s.Focus), Context: r.segments(s.Context), Definitions: r.bindings(s.Definitions),
	}, nil
}

func (r *request) segments(segments []analysis.Segment) []segment {
	out := make([]segment, len(segments))
	for i, s := range segments {
		out[i] = segment{s.Text, s.Marks, r.optionalLocation(s.Location), s.Binding}
	}
	return out
}

func (r *request) bindings(bindings []analysis.Binding) []binding {
	out := make([]binding, len(bindings))
	for i, b := range bindings {
		out[i] = binding{b.Name, r.segments(b.Segments), b.Change, b.Dead, r.bindings(b.Waiting), r.segments(b.Means), r.optionalLocation(b.Location)}
	}
	return out
}

func (r *request) optionalLocation(l *analysis.Location) *protocol.Location {
	if l == nil {
		return nil
	}
	return new(r.location(*l))
}
