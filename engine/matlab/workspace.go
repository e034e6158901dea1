package matlab

import (
	"path"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

func init() {
	builtins["eval"] = Builtin{Most: 1, Run: func(c Call) []Value { return c.evalText(c.frame, c.Arg(0)) }, Suspect: suspectEval}
	builtins["evalin"] = Builtin{Most: 2, Run: func(c Call) []Value { return c.evalText(c.workspace(), c.Arg(1)) }, Suspect: suspectWorkspaces}
	builtins["assignin"] = Builtin{Most: 3, Suspect: suspectWorkspaces, Run: func(c Call) []Value {
		defer c.enter(&frame{vars: c.workspace().vars, globals: c.workspace().globals})()
		c.Set(textOf(c.Arg(1)), c.Arg(2))
		return nil
	}}
	builtins["run"] = Builtin{Most: 1, Suspect: suspectEval, Run: func(c Call) []Value {
		d := c.Library.function(strings.TrimSuffix(textOf(c.Arg(0)), ".m") + ".m")
		if d == nil {
			giveUp("there is no script %s", textOf(c.Arg(0)))
		}
		c.invoke(d, nil, 0)
		return nil
	}}
	builtins["feval"] = Builtin{Most: -1, Run: func(c Call) []Value { return c.apply(functionOf(c.Arg(0)), c.Args[1:], c.Wanted) }, Suspect: suspectEval}
	builtins["deal"] = Builtin{Most: -1, Run: func(c Call) []Value {
		if len(c.Args) == 1 {
			return slices.Repeat(c.Args, max(1, c.Wanted))
		}
		return c.Args
	}}
	builtins["clear"] = Builtin{Most: -1, Run: cleared}
	builtins["clearvars"] = builtins["clear"]
	builtins["addpath"] = Builtin{Most: -1, Run: func(c Call) []Value {
		c.paths = append([]string{textOf(c.Arg(0))}, c.paths...)
		return nil
	}}
	builtins["error"] = Builtin{Most: -1, Run: raise}
	builtins["assert"] = Builtin{Most: -1, Run: func(c Call) []Value {
		if len(c.Args) > 1 && !isText(c.Args[1]) {
			giveUp("assert with an expected value is not supported")
		}
		if !truth(c.Arg(0)) {
			raise(Call{c.Machine, append(c.Args[1:], Text("the assertion fails"))[:max(1, len(c.Args)-1)], 0})
		}
		return nil
	}}
	register("exist", 2, existence)
	register("nargin", 0, func(c Call) Value { return count(c.frame.nargin) })
	register("nargout", 0, func(c Call) Value { return count(c.frame.nargout) })
	register("str2func", 1, func(c Call) Value { return functionOf(c.Arg(0)) })
	// A file that asks takes the branch for a current MATLAB with its toolboxes.
	for name, answer := range map[string]bool{"isoctave": false, "matlab_ver_less_than": false, "user_has_matlab_license": true} {
		register(name, 1, func(Call) Value { return boolean(answer) })
	}
	for _, name := range []string{"rand", "randn", "randi"} {
		register(name, -1, func(Call) Value { giveUp("it draws MATLAB's random numbers"); return nil })
	}
}

func functionOf(v Value) *Function {
	if f, ok := v.(*Function); ok {
		return f
	}
	return &Function{name: textOf(v)}
}

// workspace returns the frame that the first argument names.
func (c Call) workspace() *frame {
	if textOf(c.Arg(0)) == "caller" && c.frame.caller != nil {
		return c.frame.caller
	}
	return c.base
}

type snippet struct {
	code string
	at   source.Span
}

// parseSnippet reads the text of an eval. All its places are that of the call.
func (m *Machine) parseSnippet(code string) *Program {
	key := snippet{code, m.current.Span}
	if p, ok := m.Library.snippets.Load(key); ok {
		return p.(*Program)
	}
	var text source.Builder
	text.Write(code, key.at)
	m.spend(len(code))
	p, err := Parse(text.Text())
	if err != nil {
		giveUp("the text for eval cannot be read")
	}
	if m.Library.cached.Add(1) < maxSnippets {
		m.Library.snippets.Store(key, p)
	}
	return p
}

// maxSnippets bounds the memory of a file that puts ever new numbers into the text of an eval.
const maxSnippets = 20_000

func (c Call) evalText(in *frame, code Value) []Value {
	p := c.parseSnippet(textOf(code))
	view := *in
	if in != c.frame {
		defer func() { in.lost = view.lost }()
		defer c.enter(&view)()
	} else {
		defer c.enter(in)()
	}
	if c.Wanted == 0 {
		c.execAll(p.body)
		return nil
	}
	if len(p.body) != 1 || p.body[0].kind != expressionStatement {
		giveUp("the text for eval is not one expression")
	}
	return c.evalAll(p.body[0].value, c.Wanted)
}

func suspectEval(c Call, why *Unknown) {
	if c.Wanted == 0 {
		c.loseAll(why)
	}
}

func suspectWorkspaces(c Call, why *Unknown) {
	if c.Wanted > 0 {
		return
	}
	inner := c.frame
	for c.frame = inner; c.frame != nil; c.frame = c.frame.caller {
		c.loseAll(why)
	}
	c.frame = inner
}

// cleared removes the named variables. To clear all would wipe out the model, so Dynare's users
// put that only where nothing is lost, and it is ignored.
func cleared(c Call) []Value {
	for _, arg := range c.Args {
		pattern := textOf(arg)
		if strings.HasPrefix(pattern, "-") {
			break
		}
		for name := range c.frame.vars {
			if matches, _ := path.Match(pattern, name); matches {
				delete(c.frame.vars, name)
			}
		}
	}
	return nil
}

func raise(c Call) []Value {
	message := "an error"
	Attempt(func() {
		if message = textOf(c.Arg(0)); len(c.Args) > 1 {
			message = formatted(message, c.Args[1:])
		}
	})
	c.Raise("the file stops here with its own message: " + strings.TrimSpace(message))
	return nil
}

func existence(c Call) Value {
	name, kind := textOf(c.Arg(0)), ""
	if len(c.Args) > 1 {
		kind = textOf(c.Arg(1))
	}
	if v := c.Get(name); v != nil && (kind == "" || kind == "var") {
		v.size()
		return count(1)
	}
	_, isFile := c.Library.Read(c.Library.Path(name))
	switch {
	case c.frame.lost != nil:
		panic(c.frame.lost)
	case kind == "var", name == "OCTAVE_VERSION":
		return count(0)
	case isFile, c.find(name) != nil, c.saved[strings.TrimSuffix(name, ".mat")] != nil:
		return count(2)
	case kind != "" && !strings.Contains(name, "."), builtins[name].Run != nil:
		giveUp("whether %s exists depends on the installation", name)
	}
	return count(0)
}
