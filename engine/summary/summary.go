// Package summary gives the main results of a solved model, for a terminal or as JSON.
package summary

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"runtime"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/dsgebook/dsgebook/engine/linalg"
	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/perturb"
	"github.com/dsgebook/dsgebook/engine/script"
)

// A Summary holds results by the names of variables and shocks.
type Summary struct {
	SteadyState map[string]float64              `json:"steady_state"`
	Std         map[string]*float64             `json:"std"`     // nil for a variable with a unit root
	Impulse     map[string]map[string][]float64 `json:"impulse"` // after an innovation of size one
	Seconds     float64                         `json:"seconds,omitempty"`

	solution *script.Solution
}

// Of summarises a solution, with responses over the given number of periods.
func Of(s *script.Solution, horizon int) (*Summary, error) {
	m := s.Model
	process, err := s.Process(linalg.Span(0, m.Declared), s.Root)
	if err != nil {
		return nil, err
	}
	sum := &Summary{SteadyState: map[string]float64{}, Std: map[string]*float64{}, Impulse: map[string]map[string][]float64{}, solution: s}
	for i, std := range process.Std() {
		name := m.Vars[i].Name
		if sum.SteadyState[name], sum.Std[name] = s.Steady.Vars[i], &std; math.IsNaN(std) {
			sum.Std[name] = nil
		}
	}
	for k, shock := range m.Exo[:m.Shocks] {
		impulse := make([]float64, m.Shocks)
		impulse[k] = 1
		response := s.Response(impulse, horizon)
		sum.Impulse[shock.Name] = map[string][]float64{}
		for i, v := range m.Vars[:m.Declared] {
			sum.Impulse[shock.Name][v.Name] = response.Col(i)
		}
	}
	return sum, nil
}

// Time sets Seconds to the time that the Jacobian and the rule take at the known steady state.
func (sum *Summary) Time() (err error) {
	m, steady := sum.solution.Model, sum.solution.Steady
	solver, tape := perturb.NewSolver(m), m.Dynamic.Jacobian
	jacobian, work := make([]float64, tape.Len()), tape.Workspace()
	sum.Seconds = MedianSeconds(func() {
		if tape.Run(jacobian, steady.Rest(), work); solver.Solve(jacobian) == perturb.Solved {
			solver.Gather(sum.solution.G.View(), sum.solution.H.View(), linalg.Span(0, len(m.Vars)), m.States)
		} else {
			_, err = perturb.Solve(m, steady)
		}
	})
	return err
}

// MedianSeconds repeats work on one thread for about half a second, and returns its median time.
func MedianSeconds(work func()) float64 {
	const fewest, most, budget = 5, 2001, 500 * time.Millisecond
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var seconds []float64
	for begin := time.Now(); len(seconds) < fewest || len(seconds) < most && time.Since(begin) < budget; {
		start := time.Now()
		work()
		seconds = append(seconds, time.Since(start).Seconds())
	}
	slices.Sort(seconds)
	return seconds[len(seconds)/2]
}

// WriteJSON writes the summary on one line.
func (sum *Summary) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(sum) }

// WriteText writes the diagnosis, and each variable's steady state and standard deviation.
func (sum *Summary) WriteText(w io.Writer) error {
	m := sum.solution.Model
	roots, err := perturb.Roots(m, sum.solution.Steady)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%s, %s, %s\n", model.Count(m.Declared, "variable"), model.Count(m.Shocks, "shock"), model.Count(len(m.Params), "parameter"))
	fmt.Fprintf(w, "The solution is unique and stable: %s for %s, and the rank condition holds.\n",
		model.Count(len(m.Forward), "explosive root"), model.Count(len(m.Forward), "forward-looking variable"))
	if stable := len(m.States); stable > 0 {
		fmt.Fprintf(w, "The largest stable root has the modulus %.6g.\n", cmplx.Abs(roots[stable-1]))
	}
	if sum.Seconds > 0 {
		fmt.Fprintf(w, "One solution takes %.3g ms.\n", 1000*sum.Seconds)
	}
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, "\nvariable\tsteady state\tstd. dev.\n")
	for _, name := range model.Names(m.Vars[:m.Declared]) {
		std := " unit root"
		if sum.Std[name] != nil {
			std = fmt.Sprintf("% .6g", *sum.Std[name])
		}
		fmt.Fprintf(table, "%s\t% .6g\t%s\n", name, sum.SteadyState[name]+0, std)
	}
	return table.Flush()
}
