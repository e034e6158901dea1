// Package symbols lists the packages that a cell can use.
//
// A compiled package is a table of its members, generated from packages.txt. Generic functions
// have no compiled form, so cmp, iter, maps and slices come as source, from the folder generic,
// and are interpreted like a cell's own code.
package symbols

import (
	"embed"
	"fmt"
	"go/types"
	"reflect"
	"slices"
)

//go:generate go run ./gen

// A Package has either Members or Source.
type Package struct {
	Path, Name string
	Preloaded  bool // needs no import

	// Members maps each name to a function, a pointer to a variable, a reflect.Type, an Untyped
	// or the value of a typed constant.
	Members func() map[string]any
	// Proxies returns, for the package's interfaces, the structs that implement them with a Proxy.
	Proxies func() map[reflect.Type]reflect.Type

	Source string
}

// Untyped is an untyped constant. Exact is a Go literal or a fraction of two.
type Untyped struct {
	Kind  types.BasicKind
	Exact string
}

// A Proxy is a value of a type declared in a cell. Such a type has no compiled methods, so it
// reaches compiled code inside a generated struct that forwards each call.
type Proxy interface {
	fmt.Formatter
	// Bound returns the named method as a function value.
	Bound(name string) any
}

//go:embed generic/*.go
var generic embed.FS

// All returns every package.
func All() []Package {
	return slices.Concat(compiled, []Package{
		fromSource("cmp", false),
		fromSource("iter", false),
		fromSource("maps", true),
		fromSource("slices", true),
	})
}

func fromSource(name string, preloaded bool) Package {
	text, err := generic.ReadFile("generic/" + name + ".go")
	if err != nil {
		panic(err)
	}
	return Package{Path: name, Name: name, Preloaded: preloaded, Source: string(text)}
}
