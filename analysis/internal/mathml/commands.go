package mathml

import (
	"fmt"
	"slices"
	"strings"
)

// command reads what follows a token that starts with a backslash.
func (p *parser) command(t string) string {
	name := t[1:]
	if strings.TrimSpace(name) == "" && name != "" {
		t = `\ `
	}
	switch {
	case letters[name] != "":
		return p.letter(letters[name])
	case signs[name] != "":
		return sign(signs[name])
	case spaces[t] != 0:
		return space(spaces[t])
	case slices.Contains(functions, name):
		return function(name, slices.Contains(withLimits, t))
	case accents[name] != "":
		stretchy := strings.HasPrefix(name, "wide") || strings.HasPrefix(name, "over")
		return element(`mover accent="true"`, p.argument(), leaf(fmt.Sprintf(`mo stretchy="%t"`, stretchy), accents[name]))
	case fonts[name] != "":
		defer func(font string) { p.font = font }(p.font)
		p.font = fonts[name]
		return p.argument()
	case fontSwitches[name] != "":
		p.font = fontSwitches[name]
		return ""
	case textStyles[name] != "":
		return p.text(textStyles[name])
	case sizes[strings.TrimRight(name, "lrm")] != "":
		return p.delimiter(fmt.Sprintf(` minsize="%s" maxsize="%[1]s"`, sizes[strings.TrimRight(name, "lrm")]))
	}
	return p.construct(t)
}

func function(name string, limits bool) string {
	if limits {
		return leaf(`mo movablelimits="true" lspace="0.17em" rspace="0.17em"`, name)
	}
	return leaf(`mo lspace="0" rspace="0.17em"`, name)
}

