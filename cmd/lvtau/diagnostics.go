package main

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis"
)

// counts is what the summary reports.
type counts struct{ errors, warnings, failed, skipped, unproved int }

var severityStyles = map[analysis.Severity]style{analysis.Error: red, analysis.Warning: yellow, analysis.Information: cyan}

// diagnostics prints all of f's diagnostics.
func (c *console) diagnostics(to *stream, f *analysis.File) {
	for _, d := range f.Diagnostics() {
		c.diagnostic(to, f, d)
	}
}

// problems prints f's errors and warnings on standard error, without what its
// #fails have to say.
func (c *console) problems(f *analysis.File) {
	for _, d := range f.Diagnostics() {
		if d.Severity != analysis.Information {
			c.diagnostic(c.err, f, d)
		}
	}
}

// diagnostic prints d, and fails the command if it is an error. JSON always
// goes to standard output.
func (c *console) diagnostic(to *stream, f *analysis.File, d analysis.Diagnostic) {
	switch d.Severity {
	case analysis.Error:
		c.counts.errors++
		c.fail(exitFailed)
	case analysis.Warning:
		c.counts.warnings++
	case analysis.Information:
	}
	if c.json {
		c.emit(diagnosticObject(f, d))
		return
	}

	colour := severityStyles[d.Severity]
	first, more, _ := strings.Cut(d.Message, "\n")
	fmt.Fprintf(to, "%s %s %s %s\n", to.paint(bold, place(f, d.Span)), to.paint(colour, d.Severity.String()+":"),
		to.paint(bold, first), to.paint(faint, "["+d.Code+"]"))
	to.quote(f, d.Span, excerptOf(f.Text(), d.Span), colour, "^")
	to.indented(more)
	for _, r := range d.Related {
		to.note(r.Location, r.Message)
	}
	if d.Fix != nil {
		to.fix(f, d.Fix)
	}
	fmt.Fprintln(to)
}

// note points at a place that explains something.
func (s *stream) note(at analysis.Location, message string) {
	fmt.Fprintf(s, "  %s %s %s\n", visible(place(at.File, at.Span)), s.paint(cyan, "note:"), visible(message))
	s.quote(at.File, at.Span, excerptOf(at.File.Text(), at.Span), cyan, "-")
}

// fix names a fix, and shows its outcome if that is a part of one line.
func (s *stream) fix(f *analysis.File, fix *analysis.Fix) {
	fmt.Fprintf(s, "  %s %s\n", s.paint(green, "fix:"), visible(fix.Title))
	if len(fix.Edits) != 1 {
		return
	}
	edit := fix.Edits[0]
	e := excerptOf(f.Text(), edit.Span)
	if len(e.marked) == edit.Span.End-edit.Span.Start && edit.Text != "" && !strings.ContainsAny(edit.Text, "\r\n") {
		e.marked = edit.Text
		s.quote(f, edit.Span, e, green, "+")
	}
}

// quote prints a numbered line of source and its underline.
func (s *stream) quote(f *analysis.File, span analysis.Span, e excerpt, colour style, mark string) {
	line, _ := f.Position(span.Start)
	number := fmt.Sprintf("%5d |", line)
	source, underline := e.lines(mark)
	fmt.Fprintf(s, "%s %s\n%s %s\n", s.paint(faint, number), source,
		s.paint(faint, strings.Repeat(" ", len(number)-1)+"|"), s.paint(colour, underline))
}

// indented prints the lines that explain a message.
func (s *stream) indented(text string) {
	for line := range strings.Lines(text) {
		fmt.Fprintln(s, strings.TrimRight("  "+visible(line), " \n"))
	}
}

func place(f *analysis.File, span analysis.Span) string {
	line, column := f.Position(span.Start)
	return fmt.Sprintf("%s:%d:%d:", nameOf(f), line, column)
}

// summary says in one line what went wrong, if anything did.
func (c *console) summary(to *stream) {
	var parts []string
	for _, count := range []struct {
		n          int
		noun, rest string
	}{
		{c.counts.errors, "error", ""},
		{c.counts.warnings, "warning", ""},
		{c.counts.unproved, "definition", " not proved"},
		{c.counts.failed, "directive", " failed"},
		{c.counts.skipped, "directive", " not run because of errors"},
	} {
		if count.n > 0 {
			parts = append(parts, english.Plural(count.n, count.noun, "")+count.rest)
		}
	}
	if len(parts) > 0 && !c.json {
		fmt.Fprintln(to, to.paint(bold, strings.Join(parts, ", ")))
	}
}
