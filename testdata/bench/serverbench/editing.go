package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A buffer is the program, open in a server.
type buffer struct {
	*client
	language
	uri     string
	version int
	edits   int
	opening time.Duration // from the launch to the first diagnostics
}

func open(l language, server *exec.Cmd) *buffer {
	server.Dir = must(os.MkdirTemp(*dir, l.id))
	text := l.program(*definitions)
	path := filepath.Join(server.Dir, l.file)
	check(os.WriteFile(path, []byte(text), 0o644))
	check(os.WriteFile(filepath.Join(server.Dir, "go.mod"), []byte("module big\n\ngo 1.22\n"), 0o644))
	start := time.Now()
	b := &buffer{client: launch(server), language: l, uri: "file://" + path, version: 1}
	b.notify("textDocument/didOpen", object{"textDocument": object{"uri": b.uri, "languageId": l.id, "version": 1, "text": text}})
	if errors := b.errors(1); errors != "" {
		log.Fatalf("%s has errors: %s", l.file, errors)
	}
	b.opening = time.Since(start)
	return b
}

// somewhere is the kth of a sequence of definitions that is spread over the file.
func somewhere(k int) int { return 1 + (k+1)*7919%(*definitions-1) }

// keystroke edits a definition and waits for its diagnostics. Edits alternate:
// one breaks a definition, and the next mends it. Each uses a new name, so that
// no text is sent twice, and the diagnostics are checked against it.
func (b *buffer) keystroke() time.Duration {
	i, breaks := somewhere(b.edits/2), b.edits%2 == 0
	name := fmt.Sprintf("x%d", b.edits)
	b.edits++
	b.version++
	text := strings.ReplaceAll(b.define(i), "x", name)
	if breaks {
		text = strings.Replace(b.define(i), "x)", name+")", 1)
	}
	line := object{"start": object{"line": b.line(i), "character": 0}, "end": object{"line": b.line(i) + 1, "character": 0}}
	start := time.Now()
	b.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": b.uri, "version": b.version},
		"contentChanges": []object{{"range": line, "text": text}},
	})
	errors := b.errors(b.version)
	elapsed := time.Since(start)
	if breaks && !strings.Contains(errors, name) || !breaks && errors != "" {
		log.Fatalf("wrong diagnostics for %q: %q", text, errors)
	}
	return elapsed
}

// hover asks about the first name that a definition uses.
func (b *buffer) hover(k int) time.Duration {
	i := *definitions - somewhere(k)
	column := strings.Index(strings.ToLower(b.define(i)), fmt.Sprintf(" f%d", i-1)) + 1
	start := time.Now()
	reply := b.call("textDocument/hover", object{
		"textDocument": object{"uri": b.uri}, "position": object{"line": b.line(i), "character": column},
	})
	elapsed := time.Since(start)
	if !strings.Contains(strings.ToLower(string(reply)), fmt.Sprintf("f%d", i-1)) {
		log.Fatalf("wrong hover for %q: %s", b.define(i), reply)
	}
	return elapsed
}

type latencies struct{ opening, keystroke, processor, hover sample }

// measure closes the buffer when it is done.
func (b *buffer) measure() (l latencies) {
	defer b.quit()
	l.opening.add(b.opening)
	for k := range *keystrokes {
		l.hover.add(b.hover(k))
	}
	before := b.busy()
	for range *keystrokes {
		l.keystroke.add(b.keystroke())
		time.Sleep(*pause)
	}
	l.processor.add((b.busy() - before) / time.Duration(*keystrokes))
	return l
}

func compareServers() {
	ours := open(lvtau, exec.Command(*binary, "lsp")).measure()
	var theirs latencies
	if gopls, err := exec.LookPath("gopls"); err == nil {
		server := exec.Command(gopls)
		server.Env = append(os.Environ(), "GOPLSCACHE="+filepath.Join(*dir, "gopls-cache"), "GOTELEMETRY=off")
		theirs = open(golang, server).measure()
	}
	table("milliseconds", "lvtau", "gopls", "gopls ÷ lvtau")
	versus("keystroke to diagnostics, median", ours.keystroke.at(50), theirs.keystroke.at(50))
	versus("keystroke to diagnostics, 95th percentile", ours.keystroke.at(95), theirs.keystroke.at(95))
	versus("processor time for a keystroke, mean", ours.processor.at(50), theirs.processor.at(50))
	versus("hover, median", ours.hover.at(50), theirs.hover.at(50))
	versus("hover, 95th percentile", ours.hover.at(95), theirs.hover.at(95))
	versus("launch to first diagnostics", ours.opening.at(50), theirs.opening.at(50))
}

// watchMemory reports the highest resident memory in each fifth of a long session.
func watchMemory() {
	b := open(lvtau, exec.Command(*binary, "lsp"))
	defer b.quit()
	table("edits", "peak MiB")
	for range 5 {
		first, peak := b.edits+1, 0.0
		for range *edits / 5 {
			b.keystroke()
			peak = max(peak, b.resident())
		}
		fmt.Printf("| %d to %d | %.0f |\n", first, b.edits, peak)
	}
}
