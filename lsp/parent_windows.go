package lsp

import "golang.org/x/sys/windows"

// watchProcess returns a function that tells whether a process is still there.
// The handle stays open, so that no other process can take the number.
func watchProcess(pid int) (alive func() bool) {
	handle, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(pid))
	return func() bool {
		if err != nil {
			return false
		}
		event, _ := windows.WaitForSingleObject(handle, 0)
		return event != windows.WAIT_OBJECT_0
	}
}
