package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A transport frames messages. Unlike jsonrpc2's own stream, which ends the
// connection, it answers a malformed message with an error and reads on.
type transport struct {
	in     *bufio.Reader
	exited bool   // read no more
	atEnd  func() // called when the input ends, while replies can still be written
	broken func() // called when the connection is over

	mu  sync.Mutex
	out io.Writer
}

// maxMessage leaves room for the largest file, even if all of it is escaped.
const maxMessage = 256 << 20

// The header is not anchored to the start of a line, so that reading recovers
// after a message whose length was wrong or missing.
var contentLength = regexp.MustCompile(`(?i)content-length:[ \t]*(\d+)\s*$`)

var charset = regexp.MustCompile(`(?i)^content-type:.*charset="?(utf-?8)?`)

func (t *transport) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for !t.exited {
		body, err := t.frame()
		if err != nil {
			break
		}
		message, refusal := decodeMessage(body)
		if refusal == nil {
			return message, int64(len(body)), nil
		}
		if _, err := t.Write(ctx, refusal); err != nil {
			break
		}
	}
	t.atEnd()
	return nil, 0, io.EOF
}

// frame returns the next body, or an empty one in place of one that is too
// large or not in UTF-8.
func (t *transport) frame() ([]byte, error) {
	length, utf8 := int64(-1), true
	for {
		line, err := t.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		if m := contentLength.FindSubmatch(line); m != nil {
			length, _ = strconv.ParseInt(string(m[1]), 10, 64) // saturates
		} else if m := charset.FindSubmatch(line); m != nil {
			utf8 = m[1] != nil
		} else if length >= 0 && len(bytes.TrimSpace(line)) == 0 {
			break
		}
	}
	if length > maxMessage || !utf8 {
		_, err := io.CopyN(io.Discard, t.in, length)
		return nil, err
	}
	body := make([]byte, length)
	_, err := io.ReadFull(t.in, body)
	return body, err
}

// decodeMessage returns a message, or else the response that refuses it.
func decodeMessage(body []byte) (jsonrpc2.Message, *jsonrpc2.Response) {
	if !jsontext.Value(body).IsValid(jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)) {
		return nil, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, jsonrpc2.ErrParse)
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err == nil {
		return message, nil
	}
	var call struct {
		ID     protocol.ProgressToken `json:"id"`
		Method protocol.LSPAny        `json:"method"`
	}
	var id jsonrpc2.ID
	if protocol.Unmarshal(body, &call) == nil && call.Method != nil {
		switch x := call.ID.(type) {
		case protocol.Integer:
			id = jsonrpc2.NewNumberID(int64(x))
		case protocol.String:
			id = jsonrpc2.NewStringID(string(x))
		}
	}
	return nil, jsonrpc2.NewResponse(id, nil, jsonrpc2.ErrInvalidRequest)
}

// Write ignores its context: a cancelled request still gets its reply.
func (t *transport) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	const room = 40 // for the header, so that a large body is not copied
	frame := jsonrpc2.AppendMessage(make([]byte, room), message)
	header := fmt.Sprintf("Content-Length: %d\r\n\r\n", len(frame)-room)
	frame = frame[room-len(header):]
	copy(frame, header)
	t.mu.Lock()
	defer t.mu.Unlock()
	n, err := t.out.Write(frame)
	return int64(n), err
}

func (t *transport) Close() error {
	t.broken()
	return nil
}

// codec lets the connection encode the protocol's union types.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// raw encodes one of our own values for a field of any type.
func raw(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}
