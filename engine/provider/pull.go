package provider

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/engine/series"
)

// firstYear is where the files start: with the data for reunified Germany.
const firstYear = 1991

// An Outcome says what a pull did to one file.
type Outcome struct {
	File     File
	Got      int
	Failures []Failure
	Carried  []string // columns that no provider has, taken over from the earlier file
	Written  bool
	Err      error // why the file could not be replaced
}

// A Failure is a column that a provider should have had.
type Failure struct {
	Column string
	Err    error
}

// A puller asks for each series once, and not again a provider that is unavailable.
type puller struct {
	client    *Client
	downloads map[Request]Download
	down      map[Provider]error
}

// Pull downloads files into a folder, and reports on each. A file is replaced only if it loses no
// column, and its sources go into a file of the same name in the folder sources.
func (c *Client) Pull(ctx context.Context, dir string, files []File, report func(Outcome)) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; name a folder", dir)
	}
	p := puller{c, map[Request]Download{}, map[Provider]error{}}
	for _, file := range files {
		o, frames, sources := p.gather(ctx, file)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if o.Got > 0 {
			o.Err = o.save(dir, frames, sources)
		}
		report(o)
	}
	return nil
}

func (p puller) gather(ctx context.Context, file File) (o Outcome, frames map[string]series.Frame, sources [][]string) {
	o.File, frames = file, map[string]series.Frame{}
	for _, column := range file.Columns {
		if column.Requests == nil {
			continue
		}
		d, err := p.first(ctx, column.Requests)
		var f series.Frame
		if err == nil {
			f, err = column.shape(d, file.Frequency)
		}
		if err != nil {
			o.Failures = append(o.Failures, Failure{column.Name, err})
			continue
		}
		o.Got, frames[column.Name] = o.Got+1, f
		sources = append(sources, []string{column.Name, string(d.Provider), d.Code, steps[column.Step].words, d.Retrieved.Format(time.DateOnly)})
	}
	return o, frames, sources
}

// first returns the first download that succeeds, or the first error.
func (p puller) first(ctx context.Context, requests []Request) (Download, error) {
	q := requests[0]
	if d, found := p.downloads[q]; found {
		return d, nil
	}
	if err := p.down[q.Provider]; err != nil {
		return Download{}, err
	}
	d, err := p.client.Download(ctx, q)
	if cause, isDown := errors.AsType[unavailable](err); isDown {
		p.down[q.Provider] = fmt.Errorf("%s: %w", q.Provider, cause)
		return d, p.down[q.Provider]
	}
	if err == nil {
		p.downloads[q] = d
	} else if len(requests) > 1 {
		if other, otherErr := p.first(ctx, requests[1:]); otherErr == nil {
			return other, nil
		}
	}
	return d, err
}

// shape makes a column of a download.
func (c Column) shape(d Download, frequency series.Frequency) (series.Frame, error) {
	f, _, err := d.Read()
	if err == nil && (len(f.Columns) != 1 || f.Frequency() != frequency) {
		err = fmt.Errorf("the reply has %d %s series in place of one that is %s", len(f.Columns), f.Frequency(), frequency)
	}
	if err == nil {
		f, err = steps[c.Step].apply(f, d.Retrieved)
	}
	if err != nil {
		return f, fmt.Errorf("%v: %w", d.Request, err)
	}
	f = f.Window(series.InYear(series.Annual, firstYear, 1).In(frequency), f.End())
	from, to := series.Span(f.Columns[0].Values)
	if from >= to {
		return f, fmt.Errorf("%v: the reply has no values from %d on", d.Request, firstYear)
	}
	f = f.Window(f.Start.Add(from), f.Start.Add(to-1))
	f.Columns[0].Name = c.Name
	return f, nil
}

func (o *Outcome) save(dir string, frames map[string]series.Frame, sources [][]string) error {
	path := filepath.Join(dir, o.File.Name)
	earlier, err := readEarlier(path)
	if err != nil {
		return err
	}
	var names []string
	for _, column := range o.File.Columns {
		names = append(names, column.Name)
	}
	for _, s := range earlier.Columns {
		if slices.ContainsFunc(o.Failures, func(f Failure) bool { return f.Column == s.Name }) {
			o.Carried = nil
			return nil
		}
		if _, got := frames[s.Name]; !got {
			frames[s.Name] = series.Frame{Start: earlier.Start, Columns: []series.Series{s}}
			o.Carried, names, sources = append(o.Carried, s.Name), append(names, s.Name), append(sources, []string{s.Name, "", "", "kept from the earlier file", ""})
		}
	}
	var parts []series.Frame
	for _, name := range names {
		parts = append(parts, frames[name])
		delete(frames, name)
	}
	joined, err := series.Join(parts...)
	if err == nil {
		err = os.MkdirAll(filepath.Join(dir, "sources"), 0o777)
	}
	if err == nil {
		err = atomicfile.Write(path, datafile.CSV(joined))
	}
	if o.Written = err == nil; !o.Written {
		return err
	}
	return writeSources(filepath.Join(dir, "sources", o.File.Name), sources)
}

func readEarlier(path string) (series.Frame, error) {
	if !exists(path) {
		return series.Frame{}, nil
	}
	data, err := source.ReadBytes(path, datafile.MaxSize)
	if err != nil {
		return series.Frame{}, err
	}
	result, err := datafile.Read(path, data, datafile.Options{})
	if err != nil {
		return series.Frame{}, fmt.Errorf("%s cannot be read, so it was not replaced\n  move it away, and pull again", path)
	}
	return result.Frame, nil
}

func writeSources(path string, rows [][]string) error {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(append([][]string{{"column", "provider", "code", "step", "retrieved"}}, rows...)) // a buffer does not fail
	return atomicfile.Write(path, b.Bytes())
}
