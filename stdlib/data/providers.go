package data

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/dsgebook/dsgebook/engine/provider"
	"github.com/dsgebook/dsgebook/engine/series"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/stdlib/internal/cell"
	"github.com/dsgebook/dsgebook/stdlib/session"
	"github.com/dsgebook/dsgebook/stdlib/tab"
	"github.com/dsgebook/dsgebook/stdlib/ts"
)

// Eurostat returns the series of a key, as in "namq_10_gdp/Q.CLV15_MEUR.SCA.B1GQ.DE", or those of a
// data set that pass filters such as "geo=DE+FR".
func Eurostat(code string, filters ...string) ts.Frame {
	var pairs []string
	for _, filter := range filters {
		name, values, _ := strings.Cut(strings.ReplaceAll(filter, " ", ""), "=")
		for value := range strings.SplitSeq(strings.ReplaceAll(values, ",", "+"), "+") {
			if name == "" || value == "" {
				cell.Failf("%q is not a filter\n  write it as in \"geo=DE\" or \"geo=DE+FR\"", filter)
			}
			pairs = append(pairs, name+"="+value)
		}
	}
	if slices.Sort(pairs); len(pairs) > 0 { // another order is the same download
		code += "?" + strings.Join(pairs, "&")
	}
	return get(provider.Eurostat, []string{code})
}

// ECB returns series of the ECB Data Portal, such as "EXR.M.USD.EUR.SP00.A".
func ECB(codes ...string) ts.Frame { return get(provider.ECB, codes) }

// Bundesbank returns series such as "BBEX3.D.USD.EUR.BB.AC.000".
func Bundesbank(codes ...string) ts.Frame { return get(provider.Bundesbank, codes) }

// FRED returns series such as "FEDFUNDS".
func FRED(codes ...string) ts.Frame { return get(provider.FRED, codes) }

// DBnomics returns series such as "BIS/WS_CBPOL/M.XM".
func DBnomics(codes ...string) ts.Frame { return get(provider.DBnomics, codes) }

func get(p provider.Provider, codes []string) ts.Frame {
	if len(codes) == 0 {
		cell.Failf("name at least one series of %s by its code", p)
	}
	s, cache := session.Current(), provider.CacheIn(".")
	cache.ReadFile = s.ReadFile
	var frames []series.Frame
	for _, code := range codes {
		d := cell.Must(cache.Get(context.Background(), provider.NewClient(), provider.Request{Provider: p, Code: strings.TrimSpace(code)}))
		f, warnings, err := d.Read()
		if err != nil {
			cell.Failf("%v: %w", d.Request, err)
		}
		for _, w := range warnings {
			s.Warnf("%v: %s", d.Request, w)
		}
		record(source{s, d.Request, d.Retrieved.Format(time.DateOnly)})
		frames = append(frames, f)
	}
	return ts.From(cell.Must(series.Join(frames...)))
}

// A source is a download that a session has used.
type source struct {
	session *session.Session
	provider.Request
	retrieved string
}

var used struct {
	sync.Mutex
	sources []source
}

func record(s source) {
	used.Lock()
	defer used.Unlock()
	if !slices.Contains(used.sources, s) {
		used.sources = append(used.sources, s)
	}
}

func sources() []source {
	used.Lock()
	defer used.Unlock()
	all := slices.DeleteFunc(slices.Clone(used.sources), func(s source) bool { return s.session != session.Current() })
	if len(all) == 0 {
		cell.Failf("the cells above have used no series of a provider\n  get one first, as with data.FRED(\"FEDFUNDS\")")
	}
	return all
}

// Sources returns a table of the downloads that the cells above have used, with the day of each.
func Sources() tab.Table {
	var rows [][]string
	for _, s := range sources() {
		rows = append(rows, []string{s.Code, string(s.Provider), s.retrieved})
	}
	return textTable(rows, cell.Word("code", "Code"), cell.Word("source", "Source"), cell.Word("retrieved", "Retrieved"))
}

// Retrieved returns the day of those downloads, or the first and the last day, for use in a sentence.
func Retrieved() string {
	var days []string
	for _, s := range sources() {
		days = append(days, s.retrieved)
	}
	return strings.Join(slices.Compact([]string{slices.Min(days), slices.Max(days)}), " – ")
}

// textTable returns a table whose rows are named by their first text.
func textTable(rows [][]string, title series.Label, columns ...series.Label) tab.Table {
	d := tab.Data{Rows: tab.Axis{Title: title}, Columns: tab.Axis{Labels: columns}}
	for _, row := range rows {
		var entries []doc.Entry
		for _, text := range row[1:] {
			entries = append(entries, doc.Text(text))
		}
		d.Rows.Labels, d.Entries = append(d.Rows.Labels, series.Label{Name: row[0]}), append(d.Entries, entries)
	}
	return tab.From(d)
}
