package analysis

import (
	"errors"
	"reflect"
	"testing"
)

// TestConversions sets every field of what each conversion takes, and expects
// every field of what it returns to be set.
func TestConversions(t *testing.T) {
	for _, conversion := range []any{
		publicImport, publicChange, publicAction, innerDiagnostic, publicTarget, publicOccurrence, publicSymbol,
		publicEntry, publicComparison, innerComparison, publicState, publicDirective, innerDirective, publicCompletion, publicWord,
		publicFold, publicProof, publicFormulaError, publicSequent, publicInferred, innerVerdict, publicDerivation,
		innerTraceOptions, innerMove, innerFormatOptions, innerDeriveOptions,
	} {
		f := reflect.ValueOf(conversion)
		from := reflect.New(f.Type().In(0)).Elem()
		eachLeaf(from, true, 0, "", func(v reflect.Value, _ string) {
			switch {
			case v.Kind() == reflect.String:
				v.SetString("x")
			case v.Kind() == reflect.Bool:
				v.SetBool(true)
			case v.CanInt():
				v.SetInt(1)
			case v.CanUint():
				v.SetUint(1)
			case v.Kind() == reflect.Func:
				v.Set(reflect.MakeFunc(v.Type(), nil))
			case v.Kind() == reflect.Interface:
				v.Set(reflect.ValueOf(errors.ErrUnsupported))
			}
		})
		eachLeaf(f.Call([]reflect.Value{from})[0], false, 0, f.Type().String(), func(v reflect.Value, path string) {
			if v.IsZero() {
				t.Errorf("%s is lost", path)
			}
		})
	}
}

// eachLeaf walks a few levels into v. With fill, it makes what it walks through.
func eachLeaf(v reflect.Value, fill bool, depth int, path string, each func(reflect.Value, string)) {
	switch kind := v.Kind(); {
	case depth > 3:
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				eachLeaf(value, fill, depth, path+"."+field.Name, each)
			}
		}
	case kind == reflect.Pointer && (fill || !v.IsNil()):
		if fill {
			v.Set(reflect.New(v.Type().Elem()))
		}
		eachLeaf(v.Elem(), fill, depth+1, path, each)
	case kind == reflect.Slice && (fill || v.Len() > 0):
		if fill {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		eachLeaf(v.Index(0), fill, depth+1, path, each)
	default:
		each(v, path)
	}
}
