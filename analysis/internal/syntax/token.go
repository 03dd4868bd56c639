package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lvtau/lvtau/analysis/internal/notation"
	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A Kind classifies a token. That of a keyword or a symbol is its usual
// spelling, however it was written: "def", "#run", "λ", "⟨", ":=".
type Kind string

// The other kinds.
const (
	NameToken    Kind = "name"
	NumeralToken Kind = "numeral"
	HoleToken    Kind = "hole"
	StringToken  Kind = "string"
	CommentToken Kind = "comment"
	// InvalidToken is a stray character, an unclosed comment or string, or
	// another language's line comment.
	InvalidToken Kind = "invalid"

	unknownDirective Kind = "#?"
	endOfText        Kind = ""
)

// A Token is a word, a symbol or a comment.
type Token struct {
	Kind Kind
	Span source.Span
}

// Tokens yields the tokens of text in order.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := scan(text, 0); t.Kind != endOfText && yield(t); {
			t = scan(text, t.Span.End)
		}
	}
}

// IsName reports whether text is exactly one name, and not a reserved word.
func IsName(text string) bool {
	return scan(text, 0) == Token{NameToken, source.Span{End: len(text)}}
}

// scan returns the first token at or after offset.
func scan(text string, offset int) Token {
	for offset < len(text) {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if !isSpace(r) {
			kind, length := classify(text[offset:], r, size)
			return Token{kind, source.Span{Start: offset, End: offset + length}}
		}
		offset += size
	}
	return Token{endOfText, source.Span{Start: offset, End: offset}}
}

// scanCode is scan without the comments.
func scanCode(text string, offset int) Token {
	t := scan(text, offset)
	for t.Kind == CommentToken {
		t = scan(text, t.Span.End)
	}
	return t
}

// classify reads the token that starts s, whose first character is r.
func classify(s string, r rune, size int) (Kind, int) {
	for _, sign := range signs[s[0]] {
		if strings.HasPrefix(s, sign.text) {
			return sign.kind, len(sign.text)
		}
	}
	switch {
	case startsName(r):
		n := nameLength(s)
		return wordKind(s[:n]), n
	case '0' <= r && r <= '9':
		return NumeralToken, len(s) - len(strings.TrimLeft(s, "0123456789"))
	case r == '?':
		return HoleToken, 1 + nameLength(s[1:])
	case r == '#' && nameLength(s[1:]) > 0:
		n := 1 + nameLength(s[1:])
		if kind := Kind(s[:n]); slices.Contains(directives, kind) {
			return kind, n
		}
		return unknownDirective, n
	case strings.HasPrefix(s, "--"):
		return CommentToken, lengthBefore(s, "\r\n")
	case strings.HasPrefix(s, "//") || strings.HasPrefix(s, "# "):
		return InvalidToken, lengthBefore(s, "\r\n")
	case strings.HasPrefix(s, "{-"):
		if n := strings.Index(s[2:], "-}"); n >= 0 {
			return CommentToken, n + 4
		}
		return InvalidToken, len(s)
	case closingQuotes(r) != "":
		n := size + lengthBefore(s[size:], closingQuotes(r)+"\r\n")
		if last, size := utf8.DecodeRuneInString(s[n:]); strings.ContainsRune(closingQuotes(r), last) {
			return StringToken, n + size
		}
		return InvalidToken, n
	}
	return InvalidToken, size
}

func lengthBefore(s, stops string) int {
	if n := strings.IndexAny(s, stops); n >= 0 {
		return n
	}
	return len(s)
}

func closingQuotes(opening rune) string {
	switch opening {
	case '"', '“', '”', '„':
		return `"“”`
	case '‘':
		return "’"
	}
	return ""
}

// Verbs is how many verbs there are.
const Verbs = len(verbKeywords)

var directives = slices.Concat(verbKeywords[:], []Kind{"#assume", "#fail", "#untyped"})

func wordKind(word string) Kind {
	switch word {
	case "atom", "symbol", "const", "coconst", "type", "def", "import", "let", "in", "catch", "throw":
		return Kind(word)
	case "mu":
		return "μ"
	case "forall":
		return "∀"
	case "exists":
		return "∃"
	}
	return NameToken
}

func isReserved(word string) bool { return wordKind(word) != NameToken }

// StartsDeclaration reports whether k is the keyword of a declaration.
func (k Kind) StartsDeclaration() bool {
	switch k {
	case "atom", "symbol", "const", "coconst", "type", "def", "import":
		return true
	}
	return k.isDirective()
}

// nesting is 1 for an opening bracket, and -1 for a closing one.
func (k Kind) nesting() int {
	switch k {
	case "(", "[", "⟨":
		return 1
	case ")", "]", "⟩":
		return -1
	}
	return 0
}

func (k Kind) isDirective() bool { return k != "" && k[0] == '#' }

// endsPhrase reports whether a phrase can end with such a token.
func (k Kind) endsPhrase() bool {
	switch k {
	case NameToken, NumeralToken, HoleToken, StringToken, ")", "]", "⟩", "⊥", "#untyped":
		return true
	}
	return false
}

// precedesName reports whether a name, and no keyword, can follow such a token.
func (k Kind) precedesName() bool {
	switch k {
	case "λ", "μ", "μ̃", "∀", "∃", "[", "@", "let", "catch", "throw":
		return true
	}
	return k.StartsDeclaration() && !k.isDirective()
}

type sign struct {
	text string
	kind Kind
}

// signs has the symbols that are not words by their first byte, longest first.
var signs = func() (table [256][]sign) {
	add := func(text string, kind Kind) { table[text[0]] = append(table[text[0]], sign{text, kind}) }
	for _, text := range strings.Fields("( ) [ ] , . : := = @ +") {
		add(text, Kind(text))
	}
	for _, s := range notation.Spellings {
		for _, text := range append([]string{s.Symbol, s.ASCII}, s.Others...) {
			if !isReserved(text) {
				add(text, Kind(s.Symbol))
			}
		}
	}
	for _, row := range table {
		slices.SortFunc(row, func(a, b sign) int { return len(b.text) - len(a.text) })
	}
	return table
}()

// isSpace counts zero-width characters, a stray byte order mark among them.
func isSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	return unicode.IsSpace(r) || 0x200B <= r && r <= 0x200F || r == 0x180E || r == 0x2060 || r == 0xFEFF
}

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start) && !strings.ContainsRune("λμ\u00B5\U0001D706\U0001D707", r)
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return startsName(r) || '0' <= r && r <= '9' || r == '\''
	}
	return startsName(r) || '₀' <= r && r <= '₎' || unicode.In(r, unicode.M, unicode.Nd, unicode.Pc)
}

// nameLength measures the name or reserved word that starts s, if any.
func nameLength(s string) int {
	for i, r := range s {
		if !continuesName(r) || i == 0 && !startsName(r) {
			return i
		}
	}
	return len(s)
}
