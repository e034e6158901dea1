package provider

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/sharedtest"
)

// A mirror is a loopback server that stands in for all providers, and lists what it was asked.
type mirror struct {
	*Client
	mutex sync.Mutex
	asked []string
}

func serve(t *testing.T, handle http.HandlerFunc) *mirror {
	m := &mirror{Client: &Client{Addresses: map[Provider]string{}, Timeout: 20 * time.Second, Pause: time.Millisecond, Patience: 20 * time.Second}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m.mutex.Lock()
		m.asked = append(m.asked, r.URL.RequestURI())
		m.mutex.Unlock()
		handle(w, r)
	}))
	t.Cleanup(server.Close)
	for p := range services {
		m.Addresses[p] = server.URL
	}
	return m
}

func (m *mirror) requests() []string {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return slices.Clone(m.asked)
}

type answer struct {
	status int
	body   string
}

// replay gives the answers in turn, and repeats the last.
func replay(t *testing.T, answers ...answer) (m *mirror) {
	m = serve(t, func(w http.ResponseWriter, _ *http.Request) {
		a := answers[min(len(m.requests()), len(answers))-1]
		w.WriteHeader(a.status)
		fmt.Fprint(w, a.body)
	})
	return m
}

func recorded(t *testing.T, status int, name string) answer {
	data, err := os.ReadFile(sharedtest.Path(t, "data", "providers", name))
	if err != nil {
		t.Fatal(err)
	}
	return answer{status, string(data)}
}

func shown(d Download, err error) string {
	if err != nil {
		return err.Error()
	}
	f, _, _ := d.Read()
	return string(datafile.CSV(f))
}

func contains(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); !strings.Contains(text, want) {
		t.Errorf("want %q in\n%.600s", want, text)
	}
}

var (
	gdp  = Request{Eurostat, "nama_10_gdp/A.CP_MEUR.B1GQ.DE"}
	rate = Request{FRED, "R"}
	two  = answer{200, "observation_date,R\n2020-01-01,1.5\n2020-02-01,2\n"}
)

func TestRecordedReplies(t *testing.T) {
	for _, c := range []struct {
		request          Request
		file, path, want string
	}{
		{Request{Eurostat, "nama_10_gdp?geo=de&geo=FR&sinceTimePeriod=2023"}, "eurostat/nama_10_gdp.jsonstat.json", "/statistics/1.0/data/nama_10_gdp?format=JSON&lang=EN&geo=de&geo=FR&sinceTimePeriod=2023", "2023,4254930,2833826.4"},
		{Request{Eurostat, "namq_10_pc/Q...B1GQ.DE"}, "eurostat/namq_10_pc_linear.csv.gz", "/sdmx/2.1/data/namq_10_pc/Q...B1GQ.DE?format=SDMX-CSV&compressed=true", "2020Q2,9470"},
		{Request{ECB, "BLS.Q.U2.ALL.O.E.Z.B3.ST.S.WFNET"}, "ecb/bls_csvdata.csv", "/data/BLS/Q.U2.ALL.O.E.Z.B3.ST.S.WFNET?format=csvdata", "2024Q1,4.406612818920974"},
		{Request{Bundesbank, "BBEX3.D.USD.EUR.BB.AC.000"}, "bundesbank/BBEX3.D.USD.EUR_de.csv", "/data/BBEX3/D.USD.EUR.BB.AC.000", "1999-01-04,1.1789"},
		{Request{FRED, "FEDFUNDS"}, "fred/fredgraph_new_monthly.csv", "/graph/fredgraph.csv?id=FEDFUNDS", "2020-04,0.05,"},
	} {
		m := replay(t, recorded(t, 200, c.file))
		contains(t, shown(m.Download(t.Context(), c.request)), c.want)
		if !slices.Equal(m.requests(), []string{c.path}) {
			t.Errorf("%v asked for %v", c.request, m.requests())
		}
	}
}

func TestBundesbankIsAskedForSDMX(t *testing.T) {
	m := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Accept") == "application/vnd.sdmx.data+csv;version=1.0.0" {
			fmt.Fprint(w, "\uFEFFDATAFLOW;BBK_STD_FREQ;TIME_PERIOD;OBS_VALUE;BBK_ID\nBBK:X(1.0);Q;1991-Q1;374.850;X.Q\n")
		}
	})
	contains(t, shown(m.Download(t.Context(), Request{Bundesbank, "X.Q"})), "date,X.Q\n1991Q1,374.85\n")
}

