//go:build !unix

package lsp

import (
	"hash/maphash"
	"io/fs"
	"time"

	"github.com/lvtau/lvtau/analysis"
)

var contentSeed = maphash.MakeSeed()

// versionOf hashes a file, since nothing that Stat gives here must change when it is replaced.
func versionOf(path string, info fs.FileInfo) (_ [2]uint64, changed time.Time) {
	data, _ := analysis.Disk{}.ReadFile(path)
	return [2]uint64{maphash.Bytes(contentSeed, data)}, info.ModTime()
}
