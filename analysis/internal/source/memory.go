package source

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Affords reports whether the live heap and so many more bytes are within a
// share of Go's memory limit. Go cannot recover from a failed allocation, so a
// stage whose needs grow with its input asks first. The command sets that limit
// from the process's cap; without one, all is afforded.
func Affords(bytes int, share float64) bool {
	limit := debug.SetMemoryLimit(-1)
	if limit == math.MaxInt64 {
		return true
	}
	fits := func() bool {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(heap)
		return float64(heap[0].Value.Uint64())+float64(bytes) <= share*float64(limit)
	}
	if fits() {
		return true
	}
	runtime.GC() // some of it may be garbage
	return fits()
}

// Room returns how many items of so many bytes a list may have. A list gets a
// quarter of what is free, since an editor asks for several at once.
func Room(itemBytes int) int {
	const always = 10_000
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	free := debug.SetMemoryLimit(-1) - int64(live[0].Value.Uint64())
	return int(min(max(free/4/int64(itemBytes), always), math.MaxInt32))
}

// OutOfMemory is the diagnostic of what a stage could not afford.
func OutOfMemory(at Span, what string) Diagnostic {
	return Diagnostic{Span: at, Code: Limit, Message: fmt.Sprintf(
		"%s would need more than the %d MiB of memory that this process can use\nSplit it into smaller parts, or raise the cap on the process.",
		what, debug.SetMemoryLimit(-1)>>20)}
}
