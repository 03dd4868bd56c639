package exec

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Comparison is the outcome of one directive under each of [Strategies], in
// that order.
type Comparison struct{ Rows []Row }

// A Row is the outcome under one strategy.
type Row struct {
	Strategy Strategy
	Result
}

// Compare carries out d under each strategy. The limits of
// o hold for each, and MaxSteps defaults to DefaultCompareSteps.
func Compare(ctx context.Context, f *workspace.File, d workspace.Directive, o Options) (c Comparison) {
	run := func(o Options) Result { return Run(ctx, f, d, o) }
	if f.Runnable(d) && CanCompare(d.Verb) {
		p := f.Program(d)
		run = func(o Options) Result { return withVerdict(f, d, evaluate(ctx, p, o)) }
	}
	o.MaxSteps = cmp.Or(o.MaxSteps, DefaultCompareSteps)

	var done int64 // steps, under the earlier strategies
	if progress := o.Progress; progress != nil {
		o.Progress = func(steps int64) { progress(done + steps) }
	}
	for _, o.Strategy = range Strategies() {
		r := run(o)
		c.Rows, done = append(c.Rows, Row{o.Strategy, r}), done+r.Steps
	}
	return c
}

// beta is the row's count, if it ran to an end.
func (r Row) beta() string {
	if r.Status == StatusLimit || r.Status == StatusRefused {
		return "-"
	}
	return humanize.Comma(r.Beta)
}

// Text is the comparison as a table of aligned lines.
func (c Comparison) Text() string {
	width := len("Beta")
	for _, r := range c.Rows {
		width = max(width, len(r.beta()))
	}
	var b strings.Builder
	line := func(strategy Strategy, beta, outcome string) {
		fmt.Fprintf(&b, "%-8s  %*s  %s\n", strategy, width, beta, outcome)
	}
	line("strategy", "Beta", "outcome")
	for _, r := range c.Rows {
		line(r.Strategy, r.beta(), r.String())
	}
	return b.String()
}

// LaTeX is the comparison as a tabular, which needs amsmath and amssymb.
func (c Comparison) LaTeX() string {
	var b strings.Builder
	b.WriteString("\\begin{tabular}{lrl}\nstrategy & \\textsc{Beta} & outcome \\\\ \\hline\n")
	for _, r := range c.Rows {
		outcome := render.Prose(r.String())
		if r.Status == StatusAnswer {
			outcome = "$" + render.Math(clip(r.String())) + "$"
		}
		fmt.Fprintf(&b, "%s & %s & %s \\\\\n", r.Strategy, r.beta(), outcome)
	}
	b.WriteString("\\end{tabular}\n")
	return b.String()
}
