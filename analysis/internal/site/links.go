package site

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

var safeSchemes = []string{"", "http", "https", "mailto", "ftp", "tel"}

func (d *document) link(node ast.Node, entering bool) string {
	if !entering {
		return "</a>"
	}
	n := node.(*ast.Link)
	if !d.hasRoomFor(n, n.Destination, n.Title) {
		return "<a>"
	}
	return "<a" + attribute("href", d.destination(n, unescape(n.Destination), false)) + attribute("title", unescape(n.Title)) + ">"
}

func (d *document) autoLink(node ast.Node) string {
	n := node.(*ast.AutoLink)
	address := string(n.URL(d.source))
	if n.AutoLinkType == ast.AutoLinkEmail {
		address = "mailto:" + address
	}
	return "<a" + attribute("href", d.destination(n, address, false)) + ">" + html.EscapeString(string(n.Label(d.source))) + "</a>"
}

// image writes one from elsewhere as a link, so that a page needs no network.
func (d *document) image(node ast.Node) string {
	n := node.(*ast.Image)
	if !d.hasRoomFor(n, n.Destination, n.Title) {
		return ""
	}
	address := d.destination(n, unescape(n.Destination), true)
	switch u, _ := url.Parse(address); {
	case address == "" || u != nil && u.Scheme+u.Host != "" && n.Parent().Kind() == ast.KindLink:
		return html.EscapeString(d.plain(n))
	case u != nil && u.Scheme+u.Host != "":
		return "<a" + attribute("href", address) + ">" + html.EscapeString(cmp.Or(d.plain(n), address)) + "</a>"
	}
	return fmt.Sprintf(`<img%s alt="%s"%s>`, attribute("src", address), html.EscapeString(d.plain(n)), attribute("title", unescape(n.Title)))
}

func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return fmt.Sprintf(` %s="%s"`, name, html.EscapeString(value))
}

// destination returns where a link leads in the site, or "" if it must lead nowhere.
func (d *document) destination(n ast.Node, address string, isImage bool) string {
	at := d.startOf(n)
	u, err := url.Parse(strings.TrimSpace(address))
	switch {
	case err != nil:
		d.report(workspace.Warning, at, "this link is left out, since `%s` is not a URL", address)
		return ""
	case !slices.Contains(safeSchemes, u.Scheme):
		d.report(workspace.Warning, at, "this link is left out, since a `%s:` URL may not be safe", u.Scheme)
		return ""
	case u.Scheme+u.Host != "" || u.Path == "" || strings.HasPrefix(u.Path, "/"):
		return u.String()
	}
	href, err := d.local(filepath.Join(d.file.Folder(), filepath.FromSlash(u.Path)), isImage)
	if err != nil {
		if filepath.Ext(u.Path) != ".html" { // which is a page of the site, or of one beside it
			d.report(workspace.Warning, at, "the link to `%s` leads nowhere: %v", u.Path, err)
		}
		return u.String()
	}
	return href + (&url.URL{RawQuery: u.RawQuery, Fragment: u.Fragment}).String()
}

// local returns the URL of a file's page, or else of its place in the repository or of its copy.
func (d *document) local(path string, isImage bool) (string, error) {
	path = d.disk.Canonical(path)
	if p := d.bySource[path]; p != nil {
		return d.page.href(p.path), nil
	}
	if i := slices.IndexFunc(d.pages, func(p *page) bool { return p.file.Module() == "" && p.file.Folder() == path }); i >= 0 {
		return d.page.href(d.pages[i].path), nil
	}
	if _, err := os.Stat(path); err != nil {
		return "", errors.New("there is no such file")
	}
	data, unreadable := d.disk.ReadFile(path)
	for _, name := range std.Modules() {
		if text, _ := std.Source(name); text == string(data) && d.module(name) != nil {
			return d.page.href(d.pageOf(d.module(name).file).path), nil
		}
	}

	name, inside := below(d.disk.Canonical(d.root), path)
	switch lower := strings.ToLower(name); {
	case !inside:
		return "", errors.New("the file is outside the folder that is published")
	case d.Repository != "" && !isImage:
		return d.page.resolve(strings.TrimSuffix(d.Repository, "/") + (&url.URL{Path: "/" + name}).String()), nil
	case strings.Contains("/"+name, "/."):
		return "", errors.New("a hidden file is not published")
	case strings.HasSuffix(lower, ".lvt") || strings.HasSuffix(lower, ".md"): // a copy would show its solutions
		return "", errors.New("the file is not among those that are published")
	case strings.HasSuffix(lower, ".html"): // it may be one that an earlier build wrote
		return "", errors.New("a web page is not copied")
	case unreadable != nil:
		return "", errors.New("it is not a file that can be read")
	case len(data) > workspace.MaxFileSize:
		return "", errors.New("a file of over 16 MiB is not copied")
	}
	if d.copies[path] == "" {
		d.copies[path] = d.claim(strings.TrimSuffix(name, filepath.Ext(name)), "", filepath.Ext(name))
		d.files[d.copies[path]] = data
	}
	return d.page.href(d.copies[path]), nil
}
