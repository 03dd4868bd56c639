package format

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Layout follows Oppen's pretty printer. A declaration becomes a list of texts
// and of places to break, in nested groups. One pass backwards finds how far each
// item reaches, and one forwards breaks what does not fit, so time is linear.

type op uint8

const (
	word op = iota
	pad     // a space if its group is broken

	open        // a group, whose lines are indented from its first column
	openHanging // the same, but from the enclosing group's unless it starts a line
	shut

	// The places to break. Unbroken, each is its text.
	line // breaks if its group does not fit
	fill // breaks if the next part does not fit, or the last one took several lines
	hang // a fill, unless the next part will break anyway and its first group fits
	hard // always breaks
)

type item struct {
	op     op
	indent uint8 // of a break
	text   string
	width  int
	start  int // the column it would have if nothing broke
	reach  int // the same for the end of its group or next part, and all that sticks to that
}

// tooWide is the width of what cannot stay on one line.
const tooWide = 1 << 24

func measure(items []item) {
	column := 0
	for i := range items {
		items[i].start = column
		column += items[i].width
	}
	type ends struct{ group, part int }
	nextBreak := column
	var groups []ends
	for i := len(items) - 1; i >= 0; i-- {
		switch it, top := &items[i], len(groups)-1; it.op {
		case shut:
			groups = append(groups, ends{nextBreak, nextBreak})
		case open, openHanging:
			it.reach, groups = groups[top].group, groups[:top]
		case line, fill, hang, hard:
			it.reach = groups[top].part
			groups[top].part, nextBreak = it.start, it.start
		}
	}
}

// layout writes items, which are one group, from the start of a line.
func layout(out *strings.Builder, items []item, limit int, lineEnd string) {
	measure(items)
	type group struct {
		base     int // the column that its lines are indented from
		broken   bool
		lastPart int // the line on which its current part began
	}
	groups := []group{{}}
	row, column, fresh := 0, 0, true
	fits := func(from int, it item) bool { return from+it.reach-it.start <= limit }
	for i, it := range items {
		g := &groups[len(groups)-1]
		switch it.op {
		case open, openHanging:
			base := column
			if it.op == openHanging && !fresh {
				base = g.base
			}
			groups = append(groups, group{base, !fits(column, it), row})
			continue
		case shut:
			groups = groups[:len(groups)-1]
			continue
		case pad:
			if g.broken {
				it.text, it.width = " ", 1
			}
		case line, fill, hang, hard:
			// Deep nesting would otherwise make the text quadratic in size.
			indent := min(g.base+int(it.indent), limit/2)
			breaks := g.broken && (it.op == line || it.op == hard || row > g.lastPart || !fits(column, it))
			if breaks && it.op == hang && row == g.lastPart {
				breaks = fits(indent, items[i+1]) || !fits(column+it.width, items[i+2])
			}
			if breaks {
				out.WriteString(lineEnd + strings.Repeat(" ", indent))
				row, column, fresh = row+1, indent, true
			}
			if g.lastPart = row; breaks {
				continue
			}
		}
		out.WriteString(it.text)
		column, fresh = column+it.width, false
	}
}

// textWidth is the number of columns that s takes in a terminal.
func textWidth(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case r == '\n' || r == '\r':
			return tooWide
		case r < utf8.RuneSelf:
			n++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case width.LookupRune(r).Kind() == width.EastAsianWide:
			n += 2
		default:
			n++
		}
	}
	return n
}
