//go:build !js

package pause

// Yield has nothing to do where goroutines are preempted.
func Yield() {}
