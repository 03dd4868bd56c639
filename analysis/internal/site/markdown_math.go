package site

import (
	"bytes"
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

var (
	kindMath    = ast.NewNodeKind("Math")
	kindDisplay = ast.NewNodeKind("Display")
)

// A mathNode is $…$ or $$…$$ in a paragraph.
type mathNode struct {
	ast.BaseInline
	tex     string
	display bool
	at      workspace.Span
}

func (*mathNode) Kind() ast.NodeKind              { return kindMath }
func (n *mathNode) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// A mathParser follows Pandoc, so that prices stay prose: a single $ opens before
// no space, and closes after no space and before no digit.
type mathParser struct{}

// maxInnerDollars bounds those of a formula's \text, so that an open brace costs no quadratic time.
const maxInnerDollars = 40

func (mathParser) Trigger() []byte { return []byte{'$'} }

func (mathParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, first := block.PeekLine()
	marks := 1
	if bytes.HasPrefix(line, []byte("$$")) {
		marks = 2
	} else if len(line) < 2 || util.IsSpace(line[1]) {
		return nil
	}
	var tex []byte
	braces, inner, inText := 0, 0, false
	for block.Advance(marks); ; block.AdvanceLine() { // goldmark goes back if there is no formula
		line, segment := block.PeekLine()
		if line == nil {
			return nil
		}
		for i := 0; i < len(line); i++ {
			switch line[i] {
			case '\\':
				inText = inText || bytes.HasPrefix(line[i:], []byte(`\text`))
				i++
			case '{':
				braces++
			case '}':
				braces--
			case '`':
				return nil
			case '$':
				if braces > 0 && inText && inner < maxInnerDollars {
					inner++
					continue
				}
				after := byte(' ')
				if i+1 < len(line) {
					after = line[i+1]
				}
				if marks == 2 && after != '$' || marks == 1 && (i == 0 || util.IsSpace(line[i-1]) || util.IsNumeric(after)) {
					return nil
				}
				block.Advance(i + marks)
				return &mathNode{tex: string(append(tex, line[:i]...)), display: marks == 2, at: workspace.Span{Start: first.Start, End: segment.Start + i + marks}}
			}
		}
		tex = append(tex, line...)
	}
}

// A displayNode is $$…$$ over several lines, which may look like a list or a heading.
type displayNode struct {
	ast.BaseBlock
	closed bool
}

func (*displayNode) Kind() ast.NodeKind              { return kindDisplay }
func (*displayNode) IsRaw() bool                     { return true }
func (n *displayNode) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

type displayParser struct{}

func (displayParser) Trigger() []byte                             { return []byte{'$'} }
func (displayParser) CanInterruptParagraph() bool                 { return true }
func (displayParser) CanAcceptIndentedLine() bool                 { return false }
func (displayParser) Close(ast.Node, text.Reader, parser.Context) {}

func (displayParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte("$$")) || bytes.Count(line, []byte("$$")) > 1 {
		return nil, parser.NoChildren
	}
	if p, ok := pc.LastOpenedBlock().Node.(*ast.Paragraph); ok && bytes.Count(p.Lines().Value(reader.Source()), []byte("$$"))%2 == 1 {
		return nil, parser.NoChildren // it closes a formula of that paragraph
	}
	n := &displayNode{}
	n.Lines().Append(segment)
	reader.AdvanceToEOL()
	return n, parser.NoChildren
}

// Continue stops at a blank line or a fence, so that a forgotten $$ takes in no code.
func (displayParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	n := node.(*displayNode)
	line, segment := reader.PeekLine()
	if line = bytes.TrimSpace(line); n.closed || len(line) == 0 || bytes.HasPrefix(line, []byte("```")) || bytes.HasPrefix(line, []byte("~~~")) {
		return parser.Close
	}
	n.closed = bytes.Contains(line, []byte("$$"))
	n.Lines().Append(segment)
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (d *document) display(node ast.Node) string {
	lines := node.Lines()
	at := workspace.Span{Start: lines.At(0).Start, End: lines.At(lines.Len() - 1).Stop}
	whole := strings.TrimSpace(string(lines.Value(d.source)))
	tex, after, closed := strings.Cut(whole[2:], "$$")
	if !closed {
		d.report(workspace.Warning, d.place(at), "this formula has no closing `$$` before the next blank line")
		return "<p>" + html.EscapeString(whole) + "</p>\n"
	}
	math := d.formula(&mathNode{tex: tex, display: true, at: at})
	if after != "" {
		math += "<p>" + html.EscapeString(after) + "</p>"
	}
	return math + "\n"
}

func (d *document) formula(node ast.Node) string {
	n := node.(*mathNode)
	math, err := d.math.Translate(n.tex, n.display)
	switch {
	case err != nil:
		d.report(workspace.Warning, d.place(n.at), "this formula is shown as it was written: %v", err)
		return `<code class="tex">` + html.EscapeString(n.tex) + "</code>"
	case n.display && math != "":
		return `<span class="display">` + math + "</span>"
	}
	return math
}

// place turns a span of the Markdown into one of the file.
func (d *document) place(s workspace.Span) workspace.Span {
	return workspace.Span{Start: s.Start + d.Body, End: s.End + d.Body}
}
