package lsp

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A mapper converts between the byte offsets of a text and the client's
// positions. No other file knows what a column counts.
type mapper struct {
	text     string
	encoding protocol.PositionEncodingKind
	starts   func() []int // of each line
	totals   func() []int // code units before each block, so that a long line is not rescanned
}

const blockSize = 512

func newMapper(text string, encoding protocol.PositionEncodingKind) *mapper {
	m := &mapper{text: text, encoding: encoding}
	m.starts = sync.OnceValue(func() []int { return lineStarts(text) })
	m.totals = sync.OnceValue(func() []int {
		totals := make([]int, len(text)/blockSize+1)
		for i := 1; i < len(totals); i++ {
			totals[i] = totals[i-1] + m.width((i-1)*blockSize, i*blockSize)
		}
		return totals
	})
	return m
}

func (m *mapper) edited(e analysis.Edit) *mapper {
	return newMapper(m.text[:e.Span.Start]+e.Text+m.text[e.Span.End:], m.encoding)
}

// chooseEncoding picks the first encoding that the client offers and we know.
func chooseEncoding(offered []string) protocol.PositionEncodingKind {
	for _, name := range offered {
		switch e := protocol.PositionEncodingKind(name); e {
		case protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF32:
			return e
		}
	}
	return protocol.PositionEncodingKindUTF16
}

// lineStarts splits at LF, CRLF and lone CR, as the protocol does.
func lineStarts(text string) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	find := func(b byte, from int) int {
		if i := strings.IndexByte(text[from:], b); i >= 0 {
			return from + i
		}
		return len(text)
	}
	for lf, cr := find('\n', 0), find('\r', 0); min(lf, cr) < len(text); {
		if lf < cr {
			starts = append(starts, lf+1)
			lf = find('\n', lf+1)
			continue
		}
		if lf != cr+1 || lf == len(text) {
			starts = append(starts, cr+1)
		}
		cr = find('\r', cr+1)
	}
	return starts
}

// line returns the span of line n, from 0, without its line end.
func (m *mapper) line(n int) analysis.Span {
	starts := m.starts()
	if n+1 == len(starts) {
		return analysis.Span{Start: starts[n], End: len(m.text)}
	}
	end := starts[n+1] - 1
	if strings.HasSuffix(m.text[starts[n]:end+1], "\r\n") {
		end--
	}
	return analysis.Span{Start: starts[n], End: end}
}

// width counts the code units of the bytes [start, end).
func (m *mapper) width(start, end int) int {
	if m.encoding == protocol.PositionEncodingKindUTF8 {
		return end - start
	}
	if end-start > 2*blockSize {
		before := func(i int) int { return m.totals()[i/blockSize] + m.width(i-i%blockSize, i) }
		return before(end) - before(start)
	}
	n := 0
	for _, b := range []byte(m.text[start:end]) {
		if utf8.RuneStart(b) {
			n++
		}
		if b >= 0xF0 && m.encoding == protocol.PositionEncodingKindUTF16 {
			n++ // a surrogate pair
		}
	}
	return n
}

// offset clamps a position past the end of its line or of the text, and moves
// one inside a character to that character's start.
func (m *mapper) offset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(len(m.starts())) {
		return len(m.text)
	}
	line := m.line(int(p.Line))
	offset := line.Start + sort.Search(line.End-line.Start, func(i int) bool {
		return uint64(m.width(line.Start, line.Start+i+1)) > uint64(p.Character)
	})
	for line.Start < offset && offset < line.End && !utf8.RuneStart(m.text[offset]) {
		offset--
	}
	return offset
}

func (m *mapper) position(offset int) protocol.Position {
	n := max(sort.SearchInts(m.starts(), offset+1)-1, 0)
	line := m.line(n)
	column := m.width(line.Start, max(line.Start, min(offset, line.End)))
	return protocol.Position{Line: uint32(n), Character: uint32(column)}
}

// span accepts the ends of a range in either order.
func (m *mapper) span(r protocol.Range) analysis.Span {
	a, b := m.offset(r.Start), m.offset(r.End)
	return analysis.Span{Start: min(a, b), End: max(a, b)}
}

func (m *mapper) rangeOf(s analysis.Span) protocol.Range {
	return protocol.Range{Start: m.position(s.Start), End: m.position(s.End)}
}

// overlap reports whether two spans share a byte or touch.
func overlap(a, b analysis.Span) bool { return a.Start <= b.End && b.Start <= a.End }
