package markup_test

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/dsgebook/dsgebook/render/markup"
)

const works = `
@string{jme = "Journal of Monetary " # "Economics"}
Text between entries is a comment.
@book{gali, author = {Gal{\'\i}, Jordi}, title = {Monetary Policy}, edition = 2, publisher = {PUP}, address = {Princeton}, year = 2015}
@ARTICLE(sw, author = "Frank Smets and Raf Wouters", title = "Shocks \& Frictions in {US} Cycles", journal = jme,
  volume = 97, number = 3, pages = {586--606}, year = 2007, doi = {10.1/a_b})
@techreport{one, author = {Jan van der Berg and M\"uller, A. and {\v S}auer, R.}, title = {A}, institution = {ifo}, number = 7, date = {2020-03-01}}
@misc{two, author = {Jan van der Berg and others}, title = {B}, year = 2020}
@misc{ecb, author = {{Bank and Trust}}, title = {C}}
@misc{broken, title = {never closed
`

// cited returns the first paragraph and then the references, a line each.
func cited(front, text string) string {
	nb, err := markup.Parse("n.md", []byte("---\nbibliography: works.bib\n"+front+"\n---\n"+text))
	if err == nil {
		_, err = nb.Cite(func(name string) ([]byte, error) {
			if name != "works.bib" {
				return nil, fs.ErrNotExist
			}
			return []byte(works), nil
		})
	}
	if err != nil {
		return err.Error()
	}
	lines := markup.PlainText(nb.Body[0].(*markup.Paragraph).Text, nil, nb.Front.Lang)
	if list, ok := nb.Body[len(nb.Body)-1].(*markup.References); ok {
		for _, work := range list.Works {
			lines += "\n" + markup.PlainText(work.Text, nil, nb.Front.Lang)
		}
	}
	return strings.ReplaceAll(lines, "\u00a0", " ")
}

func TestCitations(t *testing.T) {
	for _, c := range []struct{ front, text, want string }{
		{"", "@gali [ch. 3] says", "Galí (2015, ch. 3) says\nGalí, Jordi. 2015. Monetary Policy. 2nd ed. Princeton: PUP."},
		{"", "[see @sw, p. 3]", "(see Smets and Wouters 2007, p. 3)\nSmets, Frank, and Raf Wouters. 2007. “Shocks & Frictions in US Cycles.” " +
			"Journal of Monetary Economics 97 (3): 586–606. https://doi.org/10.1/a_b"},
		{"lang: de", "[@sw; -@gali]", "(Smets und Wouters 2007; 2015)\nGalí, Jordi. 2015. Monetary Policy. 2. Aufl."},
		{"", "[@two; @one]", "(van der Berg et al. 2020a, 2020b)"},
		{"", "@one", "van der Berg et al. (2020)\nvan der Berg, Jan, A. Müller, and R. Šauer. 2020. “A.” Technical Report 7, ifo."},
		{"nocite: '@ecb'", `a@b.org, \@gali`, "a@b.org, @gali\nBank and Trust. n.d. “C.”"},
		{"csl: apa.csl", "@{gali}\n\n::: {#refs}\n:::", "Galí (2015)\nGalí, Jordi."},
		{"", "[@gail]", "n.md:5:2: the bibliography has no key gail; the nearest is gali"},
		{"", "@broken", "works.bib:10:"},
	} {
		if got := cited(c.front, c.text); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s gives\n%s\nwant\n%s", c.text, got, c.want)
		}
	}
}
