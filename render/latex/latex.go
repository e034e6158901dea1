// Package latex writes a report as a LaTeX document, with a file for each figure and table.
//
// It needs only the packages of a small TeX Live. Nothing that a user wrote reaches the output as it
// is: text passes through escape, formulas are spelled anew by package mathml, and labels, file names
// and URLs keep to harmless characters. There is no verbatim environment that code could close. LaTeX
// counts for itself, so that a figure's file can serve in another paper, and is put right wherever its
// count would differ from the report's.
package latex

import (
	_ "embed"
	"fmt"
	"hash/crc32"
	"path"
	"strings"
	"unicode"

	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/render/report"
)

var (
	//go:embed preamble.tex
	preamble string
	//go:embed style.tex
	style string
)

// A File belongs beside the document.
type File struct {
	Name string // from the document's folder, with slashes
	Data []byte
}

// A Document is the main file, and those that it reads.
type Document struct {
	Main  []byte
	Files []File
}

// Folder returns the name of the folder that belongs to a document, given without its extension.
// A checksum stands for the letters that are lost, so that two documents do not share it.
func Folder(name string) string {
	folder := report.FileName(name)
	if strings.ContainsFunc(name, func(c rune) bool { return c > unicode.MaxASCII && report.FileName(string(c)) == "-" }) {
		folder += fmt.Sprintf("-%08x", crc32.ChecksumIEEE([]byte(name)))
	}
	return strings.TrimLeft(folder+"-files", "-")
}

// Signature starts every document.
const Signature = "% Written by dsgebook."

type writer struct {
	*report.Report
	context
	folder   string
	files    []File
	counters map[string]int // LaTeX's own
	notes    []*markup.Footnote
	missing  map[rune]bool // characters that the fonts lack
}

// context is what limits the TeX at some place.
type context struct {
	aside     *[]*markup.Footnote // collects the footnotes where LaTeX would lose them
	lineBreak string
	boxed     bool // nothing is displayed or takes several pages
	inExhibit bool
	inLink    bool
	depth     int // of lists and quotations
}

// within writes in a changed context.
func (w *writer) within(change func(*context), write func() string) string {
	defer func(outer context) { w.context = outer }(w.context)
	change(&w.context)
	return write()
}

// Render returns the document for d, whose other files lie in the given Folder. Its error is a doc.Problems.
func Render(d *doc.Document, folder string, readFile report.ReadFile) (Document, doc.Problems, error) {
	r, err := report.Open(d, readFile)
	if err != nil {
		return Document{}, nil, err
	}
	w := &writer{Report: r, folder: folder, counters: map[string]int{}, missing: map[rune]bool{}, context: context{lineBreak: `\newline `}}
	main := w.head() + w.titleBlock() + w.blocks(r.Opening()) + w.contents() + w.blocks(r.Notebook.Body) + w.blocks(r.Scorecard()) + "\\end{document}\n"
	w.reportMissing()
	warnings, err := r.Problems()
	return Document{[]byte(main), w.files}, warnings, err
}

// add returns the path by which the document reads a new file.
func (w *writer) add(name string, data []byte) string {
	name = path.Join(w.folder, name)
	w.files = append(w.files, File{name, data})
	return name
}

func when(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

func environment(name, arguments, body string) string {
	return `\begin{` + name + "}" + arguments + "\n" + strings.TrimRight(body, "\n") + "\n" + `\end{` + name + "}\n"
}

const headFormat = `%s Compile it with latexmk, or three times with pdflatex or lualatex.
\documentclass[11pt,%s]{article}
\input{%s}
\usepackage{lmodern}
%s%s\ifdefined\pdfinfoomitdate\pdfinfoomitdate=1 \pdftrailerid{}\fi
\hypersetup{pdftitle={%s}}
\begin{document}
\renewcommand{\abstractname}{%s}\renewcommand{\contentsname}{%s}
\renewcommand{\figurename}{%s}\renewcommand{\tablename}{%s}

`

func (w *writer) head() string {
	paper := "a4paper"
	if w.American() {
		paper = "letterpaper"
	}
	hyphenation := when(w.German(), `\IfFileExists{ngerman.ldf}{\usepackage[ngerman,shorthands=off]{babel}}{}`+"\n")
	return fmt.Sprintf(headFormat, Signature, paper, w.add("preamble.tex", []byte(preamble)), hyphenation, style, bookmark(w.Title()),
		w.Say("Abstract"), w.Say("Contents"), w.Say("Figure"), w.Say("Table"))
}

func (w *writer) titleBlock() string {
	nb := w.Notebook
	var block string
	if len(nb.Title)+len(nb.Subtitle)+len(nb.Front.Authors)+len(nb.Date) > 0 {
		block = w.withNotes(func() string {
			subtitle := when(nb.Subtitle != nil, `\par\medskip\large `+w.phrase(nb.Subtitle))
			return `\title{` + w.phrase(nb.Title) + subtitle + "}\n" + `\author{` + w.authors() + "}\n" + `\date{` + w.phrase(w.Date()) + "}\n\\maketitle\n"
		}) + "\n"
	}
	if len(nb.Abstract) > 0 {
		block += environment("abstract", `\setlength{\parindent}{0pt}\noindent`, w.nested(nb.Abstract)) + "\n"
	}
	return block
}

func (w *writer) authors() string {
	var all []string
	for _, a := range w.Notebook.Front.Authors {
		lines := `\mbox{` + w.escape(a.Name) + "}"
		for _, affiliation := range a.Affiliations {
			lines += `\\ \small ` + w.escape(affiliation)
		}
		all = append(all, lines+when(a.Email != "", `\\ \small `+w.link("mailto:"+a.Email, report.Text(a.Email))))
	}
	return strings.Join(all, ` \and `)
}

func (w *writer) contents() string {
	return when(w.Contents() != nil, fmt.Sprintf("\\setcounter{tocdepth}{%d}\n{\\setlength{\\parskip}{0pt}\\hypersetup{linkcolor=black}\\tableofcontents}\n\n", w.Notebook.Front.TOCDepth))
}
