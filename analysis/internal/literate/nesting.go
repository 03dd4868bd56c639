package literate

import (
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// maxNesting bounds quotes, lists and footnotes, since goldmark reads a line
// again for each that it is in.
const maxNesting = 100

// A NestingLimit is a block parser for goldmark. If it is tried before the others,
// it takes the rest of a line that would nest too deeply.
type NestingLimit struct {
	parser.BlockParser                    // of a rule across the page, which is a block of one line too
	Error              *source.Diagnostic // at the first such line
	offset             int
}

// NewNestingLimit returns one for a reading of d's [Document.ForGoldmark].
func (d *Document) NewNestingLimit() *NestingLimit {
	return &NestingLimit{BlockParser: parser.NewThematicBreakParser(), offset: d.Body}
}

// Trigger implements parser.BlockParser.
func (*NestingLimit) Trigger() []byte { return []byte(">-+*[0123456789") }

// Open implements parser.BlockParser.
func (l *NestingLimit) Open(parent ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	depth := 0
	for n := parent; n.Parent() != nil; n = n.Parent() {
		if n.Kind() != ast.KindList { // its item counts
			depth++
		}
	}
	if depth <= maxNesting || parent.Kind() == ast.KindList { // which holds nothing but items
		return nil, parser.NoChildren
	}
	if _, line := reader.PeekLine(); l.Error == nil {
		l.Error = &source.Diagnostic{
			Span: source.Span{Start: line.Start, End: line.Start + 1}.Shift(l.offset), Code: source.Limit,
			Message: fmt.Sprintf("quotes, lists and footnotes are nested over the limit of %d", maxNesting),
		}
	}
	reader.AdvanceToEOL()
	return ast.NewThematicBreak(), parser.NoChildren
}
