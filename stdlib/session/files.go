package session

import "github.com/dsgebook/dsgebook/engine/mod/source"

// ReadFile returns the content of one of the notebook's inputs, cut off one byte past the limit.
func (s *Session) ReadFile(path string, limit int64) ([]byte, error) {
	return source.ReadBytes(path, limit)
}
