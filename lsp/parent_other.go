//go:build !windows

package lsp

import (
	"os"
	"syscall"
)

// watchProcess returns a function that tells whether a process is still there.
func watchProcess(pid int) (alive func() bool) {
	process, err := os.FindProcess(pid)
	return func() bool { return err == nil && process.Signal(syscall.Signal(0)) == nil }
}
