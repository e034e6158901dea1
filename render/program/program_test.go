package program

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for a program.
func TestMain(m *testing.M) {
	switch os.Getenv("ACT") {
	case "echo":
		_, _ = io.Copy(os.Stdout, os.Stdin)
	case "fail":
		fmt.Fprintln(os.Stderr, "out of ink")
		os.Exit(3)
	case "hang":
		time.Sleep(time.Hour)
	default:
		m.Run()
	}
}

func TestAMissingProgramIsNamedWithHowToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	w := Wanted{What: "it needs a printer", Variable: "PRINTER_PATH", Names: []string{"printer"}, Install: map[string]string{"linux": "apt install printer"}}
	want := "it needs a printer, which was not found\n  install it, as with apt install printer, or set PRINTER_PATH to its path"
	if _, err := w.Find(); fmt.Sprint(err) != want {
		t.Errorf("got %v", err)
	}
	t.Setenv(w.Variable, os.Args[0])
	if path, err := w.Find(); path != os.Args[0] {
		t.Errorf("the variable gives %s, %v", path, err)
	}
}

func TestRunGivesTheOutputOrTheCause(t *testing.T) {
	if output, _, err := Run(t.Context(), os.Args[0], nil, []byte("text"), "ACT=echo"); string(output) != "text" {
		t.Errorf("got %q, %v", output, err)
	}
	if _, _, err := Run(t.Context(), os.Args[0], nil, nil, "ACT=fail"); !strings.HasSuffix(fmt.Sprint(err), "exit status 3\n  out of ink") {
		t.Errorf("got %v", err)
	}
	cause := errors.New("enough")
	ctx, cancel := context.WithTimeoutCause(t.Context(), 50*time.Millisecond, cause)
	defer cancel()
	if _, _, err := Run(ctx, os.Args[0], nil, nil, "ACT=hang"); !errors.Is(err, cause) {
		t.Errorf("got %v", err)
	}
}
