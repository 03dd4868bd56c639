package source

import (
	"bytes"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		name, data, text string
		enc              TextEncoding
		warnsAt          string
		lossy            bool
	}{
		{name: "empty"},
		{name: "UTF-8", data: "λ\r\n", text: "λ\r\n"},
		{name: "UTF-8 with a mark", data: "\xEF\xBB\xBFλ", text: "λ", enc: UTF8BOM},
		{name: "little-endian", data: "\xFF\xFE\xBB\x03\x35\xD8\x69\xDD", text: "λ𝕩", enc: UTF16LE},
		{name: "big-endian", data: "\xFE\xFF\x03\xBB\xFF\xFD", text: "λ\uFFFD", enc: UTF16BE},
		{name: "Windows-1252", data: "a \xB7 \x93\x81", text: "a · “\u0081", enc: Windows1252, warnsAt: "·"},
		{name: "a stray byte in UTF-8", data: "λ -- caf\xE9", text: "λ -- café", warnsAt: "é", lossy: true},
		{name: "half a unit", data: "\xFF\xFEa\x00b", text: "a\uFFFD", enc: UTF16LE, warnsAt: "\uFFFD", lossy: true},
		{name: "half a pair", data: "\xFE\xFF\xD8\x35", text: "\uFFFD", enc: UTF16BE, warnsAt: "\uFFFD", lossy: true},
	} {
		text, enc, warning := Decode([]byte(c.data))
		warnsAt := ""
		if warning != nil {
			warnsAt = warning.Span.In(text)
		}
		if text != c.text || enc != c.enc || warnsAt != c.warnsAt {
			t.Errorf("%s: got %q in encoding %d, with a warning at %q", c.name, text, enc, warnsAt)
		}
		if back, err := enc.Encode(text); err != nil || bytes.Equal(back, []byte(c.data)) == c.lossy {
			t.Errorf("%s: encodes back to %q, %v", c.name, back, err)
		}
	}
	for _, text := range []string{"λ", "\u0080"} {
		if data, err := Windows1252.Encode(text); err == nil {
			t.Errorf("Windows-1252 encodes %q as %q", text, data)
		}
	}
}

func TestLines(t *testing.T) {
	const text = "a\r\n𝕩b\r\rc\n"
	lines := NewLines(text)
	want := []string{"", "a", "𝕩b", "", "c", "", ""}
	if lines.Count() != 5 {
		t.Errorf("%d lines, want 5", lines.Count())
	}
	for n, line := range want {
		if got := lines.Span(n).In(text); got != line {
			t.Errorf("line %d is %q, want %q", n, got, line)
		}
	}
	for offset, want := range map[int][2]int{-1: {1, 1}, 1: {1, 2}, 3: {2, 1}, 7: {2, 2}, 9: {3, 1}, 12: {5, 1}, 99: {5, 1}} {
		if line, column := lines.Position(offset); [2]int{line, column} != want {
			t.Errorf("offset %d is at %d:%d, want %v", offset, line, column, want)
		}
	}
}

func TestColumnsOnALongLine(t *testing.T) {
	const first = "λ\n"
	long := strings.Repeat("a⟨𝕩λ", block)
	lines := NewLines(first + long)
	want := 1
	for offset := range long + "." {
		if line, column := lines.Position(len(first) + offset); line != 2 || column != want {
			t.Fatalf("column %d is at %d:%d", want, line, column)
		}
		want++
	}
}
