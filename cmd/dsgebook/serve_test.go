//go:build tools && unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func need(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A browser is headless Chromium with one tab, driven through the pipes of its DevTools protocol.
type browser struct {
	testing.TB
	in      *os.File
	out     *bufio.Reader
	calls   int
	session string
}

func openBrowser(t testing.TB, url string) *browser {
	theirIn, in, err := os.Pipe()
	need(t, err)
	out, theirOut, err := os.Pipe()
	need(t, err)
	profile, err := os.MkdirTemp("", "profile")
	need(t, err)
	cmd := exec.Command("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe", "--user-data-dir="+profile, //nolint:noctx // it is closed below
		"--disable-background-networking", "--disable-component-update", "--no-first-run", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	need(t, cmd.Start())
	_, _ = theirIn.Close(), theirOut.Close()
	t.Cleanup(func() { _, _, _ = in.Close(), cmd.Wait(), os.RemoveAll(profile) })
	b := &browser{TB: t, in: in, out: bufio.NewReader(out)}
	target := b.call("Target.createTarget", map[string]any{"url": url}).TargetID
	b.session = b.call("Target.attachToTarget", map[string]any{"targetId": target, "flatten": true}).SessionID
	return b
}

type reply struct {
	TargetID, SessionID string
	Result              struct{ Value any }
}

func (b *browser) call(method string, params map[string]any) reply {
	b.calls++
	message := map[string]any{"id": b.calls, "method": method, "params": params}
	if b.session != "" {
		message["sessionId"] = b.session
	}
	data, _ := json.Marshal(message)
	_, err := b.in.Write(append(data, 0))
	for need(b, err); ; {
		data, err := b.out.ReadBytes(0)
		need(b, err)
		var answer struct {
			ID     int
			Result reply
		}
		if need(b, json.Unmarshal(data[:len(data)-1], &answer)); answer.ID == b.calls {
			return answer.Result
		}
	}
}

func (b *browser) eval(script string) string {
	return fmt.Sprint(b.call("Runtime.evaluate", map[string]any{"expression": script}).Result.Value)
}

func (b *browser) await(condition string) {
	b.Helper()
	for limit := time.Now().Add(time.Minute); b.eval(condition) != "true"; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(limit) {
			b.Fatalf("the page never had %s; it ends with\n%s", condition, b.eval("document.documentElement.textContent.slice(-200)"))
		}
	}
}

func (b *browser) awaitText(text string) {
	b.Helper()
	b.await(fmt.Sprintf("document.querySelector('main').textContent.includes(%q)", text))
}

// startPreview serves a notebook from the working folder, and returns its address.
func startPreview(t testing.TB, args ...string) string {
	cmd := exec.CommandContext(t.Context(), "dsgebook", append([]string{"serve", "--port", "0"}, args...)...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	out, err := cmd.StdoutPipe()
	need(t, err)
	need(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	need(t, err)
	return strings.TrimSpace(url)
}

func replaceIn(t testing.TB, path, old, replacement string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if need(t, err); !strings.Contains(string(text), old) {
		t.Fatalf("%s has no %q", path, old)
	}
	need(t, os.WriteFile(path, []byte(strings.Replace(string(text), old, replacement, 1)), 0o600))
}

func TestToolsPreviewInChromium(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"ar.mod": "var x; varexo e; model; x = 0.5*x(-1) + e; end; shocks; var e = 1; end;",
		"y.csv":  "date,y\n2020Q1,7\n",
		"n.md": "```go\nr := dsge.Open(\"ar\").Solve().IRF(\"e\", 5)\nfig.Lines(r)\n```\n\n" + strings.Repeat("Filler.\n\n", 200) +
			"First words: `{go} r.At(\"x\", 2)` and `{go} data.Read(\"y.csv\").Mean(\"y\")`.\n",
	} {
		need(t, os.WriteFile(name, []byte(text), 0o600))
	}
	url := startPreview(t, "n.md")
	b, status := openBrowser(t, url), "document.getElementById('preview:status')"
	b.awaitText("First words: 0.5 and 7.")
	b.eval("document.querySelector('details').open = true; scrollTo(0, 3000); window.picture = document.querySelector('img')")

	replaceIn(t, "n.md", "First words", "Other words")
	b.awaitText("Other words")
	if got := b.eval("[scrollY, picture.isConnected, document.querySelector('details').open].join()"); got != "3000,true,true" {
		t.Errorf("the scroll position, the picture and the open code are %s", got)
	}
	replaceIn(t, "ar.mod", "0.5", "0.25")
	b.awaitText("0.25 and 7")
	replaceIn(t, "y.csv", "7", "8")
	b.awaitText("0.25 and 8")

	replaceIn(t, "n.md", "fig.Lines(r)", `r.Of("<b>z")`)
	b.await(status + `.textContent.includes('n.md:3:3: ') && ` + status + `.textContent.includes('<b>z')`)
	b.awaitText("0.25 and 8")
	replaceIn(t, "n.md", `r.Of("<b>z")`, "for {}")
	b.await(status + `.textContent.includes('Running line 2')`)
	replaceIn(t, "n.md", "for {}", "fig.Lines(r.Times(2))")
	b.awaitText("Times")
	b.await(status + " === null && scrollY === 3000")

	request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, url+"report.html", nil)
	response, err := http.DefaultClient.Do(request)
	need(t, err)
	shown, _ := io.ReadAll(response.Body)
	need(t, response.Body.Close())
	need(t, exec.CommandContext(t.Context(), "dsgebook", "render", "n.md").Run())
	if rendered, _ := os.ReadFile("n.html"); string(rendered) != string(shown) {
		t.Error("the preview differs from the rendered report")
	}
	if patched := b.eval("document.querySelector('details').open = false; document.body.innerHTML.trim()"); !strings.Contains(patched, "Times") ||
		patched != b.eval(fmt.Sprintf("new DOMParser().parseFromString(%q, 'text/html').body.innerHTML.trim()", shown)) {
		t.Error("the patched page differs from the report")
	}
}

// BenchmarkPreview measures from the saving of the file until the browser has the change.
func BenchmarkPreview(b *testing.B) {
	data, _ := filepath.Abs("../../../shared/data/macro")
	b.Chdir(b.TempDir())
	need(b, exec.CommandContext(b.Context(), "dsgebook", "new", "n", "--from", "ifo-forecast").Run())
	page := openBrowser(b, startPreview(b, "n.md", "-P", "data="+data))
	page.await("document.querySelector('main') !== null")
	text, _ := os.ReadFile("n.md")
	edit := func(b *testing.B, old, pattern string) {
		for b.Loop() {
			mark := fmt.Sprint("Edit ", time.Now().UnixNano())
			need(b, os.WriteFile("n.md", []byte(strings.Replace(string(text), old, fmt.Sprintf(pattern, mark), 1)), 0o600))
			page.awaitText(mark)
		}
		text, _ = os.ReadFile("n.md")
	}
	b.Run("prose", func(b *testing.B) { edit(b, "\n## ", "\n%s\n\n## ") })
	for _, cell := range strings.Split(string(text), "//| label: fig-")[1:] {
		code, _, _ := strings.Cut(cell, "\n```")
		label, _, _ := strings.Cut(code, "\n")
		b.Run("fig-"+label, func(b *testing.B) { edit(b, code, strings.ReplaceAll(code, "%", "%%")+".Note(%q)") })
	}
}
