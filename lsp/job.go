package lsp

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A job is work on one declaration that may take long.
type job struct {
	*request
	file   *file
	span   analysis.Span
	title  string
	ctx    context.Context
	cancel context.CancelCauseFunc
	steps  atomic.Int64
}

// perform does work on a target. It shows its progress, and stops it if the
// declaration goes away.
func perform[R any](ctx context.Context, r *request, t target, token protocol.ProgressToken, work func(*job) (R, error)) (result R, err error) {
	j := &job{request: r}
	if j.file, j.span, err = r.resolve(ctx, t); err != nil {
		return result, err
	}
	j.title = j.file.Title(j.span)
	j.ctx, j.cancel = context.WithCancelCause(ctx)

	var reporting sync.WaitGroup
	defer reporting.Wait() // progress must end before the reply
	defer j.cancel(nil)
	reporting.Go(func() { j.reportProgress(token) })
	if j.file.document != nil {
		r.server.spawn(j.stopWhenGone)
	}
	result, err = work(j)
	if j.ctx.Err() != nil {
		err = jsonrpc2.NewError(protocol.CodeRequestCancelled, context.Cause(j.ctx).Error())
	}
	return result, err
}

func (j *job) stopWhenGone() {
	path, text := j.file.document.path, j.file.source(j.span)
	copies := j.file.copies(text)
	j.server.follow(j.ctx, func(v *view) {
		if v.documents[path] == nil {
			j.cancel(errors.New("the document was closed"))
		} else if f, err := j.server.newRequest(v).openPath(v.fresh, path); err == nil {
			now := f.copies(text)
			if now < copies {
				j.cancel(errors.New("the declaration was changed or deleted"))
			}
			copies = now
		}
	})
}

// options bound a run by the settings, and by its own limit if that is lower.
func (j *job) options(most budget) analysis.Options {
	o := j.settings.options(min(most, j.settings.MaxSteps))
	o.Progress = j.steps.Store
	return o
}

// directive returns the job's directive, if it can be carried out and takes its
// verb. If takes is nil, any will do.
func (j *job) directive(takes func(analysis.Verb) bool) (analysis.Directive, error) {
	d, ok := j.file.directive(j.span)
	switch {
	case !ok:
		return d, failf("`%s` is not a directive.", j.title)
	case takes != nil && !takes(d.Verb):
		return d, failf("`%s` is not a %s.", j.title, analysis.Run)
	case !j.file.Runnable(d):
		return d, failf("`%s` has an error, or uses something that has one.", j.title)
	}
	return d, nil
}
