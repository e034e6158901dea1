package chart

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/dsgebook/dsgebook/render/doc"
)

// PDF draws a figure's panels as lines and text on a page of their size, and returns its width in
// inches. Equal figures give equal bytes.
func PDF(f doc.Figure, lang string) (file []byte, width float64, err error) {
	if err := checkSize(f); err != nil {
		return nil, 0, err
	}
	s, err := checkedSheet(f, lang)
	if err != nil {
		return nil, 0, err
	}
	p := newPage(s.width, s.height)
	s.draw(p)
	var b bytes.Buffer
	err = p.pdf.Output(&b)
	return b.Bytes(), float64(s.width / vg.Inch), err
}

// A page is a vg.Canvas that writes PDF's operators, whose coordinates are the same. gonum's own has
// only Western letters, and states the time.
type page struct {
	pdf     *fpdf.Fpdf
	height  float64
	nibs    []nib // the last is in use
	hasFont map[string]bool
}

type nib struct {
	colour color.NRGBA
	width  vg.Length
}

func newPage(width, height vg.Length) *page {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	pdf.SetCatalogSort(true)
	pdf.SetCreationDate(time.Unix(0, 0).UTC())
	pdf.SetModificationDate(time.Unix(0, 0).UTC())
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	return &page{pdf: pdf, height: height.Points(), nibs: []nib{{color.NRGBA{A: 0xff}, 1}}, hasFont: map[string]bool{}}
}

func (p *page) put(format string, args ...any) { p.pdf.RawWriteStr(fmt.Sprintf(format, args...)) }

func (p *page) nib() *nib { return &p.nibs[len(p.nibs)-1] }

func (p *page) Push() {
	p.nibs = append(p.nibs, *p.nib())
	p.put("q")
}

func (p *page) Pop() {
	p.nibs = p.nibs[:len(p.nibs)-1]
	p.put("Q")
}

func (p *page) Translate(by vg.Point) { p.put("1 0 0 1 %.2f %.2f cm", by.X, by.Y) }
func (p *page) Scale(x, y float64)    { p.put("%.5f 0 0 %.5f 0 0 cm", x, y) }

func (p *page) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	p.put("%.5f %.5f %.5f %.5f 0 0 cm", cos, sin, -sin, cos)
}

func (p *page) SetLineWidth(w vg.Length) { p.nib().width = w }

func (p *page) SetLineDash(pattern []vg.Length, offset vg.Length) {
	p.put("%.2f %.2f d", pattern, offset)
}

