package main

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lvtau/lvtau/analysis"
)

const (
	excerptWidth = 110              // columns of a source line that are shown
	excerptLead  = 40               // of which before the caret, if the line is longer
	excerptReach = 5 * excerptWidth // bytes
	tab          = "    "
)

// An excerpt is a line of source, in three parts around a span.
type excerpt struct{ before, marked, after string }

// excerptOf returns the line on which span starts. It reads a bounded number of
// bytes, since a file may be one line with a hundred thousand errors.
func excerptOf(text string, span analysis.Span) excerpt {
	start := min(span.Start, len(text))
	from, to := max(start-excerptReach, 0), min(start+excerptReach, len(text))
	for from < start && !utf8.RuneStart(text[from]) {
		from++
	}
	for start < to && to < len(text) && !utf8.RuneStart(text[to]) {
		to--
	}
	from += strings.LastIndexAny(text[from:start], "\r\n") + 1
	if n := strings.IndexAny(text[start:to], "\r\n"); n >= 0 {
		to = start + n
	}
	end := min(max(span.End, start), to)
	return excerpt{text[from:start], text[start:end], text[end:to]}
}

// lines returns the excerpt as it is printed, and a line that underlines the
// span with mark.
func (e excerpt) lines(mark string) (source, underline string) {
	shown := func(text string) string { return visible(strings.ReplaceAll(text, "\t", tab)) }
	before, marked, after := shown(e.before), shown(e.marked), shown(e.after)

	indent := width(before)
	if indent+min(width(marked+after), excerptWidth-excerptLead) > excerptWidth {
		for indent >= excerptLead {
			n, rest := firstCharacter(before)
			before, indent = rest, indent-n
		}
		before, indent = "…"+before, indent+1
	}
	rest, cut := fit(marked+after, excerptWidth-indent)
	length := min(width(marked), width(rest))
	if cut {
		rest += "…"
	}
	return strings.TrimRight(before+rest, " "), strings.Repeat(" ", indent) + strings.Repeat(mark, max(length, 1))
}

// fit returns the start of text that fills at most that many columns, and
// whether there is more.
func fit(text string, columns int) (start string, cut bool) {
	if len(text) <= columns { // no character is wider than it is long
		return text, false
	}
	for rest := text; rest != ""; {
		n, after := firstCharacter(rest)
		if columns -= n; columns < 0 {
			return text[:len(text)-len(rest)], true
		}
		rest = after
	}
	return text, false
}

func width(text string) (columns int) {
	for text != "" {
		n, rest := firstCharacter(text)
		columns, text = columns+n, rest
	}
	return columns
}

// firstCharacter returns the columns that the first character of text fills,
// with its combining marks, and what follows them.
func firstCharacter(text string) (columns int, rest string) {
	// Latin, Greek, arrows and operators need no look at Unicode's tables.
	narrow := func(r rune) bool { return r < 0x300 || 0x370 <= r && r < 0x400 || 0x2190 <= r && r < 0x2300 }
	first, size := utf8.DecodeRuneInString(text)
	if second, _ := utf8.DecodeRuneInString(text[size:]); narrow(first) && narrow(second) {
		return 1, text[size:]
	}
	_, rest, columns, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	return columns, rest
}
