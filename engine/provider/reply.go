package provider

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"
	"unicode"
)

// A notice is what a reply says in place of data.
type notice struct {
	message  string // of an error
	fault    string // its code, from Eurostat
	later    bool   // the same request is to be repeated
	ticket   string // of a queued request
	progress string // of that
	page     bool   // it is a web page
}

// isAboutRequest recognises Eurostat's faults 100 to 199, which another attempt cannot mend.
func (n notice) isAboutRequest() bool { return len(n.fault) == 3 && n.fault[0] == '1' }

// notice looks at a short reply, whatever its status, since errors also come with 200.
func (r reply) notice() (n notice) {
	const longest = 1 << 20
	body := r.body
	if z, err := gzip.NewReader(bytes.NewReader(body)); err == nil {
		body, _ = io.ReadAll(io.LimitReader(z, longest)) // the reader of the data reports damage
	}
	switch body = bytes.TrimLeft(body[:min(len(body), longest)], "\uFEFF \t\r\n"); {
	case bytes.HasPrefix(body, []byte("{")):
		return jsonNotice(body)
	case bytes.HasPrefix(body, []byte("<")):
		return xmlNotice(body)
	case r.status != http.StatusOK:
		n.message = string(body)
	}
	return n
}

func jsonNotice(body []byte) (n notice) {
	var content struct {
		Error, Errors  any
		Warning        struct{ Label string }
		Message, Title string
		FRED           string `json:"error_message"`
	}
	_ = json.Unmarshal(body, &content) // it keeps the fields that fit
	n.later = strings.HasPrefix(content.Warning.Label, "ASYNCHRONOUS_RESPONSE")
	n.message = cmp.Or(firstMessage(content.Error), firstMessage(content.Errors), content.Message, content.FRED, content.Title)
	return n
}

func firstMessage(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case map[string]any:
		return cmp.Or(firstMessage(v["label"]), firstMessage(v["message"]))
	case []any:
		if len(v) > 0 {
			return firstMessage(v[0])
		}
	}
	return ""
}

func xmlNotice(body []byte) notice {
	d := xml.NewDecoder(bytes.NewReader(body))
	texts, name := map[string]string{}, ""
	for token, err := d.RawToken(); err == nil; token, err = d.RawToken() {
		switch token := token.(type) {
		case xml.StartElement:
			if name = strings.ToLower(token.Name.Local); name == "html" {
				return notice{page: true}
			}
		case xml.CharData:
			texts[name] += string(bytes.TrimSpace(token))
		}
	}
	return notice{message: cmp.Or(texts["faultstring"], texts["text"]), fault: texts["faultcode"], ticket: texts["id"], progress: texts["status"]}
}

// describe gives the status and the provider's own words, on one line.
func (r reply) describe() string {
	n := r.notice()
	words := strings.Join(strings.FieldsFunc(n.message, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
	status := fmt.Sprintf("status %d (%s)", r.status, http.StatusText(r.status))
	switch {
	case n.page && r.status == http.StatusOK:
		return "the reply is a web page, not data"
	case r.status == http.StatusOK:
		return fmt.Sprintf("the provider says: %.400s", words)
	case words == "":
		return status
	}
	return fmt.Sprintf("%s: %.400s", status, words)
}

// failure returns the error that a reply stands for, or nil if it may be data.
func (r reply) failure() error {
	switch n := r.notice(); {
	case r.status == http.StatusOK && n.message == "" && !n.page:
		return nil
	case r.status == http.StatusRequestEntityTooLarge || strings.Contains(n.message, "TOO_BIG"):
		return fmt.Errorf("%s\n  ask for fewer series", r.describe())
	case r.status == http.StatusForbidden || r.status == http.StatusUnauthorized || r.status == http.StatusProxyAuthRequired:
		return fmt.Errorf("%s\n  the provider or a proxy refuses the request; download the file in a browser and read that", r.describe())
	}
	return fmt.Errorf("%s\n  check the code on the provider's site", r.describe())
}

// await returns the data for a request, and waits for them if the request is queued.
func (c *Client) await(ctx context.Context, p Provider, path string) ([]byte, error) {
	deadline, ticket := time.Now().Add(c.Patience), ""
	for round := 1; ; round++ {
		r, err := c.get(ctx, p, path)
		if err != nil {
			return nil, err
		}
		n := r.notice()
		ticket = cmp.Or(ticket, url.PathEscape(n.ticket))
		switch {
		case n.later:
		case ticket == "" || n.progress == "":
			return r.body, r.failure()
		case n.progress == "SUBMITTED" || n.progress == "PROCESSING":
			path = "/1.0/async/status/" + ticket
		case n.progress == "AVAILABLE":
			path = "/1.0/async/data/" + ticket
		default:
			return nil, fmt.Errorf("the request was queued, and ended as %.40q\n  try again, or ask for fewer series", n.progress)
		}
		if time.Now().After(deadline) {
			return nil, fmt.Errorf("the request is still queued after %v\n  try again later, or ask for fewer series", c.Patience)
		}
		if err := sleep(ctx, c.Pause*time.Duration(min(round, 10))); err != nil {
			return nil, err
		}
	}
}

// pages returns all that DBnomics has for a request.
func (c *Client) pages(ctx context.Context, path string) (pages [][]byte, err error) {
	for got, offset := 0, ""; ; offset = fmt.Sprintf("&offset=%d", got) {
		page, err := c.await(ctx, DBnomics, path+offset)
		if err != nil {
			return nil, err
		}
		var content struct {
			Series struct {
				Found int `json:"num_found"`
				Docs  []struct{}
			}
		}
		_ = json.Unmarshal(page, &content) // the reader of the data reports damage
		s := content.Series
		if pages, got = append(pages, page), got+len(s.Docs); got >= s.Found {
			return pages, nil
		}
		if s.Found > got+(mostPages-len(pages))*len(s.Docs) {
			return nil, fmt.Errorf("%d series match, which is more than fit on %d pages\n  give a narrower code", s.Found, mostPages)
		}
	}
}
