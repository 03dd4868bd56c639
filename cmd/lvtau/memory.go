package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// heapGoal is what the heap of the largest files is held under, so that the
// process stays within 1 GiB.
const heapGoal = 780 << 20

func init() {
	if os.Getenv("GOGC") == "" {
		paceCollector(false)
	}
}

// paceCollector runs after each collection. Go lets a heap double before the
// next, which is right for a small one. Nearer to heapGoal it may grow less; far
// beyond, holding it back would only cost time.
func paceCollector(paced bool) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	switch live := int(sample[0].Value.Uint64()); {
	case live > 1<<30:
		debug.SetGCPercent(40)
	case live > heapGoal/3:
		debug.SetGCPercent(max(min((heapGoal-live)*75/live, 100), 15))
	case paced: // setting the pace stops the world, so it is not done in vain
		debug.SetGCPercent(100)
	}
	runtime.AddCleanup(new([64]byte), paceCollector, sample[0].Value.Uint64() > heapGoal/3)
}
