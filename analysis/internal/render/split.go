package render

import "slices"

// A page bounds one part of a derivation, in characters and in rules.
type page struct{ width, height int }

// split cuts a derivation into parts that fit a page, and returns them in
// reading order. A premise that was cut off is replaced by its part's number.
func (p page) split(root *inference) []*inference {
	apart := map[*inference]bool{}
	p.fit(root, apart)

	parts := []*inference{root}
	var refer func(n *inference)
	refer = func(n *inference) {
		for i, premise := range n.premises {
			if apart[premise] {
				parts = append(parts, premise)
				n.premises[i] = &inference{see: len(parts)}
			}
			refer(premise)
		}
	}
	refer(root)
	return parts
}

// fit returns the size of n, once it has set apart the premises that are too
// high, and then the widest ones until the others fit.
func (p page) fit(n *inference, apart map[*inference]bool) page {
	const gap = 6 // between premises
	reference := page{3, 1}

	sizes := make([]page, len(n.premises))
	for i, premise := range n.premises {
		if sizes[i] = p.fit(premise, apart); sizes[i].height >= p.height {
			apart[premise], sizes[i] = true, reference
		}
	}
	for {
		above := page{-gap, 0}
		for _, size := range sizes {
			above = page{above.width + gap + size.width, max(above.height, size.height)}
		}
		// Better a little too wide than a part that is all but a reference.
		slack := 0
		if slices.ContainsFunc(sizes, func(size page) bool { return size.height == 1 }) {
			slack = p.width / 4
		}
		if above.width <= p.width+slack || len(sizes) < 2 {
			return page{max(above.width, width(n.sequent())+width(n.note)+gap), above.height + 1}
		}
		widest := slices.Index(sizes, slices.MaxFunc(sizes, func(a, b page) int { return a.width - b.width }))
		apart[n.premises[widest]], sizes[widest] = true, reference
	}
}
