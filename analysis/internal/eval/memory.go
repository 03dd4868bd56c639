package eval

import "unsafe"

// A memory holds a run's arrays, and keeps their total within its limit. Large
// ones bypass Go's collector where the system allows, so that the process gives
// them back as soon as the run does.
type memory struct {
	used, limit int
	mappings    mappings
}

func (mem *memory) available() int { return mem.limit - mem.used }

// charge counts bytes against the limit, and ends the run if they exceed it.
func (mem *memory) charge(bytes int) {
	if mem.used += bytes; mem.available() < 0 {
		panic(OutOfMemory)
	}
}

func (mem *memory) release() { mem.mappings.release() }

// resize returns s with the given capacity. T must hold no pointers.
func resize[T any](mem *memory, s []T, capacity int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	mem.charge((capacity - cap(s)) * size)
	old := unsafe.Pointer(unsafe.SliceData(s))
	if p := mem.mappings.resize(old, len(s)*size, capacity*size); p != nil {
		return unsafe.Slice((*T)(p), capacity)[:len(s)]
	}
	return append(make([]T, 0, capacity), s...)
}

// grow returns s with room for n more elements.
func grow[T any](mem *memory, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	extra := min(len(s)/2+32, mem.available()/4/int(unsafe.Sizeof(*new(T))))
	return resize(mem, s, len(s)+n+extra)
}

// extend is append within the limit.
func extend[T any](mem *memory, s *[]T, x T) {
	if len(*s) == cap(*s) {
		*s = grow(mem, *s, 1)
	}
	*s = append(*s, x)
}
