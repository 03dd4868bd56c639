package ide

import (
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

func TestReformatKeepsTheEncoding(t *testing.T) {
	const before, after = "def f=\\x.x·y -- é\r\n", "def f = \\x. x · y -- é\r\n"
	for _, encoding := range []source.TextEncoding{source.UTF8, source.UTF8BOM, source.UTF16LE, source.UTF16BE, source.Windows1252} {
		data, _ := encoding.Encode(before)
		want, _ := encoding.Encode(after)
		if got, err := Reformat(data, FormatOptions{}).Bytes(); err != nil || string(got) != string(want) {
			t.Errorf("encoding %d: got %q, %v; want %q", encoding, got, err, want)
		}
	}
}

func TestReformatLosesNoText(t *testing.T) {
	for name, data := range map[string]string{
		"λ in Windows-1252": "def f = \\x. x -- \xE9",
		"mixed encodings":   "def f = λx. x -- \xE9",
		"damaged UTF-16":    "\xFF\xFE-\x00-\x00\x00\xD8",
	} {
		if got, err := Reformat([]byte(data), FormatOptions{Spelling: Unicode}).Bytes(); err == nil {
			t.Errorf("%s: got %q", name, got)
		}
	}
	if Reformat(make([]byte, source.MaxFileSize+1), FormatOptions{}) != nil {
		t.Error("a file that is too large was formatted")
	}
}

func TestFormattingAndRespelling(t *testing.T) {
	const text = "def a =  λx. x\ndef b = λx. (\ndef c =  λy. λz. y\n"
	w := workspace.NewWorkspace(workspace.Disk{})
	w.SetText("a.lvt", text)
	f, err := w.Snapshot().File(t.Context(), "a.lvt")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := Formatted(f, FormatOptions{Spelling: ASCII}), "def a = \\x. x\ndef b = λx. (\ndef c = \\y. \\z. y\n"; got != want {
		t.Errorf("formatted: got %q, want %q", got, want)
	}
	span := workspace.Span{Start: len("def a"), End: strings.Index(text, "λz")}
	if got, want := respelled(f, span, ASCII), " =  \\x. x\ndef b = λx. (\ndef c =  \\y. "; got != want {
		t.Errorf("respelled: got %q, want %q", got, want)
	}
}
