package report

import (
	"bytes"
	"encoding/base64"
	"errors"
	"image"
	_ "image/gif" // image.Decode reads these
	_ "image/jpeg"
	"image/png"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"

	_ "golang.org/x/image/webp" // and this

	"github.com/dsgebook/dsgebook/render/markup"
)

// A Picture is the content of an image file. Its Type is empty if there is none.
type Picture struct {
	Type string // a media type
	Data []byte
}

// The types of picture that need different treatment.
const (
	PNG  = "image/png"
	JPEG = "image/jpeg"
	SVG  = "image/svg+xml"
	PDF  = "application/pdf"
)

// URL returns a data URL.
func (p Picture) URL() string {
	return "data:" + p.Type + ";base64," + base64.StdEncoding.EncodeToString(p.Data)
}

// Picture reads an image that is not remote.
func (r *Report) Picture(img *markup.Image) Picture {
	data, err := r.readImage(img.Source)
	p := Picture{pictureType(data), data}
	if err == nil && (p.Type == "" || p.Type == PDF) {
		err = errors.New("it is not a PNG, JPEG, GIF, WebP or SVG file")
	}
	if err != nil {
		r.Errorf(img.Pos, "cannot show the image %.80s: %v", img.Source, markup.Unread(err))
		return Picture{}
	}
	return p
}

// Printable is Picture for programs that know only PNG and JPEG. In place of an SVG it takes a file
// of the same name with one of the given extensions, if there is one.
func (r *Report) Printable(img *markup.Image, twins ...string) Picture {
	p := r.Picture(img)
	for i := 0; p.Type == SVG && i < len(twins); i++ {
		data, err := r.readImage(strings.TrimSuffix(img.Source, path.Ext(img.Source)) + twins[i])
		if err == nil && pictureType(data) != "" {
			p = Picture{pictureType(data), data}
		}
	}
	if p.Type == "" || p.Type == SVG || p.Type == PDF {
		return p
	}
	decoded, _, err := image.Decode(bytes.NewReader(p.Data))
	if err == nil && p.Type != PNG && p.Type != JPEG {
		var file bytes.Buffer
		err = png.Encode(&file, decoded)
		p = Picture{PNG, file.Bytes()}
	}
	if err != nil {
		r.Errorf(img.Pos, "cannot show the image %.80s: %v\n  open it in another program, and save it again", img.Source, err)
	}
	return p
}

// readImage also tries the name without URL escapes, which editors put in for spaces.
func (r *Report) readImage(name string) ([]byte, error) {
	plain, _ := url.PathUnescape(name)
	if header, content, _ := strings.Cut(plain, ","); strings.HasPrefix(header, "data:") {
		if strings.HasSuffix(header, ";base64") {
			return base64.StdEncoding.DecodeString(content)
		}
		return []byte(content), nil
	}
	if r.readFile == nil {
		return nil, fs.ErrNotExist
	}
	data, err := r.readFile(name)
	if err != nil && plain != "" && plain != name {
		return r.readFile(plain)
	}
	return data, err
}

// pictureType goes by the content, so that no other kind of file ends up in a report.
func pictureType(data []byte) string {
	starts := func(s string) bool { return bytes.HasPrefix(data, []byte(s)) }
	switch {
	case starts("\x89PNG"):
		return PNG
	case starts("\xff\xd8\xff"):
		return JPEG
	case starts("%PDF-"):
		return PDF
	case starts("GIF8"):
		return "image/gif"
	case starts("RIFF") && len(data) >= 12 && string(data[8:12]) == "WEBP":
		return "image/webp"
	case bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("<")) && bytes.Contains(data, []byte("<svg")):
		return SVG
	}
	return ""
}

// TextWidth is the length of a line on A4, in points.
const TextWidth = 453.0

var (
	length = regexp.MustCompile(`^([\d.]+)(.*)$`)
	points = map[string]float64{"%": TextWidth / 100, "px": 0.75, "pt": 1, "in": 72, "cm": 28.35, "mm": 2.835, "em": 11}
)

// WidthShare returns the part of a line that an image asks for, or 0 if it has no width.
func WidthShare(img *markup.Image) float64 {
	m := length.FindStringSubmatch(img.Width)
	if m == nil {
		return 0
	}
	x, _ := strconv.ParseFloat(m[1], 64)
	return min(1, max(0.002, x*points[m[2]]/TextWidth))
}

// ChartShare returns the part of a line that a figure of some inches takes. The usual one fills it.
func ChartShare(inches float64) float64 { return min(1, inches/7) }
