package lsp

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type (
	requestHandler      func(ctx context.Context, r *request, params []byte) (any, error)
	notificationHandler func(s *server, params []byte) error
)

// answer adapts the handler of a request. A nil slice is sent as [], and a nil
// pointer as null.
func answer[P, R any](handle func(context.Context, *request, *P) (R, error)) requestHandler {
	return func(ctx context.Context, r *request, params []byte) (any, error) {
		p, err := decode[P](params)
		if err != nil {
			return nil, err
		}
		return handle(ctx, r, p)
	}
}

// accept adapts the handler of a notification, which must not wait for the client.
func accept[P any](handle func(*server, *P) error) notificationHandler {
	return func(s *server, params []byte) error {
		p, err := decode[P](params)
		if err != nil {
			return err
		}
		return handle(s, p)
	}
}

func decode[P any](params []byte) (*P, error) {
	if len(params) == 0 || string(params) == "null" {
		params = []byte("{}")
	}
	p := new(P)
	if err := protocol.Unmarshal(params, p); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
	}
	return p, nil
}

// failf is the error of a well-formed request that cannot be met.
func failf(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), format, args...)
}

func (s *server) handler() jsonrpc2.Handler {
	cancellable := protocol.CancelHandler(s.dispatch)
	return func(ctx context.Context, message *jsonrpc2.Request) (any, error) {
		method := message.Method()
		switch {
		case !message.IsCall():
			// An error returned for a notification would end the connection.
			if _, err := cancellable(ctx, message); err != nil {
				s.log(protocol.MessageTypeError, fmt.Sprintf("%s was ignored: %v", method, err))
			}
			return nil, nil
		case method == protocol.MethodInitialize:
			return s.initialize(message.Params())
		case s.phase.Load() == starting:
			return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
		case s.phase.Load() == shutDown:
			return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
		case method == protocol.MethodShutdown:
			return s.shutdown()
		case requests[method] == nil:
			return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
		}
		s.requests.Add(1)
		context.AfterFunc(ctx, s.requests.Done) // ctx ends once the reply is written
		return cancellable(ctx, message)
	}
}

func (s *server) dispatch(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	if !message.IsCall() {
		return nil, s.notified(message.Method(), message.Params())
	}
	r := s.newRequest(s.current.Load())
	jsonrpc2.Async(ctx)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(s.life, cancel)()
	var result any
	err := s.protect(func() (err error) {
		result, err = requests[message.Method()](ctx, r, message.Params())
		return err
	})
	var coded *jsonrpc2.Error
	switch {
	case ctx.Err() != nil: // a result may be partial
		return nil, protocol.ErrRequestCancelled
	case err != nil && !errors.As(err, &coded):
		return nil, failf("%v", err)
	}
	return result, err
}

func (s *server) notified(method string, params []byte) error {
	if method == protocol.MethodExit {
		s.transport.exited = true
	}
	handle := notifications[method]
	if handle == nil || s.phase.Load() != serving {
		return nil
	}
	return s.protect(func() error { return handle(s, params) })
}

// protect turns a panic into an error, so that it costs one piece of work.
func (s *server) protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log(protocol.MessageTypeError, fmt.Sprintf("panic: %v\n%s", cause, debug.Stack()))
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a fault in lvtau, with details in the server's log: %v", cause)
		}
	}()
	return work()
}
