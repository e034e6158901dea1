package lower

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"

	"github.com/dsgebook/dsgebook/interp/gocell/machine"
)

func (f *function) forStmt(s *ast.ForStmt, l *labelled) {
	f.statement(s.Init)
	top, next, done := f.target(), f.target(), f.target()
	if s.Post == nil {
		f.reach(s.Pos()) // the kind of loop that is apt not to end
	}
	f.place(top)
	if s.Cond != nil {
		f.branch(s.Cond, false, done)
	}
	f.within(l, done, next, s.Body.List)
	f.place(next)
	if init, ok := s.Init.(*ast.AssignStmt); ok && init.Tok == token.DEFINE {
		for _, name := range init.Lhs {
			if v, ok := f.info.Defs[name.(*ast.Ident)].(*types.Var); ok {
				f.renew(v)
			}
		}
	}
	f.statement(s.Post)
	f.jump(top)
	f.place(done)
}

// A step emits the start of an iteration, which jumps to done or yields a key and a value.
type step func(done *target) []operand

func (f *function) rangeStmt(s *ast.RangeStmt, l *labelled) {
	x := f.expr(s.X)
	var next step
	switch t := x.typ.Underlying().(type) {
	case *types.Signature:
		f.rangeFunc(s, l, x)
		return
	case *types.Map:
		next = f.mapSteps(x, t)
	case *types.Chan:
		next = f.channelSteps(f.snapshot(x), s.Pos())
	case *types.Basic:
		if is(t, types.IsString) {
			next = f.stringSteps(f.snapshot(x))
		} else {
			next = f.countSteps(f.snapshot(x))
		}
	default:
		next = f.listSteps(f.snapshot(x), s)
	}
	top, done := f.target(), f.target()
	f.place(top)
	f.assignRange(s, next(done))
	f.within(l, done, top, s.Body.List)
	f.jump(top)
	f.place(done)
}

func usesValue(s *ast.RangeStmt) bool { return s.Value != nil && !isBlank(s.Value) }

func (f *function) assignRange(s *ast.RangeStmt, values []operand) {
	switch {
	case usesValue(s):
		f.assign([]ast.Expr{s.Key, s.Value}, values)
	case s.Key != nil:
		f.assign([]ast.Expr{s.Key}, values[:1])
	}
}

func (f *function) countSteps(n operand) step {
	count := f.snapshot(f.constant(constant.MakeInt64(0), n.typ))
	return func(done *target) []operand {
		f.jumpWhen(fmt.Sprint(count, " >= ", n), true, done)
		i := f.snapshot(count)
		f.emit("%s++", count)
		return []operand{i}
	}
}

func (f *function) listSteps(x operand, s *ast.RangeStmt) step {
	var count step
	if p := under[*types.Pointer](x.typ); p != nil {
		count = f.countSteps(f.integer(int(under[*types.Array](p.Elem()).Len())))
	} else {
		count = f.countSteps(f.length(x))
	}
	return func(done *target) []operand {
		values := count(done)
		if usesValue(s) {
			values = append(values, element(f.pointee(x, s.X.Pos()), values[0]))
		}
		return values
	}
}

func (f *function) stringSteps(text operand) step {
	offset, length := f.snapshot(f.integer(0)), f.length(text)
	return func(done *target) []operand {
		f.jumpWhen(fmt.Sprint(offset, " >= ", length), true, done)
		i, r := f.snapshot(offset), f.temp(types.Typ[types.Rune])
		f.emit("%s, %s = %s", r, offset, f.helper(machine.Rune, text, i))
		return []operand{i, r}
	}
}

// fresh returns a pointer to a new value of one of the machine's types.
func fresh[T any](f *function) string {
	p := f.slot(reflect.TypeFor[*T]())
	f.emit("%s = (new(%s))", p, f.typeName(reflect.TypeFor[T]()))
	return p
}

func (f *function) mapSteps(m operand, t *types.Map) step {
	iterator := fresh[machine.Iterator](f)
	f.do((*machine.Iterator).Start, iterator, m)
	return func(done *target) []operand {
		key, value := f.temp(t.Key()), f.temp(t.Elem())
		f.jumpWhen(f.helper((*machine.Iterator).Next, iterator, "&"+key.text, "&"+value.text), false, done)
		return []operand{key, value}
	}
}

func (f *function) channelSteps(channel operand, pos token.Pos) step {
	return func(done *target) []operand {
		values := f.receive(channel, pos)
		f.jumpWhen(values[1].text, false, done)
		return values[:1]
	}
}

// rangeFunc turns the body into the yield function. A jump out of it records its number in a
// state and returns false; the jump is made when the iterator has returned.
func (f *function) rangeFunc(s *ast.RangeStmt, l *labelled, iterator operand) {
	running, ended := f.integer(0), f.integer(-1)
	state, done := f.keep(running), f.target()
	body := f.newFunction(f, under[*types.Signature](under[*types.Signature](iterator.typ).Params().At(0).Type()))
	next, leave := body.target(), body.target()
	body.escape = func(n int) {
		body.store(body.variable(state), body.integer(n))
		body.jump(leave)
	}
	var values []operand
	for _, t := range typesOf(body.sig.Params()) {
		values = append(values, operand{text: body.parameter(f.stored(t)), typ: t})
	}
	body.findLabels(s.Body)
	body.failIf(fmt.Sprint(body.variable(state), " != ", running), s.Pos(), machine.Resumed)
	body.assignRange(s, values)
	body.within(l, done, next, s.Body.List)
	body.place(next)
	body.emit("r0 = %s", f.symbol(true))
	body.place(leave)
	body.finish()

	iterator = f.snapshot(iterator)
	f.failIf(iterator.text+" == nil", s.X.Pos(), machine.NilPointer)
	yield := f.closure(body)
	f.site(s.X.Pos())
	f.invoke(iterator, []operand{yield})
	outcome := f.snapshot(f.variable(state))
	f.store(f.variable(state), ended)
	for i, to := range body.escapes {
		f.jumpWhen(fmt.Sprint(outcome, " == ", f.integer(i+1)), true, to)
	}
	f.place(done)
}
