package syntax

import (
	"fmt"
	"reflect"
	"strings"
)

// dump writes a tree as an S-expression, with only the fields that are set.
func dump(n Node) string {
	var b strings.Builder
	dumpValue(&b, reflect.ValueOf(n))
	return strings.TrimSpace(b.String())
}

func dumpValue(b *strings.Builder, v reflect.Value) {
	if !v.IsValid() || v.Kind() != reflect.Uint8 && v.IsZero() {
		return
	}
	switch n := v.Interface().(type) {
	case *Name:
		b.WriteString(" " + n.Text)
	case *Numeral:
		fmt.Fprint(b, " ", n.Digits)
	case *Bad:
		b.WriteString(" BAD")
	case Extent:
	case Verb:
		b.WriteString(" " + []string{"check", "run", "normalize", "realize", "eval"}[n])
	case Connective:
		b.WriteString(" " + []string{"∧", "∨", "→", "↔", "≡", "≢", "+", "×"}[n])
	case string:
		fmt.Fprintf(b, " %q", n)
	case Node:
		if binder, ok := n.(*Binder); ok && binder.Type == nil && !binder.Quantified && binder.Pattern == nil {
			b.WriteString(" " + binder.Name.Text)
			return
		}
		fields := reflect.ValueOf(n).Elem()
		b.WriteString(" (" + fields.Type().Name())
		for field, value := range fields.Fields() {
			if value.Kind() == reflect.Bool && value.Bool() {
				b.WriteString(" " + field.Name)
			}
			dumpValue(b, value)
		}
		b.WriteString(")")
	default:
		if v.Kind() == reflect.Slice {
			for _, item := range v.Seq2() {
				dumpValue(b, item)
			}
		}
	}
}
