package render

import (
	"cmp"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/interp"
)

// Limits bounds the memory and the work that a file can ask for. A field left
// at zero takes its default. Past a limit, the error is a [*cgm.LimitError]
// that names the field.
type Limits struct {
	// Limits bounds reading. Its Cells also bounds the cells of tiles that are
	// kept, after those too fine to see have been averaged.
	cgm.Limits

	// Pixels is the most in an image. The default is 1<<30. For an image that is
	// held whole, as all but PNG are, it is 1<<27 unless the options bound both sides.
	Pixels int64
	// TileCells is the most cells unpacked for one picture. The default is 1<<33.
	TileCells int64
	// Nesting is the deepest that segment copies, geometric patterns, symbols
	// and application structures may go. The default is 256.
	Nesting int64
	// Expansion is the most points that copies, patterns, symbols, hatches,
	// markers, text and splines may add to a picture. It also bounds the work
	// of drawing, to about a microsecond for each point. The default is 1<<24.
	Expansion int64
	// Dashes is the most in a picture. The default is 1<<25.
	Dashes int64
	// SplineOrder is the highest order of a spline. The default is 64.
	SplineOrder int64
}

func orDefault(limit, standard int64) int64 { return cmp.Or(max(limit, 0), standard) }

func (l *Limits) pixels() int64 { return orDefault(l.Pixels, 1<<30) }

// tooLargeToHold keeps a file's own size or shape from causing a huge allocation.
func (t *task) tooLargeToHold(v *view) error {
	limit := orDefault(t.Limits.Pixels, 1<<27)
	if t.Size > 0 || t.Width > 0 && t.Height > 0 || int64(v.Width)*int64(v.Height) <= limit {
		return nil
	}
	return &cgm.LimitError{Position: t.picture.Position, Limit: "Pixels", Max: limit}
}

func (l *Limits) interpreting() interp.Limits {
	return interp.Limits{
		Nesting:     orDefault(l.Nesting, 256),
		Expansion:   orDefault(l.Expansion, 1<<24),
		Dashes:      orDefault(l.Dashes, 1<<25),
		SplineOrder: orDefault(l.SplineOrder, 64),
		TileCells:   orDefault(l.TileCells, 1<<33),
		Cells:       orDefault(l.Cells, 1<<26),
	}
}
