package interp

import (
	"maps"
	"slices"

	"github.com/dsgebook/dsgebook/interp/gocell"
)

// A plan finds the steps that must run again after some have changed, in a worker that holds the
// values as the last step left them.
//
// A step touches the names that it reads or writes, and through a carrier the other carriers and the
// functions of the steps that filled it. Two rules give what a run from the start would. A step runs if one before it runs and
// writes what it touches. And if a step runs and needs a value that has been overwritten since, all
// steps that write this value run.
type plan struct {
	usages        []gocell.Usage
	needs, writes []set // of each step
	carriers      set
}

type set map[string]bool

func (s set) add(names ...string) {
	for _, name := range names {
		s[name] = true
	}
}

func (s set) meets(other set) bool {
	for name := range s {
		if other[name] {
			return true
		}
	}
	return false
}

func newPlan(usages []gocell.Usage) *plan {
	p := &plan{usages: usages, carriers: set{}}
	for _, u := range usages {
		p.carriers.add(u.Carriers...)
	}
	for i := range usages {
		p.follow(i)
	}
	return p
}

// follow adds what a step needs and writes, itself and through carriers.
func (p *plan) follow(step int) {
	u, needs, writes := p.usages[step], set{}, set{}
	needs.add(u.Reads...)
	writes.add(slices.Concat(u.Declares, u.Assigns)...)
	wild, reached := u.Writes, make([]bool, step)
	for again := true; again; {
		again = false
		for i, earlier := range p.usages[:step] {
			if reached[i] || !p.fillsCarrier(i, needs) {
				continue
			}
			reached[i], again = true, true
			needs.add(earlier.Captures...)
			needs.add(slices.DeleteFunc(slices.Concat(earlier.Reads, earlier.Declares), func(name string) bool { return !p.carriers[name] })...)
			if earlier.HasFuncs {
				writes.add(earlier.Assigns...)
				wild = wild || earlier.Writes
			}
		}
	}
	for name := range needs {
		if wild && p.carriers[name] {
			writes.add(name)
		}
	}
	p.needs, p.writes = append(p.needs, needs), append(p.writes, writes)
}

func (p *plan) fillsCarrier(step int, among set) bool {
	for name := range p.writes[step] {
		if among[name] && p.carriers[name] {
			return true
		}
	}
	return false
}

// effects returns a step's usage with what it does through carriers.
func (p *plan) effects(step int) gocell.Usage {
	u := p.usages[step]
	u.Reads = slices.Collect(maps.Keys(p.needs[step]))
	u.Assigns = slices.DeleteFunc(slices.Collect(maps.Keys(p.writes[step])), func(name string) bool { return !p.needs[step][name] })
	return u
}

// steps returns the changed steps together with all that must run because of them.
func (p *plan) steps(changed []bool) []bool {
	run := slices.Clone(changed)
	for before := []bool(nil); !slices.Equal(before, run); {
		before = slices.Clone(run)
		for i := range run {
			if run[i] {
				p.spread(i, run)
			}
		}
	}
	return run
}

func (p *plan) spread(step int, run []bool) {
	overwritten := set{}
	for i := step; i < len(run); i++ {
		run[i] = run[i] || p.writes[step].meets(p.needs[i]) || p.writes[step].meets(p.writes[i])
		for name := range p.writes[i] {
			if p.needs[step][name] {
				overwritten.add(name)
			}
		}
	}
	for i := range step {
		run[i] = run[i] || overwritten.meets(p.writes[i])
	}
}

// sound reports whether no step has read a name that only a later step, or a former version, declares.
func sound(usages []gocell.Usage) bool {
	declared := set{}
	for _, u := range usages {
		if u.Opaque || slices.ContainsFunc(u.Reads, func(name string) bool { return !declared[name] }) {
			return false
		}
		declared.add(u.Declares...)
	}
	return true
}

// joined returns what either of two steps touches.
func joined(a, b gocell.Usage) gocell.Usage {
	return gocell.Usage{
		Declares: slices.Concat(a.Declares, b.Declares), Carriers: slices.Concat(a.Carriers, b.Carriers),
		Reads: slices.Concat(a.Reads, b.Reads), Captures: slices.Concat(a.Captures, b.Captures), Assigns: slices.Concat(a.Assigns, b.Assigns),
		HasFuncs: a.HasFuncs || b.HasFuncs, Writes: a.Writes || b.Writes, Opaque: a.Opaque || b.Opaque,
	}
}
