package pause

import "time"

// timeSlice is how long a computation may keep the event loop waiting.
const timeSlice = 12 * time.Millisecond

var lastYield = time.Now()

// Yield lets the host's event loop turn. Go is not preempted in WebAssembly,
// and hears of a message, a cancellation included, only once every goroutine waits.
func Yield() {
	if time.Since(lastYield) > timeSlice {
		time.Sleep(time.Millisecond)
		lastYield = time.Now()
	}
}
