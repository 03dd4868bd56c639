package lsp

import (
	"context"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

func hover(ctx context.Context, r *request, p *protocol.HoverParams) (*protocol.Hover, error) {
	f, offset, err := r.openAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	m := &markup{kind: r.client.markupKind("textDocument.hover.contentFormat")}
	typing, span := howToType(f.text, offset)
	if s, ok := f.SequentAt(offset); ok {
		m.sequent(s)
		// On a directive's keyword the phrase is its subject, but the range must hold the position.
		span = analysis.Span{Start: min(s.Span.Start, offset), End: max(s.Span.End, offset)}
	}
	m.prose(typing)
	if len(m.blocks) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: m.content(), Range: new(f.rangeOf(span))}, nil
}

func (m *markup) sequent(s analysis.Sequent) {
	m.code(s.String())
	summary := s.Category
	if s.Rule != "" {
		summary += ", by the rule " + m.quote(s.Rule)
	}
	m.prose(summary)
	meaning := "sugar:"
	if s.Level == "" {
		meaning = "by definition:"
	}
	for _, detail := range [][2]string{
		{"binds", s.Binds}, {"cut formula:", s.Cut}, {"used here at", s.Expected},
		{"by the equations:", s.Normal}, {meaning, s.Meaning},
	} {
		if detail[1] != "" {
			m.prose(detail[0] + " " + m.quote(detail[1]))
		}
	}
	for _, note := range s.Notes {
		m.prose(m.message(note))
	}
	if s.Verdict != nil {
		m.prose(m.message(s.Verdict.String()))
	}
	m.comment(s.Doc)
	if s.Within != nil {
		m.prose("in the " + s.Within.Category)
		m.code(s.Within.String())
	}
}

// howToType explains the symbol at offset, which may have two characters, as μ̃
// has. It says nothing of ASCII, which any keyboard has.
func howToType(text string, offset int) (string, analysis.Span) {
	_, before := utf8.DecodeLastRuneInString(text[:offset])
	_, here := utf8.DecodeRuneInString(text[offset:])
	_, after := utf8.DecodeRuneInString(text[offset+here:])
	end := offset + here
	for _, s := range []analysis.Span{{Start: offset, End: end + after}, {Start: offset - before, End: end}, {Start: offset, End: end}} {
		if here > 0 && text[s.Start] >= utf8.RuneSelf {
			if how := analysis.HowToType(text[s.Start:s.End]); how != "" {
				return how, s
			}
		}
	}
	return "", analysis.Span{}
}
