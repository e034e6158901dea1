package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/provider"
	"github.com/dsgebook/dsgebook/engine/suggest"
)

func dataPullCommand() *cobra.Command {
	var dir string
	var only []string
	cmd := &cobra.Command{
		Use:     "pull",
		Short:   "Download the data of the bundled notebooks",
		Example: "  dsgebook data pull -o macro\n  dsgebook data pull -o macro --only de_q,ea_q",
		Args:    cobra.NoArgs,
		RunE:    action(func(*cobra.Command, []string) error { return pullData(cmp.Or(dir, "."), only) }),
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "data", "write the files into `DIR`")
	cmd.Flags().StringSliceVar(&only, "only", nil, "download only these `FILES`, such as de_q,ea_q")
	return cmd
}

func chosenFiles(only []string) (chosen []provider.File, err error) {
	all := provider.Catalogue()
	if len(only) == 0 {
		return all, nil
	}
	var names []string
	for _, file := range all {
		names = append(names, strings.TrimSuffix(file.Name, ".csv"))
	}
	for _, name := range only {
		i := slices.Index(names, strings.TrimSuffix(name, ".csv"))
		if i < 0 {
			return nil, wrongf("--only names no file %s%s", name, suggest.Hint(name, names))
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

func pullData(dir string, only []string) error {
	files, err := chosenFiles(only)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(0)
	defer stop()
	incomplete, told := 0, map[string]bool{}
	err = provider.NewClient().Pull(ctx, dir, files, func(o provider.Outcome) {
		if reportPull(o, told); len(o.Failures) > 0 || o.Err != nil {
			incomplete++
		}
	})
	if err == nil && incomplete > 0 {
		return fmt.Errorf("the pull failed for %d of %d files; no earlier file in %s has lost a column", incomplete, len(files), dir)
	}
	return err
}

// reportPull prints what became of a file. It gives a cause in full only the first time.
func reportPull(o provider.Outcome, told map[string]bool) {
	state := "not written"
	if o.Written {
		state = "written"
	} else if o.Got > 0 && o.Err == nil {
		state = "not written, since the earlier file has columns that failed"
	}
	fmt.Printf("%s: got %d of %d columns; %s\n", o.File.Name, o.Got, len(o.File.Columns), state)
	var lacking, failed grouping
	for _, c := range o.File.Columns {
		if c.Origin != "" && !slices.Contains(o.Carried, c.Name) {
			lacking.add(c.Origin, c.Name)
		}
	}
	for _, origin := range lacking.keys {
		fmt.Printf("  no provider has %s, from %s\n", lacking.list(origin), origin)
	}
	if len(o.Carried) > 0 {
		fmt.Printf("  kept from the earlier file: %s\n", strings.Join(o.Carried, ", "))
	}
	for _, f := range o.Failures {
		failed.add(f.Err.Error(), f.Column)
	}
	for _, cause := range failed.keys {
		shown := cause
		if told[cause] {
			provider, _, _ := strings.Cut(cause, ":")
			shown = provider + ": as above"
		}
		told[cause] = true
		fmt.Fprintf(os.Stderr, "%s: could not get %s\n  %s\n", o.File.Name, failed.list(cause), shown)
	}
	if o.Err != nil {
		fmt.Fprintln(os.Stderr, o.Err)
	}
}

// A grouping lists names under keys, in the order in which the keys came.
type grouping struct {
	keys  []string
	names map[string][]string
}

func (g *grouping) add(key, name string) {
	if g.names == nil {
		g.names = map[string][]string{}
	}
	if g.names[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.names[key] = append(g.names[key], name)
}

func (g *grouping) list(key string) string { return strings.Join(g.names[key], ", ") }

func dataRefreshCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "refresh FOLDER",
		Short:   "Download again the series that the notebooks in a folder have stored",
		Example: "  dsgebook data refresh .",
		Args:    oneArgument("a notebook's folder"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return refreshData(args[0]) }),
	}
}

func refreshData(folder string) error {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return errors.New(folder + " is a file; name its folder, whose notebooks share their downloads")
	}
	ctx, stop := interruptible(0)
	defer stop()
	renewals, err := provider.CacheIn(folder).Refresh(ctx, provider.NewClient())
	for _, r := range renewals {
		state := "unchanged"
		if r.Changed {
			state = "changed"
		}
		fmt.Printf("%v: %s since %s\n", r.Request, state, r.Before.Format(time.DateOnly))
	}
	return err
}
