package syntax

import "strings"

// SectionEnd is a space that stands where a block of a literate file ends. A Decl
// stops there if its code does, so that an edit of the prose leaves it alone.
const SectionEnd = '\v'

// declarationLength measures the first Decl of text: it ends where the doc
// comment of the next declaration starts, or else its keyword. The answer
// depends on nothing before text, so cutting can resume at any Decl.
func declarationLength(text string) int {
	length, code := untilDeclaration(text)
	if i := strings.IndexByte(text[code:length], SectionEnd); i >= 0 && code > 0 {
		for t := range Tokens(text[code:length]) {
			if t.Span.Contains(i) { // a comment
				return length
			}
		}
		return code + i
	}
	return length
}

// untilDeclaration also returns where the last token ends that is not a comment.
func untilDeclaration(text string) (length, code int) {
	previous := endOfText // the last token that is not a comment
	doc := -1             // where the run of comment lines that is being read starts
	end, brackets := 0, 0
	for t := range Tokens(text) {
		breaks := LineBreaks(text[end:t.Span.Start])
		firstOnLine := breaks > 0 || end == 0
		if breaks > 1 {
			doc = -1
		}
		end = t.Span.End
		if t.Kind == CommentToken {
			if !firstOnLine || text[t.Span.Start] != '-' {
				doc = -1
			} else if doc < 0 {
				doc = t.Span.Start
			}
			continue
		}
		if t.Kind.StartsDeclaration() && previous != "#fail" && declares(text, t, previous, firstOnLine) {
			if doc < 0 {
				doc = t.Span.Start
			}
			if doc > 0 {
				return doc, code
			}
		}
		if brackets == 0 && previous.endsPhrase() && atMargin(text, t) && isForeign(text, t) {
			return t.Span.Start, code
		}
		brackets += t.Kind.nesting()
		previous, doc, code = t.Kind, -1, end
	}
	return len(text), code
}

// declares tells a keyword that starts a declaration, as every one does in a
// correct program, from one that was mistaken for a name, as in `λtype. x`.
func declares(text string, keyword Token, previous Kind, firstOnLine bool) bool {
	if keyword.Kind.isDirective() || previous == endOfText {
		return true
	}
	if atMargin(text, keyword) || firstOnLine && previous.endsPhrase() {
		return true
	}
	if previous.precedesName() && !firstOnLine {
		return false
	}
	first := scanCode(text, keyword.Span.End)
	if first.Kind != NameToken {
		return keyword.Kind == "import" && first.Kind == StringToken
	}
	switch second := scanCode(text, first.Span.End).Kind; keyword.Kind {
	case "def":
		return second == "=" || second == ":"
	case "type":
		return second == "=" || second == "("
	case "const", "coconst":
		return second == ":" || second == ","
	}
	return previous.endsPhrase()
}

// isForeign reports whether t starts a line that no phrase can go on with, such
// as a `//` comment or `f x = t` without its `def`. Such a line is cut off, so
// that it does not break the declaration above.
func isForeign(text string, t Token) bool {
	if t.Kind != NameToken {
		return t.Kind == InvalidToken
	}
	for t.Kind == NameToken {
		end := t.Span.End
		if t = scan(text, end); LineBreaks(text[end:t.Span.Start]) > 0 {
			return false
		}
	}
	return t.Kind == "="
}

// atMargin reports whether t, which is not the first token, is in column 1.
func atMargin(text string, t Token) bool {
	c := text[t.Span.Start-1]
	return c == '\n' || c == '\r'
}

// LineBreaks counts the line ends in a stretch of space.
func LineBreaks(space string) int {
	n := 0
	for i := range len(space) {
		if space[i] == '\n' || space[i] == '\r' && !strings.HasPrefix(space[i+1:], "\n") {
			n++
		}
	}
	return n
}
