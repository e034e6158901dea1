package occbin

import (
	"fmt"
	"slices"

	"github.com/dsgebook/dsgebook/engine/model"
)

// An Outlook lists the regimes that are expected from the present period on, up to the last one in
// which a constraint binds.
type Outlook []model.Regime

// At returns the regime that is expected some periods ahead.
func (o Outlook) At(t int) model.Regime {
	if t < len(o) {
		return o[t]
	}
	return 0
}

// Next returns what the outlook becomes after a period without surprises.
func (o Outlook) Next() Outlook { return o[min(1, len(o)):] }

func (o Outlook) trimmed() Outlook {
	for len(o) > 0 && o[len(o)-1] == 0 {
		o = o[:len(o)-1]
	}
	return slices.Clone(o)
}

func (o Outlook) among(list []Outlook) int {
	return slices.IndexFunc(list, func(other Outlook) bool { return slices.Equal(o, other) })
}

// A Spell is a run of periods in which a constraint binds. A Start of zero is the present period.
type Spell struct{ Start, Length int }

// Spells returns the runs in which a constraint is expected to bind.
func (o Outlook) Spells(constraint int) (spells []Spell) {
	for t, regime := range o {
		if !regime.Binds(constraint) {
			continue
		}
		if t == 0 || !o[t-1].Binds(constraint) {
			spells = append(spells, Spell{Start: t})
		}
		spells[len(spells)-1].Length++
	}
	return spells
}

func (s Spell) outlook(constraint int) Outlook {
	return append(make(Outlook, s.Start), slices.Repeat(Outlook{1 << constraint}, s.Length)...)
}

func (s Spell) String() string {
	if s.Start == 0 {
		return "from now for " + model.Count(s.Length, "period")
	}
	return fmt.Sprintf("in %s for %d", model.Count(s.Start, "period"), s.Length)
}

func (o Outlook) describe(b *model.Bounds) string {
	const most = 3
	var parts []string
	for k, c := range b.Constraints {
		for _, spell := range o.Spells(k) {
			parts = append(parts, c.Name+" binds "+spell.String())
		}
	}
	if len(parts) > most {
		parts = append(parts[:most], "so on")
	} else if parts == nil {
		return "nothing binds"
	}
	return model.List(parts)
}
