package main

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis"
)

// result prints the outcome of a directive, and fails the command unless it is
// a success.
func (c *console) result(to *stream, f *analysis.File, d analysis.Directive, r analysis.Result) {
	c.tally(d, r)
	if c.json {
		c.emit(resultObject(f, d, r))
		return
	}
	fmt.Fprintf(to, "%s ", to.paint(faint, label(f, d)))
	to.outcome(r)
}

// tally fails the command unless r is a success, or d is meant to fail.
func (c *console) tally(d analysis.Directive, r analysis.Result) {
	if !r.OK() && !d.MayFail {
		c.counts.failed++
		c.fail(exitFailed)
	}
}

// outcome prints a result without its place.
func (s *stream) outcome(r analysis.Result) {
	line := visible(r.String())
	switch {
	case r.Status != analysis.StatusAnswer && r.Status != analysis.StatusChecked:
		if !r.OK() {
			line = s.paint(red, r.Status) + strings.TrimPrefix(line, r.Status)
		}
	case r.Passed != nil && *r.Passed:
		line += " " + s.paint(green, "✓")
	case r.Passed != nil:
		line += " " + s.paint(red, "✗")
	}
	if r.CoConstant != "" && r.Status == analysis.StatusAnswer {
		line += " " + s.paint(faint, "("+humanize.Comma(r.Beta)+" Beta)")
	}
	fmt.Fprintln(s, line)
	if r.Store != "" {
		s.indented("where " + r.Store)
	}
	s.details(r)
}

// advice names the flag that raises each limit.
var advice = map[string]string{
	analysis.LimitSteps:  "Raise the limit with --max-steps.",
	analysis.LimitMemory: "Raise the limit with --max-memory.",
	analysis.LimitState:  "Leave out its dead bindings with --hide-dead.",
}

// explanation is r's message, and the advice for the limit that it has met, if a flag raises that.
func explanation(r analysis.Result) string {
	if r.Capped {
		return r.Message
	}
	return strings.TrimSpace(r.Message + "\n" + advice[r.Limit])
}

// details prints what r.String() leaves out.
func (s *stream) details(r analysis.Result) {
	text := explanation(r)
	if r.Status != analysis.StatusAnswer {
		_, text, _ = strings.Cut(text, "\n")
	}
	s.indented(text)
	if r.At != nil {
		s.note(*r.At, "the run stopped here")
	}
	if r.Status != analysis.StatusStuck || r.Verdict != analysis.VerdictOpen { // it has just shown the hole
		s.indented(r.Caveat)
	}
}

func label(f *analysis.File, d analysis.Directive) string {
	return fmt.Sprintf("%s:%d:", nameOf(f), d.Line)
}
