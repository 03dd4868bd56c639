// Package std embeds the standard library.
package std

import (
	"embed"
	"strings"
)

//go:embed *.lvt
var files embed.FS

// Source returns the text of a module, such as "std.logic".
func Source(module string) (text string, ok bool) {
	name, isStd := strings.CutPrefix(module, "std.")
	data, err := files.ReadFile(name + ".lvt")
	return string(data), isStd && err == nil
}

// Modules lists the modules, in alphabetical order.
func Modules() (names []string) {
	entries, _ := files.ReadDir(".")
	for _, e := range entries {
		names = append(names, "std."+strings.TrimSuffix(e.Name(), ".lvt"))
	}
	return names
}
