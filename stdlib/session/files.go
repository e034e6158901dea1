package session

import (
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
	return source.ReadBytes(path, limit)
}

// PrefersBundled reports whether a file that ships with the program goes before one of the same
// name in the folder. It does for a bundled notebook, unless the user has named the file with -P.
func (s *Session) PrefersBundled(path string) bool {
	return s.Bundled && !slices.ContainsFunc(s.Params, func(p doc.Param) bool {
		_, set := s.Origins[p.Name]
		return set && filepath.Clean(p.Value) == path
	})
}
