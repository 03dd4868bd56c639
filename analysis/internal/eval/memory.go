package eval

import (
	"math"
	"runtime"
	"runtime/debug"
	"unsafe"
)

const (
	// largeArray is the size in bytes from which an array gets a mapping of its
	// own, or else counts twice while it is copied.
	largeArray = 1 << 20

	// keptGarbage is how many bytes a run may leave for Go to collect in its own time.
	keptGarbage = 8 << 20
)

// useMappings is false where the system cannot resize a mapping, and in the
// tests of what happens there.
var useMappings = canRemap

// A memory holds a run's arrays, and keeps their total within its limit.
//
// On Linux, large arrays are mappings, which grow without a copy and go back to
// the system at once. Elsewhere they are Go's. An array that was replaced then
// takes up memory until Go collects it, so a collection is forced whenever such
// garbage would exceed the limit, and at the end of the run.
type memory struct {
	used, limit int
	garbage     int // bytes of Go's that were dropped since the last forced collection
	remaps      bool
	mappings    mappings
}

// noMapping is the panic of a run to which the system has refused memory.
type noMapping struct{}

func newMemory(limit int64) memory {
	if runtime.GOARCH == "wasm" {
		limit /= 2 // the holes that arrays leave as they grow stay in its linear memory
	}
	return memory{limit: int(min(limit, math.MaxInt)), remaps: useMappings}
}

func (mem *memory) available() int { return mem.limit - mem.used }

// charge counts bytes against the limit, and ends the run if they exceed it.
func (mem *memory) charge(bytes int) {
	if bytes > mem.available() {
		panic(OutOfMemory)
	}
	mem.used += bytes
	if mem.garbage > max(mem.available(), largeArray) && !mem.remaps {
		debug.FreeOSMemory()
		mem.garbage = 0
	}
}

// release gives back all the arrays, which must be out of use.
func (mem *memory) release() {
	mem.mappings.release()
	if !mem.remaps && mem.used+mem.garbage > keptGarbage {
		debug.FreeOSMemory()
	}
}

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

func address[T any](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

// discard gives back the array of s, and leaves it empty.
func discard[T any](mem *memory, s *[]T) {
	bytes := cap(*s) * sizeOf[T]()
	mem.used -= bytes
	if !mem.mappings.free(address(*s)) {
		mem.garbage += bytes
	}
	*s = nil
}

// resize gives s a new capacity. T must hold no pointers.
func resize[T any](mem *memory, s *[]T, capacity int) {
	size := sizeOf[T]()
	if !mem.remaps && capacity*size >= largeArray {
		if len(*s) == 0 {
			discard(mem, s)
		}
		mem.charge(capacity * size)
		larger := append(make([]T, 0, capacity), *s...)
		discard(mem, s)
		*s = larger
		return
	}
	mem.charge((capacity - cap(*s)) * size)
	if p := mem.mappings.resize(address(*s), len(*s)*size, capacity*size); p != nil {
		*s = unsafe.Slice((*T)(p), capacity)[:len(*s)]
		return
	}
	mem.garbage += cap(*s) * size
	*s = append(make([]T, 0, capacity), *s...)
}

// grow makes room in s for n more elements.
func grow[T any](mem *memory, s *[]T, n int) {
	if cap(*s)-len(*s) >= n {
		return
	}
	free := mem.available() / sizeOf[T]()
	extra := min(len(*s)/2+32, free/4)
	if !mem.remaps && len(*s)*sizeOf[T]() >= largeArray {
		// The copy needs room beside the original, so the last one takes all there is.
		if extra = len(*s); free < 3*len(*s) {
			extra = max(free*7/8-len(*s)-n, len(*s)/8)
		}
	}
	resize(mem, s, len(*s)+n+extra)
}

// extend is append within the limit.
func extend[T any](mem *memory, s *[]T, x T) {
	if len(*s) == cap(*s) {
		grow(mem, s, 1)
	}
	*s = append(*s, x)
}
