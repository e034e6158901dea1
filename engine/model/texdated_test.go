package model_test

import (
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/engine/script/scripttest"
)

func TestThePeriodJoinsASubscriptAfterASuperscript(t *testing.T) {
	m := scripttest.Calibrate(t, `var r ${r^{s}_{ea}}$; varexo e; model; r = 0.5*r(-1) + e; end;`).Model
	if got := strings.Join(m.TeX(m.Written[0]), " "); !strings.Contains(got, `r^{s}_{ea,t-1}`) {
		t.Errorf("the equation is %s", got)
	}
}
