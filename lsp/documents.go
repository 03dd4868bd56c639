package lsp

import (
	"errors"
	"fmt"
)

// A document is one version of an open buffer. It never changes.
type document struct {
	*mapper
	uri     spelling
	path    string
	version int32
	edited  int      // where its text first differs from the version before
	deleted bool     // its file was deleted, and it has not been edited since
	history *history // shared by its versions, and for didChange alone
}

// documentParams serves the four notifications. The protocol's own types would
// respell the URI, and read a change with a bad range as one of the whole text.
type documentParams struct {
	TextDocument struct {
		URI     spelling `json:"uri"`
		Version int32    `json:"version"`
		Text    *string  `json:"text"`
	} `json:"textDocument"`
	Changes []change `json:"contentChanges"`
}

func (s *server) didOpen(p *documentParams) error {
	path, err := pathOf(p.TextDocument.URI)
	if err != nil {
		return err
	}
	if p.TextDocument.Text == nil {
		return errors.New("the document has no text")
	}
	text := newMapper(*p.TextDocument.Text, s.current.Load().client.encoding)
	s.noticeDisk()
	version := p.TextDocument.Version
	s.setDocument(&document{mapper: text, uri: p.TextDocument.URI, path: path, version: version, history: &history{base: version}})
	return nil
}

func (s *server) didChange(p *documentParams) error {
	d, err := s.opened(p.TextDocument.URI)
	if err != nil {
		return err
	}
	for _, c := range p.Changes {
		if err := c.validate(); err != nil {
			return err
		}
	}
	text := d.history.add(d.mapper, p.TextDocument.Version, p.Changes)
	next := &document{mapper: text, uri: d.uri, path: d.path, version: d.history.version(), history: d.history}
	next.edited = firstDifference(d.text, next.text)
	s.setDocument(next)
	s.publishEarly(next)
	return nil
}

func (s *server) didSave(*documentParams) error {
	s.noticeDisk()
	return nil
}

func (s *server) didClose(p *documentParams) error {
	d, err := s.opened(p.TextDocument.URI)
	if err != nil {
		return err
	}
	s.update(func(v *view) {
		s.workspace.Close(d.path)
		delete(v.documents, d.path)
		s.publisher.withdraw(d)
		s.steppers.close(d.path)
	})
	return nil
}

func (s *server) opened(u spelling) (*document, error) {
	path, err := pathOf(u)
	if err != nil {
		return nil, err
	}
	d := s.current.Load().documents[path]
	if d == nil {
		return nil, fmt.Errorf("%s is not open", u)
	}
	return d, nil
}

func (s *server) setDocument(d *document) {
	s.update(func(v *view) {
		s.workspace.SetText(d.path, d.text)
		v.documents[d.path], v.latest = d, d.path
	})
}
