package interp

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/docx"
	"github.com/dsgebook/dsgebook/render/html"
	"github.com/dsgebook/dsgebook/render/latex"
	"github.com/dsgebook/dsgebook/render/pdf"
	"github.com/dsgebook/dsgebook/render/sheet"
)

// A Target is a file that a report can be written to, in the format of its extension.
type Target struct {
	path   string
	format format
}

// A format returns a report's file.
type format func(ctx context.Context, s Source, d *doc.Document, o Options) ([]byte, error)

// NewTarget finds out before a long run whether the format is known, whether the program that it needs
// is there, and whether the file can be written.
func NewTarget(ctx context.Context, path string) (t Target, err error) {
	if t.format, err = formatOf(ctx, path); err != nil {
		return t, err
	}
	t.path = path
	return t, atomicfile.Check(path)
}

func formatOf(ctx context.Context, path string) (format, error) {
	switch ext := filepath.Ext(path); strings.ToLower(ext) {
	case ".html", ".htm", "":
		return func(_ context.Context, s Source, d *doc.Document, o Options) ([]byte, error) { return HTML(s, d, o) }, nil
	case ".xlsx":
		return workbook, nil
	case ".tex":
		return texAt(path), checkTeX(path)
	case ".pdf":
		browser, err := pdf.Browser.Find()
		return printedBy(browser), err
	case ".docx":
		pandoc, err := docx.Find(ctx)
		return convertedBy(pandoc), err
	default:
		return nil, ParamError(fmt.Sprintf("cannot write a report as %s; name the file .html, .pdf, .tex, .docx or .xlsx", ext))
	}
}

// Render runs a notebook, for no longer than the timeout unless that is zero, and writes its report.
func (t Target) Render(ctx context.Context, s Source, o Options, timeout time.Duration) (*doc.Document, error) {
	running, cancel := WithTimeout(ctx, timeout)
	defer cancel()
	d, err := Run(running, s, o)
	if err != nil {
		return nil, err
	}
	return d, t.write(ctx, s, d, o)
}

// WithTimeout ends a run after some time, unless that is zero.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, timeout,
		fmt.Errorf("stopped here by the timeout of %v\n  look for a loop that never ends, or allow more time with --timeout", timeout))
}

func (t Target) write(ctx context.Context, s Source, d *doc.Document, o Options) error {
	if slices.ContainsFunc(d.Inputs, func(in doc.Input) bool { return atomicfile.Same(t.path, s.fromHere(in.Path)) }) {
		return fmt.Errorf("writing %s would replace a file that the notebook reads; choose another name", t.path)
	}
	file, err := t.format(ctx, s, d, o)
	if err == nil {
		err = context.Cause(ctx)
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(t.path, file)
}

func workbook(_ context.Context, s Source, d *doc.Document, _ Options) ([]byte, error) {
	file, err := sheet.Workbook(d)
	return file, s.locatedError(err)
}

func printedBy(browser string) format {
	return func(ctx context.Context, s Source, d *doc.Document, o Options) ([]byte, error) {
		page, warnings, err := html.Render(d, html.Options{ReadFile: s.readFile, Paged: true})
		if o.warn(s, warnings...); err != nil {
			return nil, s.locatedError(err)
		}
		return pdf.Print(ctx, browser, page)
	}
}

func convertedBy(pandoc docx.Converter) format {
	return func(ctx context.Context, s Source, d *doc.Document, o Options) ([]byte, error) {
		file, warnings, err := pandoc.Render(ctx, d, s.readFile)
		o.warn(s, warnings...)
		return file, s.locatedError(err)
	}
}

// texFolder returns the folder for a document's figures and tables.
func texFolder(path string) string {
	return filepath.Join(filepath.Dir(path), latex.Folder(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))))
}

// checkTeX protects the paper that a notebook was written for, which is likely to have its name.
func checkTeX(path string) error {
	if info, err := os.Stat(texFolder(path)); err == nil && !info.IsDir() {
		return fmt.Errorf("cannot write %s: its figures and tables go into the folder %s, which is a file; choose another name", path, texFolder(path))
	}
	return checkOurs(path, latex.Signature)
}

// checkOurs fails if a file has content, but lacks the signature near its start.
func checkOurs(path, signature string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil //nolint:nilerr // there is nothing to lose
	}
	if old, _ := os.ReadFile(path); !bytes.Contains(old[:min(len(old), 200)], []byte(signature)) {
		return fmt.Errorf("%s was not written by dsgebook, so it is not replaced\n  delete it, or name another place with -o", path)
	}
	return nil
}

// texAt writes the figures and tables itself, so that they are there before the document that reads them.
func texAt(path string) format {
	return func(ctx context.Context, s Source, d *doc.Document, o Options) ([]byte, error) {
		folder := texFolder(path)
		document, warnings, err := latex.Render(d, filepath.Base(folder), s.readFile)
		if o.warn(s, warnings...); err != nil {
			return nil, s.locatedError(err)
		}
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return nil, err
		}
		for _, f := range document.Files {
			if err := atomicfile.Write(filepath.Join(filepath.Dir(path), filepath.FromSlash(f.Name)), f.Data); err != nil {
				return nil, err
			}
		}
		warnOfLeftovers(folder, document.Files, o)
		return document.Main, nil
	}
}

// warnOfLeftovers names the files of earlier runs, whose old numbers a paper may still include.
func warnOfLeftovers(folder string, written []latex.File, o Options) {
	var left []string
	entries, _ := os.ReadDir(folder) // it has just been written to
	for _, e := range entries {
		if filepath.Ext(e.Name()) == ".tex" && !slices.ContainsFunc(written, func(f latex.File) bool { return filepath.Base(f.Name) == e.Name() }) {
			left = append(left, e.Name())
		}
	}
	if left != nil && o.Warn != nil {
		o.Warn(doc.Problem{Pos: doc.Pos{File: folder}, Message: "the notebook no longer makes " + strings.Join(left, ", ") +
			"\n  delete what is out of date, so that no paper includes it"})
	}
}
