package mathml

import (
	"strconv"
	"strings"
)

// A macro is what \newcommand or \def has defined.
type macro struct {
	params int
	body   []string
}

// group takes the tokens between braces, or else one token, and expands nothing.
func (p *parser) group() (tokens []string) {
	switch p.peekRaw() {
	case "", "}":
		p.fail("an argument is missing")
		return nil
	case "{":
		p.take()
	default:
		return []string{p.take()}
	}
	for depth := 1; ; {
		t := p.take()
		switch t {
		case "":
			p.fail("`}` is missing")
			return nil
		case "{":
			depth++
		case "}":
			if depth--; depth == 0 {
				return tokens
			}
		}
		tokens = append(tokens, t)
	}
}

// define reads \name[n]{body}, {\name}[n]{body} or \name#1#2{body}.
func (p *parser) define() {
	var m macro
	name := p.group()
	if p.peekRaw() == "[" {
		p.take()
		m.params, _ = strconv.Atoi(p.next()) // anything else leaves the ] out of place
		p.expect("]")
	}
	for ; strings.HasPrefix(p.peekRaw(), "#"); p.take() {
		m.params++
	}
	if m.body = p.group(); len(name) != 1 || name[0][0] != '\\' {
		p.fail("a macro's name must be one command")
	} else if p.err == nil {
		p.macros[name[0]] = m
	}
}

// expand replaces the next token, t, if it is a macro.
func (p *parser) expand(t string) bool {
	m, ok := p.macros[t]
	if !ok {
		return false
	}
	p.take()
	args := make([][]string, m.params)
	for i := range args {
		args[i] = p.group()
	}
	var body []string
	for _, t := range m.body {
		if len(t) == 2 && t[0] == '#' && int(t[1]-'1') < len(args) && len(body) < maxTokens {
			body = append(body, args[t[1]-'1']...)
		} else {
			body = append(body, t)
		}
	}
	p.push(body)
	return true
}
