package provider

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/dsgebook/dsgebook/engine/datafile"
)

// A Client talks to the providers that it has addresses for.
type Client struct {
	Addresses map[Provider]string
	Offline   bool
	Timeout   time.Duration // of one attempt
	Pause     time.Duration // before the second attempt, and between questions about a queued request
	Patience  time.Duration // for a queued request
}

// The limits of a request.
const (
	attempts     = 3
	longestPause = time.Minute
	mostPages    = 10
)

// The variables of the environment.
const (
	mirrorVariable  = "DSGEBOOK_MIRROR"
	offlineVariable = "DSGEBOOK_OFFLINE"
)

func addressVariable(p Provider) string { return "DSGEBOOK_" + strings.ToUpper(string(p)) + "_URL" }

// NewClient returns a client that follows the environment. A test binary gets none of the providers'
// own addresses, so that no test can reach them.
func NewClient() *Client {
	offline := os.Getenv(offlineVariable)
	c := &Client{
		Addresses: map[Provider]string{}, Offline: offline != "" && offline != "0",
		Timeout: time.Minute, Pause: 2 * time.Second, Patience: 10 * time.Minute,
	}
	for p, s := range services {
		if mirror := os.Getenv(mirrorVariable); mirror != "" {
			s.address = strings.TrimRight(mirror, "/") + "/" + strings.ToLower(string(p))
		} else if testing.Testing() {
			s.address = ""
		}
		c.Addresses[p] = cmp.Or(os.Getenv(addressVariable(p)), s.address)
	}
	return c
}

// An unavailable error says that the provider, not the request, is at fault.
type unavailable struct{ error }

func (c *Client) address(p Provider, path string) (*url.URL, error) {
	if c.Offline {
		return nil, unavailable{fmt.Errorf("it has to be downloaded, but %s is set\n  unset it", offlineVariable)}
	}
	address, err := url.Parse(strings.TrimRight(c.Addresses[p], "/") + path)
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return nil, unavailable{fmt.Errorf("the provider has no valid address\n  set %s to one that starts with https://", addressVariable(p))}
	}
	return address, nil
}

// A reply is what came back from one attempt.
type reply struct {
	status     int
	retryAfter time.Duration
	body       []byte
}

func (r reply) mayPass() bool {
	return r.status == http.StatusTooManyRequests || r.status == http.StatusRequestTimeout || r.status >= 500 && r.status != http.StatusNotImplemented
}

// get returns the first reply that is not worth another attempt.
func (c *Client) get(ctx context.Context, p Provider, path string) (reply, error) {
	address, err := c.address(p, path)
	if err != nil {
		return reply{}, err
	}
	for attempt := 1; ; attempt++ {
		r, err := c.try(ctx, address, services[p].accept)
		switch {
		case ctx.Err() != nil:
			return r, context.Cause(ctx)
		case err == nil && len(r.body) > datafile.MaxSize:
			return r, fmt.Errorf("the reply is larger than %d MB, the limit\n  ask for fewer series", datafile.MaxSize>>20)
		case err == nil && (!r.mayPass() || r.notice().isAboutRequest()):
			return r, nil
		case err == nil:
			err = errors.New(r.describe())
		}
		if r.retryAfter > longestPause {
			return r, unavailable{fmt.Errorf("%w\n  the provider asks to wait for %v", err, r.retryAfter)}
		}
		if attempt == attempts {
			return r, unavailable{fmt.Errorf("%s failed %d times: %w\n  check the connection and any proxy (HTTPS_PROXY), or try again later", address.Host, attempts, err)}
		}
		if err := sleep(ctx, max(r.retryAfter, c.Pause<<(attempt-1))); err != nil {
			return r, err
		}
	}
}

func (c *Client) try(ctx context.Context, address *url.URL, accept string) (r reply, err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, c.Timeout, fmt.Errorf("no complete reply within %v", c.Timeout))
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return r, err
	}
	request.Header.Set("Accept", accept)
	request.Header.Set("User-Agent", "dsgebook")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return r, errors.Unwrap(err) // without the address
	}
	defer func() { _ = response.Body.Close() }()
	r.status, r.retryAfter = response.StatusCode, retryAfter(response.Header.Get("Retry-After"))
	r.body, err = io.ReadAll(io.LimitReader(response.Body, datafile.MaxSize+1))
	return r, err
}

// retryAfter reads a number of seconds or a time.
func retryAfter(header string) time.Duration {
	if when, err := http.ParseTime(header); err == nil {
		return time.Until(when).Round(time.Second)
	}
	seconds, _ := strconv.ParseInt(header, 10, 32) // 0 if there is none
	return time.Duration(seconds) * time.Second
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
