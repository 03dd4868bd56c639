package render

import "strings"

// StyleSheet returns that of the HTML pages.
func StyleSheet() string { return styleSheet }

// Embed cuts from an HTML page its hint and its trace or derivation, to stand in
// another page under StyleSheet. Its anchors get a prefix.
func Embed(page, prefix string) string {
	_, page, _ = strings.Cut(page, "<body>\n")
	hint, _, _ := strings.Cut(page, "<h1>")
	_, body, _ := strings.Cut(page, "</h1>\n")
	body, _, _ = strings.Cut(body, "</body>")
	return strings.NewReplacer(` id="`, ` id="`+prefix, ` href="#`, ` href="#`+prefix).Replace(hint + body)
}
