package docx

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"fmt"
	"strings"
)

//go:embed styles.xml
var styleList string

const (
	referenceName = "styles.docx"

	officeNames = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	namespaces  = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="` + officeNames + `"`

	documentFormat = `<w:document ` + namespaces + `><w:body><w:sectPr><w:footerReference w:type="default" r:id="rId9"/>` +
		`<w:pgSz w:w="%d" w:h="%d"/><w:pgMar w:top="1418" w:right="%[3]d" w:bottom="1418" w:left="%[3]d" w:header="709" w:footer="709" w:gutter="0"/>` +
		`</w:sectPr></w:body></w:document>`
	footer = `<w:ftr ` + namespaces + `><w:p><w:pPr><w:jc w:val="center"/></w:pPr>` +
		`<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>`
)

// reference returns the parts of a document from which pandoc takes the styles, the paper and the
// page numbers. It has its own for all that is missing.
func reference(american bool) []byte {
	document := fmt.Sprintf(documentFormat, 11906, 16838, 1418) // twentieths of a point
	if american {
		document = fmt.Sprintf(documentFormat, 12240, 15840, 1585)
	}
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for _, part := range [][2]string{
		{"document.xml", document},
		{"styles.xml", "<w:styles " + namespaces + ">" + styleList + tableStyles() + "</w:styles>"},
		{"footer1.xml", footer},
		{"_rels/document.xml.rels", relationships()},
	} {
		w, _ := archive.Create("word/" + part[0]) // a buffer takes all
		fmt.Fprint(w, `<?xml version="1.0" encoding="UTF-8"?>`, part[1])
	}
	_ = archive.Close()
	return b.Bytes()
}

func relationships() string {
	all := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	for i, part := range strings.Fields("numbering styles settings webSettings fontTable theme footnotes comments footer") {
		file := strings.NewReplacer("theme", "theme/theme1", "footer", "footer1").Replace(part)
		all += fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s.xml"/>`, i+1, officeNames, part, file)
	}
	return all + "</Relationships>"
}

const tableStyleFormat = `<w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText%[1]d%[2]s"><w:name w:val="%[3]s"/><w:basedOn w:val="Normal"/>` +
	`<w:pPr><w:keepNext w:val="%[4]t"/><w:spacing w:before="30" w:after="30"/></w:pPr><w:rPr><w:b w:val="%[5]t"/><w:sz w:val="%[6]d"/></w:rPr></w:style>`

// tableStyles has three for each size of type: plain, for titles, and for rows that keep with the next.
func tableStyles() (all string) {
	for size := 7; size <= 9; size++ {
		for _, kind := range []string{"", "Head", "Kept"} {
			name := strings.TrimSpace(fmt.Sprint("Table Text ", size, " ", kind))
			all += fmt.Sprintf(tableStyleFormat, size, kind, name, kind != "", kind == "Head", 2*size)
		}
	}
	return all
}
