// Package provider gets series by their codes from Eurostat, the ECB, the Bundesbank, FRED and DBnomics.
//
// A request becomes one address, or one for each page. A failure that may pass is retried a few
// times, and a queued request is polled. The replies are read by datafile, and only then stored, as
// they came and with the time of retrieval. A stored download is used until it is refreshed, so a
// notebook keeps its vintage and needs no network.
package provider

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/series"
)

// A Provider is known by its name.
type Provider string

// The providers.
const (
	Eurostat   Provider = "Eurostat"
	ECB        Provider = "ECB"
	Bundesbank Provider = "Bundesbank"
	FRED       Provider = "FRED"
	DBnomics   Provider = "DBnomics"
)

// A service says how a provider is asked.
type service struct {
	address, accept string
	code            *regexp.Regexp
	example         string
	path            func(parts []string) string // from the groups of the code
}

const key = `[\w.+*@$-]`

var services = map[Provider]service{
	Eurostat: {
		"https://ec.europa.eu/eurostat/api/dissemination", "*/*",
		regexp.MustCompile(`^([\w$-]+)(?:/(` + key + `+)|\?(\w+=[\w.@$-]+(?:&\w+=[\w.@$-]+)*))?$`),
		"namq_10_gdp/Q.CLV15_MEUR.SCA.B1GQ.DE, or a data set with filters such as geo=DE",
		func(p []string) string {
			if p[2] != "" {
				return "/sdmx/2.1/data/" + p[1] + "/" + p[2] + "?format=SDMX-CSV&compressed=true"
			}
			return strings.TrimSuffix("/statistics/1.0/data/"+p[1]+"?format=JSON&lang=EN&"+p[3], "&")
		},
	},
	ECB: {
		"https://data-api.ecb.europa.eu/service", "text/csv",
		regexp.MustCompile(`^(\w+)[./](` + key + `+)$`), "EXR.M.USD.EUR.SP00.A",
		func(p []string) string { return "/data/" + p[1] + "/" + p[2] + "?format=csvdata" },
	},
	Bundesbank: {
		"https://api.statistiken.bundesbank.de/rest", "application/vnd.sdmx.data+csv;version=1.0.0",
		regexp.MustCompile(`^(\w+)[./](` + key + `+)$`), "BBEX3.D.USD.EUR.BB.AC.000",
		func(p []string) string { return "/data/" + p[1] + "/" + p[2] },
	},
	FRED: {
		"https://fred.stlouisfed.org", "text/csv, */*",
		regexp.MustCompile(`^\w+$`), "FEDFUNDS",
		func(p []string) string { return "/graph/fredgraph.csv?id=" + p[0] },
	},
	DBnomics: {
		"https://api.db.nomics.world/v22", "application/json",
		regexp.MustCompile(`^([\w-]+)/(\w[\w.:@$-]*)/([^\s/?#]+)$`), "BIS/WS_CBPOL/M.XM",
		func(p []string) string {
			return "/series/" + p[1] + "/" + p[2] + "/" + url.PathEscape(p[3]) + "?observations=1"
		},
	},
}

// A Request names one or more series of a provider.
type Request struct {
	Provider Provider
	Code     string
}

func (q Request) String() string { return string(q.Provider) + " " + q.Code }

// path returns what follows the provider's address.
func (q Request) path() (string, error) {
	s, known := services[q.Provider]
	if !known {
		return "", errors.New("this provider is not known")
	}
	parts := s.code.FindStringSubmatch(q.Code)
	if parts == nil {
		return "", fmt.Errorf("this is not a code of %s\n  write it as in %s", q.Provider, s.example)
	}
	return s.path(parts), nil
}

// A Download is what a provider replied to a request.
type Download struct {
	Request
	Address   string
	Retrieved time.Time
	Pages     [][]byte
}

// Read returns the series, and the warnings that reading them gave.
func (d Download) Read() (series.Frame, []string, error) {
	var frames []series.Frame
	var warnings []string
	for _, page := range d.Pages {
		result, err := datafile.Read("the reply", page, datafile.Options{Spell: func(string, any) string { return "a narrower code" }})
		if err != nil {
			return series.Frame{}, nil, err
		}
		if result.Frame.Frequency() == series.Undated {
			return series.Frame{}, nil, errors.New("the reply has no dates\n  check the code")
		}
		frames, warnings = append(frames, result.Frame), append(warnings, result.Warnings...)
	}
	f, err := series.Join(frames...)
	if err == nil {
		err = d.checkFilters(f)
	}
	return f, warnings, err
}

// checkFilters notices an unknown value among known ones, which Eurostat passes over in silence.
func (d Download) checkFilters(f series.Frame) error {
	_, filters, _ := strings.Cut(d.Code, "?")
	for filter := range strings.FieldsFuncSeq(filters, func(c rune) bool { return c == '&' }) {
		name, value, _ := strings.Cut(strings.ToUpper(filter), "=")
		has := func(s series.Series) bool { return strings.Contains("."+strings.ToUpper(s.Name)+".", "."+value+".") }
		if !strings.Contains(name, "TIME") && name != "GEOLEVEL" && !slices.ContainsFunc(f.Columns, has) {
			return fmt.Errorf("the reply has no values for %s\n  check that code, or leave it out", filter)
		}
	}
	return nil
}

// Download asks the provider, whatever is stored. What it returns can be read.
func (c *Client) Download(ctx context.Context, q Request) (Download, error) {
	d, err := c.download(ctx, q)
	if err == nil {
		_, _, err = d.Read()
	}
	if err != nil {
		return Download{}, fmt.Errorf("%v: %w", q, err)
	}
	return d, nil
}

func (c *Client) download(ctx context.Context, q Request) (d Download, err error) {
	path, err := q.path()
	if err != nil {
		return d, err
	}
	address, err := c.address(q.Provider, path)
	if err != nil {
		return d, err
	}
	d = Download{Request: q, Address: address.Redacted()}
	if q.Provider == DBnomics {
		d.Pages, err = c.pages(ctx, path)
	} else {
		d.Pages = make([][]byte, 1)
		d.Pages[0], err = c.await(ctx, q.Provider, path)
	}
	d.Retrieved = time.Now().UTC().Truncate(time.Second)
	return d, err
}
