// Package analysis is the Go interface to lvtau: it checks, explains and runs
// programs of the typed call-by-need λ-calculus with control.
//
// A [Workspace] holds the text of files. Its [Snapshot] is an immutable view of
// them, in which a [File] is analysed on first use, reusing every declaration
// that an edit left valid. A File's methods return plain data, and are safe for
// concurrent use. Offsets are bytes of [File.Text].
package analysis
