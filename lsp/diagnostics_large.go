package lsp

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/dustin/go-humanize/english"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lvtau/lvtau/analysis"
)

// An edit with this much text below it, whose check takes this long, gets the
// diagnostics of its own place first.
const (
	earlyBelow = 64 << 10
	earlyAfter = 10 * time.Millisecond
)

// publishEarly stands by while d, which has just been edited, is checked. It does
// not wait for the publisher, which may still be busy with the edit before.
func (s *server) publishEarly(d *document) {
	if len(d.text)-d.edited < earlyBelow {
		return
	}
	r := s.newRequest(s.current.Load())
	time.AfterFunc(earlyAfter, func() {
		_ = s.protect(func() error { return r.sendEarly(d) })
	})
}

func (r *request) sendEarly(d *document) error {
	p := &r.server.publisher
	p.sending.Lock()
	done := p.sent == d
	p.sending.Unlock()
	if done || r.fresh.Err() != nil {
		return nil
	}
	found, end, err := r.snapshot.EarlyDiagnostics(r.fresh, d.path, d.edited)
	if err != nil || end <= d.edited {
		return err
	}
	params := &protocol.PublishDiagnosticsParams{URI: uri.URI(d.uri), Version: protocol.NewOptional(d.version)}
	for _, diagnostic := range bounded(found, d.edited) {
		params.Diagnostics = append(params.Diagnostics, r.diagnostic(&file{mapper: d.mapper}, diagnostic))
	}
	r.send(d, params, false)
	return nil
}

func firstDifference(a, b string) (at int) {
	const block = 1024 // whole blocks compare much faster than their bytes
	n := min(len(a), len(b))
	for at+block <= n && a[at:at+block] == b[at:at+block] {
		at += block
	}
	for at < n && a[at] == b[at] {
		at++
	}
	return at
}

// maxPublished bounds a list that is sent, and drawn, again at each keystroke.
const maxPublished = 1000

// bounded keeps the gravest diagnostics, and of those the nearest to an edit. It
// says how many it left out, at the first of them.
func bounded(all []analysis.Diagnostic, edited int) []analysis.Diagnostic {
	if len(all) <= maxPublished {
		return all
	}
	distance := func(d analysis.Diagnostic) int { return max(d.Span.Start-edited, edited-d.Span.End) }
	slices.SortStableFunc(all, func(a, b analysis.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(distance(a), distance(b)))
	})
	byPlace := func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }
	rest, errors := all[maxPublished:], 0
	for _, d := range rest {
		if d.Severity == analysis.Error {
			errors++
		}
	}
	note := analysis.Diagnostic{
		Span: slices.MinFunc(rest, byPlace).Span, Severity: analysis.Information, Code: "limit",
		Message: fmt.Sprintf("%s left out, with %s\nThe editor shows those nearest to the last edit. `lvtau check` lists them all.",
			english.Plural(len(rest), "more diagnostic is", "more diagnostics are"), english.Plural(errors, "error", "")),
	}
	return slices.SortedStableFunc(slices.Values(append(all[:maxPublished:maxPublished], note)), byPlace)
}
