package lsp

import (
	"maps"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lvtau/lvtau/analysis"
)

// A publisher holds what the diagnostics loop knows between views.
type publisher struct {
	shown map[string]publication // by path; for the loop alone

	sending sync.Mutex
	sent    *document // the last edited one whose whole list is out

	mu     sync.Mutex
	closed []*document // whose diagnostics are still to be cleared
}

// A publication is what a list of diagnostics was made from.
type publication struct {
	document *document
	file     *analysis.File
	failures []analysis.Diagnostic
}

func (p *publisher) withdraw(d *document) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = append(p.closed, d)
}

// closedIn takes the documents that v no longer has. One that is being closed
// just now is left for the next view, or v would publish it again.
func (p *publisher) closedIn(v *view) (closed []*document) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = slices.DeleteFunc(p.closed, func(d *document) bool {
		gone := v.documents[d.path] != d
		if gone {
			closed = append(closed, d)
		}
		return gone
	})
	return closed
}

// publishDiagnostics follows the views. A newer one cancels the check of an older one.
func (s *server) publishDiagnostics() {
	p := &s.publisher
	p.shown = map[string]publication{}
	s.follow(s.life, func(v *view) {
		defer close(v.published)
		for _, d := range p.closedIn(v) {
			delete(p.shown, d.path)
			p.sending.Lock()
			s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: uri.URI(d.uri)})
			p.sending.Unlock()
		}
		r, importsChanged := s.newRequest(v), false
		for _, d := range v.byUrgency() {
			old := p.shown[d.path]
			r.publish(d)
			importsChanged = importsChanged || old.document == d && old.file != p.shown[d.path].file
			if v.fresh.Err() != nil {
				break
			}
		}
		if importsChanged {
			s.refresh("inlayHint", "semanticTokens", "codeLens")
		}
	})
}

// byUrgency lists the documents, the one being edited first.
func (v *view) byUrgency() []*document {
	var documents []*document
	for _, path := range slices.Sorted(maps.Keys(v.documents)) {
		documents = append(documents, v.documents[path])
		if path == v.latest {
			last := len(documents) - 1
			documents[0], documents[last] = documents[last], documents[0]
		}
	}
	return documents
}

// publish sends a document's diagnostics, unless the client has them.
func (r *request) publish(d *document) {
	shown := r.server.publisher.shown
	old, next := shown[d.path], publication{document: d}
	params := &protocol.PublishDiagnosticsParams{URI: uri.URI(d.uri), Version: protocol.NewOptional(d.version)}
	known := false
	err := r.server.protect(func() error {
		f, err := r.openPath(r.fresh, d.path)
		if err != nil || r.fresh.Err() != nil {
			return err
		}
		next.file, next.failures = f.File, r.failures(f, f.directives())
		if known = old.same(next); known || d.deleted {
			return nil
		}
		for _, diagnostic := range slices.Concat(bounded(f.Diagnostics(), d.edited), next.failures) {
			params.Diagnostics = append(params.Diagnostics, r.diagnostic(f, diagnostic))
		}
		return nil
	})
	if known || r.fresh.Err() != nil {
		return
	}
	if err != nil {
		params.Diagnostics = []protocol.Diagnostic{newDiagnostic(analysis.Error, "internal", err.Error())}
	}
	if r.send(d, params, true) {
		shown[d.path] = next
	}
}

// send publishes a list unless a newer view has come, or it is an early one and
// the whole one is out. So lists never arrive out of order.
func (r *request) send(d *document, params *protocol.PublishDiagnosticsParams, whole bool) (sent bool) {
	p := &r.server.publisher
	p.sending.Lock()
	defer p.sending.Unlock()
	if r.fresh.Err() != nil || !whole && p.sent == d {
		return false
	}
	if whole && d.path == r.latest {
		p.sent = d
	}
	r.server.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	return true
}

func (p publication) same(q publication) bool {
	return p.document == q.document && p.file == q.file &&
		slices.EqualFunc(p.failures, q.failures, func(a, b analysis.Diagnostic) bool { return a.Span == b.Span })
}

var severities = map[analysis.Severity]protocol.DiagnosticSeverity{
	analysis.Error:       protocol.DiagnosticSeverityError,
	analysis.Warning:     protocol.DiagnosticSeverityWarning,
	analysis.Information: protocol.DiagnosticSeverityInformation,
}

func newDiagnostic(severity analysis.Severity, code, message string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Severity: severities[severity],
		Code:     protocol.String(code),
		Source:   protocol.NewOptional("lvtau"),
		Message:  protocol.String(message),
	}
}

func (r *request) diagnostic(f *file, d analysis.Diagnostic) protocol.Diagnostic {
	out := newDiagnostic(d.Severity, d.Code, d.Message)
	out.Range = f.rangeOf(d.Span)
	if r.client.supports("textDocument.publishDiagnostics.relatedInformation") {
		for _, related := range d.Related {
			out.RelatedInformation = append(out.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: r.location(related.Location), Message: related.Message})
		}
	}
	return out
}
