package syntax

import (
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// maxLevels bounds the levels of all constructs together, each argument and
// binder being one, so that later stages may recurse over them.
const maxLevels = 10 * source.MaxNesting

// refuseDeep returns an error for the first node that passes a limit on nesting,
// and marks as missing the whole term or formula around it. Nesting is counted
// as a reader would, each construct apart: `f (f (f x))` is 3 deep.
func refuseDeep(nodes []node) []source.Diagnostic {
	if len(nodes) <= source.MaxNesting {
		return nil
	}
	type ancestor struct {
		*node
		levels int // down to its current child
		items  int // its arguments or binders so far
	}
	var path []ancestor
	depth := make([]int, len(symbolNames))
	for i := range nodes {
		n := &nodes[i]
		for len(path) > 0 && int(path[len(path)-1].next) <= i {
			depth[path[len(path)-1].symbol]--
			path = path[:len(path)-1]
		}
		levels, items := 0, 0
		if top := len(path) - 1; top >= 0 {
			if path[top].rule() == "typed_binders" {
				top-- // its names count for the λ
			}
			if isItem(path[top].node, &nodes[i-1], n) {
				path[top].items++
			}
			levels, items = path[top].levels+path[top].items, path[top].items
		}
		if int(n.next) > i+1 {
			depth[n.symbol]++
			path = append(path, ancestor{node: n, levels: levels + 1})
		}

		var message string
		switch {
		case depth[n.symbol] > source.MaxNesting:
			message = "nesting is over the limit of " + humanize.Comma(source.MaxNesting)
		case items > source.MaxNesting:
			message = "nesting is over the limit of " + humanize.Comma(source.MaxNesting) + "\nEach argument, binder or item is a level."
		case levels > maxLevels:
			message = fmt.Sprintf("nesting is over the limit of %s for one construct, or %s for all together",
				humanize.Comma(source.MaxNesting), humanize.Comma(maxLevels))
		default:
			continue
		}
		outermost := 0
		for outermost < len(path)-1 && path[outermost].rule() == "fail" {
			outermost++
		}
		path[min(outermost+1, len(path)-1)].missing = true
		return []source.Diagnostic{{Span: firstToken(nodes, i), Code: source.Limit, Message: message}}
	}
	return nil
}

// likelyTooDeep guesses, without parsing, after how many tokens text has passed
// the limits: when so many belong to unfinished phrases. It is 0 for no guess.
func likelyTooDeep(text string) int {
	count, unfinished := 0, 0
	outside := []int{0} // unfinished, at each open bracket
	for t := range Tokens(text) {
		if t.Kind == CommentToken {
			continue
		}
		count++
		if t.Kind == "," || t.Kind == "[" { // the next item of a flat list
			unfinished = outside[len(outside)-1]
		}
		switch unfinished++; t.Kind {
		case "(", "[", "⟨":
			outside = append(outside, unfinished)
		case ")", "]", "⟩":
			if top := len(outside) - 1; top > 0 {
				unfinished, outside = outside[top], outside[:top]
			}
		}
		if unfinished > longDeclaration {
			return count
		}
	}
	return 0
}

// isItem reports whether n is an argument, a binder or an item of parent. previous is
// the node just before it.
func isItem(parent, previous, n *node) bool {
	switch parent.rule() {
	case "application":
		return previous != parent
	case "tuple", "list", "pattern":
		return previous.rule() == "," || previous.rule() == "(" || previous.rule() == "["
	case "lambda", "quantifier", "predicate":
		return n.rule() == "quantified_binder" || n.rule() == "pattern" || n.rule() == "name" && previous.rule() != "." && previous.rule() != ":"
	}
	return false
}

// firstToken finds the first written token from nodes[i] on, or else the last.
func firstToken(nodes []node, i int) (span source.Span) {
	for j, n := range nodes {
		if int(n.next) == j+1 && !n.missing {
			if span = source.Span(n.extent()); j >= i {
				break
			}
		}
	}
	return span
}
