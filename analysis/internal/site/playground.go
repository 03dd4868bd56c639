package site

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"fmt"
	"html"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// maxShared is the size of the largest program that the playground takes from a link.
const maxShared = 1 << 20

var compressors = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.DefaultCompression) // the level is valid
	return w
}}

// playgroundLink returns the link that opens a block in the playground, or "".
func (l *listing) playgroundLink(block source.Span) string {
	// An example may import a file that was not published, solutions and all.
	isPrivate := func(f *workspace.File) bool { return l.isExample() && l.pageOf(f) == nil }
	if l.Playground == "" || l.budget <= 0 || slices.ContainsFunc(l.file.Imported(), isPrivate) {
		return ""
	}
	text := standalone(l.file, block)
	if l.spend(len(text)); len(text) > maxShared {
		l.overBudget = true
		return ""
	}
	var packed bytes.Buffer
	w := compressors.Get().(*flate.Writer)
	defer compressors.Put(w)
	w.Reset(&packed)
	_, _ = w.Write([]byte(text)) // a Buffer takes everything
	_ = w.Close()
	name := strings.TrimSuffix(path.Base(l.page.path), ".html") + ".lvt"
	href := l.page.resolve(l.Playground) + "#program=" + base64.RawURLEncoding.EncodeToString(packed.Bytes()) + "&name=" + url.QueryEscape(name)
	return fmt.Sprintf(`<a class="open" href="%s" title="Open this block in the playground">Try it</a>`, html.EscapeString(href))
}
