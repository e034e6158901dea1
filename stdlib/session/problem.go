package session

import (
	"errors"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/render/doc"
)

// Placed turns an error of the engine that has a place in a file into a doc.Problems. Any other
// error stays as it is.
func Placed(err error) error {
	all, ok := errors.AsType[source.Errors](err)
	if one, isOne := errors.AsType[*source.Error](err); !ok && isOne {
		all = source.Errors{one}
	}
	if len(all) == 0 || all[0].Pos.Line == 0 {
		return err
	}
	problems := make(doc.Problems, len(all))
	for i, e := range all {
		problems[i] = doc.Problem{Pos: doc.Pos(e.Pos), Message: e.Message}
	}
	return problems
}
