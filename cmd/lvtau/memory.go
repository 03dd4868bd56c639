package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The collector leaves a heap alone below heapFloor, which spares a usual file
// most collections. It holds the largest files' under heapGoal, so that the
// process stays within 1 GiB.
const (
	heapFloor = 48 << 20
	heapGoal  = 780 << 20
)

func init() {
	if os.Getenv("GOGC") == "" {
		paceCollector(100)
	}
}

// paceCollector runs after each collection.
func paceCollector(was int) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	percent := growth(int(sample[0].Value.Uint64()))
	if percent != was { // setting it stops the world
		debug.SetGCPercent(percent)
	}
	runtime.AddCleanup(new([64]byte), paceCollector, percent)
}

// growth is the percentage by which the heap may grow before the next collection.
func growth(live int) int {
	switch {
	case live < heapFloor/2:
		return min(heapFloor*100/max(live, 1)-100, 800)
	case live > 1<<30: // holding it back would only cost time
		return 40
	default:
		return max(min((heapGoal-live)*75/live, 100), 10)
	}
}
