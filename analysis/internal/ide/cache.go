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
type lazy[T any] struct{ value atomic.Pointer[T] }

func (l *lazy[T]) get(compute func() T) T {
	if l.value.Load() == nil {
		l.value.Store(new(compute()))
	}
	return *l.value.Load()
}
