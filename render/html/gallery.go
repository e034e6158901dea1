package html

import (
	"crypto/sha256"
	"encoding/gob"
	"sync"

	"github.com/dsgebook/dsgebook/render/chart"
	"github.com/dsgebook/dsgebook/render/doc"
)

// A Gallery keeps the figures of the last report, so that the next draws only those that have changed.
// It serves one report at a time. Its zero value is empty, and nil keeps nothing.
type Gallery struct {
	mutex      sync.Mutex
	last, this map[[sha256.Size]byte]chart.Image
}

// turn forgets the figures that the last report did not use.
func (g *Gallery) turn() {
	if g != nil {
		g.last, g.this = g.this, map[[sha256.Size]byte]chart.Image{}
	}
}

func (g *Gallery) draw(f doc.Figure, lang string) (image chart.Image, err error) {
	hash := sha256.New()
	if hash.Write([]byte(lang)); g == nil || gob.NewEncoder(hash).Encode(f) != nil {
		return chart.PNG(f, lang)
	}
	key := [sha256.Size]byte(hash.Sum(nil))
	image, found := g.last[key]
	if !found {
		if image, err = chart.PNG(f, lang); err != nil {
			return image, err
		}
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.this[key] = image
	return image, nil
}
