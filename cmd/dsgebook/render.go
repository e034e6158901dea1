package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/atomicfile"
	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/interp"
	"github.com/dsgebook/dsgebook/notebooks"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/scorecard"
)

type renderFlags struct {
	output, checks  string
	params, defines []string
	timeout         duration
	all             bool
	clusterFlags
}

func renderCommand() *cobra.Command {
	var f renderFlags
	cmd := &cobra.Command{
		Use:   "render SOURCE",
		Short: "Run a notebook or a model file, and write its report",
		Long: "Run a notebook and write its report: one HTML file, or .pdf, .tex, .docx or .xlsx, as -o says.\n\n" +
			"SOURCE is a notebook, a .mod file, a folder of notebooks, or a bundled name: " + strings.Join(notebooks.Names(), ", ") + ".",
		Example: "  dsgebook render gunter2009\n  dsgebook render paper.mod -D countries=3\n  dsgebook render rule.md -P horizon=40 -o rule40.pdf\n" +
			"  dsgebook render --all -o reports",
		Args: f.arguments,
		RunE: action(func(_ *cobra.Command, args []string) error { return f.run(args) }),
	}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the report to `FILE`, or several into this folder (default: beside the source, as .html)")
	cmd.Flags().BoolVar(&f.all, "all", false, "render all bundled notebooks, and an index")
	cmd.Flags().StringArrayVarP(&f.params, "param", "P", nil, "set a parameter, as `name=value`; may be repeated")
	defineFlag(cmd, &f.defines)
	cmd.Flags().StringVar(&f.checks, "checks", "", "write the scorecard to `FILE`, as JSON")
	cmd.Flags().Var(&f.timeout, "timeout", "stop the cells after this long, such as 90s or 2h")
	f.addTo(cmd)
	return cmd
}

func (f *renderFlags) arguments(cmd *cobra.Command, args []string) error {
	switch {
	case !f.all:
		return oneArgument("a notebook or a model file")(cmd, args)
	case len(args) > 0:
		return fmt.Errorf("--all renders the bundled notebooks, and takes no source; to write them into a folder, add -o %s", args[0])
	}
	return nil
}

// find returns the notebook. One that is written for a model file has taken in the settings.
func (f *renderFlags) find(name string) (interp.Source, error) {
	if interp.IsModel(name) {
		settings := interp.Settings{Params: f.params, Defines: f.defines}
		f.params = nil
		return interp.ForModel(name, settings)
	}
	if len(f.defines) > 0 {
		return interp.Source{}, wrongf("-D is for a model file; a notebook passes macro variables to dsge.Open")
	}
	return interp.Find(name)
}

func (f renderFlags) run(args []string) error {
	cluster, err := f.cluster()
	if err != nil {
		return err
	}
	options := interp.Options{Params: f.params, Progress: bayes.Display(os.Stderr), Cluster: cluster,
		Warn: func(p doc.Problem) { fmt.Fprintf(os.Stderr, "%v: warning: %s\n", p.Pos, p.Message) }}
	switch {
	case f.all:
		return f.renderSeveral(interp.AllBundled(), options)
	case interp.IsFolder(args[0]):
		collection, err := interp.InFolder(args[0])
		if err != nil {
			return err
		}
		return f.renderSeveral(collection, options)
	}
	return f.render(args[0], options)
}

func (f renderFlags) renderSeveral(c interp.Collection, options interp.Options) error {
	if f.checks != "" || len(f.defines) > 0 {
		return wrongf("--checks and -D are for one source, not for several notebooks")
	}
	c.Dir, c.Timeout = cmp.Or(f.output, c.Dir), time.Duration(f.timeout)
	c.Wrote, c.Failed = announce, func(err error) { fmt.Fprintln(os.Stderr, err) }
	ctx, stop := interruptible(0)
	defer stop()
	return c.Render(ctx, options)
}

func (f renderFlags) render(name string, options interp.Options) error {
	source, err := f.find(name)
	if err != nil {
		return err
	}
	options.Params, f.output = f.params, cmp.Or(f.output, source.ReportPath())
	ctx, stop := interruptible(0)
	defer stop()
	target, err := f.target(ctx, source)
	if err != nil {
		return err
	}
	document, err := target.Render(ctx, source, options, time.Duration(f.timeout))
	if err != nil {
		return err
	}
	announce(f.output, document.Checks)
	return f.writeChecks(document.Checks)
}

// target finds out before a long run that its results have nowhere to go.
func (f renderFlags) target(ctx context.Context, source interp.Source) (t interp.Target, err error) {
	if filepath.Clean(f.checks) == filepath.Clean(f.output) {
		return t, wrongf("the report and the checks cannot both go to %s", f.output)
	}
	for _, path := range []string{f.output, f.checks} {
		if atomicfile.Same(path, source.Path()) {
			return t, wrongf("writing %s would replace the source; choose another name", path)
		}
	}
	if t, err = interp.NewTarget(ctx, f.output); err == nil && f.checks != "" {
		err = atomicfile.Check(f.checks)
	}
	return t, err
}

func (f renderFlags) writeChecks(checks []doc.Check) error {
	if f.checks == "" {
		return nil
	}
	data, err := scorecard.JSON(checks)
	if err != nil {
		return err
	}
	return atomicfile.Write(f.checks, data)
}

func announce(path string, checks []doc.Check) {
	if len(checks) > 0 {
		fmt.Fprintln(os.Stderr, "scorecard:", scorecard.Summary(checks))
	}
	fmt.Fprintln(os.Stderr, "wrote", path)
}

// interruptible returns a context that Ctrl-C ends, and so does the timeout unless it is zero.
func interruptible(timeout time.Duration) (ctx context.Context, stop func()) {
	ctx, interrupt := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		select {
		case <-signals:
			interrupt(errors.New("interrupted here; nothing was written"))
		case <-ctx.Done():
		}
	}()
	limited, cancel := interp.WithTimeout(ctx, timeout)
	return limited, func() {
		signal.Stop(signals)
		interrupt(nil)
		cancel()
	}
}
