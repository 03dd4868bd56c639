package lsp

import (
	"strings"

	"go.lsp.dev/protocol"
)

// A markup is a text in Markdown or plain, as the client prefers. What comes
// from the user goes between backticks, where none of it can become a link or
// HTML. Escaping would do too, but some editors show the backslashes.
type markup struct {
	kind   protocol.MarkupKind
	blocks []string
}

// code adds a block of source.
func (m *markup) code(source string) { m.fenced("lvtau", source) }

// comment adds the user's own words, such as a doc comment.
func (m *markup) comment(text string) { m.fenced("text", text) }

func (m *markup) fenced(language, text string) {
	if text != "" && m.kind == protocol.MarkupKindMarkdown {
		fence := delimiter(text, 3)
		text = fence + language + "\n" + text + "\n" + fence
	}
	m.prose(text)
}

// prose adds a paragraph of our own words, and of what quote returns.
func (m *markup) prose(text string) {
	if text != "" {
		m.blocks = append(m.blocks, text)
	}
}

// quote prepares a piece of source for a sentence.
func (m *markup) quote(source string) string {
	source = strings.Join(strings.Fields(source), " ")
	if m.kind != protocol.MarkupKindMarkdown {
		return source
	}
	ticks := delimiter(source, 1)
	if len(ticks) > 1 {
		source = " " + source + " "
	}
	return ticks + source + ticks
}

// message prepares a sentence that quotes source between backticks.
func (m *markup) message(text string) string {
	parts := strings.Split(text, "`")
	for i := 1; i < len(parts); i += 2 {
		parts[i] = m.quote(parts[i])
	}
	return strings.Join(parts, "")
}

func (m *markup) content() *protocol.MarkupContent {
	return &protocol.MarkupContent{Kind: m.kind, Value: strings.Join(m.blocks, "\n\n")}
}

// delimiter returns at least n backticks, and more than any run of them in text.
func delimiter(text string, n int) string {
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '`' }) {
		n = max(n, len(run)+1)
	}
	return strings.Repeat("`", n)
}
