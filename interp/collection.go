package interp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/suggest"
	"github.com/dsgebook/dsgebook/notebooks"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/index"
	"github.com/dsgebook/dsgebook/render/markup"
)

// A Collection is several notebooks, whose reports go into one folder with an index.
type Collection struct {
	Dir     string                                // of the reports
	Timeout time.Duration                         // for each notebook, unless it is zero
	Wrote   func(path string, checks []doc.Check) // hears of each file
	Failed  func(error)                           // hears why a notebook has no report

	members []member
}

// A member is a notebook, or the reason why it cannot be read.
type member struct {
	Source
	err error
}

// AllBundled returns the bundled notebooks, whatever files of their names there are.
func AllBundled() Collection {
	c := Collection{Dir: "."}
	for _, name := range notebooks.Names() {
		c.members = append(c.members, member{Source: bundled(name)})
	}
	return c
}

// IsFolder holds for a folder, unless Find takes its name for a notebook's.
func IsFolder(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return false
	}
	_, missing := os.Stat(path + ".md")
	return missing != nil && !slices.Contains(notebooks.Names(), path)
}

// InFolder returns the notebooks that lie directly in a folder.
func InFolder(dir string) (Collection, error) {
	entries, err := os.ReadDir(dir)
	c := Collection{Dir: dir}
	for _, e := range entries {
		if !e.IsDir() && isNotebook(e.Name()) {
			s, err := Find(filepath.Join(dir, e.Name()))
			c.members = append(c.members, member{s, err})
		}
	}
	if err == nil && c.members == nil {
		err = fmt.Errorf("the folder %s has no notebook, which is a file that ends in .md or .qmd\n  to render a model file, name the file itself", dir)
	}
	return c, err
}

// isNotebook leaves out what Quarto does.
func isNotebook(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains([]string{".md", ".qmd"}, filepath.Ext(name)) && !strings.ContainsAny(name[:1], "._") && !strings.HasPrefix(name, "readme.")
}

const indexName = "index.html"

// Render writes each report, and then the index. A notebook's failure costs only its own report.
func (c Collection) Render(ctx context.Context, o Options) error {
	if err := c.check(o.Params); err != nil {
		return err
	}
	var cards []index.Card
	var failed []string
	for i, name := range c.reportNames() {
		m := c.members[i]
		card, err := c.render(ctx, m, name, o)
		if ctx.Err() != nil {
			return fmt.Errorf("%s: interrupted; the reports before it are written, but not the index", m.Path())
		}
		if err != nil {
			c.Failed(err)
			card, failed = index.Card{Title: m.Name, Failure: m.withoutFolder(err.Error())}, append(failed, m.Name)
		}
		cards = append(cards, card)
	}
	if err := c.writeIndex(cards); err != nil || failed == nil {
		return err
	}
	return fmt.Errorf("%d of %d notebooks failed: %s", len(failed), len(cards), strings.Join(failed, ", "))
}

// check finds out before the first run that a setting fits no notebook, or that the index has no place.
func (c Collection) check(settings []string) error {
	var names []string
	for _, m := range c.members {
		names = append(names, m.paramNames()...)
	}
	slices.Sort(names)
	for _, setting := range settings {
		if name, _, found := strings.Cut(setting, "="); !found {
			return ParamError(fmt.Sprintf("-P %s gives no value; write -P name=value", setting))
		} else if !slices.Contains(names, name) {
			return ParamError("none of the notebooks has a parameter " + name + suggest.Hint(name, slices.Compact(names)))
		}
	}
	if ext := filepath.Ext(c.Dir); slices.Contains(strings.Fields(".html .htm .pdf .tex .docx .xlsx"), strings.ToLower(ext)) {
		return ParamError(fmt.Sprintf("several notebooks give HTML reports, so -o names a folder; for a %s file, render one notebook", ext))
	}
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", c.Dir, errors.Unwrap(err))
	}
	path := filepath.Join(c.Dir, indexName)
	return errors.Join(checkOurs(path, index.Signature), atomicfile.Check(path))
}

func (m member) paramNames() (names []string) {
	if nb, err := markup.Parse(m.Name, m.Text); err == nil {
		for _, p := range nb.Front.Params {
			names = append(names, p.Name)
		}
	}
	return names
}

// reportNames keeps a notebook's extension where the name is taken, as that of index.md is.
func (c Collection) reportNames() (names []string) {
	taken := set{indexName: true}
	for _, m := range c.members {
		name := filepath.Base(m.ReportPath())
		for stem := m.Name; taken[strings.ToLower(name)]; stem += "_" {
			name = stem + ".html"
		}
		taken[strings.ToLower(name)], names = true, append(names, name)
	}
	return names
}

// render gives a notebook those of the settings for which it has parameters.
func (c Collection) render(ctx context.Context, m member, name string, o Options) (index.Card, error) {
	if m.err != nil {
		return index.Card{}, m.err
	}
	o.Params = slices.DeleteFunc(slices.Clone(o.Params), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return !slices.Contains(m.paramNames(), name)
	})
	target, err := NewTarget(ctx, filepath.Join(c.Dir, name))
	if err != nil {
		return index.Card{}, err
	}
	d, err := target.Render(ctx, m.Source, o, c.Timeout)
	if _, misfit := errors.AsType[ParamError](err); misfit {
		err = fmt.Errorf("%s: %w", m.Path(), err)
	}
	if err != nil {
		return index.Card{}, err
	}
	c.Wrote(target.path, d.Checks)
	return index.CardOf(d, name, m.readFile)
}

// withoutFolder makes a message the same from wherever the program was started.
func (s Source) withoutFolder(message string) string {
	absolute, _ := filepath.Abs(s.Dir)
	message = strings.ReplaceAll(message, absolute+string(filepath.Separator), "")
	if s.Dir == "." {
		return message
	}
	return strings.ReplaceAll("\n"+message, "\n"+s.Dir+string(filepath.Separator), "\n")[1:]
}

func (c Collection) writeIndex(cards []index.Card) error {
	path := filepath.Join(c.Dir, indexName)
	page, err := index.Page(cards)
	if err == nil {
		err = atomicfile.Write(path, page)
	}
	if err == nil {
		c.Wrote(path, nil)
	}
	return err
}
