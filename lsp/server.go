// Package lsp serves package analysis over the Language Server Protocol.
//
// Notifications are handled one at a time, in order; each makes a new
// immutable view of the documents. A request takes the current view and then
// runs beside later messages. Three loops follow the views: one publishes
// diagnostics, one runs directives for their hints, and one watches the disk.
package lsp

import (
	"bufio"
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/lvtau/lvtau/analysis"
)

// Options configure a server.
type Options struct {
	Version string // reported to the client
}

type server struct {
	options   Options
	transport *transport
	conn      jsonrpc2.Conn
	disk      *disk
	workspace *analysis.Workspace

	life       context.Context // ends at shutdown
	stop       context.CancelFunc
	phase      atomic.Int32
	requests   sync.WaitGroup // not yet answered
	background sync.WaitGroup

	updating sync.Mutex
	current  atomic.Pointer[view] // nil before initialize

	configurations atomic.Int64 // how many the client has announced

	publisher  publisher
	results    results
	progresses progresses
	steppers   steppers
	scratch    scratch
}

// The phases of a server's life.
const (
	starting = iota
	serving
	shutDown
)

// Once the client has said goodbye, work in hand may go on for a moment. Then
// it is cancelled, and if it does not notice, abandoned.
const (
	grace        = 300 * time.Millisecond
	abandonAfter = 3 * time.Second
)

// Serve speaks the protocol until the client sends exit, in ends, out breaks or
// ctx is done. It returns the status that the process should exit with: 0 if
// the client asked for a shutdown first, and 1 otherwise.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) (exitStatus int) {
	s := &server{options: o, disk: newDisk()}
	s.workspace = analysis.NewWorkspace(s.disk)
	s.results.turn = make(chan struct{}, 1)
	s.results.byPath = map[string]map[resultKey]analysis.Result{}
	s.life, s.stop = context.WithCancel(context.Background())

	ctx, over := context.WithCancel(ctx)
	s.transport = &transport{in: bufio.NewReader(in), out: out, atEnd: func() { s.finish(); over() }, broken: over}
	s.conn = jsonrpc2.NewConn(s.transport, jsonrpc2.WithCodec(codec{}))
	s.conn.Go(context.Background(), s.handler())
	<-ctx.Done()

	s.stop()
	within(grace, func() {
		<-s.conn.Done()
		s.background.Wait()
	})
	s.scratch.remove()
	if s.phase.Load() != shutDown {
		return 1
	}
	return 0
}

// finish lets the requests in hand be answered, if need be with a cancellation.
func (s *server) finish() {
	within(grace, func() {
		s.requests.Wait()
		if v := s.current.Load(); v != nil {
			_ = v.awaitDiagnostics(s.life)
		}
	})
	s.stop()
	within(abandonAfter, s.requests.Wait)
}

// within waits for f, but no longer than d.
func within(d time.Duration, f func()) {
	done := make(chan struct{})
	go func() {
		f()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(d):
	}
}

// spawn starts work that ends with the server.
func (s *server) spawn(work func()) {
	s.background.Go(func() {
		_ = s.protect(func() error {
			work()
			return nil
		})
	})
}
