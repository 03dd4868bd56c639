package lsp

import (
	"context"

	"github.com/lvtau/lvtau/analysis"
)

// Run carries out a #run on the machine of Figure 1.
func (f *file) Run(ctx context.Context, d analysis.Directive, o analysis.Options) analysis.Result {
	o.MaxSteps = min(o.MaxSteps, analysis.DefaultTraceSteps)
	return f.Trace(ctx, d, analysis.TraceOptions{Options: o}, func(analysis.Step) bool { return true })
}

func compare(*job) (*reply, error) { return nil, failf("Strategies cannot be compared in this build.") }
