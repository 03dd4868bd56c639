package main

import (
	"fmt"
	"math"
	"os"
	"path"
	"runtime/debug"
	"strings"
	"syscall"
)

// Go's collector does not know how much memory the process may have. Tell it,
// and leave a quarter for C and the machine's own heap. The parser and the
// checker read the same figure, and refuse what would not fit.
func init() {
	if left := min(addressesLeft(), resourceLimit(syscall.RLIMIT_DATA), groupLimit(), physicalMemory()); left < math.MaxInt64 {
		debug.SetMemoryLimit(min(max(left/4*3, 64<<20), debug.SetMemoryLimit(-1)))
	}
}

// addressesLeft allows for the 1 GiB and more that Go has reserved before main
// starts, which count under `ulimit -v`.
func addressesLeft() int64 {
	limit := resourceLimit(syscall.RLIMIT_AS)
	if limit == math.MaxInt64 {
		return limit
	}
	return limit - number("/proc/self/statm", 0)*int64(os.Getpagesize())
}

func resourceLimit(resource int) int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(resource, &limit); err != nil {
		return math.MaxInt64
	}
	return int64(min(limit.Cur, math.MaxInt64))
}

// groupLimit is that of a container or a service: of its control group, and those above.
func groupLimit() int64 {
	limit := number("/sys/fs/cgroup/memory/memory.limit_in_bytes", math.MaxInt64)
	groups, _ := os.ReadFile("/proc/self/cgroup")
	_, group, _ := strings.Cut(string(groups), "0::")
	for group = path.Clean("/" + strings.TrimSpace(group)); ; group = path.Dir(group) {
		limit = min(limit, number(path.Join("/sys/fs/cgroup", group, "memory.max"), math.MaxInt64))
		if group == "/" {
			return limit
		}
	}
}

func physicalMemory() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return math.MaxInt64
	}
	return int64(info.Totalram) * int64(info.Unit)
}

// number returns the one that a file starts with.
func number(file string, otherwise int64) (n int64) {
	text, _ := os.ReadFile(file)
	if _, err := fmt.Sscan(string(text), &n); err != nil {
		return otherwise
	}
	return n
}
