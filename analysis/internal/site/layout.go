package site

import (
	"bytes"
	"cmp"
	_ "embed" // for the template, the style sheet and the script
	"html/template"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/lvtau/lvtau/analysis/internal/render"
)

const (
	styleSheetPath = "lvtau.css"
	scriptPath     = "lvtau.js"
)

var (
	//go:embed assets/page.html
	pageTemplate string
	//go:embed assets/lvtau.css
	styleSheet string
	//go:embed assets/lvtau.js
	script []byte
)

// A view is what the template is given.
type view struct {
	Site, Title              string
	Home, StyleSheet, Script string
	Playground               string
	Body                     template.HTML
	Groups                   []group
	Sections                 []link
	Previous, Next, Download *link
	IsContents               bool // the page lists the others, for want of a front page
}

// A group is the pages of one folder.
type group struct {
	Name    string
	Pages   []link
	Current bool
}

// layOut puts each body in its page, and adds the other files.
func (b *builder) layOut() error {
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	var folders [][]*page
	for _, p := range b.pages {
		p.title = cmp.Or(p.title, p.file.Module(), filepath.Base(p.file.Path()))
		if p.path == frontPage {
			b.Title = cmp.Or(b.Title, p.title)
		}
		if i := slices.IndexFunc(folders, func(f []*page) bool { return path.Dir(f[0].path) == path.Dir(p.path) }); i >= 0 {
			folders[i] = append(folders[i], p)
		} else {
			folders = append(folders, []*page{p})
		}
	}
	for _, folder := range folders {
		if folder[0].file.Module() != "" {
			slices.SortFunc(folder, func(p, q *page) int { return cmp.Compare(p.path, q.path) })
		}
	}
	pages := b.pages
	if b.Title = cmp.Or(b.Title, "Contents"); !b.taken[frontPage] {
		pages = append(pages, &page{path: frontPage, title: b.Title})
	}

	for _, p := range pages {
		var out bytes.Buffer
		if err := layout.Execute(&out, b.viewOf(p, folders)); err != nil {
			return err
		}
		if b.files[p.path] = out.Bytes(); p.download != "" {
			b.files[p.download] = []byte(p.file.Text())
		}
	}
	b.files[styleSheetPath] = []byte(".drawing {\n" + render.StyleSheet() + "}\n\n" + styleSheet + b.Style)
	b.files[scriptPath] = script
	return nil
}

func (b *builder) viewOf(p *page, folders [][]*page) view {
	v := view{
		Site: b.Title, Title: p.title, Home: p.href(frontPage), StyleSheet: p.href(styleSheetPath), Script: p.href(scriptPath),
		Body: template.HTML(p.body), Sections: p.sections, IsContents: p.file == nil,
	}
	if b.Playground != "" {
		v.Playground = p.resolve(b.Playground)
	}
	if p.download != "" {
		v.Download = &link{Text: path.Base(p.download), Href: p.href(p.download)}
	}
	for _, folder := range folders {
		g := group{Name: folderName(folder[0]), Current: slices.Contains(folder, p) || p.path == frontPage}
		for _, q := range folder {
			g.Pages = append(g.Pages, link{q.title, p.href(q.path), q == p})
		}
		if i := slices.Index(folder, p); i >= 0 {
			if i > 0 {
				v.Previous = &g.Pages[i-1]
			}
			if i+1 < len(folder) {
				v.Next = &g.Pages[i+1]
			}
		}
		v.Groups = append(v.Groups, g)
	}
	return v
}

func folderName(p *page) string {
	switch folder := path.Base(path.Dir(p.path)); {
	case p.file.Module() != "":
		return "Library"
	case folder == ".":
		return ""
	default:
		name := []rune(strings.NewReplacer("-", " ", "_", " ").Replace(folder))
		name[0] = unicode.ToTitle(name[0])
		return string(name)
	}
}
