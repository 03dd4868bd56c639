package render

import "strings"

// StyleSheet returns that of the HTML pages.
func StyleSheet() string { return styleSheet }

// Embed cuts from an HTML page its trace or its derivation, to stand in another
// page under StyleSheet. Its anchors get a prefix.
func Embed(page, prefix string) string {
	_, body, _ := strings.Cut(page, "</h1>\n")
	body, _, _ = strings.Cut(body, "</body>")
	return strings.NewReplacer(` id="`, ` id="`+prefix, ` href="#`, ` href="#`+prefix).Replace(body)
}
