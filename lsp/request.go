package lsp

import (
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lvtau/lvtau/analysis"
)

// A request is what one handler sees: the view that was current when its
// message arrived.
type request struct {
	*view
	server *server
	files  map[*analysis.File]*file
}

func (s *server) newRequest(v *view) *request {
	return &request{view: v, server: s, files: map[*analysis.File]*file{}}
}

// A file is an analysed file, with the conversions between its offsets and
// the client's positions.
type file struct {
	*analysis.File
	*mapper
	uri      uri.URI   // as the client spells it
	document *document // nil if it is not open
}

// open analyses the file that a request names, from its buffer or the disk.
func (r *request) open(ctx context.Context, u uri.URI) (*file, error) {
	path, err := pathOf(u)
	if err != nil {
		return nil, err
	}
	return r.openPath(ctx, path)
}

func (r *request) openPath(ctx context.Context, path string) (*file, error) {
	f, err := r.snapshot.File(ctx, path)
	if err != nil {
		return nil, err
	}
	return r.fileOf(f), nil
}

// openAt is open for a request that names a position too.
func (r *request) openAt(ctx context.Context, p protocol.TextDocumentPositionParams) (f *file, offset int, err error) {
	if f, err = r.open(ctx, p.TextDocument.URI); err != nil {
		return nil, 0, err
	}
	return f, f.offset(p.Position), nil
}

// fileOf prepares any file for the client. One of the standard library is
// written out, so that the client can open it.
func (r *request) fileOf(a *analysis.File) *file {
	if f := r.files[a]; f != nil {
		return f
	}
	path := a.Path()
	if a.Module() != "" {
		path = r.server.writeModule(a)
	}
	f := &file{File: a, uri: r.uriOf(path), document: r.documents[path]}
	if f.document != nil && f.document.text == a.Text() {
		f.mapper = f.document.mapper
	} else {
		f.mapper = newMapper(a.Text(), r.client.encoding)
	}
	r.files[a] = f
	return f
}

func (r *request) location(l analysis.Location) protocol.Location {
	f := r.fileOf(l.File)
	return protocol.Location{URI: f.uri, Range: f.rangeOf(l.Span)}
}
