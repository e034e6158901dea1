package matlab

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/matfile"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

func init() {
	builtins["load"] = Builtin{Most: -1, Run: load, Suspect: func(c Call, why *Unknown) {
		if c.Wanted == 0 {
			c.suspectLoad(why)
		}
	}}
	builtins["save"] = Builtin{Most: -1, Run: save, Suspect: func(c Call, why *Unknown) {
		name, _ := String(append(c.Args, why)[0])
		c.saved[strings.TrimSuffix(name, ".mat")] = &Struct{Names: []string{""}, Values: []Value{why}}
	}}
}

// suspectLoad makes unknown the variables that a file holds, or all if its name is not known.
func (c Call) suspectLoad(why *Unknown) {
	var content Value
	Attempt(func() { content = c.content(c.operands()) })
	s, ok := content.(*Struct)
	if !ok {
		c.loseAll(why)
		return
	}
	for _, name := range s.Names {
		c.Set(name, why.again())
	}
}

// operands returns the file and the names of variables, without options such as -mat.
func (c Call) operands() (file string, names []string) {
	for _, arg := range c.Args {
		if text := textOf(arg); !strings.HasPrefix(text, "-") {
			names = append(names, text)
		}
	}
	if len(names) == 0 {
		return "matlab", nil
	}
	return names[0], names[1:]
}

// save keeps the variables in memory, so that a later load gets them and not an older file.
func save(c Call) []Value {
	file, names := c.operands()
	for _, arg := range c.Args {
		if text := textOf(arg); slices.Contains([]string{"-struct", "-append", "-ascii", "-regexp"}, text) {
			giveUp("save %s is not supported", text)
		}
	}
	if len(names) == 0 {
		names = slices.Concat(slices.Sorted(maps.Keys(c.frame.vars)), slices.Sorted(maps.Keys(c.frame.globals)))
	}
	s := &Struct{}
	for _, name := range names {
		if c.Get(name) == nil {
			giveUp("there is no variable %s to save", name)
		}
		s = s.With(name, c.Get(name))
	}
	c.saved[strings.TrimSuffix(file, ".mat")] = s
	c.skip(c.current, onlyShows)
	return nil
}

func load(c Call) []Value {
	file, names := c.operands()
	content := c.content(file, names)
	s, isStruct := content.(*Struct)
	switch {
	case c.Wanted > 0:
		return []Value{content}
	case !isStruct:
		c.Set(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), content)
	default:
		for i, name := range s.Names {
			c.Set(name, s.Values[i])
		}
	}
	return nil
}

// content returns the variables of a .mat file as a structure, or the matrix in a text file.
func (c Call) content(file string, names []string) Value {
	s := c.saved[strings.TrimSuffix(file, ".mat")]
	for _, doubtful := range []*Struct{s, c.saved[""]} {
		if doubtful != nil && doubtful.Get("") != nil {
			panic(doubtful.Get(""))
		}
	}
	if s == nil {
		v := c.read(file)
		var ok bool
		if s, ok = v.(*Struct); !ok {
			return v
		}
	}
	if len(names) == 0 {
		return s
	}
	picked := &Struct{}
	for _, name := range names {
		picked = picked.With(name, Field(s, name))
	}
	return picked
}

func (c Call) read(file string) Value {
	path := c.Library.Path(file)
	data, found := c.Library.Read(path)
	if filepath.Ext(file) != ".mat" {
		if other, ok := c.Library.Read(path + ".mat"); ok {
			data, found, path = other, true, path+".mat"
		}
	}
	if !found {
		giveUp("there is no file %s to load", file)
	}
	variables, err := matfile.Read(data)
	if err != nil && filepath.Ext(path) != ".mat" {
		return c.table(path, data)
	} else if err != nil {
		giveUp("%s cannot be read: %v", file, err)
	}
	s := &Struct{}
	for _, v := range variables {
		s.Names, s.Values = append(s.Names, v.Name), append(s.Values, c.converted(v.Name, v.Value))
	}
	return s
}

// table reads a text file of numbers as if it stood between square brackets.
func (c Call) table(path string, data []byte) Value {
	text, err := source.Decode(path, data)
	if err != nil {
		giveUp("%v", err)
	}
	p := &parser{text: text, src: text.String() + "\n]"}
	return matrixOf(c.eval(p.header(func() *node { return &node{kind: matrixNode, args: p.rows("]")} })))
}

func (c Call) converted(name string, v matfile.Value) Value {
	switch {
	case v.Kind == matfile.Unsupported:
		return c.Here(name + " is " + v.Reason)
	case len(v.Dims) > 2:
		return c.Here(name + " has more than two dimensions")
	case v.Kind == matfile.Struct && v.Dims[0]*v.Dims[1] != 1:
		return c.Here(name + " is an array of structures")
	}
	items := make([]Value, len(v.Cells))
	for i, item := range v.Cells {
		items[i] = c.converted(name, item)
	}
	switch m := (&Matrix{Rows: v.Dims[0], Cols: v.Dims[1], Data: v.Numbers}); v.Kind {
	case matfile.Cell:
		return &Cell{m.Rows, m.Cols, items}
	case matfile.Struct:
		return &Struct{Names: v.Fields, Values: items}
	case matfile.Char:
		if m.Data = Text(string(v.Chars)).Data; len(m.Data) != m.Rows*m.Cols {
			return c.Here(name + " is a text that cannot be read")
		}
		return m.as(Char)
	case matfile.Logical:
		return m.as(Logical)
	default:
		return m
	}
}
