package workspace

import (
	"context"
	"sync"
)

// A Snapshot is a workspace at one moment. Later changes do not affect it.
type Snapshot struct {
	workspace *Workspace
	buffers   map[string]*content // by key
	disk      *diskView
	files     sync.Map // *File by key

	// Under Workspace.analysing:
	targets map[*content][]target
	acyclic map[*content]bool
}

// File returns the analysis of a file. It fails only if the file cannot be read
// or ctx is cancelled. Snapshots return the same *File for as long as neither it
// nor anything that it imports changes.
func (s *Snapshot) File(ctx context.Context, path string) (*File, error) {
	return s.analysed(ctx, s.content(path))
}

func (s *Snapshot) analysed(ctx context.Context, c *content) (*File, error) {
	if c.err != nil {
		return nil, c.err
	}
	if f, ok := s.files.Load(c.key); ok {
		return f.(*File), nil
	}
	select {
	case s.workspace.analysing <- struct{}{}:
		defer func() { <-s.workspace.analysing }()
		return s.load(ctx, c)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// content returns the buffer of path itself, or else what an import would read.
func (s *Snapshot) content(path string) *content {
	for _, c := range s.buffers {
		if c.path == path {
			return c
		}
	}
	return s.imported(path)
}

func (s *Snapshot) imported(path string) *content {
	if c := s.buffers[s.disk.real(path)]; c != nil {
		return c
	}
	return s.disk.read(path)
}

// load analyses c after its imports.
func (s *Snapshot) load(ctx context.Context, c *content) (*File, error) {
	if f, ok := s.files.Load(c.key); ok {
		return f.(*File), nil
	}
	imports, err := s.imports(ctx, c)
	if err != nil {
		return nil, err
	}
	f := s.workspace.earlier(c.key)
	if f == nil || f.content != c || !f.hasImports(imports) {
		if f, err = analyse(ctx, c, imports, f); err != nil {
			return nil, err
		}
		s.workspace.remember(f)
	}
	s.files.Store(c.key, f)
	return f, nil
}
