//go:build !purego

package eval

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const canRemap = true

// mappings are the arrays that lie outside Go's heap, by address.
type mappings map[unsafe.Pointer][]byte

// resize moves the first keep bytes of old to a mapping of size bytes. It
// returns nil if the array is better left to Go.
func (ms *mappings) resize(old unsafe.Pointer, keep, size int) unsafe.Pointer {
	var err error
	mapping, mapped := (*ms)[old]
	switch {
	case mapped:
		mapping, err = unix.Mremap(mapping, size, unix.MREMAP_MAYMOVE)
	case size < largeArray:
		return nil
	default:
		mapping, err = unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
		copy(mapping, unsafe.Slice((*byte)(old), keep))
	}
	if err != nil {
		panic(noMapping{})
	}
	_ = unix.Madvise(mapping, unix.MADV_HUGEPAGE) // only a hint

	if *ms == nil {
		*ms = mappings{}
	}
	delete(*ms, old)
	p := unsafe.Pointer(unsafe.SliceData(mapping))
	(*ms)[p] = mapping
	return p
}

// free unmaps the array at p, and reports whether it was a mapping.
func (ms *mappings) free(p unsafe.Pointer) bool {
	mapping, mapped := (*ms)[p]
	if mapped {
		_ = unix.Munmap(mapping) // it can fail only for what is not a mapping
		delete(*ms, p)
	}
	return mapped
}

func (ms *mappings) release() {
	for p := range *ms {
		ms.free(p)
	}
}
