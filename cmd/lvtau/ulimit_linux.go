package main

/*
#include <malloc.h>
#include <sys/resource.h>

// glibc reserves 64 MiB of addresses for each thread that calls malloc, and Go
// starts its threads before any Go code runs.
__attribute__((constructor)) static void share_one_arena(void) {
#ifdef M_ARENA_MAX
	struct rlimit limit;
	if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// Under `ulimit -v`, Go has reserved over 1 GiB of addresses before main starts,
// and its collector does not know how few are left. Tell it, and leave a quarter
// for C and the machine's own heap.
func init() {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil || limit.Cur > math.MaxInt64 {
		return
	}
	statm, _ := os.ReadFile("/proc/self/statm")
	var pages int64
	if _, err := fmt.Sscan(string(statm), &pages); err == nil {
		left := int64(limit.Cur) - pages*int64(os.Getpagesize())
		debug.SetMemoryLimit(min(max(left*3/4, 64<<20), debug.SetMemoryLimit(-1)))
	}
}
