package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// stroke lists polylines, given in world coordinates, and modifies their points in place.
func (b *builder) stroke(lines [][]space.Vec, item Item) {
	shape := hidden.Shape{Kind: hidden.Lines}
	for _, line := range lines {
		if len(line) < 2 {
			continue
		}
		if b.inVolume(line...) {
			shape.Parts = append(shape.Parts, line)
		} else {
			shape.Parts, item.Exact = b.clipLine(shape.Parts, line), nil
		}
	}
	switch item.Role {
	case Line:
		b.extraMargin = max(b.extraMargin, b.Real(archive.LineWidth)/1000)
	case Edge:
		b.extraMargin = max(b.extraMargin, b.Real(archive.EdgeWidth)/1000)
	default:
	}
	b.add(shape, item)
}

// clipLine appends the runs of a polyline that lie in the clipping volume.
func (b *builder) clipLine(runs [][]space.Vec, line []space.Vec) [][]space.Vec {
	open := false
	for i := 1; i < len(line) && b.budget.Work(len(b.Clip)); i++ {
		p, q := line[i-1], line[i]
		from, to := 0.0, 1.0
		for k := range b.Clip {
			switch hp, hq := b.signedDistance(&b.Clip[k], p), b.signedDistance(&b.Clip[k], q); {
			case hp < 0 && hq < 0:
				to = 0
			case hp < 0:
				from = max(from, hp/(hp-hq))
			case hq < 0:
				to = min(to, hp/(hp-hq))
			}
		}
		if from < to {
			if !open {
				runs = append(runs, []space.Vec{p.Lerp(q, from)})
			}
			runs[len(runs)-1] = append(runs[len(runs)-1], p.Lerp(q, to))
		}
		open = from < to && to == 1
	}
	return runs
}

func (b *builder) lineItem(exact cgm.Element) Item {
	return Item{Role: Line, Colour: b.Colour(archive.LineColour), Exact: exact}
}

func (b *builder) edgeItem(exact cgm.Element) Item {
	return Item{Role: Edge, Colour: b.Colour(archive.EdgeColour), Exact: exact}
}

func (b *builder) lines(l *archive.Lines, exact cgm.Element) {
	world, start := b.toWorld(l.Points), 0
	var lines [][]space.Vec
	for _, end := range l.Ends {
		if l.Colours == nil {
			lines = append(lines, world[start:end])
		} else {
			b.colouredLine(world[start:end], l.Colours[start:end])
		}
		start = end
	}
	b.stroke(lines, b.lineItem(exact))
}

// colouredLine gives each segment the colour of its start, or with colour
// shading blends to that of its end in small steps, since a CGM line has one colour.
func (b *builder) colouredLine(points []space.Vec, colours []shade.Colour) {
	const stepsPerUnit = 48
	blend := b.Int(archive.LineShading) > 1
	var run []space.Vec
	item := Item{Role: Line}
	for i := 1; i < len(points); i++ {
		from, to, steps := colours[i-1], colours[i-1], 1.0
		if blend {
			to = colours[i]
			steps = max(math.Ceil(shade.Clamp(to).Sub(shade.Clamp(from)).Len()*stepsPerUnit), 1)
		}
		for k := 0.0; k < steps && b.budget.Keep(1); k++ {
			if colour := from.Lerp(to, (k+0.5)/steps); run == nil || colour != item.Colour {
				// Each run reaches half a step under the next, so that no gap shows between them.
				if k > 0 {
					run[len(run)-1] = points[i-1].Lerp(points[i], (k+0.5)/steps)
				} else if run != nil && blend {
					run = append(run, points[i-1].Lerp(points[i], 0.5/steps))
				}
				b.stroke([][]space.Vec{run}, item)
				run, item.Colour = []space.Vec{points[i-1].Lerp(points[i], k/steps)}, colour
			}
			run = append(run, points[i-1].Lerp(points[i], (k+1)/steps))
		}
	}
	b.stroke([][]space.Vec{run}, item)
}

func (b *builder) markers(m *archive.Markers) {
	var points []space.Vec
	for _, p := range b.toWorld(m.Points) {
		if b.inVolume(p) {
			points = append(points, p)
		}
	}
	if points != nil {
		b.extraMargin = max(b.extraMargin, b.Real(archive.MarkerSize)/200)
		b.add(hidden.Shape{Kind: hidden.Points, Parts: [][]space.Vec{points}}, Item{Role: Marker, Colour: b.Colour(archive.MarkerColour)})
	}
}
