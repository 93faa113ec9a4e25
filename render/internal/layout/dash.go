package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// FinestDashes is the length in pixels of the shortest cycle of dashes that pixels can tell apart.
const FinestDashes = 1

// DashCycle returns the length after which a pen's dashes repeat, or 0 if it has none.
func DashCycle(pen *raster.Pen) (sum float64) {
	for _, length := range pen.Dashes {
		sum += length
	}
	return sum
}

// dashUnit returns the pixels in a unit of a line type's lengths, or 0 if the line is to be solid.
func (p *placer) dashUnit(d *scene.Dashes, width float64) float64 {
	switch {
	case d == nil || p.options.Detail == BoundsOnly:
		return 0
	case d.Cycle.Value == 0:
		return max(p.nominalWidth(), 0.5)
	case d.Cycle.Unit == scene.NominalWidth:
		// A scaled cycle is ours to choose (7.4.17), and must not be lost in the width.
		return max(p.pixels(d.Cycle), float64(2*width*float64(len(d.Lengths))))
	}
	return p.pixels(d.Cycle)
}

// setDashes gives a pen, whose caps are set, the dashes of a key.
func setDashes(pen *raster.Pen, key *penKey) {
	s := key.style
	for _, length := range key.dashes.Lengths {
		pixels := float64(length * key.perDash)
		if key.dashes.Cycle.Value == 0 {
			// On a wide line a dot is about as long as it is wide, a gap a little longer, and a dash three times as long.
			pixels += float64((0.75 + length/6) * max(key.width-key.perDash, 0))
		}
		pen.Dashes = append(pen.Dashes, pixels)
	}
	if key.dashes.Cycle.Value == 0 && pen.DashCap != raster.ButtCap {
		// The caps are part of a dash's length, or they would fill the gaps.
		for pair := range slices.Chunk(pen.Dashes, 2) {
			pair[0], pair[1] = max(pair[0]-key.width, 0), pair[1]+key.width
		}
	}
	pen.Offset = float64(s.Offset * DashCycle(pen))
	switch c := s.Continuation; {
	case c == cgm.ContinuationRestart:
		pen.Continuation = raster.Restart
	case c == cgm.ContinuationAdaptive, key.dashes.Adaptive && c != cgm.ContinuationContinue:
		pen.Continuation = raster.Adapt
	}
	if key.dashShape != key.shape {
		pen.DashShape = new(cmp.Or(key.dashShape, geom.Identity()))
	}
}

// fitDashes returns the pen for a subpath whose dashes are the device's to choose.
// It differs from the usual one where that would show no gap.
func (p *placer) fitDashes(sub geom.Path, pen *raster.Pen, s *scene.Style) *raster.Pen {
	if pen.Offset != 0 || pen.Continuation == raster.Continue && sub[len(sub)-1].Sub(sub[0].Point).Len() > 2*DashCycle(pen) {
		return pen
	}
	length, shortestSide := p.measureSides(sub)
	cycle, first := DashCycle(pen), pen.Dashes[0]
	// The file may ask for something at each vertex, which a fitted pattern cannot give.
	mayContinue := shortestSide == length || s.Continuation != cgm.ContinuationRestart && s.Continuation != cgm.ContinuationAdaptive
	var scale float64
	switch {
	case !mayContinue || length < max(4*p.nominalWidth(), 3):
		return pen
	case length < cycle+float64(first/2):
		// The line has one cycle and ends with a dash. The dashes give up more length than what lies between them.
		between := cycle - first
		scale = min(1, 2*length/(cycle+first), 0.75*length/between)
		first = (length - float64(scale*between)) / 2
	case pen.Continuation == raster.Adapt && shortestSide < cycle:
		// The sides are too short to be fitted one by one, so only the ends are.
		lastDash := first
		if sub[len(sub)-1].Closes {
			lastDash = 0
		}
		scale = length / (float64(max(math.Round((length-lastDash)/cycle), 1)*cycle) + lastDash)
		first *= scale
	default:
		return pen
	}
	const penPoints = 8 // A pen takes as much memory as this many points.
	p.Expand(penPoints)
	fitted := *pen
	fitted.Continuation, fitted.Dashes = raster.Continue, []float64{first}
	for _, length := range pen.Dashes[1:] {
		fitted.Dashes = append(fitted.Dashes, length*scale)
	}
	return &fitted
}

// measureSides returns the length of a subpath, and the least distance along it between two vertices or ends.
func (p *placer) measureSides(sub geom.Path) (length, shortest float64) {
	// With nothing in view, each curve becomes one line that knows its length.
	const nodeWork = 64
	p.Spend(nodeWork * float64(len(sub)))
	p.flat = sub.FlattenMeasured(p.flat[:0], geom.NoRect(), geom.Tolerance)
	shortest, vertex := math.Inf(1), 0.0
	for i := 1; i < len(p.flat); i++ {
		n := &p.flat[i]
		length += n.Sub(p.flat[i-1].Point).Len() + n.Weight
		if (!n.Smooth || i == len(p.flat)-1) && length > vertex {
			shortest, vertex = min(shortest, length-vertex), length
		}
	}
	return length, shortest
}

// gapPen returns the pen that paints the auxiliary colour of a dashed line.
func gapPen(pen *raster.Pen, translucent bool) *raster.Pen {
	gaps := *pen
	gaps.Dashes = nil
	// A solid line under the dashes leaves no seam in any back end, but would show through translucent ones.
	if translucent && pen.DashCap == raster.ButtCap && pen.Continuation != raster.Adapt {
		gaps.Dashes, gaps.Cap = slices.Concat(pen.Dashes[1:], pen.Dashes[:1]), raster.ButtCap
		gaps.Offset += DashCycle(pen) - pen.Dashes[0]
	}
	return &gaps
}

// countDashes holds the dashes that can fall within a view to their limit.
func (p *placer) countDashes(path geom.Path, perPixel float64, view geom.Rect) {
	diagonal, length := view.Size().Len(), 0.0
	for i := 1; i < len(path); i++ {
		if path[i].Verb != geom.Move {
			length += min(path[i].Sub(path[i-1].Point).Len(), diagonal)
		}
	}
	p.dashes += float64(length * perPixel)
	p.UnderLimit("Dashes", p.Limits.Dashes, p.dashes)
}
