//go:build unix

package main

import (
	"os"
	"syscall"
)

func keepOwner(fresh *os.File, old os.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = fresh.Chown(int(stat.Uid), int(stat.Gid)) // only root can give a file away
	}
}

func hardLinks(_ *os.File, info os.FileInfo) int {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int(stat.Nlink)
	}
	return 1
}
