// Package pdf prints a report's page through a browser that the machine has.
//
// The browser gets a scratch profile, resolves no host, and is told by the page to load nothing and
// to run no script. What it adds of the clock and of the scratch folder is taken out again.
package pdf

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/dsgebook/dsgebook/render/program"
)

// Browser says where to look for one.
var Browser = program.Wanted{
	What:     "a .pdf report needs Chromium, Chrome or Edge",
	Variable: "DSGEBOOK_BROWSER",
	Names:    strings.Fields("chromium chromium-browser google-chrome google-chrome-stable chrome microsoft-edge microsoft-edge-stable msedge"),
	Places: map[string][]string{
		"darwin": {
			"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "$HOME/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
			"/Applications/Chromium.app/Contents/MacOS/Chromium", "$HOME/Applications/Chromium.app/Contents/MacOS/Chromium",
			"/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
		},
		"windows": {
			`${ProgramFiles}\Google\Chrome\Application\chrome.exe`, `${ProgramFiles(x86)}\Google\Chrome\Application\chrome.exe`,
			`${LocalAppData}\Google\Chrome\Application\chrome.exe`, `${LocalAppData}\Chromium\Application\chrome.exe`,
			`${ProgramFiles(x86)}\Microsoft\Edge\Application\msedge.exe`, `${ProgramFiles}\Microsoft\Edge\Application\msedge.exe`,
		},
	},
	Install: map[string]string{"linux": "apt install chromium", "darwin": "brew install --cask google-chrome", "windows": "winget install Google.Chrome"},
}

// Print returns a page of package html as PDF, on A4 unless it is in American English.
func Print(ctx context.Context, browser string, page []byte) ([]byte, error) {
	scratch, err := os.MkdirTemp(scratchParent(browser), "dsgebook-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	in, out := filepath.Join(scratch, "report.html"), filepath.Join(scratch, "report.pdf")
	if err := os.WriteFile(in, forPrint(page), 0o600); err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(in), "/")}
	args := append(flags(), "--user-data-dir="+filepath.Join(scratch, "profile"), "--print-to-pdf="+out, address.String())
	if _, _, err := program.Run(ctx, browser, args, nil); err != nil {
		return nil, err
	}
	file, _ := os.ReadFile(out)
	if !bytes.HasPrefix(file, []byte("%PDF-")) {
		return nil, fmt.Errorf("%s printed nothing\n  set %s to another Chromium, Chrome or Edge, or print the HTML report from a browser", browser, Browser.Variable)
	}
	return timeless(file), nil
}

// scratchParent is the usual folder, except for Ubuntu's Chromium, which sees only its own.
func scratchParent(browser string) string {
	own := os.ExpandEnv("$HOME/snap/chromium/common")
	if _, err := os.Stat("/snap/bin/chromium"); err == nil && strings.Contains(filepath.Base(browser), "chromium") && os.MkdirAll(own, 0o700) == nil {
		return own
	}
	return ""
}

func flags() []string {
	all := strings.Fields(`--headless --disable-gpu --no-first-run --no-default-browser-check --disable-extensions --disable-sync
		--disable-background-networking --disable-component-update --disable-default-apps --disable-breakpad --no-proxy-server
		--disable-dev-shm-usage --use-mock-keychain --password-store=basic --font-render-hinting=none
		--no-pdf-header-footer --print-to-pdf-no-header --generate-pdf-document-outline`)
	if runtime.GOOS == "linux" && os.Geteuid() == 0 { // Chromium has no sandbox for root, as in a container
		all = append(all, "--no-sandbox")
	}
	return append(all, "--host-resolver-rules=MAP * ~NOTFOUND")
}

var (
	link    = regexp.MustCompile(`<a href="[^"]*"`)
	outward = regexp.MustCompile(`^<a href="(?i:#|https?:|ftp:|mailto:)`)
)

const printHead = `<head>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
<style>@page { size: %s }</style>`

// forPrint also drops the links to files, which would lead into the scratch folder.
func forPrint(page []byte) []byte {
	paper := "A4"
	if bytes.Contains(bytes.ToLower(page[:min(len(page), 40)]), []byte(`lang="en-us"`)) {
		paper = "letter"
	}
	return link.ReplaceAllFunc(bytes.Replace(page, []byte("<head>"), fmt.Appendf(nil, printHead, paper), 1), func(tag []byte) []byte {
		if outward.Match(tag) {
			return tag
		}
		return []byte("<a")
	})
}

var dates = regexp.MustCompile(`\n/(?:CreationDate|ModDate) \(D:[^)]*\)`)

// timeless puts spaces in place of the dates, so that the file's offsets stay right.
func timeless(file []byte) []byte {
	return dates.ReplaceAllFunc(file, func(date []byte) []byte { return bytes.Repeat([]byte(" "), len(date)) })
}
