package main

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/dsgebook/dsgebook/engine/bayes"
	"github.com/dsgebook/dsgebook/interp"
	"github.com/dsgebook/dsgebook/render/doc"
	"github.com/dsgebook/dsgebook/render/preview"
)

type serveFlags struct {
	settings interp.Settings
	port     uint16
	clusterFlags
}

const defaultPort = 4820

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve SOURCE",
		Short: "Show a report in the browser, and update it on every save",
		Long: "Show a report in the browser, and update it when the notebook, a model or a data file is saved.\n\n" +
			"SOURCE is as for render. Only this machine can see the page, and no report is written. Ctrl-C ends it.",
		Example: "  dsgebook serve rule.md\n  dsgebook serve appendix.md -P data=macro --port 8080",
		Args:    oneArgument("a notebook or a model file"),
		RunE:    action(func(cmd *cobra.Command, args []string) error { return f.serve(args[0], cmd.Flags().Changed("port")) }),
	}
	modelFlags(cmd, &f.settings)
	cmd.Flags().Uint16Var(&f.port, "port", defaultPort, "listen on this `PORT`; 0 takes any free one")
	f.addTo(cmd)
	return cmd
}

func (f serveFlags) serve(name string, portIsChosen bool) error {
	cluster, err := f.cluster()
	if err != nil {
		return err
	}
	server := &preview.Server{Failed: func(err error) { fmt.Fprintln(os.Stderr, err) }}
	report, err := interp.NewPreview(name, f.settings, interp.Options{
		Cluster:  cluster,
		Warn:     func(p doc.Problem) { fmt.Fprintf(os.Stderr, "%v: warning: %s\n", p.Pos, p.Message) },
		Running:  func(pos doc.Pos) { server.Progress(fmt.Sprintf("Running line %d …", pos.Line)) },
		Progress: func(p bayes.Progress) { server.Progress(p.String()) },
	})
	if err != nil {
		return err
	}
	defer report.Close()
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", f.port))
	if err != nil && !portIsChosen {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return fmt.Errorf("%w\n  choose another port with --port, or 0 for any", err)
	}
	ctx, stop := interruptible(0)
	defer stop()
	web := &http.Server{Handler: server, ReadHeaderTimeout: 10 * time.Second, BaseContext: func(net.Listener) context.Context { return ctx }}
	go func() { _ = web.Serve(listener) }() // it ends only when it is closed
	fmt.Printf("http://%v/\n", listener.Addr())
	fmt.Fprintln(os.Stderr, "Open this address in a browser. Ctrl-C ends the preview.")
	server.Watch(ctx, report)
	return web.Close()
}
