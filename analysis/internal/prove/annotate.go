package prove

import "slices"

// annotate returns the proof that write spells, if accept takes it: bare and with
// sugar if it can be, which it nearly always can. Otherwise it starts from every
// annotation, and takes them away by halves for as long as the rest are enough.
func (s *search) annotate(q Sequent, write func(*printer), accept func(Proof) bool) (best *Proof) {
	var wanted []bool
	count, sugar := 0, true
	passes := func() bool {
		out := printer{taken: map[string]bool{}, next: map[family]int{}, ascii: q.ASCII, sugar: sugar, patterns: map[*variable]match{}}
		out.annotated = func(n int) bool { return wanted != nil && wanted[n] }
		for _, h := range slices.Concat(q.Context, q.Targets) {
			out.taken[h.Name] = true
		}
		if wanted != nil {
			for _, a := range s.atoms { // they keep their names, and each Z takes another
				out.formulas.Print(a.source)
			}
		}
		write(&out)
		s.spend(out.Len() * nodeCost)
		found := Proof{out.String(), out.control}
		if count = out.annotations; !accept(found) {
			return false
		}
		best = &found
		return true
	}
	if passes() {
		return best
	}
	if sugar = false; passes() || count == 0 {
		return best
	}
	if wanted = slices.Repeat([]bool{true}, count); !passes() {
		return nil
	}

	var drop func(some []bool)
	drop = func(some []bool) {
		if clear(some); passes() {
			return
		}
		for i := range some {
			some[i] = true
		}
		if half := len(some) / 2; half > 0 {
			drop(some[half:]) // the uses of a λ@X come after it
			drop(some[:half])
		}
	}
	drop(wanted)
	return best
}
