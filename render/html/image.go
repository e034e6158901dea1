package html

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io/fs"
	"net/url"
	"strings"

	"github.com/dsgebook/dsgebook/render/markup"
)

func (w *writer) imageFigure(img *markup.Image) {
	w.exhibit(single(markup.FigureKind, img.Target, img.Caption), "", false, func() {
		w.image(img, "")
		w.put("\n")
	})
}

func (w *writer) image(img *markup.Image, attrs string) {
	if img.Remote {
		w.put("<span", attrs, ">")
		w.link(img.Source, text(img.Source))
		w.put("</span>")
		return
	}
	src, err := w.embed(img.Source)
	if err != nil {
		w.errorf(img.Pos, "cannot show the image %.80s: %v", img.Source, err)
	}
	w.put("<img", attrs, ` alt="`, esc(w.plain(img.Alt)), `"`, when(img.Width != "", attr("style", "width:"+img.Width)), attr("src", src), ">")
}

func (w *writer) embed(source string) (string, error) {
	if strings.HasPrefix(source, "data:image/") {
		return source, nil
	}
	data, err := w.readImage(source)
	var pathErr *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", errors.New("no such file\n  paths start at the notebook's folder")
	case errors.As(err, &pathErr):
		return "", pathErr.Err
	case err != nil:
		return "", err
	}
	kind := imageType(data)
	if kind == "" {
		return "", errors.New("it is not a PNG, JPEG, GIF, WebP or SVG file")
	}
	return dataURL(kind, data), nil
}

// readImage also tries the name without URL escapes, which editors put in for spaces.
func (w *writer) readImage(name string) ([]byte, error) {
	if w.ReadFile == nil {
		return nil, fs.ErrNotExist
	}
	data, err := w.ReadFile(name)
	if plain, _ := url.PathUnescape(name); err != nil && plain != "" && plain != name {
		return w.ReadFile(plain)
	}
	return data, err
}

// imageType goes by the content, so that no other kind of file ends up in a report.
func imageType(data []byte) string {
	starts := func(s string) bool { return bytes.HasPrefix(data, []byte(s)) }
	switch {
	case starts("\x89PNG"):
		return "image/png"
	case starts("\xff\xd8\xff"):
		return "image/jpeg"
	case starts("GIF8"):
		return "image/gif"
	case starts("RIFF") && len(data) >= 12 && string(data[8:12]) == "WEBP":
		return "image/webp"
	case bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF \t\r\n"), []byte("<")) && bytes.Contains(data, []byte("<svg")):
		return "image/svg+xml"
	}
	return ""
}

func dataURL(kind string, data []byte) string {
	return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(data)
}
