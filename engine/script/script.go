// Package script runs a model file as the program that it is: statement by statement, each of
// which changes the parameters, the starting values or the shocks.
package script

import (
	"github.com/dsgebook/dsgebook/engine/mod"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/model"
)

// A Script is a model file, ready to run. It does not change.
type Script struct {
	File  *mod.File
	Model *model.Model
}

// Load parses a model file and builds its equations.
func Load(text *source.Text) (*Script, error) {
	file, err := mod.Parse(text)
	if err != nil {
		return nil, err
	}
	m, err := model.Build(file)
	if err != nil {
		return nil, err
	}
	return &Script{file, m}, nil
}

// Open loads the model file at a path.
func Open(path string) (*Script, error) {
	text, err := source.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Load(text)
}

// Pins hold parameters at values of the caller's choice, whatever the file assigns to them.
type Pins map[*model.Symbol]float64

// CanPin returns an error if the closed-form steady state would overwrite one of the pins.
func (s *Script) CanPin(pins Pins) error {
	for _, eq := range s.Model.ClosedForm {
		if _, pinned := pins[s.Model.Symbol(eq.Left.Name)]; pinned {
			return eq.Errorf("%s cannot be changed, because steady_state_model computes it\n  change what it is computed from: %s",
				eq.Left.Name, eq.Right.Excerpt())
		}
	}
	return nil
}

// Calibrate runs the file up to its first stoch_simul, or else to its end. What the file computes
// from a pinned parameter follows the pin.
func (s *Script) Calibrate(pins Pins) (*State, error) {
	if err := s.CanPin(pins); err != nil {
		return nil, err
	}
	state := newState(s.Model, pins)
	for _, statement := range s.File.Statements {
		if c, ok := statement.(*mod.Command); ok && c.Keyword == "stoch_simul" {
			break
		}
		if err := state.run(statement); err != nil {
			return nil, err
		}
	}
	return state, nil
}
