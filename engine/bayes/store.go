package bayes

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/dsgebook/dsgebook/engine/linalg"
)

// formatVersion changes when a stored file could be misread.
const formatVersion = 1

// ErrDamaged is the cause when a stored file is not as it was written.
var ErrDamaged = errors.New("the file is damaged")

// seal returns a line with the kind of file and its format, a value as a gob, and the SHA-256 of both.
func seal(kind string, value any) []byte {
	b := bytes.NewBufferString(fmt.Sprintf("dsgebook %s %d\n", kind, formatVersion))
	if err := gob.NewEncoder(b).Encode(value); err != nil {
		panic(err) // our own types, written to memory
	}
	sum := sha256.Sum256(b.Bytes())
	return append(b.Bytes(), sum[:]...)
}

func unseal(kind string, data []byte, value any) error {
	content := data[:max(len(data)-sha256.Size, 0)]
	line, body, _ := bytes.Cut(content, []byte("\n"))
	var version int
	if _, err := fmt.Sscanf(string(line), "dsgebook "+kind+" %d", &version); err != nil {
		return fmt.Errorf("%w, or is no stored %s", ErrDamaged, kind)
	}
	if sum := sha256.Sum256(content); !bytes.HasSuffix(data, sum[:]) {
		return fmt.Errorf("%w: its checksum does not match", ErrDamaged)
	}
	if version != formatVersion {
		return fmt.Errorf("the file has format %d, and this version of dsgebook reads format %d", version, formatVersion)
	}
	if gob.NewDecoder(bytes.NewReader(body)).Decode(value) != nil {
		return ErrDamaged
	}
	return nil
}

// A storedEstimate is a posterior with its draws packed, and its metadata in order.
type storedEstimate struct {
	Posterior Posterior
	Draws     [][]byte
	Metadata  [][2]string
}

// Save returns a posterior as the content of a file, exactly. To store only a mode, leave out the chains.
func Save(p *Posterior) []byte {
	s := storedEstimate{Posterior: *p}
	s.Posterior.Metadata = nil
	for _, key := range slices.Sorted(maps.Keys(p.Metadata)) {
		s.Metadata = append(s.Metadata, [2]string{key, p.Metadata[key]})
	}
	s.Posterior.Chains = each(p.Chains, func(c Chain) Chain {
		s.Draws = append(s.Draws, pack(c.Draws))
		c.Draws.Data = nil
		return c
	})
	return seal("estimate", s)
}

// Load reads what Save returned. The caller adds the file's name to an error.
func Load(data []byte) (*Posterior, error) {
	var s storedEstimate
	err := unseal("estimate", data, &s)
	if err == nil {
		err = s.expand()
	}
	if err != nil {
		return nil, fmt.Errorf("%w; restore it, or estimate again", err)
	}
	return &s.Posterior, nil
}

func (s *storedEstimate) expand() (err error) {
	p := &s.Posterior
	if len(s.Draws) != len(p.Chains) {
		return ErrDamaged
	}
	for k := range p.Chains {
		c := &p.Chains[k]
		if c.Draws.Cols != len(p.Names) || c.Draws.Rows != len(c.LogPosterior) || c.Draws.Rows != p.Chains[0].Draws.Rows {
			return ErrDamaged
		}
		if c.Draws, err = unpack(s.Draws[k], c.Draws.Rows, c.Draws.Cols); err != nil {
			return err
		}
	}
	if len(s.Metadata) > 0 {
		p.Metadata = map[string]string{}
	}
	for _, pair := range s.Metadata {
		p.Metadata[pair[0]] = pair[1]
	}
	return nil
}

// pack deflates the first bytes of all numbers, column after column, then the second bytes, and so on.
// Draws of one parameter share their leading bytes.
func pack(m linalg.Matrix) []byte {
	planes := make([]byte, 8*len(m.Data))
	for k, x := range m.T().Data {
		for b := range 8 {
			planes[b*len(m.Data)+k] = byte(math.Float64bits(x) >> (56 - 8*b))
		}
	}
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.DefaultCompression) // neither the level nor memory can fail
	_, _ = w.Write(planes)
	_ = w.Close()
	return packed.Bytes()
}

func unpack(packed []byte, rows, cols int) (linalg.Matrix, error) {
	size := rows * cols
	planes, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), int64(8*size)))
	if err != nil || len(planes) != 8*size {
		return linalg.Matrix{}, ErrDamaged
	}
	columns := linalg.New(cols, rows)
	for k := range size {
		var bits uint64
		for b := range 8 {
			bits = bits<<8 | uint64(planes[b*size+k])
		}
		columns.Data[k] = math.Float64frombits(bits)
	}
	return columns.T(), nil
}
