package syntax

import "testing"

func TestOnlyTheNumeralsOfTermsAreExpanded(t *testing.T) {
	for text, want := range map[string]int{
		"def n : N(100) = add 20 3":             23,
		"#fail #run f 20 3":                     23,
		"#normalize 20 => 3":                    23,
		"#eval [20, 3] => [100, 1000]":          23,
		"symbol f(0) = 100, f(s(x)) = 1000":     0,
		"#assume h : 100 ≡ 1000":                0,
		"def tooLarge = 99999999999999999999 1": 1,
	} {
		if got := sumOfNumerals(text); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}
