package ide

import (
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A cache holds what editors ask of each declaration after each keystroke.
type cache struct {
	words    lazy[[]Word]
	inferred lazy[[]Inferred]
	printed  lazy[string] // the one type that the names it declares have
}

func cacheOf(e *workspace.Entry) *cache { return workspace.Attached[cache](e) }

// A lazy is computed on first use.
type lazy[T any] struct{ last atomic.Pointer[versioned[T]] }

type versioned[T any] struct {
	version uint64
	value   T
}

func (l *lazy[T]) get(compute func() T) T { return l.getFor(0, compute) }

// getFor is get for a value that also depends on the version of something.
func (l *lazy[T]) getFor(version uint64, compute func() T) T {
	v := l.last.Load()
	if v == nil || v.version != version {
		v = &versioned[T]{version, compute()}
		l.last.Store(v)
	}
	return v.value
}
