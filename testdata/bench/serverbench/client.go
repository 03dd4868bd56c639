package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/textproto"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

type object = map[string]any

// A client drives a server over its standard input and output, one message at a time.
type client struct {
	server *exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	ids    int
}

type message struct {
	ID, Result, Error json.RawMessage
	Method            string
	Params            struct {
		Version     int
		Diagnostics []struct {
			Severity int
			Message  string
		}
	}
}

func launch(server *exec.Cmd) *client {
	c := &client{server: server, in: must(server.StdinPipe()), out: bufio.NewReader(must(server.StdoutPipe()))}
	check(server.Start())
	c.call("initialize", object{"rootUri": "file://" + server.Dir, "capabilities": object{}})
	c.notify("initialized", object{})
	return c
}

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body := must(json.Marshal(m))
	must(fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (c *client) notify(method string, params any) {
	c.send(object{"method": method, "params": params})
}

func (c *client) call(method string, params any) json.RawMessage {
	c.ids++
	c.send(object{"id": c.ids, "method": method, "params": params})
	reply := c.await(func(m message) bool { return m.Method == "" })
	if reply.Error != nil {
		log.Fatalf("%s: %s", method, reply.Error)
	}
	return reply.Result
}

func (c *client) await(match func(message) bool) message {
	for {
		header := must(textproto.NewReader(c.out).ReadMIMEHeader())
		body := make([]byte, must(strconv.Atoi(header.Get("Content-Length"))))
		must(io.ReadFull(c.out, body))
		var m message
		check(json.Unmarshal(body, &m))
		if match(m) {
			return m
		}
		if m.ID != nil && m.Method != "" {
			c.send(object{"id": m.ID, "result": nil})
		}
	}
}

// errors waits for a version's diagnostics, and returns the text of its errors.
func (c *client) errors(version int) (text string) {
	m := c.await(func(m message) bool {
		return m.Method == "textDocument/publishDiagnostics" && m.Params.Version == version
	})
	for _, d := range m.Params.Diagnostics {
		if d.Severity == 1 {
			text += d.Message + "\n"
		}
	}
	return text
}

// resident is the server's memory in MiB, that of C included.
func (c *client) resident() float64 {
	status := must(os.ReadFile(fmt.Sprintf("/proc/%d/status", c.server.Process.Pid)))
	return must(strconv.ParseFloat(string(regexp.MustCompile(`VmRSS:\s*(\d+)`).FindSubmatch(status)[1]), 64)) / 1024
}

// busy is the processor time that the server has used, to a hundredth of a second.
func (c *client) busy() time.Duration {
	fields := strings.Fields(string(must(os.ReadFile(fmt.Sprintf("/proc/%d/stat", c.server.Process.Pid)))))
	user, system := must(strconv.Atoi(fields[13])), must(strconv.Atoi(fields[14]))
	return time.Duration(user+system) * 10 * time.Millisecond
}

func (c *client) quit() {
	c.call("shutdown", nil)
	c.notify("exit", nil)
	check(c.server.Wait())
}
