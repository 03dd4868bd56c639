package lsp

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

var encodings = []protocol.PositionEncodingKind{"utf-8", "utf-16", "utf-32"}

// walk lists the position of each offset at which a cursor can stand, counting
// in the plainest way.
func walk(text string, encoding protocol.PositionEncodingKind) (offsets []int, positions []protocol.Position) {
	line, column := 0, 0
	for i, r := range text {
		if r == '\n' && strings.HasSuffix(text[:i], "\r") {
			continue
		}
		offsets, positions = append(offsets, i), append(positions, position(line, column))
		switch {
		case r == '\n' || r == '\r':
			line, column = line+1, 0
		case encoding == "utf-8":
			column += utf8.RuneLen(r)
		case encoding == "utf-16":
			column += utf16.RuneLen(r)
		default:
			column++
		}
	}
	return append(offsets, len(text)), append(positions, position(line, column))
}

func TestMapperAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", " ", "𝕀", "μ̃", "⟨", "\ufeff", "\n", "\r", "\r\n", strings.Repeat("𝕀é·", 130)}
	for range 60 {
		var text strings.Builder
		for range random.IntN(16) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		for _, encoding := range encodings {
			m := newMapper(text.String(), encoding)
			offsets, positions := walk(m.text, encoding)
			for i, offset := range offsets {
				if m.position(offset) != positions[i] || m.offset(positions[i]) != offset {
					t.Fatalf("%s %q: %d and %v map to %v and %d", encoding, m.text, offset, positions[i], m.position(offset), m.offset(positions[i]))
				}
			}
		}
	}
}

func TestMapperClamps(t *testing.T) {
	for _, c := range []struct {
		encoding           protocol.PositionEncodingKind
		line, column, want int
	}{
		{"utf-16", 0, 2, 1}, // inside the surrogate pair
		{"utf-8", 0, 3, 1},
		{"utf-16", 0, 99, 5}, // before the CR
		{"utf-32", 1, 1<<32 - 1, 8},
		{"utf-16", 2, 5, 9},
		{"utf-16", 1<<32 - 1, 0, 9},
	} {
		if got := newMapper("a𝕀\r\nb\r", c.encoding).offset(position(c.line, c.column)); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