func TestErrorsAndRetries(t *testing.T) {
	queued, available := recorded(t, 200, "eurostat/async_queued.xml"), recorded(t, 200, "eurostat/async_status_available.xml")
	status := func(word string) answer { return answer{200, strings.Replace(available.body, "AVAILABLE", word, 1)} }
	values := recorded(t, 200, "eurostat/nama_10_gdp.jsonstat.json")
	for _, c := range []struct {
		request Request
		answers []answer
		asked   int
		want    string
	}{
		{gdp, []answer{recorded(t, 404, "eurostat/error_not_found.json")}, 1, "status 404 (Not Found): ERR_NOT_FOUND_4"},
		{gdp, []answer{recorded(t, 200, "eurostat/error_not_found.json")}, 1, "ERR_NOT_FOUND_4"},
		{gdp, []answer{recorded(t, 413, "eurostat/error_too_big.json")}, 1, "ask for fewer series"},
		{gdp, []answer{recorded(t, 500, "eurostat/fault_invalid_value.xml")}, 1, "not allowed: GEO=XX"},
		{gdp, []answer{queued, status("PROCESSING"), {503, ""}, available, recorded(t, 200, "eurostat/nama_10_gdp_sdmx3.csv")}, 5, "2025,4529710"},
		{gdp, []answer{queued, status("EXPIRED")}, 2, `ended as "EXPIRED"`},
		{gdp, []answer{{200, `{"warning":{"status":413,"label":"ASYNCHRONOUS_RESPONSE. Later."}}`}, values}, 2, "2024,4386940"},
		{Request{Eurostat, "x?geo=XX"}, []answer{{200, `{"id":["geo","time"],"size":[0,3],"value":{}}`}}, 1, "an unknown one gives an empty reply"},
		{Request{Eurostat, "x?geo=DE&geo=XX"}, []answer{values}, 1, "no values for geo=XX"},
		{rate, []answer{{503, ""}, {429, ""}, two}, 3, "2020-02,2"},
		{rate, []answer{{502, "<html>"}}, 3, "failed 3 times: status 502"},
		{rate, []answer{{200, "<!DOCTYPE html><html><body>1,2"}}, 1, "FRED R: the reply is a web page"},
		{rate, []answer{{200, ""}}, 1, "empty"},
		{rate, []answer{{200, "a\n1\n"}}, 1, "no dates"},
		{Request{ECB, "A.B"}, []answer{{404, "No results\x1b found."}}, 1, "No results found."},
		{Request{Bundesbank, "A.B"}, []answer{{400, `{"title":"Bad key"}`}}, 1, "Bad key"},
		{Request{DBnomics, "A/B/C"}, []answer{{200, `{"errors":[{"message":"No such series"}],"series":{"docs":[]}}`}}, 1, "No such series"},
		{Request{DBnomics, "A/B/C"}, []answer{recorded(t, 200, "dbnomics/chelem_v22.json")}, 1, "7419264 series match"},
		{Request{FRED, "a&b"}, []answer{two}, 0, "write it as in FEDFUNDS"},
	} {
		m := replay(t, c.answers...)
		contains(t, shown(m.Download(t.Context(), c.request)), c.want)
		if asked := m.requests(); len(asked) != c.asked {
			t.Errorf("%s: asked for %v", c.want, asked)
		} else if c.asked == 5 {
			const id = "91430d7b-0fdc-4dac-9d06-3b7126518120"
			contains(t, asked[3:], "[/1.0/async/status/"+id+" /1.0/async/data/"+id+"]")
		}
	}
}

func TestWaitingEnds(t *testing.T) {
	m := replay(t, recorded(t, 200, "eurostat/async_queued.xml"))
	m.Patience = 0
	contains(t, shown(m.Download(t.Context(), gdp)), "still queued")

	m = serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	m.Timeout = 10 * time.Millisecond
	contains(t, shown(m.Download(t.Context(), rate)), "no complete reply within 10ms")

	m = serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "3600")
		w.WriteHeader(http.StatusTooManyRequests)
	})
	contains(t, shown(m.Download(t.Context(), rate)), "asks to wait for 1h")

	ctx, cancel := context.WithCancel(t.Context())
	m = serve(t, func(http.ResponseWriter, *http.Request) { cancel() })
	contains(t, shown(m.Download(ctx, rate)), "canceled")
}

func TestAReplyThatBreaksOffIsNoData(t *testing.T) {
	m := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "1000")
		fmt.Fprint(w, two.body)
	})
	contains(t, shown(m.Download(t.Context(), rate)), "failed 3 times: unexpected EOF")
}

