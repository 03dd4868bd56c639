// Package pause lets a long computation share the one thread of WebAssembly.
// Call [Yield] wherever such a computation looks at its context.
package pause
