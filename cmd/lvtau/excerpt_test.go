package main

import (
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis"
)

func TestCaret(t *testing.T) {
	long := strings.Repeat("λ", 5000)
	for _, c := range []struct {
		name, text, source string // the span is between « and »
		indent, length     int
	}{
		{"plain", "one\nab «cd» e\nthree", "ab cd e", 3, 2},
		{"tabs", "\ta\t«b»", "    a    b", 9, 1},
		{"wide", "中文 «中»", "中文 中", 5, 2},
		{"astral", "𝕩𝜆 «𝕩»", "𝕩𝜆 𝕩", 3, 1},
		{"combining", "μ̃x. e\u0301 «μ̃y»", "μ̃x. e\u0301 μ̃y", 6, 2},
		{"controls", "\x1b[2J\u009b\u202e «a»\a", "␛[2J�� a␇", 7, 1},
		{"line ends", "a\r\nb\r«c»\r\nd", "c", 0, 1},
		{"several lines", "a «b\nc»", "a b", 2, 1},
		{"at the end", "a =«»", "a =", 3, 1},
		{"long line", long + "«x»" + long, "…" + long[:2*39] + "x" + long[:2*69] + "…", 40, 1},
		{"long span", "«" + long + "»", long[:2*110] + "…", 0, 110},
	} {
		before, rest, _ := strings.Cut(c.text, "«")
		marked, after, _ := strings.Cut(rest, "»")
		source, underline := excerptOf(before+marked+after, analysis.Span{Start: len(before), End: len(before + marked)}).lines("^")
		if source != c.source || underline != strings.Repeat(" ", c.indent)+strings.Repeat("^", c.length) {
			t.Errorf("%s: got\n%s\n%s", c.name, source, underline)
		}
	}
}
