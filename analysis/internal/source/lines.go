package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Lines finds the lines of a text. A line ends with LF, CRLF or a lone CR, and
// the last one, which may be empty, with the text.
type Lines struct {
	text   string
	starts []int
	// points counts the code points before each block, so that a column on a
	// very long line is found without reading the line.
	points func() []int
}

const block = 1024 // bytes

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return &Lines{text, starts, sync.OnceValue(func() []int {
		points := make([]int, len(text)/block+1)
		for i := 1; i < len(points); i++ {
			points[i] = points[i-1] + codePoints(text[(i-1)*block:i*block])
		}
		return points
	})}
}

// codePoints counts the characters that start in s, which may split one.
func codePoints(s string) (n int) {
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			n++
		}
	}
	return n
}

// Count is the number of lines, at least 1.
func (l *Lines) Count() int { return len(l.starts) }

// Line returns the line that holds offset, counted from 1.
func (l *Lines) Line(offset int) int { return sort.SearchInts(l.starts, offset+1) }

// Position returns where offset is, counting lines and code points from 1. An
// offset outside the text is moved to its nearer end.
func (l *Lines) Position(offset int) (line, column int) {
	offset = min(max(offset, 0), len(l.text))
	line = l.Line(offset)
	start := l.starts[line-1]
	if offset-start <= block {
		return line, codePoints(l.text[start:offset]) + 1
	}
	before := func(at int) int { return l.points()[at/block] + codePoints(l.text[at-at%block:at]) }
	return line, before(offset) - before(start) + 1
}

// Span returns a line, counted from 1, without its end. A line outside the
// text is the empty span at its nearer end.
func (l *Lines) Span(line int) Span {
	if line < 1 {
		return Span{}
	}
	if line > len(l.starts) {
		return Span{len(l.text), len(l.text)}
	}
	s := Span{l.starts[line-1], len(l.text)}
	if line < len(l.starts) {
		s.End = s.Start + len(strings.TrimRight(l.text[s.Start:l.starts[line]], "\r\n"))
	}
	return s
}
