package provider

import (
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// The folder holds a download of two pages, as an earlier version stored it. It is never written again.
func TestAnEarlierDownloadOpensWhole(t *testing.T) {
	d, err := Cache{"testdata/format1", source.ReadBytes}.Get(t.Context(), &Client{Offline: true}, rate)
	if got, want := shown(d, err), "date,R,S\n2020-01,1.5,\n2020-02,2,-0.25\n"; got != want {
		t.Fatalf("users keep their downloads, so every later version must find and read them; got\n%s\nwant\n%s", got, want)
	}
	if d.Request != rate || d.Address != "https://example.org/graph?id=R&a=b" || !d.Retrieved.Equal(time.Date(2026, 3, 1, 9, 30, 0, 0, time.UTC)) {
		t.Errorf("the download is of %v, from %s at %v", d.Request, d.Address, d.Retrieved)
	}
}
