package exercise

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Open analyses an answer: the file at path, or else data, if that is not nil.
// Students hand in one file, so a file that the sheet imports is taken from the
// sheet's side where the answer has no copy of it.
func (s *Sheet) Open(ctx context.Context, path string, data []byte) (*workspace.File, error) {
	disk := lendingDisk{lent: map[string]string{}}
	for _, f := range s.File.Imported() {
		if relative, err := filepath.Rel(s.File.Folder(), disk.Canonical(f.Path())); err == nil && f.Module() == "" {
			disk.lent[disk.Canonical(filepath.Join(filepath.Dir(disk.Canonical(path)), relative))] = f.Text()
		}
	}
	delete(disk.lent, disk.Canonical(path))
	w := workspace.NewWorkspace(disk)
	if data != nil {
		w.SetBytes(path, data)
	}
	return w.Snapshot().File(ctx, path)
}

// A lendingDisk has a text for some of the files that do not exist.
type lendingDisk struct {
	workspace.Disk
	lent map[string]string // by canonical path
}

func (d lendingDisk) ReadFile(path string) ([]byte, error) {
	data, err := d.Disk.ReadFile(path)
	if text, ok := d.lent[d.Canonical(path)]; ok && errors.Is(err, fs.ErrNotExist) {
		return []byte(text), nil
	}
	return data, err
}
