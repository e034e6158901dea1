package machine

import (
	"fmt"
	"go/token"
	"reflect"
	"strings"
)

// Format prints a box as fmt would print a compiled value of its type.
func (b Box) Format(state fmt.State, verb rune) {
	p := printer{State: state, verb: verb, format: fmt.FormatString(state, verb), goSyntax: verb == 'v' && state.Flag('#')}
	v := reflect.ValueOf(b.value)
	if v.Kind() == reflect.Pointer && !v.IsNil() && verb != 'p' && p.textMethod(b.typ) == "" {
		switch v.Elem().Kind() {
		case reflect.Array, reflect.Map, reflect.Slice, reflect.Struct:
			fmt.Fprint(p, "&")
			p.print(b.typ.Elem, v.Elem(), true)
			return
		}
	}
	p.print(b.typ, v, true)
}

type printer struct {
	fmt.State
	verb     rune
	format   string
	goSyntax bool
}

// print calls no methods on a value that lies in an unexported field, like fmt.
func (p printer) print(t *Type, v reflect.Value, exported bool) {
	if box, ok := unpack(v.Interface()); ok {
		t, v = box.typ, reflect.ValueOf(box.value)
	}
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && v.IsNil() && p.verb == 'v':
		fmt.Fprint(p, "<nil>")
	case exported && t.Erased && kind != reflect.Interface && p.textMethod(t) != "":
		fmt.Fprintf(p, p.format, Box{t, v.Interface()}.Bound(p.textMethod(t)).(func() string)())
	case !t.Erased || kind == reflect.Slice && t.Elem.Stored.Kind() == reflect.Uint8 && !t.Elem.Erased:
		p.leaf(v, exported)
	case p.goSyntax && (kind == reflect.Slice || kind == reflect.Map) && v.IsNil():
		fmt.Fprint(p, t.Name, "(nil)")
	case kind == reflect.Struct:
		p.structure(t, v, exported)
	case kind == reflect.Slice || kind == reflect.Array:
		p.list(t, "[", "]", v.Len(), func(i int) { p.print(t.Elem, v.Index(i), exported) })
	case kind == reflect.Map:
		entries := sortedEntries(v)
		p.list(t, "map[", "]", len(entries), func(i int) {
			p.print(t.Key, entries[i].key, exported)
			fmt.Fprint(p, ":")
			p.print(t.Elem, entries[i].value, exported)
		})
	case kind == reflect.Pointer:
		fmt.Fprintf(p, "%#x", v.Pointer())
	default:
		p.leaf(v, exported)
	}
}

func (p printer) textMethod(t *Type) string {
	for _, name := range []string{"Error", "String"} {
		if t.hasText(name) && !p.goSyntax && strings.ContainsRune("vsqxX", p.verb) {
			return name
		}
	}
	return ""
}

func (p printer) leaf(v reflect.Value, exported bool) {
	x := v.Interface()
	if !exported && x != nil {
		x = reflect.ValueOf(struct{ hidden any }{x}).Field(0).Elem()
	}
	fmt.Fprintf(p, p.format, x)
}

func (p printer) structure(t *Type, v reflect.Value, exported bool) {
	whole := reflect.New(v.Type()).Elem()
	whole.Set(v)
	p.list(t, "{", "}", len(t.Fields), func(i int) {
		field := t.Fields[i]
		if p.goSyntax || p.verb == 'v' && p.Flag('+') {
			fmt.Fprint(p, field.Name, ":")
		}
		content := reflect.NewAt(field.Type.Stored, whole.Field(i).Addr().UnsafePointer()).Elem() // see View
		p.print(field.Type, content, exported && token.IsExported(field.Name))
	})
}

func (p printer) list(t *Type, before, after string, n int, item func(int)) {
	separator := " "
	if p.goSyntax {
		before, separator, after = t.Name+"{", ", ", "}"
	}
	fmt.Fprint(p, before)
	for i := range n {
		if i > 0 {
			fmt.Fprint(p, separator)
		}
		item(i)
	}
	fmt.Fprint(p, after)
}