func (p *page) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	p.nib().colour = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func components(c color.NRGBA) string {
	return fmt.Sprintf("%.3f %.3f %.3f", float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
}

// paint draws in the nib's colour.
func (p *page) paint(draw func()) {
	c := p.nib().colour
	p.put("q %s rg %[1]s RG", components(c))
	if c.A < 0xff {
		p.pdf.SetAlpha(float64(c.A)/0xff, "Normal")
	}
	draw()
	p.put("Q")
}

func (p *page) Stroke(path vg.Path) {
	if width := p.nib().width; width > 0 && len(path) > 0 {
		p.paint(func() { p.put("%.2f w %sS", width, outline(path)) })
	}
}

func (p *page) Fill(path vg.Path) {
	if len(path) > 0 {
		p.paint(func() { p.put("%sf", outline(path)) })
	}
}

// outline knows lines and arcs, which are all that figures have.
func outline(path vg.Path) []byte {
	var b []byte
	to := func(at vg.Point, move bool) {
		b = fmt.Appendf(b, "%.2f %.2f %s\n", at.X, at.Y, map[bool]string{true: "m", false: "l"}[move || b == nil])
	}
	for _, part := range path {
		switch part.Type {
		case vg.ArcComp:
			to(part.Pos.Add(direction(part.Start).Scale(part.Radius)), false)
			b = appendArc(b, part)
		case vg.CloseComp:
			b = append(b, "h\n"...)
		default:
			to(part.Pos, part.Type == vg.MoveComp)
		}
	}
	return b
}

// appendArc takes a cubic curve for each angle φ of up to a quarter turn, with handles of 4/3 tan(φ/4) radii.
func appendArc(b []byte, arc vg.PathComp) []byte {
	n := math.Ceil(math.Abs(arc.Angle) / upright)
	handle := vg.Length(4.0 / 3 * math.Tan(arc.Angle/n/4))
	point := func(i float64, along vg.Length) vg.Point {
		angle := arc.Start + i*arc.Angle/n
		return arc.Pos.Add(direction(angle).Add(direction(angle + upright).Scale(along)).Scale(arc.Radius))
	}
	for i := 0.0; i < n; i++ {
		first, second, end := point(i, handle), point(i+1, -handle), point(i+1, 0)
		b = fmt.Appendf(b, "%.2f %.2f %.2f %.2f %.2f %.2f c\n", first.X, first.Y, second.X, second.Y, end.X, end.Y)
	}
	return b
}

// FillString starts anew wherever the font kerns, so that the text is as wide as the layout expects.
func (p *page) FillString(face font.Face, at vg.Point, s string) {
	p.paint(func() {
		p.setFont(face.Font)
		chars, start := []rune(s), 0
		for end := 1; end <= len(chars); end++ {
			if end == len(chars) || kerns(face, chars[end-1], chars[end]) {
				piece := string(chars[start:end])
				x := at.X + face.Width(string(chars[:end])) - face.Width(piece)
				p.pdf.Text(x.Points(), p.height-at.Y.Points(), piece)
				start = end
			}
		}
	})
}

func kerns(face font.Face, a, b rune) bool {
	return math.Abs(float64(face.Width(string([]rune{a, b}))-face.Width(string(a))-face.Width(string(b)))) > 1e-3
}

func (p *page) setFont(f font.Font) {
	name, ttf := "LiberationSans", liberationsansregular.TTF
	if f.Weight == xfont.WeightBold {
		name, ttf = "LiberationSans-Bold", liberationsansbold.TTF
	}
	if !p.hasFont[name] {
		p.hasFont[name] = true
		p.pdf.AddUTF8FontFromBytes(name, "", bytes.Clone(ttf)) // the library writes into it
	}
	p.pdf.SetFont(name, "", f.Size.Points())
}

// DrawImage paints each block of equal pixels as a rectangle, since the pictures are heat maps. Each
// reaches a little under those painted after it, so that no seam shows.
func (p *page) DrawImage(box vg.Rectangle, img image.Image) {
	pixels, size := img.(*image.RGBA), img.Bounds().Size()
	row := func(y int) []byte { return pixels.Pix[y*pixels.Stride:][:4*size.X] }
	p.Push()
	defer p.Pop()
	p.Translate(pt(box.Min.X, box.Max.Y))
	p.Scale(box.Size().X.Points()/float64(size.X), -box.Size().Y.Points()/float64(size.Y))
	const overlap = 4
	eachRun(size.Y, func(a, b int) bool { return bytes.Equal(row(a), row(b)) }, func(top, bottom int) {
		eachRun(size.X, func(a, b int) bool { return pixels.RGBAAt(a, top) == pixels.RGBAAt(b, top) }, func(left, right int) {
			p.put("%s rg %d %d %d %d re f", components(color.NRGBA(pixels.RGBAAt(left, top))),
				left, top, min(right+overlap, size.X)-left, min(bottom+overlap, size.Y)-top)
		})
	})
}

// eachRun visits the longest stretches of 0, …, n−1 whose members are alike.
func eachRun(n int, alike func(a, b int) bool, visit func(from, to int)) {
	for from, to := 0, 1; from < n; to++ {
		if to == n || !alike(from, to) {
			visit(from, to)
			from = to
		}
	}
}
