// Package source holds what every stage says about text: its decoding, its
// lines, spans of it, and the diagnostics attached to them.
package source

// A Span is the bytes [Start, End) of a text. Below package analysis, spans
// count from the start of their declaration, so that an edit elsewhere leaves
// them valid.
type Span struct{ Start, End int }

// Contains reports whether the byte at offset is in s.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset < s.End }

// Touches reports whether a cursor at offset is in s or just after it.
func (s Span) Touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// Covers reports whether t lies within s.
func (s Span) Covers(t Span) bool { return s.Start <= t.Start && t.End <= s.End }

// Len is the number of bytes in s.
func (s Span) Len() int { return s.End - s.Start }

// To spans from the start of s to the end of t.
func (s Span) To(t Span) Span { return Span{s.Start, t.End} }

// Shift moves s by n bytes.
func (s Span) Shift(n int) Span { return Span{s.Start + n, s.End + n} }

// In returns the part of text that s covers.
func (s Span) In(text string) string { return text[s.Start:s.End] }
