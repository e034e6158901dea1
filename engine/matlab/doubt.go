package matlab

import (
	"fmt"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// seenFrom gives the reason in the words of a line that may only depend on the skipped one.
func (u *Unknown) seenFrom(line source.Span) string {
	switch at, from := u.Pos(), line.Pos(); {
	case at == from:
		return u.Reason
	case at.File == from.File:
		return fmt.Sprintf("it depends on line %d", at.Line)
	default:
		return fmt.Sprintf("it depends on line %d of %s", at.Line, at.File)
	}
}

// suspectAll makes unknown all that the statements might change. It returns the farthest jump that
// they might take.
func (m *Machine) suspectAll(body []*statement, why *Unknown) (jump string) {
	for _, s := range body {
		if j := m.suspect(s, why); j != "" && jump != "return" {
			jump = j
		}
	}
	return jump
}

func (m *Machine) suspect(s *statement, why *Unknown) (jump string) {
	if s.kind == hostStatement && m.Host != nil {
		m.Host.Skip(s.number, why)
		return ""
	}
	if m.showsOnly(s) {
		m.skip(s, onlyShows)
		return ""
	}
	m.skip(s, why.seenFrom(s.Span))
	switch s.kind {
	case jumpStatement:
		return s.text
	case globalStatement:
		m.declare(s)
		return ""
	case expressionStatement:
		m.suspectCall(s.value, why, true)
	case unreadStatement:
		if s.targets == nil || hidesAnother(s) {
			m.loseAll(why)
		}
	}
	m.suspectCalls(s.value, why)
	for _, target := range s.targets {
		m.forget(target, why)
	}
	for _, c := range s.clauses {
		m.suspectCalls(c.condition, why)
		if j := m.suspectAll(c.body, why); j == "return" || jump == "" && s.kind != forStatement && s.kind != whileStatement {
			jump = j
		}
	}
	return jump
}

// hidesAnother reports whether a line that could not be read may hold a second statement.
func hidesAnother(s *statement) bool {
	return strings.Contains(strings.TrimRight(s.Source(), "; \t"), ";")
}

// forget makes a target unknown: the whole variable, or one field of a structure.
func (m *Machine) forget(target *node, why *Unknown) {
	name := target.root()
	for target.isSubscript() && target.args[0].kind != nameNode {
		target = target.args[0]
	}
	if s, ok := m.Get(name).(*Struct); ok && target.kind == fieldNode && target.args[1].kind == constantNode {
		if field, bad := String(target.args[1].value); bad == nil {
			m.Set(name, s.With(field, why.again()))
			return
		}
	}
	if name != "" {
		m.Set(name, why.again())
	}
}

// again returns a copy, so that the host sees a change even where the same doubt stood before.
func (u *Unknown) again() *Unknown {
	c := *u
	return &c
}

// loseAll makes every variable in reach unknown.
func (m *Machine) loseAll(why *Unknown) {
	m.frame.lost = why
	for _, vars := range []map[string]Value{m.frame.vars, m.Globals} {
		for name := range vars {
			vars[name] = why
		}
	}
}

// suspectCalls takes account of the side effects of the functions in an expression.
func (m *Machine) suspectCalls(n *node, why *Unknown) {
	n.walk(func(n *node) {
		switch {
		case n.kind == handleNode:
			m.suspectFunction(n.text, why)
		case n.kind == nameNode:
			if f, ok := m.Get(n.text).(*Function); ok && !m.alreadySuspected(f, why) {
				m.suspectFunction(f.name, why)
				m.suspectCalls(f.lambda, why)
			} else if m.Get(n.text) == nil {
				m.suspectFunction(n.text, why)
			}
		case n.kind == parenNode && n.args[0].kind == nameNode:
			m.suspectCall(n, why, false)
		}
	})
}

// suspectCall takes account of what a built-in or missing function might do. A missing function
// whose result is used is taken to do nothing else. One that is called for its effect may do anything.
func (m *Machine) suspectCall(n *node, why *Unknown, alone bool) {
	name, args := callOf(n)
	if name == "" || m.Get(name) != nil || m.find(name) != nil {
		return
	}
	switch b, found := m.builtin(name); {
	case b.Suspect != nil:
		literals := make([]Value, len(args))
		for i, arg := range args {
			if literals[i] = why; arg.kind == constantNode {
				literals[i] = arg.value
			}
		}
		outer := m.current
		m.current = &statement{Span: why.Span, kind: hostStatement}
		_ = m.guard(func() { b.Suspect(Call{m, literals, int(indicator(!alone))}, why) }) // the call may never happen, so it cannot fail
		m.current = outer
	case !found && alone:
		m.loseAll(why)
	}
	if len(args) > 0 && args[0].kind == constantNode { // a solver may be given a function's name
		if text, bad := String(args[0].value); bad == nil {
			m.suspectFunction(text, why)
		}
	}
}

// suspectFunction takes account of what a function or script in a file might do.
func (m *Machine) suspectFunction(name string, why *Unknown) {
	d := m.find(name)
	if d == nil || m.alreadySuspected(d, why) {
		return
	}
	outer, skipped := m.frame, len(m.Skipped)
	if d.name != "" {
		m.frame = newFrame()
		m.frame.function, m.frame.caller = d, outer
		for _, input := range d.inputs {
			m.frame.vars[input] = why
		}
	}
	m.suspectAll(d.body, why)
	m.frame, m.Skipped = outer, m.Skipped[:skipped]
}

// A suspicion is a *Function or a *definition that has been searched for one reason.
type suspicion struct {
	subject any
	why     *Unknown
}

// alreadySuspected ends the search in functions that call each other.
func (m *Machine) alreadySuspected(subject any, why *Unknown) bool {
	key := suspicion{subject, why}
	seen := m.suspicions[key]
	m.suspicions[key] = true
	return seen
}

// callOf returns the parts of name or name(args).
func callOf(n *node) (name string, args []*node) {
	switch {
	case n == nil:
	case n.kind == nameNode:
		return n.text, nil
	case n.kind == parenNode && n.args[0].kind == nameNode:
		return n.args[0].text, n.args[1:]
	}
	return "", nil
}

const onlyShows = "it only prints, plots or writes a file"

// showsOnly reports whether a statement can have no effect on any result.
func (m *Machine) showsOnly(s *statement) bool {
	name, _ := callOf(s.value)
	return (s.kind == expressionStatement || s.kind == unreadStatement && s.targets == nil && !hidesAnother(s)) &&
		showing[name] && m.Get(name) == nil
}

// showing lists the functions of MATLAB and Dynare that only print, plot, or write files.
var showing = func() map[string]bool {
	all := map[string]bool{}
	for name := range strings.FieldsSeq(`
		disp display fprintf printf puts warning format more echo diary clc home pause beep tic toc who whos
		keyboard dbstop dbclear profile waitbar fclose fflush fwrite mkdir rng set_dynare_seed
		figure subplot plot plot3 plotyy semilogx semilogy loglog bar barh area fill patch line stairs stem
		scatter scatter3 hist histogram errorbar pie surf surfc mesh contour contourf imagesc spy pcolor
		title sgtitle suptitle subtitle xlabel ylabel zlabel legend text annotation colorbar colormap caxis
		axis axes xlim ylim zlim xticks yticks xticklabels yticklabels xline yline yyaxis grid box hold
		set gca gcf cla clf close shg drawnow view shading datetick linkaxes orient tiledlayout nexttile uistack
		print saveas savefig hgsave exportgraphics export_fig xlswrite csvwrite dlmwrite writetable writematrix
		skipline dyntable dyn_latex_table dyn_figure dyn_saveas disp_dr disp_moments disp_th_moments
		trace_plot mh_autocorrelation_function datatomfile resid send_irfs_to_workspace
		send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace`) {
		all[name] = true
	}
	return all
}()
