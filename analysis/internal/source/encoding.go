package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A TextEncoding is how a file stores its text.
type TextEncoding uint8

// The encodings. All but UTF8 and Windows1252 start with a byte order mark.
const (
	UTF8 TextEncoding = iota
	UTF8BOM
	UTF16LE
	UTF16BE
	Windows1252
)

var marks = [...]string{UTF8BOM: "\xEF\xBB\xBF", UTF16LE: "\xFF\xFE", UTF16BE: "\xFE\xFF", Windows1252: ""}

// Decode returns the text of a file, without its byte order mark and with its
// line ends as they are. The warning, if any, counts from the start of text.
func Decode(data []byte) (text string, enc TextEncoding, warning *Diagnostic) {
	for e, mark := range marks {
		if mark != "" && bytes.HasPrefix(data, []byte(mark)) {
			enc = TextEncoding(e)
		}
	}
	data = data[len(marks[enc]):]
	switch {
	case enc == UTF16LE || enc == UTF16BE:
		text, warning = decodeUTF16(data, enc)
	case utf8.Valid(data):
		text = string(data)
	default:
		// Bytes that are UTF-8 stay so, or one stray byte would garble every λ.
		var mixed bool
		text, mixed, warning = decodeStrayBytes(data)
		if !mixed && enc == UTF8 {
			enc = Windows1252
		}
	}
	return text, enc, warning
}

func decodeUTF16(data []byte, enc TextEncoding) (string, *Diagnostic) {
	order := enc.byteOrder()
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	runes := utf16.Decode(units)
	if len(data)%2 != 0 {
		runes = append(runes, utf8.RuneError)
	}
	text := string(runes)
	at := strings.IndexRune(text, utf8.RuneError)
	if at < 0 || len(data)%2 == 0 && slices.Equal(utf16.Encode(runes), units) {
		return text, nil
	}
	return text, &Diagnostic{
		Span:    Span{at, at + utf8.RuneLen(utf8.RuneError)},
		Code:    Encoding,
		Message: "this file is damaged UTF-16: what could not be read became U+FFFD",
	}
}

// decodeStrayBytes reads as Windows-1252 each byte that is not part of a UTF-8
// character. The file is mixed if it also has such characters beyond ASCII.
func decodeStrayBytes(data []byte) (text string, mixed bool, warning *Diagnostic) {
	var out []byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		mixed = mixed || size > 1
		if r == utf8.RuneError && size == 1 {
			if r = charmap.Windows1252.DecodeByte(data[0]); r == utf8.RuneError {
				r = rune(data[0]) // as Windows reads its five unassigned bytes
			}
			if warning == nil {
				warning = &Diagnostic{
					Span: Span{len(out), len(out) + utf8.RuneLen(r)},
					Code: Encoding,
					Message: fmt.Sprintf("this file is not UTF-8, so it was read as Windows-1252\n"+
						"The first such byte is 0x%02X. Save the file as UTF-8 to be sure of its text.", data[0]),
				}
			}
		}
		out = utf8.AppendRune(out, r)
		data = data[size:]
	}
	return string(out), mixed, warning
}

// Encode undoes Decode. It fails if e lacks a character of text.
func (e TextEncoding) Encode(text string) ([]byte, error) {
	data := []byte(marks[e])
	switch e {
	case UTF16LE, UTF16BE:
		order := e.byteOrder()
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
	case Windows1252:
		for _, r := range text {
			b, ok := charmap.Windows1252.EncodeRune(r)
			if !ok {
				if b = byte(r); r > 0xFF || charmap.Windows1252.DecodeByte(b) != utf8.RuneError {
					return nil, fmt.Errorf("the file's encoding, Windows-1252, has no %q", r)
				}
			}
			data = append(data, b)
		}
	case UTF8, UTF8BOM:
		data = append(data, text...)
	}
	return data, nil
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e TextEncoding) byteOrder() byteOrder {
	if e == UTF16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}
