//go:build unix

package lsp

import (
	"io/fs"
	"time"

	"golang.org/x/sys/unix"
)

// versionOf returns a file's inode with its time of last change, which no tool can set back.
func versionOf(path string, info fs.FileInfo) (_ [2]uint64, changed time.Time) {
	var stat unix.Stat_t
	if unix.Stat(path, &stat) != nil {
		return [2]uint64{}, info.ModTime()
	}
	return [2]uint64{stat.Ino, uint64(stat.Ctim.Nano())}, time.Unix(stat.Ctim.Unix())
}
