package data

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/dsgebook/dsgebook/stdlib/internal/celltest"
)

func TestMacroNamesTheSourceOfWhatIsMissing(t *testing.T) {
	celltest.Start(t)
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "ea_q.csv"), []byte("date,gdp,cons,hours\n1999Q1,1,,3\n1999Q2,2,,4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if f := Macro(folder, "ea_q.csv", "hours", "g*"); len(f.Names()) != 2 || f.On("hours", "1999Q2") != 4 {
		t.Errorf("got %v", f)
	}
	celltest.Fails(t, map[string]func(){
		"ea_q.csv has no values for wages\n  the column wages comes from Eurostat": func() { Macro(folder, "ea_q.csv", "gdp", "wages") },
		"has no values for cons":                          func() { Macro(folder, "ea_q.csv", "cons") },
		"add the column cons_awm from the Area-Wide":      func() { Macro(folder, "ea_q.csv", "cons_awm") },
		"us_m.csv\n  the column tbill_3m comes from FRED": func() { Macro(folder, "us_m.csv", "tbill_3m") },
		"dsgebook data pull -o " + folder:                 func() { Macro(folder, "de_q.csv", "gdp") },
	})
}
