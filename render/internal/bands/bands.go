// Package bands is the raster back end. It draws a laid-out picture, or any
// rectangle of it, in horizontal bands. They run side by side and are handed on
// in order, so memory does not grow with the picture's area.
package bands

import (
	"image"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Options say how to draw.
type Options struct {
	Aliased bool
	// Dithered makes every pixel black or white, and implies Aliased. The picture must be grey and opaque.
	Dithered     bool
	DitherOrigin image.Point // where a block of the dither begins, so that it goes on from one page to the next
	Workers      int         // at least 1
}

// Plan is a picture that is ready to be drawn, any number of times and side by side.
type Plan struct {
	Picture *layout.Picture
	Options

	// Tone says how few colours the picture needs.
	Tone            func() Tone
	translucentRows func() image.Rectangle
	index           *index

	// The rest is made when the picture is first drawn, so vector output and descriptions never pay for it.
	lock     *semaphore.Weighted
	prepared bool
	long     longPaths
	patterns map[*layout.Picture]*raster.Cells // the pixels of the geometric patterns, and of those inside them
	bytes    float64                           // that the long paths take
}

// NewPlan takes a picture that has been through Adapt, and that will not change any more.
func NewPlan(p *layout.Picture, o Options) *Plan {
	o.Aliased = o.Aliased || o.Dithered
	return &Plan{
		Picture: p, Options: o, patterns: map[*layout.Picture]*raster.Cells{}, lock: semaphore.NewWeighted(1), index: newIndex(p),
		Tone:            sync.OnceValue(func() Tone { return toneOf(p, &greyPaints{map[*raster.Cells]bool{}, map[*layout.Picture]bool{}}) }),
		translucentRows: sync.OnceValue(func() image.Rectangle { return translucentRows(p) }),
	}
}

// Bounds returns the rectangle of the whole image.
func (p *Plan) Bounds() image.Rectangle { return image.Rect(0, 0, p.Picture.Width, p.Picture.Height) }

// prepare makes what all the passes share, unless an earlier call has, and counts its memory.
func (p *Plan) prepare(j *job.Job) error {
	if err := p.lock.Acquire(j.Context, 1); err != nil {
		return err
	}
	defer p.lock.Release(1)
	if p.prepared {
		j.Bytes += p.bytes
		return j.Result()
	}
	before := j.Bytes
	p.long = findLongPaths(j, p.Picture, p.Workers)
	p.bytes = j.Bytes - before
	for i := 0; i < len(p.Picture.Items) && j.Err == nil; i++ {
		it := &p.Picture.Items[i]
		if it.PaintKind() != layout.GeometricPattern || p.patterns[it.Paint.Pattern.Tile] != nil {
			continue
		}
		inner := NewPlan(it.Paint.Pattern.Tile, Options{Workers: 1})
		inner.patterns = p.patterns
		img, err := inner.RGBA(j, inner.Bounds())
		if err != nil {
			return err
		}
		p.patterns[inner.Picture] = &raster.Cells{Width: img.Rect.Dx(), Height: img.Rect.Dy(), Pix: img.Pix}
	}
	p.prepared = j.Result() == nil
	return j.Err
}

// bandRows returns how many rows are drawn at a time. It follows from the width
// alone, because it shapes the bytes of a PNG file.
func bandRows(width int) int {
	// A band of this many pixels stays in the processor's cache.
	const pixels, fewest, most = 1 << 17, 32, 512
	width = max(width, 1)
	// A very wide picture makes do with thin bands.
	return max(min(max(pixels/width, fewest), most, fewest*pixels/width), 1)
}

// A pass draws one rectangle of a plan.
type pass struct {
	*Plan
	area        image.Rectangle
	canvas      raster.Layout
	rows, count int // in a band, and of bands

	job *job.Job // which the workers only read
	// large is held by the one worker whose shape needs more than its share of memory.
	large sync.Mutex
}

// newPass needs a plan that has been prepared.
func (p *Plan) newPass(j *job.Job, area image.Rectangle) *pass {
	tone, rows := p.Tone(), bandRows(area.Dx())
	return &pass{
		Plan: p, area: area, rows: rows, count: (area.Dy() + rows - 1) / rows, job: j,
		canvas: raster.Layout{Width: p.Picture.Width, Height: p.Picture.Height, Grey: tone.Grey && tone.Opaque, Aliased: p.Aliased},
	}
}
