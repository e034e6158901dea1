package session

import (
	"os"
	"path/filepath"
	"strings"
)

// Resolve returns a path that was typed in the folder origin, as it is seen from another folder. Without
// an origin, it starts there already.
func Resolve(path, origin, folder string) string {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return filepath.Join(home, path[1:])
	}
	if path == "" || origin == "" || filepath.IsAbs(path) {
		return path
	}
	folder, _ = filepath.Abs(folder) // without a working folder the path stays absolute
	path = filepath.Join(physical(origin), path)
	if relative, err := filepath.Rel(physical(folder), path); err == nil {
		return relative
	}
	return path
}

// physical resolves links, since ".." leads out of the folder that a link points to.
func physical(folder string) string {
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		return target
	}
	return folder
}
