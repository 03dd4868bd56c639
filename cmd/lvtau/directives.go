package main

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/lvtau/lvtau/analysis"
)

// choose returns the directives of f that cover a line, or all of them if the
// line is 0. With onlyRuns, it takes only those that are one run of the machine.
func (c *console) choose(f *analysis.File, line count, onlyRuns bool) []analysis.Directive {
	all, what := f.Directives(), "directive"
	if onlyRuns {
		all, what = slices.DeleteFunc(all, func(d analysis.Directive) bool { return !analysis.CanTrace(d.Verb) }), "#run"
	}
	if line == 0 {
		if onlyRuns && len(all) == 0 {
			c.complain(exitOK, "%s has no #run", nameOf(f))
		}
		return all
	}
	return covering(c, f, line, what, all, func(d analysis.Directive) analysis.Span { return d.Span })
}

// covering returns the items whose spans cover a line, and complains if there
// is none.
func covering[T any](c *console, f *analysis.File, line count, what string, items []T, spanOf func(T) analysis.Span) (chosen []T) {
	nearest, distance := "it has none", count(0)
	for _, item := range items {
		span := spanOf(item)
		first, _ := f.Position(span.Start)
		last, _ := f.Position(span.End)
		switch away := max(count(first)-line, line-count(last)); {
		case away <= 0:
			chosen = append(chosen, item)
		case distance == 0 || away < distance:
			nearest, distance = fmt.Sprintf("the nearest is on line %d", first), away
		}
	}
	if len(chosen) == 0 {
		c.complain(exitUsage, "no %s covers line %d of %s; %s", what, line, nameOf(f), nearest)
	}
	return chosen
}

// runnable yields the directives that have no error and use nothing that has
// one, until the program is told to end.
func (c *console) runnable(ctx context.Context, f *analysis.File, directives []analysis.Directive) iter.Seq[analysis.Directive] {
	return func(yield func(analysis.Directive) bool) {
		for _, d := range directives {
			switch {
			case ctx.Err() != nil:
				return
			case !f.Runnable(d):
				c.counts.skipped++
				c.fail(exitFailed)
			case !yield(d):
				return
			}
		}
	}
}

// carry calls one of File's methods on a directive, under [console.watch].
func carry[R any](
	ctx context.Context, c *console, f *analysis.File, d analysis.Directive, o analysis.Options,
	method func(context.Context, analysis.Directive, analysis.Options) R,
) (result R) {
	c.watch(ctx, label(f, d), func(ctx context.Context, progress func(int64)) {
		o.Progress = progress
		result = method(ctx, d, o)
	})
	return result
}