// construct reads the commands that each have a form of their own.
func (p *parser) construct(t string) string {
	switch t[1:] {
	case "frac", "tfrac":
		return element("mfrac", p.argument(), p.argument())
	case "dfrac", "cfrac":
		return element(`mfrac displaystyle="true"`, p.argument(), p.argument())
	case "binom":
		return element("mrow", leaf("mo", "("), element(`mfrac linethickness="0"`, p.argument(), p.argument()), leaf("mo", ")"))
	case "sqrt":
		if index := p.optional(); index != "" {
			return element("mroot", p.argument(), index)
		}
		return element("msqrt", p.argument())
	case "overset", "stackrel", "underset":
		script := p.argument()
		return element(map[bool]string{false: "mover", true: "munder"}[t == `\underset`], p.argument(), script)
	case "xrightarrow", "xleftarrow":
		below := p.optional()
		return attach(leaf("mo", signs[t[2:]]), below, element("mrow", space(0.3), p.argument(), space(0.3)), true)
	case "overline":
		return element(`mrow style="border-top:0.05em solid;padding-top:0.1em"`, p.argument())
	case "underline":
		return element(`mrow style="border-bottom:0.05em solid;padding-bottom:0.1em"`, p.argument())
	case "boxed":
		return element(`mrow style="border:0.05em solid;padding:0.25em"`, p.argument())
	case "underbrace":
		return element("munder", p.argument(), leaf("mo", "⏟"))
	case "overbrace":
		return element("mover", p.argument(), leaf("mo", "⏞"))
	case "phantom":
		return element("mphantom", p.argument())
	case "mathrel":
		return element("mrow", space(0.28), element("mrow", p.argument(), space(0)), space(0.28))
	case "mathbin":
		return element("mrow", space(0.22), element("mrow", p.argument(), space(0)), space(0.22))
	case "mathop", "mathord", "mathopen", "mathclose":
		return p.argument()
	case "operatorname":
		return function(strings.Join(p.group(), ""), false)
	case "pmod":
		return element("mrow", space(0.5), sign("("), function("mod", false), p.argument(), sign(")"))
	case "not":
		negated := p.next()
		if negated = strings.TrimPrefix(negated, `\`); signs[negated] != "" {
			negated = signs[negated]
		}
		return leaf(`mo lspace="0.28em" rspace="0.28em"`, negated+"\u0338")
	case "left":
		left, inner := p.delimiter(""), p.row("")
		p.expect(`\right`)
		return element("mrow", left, strings.TrimSuffix(strings.TrimPrefix(inner, "<mrow>"), "</mrow>"), p.delimiter(""))
	case "middle":
		return p.delimiter("")
	case "displaystyle", "textstyle":
		return element(fmt.Sprintf(`mstyle displaystyle="%t"`, t == `\displaystyle`), p.row(""))
	case "tag":
		return element("mrow", space(2), sign("("), p.text("font-style:normal"), sign(")"))
	case "label":
		p.group()
		return ""
	case "nonumber", "notag":
		return ""
	case "begin":
		return p.environment(strings.Join(p.group(), ""))
	case "newcommand", "renewcommand", "def":
		p.define()
		return ""
	}
	return p.fail("`%s` is not a command that lvtau knows", t)
}

// optional reads an argument in square brackets, if there is one.
func (p *parser) optional() string {
	if p.peek() != "[" {
		return ""
	}
	p.take()
	defer p.expect("]")
	return p.row("]")
}

func (p *parser) delimiter(attributes string) string {
	t := p.next()
	switch {
	case t == ".":
		return ""
	case t == "<" || t == ">":
		t = map[string]string{"<": "⟨", ">": "⟩"}[t]
	case strings.HasPrefix(t, `\`):
		t = signs[t[1:]]
	}
	if t == "" || !strings.Contains(delimiters, t) {
		return p.fail("a delimiter is missing")
	}
	return leaf(`mo stretchy="true" symmetric="true" lspace="0" rspace="0"`+attributes, t)
}

// text reads the argument of \text, in which $…$ is mathematics again.
func (p *parser) text(style string) string {
	var parts []string
	for tokens := p.group(); len(tokens) > 0; {
		var text strings.Builder
		for ; len(tokens) > 0 && tokens[0] != "$"; tokens = tokens[1:] {
			switch t := tokens[0]; {
			case t == "~" || strings.TrimSpace(t) == "" || spaces[t] > 0:
				text.WriteString("\u00a0")
			case len(t) > 2 && t[0] == '\\':
				return p.fail("`%s` cannot stand in text", t)
			case t != "{" && t != "}":
				text.WriteString(strings.TrimPrefix(t, `\`))
			}
		}
		parts = append(parts, leaf(`mtext style="`+style+`"`, text.String()))
		if len(tokens) > 0 {
			end := 1 + slices.Index(tokens[1:], "$")
			if end == 0 {
				return p.fail("`$` is missing")
			}
			p.push(slices.Concat([]string{"{"}, tokens[1:end], []string{"}"}))
			parts, tokens = append(parts, p.argument()), tokens[end+1:]
		}
	}
	return element("mrow", parts...)
}

// An environment is a table between delimiters. Its columns repeat a pattern of l, c and r.
type environment struct{ left, columns, right string }

const alignedColumns = "rl"

var environments = map[string]environment{
	"matrix": {"", "c", ""}, "pmatrix": {"(", "c", ")"}, "bmatrix": {"[", "c", "]"}, "vmatrix": {"|", "c", "|"}, "cases": {"{", "l", ""},
	"aligned": {"", alignedColumns, ""}, "align": {"", alignedColumns, ""}, "split": {"", alignedColumns, ""},
	"gathered": {"", "c", ""}, "gather": {"", "c", ""}, "equation": {"", "c", ""}, "array": {},
}

func (p *parser) environment(name string) string {
	env, ok := environments[strings.TrimSuffix(name, "*")]
	if !ok {
		return p.fail("`%s` is not an environment that lvtau knows", name)
	}
	if name == "array" {
		env.columns = strings.Join(slices.DeleteFunc(p.group(), func(t string) bool { return t != "l" && t != "c" && t != "r" }), "")
		env.columns += "c" // so that it is neither empty nor that of an alignment
	}
	table := p.table(env.columns, `\end`)
	if end := strings.Join(p.group(), ""); end != name {
		p.fail("`\\begin{%s}` is ended by `\\end{%s}`", name, end)
	}
	if env.left == "" {
		return table
	}
	return element("mrow", leaf("mo", env.left), table, leaf("mo", env.right))
}

// table reads rows of cells up to a closer. Outside an environment, one cell is no table.
func (p *parser) table(columns, closer string) string {
	var rows, cells strings.Builder
	for column, tag := 0, "mtr"; ; {
		if p.peek() == `\hline` {
			p.take()
			tag = `mtr class="ruled"`
		}
		cell, after := p.row(""), p.peek()
		if columns == "" && after != "&" && after != `\\` {
			p.expect(closer)
			return cell
		} else if columns == "" {
			columns = "c"
		}
		class := columns[column%len(columns):][:1]
		if columns == alignedColumns {
			class += " aligned"
			cell = strings.Replace(cell, "<mrow>", "<mrow><mi></mi>", 1) // so that a leading = is infix
		}
		cells.WriteString(element(`mtd class="`+class+`"`, cell))
		if column++; after == "&" {
			p.take()
			continue
		}
		rows.WriteString(element(tag, cells.String()))
		cells.Reset()
		if column, tag = 0, "mtr"; after == `\\` {
			if p.take(); len(p.stack) > 0 && p.stack[len(p.stack)-1] == "[" {
				p.optional() // the space to leave
			}
		}
		if after != `\\` || p.peek() == closer {
			p.expect(closer)
			return element(`mtable displaystyle="true"`, rows.String())
		}
	}
}
