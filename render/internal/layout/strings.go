package layout

import (
	"iter"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// String is a text primitive that shows, with all its appended pieces.
type String struct {
	Text      string
	Bounds    geom.Rect  // of its ink
	Structure *Structure // the innermost one of its first piece, or nil
}

// Strings yields the strings of a scene's layout, from back to front. Those in patterns are left out.
func (p *Picture) Strings(s *scene.Scene) iter.Seq[String] {
	return func(yield func(String) bool) {
		var (
			current String
			last    *Item
		)
		for i := range p.Items {
			it := &p.Items[i]
			if it.Kind != Glyphs || it.list != &s.Items {
				continue
			}
			run, bounds := it.Run(), it.Box.Rect().Grow(-GlyphSlack)
			if bounds.Empty() {
				bounds = it.Box.Rect()
			}
			if last != nil && run.Whole != nil && run.Whole == last.Run().Whole {
				current.Bounds = current.Bounds.Union(bounds)
				continue
			}
			if last != nil && !yield(current) {
				return
			}
			current, last = String{Bounds: bounds, Structure: it.Structure}, it
			if run.Whole != nil {
				current.Text = *run.Whole
			} else {
				current.Text = run.Text()
			}
		}
		if last != nil {
			yield(current)
		}
	}
}
