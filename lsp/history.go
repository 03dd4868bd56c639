package lsp

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A history applies a document's changes in the order of their versions. Helix
// 25.01 sends each from a task of its own, so one can overtake another. A gap
// cannot be waited on, since versions may skip: a change is applied at once,
// and taken back if an earlier one turns up.
type history struct {
	base      int32      // the version before the first revision
	revisions []revision // the latest ones, by version
	bytes     int
}

// How far back a history reaches. The latest revision is kept whatever its size,
// since a large deletion is a small message, and overtakes as easily as any.
const (
	maxRevisions    = 1000
	maxHistoryBytes = 1 << 20
)

// A revision is one message's changes, and the edits that take them back.
type revision struct {
	version int32
	whole   bool // it replaced the text, so nothing before it matters
	changes []change
	undo    []analysis.Edit
	bytes   int
}

type change struct {
	Range *struct {
		Start *protocol.Position `json:"start"`
		End   *protocol.Position `json:"end"`
	} `json:"range"`
	Text *string `json:"text"`
}

func (c change) validate() error {
	switch {
	case c.Text == nil:
		return errors.New("a change has no text")
	case c.Range != nil && (c.Range.Start == nil || c.Range.End == nil):
		return errors.New("a change's range lacks an end")
	}
	return nil
}

// version is that of the text which add last returned.
func (h *history) version() int32 {
	if len(h.revisions) == 0 {
		return h.base
	}
	return h.revisions[len(h.revisions)-1].version
}

// add takes the text so far, and returns it with valid changes in their place.
func (h *history) add(m *mapper, version int32, changes []change) *mapper {
	i, seen := slices.BinarySearchFunc(h.revisions, version, func(r revision, v int32) int { return cmp.Compare(r.version, v) })
	if seen || version <= h.base {
		// It fills no gap, so versions say nothing of this client's order.
		*h = history{base: version}
		return (&revision{changes: changes}).apply(m)
	}
	if slices.ContainsFunc(h.revisions[i:], func(r revision) bool { return r.whole }) {
		return m
	}
	for _, later := range slices.Backward(h.revisions[i:]) {
		for _, e := range slices.Backward(later.undo) {
			m = m.edited(e)
		}
		h.bytes -= later.bytes
	}
	h.revisions = slices.Insert(h.revisions, i, revision{version: version, changes: changes})
	for ; i < len(h.revisions); i++ {
		m = h.revisions[i].apply(m)
		h.bytes += h.revisions[i].bytes
	}
	for len(h.revisions) > maxRevisions || h.bytes > maxHistoryBytes && len(h.revisions) > 1 {
		h.base, h.bytes = h.revisions[0].version, h.bytes-h.revisions[0].bytes
		h.revisions[0], h.revisions = revision{}, h.revisions[1:]
	}
	return m
}

func (r *revision) apply(m *mapper) *mapper {
	const overhead = 100 // of a change and its undoing, beside their text
	r.undo, r.bytes = nil, 0
	for _, c := range r.changes {
		if c.Range == nil {
			m, r.whole = newMapper(*c.Text, m.encoding), true
			continue
		}
		span := m.span(protocol.Range{Start: *c.Range.Start, End: *c.Range.End})
		removed := strings.Clone(m.text[span.Start:span.End]) // or it would keep the whole text alive
		r.undo = append(r.undo, analysis.Edit{Span: analysis.Span{Start: span.Start, End: span.Start + len(*c.Text)}, Text: removed})
		r.bytes += len(removed) + len(*c.Text) + overhead
		m = m.edited(analysis.Edit{Span: span, Text: *c.Text})
	}
	if r.whole {
		*r = revision{version: r.version, whole: true}
	}
	return m
}
