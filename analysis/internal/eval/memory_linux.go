package eval

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// mapFrom is the size from which an array gets a mapping of its own.
const mapFrom = 1 << 20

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
	case size < mapFrom:
		return nil
	default:
		mapping, err = unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
		copy(mapping, unsafe.Slice((*byte)(old), keep))
	}
	if err != nil {
		panic(OutOfMemory)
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

func (ms *mappings) release() {
	for _, mapping := range *ms {
		_ = unix.Munmap(mapping) // it can fail only for what is not a mapping
	}
	*ms = nil
}
