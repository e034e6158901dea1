package provider

import (
	"fmt"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

func TestTheCatalogueHasTheFilesAndColumnsOfTheMacroFolder(t *testing.T) {
	paths, _ := filepath.Glob(sharedtest.Path(t, "data", "macro", "*.csv"))
	files := Catalogue()
	if len(files) != len(paths) {
		t.Errorf("%d files for %d", len(files), len(paths))
	}
	for _, file := range files {
		want, err := readEarlier(sharedtest.Path(t, "data", "macro", file.Name))
		var names []string
		for _, c := range file.Columns {
			names = append(names, c.Name)
			for _, q := range c.Requests {
				if _, err := q.path(); err != nil || steps[c.Step].apply == nil || strings.Contains(q.Code, "$") {
					t.Errorf("%s %s: %v, %v", file.Name, c.Name, q, err)
				}
			}
		}
		if err != nil || !slices.Equal(names, series.Names(want.Labels())) || file.Frequency != want.Frequency() {
			t.Errorf("%s has\n%v, not\n%v; %v", file.Name, names, series.Names(want.Labels()), err)
		}
	}
}

func fred(name, step string, codes ...string) Column {
	c := Column{Name: name, Step: step}
	for _, code := range codes {
		c.Requests = append(c.Requests, Request{FRED, code})
	}
	return c
}

func TestPull(t *testing.T) {
	m := serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch r.FormValue("id") {
		case "A":
			fmt.Fprint(w, "DATE,A\n1990-12-01,1\n1991-01-01,2\n1991-02-01,4\n1991-03-01,.\n")
		case "YEARS":
			fmt.Fprint(w, "DATE,Y\n1991,1\n1992,2\n")
		case "DOWN":
			w.WriteHeader(http.StatusServiceUnavailable)
		default:
			http.NotFound(w, r)
		}
	})
	dir := filepath.Join(t.TempDir(), "new")
	pull := func(columns ...Column) (o Outcome, text string) {
		if err := m.Pull(t.Context(), dir, []File{{"x.csv", series.Monthly, columns}}, func(got Outcome) { o = got }); err != nil {
			t.Fatal(err)
		}
		data, _ := os.ReadFile(filepath.Join(dir, "x.csv"))
		return o, string(data)
	}
	const first = "date,a,b\n1991-01,2,0.5\n1991-02,4,0.25\n"
	o, text := pull(fred("a", "", "GONE", "A"), fred("b", "inverted", "A"), fred("c", "", "YEARS"), Column{Name: "d", Origin: "elsewhere"})
	if text != first || o.Got != 2 || len(m.requests()) != 3 {
		t.Errorf("got %q, %+v from %v", text, o, m.requests())
	}
	contains(t, o.Failures, "c FRED YEARS: the reply has 1 annual series")
	sources, _ := os.ReadFile(filepath.Join(dir, "sources", "x.csv"))
	contains(t, string(sources), "b,FRED,A,inverted,20")

	o, text = pull(fred("a", "x1000", "A"), fred("b", "", "DOWN"), fred("c", "", "UNASKED"))
	if text != first || o.Written || len(o.Failures) != 2 || len(m.requests()) != 3+1+attempts {
		t.Errorf("a failed pull gave %q, %+v from %v", text, o, m.requests())
	}
	o, text = pull(Column{Name: "b", Origin: "elsewhere"}, fred("a", "x1000", "A"))
	if text != "date,b,a\n1991-01,0.5,2000\n1991-02,0.25,4000\n" || !slices.Equal(o.Carried, []string{"b"}) {
		t.Errorf("got %q, %+v", text, o)
	}
}

func TestSteps(t *testing.T) {
	apply := func(step string, start series.Date, values []float64) []float64 {
		f, err := steps[step].apply(series.Frame{Start: start, Columns: []series.Series{{Values: values}}}, time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC))
		if err != nil {
			t.Fatal(err)
		}
		return f.Columns[0].Values
	}
	contains(t, apply("past", series.InYear(series.Annual, 2024, 1), []float64{1, 2, 3, 4}), "[1 2]")
	contains(t, apply("2005=100", series.InYear(series.Monthly, 2004, 12), append([]float64{1}, slices.Repeat([]float64{4}, 12)...)), "[25 100 100")
	for _, x := range apply("adjusted", series.InYear(series.Quarterly, 2000, 1), slices.Repeat([]float64{45, 55, 40, 60}, 10)) {
		if !(math.Abs(x-50) < 1e-6) {
			t.Fatalf("a constant with a seasonal pattern became %g", x)
		}
	}
}
