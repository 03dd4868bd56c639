package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A target names a declaration. With a fingerprint of its text, it follows the
// declaration when that moves, and never lands on another.
type target struct {
	URI         spelling          `json:"uri"`
	Position    protocol.Position `json:"position"`
	Fingerprint string            `json:"fingerprint,omitempty"`
	Quiet       bool              `json:"quiet,omitzero"` // the client itself says when the declaration has gone
}

func (f *file) source(span analysis.Span) string { return f.text[span.Start:span.End] }

func (f *file) targetOf(declaration analysis.Span) target {
	return target{URI: spelling(f.uri), Position: f.position(declaration.Start), Fingerprint: digest(f.source(declaration))}
}

// resolve finds a target's declaration. Of several with its text, it takes the nearest.
func (r *request) resolve(ctx context.Context, t target) (*file, analysis.Span, error) {
	path, err := pathOf(t.URI)
	if err != nil {
		return nil, analysis.Span{}, err
	}
	f, err := r.openPath(ctx, path)
	if err != nil {
		return nil, analysis.Span{}, err
	}
	offset := f.offset(t.Position)
	if t.Fingerprint == "" {
		if span, ok := f.declarationAt(offset); ok {
			return f, span, nil
		}
		return nil, analysis.Span{}, failf("There is no declaration at line %d.", t.Position.Line+1)
	}
	twins := slices.DeleteFunc(f.Declarations(), func(s analysis.Span) bool { return digest(f.source(s)) != t.Fingerprint })
	if len(twins) == 0 {
		const gone = "That declaration has since been changed or deleted."
		if !t.Quiet {
			r.server.tell(protocol.MessageTypeWarning, gone) // clients keep quiet about this code
		}
		return nil, analysis.Span{}, jsonrpc2.NewError(protocol.CodeContentModified, gone)
	}
	distance := func(s analysis.Span) int { return max(s.Start-offset, offset-s.Start) }
	return f, slices.MinFunc(twins, func(a, b analysis.Span) int { return distance(a) - distance(b) }), nil
}

// declarationAt also takes a cursor that is beside a declaration, on its line.
func (f *file) declarationAt(offset int) (analysis.Span, bool) {
	line := f.line(int(f.position(offset).Line))
	var beside []analysis.Span
	for _, s := range f.Declarations() {
		if s.Start <= offset && offset < s.End {
			return s, true
		}
		if overlap(s, line) && (len(beside) == 0 || s.End <= offset) {
			beside = append(beside, s)
		}
	}
	if len(beside) == 0 {
		return analysis.Span{}, false
	}
	return beside[len(beside)-1], true
}

// directive returns the directive that a declaration is, if it is one.
func (f *file) directive(declaration analysis.Span) (analysis.Directive, bool) {
	for d := range f.DirectivesIn(declaration) {
		if d.Span == declaration {
			return d, true
		}
	}
	return analysis.Directive{}, false
}

// maxDirectives is how many get a lens or are run unasked. A file can hold millions.
const maxDirectives = 30_000

func (f *file) directives() []analysis.Directive {
	return f.directivesIn(analysis.Span{End: len(f.text)})
}

func (f *file) directivesIn(part analysis.Span) (directives []analysis.Directive) {
	for d := range f.DirectivesIn(part) {
		if directives = append(directives, d); len(directives) == maxDirectives {
			break
		}
	}
	return directives
}

// copies counts the declarations that have a given text.
func (f *file) copies(text string) int {
	return len(slices.DeleteFunc(f.Declarations(), func(s analysis.Span) bool { return f.source(s) != text }))
}
