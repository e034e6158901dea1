package main

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/symbols"
)

const (
	promiseFile = "testdata/promised.list"
	recordAgain = "go test ./cmd/dsgebook -run TestThePromiseIsKept -record"
	promiseHead = "# What released notebooks and scripts rely on. Lines may be added, but none changed or removed.\n" +
		"# To add some: " + recordAgain + "\n"
)

var recording = flag.Bool("record", false, "write "+promiseFile+" anew")

func TestThePromiseIsKept(t *testing.T) {
	present := slices.Concat(apiLines(), commandLines(rootCommand()))
	slices.Sort(present)
	if *recording {
		if err := atomicfile.Write(promiseFile, []byte(promiseHead+strings.Join(present, "\n")+"\n")); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(promiseFile)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	promised = slices.DeleteFunc(promised, func(line string) bool { return line[0] == '#' })
	if lost := without(promised, present); lost != "" {
		t.Errorf("we promise that notebooks and scripts for a release keep working, but these are removed or changed:\n%s\n"+
			"restore them, and give the new behaviour a new name", lost)
	}
	if added := without(present, promised); added != "" {
		t.Errorf("these are new, and will be promised from the next release on:\n%s\nif they are final, run %s", added, recordAgain)
	}
}

func without(lines, others []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), "\n")
}

// apiLines has every package that a cell can use, and all that our own export.
func apiLines() []string {
	lines := typeLines(reflect.TypeFor[doc.Entry]()) // what Table.Entry returns
	for _, p := range symbols.All() {
		lines = append(lines, fmt.Sprintf("package %s preloaded=%t", p.Path, p.Preloaded))
		if strings.HasPrefix(p.Path, module) {
			for name, member := range p.Members() {
				lines = append(lines, memberLines(p.Name+"."+name, member)...)
			}
		}
	}
	return lines
}

func memberLines(name string, member any) []string {
	switch m := member.(type) {
	case reflect.Type:
		return typeLines(m)
	case symbols.Untyped:
		return []string{name + " = " + m.Exact}
	}
	if kind := reflect.TypeOf(member).Kind(); kind == reflect.Func || kind == reflect.Pointer {
		return []string{fmt.Sprintf("%s %T", name, member)}
	}
	return []string{fmt.Sprintf("%s %T = %#[2]v", name, member)}
}

func typeLines(t reflect.Type) []string {
	lines := []string{fmt.Sprintf("%v type %v", t, underlying(t))}
	if t.Kind() == reflect.Struct {
		for f := range t.Fields() {
			if f.IsExported() {
				lines = append(lines, fmt.Sprintf("%v.%s field %v", t, f.Name, f.Type))
			}
		}
	}
	for m := range reflect.PointerTo(t).Methods() {
		lines = append(lines, fmt.Sprintf("%v.%s %v", t, m.Name, reflect.New(t).Method(m.Index).Type()))
	}
	return lines
}

func underlying(t reflect.Type) any {
	switch t.Kind() {
	case reflect.Map:
		return reflect.MapOf(t.Key(), t.Elem())
	case reflect.Slice:
		return reflect.SliceOf(t.Elem())
	}
	return t.Kind()
}

// commandLines gives a flag's short form a line of its own, so that to add one changes nothing.
func commandLines(cmd *cobra.Command) []string {
	if cmd.Hidden {
		return nil
	}
	path := cmd.CommandPath()
	lines := []string{path}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s %s default=%q", path, f.Name, f.Value.Type(), f.DefValue))
		if f.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s is --%s", path, f.Shorthand, f.Name))
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, commandLines(sub)...)
	}
	return lines
}
