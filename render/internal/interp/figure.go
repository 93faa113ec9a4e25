package interp

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A figure is a boundary made of parts that have edges of their own: a closed
// figure (6.6.11), a protection region or a polygon set. It is in VDC.
type figure struct {
	area  geom.Path
	edges []edgeRun

	// slack is the widest gap that still counts as a join. Arcs rarely end
	// exactly where the next member starts, because coordinates are rounded.
	slack float64

	open       bool       // a region is being traced
	start, pen geom.Point // its first and last points
	firstRun   int        // the run that begins at start, or -1
	inked      bool       // the last run ends at pen
	lastStyle  *lineStyle // and has this style
	connected  bool       // CONNECTING EDGE has been met since the last gap
	connecting *lineStyle // and this is its style
}

// An edgeRun is a connected stretch of edge in one style.
type edgeRun struct {
	path       geom.Path
	style      lineStyle
	start, end runEnd
}

// A runEnd says how a run meets a visible run in another style, if it does.
type runEnd struct {
	joined bool
	// outward is the direction of the other run from this end, if this run draws the join.
	outward geom.Point
}

// joinTo makes a run end where another starts. The narrower draws the join, which would stick out of it otherwise.
func (run *edgeRun) joinTo(next *edgeRun) {
	run.end, next.start = runEnd{joined: true}, runEnd{joined: true}
	if own, other := run.style.Size, next.style.Size; own.Unit == other.Unit && other.Value < own.Value {
		next.start.outward = scene.EndDirection(run.path).Mul(-1)
	} else {
		run.end.outward = scene.StartDirection(next.path)
	}
}

func (p *painter) figure(members []part) {
	f := p.trace(members, true)
	if len(f.area) == 0 || p.Err != nil {
		return
	}
	p.interior(p.geometryOf(f.area))
	for i := 0; i < len(f.edges) && p.Tick(); i++ {
		p.edgeRun(&f.edges[i], f.slack)
	}
}

// edgeRun draws a run. Where it meets another there is a join and no cap (6.7.4.4).
// The run draws a join by going on round the corner for a short step.
func (p *painter) edgeRun(run *edgeRun, step float64) {
	path, style := run.path, run.style
	first, last := path[0].Point, path[len(path)-1].Point
	stepFrom := func(at, direction geom.Point) geom.Path {
		return geom.Path{{Point: at.Add(direction.Mul(step))}, {Point: at, Verb: geom.To}}
	}
	if (run.start.joined || run.end.joined) && style.Dashes == nil && style.Ornament == scene.NoOrnament && style.Cap != cgm.CapButt {
		// A line has one cap for both ends, so a free end is drawn again as a short line of its own.
		if !run.start.joined {
			p.stroke(scene.LineItem, p.geometryOf(stepFrom(first, scene.StartDirection(path))), &style)
		} else if !run.end.joined {
			p.stroke(scene.LineItem, p.geometryOf(stepFrom(last, scene.EndDirection(path).Mul(-1))), &style)
		}
		style.Cap = cgm.CapButt
	}
	if run.start.outward != (geom.Point{}) {
		path = append(stepFrom(first, run.start.outward), path[1:]...)
	}
	if run.end.outward != (geom.Point{}) {
		path = append(slices.Clip(path), geom.Node{Point: last.Add(run.end.outward.Mul(step)), Verb: geom.To})
	}
	p.stroke(scene.LineItem, p.geometryOf(path), &style)
}

// trace builds a figure, which lasts until the next. Each member has the edge attributes that it met.
func (p *painter) trace(members []part, withEdges bool) *figure {
	f := &p.out.figure
	*f = figure{area: f.area[:0], edges: f.edges[:0], slack: p.frame.inVDC(smallestSize * min(1, 2*p.page.Size.X, 2*p.page.Size.Y))}
	here := p.At
	for _, m := range members {
		p.At = m.Source
		// The area and the edges each have a copy of a member's points, in lists that grow.
		points := pointCount(m.Element)
		const copies, runBytes = 3, 256
		nodes, runs := float64(len(f.area))+points, float64(len(f.edges))
		if set, ok := m.Element.(*cgm.PolygonSet); ok && withEdges {
			runs += visibleRuns(set.Vertices)
		}
		if !p.Spend(job.WorkOfPoint*points) || !p.Fits(float64(copies*job.PointBytes*nodes)+float64(runBytes*runs)) {
			break
		}
		var style *lineStyle
		if member := (painter{p.interpreter, p.frame, p.frame.resolve(m.attrs)}); withEdges && member.attrs.edgeVisible {
			style = new(member.edgeStyle().lineStyle)
		}
		switch e := m.Element.(type) {
		case *cgm.NewRegion:
			f.close()
		case *cgm.ConnectingEdge:
			if f.open && !f.connected {
				f.connected, f.connecting = true, style
			}
		case *cgm.PolygonSet:
			f.close()
			f.polygonSet(e.Vertices, style)
		default:
			path, line := p.appendLocus(p.out.scratch[:0], e, p.frame), isLine(e)
			if !line {
				f.close()
			}
			p.out.scratch = path
			for len(path) > 0 {
				var sub geom.Path
				sub, path = path.Cut()
				f.extend(sub, style)
			}
			if !line {
				f.close()
			}
		}
	}
	p.At = here
	f.close()
	return f
}

