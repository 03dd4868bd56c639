package render

import (
	"html"
	"regexp"
	"strings"
)

// titleRoom is how many characters of titles a document has. They repeat each other,
// so without a bound those of a deep derivation would be quadratic in its size.
const titleRoom = 200_000

// titles gives the abbreviations of an HTML derivation their full text.
type titles struct {
	meanings map[string]string // of each name in the legend
	spent    int
}

func newTitles(legend []string) titles {
	t := titles{meanings: map[string]string{}}
	for _, line := range legend {
		name, meaning, _ := strings.Cut(line, " = ")
		t.meanings[name] = meaning
	}
	return t
}

func (t *titles) room() int { return titleRoom - t.spent }

// add puts a title on some markup.
func (t *titles) add(markup, title string) string {
	if t.spent += width(title); t.room() < 0 {
		return markup
	}
	return `<span title="` + html.EscapeString(title) + `">` + markup + "</span>"
}

var word = regexp.MustCompile(`[\pL\pM\pN_']+`)

// math is htmlMath, with a title on each name of the legend.
func (t *titles) math(text string) string {
	return word.ReplaceAllStringFunc(htmlMath(text), func(name string) string {
		if meaning, ok := t.meanings[name]; ok {
			return t.add(name, meaning)
		}
		return name
	})
}

// phrase is htmlTokens, with a title if the phrase was shortened.
func (t *titles) phrase(tokens []Token, whole func(width int) string) string {
	if t.room() <= 0 || !strings.Contains(Plain(tokens), "…") {
		return htmlTokens(tokens)
	}
	return t.add(htmlTokens(tokens), whole(t.room()))
}
