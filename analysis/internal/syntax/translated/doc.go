// Package translated is tree-sitter's runtime, our grammar and sitter.c, compiled
// to WebAssembly and translated to Go, for builds without cgo. The script
// grammar/portable writes that code to generated.go, which is never committed.
package translated
