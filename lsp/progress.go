package lsp

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize/english"
	"go.lsp.dev/protocol"
)

// progresses holds the work that the user can cancel from a progress bar.
type progresses struct {
	cancels sync.Map // from a protocol.ProgressToken to a context.CancelCauseFunc
	count   atomic.Int64
}

const (
	progressDelay    = time.Second
	progressInterval = 500 * time.Millisecond
)

// reportProgress shows a job's steps, if it lasts, until its context is done.
// The token is nil if the client gave none.
func (j *job) reportProgress(token protocol.ProgressToken) {
	s, all := j.server, &j.server.progresses
	given := token != nil
	if !given {
		token = protocol.String(fmt.Sprintf("lvtau/%d", all.count.Add(1)))
	}
	all.cancels.Store(token, j.cancel)
	defer all.cancels.Delete(token)
	if !sleep(j.ctx, progressDelay) {
		return
	}
	if !given {
		create := &protocol.WorkDoneProgressCreateParams{Token: token}
		if !j.client.supports("window.workDoneProgress") ||
			s.call(j.ctx, protocol.MethodWindowWorkDoneProgressCreate, create, nil) != nil {
			return
		}
	}
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: raw(value)})
	}
	steps := func() *string { return new(english.Plural(int(j.steps.Load()), "step", "")) }
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: j.title, Cancellable: new(true), Message: steps()})
	for sleep(j.ctx, progressInterval) {
		send(&protocol.WorkDoneProgressReport{Kind: "report", Cancellable: new(true), Message: steps()})
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

func (s *server) cancelProgress(p *protocol.WorkDoneProgressCancelParams) error {
	if cancel, ok := s.progresses.cancels.Load(p.Token); ok {
		cancel.(context.CancelCauseFunc)(errors.New("cancelled"))
	}
	return nil
}

// sleep reports whether d passed before ctx was done.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}
