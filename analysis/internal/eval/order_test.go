package eval

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// TestOrder inserts mostly at one spot, which is what uses up labels.
func TestOrder(t *testing.T) {
	o, random := newOrder(&memory{limit: 1 << 20}), rand.New(rand.NewPCG(1, 1))
	list, at := []place{first}, 0
	for i := range 6000 {
		o.last = list[at]
		list = slices.Insert(list, at+1, o.append())
		if at += i / 1500 % 2; random.IntN(500) == 0 {
			at = random.IntN(len(list))
		}
		if i%2500 == 2499 {
			list = slices.DeleteFunc(list, func(p place) bool { return p != first && p != o.last && random.IntN(2) == 0 })
			for _, p := range list {
				o.nodes[p].previous = kept
			}
			o.sweep()
			at = 0
		}
		for j := 1; i%50 == 0 && j < len(list); j++ {
			if !o.before(list[j-1], list[j]) || o.previous(list[j]) != list[j-1] {
				t.Fatalf("after %d insertions, place %d is out of order", i, j)
			}
		}
	}
	if len(o.nodes) > 5000 {
		t.Errorf("%d nodes: the swept ones were not reused", len(o.nodes))
	}
}
