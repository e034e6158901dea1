package interp

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/interp/gocell"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
)

// keys tell steps apart by all that can change their results, except for their places.
func (r *run) keys() (keys []string) {
	for _, step := range r.nb.Steps {
		key := "inline " + codeOf(step).Text
		if c := step.Cell; c != nil && c.Lang == "dynare" {
			key = fmt.Sprintln(c.Lang, c.Label, c.Eval, c.Error, c.Code.Indent, c.Code.Text)
		} else if c != nil {
			key = fmt.Sprintln(c.Lang, c.Eval, c.Error, c.Code.Indent, c.Code.Text)
		}
		keys = append(keys, key)
	}
	return keys
}

func (r *run) usages() (all []gocell.Usage) {
	for _, got := range r.results {
		all = append(all, got.usage)
	}
	return all
}

// sameSetUp reports whether a worker that was set up for one run serves the other.
func (r *run) sameSetUp(old *run) bool {
	models := func(r *run) []string {
		return slices.DeleteFunc(r.keys(), func(key string) bool { return !strings.HasPrefix(key, "dynare") })
	}
	return r.Name == old.Name && r.Dir == old.Dir && r.Bundled == old.Bundled && slices.Equal(r.params, old.params) &&
		r.nb.Front.Lang == old.nb.Front.Lang && r.nb.Front.Seed == old.nb.Front.Seed && slices.Equal(models(r), models(old))
}

// inherit takes over the results of the steps that have stayed the same, in the same order. It returns
// the others, and what the former steps touched that are gone, by the place of the next step.
func (r *run) inherit(old *run) (changed []bool, gone []gocell.Usage, ok bool) {
	now, before := r.keys(), old.keys()
	changed, gone, r.checks = slices.Repeat([]bool{true}, len(now)), make([]gocell.Usage, len(now)+1), old.checks
	// common[i][j] is the most steps that now[i:] and before[j:] share.
	common := make([][]int, len(now)+1)
	for i := len(now); i >= 0; i-- {
		common[i] = make([]int, len(before)+1)
		for j := len(before) - 1; j >= 0 && i < len(now); j-- {
			if common[i][j] = max(common[i+1][j], common[i][j+1]); now[i] == before[j] {
				common[i][j] = 1 + common[i+1][j+1]
			}
		}
	}
	ok, former := true, newPlan(old.usages())
	for i, j := 0, 0; j < len(before); {
		switch {
		case i < len(now) && now[i] == before[j]:
			r.results[i], changed[i] = old.results[j], false
			i, j = i+1, j+1
		case i == len(now) || common[i][j+1] >= common[i+1][j]:
			gone[i], j = joined(gone[i], former.effects(j)), j+1
		default:
			i++
		}
	}
	for i, u := range gone {
		if len(u.Declares)+len(u.Assigns) > 0 || u.Opaque { // a changed step must take its place
			ok = ok && i < len(now) && changed[i]
		}
	}
	return changed, gone[:len(now)], ok && !r.modelMoved(changed)
}

// modelMoved reports whether a dynare cell has changed places with other steps.
func (r *run) modelMoved(changed []bool) bool {
	return slices.ContainsFunc(r.nb.Cells, func(c *markup.Cell) bool {
		return c.Lang == "dynare" && changed[slices.IndexFunc(r.nb.Steps, func(s markup.Step) bool { return s.Cell == c })]
	})
}

// update brings the results up to date in the worker of an earlier run. If it reports false, they may
// differ from those of a run from the start, and the worker is of no more use.
func (r *run) update(ctx context.Context, worker *process, old *run) bool {
	changed, touched, ok := r.inherit(old)
	if !ok || !slices.Contains(changed, true) {
		return ok && r.consistent()
	}
	// What a changed step touches shows only when it has run, and may call for more steps.
	for done := []bool(nil); ; {
		for i, u := range r.usages() {
			touched[i] = joined(touched[i], u)
		}
		steps := newPlan(touched).steps(changed)
		if slices.Equal(steps, done) {
			return sound(r.usages()) && keepsNames(touched, r.usages()) && r.consistent()
		}
		if worker == nil || slices.ContainsFunc(touched, func(u gocell.Usage) bool { return u.Opaque }) || r.placedAmong(steps) {
			return false
		}
		if worker.execute(ctx, r, steps) != nil || r.placedAmong(steps) {
			return false
		}
		done, changed = steps, steps
	}
}

// keepsNames reports whether no name that a step has stopped to declare is declared by another too,
// which would have the value back.
func keepsNames(touched, current []gocell.Usage) bool {
	for i, u := range touched {
		for _, name := range u.Declares {
			if !slices.Contains(current[i].Declares, name) && slices.ContainsFunc(current, func(u gocell.Usage) bool { return slices.Contains(u.Declares, name) }) {
				return false
			}
		}
	}
	return true
}

// consistent reports whether each step still follows the same group of checks, and names no line that has moved.
func (r *run) consistent() bool {
	group, moved := "", false
	for i, got := range r.results {
		step := r.nb.Steps[i]
		if moved = moved || step.Cell != nil && got.ranAt != step.Cell.Code.Pos; got.GroupBefore != group || moved && r.placed(i) {
			return false
		}
		group = got.GroupAfter
	}
	return true
}

// placedAmong looks at the chosen steps. What they say about lines can depend on what ran before them.
func (r *run) placedAmong(steps []bool) bool {
	for i, chosen := range steps {
		if chosen && r.placed(i) {
			return true
		}
	}
	return false
}

var lineNumber = regexp.MustCompile(`\b[Ll]ines? (\d|that|were)|these lines`)

// placed reports whether a step's outputs name a line of the notebook.
func (r *run) placed(step int) bool {
	hasModel := slices.ContainsFunc(r.nb.Cells, func(c *markup.Cell) bool { return c.Lang == "dynare" })
	return slices.ContainsFunc(r.results[step].outputs, func(o doc.Output) bool {
		text := o.Warning + o.Error + o.Remark + o.Text
		return strings.Contains(text, r.Name+":") || hasModel && lineNumber.MatchString(text)
	})
}