func TestPagesAreJoined(t *testing.T) {
	page := func(code string) answer {
		return answer{200, `{"errors":null,"series":{"num_found":2,"docs":[{"series_code":"` + code + `","period":["2020"],"value":[1]}]}}`}
	}
	m, cache, q := replay(t, page("a"), page("b")), CacheIn(t.TempDir()), Request{DBnomics, "IMF/WEO:latest/a+b"}
	for range 2 {
		contains(t, shown(cache.Get(t.Context(), m.Client, q)), "date,a,b\n2020,1,1\n")
	}
	contains(t, m.requests()[1:], "[/series/IMF/WEO:latest/a+b?observations=1&offset=1]")
}

func TestTestsHaveNoAddressOfAProvider(t *testing.T) {
	t.Setenv(mirrorVariable, "")
	for p := range services {
		t.Setenv(addressVariable(p), "")
		if address := NewClient().Addresses[p]; address != "" {
			t.Errorf("%s is at %s", p, address)
		}
	}
}

func TestTheCacheKeepsItsVintageUntilRefreshed(t *testing.T) {
	m, cache := replay(t, two, two, answer{200, two.body + "2020-03-01,3\n"}, answer{404, ""}, answer{200, two.body + "2020-03-01,3\n"}), CacheIn(t.TempDir())
	first, _ := cache.Get(t.Context(), m.Client, rate)
	_, _ = cache.Get(t.Context(), m.Client, Request{FRED, "S"})
	_, err := cache.Refresh(t.Context(), m.Client) // gets one of the two
	contains(t, err, "nothing was refreshed")
	again, err := cache.Get(t.Context(), &Client{Offline: true}, rate)
	if err != nil || string(again.Pages[0]) != two.body || !again.Retrieved.Equal(first.Retrieved) || time.Since(again.Retrieved) > time.Hour {
		t.Fatalf("got %+v, %v", again, err)
	}
	if renewals, err := cache.Refresh(t.Context(), m.Client); err != nil || len(renewals) != 2 || !renewals[0].Changed {
		t.Fatalf("got %v, %v", renewals, err)
	}
	contains(t, shown(cache.Get(t.Context(), &Client{}, rate)), "2020-03,3")
	contains(t, shown(cache.Get(t.Context(), &Client{Offline: true}, gdp)), "DSGEBOOK_OFFLINE is set")
}

// Never change this file or its name: every release must open it. The sums come from sha256sum.
const (
	firstName    = "fred-r-710fbbbdd262.download"
	firstVersion = `dsgebook-download 1 dc98415b9bf56b5b4ad0f7260f294b4052b58462ab4c1c24b5253beb002f5ab9
{"provider":"FRED","code":"R","address":"","retrieved":"2026-03-04T05:06:07Z","sizes":[14]}
date,R
2020,1
`
)

func TestStoredDownloads(t *testing.T) {
	cache, m := CacheIn(t.TempDir()), replay(t, two)
	_ = os.MkdirAll(cache.Dir, 0o777)
	for text, want := range map[string]string{
		firstVersion: "date,R\n2020,1\n",
		strings.Replace(firstVersion, "2020,1", "2020,7", 1): "damaged",
		strings.Replace(firstVersion, "2026-", "2025-", 1):   "damaged",
		firstVersion[:100]: "damaged",
		"":                 "damaged",
		strings.Replace(firstVersion, " 1 ", " 2 ", 1): "later release",
	} {
		_ = os.WriteFile(filepath.Join(cache.Dir, firstName), []byte(text), 0o666)
		d, err := cache.Get(t.Context(), m.Client, rate)
		if contains(t, shown(d, err), want); err == nil {
			contains(t, d.Retrieved, "2026-03-04 05:06:07")
		}
	}
	if len(m.requests()) > 0 {
		t.Error("a stored download was replaced")
	}
}

func FuzzStoredDownloadsAndReplies(f *testing.F) {
	f.Add([]byte(firstVersion))
	f.Add([]byte(`{"error":[{"label":"x"}]}`))
	f.Add([]byte(`<a><id>1</id><status>x</status></a>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		_ = reply{status: 200, body: data}.failure()
		if d, err := decode(encode(Download{Pages: [][]byte{data, data}})); err != nil || !slices.Equal(d.Pages[1], data) {
			t.Fatal(err)
		}
		_, _ = decode(data)
	})
}
