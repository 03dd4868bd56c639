package workspace

import (
	"context"

	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// ProseFile returns a file that has a text and no program, so that a diagnostic can point into it.
func ProseFile(ctx context.Context, path string, data []byte) (*File, error) {
	c := decoded(path, Disk{}.Canonical(path), data)
	if !c.tooLarge {
		c.parsed = syntax.Parse("")
	}
	return analyse(ctx, c, nil, nil)
}
