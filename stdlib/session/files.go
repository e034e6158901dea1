package session

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/dsgebook/dsgebook/engine/mod/source"
	"github.com/dsgebook/dsgebook/render/doc"
)

// ReadFile returns the content of one of the notebook's inputs, cut off one byte past the limit.
func (s *Session) ReadFile(path string, limit int64) ([]byte, error) {
	if content, found := s.Companions[path]; found && s.PrefersBundled(path) {
		return content, nil
	}
	content, err := source.ReadBytes(path, limit)
	in := doc.Input{Path: path}
	if err == nil {
		in.SHA256 = Hash(content)
	}
	s.note(in)
	return content, err
}

// Reads notes an input that a cell opens by itself.
func (s *Session) Reads(path string) { s.note(doc.Input{Path: path, SHA256: HashFile(path)}) }

func (s *Session) note(in doc.Input) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if in.Path = filepath.Clean(in.Path); !slices.Contains(s.step.Inputs, in) {
		s.step.Inputs = append(s.step.Inputs, in)
	}
}

// Hash returns the SHA-256 of some content.
func Hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// HashFile returns the Hash of a regular file, or nothing if it cannot be read.
func HashFile(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// PrefersBundled reports whether a file that ships with the program goes before one of the same
// name in the folder. It does for a bundled notebook, unless the user has named the file with -P.
func (s *Session) PrefersBundled(path string) bool {
	return s.Bundled && !slices.ContainsFunc(s.Params, func(p doc.Param) bool {
		_, set := s.Origins[p.Name]
		return set && filepath.Clean(p.Value) == path
	})
}
