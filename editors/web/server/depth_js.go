package main

// A browser gives WebAssembly a call stack of a megabyte or less, on which a term
// a thousand deep, or a large numeral, would end the worker. But Go keeps its
// frames in its own memory, and empties the browser's stack whenever it preempts a
// goroutine. So boundDepth asks for that each time a goroutine has gone 16 KiB deeper.
//
// The script ../build has the compiler call it on entry to each function of
// package analysis and its parts, with -d=maymorestack.
func boundDepth()

// The goroutine that boundDepth last saw, and its stack pointer when the browser's stack was last empty.
var lastGoroutine, shallowest uintptr
