package analysis

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// MaxFileSize is the size, in bytes, beyond which a file is refused.
const MaxFileSize = workspace.MaxFileSize

type (
	// An FS is where a workspace reads the files that it has no text for. If it
	// also has the method Canonical of Disk, paths with the same canonical form
	// are one file.
	FS interface {
		ReadFile(path string) ([]byte, error)
	}
	// Disk is the operating system's FS.
	Disk struct{}
)

// ReadFile reads a regular file, but no more of it than shows it to be too large.
func (Disk) ReadFile(path string) ([]byte, error) { return workspace.Disk{}.ReadFile(path) }

// Canonical returns the absolute form of path, with its links followed. On a
// disk that ignores case, it is spelled as the disk spells it.
func (Disk) Canonical(path string) string { return workspace.Disk{}.Canonical(path) }

// A Workspace is a set of files that change. It is safe for concurrent use.
type Workspace workspace.Workspace

// NewWorkspace returns a workspace that reads files from fs.
func NewWorkspace(fs FS) *Workspace { return (*Workspace)(workspace.NewWorkspace(fs)) }

func (w *Workspace) inner() *workspace.Workspace { return (*workspace.Workspace)(w) }

// Snapshot returns the files as they are now.
func (w *Workspace) Snapshot() *Snapshot { return (*Snapshot)(w.inner().Snapshot()) }

// SetText gives path a buffer, which overrides the FS until it is closed.
func (w *Workspace) SetText(path, text string) { w.inner().SetText(path, text) }

// SetBytes is SetText for bytes that are still to be decoded as a file is.
func (w *Workspace) SetBytes(path string, data []byte) { w.inner().SetBytes(path, data) }

// Close drops path's buffer, if it has one, and all that is cached for it.
func (w *Workspace) Close(path string) { w.inner().Close(path) }

// Refresh reads again the files that were read from the FS, or found missing
// there, and reports whether any has changed.
func (w *Workspace) Refresh() bool { return w.inner().Refresh() }

// A Snapshot is a workspace at one moment. Later changes do not affect it.
type Snapshot workspace.Snapshot

func (s *Snapshot) inner() *workspace.Snapshot { return (*workspace.Snapshot)(s) }

// File returns the analysis of a file. It fails only if the file cannot be read
// or ctx is cancelled. Snapshots return the same *File for as long as neither it
// nor anything that it imports changes.
func (s *Snapshot) File(ctx context.Context, path string) (*File, error) {
	f, err := s.inner().File(ctx, path)
	return (*File)(f), err
}

// Module returns the analysis of a standard module, such as "std.logic".
func (s *Snapshot) Module(ctx context.Context, name string) (*File, error) {
	f, err := s.inner().Module(ctx, name)
	return (*File)(f), err
}
