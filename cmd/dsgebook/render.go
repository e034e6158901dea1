package main

import (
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
	clusterFlags
}

func renderCommand() *cobra.Command {
	var f renderFlags
	cmd := &cobra.Command{
		Use:   "render SOURCE",
		Short: "Run a notebook or a model file, and write its report",
		Long: "Run a notebook and write its report as one HTML file.\n\nSOURCE is a notebook, a .mod file, or a bundled name: " +
			strings.Join(notebooks.Names(), ", ") + ".",
		Example: "  dsgebook render gunter2009\n  dsgebook render paper.mod -D countries=3\n  dsgebook render rule.md -P horizon=40 -o rule40.html",
		Args:    oneArgument("a notebook or a model file"),
		RunE:    action(func(_ *cobra.Command, args []string) error { return f.render(args[0]) }),
	}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the report to `FILE` (default: beside the source, as .html)")
	cmd.Flags().StringArrayVarP(&f.params, "param", "P", nil, "set a parameter, as `name=value`; may be repeated")
	defineFlag(cmd, &f.defines)
	cmd.Flags().StringVar(&f.checks, "checks", "", "write the scorecard to `FILE`, as JSON")
	cmd.Flags().Var(&f.timeout, "timeout", "stop the cells after this long, such as 90s or 2h")
	f.addTo(cmd)
	return cmd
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

func (f renderFlags) render(name string) error {
	cluster, err := f.cluster()
	if err != nil {
		return err
	}
	source, err := f.find(name)
	if err != nil {
		return err
	}
	if f.output == "" {
		f.output = source.ReportPath()
	}
	if err := f.checkTargets(source); err != nil {
		return err
	}
	ctx, stop := interruptible(time.Duration(f.timeout))
	defer stop()
	options := interp.Options{Params: f.params, Warn: func(p doc.Problem) { fmt.Fprintf(os.Stderr, "%v: warning: %s\n", p.Pos, p.Message) }}
	options.Progress, options.Cluster = bayes.Display(os.Stderr), cluster
	document, err := interp.Run(ctx, source, options)
	if err != nil {
		return err
	}
	stop() // from here on, an interrupt ends the program at once
	page, err := interp.HTML(source, document, options)
	if err != nil {
		return err
	}
	return f.write(page, document.Checks)
}

// checkTargets finds out before a long run that its results have nowhere to go.
func (f renderFlags) checkTargets(source interp.Source) error {
	if ext := strings.ToLower(filepath.Ext(f.output)); ext != ".html" && ext != ".htm" && ext != "" {
		return wrongf("cannot write a report as %s; name the file .html", ext)
	}
	if filepath.Clean(f.checks) == filepath.Clean(f.output) {
		return wrongf("the report and the checks cannot both go to %s", f.output)
	}
	for _, target := range []string{f.output, f.checks} {
		if target == "" {
			continue
		}
		if atomicfile.Same(target, source.Path()) {
			return wrongf("writing %s would replace the source; choose another name", target)
		}
		if err := atomicfile.Check(target); err != nil {
			return err
		}
	}
	return nil
}

func (f renderFlags) write(page []byte, checks []doc.Check) error {
	if f.checks != "" {
		data, err := scorecard.JSON(checks)
		if err == nil {
			err = atomicfile.Write(f.checks, data)
		}
		if err != nil {
			return err
		}
	}
	if err := atomicfile.Write(f.output, page); err != nil {
		return err
	}
	if len(checks) > 0 {
		fmt.Fprintln(os.Stderr, "scorecard:", scorecard.Summary(checks))
	}
	fmt.Fprintln(os.Stderr, "wrote", f.output)
	return nil
}

// interruptible returns a context that Ctrl-C ends, and so does the timeout unless it is zero.
func interruptible(timeout time.Duration) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	var deadline <-chan time.Time
	if timeout > 0 {
		deadline = time.After(timeout)
	}
	go func() {
		select {
		case <-signals:
			cancel(errors.New("interrupted here; nothing was written"))
		case <-deadline:
			cancel(fmt.Errorf("stopped here by the timeout of %v\n  look for a loop that never ends, or allow more time with --timeout", timeout))
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		cancel(nil)
	}
}
