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
	if left := min(mappingsLeft(), groupLimit(), physicalMemory()); left < math.MaxInt64 {
		debug.SetMemoryLimit(min(max(left/4*3, 64<<20), debug.SetMemoryLimit(-1)))
	}
}

// mappingsLeft is what `ulimit -v` and `ulimit -d` leave. Go has reserved over
// 1 GiB of addresses before main starts, and takes more 64 MiB at a time.
func mappingsLeft() int64 {
	const arena = 64 << 20
	var all, data, other int64 // pages
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &all, &other, &other, &other, &other, &data) // unknown ones stay 0
	left := int64(math.MaxInt64)
	for resource, used := range map[int]int64{syscall.RLIMIT_AS: all, syscall.RLIMIT_DATA: data} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			left = min(left, int64(limit.Cur)-used*int64(os.Getpagesize())-arena)
		}
	}
	return left
}

// groupLimit is that of a container or a service: of its control group, and those above.
func groupLimit() int64 {
	limit := number("/sys/fs/cgroup/memory/memory.limit_in_bytes")
	groups, _ := os.ReadFile("/proc/self/cgroup")
	_, group, _ := strings.Cut(string(groups), "0::")
	for group = path.Clean("/" + strings.TrimSpace(group)); ; group = path.Dir(group) {
		limit = min(limit, number(path.Join("/sys/fs/cgroup", group, "memory.max")))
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

// number returns the one that a file starts with, or the largest.
func number(file string) (n int64) {
	text, _ := os.ReadFile(file)
	if _, err := fmt.Sscan(string(text), &n); err != nil {
		return math.MaxInt64
	}
	return n
}
