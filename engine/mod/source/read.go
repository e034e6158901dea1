package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dsgebook/dsgebook/engine/suggest"
)

// ReadFile reads and decodes the file at a path.
func ReadFile(path string) (*Text, error) {
	data, err := ReadBytes(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	return Decode(path, data)
}

// ReadBytes returns the content of a file, cut off one byte past the limit. Its error is an *Error
// that names a file of similar name if there is one.
func ReadBytes(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, limit+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	return data, nil
}

func unreadable(path string, err error) *Error {
	if !errors.Is(err, fs.ErrNotExist) {
		return &Error{Pos{File: path}, "cannot read the file: " + errors.Unwrap(err).Error()}
	}
	dir, name := filepath.Split(path)
	entries, err := os.ReadDir(filepath.Clean(dir))
	if err != nil {
		return &Error{Pos{File: path}, "no such file: the folder " + filepath.Clean(dir) + " does not exist"}
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if near := suggest.Nearest(name, names); near != "" && near != name {
		return &Error{Pos{File: path}, "no such file; did you mean " + dir + near + "?"}
	}
	return &Error{Pos{File: path}, "no such file"}
}
