package main

import (
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestProviders gives each script a loopback server, which answers as FRED with the files of the script's folder "fred".
func TestProviders(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  filepath.Join("testdata", "data_providers"),
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if r.URL.Path != "/fred/graph/fredgraph.csv" {
					http.NotFound(w, r)
					return
				}
				http.ServeFile(w, r, filepath.Join(env.WorkDir, "fred", r.FormValue("id")))
			}))
			env.Defer(server.Close)
			env.Setenv("DSGEBOOK_MIRROR", server.URL)
			return nil
		},
	})
}
