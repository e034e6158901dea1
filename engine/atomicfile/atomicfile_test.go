package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWriteKeepsLinkAndPermissions(t *testing.T) {
	dir := t.TempDir()
	file, link := filepath.Join(dir, "report"), filepath.Join(dir, "link")
	if err := os.WriteFile(file, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(file, link); err != nil {
		t.Skip(err)
	}
	if err := Write(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(file)
	info, _ := os.Stat(file)
	entries, _ := os.ReadDir(dir)
	if string(data) != "new" || info.Mode().Perm() != 0o600 || len(entries) != 2 {
		t.Errorf("content %q, mode %v, %d files", data, info.Mode(), len(entries))
	}
}

func TestFailureNamesTheTarget(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "report")
	if err := Write(path, nil); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path) || strings.Contains(err.Error(), ".dsgebook-") {
		t.Errorf("got %v", err)
	}
}
