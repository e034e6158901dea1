package params_test

import (
	"testing"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
	"github.com/dsgebook/dsgebook/stdlib/params"
	"github.com/dsgebook/dsgebook/stdlib/session"
)

func TestChoiceListsWhatIsAllowed(t *testing.T) {
	celltest.Start(t)
	session.Current().Params = []doc.Param{{Name: "region", Value: "ea"}}
	if got := params.Choice("region", "us", "ea"); got != "ea" {
		t.Errorf("the choice is %q", got)
	}
	celltest.Fails(t, map[string]func(){
		`the parameter region cannot be "ea"; choose from us, cn`: func() { params.Choice("region", "us", "cn") },
	})
}
