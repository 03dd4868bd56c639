package lsp

import (
	"context"
	"maps"

	"github.com/lvtau/lvtau/analysis"
)

// A view is all that the server knows at one moment. It never changes.
type view struct {
	client    *client
	settings  settings
	folders   []folder
	documents map[string]*document // the open ones, by path
	latest    string               // the path of the one opened or edited last
	snapshot  *analysis.Snapshot

	fresh     context.Context // done once a newer view exists
	supersede context.CancelFunc
	published chan struct{} // closed once its diagnostics are out
}

// update makes a new view from a copy of the current one.
func (s *server) update(change func(*view)) {
	s.updating.Lock()
	defer s.updating.Unlock()
	next := view{documents: map[string]*document{}}
	old := s.current.Load()
	if old != nil {
		next = *old
		next.documents = maps.Clone(old.documents)
	}
	change(&next)
	next.snapshot = s.workspace.Snapshot()
	next.fresh, next.supersede = context.WithCancel(s.life)
	next.published = make(chan struct{})
	s.current.Store(&next)
	if old != nil {
		old.supersede()
	}
}

// follow calls visit on the current view, and then on each newer one, until
// ctx is done. Views that come and go during a visit are skipped.
func (s *server) follow(ctx context.Context, visit func(*view)) {
	for ctx.Err() == nil && s.life.Err() == nil {
		v := s.current.Load()
		_ = s.protect(func() error {
			visit(v)
			return nil
		})
		select {
		case <-v.fresh.Done():
		case <-ctx.Done():
		}
	}
}

// awaitDiagnostics returns when they are out, or will never be.
func (v *view) awaitDiagnostics(ctx context.Context) error {
	select {
	case <-v.published:
	case <-v.fresh.Done():
	case <-ctx.Done():
	}
	return ctx.Err()
}
