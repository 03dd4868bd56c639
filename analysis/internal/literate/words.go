package literate

import (
	"slices"
	"strings"
)

// Words are those that may follow "lvtau" on an opening fence.
var Words = []string{"ignore", "solution", "exercise", "no-control", "trace", "machine", "compare", "derive", "logic", "fails"}

// UnknownWord returns the first of b's words that is none of Words, or "". The
// attributes of other tools, such as title="a b" or {.class}, are left to them.
func (b Block) UnknownWord() string {
	var closing string // of the attribute that is being skipped
	for _, word := range b.Words {
		switch {
		case closing != "":
			if strings.Contains(word, closing) {
				closing = ""
			}
		case strings.HasPrefix(word, "{") && !strings.Contains(word, "}"):
			closing = "}"
		case strings.Contains(word, "=") && strings.Count(word, `"`) == 1:
			closing = `"`
		case !strings.ContainsAny(word, "={") && !slices.Contains(Words, word):
			return word
		}
	}
	return ""
}
