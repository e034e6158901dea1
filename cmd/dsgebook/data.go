package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/datafile"
	"github.com/dsgebook/dsgebook/engine/mod/source"
)

func dataCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "data",
		Short: "Inspect data files, and download data",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return errors.New("data needs a command: show, pull or refresh") },
	}
	cmd.AddCommand(dataShowCommand(), dataPullCommand(), dataRefreshCommand())
	return cmd
}

func dataShowCommand() *cobra.Command {
	var s datafile.Settings
	var csv bool
	cmd := &cobra.Command{
		Use:     "show FILE",
		Short:   "Show how a data file is read",
		Long:    "Show how a data file is read: CSV, TSV, xlsx, xls, .mat, .m or a provider's JSON, also zipped or gzipped.",
		Example: "  dsgebook data show gdp.xlsx\n  dsgebook data show gdp.csv --decimal comma --csv",
		Args:    oneArgument("a data file"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return showData(args[0], s, csv) }),
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.BoolVar(&csv, "csv", false, "print the series as plain CSV")
	f.StringVar(&s.Member, "member", "", "read this `FILE` of a zip archive")
	f.StringVar(&s.Sheet, "sheet", "", "read the sheet with this `NAME` or number")
	f.StringVar(&s.Range, "range", "", "read only these `CELLS`, such as B3:F120")
	f.IntSliceVar(&s.Skip, "skip", nil, "leave out these `ROWS`, such as 7,9")
	f.IntVar(&s.Header, "header", 0, "the `ROW` of the names or, with periods across, of the dates")
	f.StringSliceVar(&s.Names, "names", nil, "give the series these `NAMES`, such as gdp,cons")
	f.StringVar(&s.Layout, "layout", "", "the `WAY` in which dates run: down, across or undated")
	f.StringSliceVar(&s.Keys, "keys", nil, "the `COLUMNS` that tell the series of a long table apart")
	f.StringVar(&s.Encoding, "encoding", "", "the encoding's `NAME`, such as windows-1250")
	f.StringVar(&s.Separator, "separator", "", "the `CHARACTER` between cells, or comma, semicolon, tab or space")
	f.StringVar(&s.Decimal, "decimal", "", "the decimal `MARK`: point or comma")
	f.StringArrayVar(&s.Missing, "missing", nil, "a further `TEXT` that marks a missing value; may be repeated")
	f.StringVar(&s.Brackets, "brackets", "", "the `MEANING` of (1.5): negative or plain")
	f.StringVar(&s.DateColumn, "date-column", "", "the `COLUMN` of the dates, by name or letter")
	f.StringVar(&s.DateOrder, "date-order", "", "the `ORDER` of day, month and year: dmy, mdy or ymd")
	f.IntVar(&s.FirstYear, "first-year", 0, "the earliest `YEAR` that two digits can mean")
	f.StringVar(&s.Frequency, "frequency", "", "the dates' `KIND`: annual, quarterly, monthly or daily")
	f.StringVar(&s.Start, "start", "", "the first `PERIOD` of a file without dates, such as 1999Q1")
	f.StringVar(&s.Duplicates, "duplicates", "", "`WHICH` to keep of a repeated date or name: first or last")
	f.StringVar(&s.EmptyRows, "empty-rows", "", "their `MEANING` in a table without dates: skip or missing")
	return cmd
}

func showData(path string, s datafile.Settings, csv bool) error {
	o := datafile.Options{Settings: s, Spell: asFlag}
	if err := o.Check(); err != nil {
		return usageError{err}
	}
	content, err := source.ReadBytes(path, datafile.MaxSize)
	if err != nil {
		return err
	}
	result, err := datafile.Read(path, content, o)
	if err != nil {
		return err
	}
	for _, w := range result.Warnings {
		fmt.Fprintf(os.Stderr, "%s: warning: %s\n", path, w)
	}
	if csv {
		_, err = os.Stdout.Write(datafile.CSV(result.Frame))
	} else {
		_, err = fmt.Print(result.Describe())
	}
	return err
}

var (
	wordStart = regexp.MustCompile(`\B[A-Z]`)
	shellSafe = regexp.MustCompile(`^[\w.,:/+-]+$`)
)

// asFlag writes a setting as it is typed on the command line.
func asFlag(setting string, value any) string {
	text := fmt.Sprint(value)
	switch list := value.(type) {
	case []string:
		text = strings.Join(list, ",")
	case []int:
		text = strings.ReplaceAll(strings.Trim(text, "[]"), " ", ",")
	}
	if !shellSafe.MatchString(text) {
		text = strconv.Quote(text)
	}
	return "--" + strings.ToLower(wordStart.ReplaceAllString(setting, "-$0")) + " " + text
}
