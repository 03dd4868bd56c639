package scope

import (
	"strings"
	"unicode"
)

// Quote returns the start of a phrase, between backticks, for a message.
func Quote(phrase string) string { return "`" + Excerpt(phrase, 48) + "`" }

// Excerpt returns a phrase on one line and without its comments, cut short
// after about limit characters.
func Excerpt(phrase string, limit int) string {
	var b strings.Builder
	space, skip := false, 0
	for i, r := range phrase {
		switch rest := phrase[i:]; {
		case i < skip:
		case strings.HasPrefix(rest, "--"):
			space, skip = true, i+past(strings.IndexAny(rest, "\r\n"), 1, rest)
		case strings.HasPrefix(rest, "{-"):
			space, skip = true, i+past(strings.Index(rest[2:], "-}"), 4, rest)
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			space = true
		case limit <= 0 && !unicode.IsMark(r):
			return b.String() + "…"
		default:
			if space && b.Len() > 0 {
				b.WriteByte(' ')
				limit--
			}
			b.WriteRune(r)
			space, limit = false, limit-1
		}
	}
	return b.String()
}

// past returns index+width, or the end of s if a search of it found no index.
func past(index, width int, s string) int {
	if index < 0 {
		return len(s)
	}
	return index + width
}
