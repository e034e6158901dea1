package bayes

import (
	"testing"
	"time"
)

func TestProgressRisesAndEnds(t *testing.T) {
	var reports []Progress
	p := problemOf(func(x []float64) float64 { time.Sleep(time.Millisecond); return -x[0] * x[0] }, free("a", -5, 5, 0))
	must(Runner{Progress: func(p Progress) { reports = append(reports, p) }}.Sample(t.Context(), p, nil, Sampling{Draws: 500}))
	for k, r := range reports[1:] {
		if r.Done < reports[k].Done || r.Total != 1000 || r.ended() != (k == len(reports)-2) {
			t.Fatalf("the reports are %v", reports)
		}
	}
	if len(reports) < 3 || reports[len(reports)-2].Left <= 0 {
		t.Errorf("there is no time left in %v", reports)
	}
}

func TestABarFitsTheTerminal(t *testing.T) {
	p := Progress{Task: "Sampling", Done: 25, Total: 100, Left: 130 * time.Minute, Note: "burn-in"}
	if got := p.bar(80); got != "Sampling: [=====               ] 25%, 2 h 10 min left, burn-in" || p.bar(9) != "Sampling" {
		t.Errorf("the bar is %q", got)
	}
}

func TestALogGetsFewLines(t *testing.T) {
	log := func(seconds int) (text string) {
		var l lines
		for s := range seconds + 1 {
			text += l.next(Progress{Task: "Sampling", Done: s, Total: seconds, Left: time.Duration(seconds-s) * time.Second}, time.Unix(int64(s), 0))
		}
		return text
	}
	if got := log(3) + log(20); got != "Sampling: 30%, 14 s left\nSampling: 85%, 3 s left\nSampling: done after 20 s\n" {
		t.Errorf("the log is %q", got)
	}
}
