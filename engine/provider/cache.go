package provider

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

// A Cache keeps each download in a file of its own. Every later release must open these files, so a
// change to their form needs a new version, and none is allowed to their names:
//
//	dsgebook-download 1 SHA-256 of all after this line
//	{"provider": …, "code": …, "address": …, "retrieved": …, "sizes": [bytes of each page]}
//	the pages, as they came
type Cache struct {
	Dir      string
	ReadFile func(path string, limit int64) ([]byte, error)
}

const (
	magic     = "dsgebook-download"
	version   = 1
	extension = ".download"
	maxStored = 2 * datafile.MaxSize
)

// CacheIn returns the cache of the notebooks in a folder.
func CacheIn(folder string) Cache {
	return Cache{cmp.Or(os.Getenv("DSGEBOOK_DOWNLOADS"), filepath.Join(folder, "dsgebook-downloads")), source.ReadBytes}
}

var unsafeRun = regexp.MustCompile(`[^a-z0-9_]+`)

func (c Cache) path(q Request) string {
	sum := sha256.Sum256([]byte(q.String()))
	return filepath.Join(c.Dir, fmt.Sprintf("%.60s-%x%s", unsafeRun.ReplaceAllString(strings.ToLower(q.String()), "-"), sum[:6], extension))
}

type header struct {
	Provider  Provider  `json:"provider"`
	Code      string    `json:"code"`
	Address   string    `json:"address"`
	Retrieved time.Time `json:"retrieved"`
	Sizes     []int     `json:"sizes"`
}

func encode(d Download) []byte {
	h := header{d.Provider, d.Code, d.Address, d.Retrieved, nil}
	for _, page := range d.Pages {
		h.Sizes = append(h.Sizes, len(page))
	}
	var line bytes.Buffer
	e := json.NewEncoder(&line)
	e.SetEscapeHTML(false)
	_ = e.Encode(h) // it has nothing that could fail
	rest := slices.Concat(line.Bytes(), slices.Concat(d.Pages...))
	return append(fmt.Appendf(nil, "%s %d %x\n", magic, version, sha256.Sum256(rest)), rest...)
}

var (
	errDamaged = errors.New("the stored download is damaged, or its line ends were converted\n  restore it, or delete it to download the current release")
	errNewer   = errors.New("the stored download comes from a later release of dsgebook\n  update the program")
)

func decode(data []byte) (Download, error) {
	first, rest, _ := bytes.Cut(data, []byte("\n"))
	var stated int
	var sum string
	if _, _ = fmt.Sscanf(string(first), magic+" %d %s", &stated, &sum); stated > version {
		return Download{}, errNewer
	}
	line, body, _ := bytes.Cut(rest, []byte("\n"))
	var h header
	if stated != version || sum != fmt.Sprintf("%x", sha256.Sum256(rest)) || json.Unmarshal(line, &h) != nil || len(h.Sizes) == 0 {
		return Download{}, errDamaged
	}
	d := Download{Request: Request{h.Provider, h.Code}, Address: h.Address, Retrieved: h.Retrieved}
	for _, size := range h.Sizes {
		if size < 0 || size > len(body) {
			return Download{}, errDamaged
		}
		d.Pages, body = append(d.Pages, body[:size]), body[size:]
	}
	return d, nil
}

func (c Cache) load(path string) (Download, error) {
	data, err := c.ReadFile(path, maxStored)
	if err != nil {
		return Download{}, err
	}
	d, err := decode(data)
	if err == nil && filepath.Base(c.path(d.Request)) != filepath.Base(path) {
		err = fmt.Errorf("the file holds %v, which belongs under another name\n  delete it", d.Request)
	}
	if err != nil {
		return Download{}, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

// Store keeps a download, in place of any earlier one.
func (c Cache) Store(d Download) error {
	data := encode(d)
	if len(data) > maxStored {
		return fmt.Errorf("%v: the replies are larger than %d MB, the limit\n  ask for fewer series", d.Request, maxStored>>20)
	}
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return fmt.Errorf("cannot keep the download: %w\n  set DSGEBOOK_DOWNLOADS to a folder that can be written", err)
	}
	// Git must not convert the line ends of the replies.
	if attributes := filepath.Join(c.Dir, ".gitattributes"); !exists(attributes) {
		if err := atomicfile.Write(attributes, []byte("*"+extension+" -text\n")); err != nil {
			return err
		}
	}
	return atomicfile.Write(c.path(d.Request), data)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// Get returns the stored download, or else makes and stores one. It never replaces a damaged one,
// since that would change the vintage.
func (c Cache) Get(ctx context.Context, client *Client, q Request) (Download, error) {
	if exists(c.path(q)) {
		return c.load(c.path(q))
	}
	d, err := client.Download(ctx, q)
	if err == nil {
		err = c.Store(d)
	}
	return d, err
}

// A Renewal says what refreshing did to a download.
type Renewal struct {
	Request
	Before  time.Time
	Changed bool // the series differ
}

// Refresh downloads all that is stored again. It stores nothing unless it gets everything, so that
// vintages are not mixed.
func (c Cache) Refresh(ctx context.Context, client *Client) (renewals []Renewal, err error) {
	entries, _ := os.ReadDir(c.Dir) // without a folder there is nothing to refresh
	var downloads []Download
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != extension {
			continue
		}
		old, err := c.load(filepath.Join(c.Dir, entry.Name()))
		var d Download
		if err == nil {
			d, err = client.Download(ctx, old.Request)
		}
		if err != nil {
			return nil, fmt.Errorf("%w\nnothing was refreshed", err)
		}
		downloads, renewals = append(downloads, d), append(renewals, Renewal{d.Request, old.Retrieved, !bytes.Equal(content(old), content(d))})
	}
	if len(downloads) == 0 {
		return nil, fmt.Errorf("%s holds no downloads\n  name the folder of a notebook that has downloaded series", c.Dir)
	}
	for _, d := range downloads {
		if err := c.Store(d); err != nil {
			return nil, err
		}
	}
	return renewals, nil
}

func content(d Download) []byte {
	f, _, _ := d.Read() // what cannot be read differs from what can
	return datafile.CSV(f)
}
