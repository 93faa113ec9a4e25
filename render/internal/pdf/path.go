package pdf

import (
	"strconv"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A pathWriter writes paths in whole steps, which are shorter than fractions and compress better.
type pathWriter struct {
	*stream
	steps float64 // in a unit of the path
}

func (w pathWriter) points(operator string, points ...geom.Point) {
	for _, p := range points {
		w.text = append(strconv.AppendInt(w.text, vector.Round(p.X, w.steps), 10), ' ')
		w.text = append(strconv.AppendInt(w.text, vector.Round(p.Y, w.steps), 10), ' ')
	}
	w.text = append(w.text, operator...)
	w.compressIfLong()
}

func (w pathWriter) path(path geom.Path) {
	for i := 0; i < len(path) && w.job.Err == nil; i++ {
		switch n := &path[i]; n.Verb {
		case geom.Move:
			w.points("m\n", n.Point)
			if i+1 == len(path) || path[i+1].Verb == geom.Move {
				w.points("l\n", n.Point) // A move alone would leave no dot.
			}
		case geom.Conic:
			w.conic(vector.Conic{From: path[i-1].Point, Control: n.Point, To: path[i+1].Point, Weight: n.Weight})
			i++
		case geom.Cubic:
			w.points("c\n", n.Point, path[i+1].Point, path[i+2].Point)
			i += 2
		default:
			if !n.Closes {
				w.points("l\n", n.Point)
			}
		}
		if path[i].Closes {
			w.put("h\n")
		}
	}
}

func (w pathWriter) conic(c vector.Conic) {
	if first, second, ok := c.Cubic(w.steps); ok {
		w.points("c\n", first, second, c.To)
		return
	}
	for _, half := range c.Halves() {
		w.conic(half)
	}
}
