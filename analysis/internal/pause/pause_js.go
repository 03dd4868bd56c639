package pause

import (
	"syscall/js"
	"time"
)

// timeSlice is how long computations may keep the event loop waiting.
const timeSlice = 12 * time.Millisecond

var (
	lastTurn = time.Now()
	nextTurn chan struct{} // closed at the next turn of the loop; nil if nobody waits for it
	port     js.Value      // what is posted here comes back in a turn of its own
)

func init() {
	channel := js.Global().Get("MessageChannel").New()
	port = channel.Get("port1")
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(nextTurn)
		lastTurn, nextTurn = time.Now(), nil
		return nil
	}))
}

// Yield lets the host's event loop turn. Go is not preempted in WebAssembly, and
// hears of a message, a cancellation included, only once every goroutine waits.
// Sleeping would not do: two computations could take turns to sleep for ever.
func Yield() {
	if time.Since(lastTurn) < timeSlice {
		return
	}
	if nextTurn == nil {
		nextTurn = make(chan struct{})
		port.Call("postMessage", nil)
	}
	<-nextTurn
}
