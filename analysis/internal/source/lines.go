package source

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines finds the lines of a text. A line ends with LF, CRLF or a lone CR, and
// the last one, which may be empty, with the text.
type Lines struct {
	text   string
	starts []int
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return &Lines{text, starts}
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
	return line, utf8.RuneCountInString(l.text[l.starts[line-1]:offset]) + 1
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
