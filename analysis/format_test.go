package analysis

import (
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

func TestFormattingAndRespelling(t *testing.T) {
	const text = "def a =  λx. x\ndef b = λx. (\ndef c =  λy. λz. y\n"
	f := fileOf(t, text)
	if got, want := f.formatted(FormatOptions{Spelling: ASCII}), "def a = \\x. x\ndef b = λx. (\ndef c = \\y. \\z. y\n"; got != want {
		t.Errorf("formatted: got %q, want %q", got, want)
	}
	span := Span{len("def a"), strings.Index(text, "λz")}
	if got, want := f.respelled(span, ASCII), " =  \\x. x\ndef b = λx. (\ndef c =  \\y. "; got != want {
		t.Errorf("respelled: got %q, want %q", got, want)
	}
}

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