// visibleRuns returns about how many runs of edge a polygon set has.
func visibleRuns(vertices []cgm.Vertex) (runs float64) {
	for i, v := range vertices {
		if v.Edge == cgm.EdgeCloseVisible || v.Edge == cgm.EdgeVisible && i+1 < len(vertices) && vertices[i+1].Edge != cgm.EdgeVisible {
			runs++
		}
	}
	return runs
}

// polygonSet adds polygons in which a flag governs the edge that leaves each vertex (7.6.8).
func (f *figure) polygonSet(vertices []cgm.Vertex, style *lineStyle) {
	first := 0
	for i, v := range vertices {
		closes := v.Edge == cgm.EdgeCloseInvisible || v.Edge == cgm.EdgeCloseVisible || i == len(vertices)-1
		next := i + 1
		if closes {
			next, first = first, next
		}
		to, sideStyle := pt(vertices[next].Point), style
		if v.Edge != cgm.EdgeVisible && v.Edge != cgm.EdgeCloseVisible {
			sideStyle = nil
		}
		if f.open && f.lastStyle == sideStyle {
			// Most sides only continue the one before, which takes less work.
			f.area.LineTo(to)
			if f.inked {
				f.edges[len(f.edges)-1].path.LineTo(to)
			}
			f.pen = to
		} else {
			f.extend(geom.Path{{Point: pt(v.Point)}, {Point: to, Verb: geom.To}}, sideStyle)
		}
		if closes {
			f.close()
		}
	}
}

// extend adds a subpath to the open region, or begins one. A nil style is no edge.
func (f *figure) extend(sub geom.Path, style *lineStyle) {
	if f.open {
		f.bridge(sub[0].Point)
	} else {
		f.open, f.start, f.inked, f.firstRun = true, sub[0].Point, false, -1
		f.area.MoveTo(f.start)
		if style != nil {
			f.firstRun = len(f.edges)
		}
	}
	f.area = append(f.area, sub[1:]...)
	f.area[len(f.area)-1].Closes = false
	f.edge(sub, style)
	f.pen = sub[len(sub)-1].Point
}

// bridge bounds the area across a gap, which has an edge only after CONNECTING EDGE.
func (f *figure) bridge(to geom.Point) {
	if to != f.pen {
		f.area.LineTo(to)
		if to.Sub(f.pen).Len() > f.slack {
			f.edge(geom.Path{{Point: f.pen}, {Point: to, Verb: geom.To}}, f.connecting)
		}
	}
	f.connected, f.connecting = false, nil
}

func (f *figure) edge(sub geom.Path, style *lineStyle) {
	switch last := len(f.edges) - 1; {
	case style == nil:
	case f.inked && (f.lastStyle == style || f.edges[last].style == *style):
		f.edges[last].path = append(f.edges[last].path, sub[1:]...)
	default:
		// The run takes over the memory of one from an earlier figure.
		f.edges = slices.Grow(f.edges, 1)[:last+2]
		run := &f.edges[last+1]
		*run = edgeRun{path: append(run.path[:0], sub...), style: *style}
		if f.inked {
			f.edges[last].joinTo(run)
		}
	}
	f.inked, f.lastStyle = style != nil, style
}

// close ends the open region. Edges that meet at its start are joined there.
func (f *figure) close() {
	if !f.open {
		return
	}
	f.bridge(f.start)
	f.area.Close()
	f.open = false
	last := len(f.edges) - 1
	if !f.inked || f.firstRun < 0 {
		return
	}
	run, first := &f.edges[last], &f.edges[f.firstRun]
	if run.style != first.style {
		run.joinTo(first)
		return
	}
	if last == f.firstRun {
		run.path[len(run.path)-1].Point = f.start
		run.path.Close()
		return
	}
	run.path, run.end = append(run.path, first.path[1:]...), first.end
	f.edges = slices.Delete(f.edges, f.firstRun, f.firstRun+1)
}
