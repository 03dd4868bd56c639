package lsp

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lvtau/lvtau/analysis"
)

// An abbreviation is typed as a backslash and its name.
type abbreviation struct {
	Name   string `json:"name"`
	Symbol string `json:"symbol"`
}

// customAbbreviations are the user's own, by name. An empty text removes a name.
type customAbbreviations map[string]string

// UnmarshalJSON leaves out what could never be typed, so that one bad entry costs only itself.
func (c *customAbbreviations) UnmarshalJSON(data []byte) error {
	var entries map[string]any
	_ = json.Unmarshal(data, &entries) // Lua writes an empty table as []
	*c = customAbbreviations{}
	for name, value := range entries {
		name = strings.TrimPrefix(name, `\`)
		if text, ok := value.(string); ok && name != "" && !strings.ContainsFunc(name, endsAbbreviation) {
			(*c)[name] = text
		}
	}
	return nil
}

func endsAbbreviation(r rune) bool { return r == '\\' || unicode.IsSpace(r) }

// table lists the built-in names that the user has left alone, and then the user's.
func (c customAbbreviations) table() (table []abbreviation) {
	for _, a := range analysis.Abbreviations() {
		name := strings.TrimPrefix(a.Name, `\`)
		if _, replaced := c[name]; !replaced {
			table = append(table, abbreviation{name, a.Symbol})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c)) {
		if c[name] != "" {
			table = append(table, abbreviation{name, c[name]})
		}
	}
	return table
}

// expand replaces each backslash and the longest name after it.
func (c customAbbreviations) expand(text string) string {
	table := c.table()
	slices.SortStableFunc(table, func(a, b abbreviation) int { return len(b.Name) - len(a.Name) })
	var pairs []string
	for _, a := range table {
		pairs = append(pairs, `\`+a.Name, a.Symbol)
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

// complete puts the user's names among the completions at offset, in place of those that they replace.
func (c customAbbreviations) complete(found []analysis.Completion, text string, offset int) []analysis.Completion {
	start := strings.LastIndexFunc(text[:offset], endsAbbreviation)
	if start < 0 || text[start] != '\\' || strings.HasSuffix(text[:start], "/") {
		return found
	}
	found = slices.DeleteFunc(found, func(item analysis.Completion) bool {
		_, replaced := c[strings.TrimPrefix(item.Label, `\`)]
		return replaced && item.Class == analysis.ClassNotation
	})
	var own []analysis.Completion
	for _, a := range c.table() {
		if c[a.Name] != "" && strings.HasPrefix(a.Name, text[start+1:offset]) {
			edit := analysis.Edit{Span: analysis.Span{Start: start, End: offset}, Text: a.Symbol}
			own = append(own, analysis.Completion{Label: `\` + a.Name, Edit: edit, Class: analysis.ClassNotation, Detail: a.Symbol})
		}
	}
	// A name that is typed in full stays first.
	if len(found) > 0 && found[0].Label == text[start:offset] {
		return slices.Insert(found, 1, own...)
	}
	return append(own, found...)
}

type abbreviationsParams struct {
	Custom customAbbreviations `json:"custom"`
}

func abbreviations(_ context.Context, r *request, p *abbreviationsParams) ([]abbreviation, error) {
	if p.Custom != nil {
		return p.Custom.table(), nil
	}
	return r.settings.CustomAbbreviations.table(), nil
}
