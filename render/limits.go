package render

import (
	"cmp"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// Limits bounds the memory and the work that a file can ask for. A field left
// at zero takes its default. Past a limit, the error is a [*cgm.LimitError]
// that names the field.
type Limits struct {
	// Limits bounds reading. Its Cells also bounds the cells of tiles that are
	// kept, after those too fine to see have been averaged, and the bytes in
	// which a picture keeps its decoded tiles for other sizes. All that a picture
	// holds may take three quarters of its Memory plus 32 bytes for each point of Expansion.
	cgm.Limits

	// Pixels is the most in an image. The default is 1<<30. For an image that is
	// held whole, as by Image, Tile and WriteJPEG, it is 1<<27 unless
	// the options bound both sides.
	Pixels int64
	// TileCells is the most cells unpacked for one picture. The default is 1<<33.
	TileCells int64
	// Nesting is the deepest that segment copies, geometric patterns, symbols,
	// application structures and PHIGS structures may go. The default is 256.
	Nesting int64
	// Expansion is the most points that copies, patterns, symbols, hatches,
	// markers, text and splines may add to a picture. It also bounds the work
	// of each call that lays out, draws or writes, to about a quarter of a microsecond
	// for each point, or up to four times that for a large file. When a PHIGS archive is
	// read, it bounds the traversal, tessellation and hidden-surface removal of
	// all its pictures together. The default is 1<<24.
	Expansion int64
	// Dashes is the most in a picture. The default is 1<<25.
	Dashes int64
	// SplineOrder is the highest order of a spline. The default is 64.
	SplineOrder int64
}

// The defaults of Limits.Pixels, for an image that is streamed and for one that is held whole.
const (
	defaultPixels         = 1 << 30
	defaultBufferedPixels = 1 << 27
)

func positiveOr(chosen, standard int64) int64 { return cmp.Or(max(chosen, 0), standard) }

func (t *task) maxPixels() int64 { return positiveOr(t.Limits.Pixels, defaultPixels) }

// maxBufferedPixels keeps a file's own size or shape from causing a huge allocation.
func (t *task) maxBufferedPixels() int64 {
	const most = min(1<<32, math.MaxInt/4) // Whatever the limit, no larger image can be allocated.
	if b := t.box(); b.size > 0 || b.width > 0 && b.height > 0 || t.Paper != nil {
		return most
	}
	return min(positiveOr(t.Limits.Pixels, defaultBufferedPixels), most)
}

func (l *Limits) drawing() job.Limits {
	return job.Limits{
		Nesting:     positiveOr(l.Nesting, 256),
		Expansion:   positiveOr(l.Expansion, work.DefaultExpansion),
		Dashes:      positiveOr(l.Dashes, 1<<25),
		SplineOrder: positiveOr(l.SplineOrder, 64),
		TileCells:   positiveOr(l.TileCells, 1<<33),
		Cells:       l.WithDefaults().Cells,
		Memory:      l.WithDefaults().Memory,
	}
}
