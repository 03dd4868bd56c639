package lsp

import (
	"math/rand/v2"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func TestAChangeThatWasOvertaken(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, "atom X\n")
	for i, c := range "#check oops" {
		e.change(u, i+5, replace(between(1, i+2, 1, i+2), string(c)))
	}
	e.eventually(u, 15, "unbound")
	e.change(u, 3, replace(between(0, 6, 0, 6), "\n  "))
	if got := e.expect(u, 15, "unbound")[0].Range; got != between(1, 9, 1, 13) {
		t.Errorf("the error is at %v", got)
	}
}

func changesOf(t *testing.T, changes ...object) []change {
	return fromJSON[[]change](t, []byte(jsonOf(changes)))
}

func TestChangesInAnyOrderGiveOneText(t *testing.T) {
	type message struct {
		version int32
		changes []change
	}
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 300 {
		encoding := encodings[round%len(encodings)]
		const opened = "#check 𝕀\r\n  μ̃x. c\n"
		text, version := opened, int32(1)
		var messages []message
		for range 1 + random.IntN(12) {
			var changes []object
			for range random.IntN(4) {
				offsets, positions := walk(text, encoding)
				from := random.IntN(len(offsets))
				to := min(from+random.IntN(4), len(offsets)-1)
				piece := editPieces[random.IntN(len(editPieces))]
				text = text[:offsets[from]] + piece + text[offsets[to]:]
				if random.IntN(20) == 0 {
					changes = append(changes, object{"text": text})
				} else {
					changes = append(changes, replace(protocol.Range{Start: positions[from], End: positions[to]}, piece))
				}
			}
			version += 1 + random.Int32N(3)
			messages = append(messages, message{version, changesOf(t, changes...)})
		}
		random.Shuffle(len(messages), func(i, j int) { messages[i], messages[j] = messages[j], messages[i] })
		h, m := &history{base: 1}, newMapper(opened, encoding)
		for _, message := range messages {
			m = h.add(m, message.version, message.changes)
		}
		if m.text != text || h.version() != version {
			t.Fatalf("round %d: version %d is %q, want %d and %q", round, h.version(), m.text, version, text)
		}
	}
}

func TestAHugeChangeCanOvertake(t *testing.T) {
	h, m := &history{base: 1}, newMapper("a\n"+strings.Repeat("x", maxHistoryBytes)+"\nb", protocol.PositionEncodingKindUTF8)
	m = h.add(m, 3, changesOf(t, replace(between(1, 0, 2, 0), "")))
	m = h.add(m, 2, changesOf(t, replace(between(2, 0, 2, 0), "c")))
	if m.text != "a\ncb" || h.version() != 3 {
		t.Errorf("version %d is %.20q", h.version(), m.text)
	}
}

func TestVersionsThatFillNoGapAreTakenAsTheyCome(t *testing.T) {
	for _, versions := range [][]int32{{1, 1, 1, 1}, {0, 0, 0, 0}, {2, 2, 3, 3}, {2, 3, 4, 2}, {5, 9, 1, 2}} {
		h, m := &history{base: 1}, newMapper("", protocol.PositionEncodingKindUTF16)
		for i, version := range versions {
			m = h.add(m, version, changesOf(t, replace(between(0, 0, 0, 0), "abcd"[i:i+1])))
		}
		if m.text != "dcba" || h.version() != versions[3] {
			t.Errorf("%v: version %d is %q", versions, h.version(), m.text)
		}
	}
}

func TestAHistoryIsBounded(t *testing.T) {
	for size, kept := range map[int]int{1: maxRevisions, maxHistoryBytes / 7: 3, maxHistoryBytes: 1} {
		h, m := &history{}, newMapper("", protocol.PositionEncodingKindUTF8)
		changes := changesOf(t, replace(between(0, 0, 1, 0), strings.Repeat("x", size)))
		last := int32(2*kept + 2)
		for version := range last {
			m = h.add(m, version+1, changes)
		}
		if len(h.revisions) != kept || h.base != last-int32(kept) || h.version() != last {
			t.Errorf("changes of %d bytes: %d are kept, from %d to %d", size, len(h.revisions), h.base, h.version())
		}
	}
}
