package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"
	"time"
)

// change replaces a part of one line, and returns when it was sent.
func (b *buffer) change(line, from, to int, text string) time.Time {
	b.version++
	start := time.Now()
	b.notify("textDocument/didChange", object{
		"textDocument": object{"uri": b.uri, "version": b.version},
		"contentChanges": []object{{"text": text, "range": object{
			"start": object{"line": line, "character": from}, "end": object{"line": line, "character": to},
		}}},
	})
	return start
}

// settle waits for the whole file to be checked, by asking about its end.
func (b *buffer) settle() {
	b.call("textDocument/hover", object{"textDocument": object{"uri": b.uri}, "position": object{"line": b.line(*definitions - 1), "character": 0}})
	time.Sleep(*pause)
}

// costlyEdit times an edit whose first diagnostics do, or do not, hold an error.
func (b *buffer) costlyEdit(first, whole *sample, wantError bool, from, to int, text string) {
	start := b.change(0, from, to, text)
	errors := b.errors(b.version)
	first.add(time.Since(start))
	if wantError != (errors != "") {
		log.Fatalf("wrong diagnostics after typing %q: %.200q", text, errors)
	}
	b.settle()
	whole.add(time.Since(start) - *pause)
}

// timeWorstKeystrokes times the edits that change every declaration of a file,
// and those in a library that many open files import.
func timeWorstKeystrokes() {
	const rounds = 11
	b := open(lvtau, exec.Command(*binary, "lsp"))
	var usual, atom, allAtom, comment, allComment, other sample
	for range rounds {
		usual.add(b.keystroke())
		usual.add(b.keystroke())
		b.costlyEdit(&atom, &allAtom, true, 6, 6, "Y")
		b.costlyEdit(&other, &other, false, 6, 7, "")
		b.costlyEdit(&other, &other, true, 0, 0, "{- ")
		b.costlyEdit(&comment, &allComment, false, 3, 3, "-}")
		b.costlyEdit(&other, &other, false, 0, 5, "")
	}
	b.quit()
	library, importers := timeLibrary(rounds)

	table("median milliseconds", "first diagnostics", "all checked", "first ÷ a usual keystroke")
	row := func(name string, first, whole sample) {
		fmt.Printf("| %s | %s | %s | %.1f× |\n", name, figure(first.at(50)), figure(whole.at(50)), first.at(50)/usual.at(50))
	}
	row("a usual keystroke", usual, usual)
	row("in the name of the atom that all use", atom, allAtom)
	row("closing a `{-` at the top", comment, allComment)
	row("in a library that 100 open files import", library, importers)
}

// timeLibrary breaks and mends the one name that 100 files of 100 definitions use.
func timeLibrary(rounds int) (first, whole sample) {
	const importers, each = 100, 100
	server := exec.Command(*binary, "lsp")
	server.Dir = must(os.MkdirTemp(*dir, "library"))
	b := &buffer{client: launch(server), uri: "file://" + server.Dir + "/library.lvt", version: 1}
	defer b.quit()
	show := func(uri, text string) {
		b.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "lvtau", "version": 1, "text": text}})
		if errors := b.errors(1); errors != "" {
			log.Fatalf("%s has errors: %s", uri, errors)
		}
	}
	show(b.uri, lvtau.header)
	for i := range importers {
		show(fmt.Sprintf("file://%s/user%d.lvt", server.Dir, i), `import "library.lvt"`+"\n"+strings.TrimPrefix(lvtau.program(each), lvtau.header))
	}
	for k := range 2 * rounds {
		start := b.change(1, 6, 6+k%2, []string{"q", ""}[k%2])
		b.errors(b.version)
		first.add(time.Since(start))
		for range importers {
			if errors := b.errors(1); (errors != "") != (k%2 == 0) {
				log.Fatalf("wrong diagnostics in an importer: %q", errors)
			}
		}
		whole.add(time.Since(start))
	}
	return first, whole
}
