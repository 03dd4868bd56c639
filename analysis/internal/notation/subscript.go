package notation

import (
	"strconv"
	"strings"
)

// Subscript returns name, name₁, name₂, … for n = 0, 1, 2, ….
func Subscript(name string, n int) string {
	if n == 0 {
		return name
	}
	return name + strings.Map(func(r rune) rune { return r - '0' + '₀' }, strconv.Itoa(n))
}

// Stem returns name without its subscript.
func Stem(name string) string { return strings.TrimRight(name, "₀₁₂₃₄₅₆₇₈₉") }
