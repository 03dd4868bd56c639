package core

import "github.com/lvtau/lvtau/analysis/internal/notation"

// Respell finds the names of p that cannot be printed as their text, and
// returns a replacement for each, with a subscript that p does not use.
//
// They are the binders that would capture another name, all but the first of
// the free names that share a text, and a _ that is used. For each text it
// keeps the stack of open binders; a use pops, and so respells, those that
// stand above its own. Each is popped once, so the whole is linear.
func Respell(p Phrase) map[*Name]*Name {
	type text struct {
		open []*Name
		free *Name
	}
	texts := map[string]*text{}
	textOf := func(n *Name) *text {
		t := texts[n.Text]
		if t == nil {
			t = new(text)
			texts[n.Text] = t
		}
		return t
	}

	spelling := map[*Name]*Name{}
	var order []*Name
	respell := func(n *Name) {
		if spelling[n] == nil {
			spelling[n] = new(Name)
			order = append(order, n)
		}
	}
	Walker{
		Bind: func(n *Name) {
			t := textOf(n)
			t.open = append(t.open, n)
		},
		Unbind: func(n *Name) {
			if t := textOf(n); len(t.open) > 0 && t.open[len(t.open)-1] == n {
				t.open = t.open[:len(t.open)-1]
			}
		},
		Use: func(n *Name) {
			if n.Text == "_" {
				respell(n)
			}
			if spelling[n] != nil {
				return
			}
			t := textOf(n)
			for ; len(t.open) > 0; t.open = t.open[:len(t.open)-1] {
				top := t.open[len(t.open)-1]
				if top == n {
					return
				}
				respell(top)
			}
			if t.free == nil {
				t.free = n
			} else if t.free != n {
				respell(n)
			}
		},
	}.Walk(p)

	subscripts := Subscripts{}
	for _, n := range order {
		spelling[n].Text = subscripts.Next(n.Text, func(s string) bool { return texts[s] != nil })
	}
	return spelling
}

// Subscripts holds the last subscript given to each stem.
type Subscripts map[string]int

// Next returns text with a subscript that s has not given it before and that
// is not taken: x₁, x₂, …
func (s Subscripts) Next(text string, taken func(string) bool) string {
	stem := notation.Stem(text)
	for {
		s[stem]++
		fresh := notation.Subscript(stem, s[stem])
		if !taken(fresh) {
			return fresh
		}
	}
}
