package agf

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A page maps a picture's coordinates to VDC.
type page struct {
	window        [2]space.Vec  // left, bottom, front and right, top, back
	axisSigns     space.Vec     // ±1 for each axis: the way to the right, the top and the front
	camera        *space.Camera // nil in two dimensions, where the coordinates are the VDC
	first, second geom.Point    // the VDC extent
	side          float64       // its longer side
	fitted        bool          // the extent is fitted to the content, because there is no window
}

func layOut(p *picture, dimensions int, v *view.View) page {
	g := page{window: [2]space.Vec{p.first, p.second}}
	if r := onlyRaster(p.records); r != nil {
		// Such a window counts rows first (2.2.3), and would distort the image.
		g.window, dimensions = [2]space.Vec{{}, {X: float64(r.columns), Y: float64(r.rows)}}, 2
	}
	g.measureWindow()
	content := g.contentBounds(p.records)
	if span := g.window[1].Sub(g.window[0]); span.Len() == 0 || dimensions == 2 && (span.X == 0 || span.Y == 0) {
		margin := space.V(1, 1, float64(dimensions-2)).Mul(marginFor(content.Size().Len()))
		g.window, g.fitted = [2]space.Vec{content.Min.Sub(margin), content.Max.Add(margin)}, true
		g.measureWindow()
	}
	if dimensions == 3 {
		g.setCamera(v, content)
	}
	return g
}

func marginFor(size float64) float64 {
	if size == 0 {
		return 1
	}
	return size / 20
}

func (g *page) measureWindow() {
	from, to := g.window[0], g.window[1]
	span := to.Sub(from)
	// The first corner is the front one (2.2.3), so z usually runs away from the viewer.
	g.axisSigns = space.V(sign(span.X), sign(span.Y), -sign(span.Z))
	g.first, g.second = geom.Pt(from.X, from.Y), geom.Pt(to.X, to.Y)
	g.side = max(math.Abs(span.X), math.Abs(span.Y))
}

func sign(v float64) float64 {
	if v < 0 {
		return -1
	}
	return 1
}

// contentBounds returns the box of all that the records draw.
func (g *page) contentBounds(records []record) space.Box {
	box, cursor := space.NoBox(), newCursor(g)
	for _, r := range records {
		switch c := r.content.(type) {
		case *figure:
			for _, p := range c.points {
				box, cursor.at = box.Extend(p), p
			}
		case *textForm:
			cursor.setForm(c, g)
		case *text:
			start := cursor.advance(c)
			box = box.Extend(start).Extend(cursor.at).Extend(start.Add(cursor.up)).Extend(cursor.at.Add(cursor.up))
		}
	}
	if box.Empty() {
		return space.Box{}
	}
	return box
}

// setCamera sets up the camera, and makes the extent hold the projection of the window.
func (g *page) setCamera(v *view.View, content space.Box) {
	window := space.NoBox().Extend(g.rightHanded(g.window[0])).Extend(g.rightHanded(g.window[1]))
	framed := window
	if v == nil {
		// The content's shape chooses the direction. The projection is parallel, so nothing else matters.
		framed = space.Box{Max: content.Size()}
	}
	camera := space.NewCamera(v, framed)
	g.camera = &camera
	extent := geom.NoRect()
	for _, x := range [...]float64{window.Min.X, window.Max.X} {
		for _, y := range [...]float64{window.Min.Y, window.Max.Y} {
			for _, z := range [...]float64{window.Min.Z, window.Max.Z} {
				p := camera.Project(space.V(x, y, z))
				extent = extent.Extend(geom.Pt(p.X, p.Y))
			}
		}
	}
	if size := extent.Size(); min(size.X, size.Y) <= size.Len()/1e6 {
		extent = extent.Grow(marginFor(size.Len())) // a flat window, seen from its edge
	}
	g.first, g.second, g.side = extent.Min, extent.Max, max(extent.Size().X, extent.Size().Y)
}

func (g *page) rightHanded(p space.Vec) space.Vec {
	return space.V(float64(p.X*g.axisSigns.X), float64(p.Y*g.axisSigns.Y), float64(p.Z*g.axisSigns.Z))
}

func (g *page) perspective() bool { return g.camera != nil && g.camera.Perspective() }

func (g *page) project(p space.Vec) geom.Point {
	if g.camera != nil {
		p = g.camera.Project(g.rightHanded(p))
	}
	return geom.Pt(p.X, p.Y)
}

// projectVector returns how a vector looks when it starts at p.
func (g *page) projectVector(p, v space.Vec) geom.Point {
	if g.perspective() {
		return g.project(p.Add(v)).Sub(g.project(p))
	}
	if g.camera != nil {
		v = g.rightHanded(v)
		return geom.Pt(g.camera.Right.Dot(v), g.camera.Up.Dot(v))
	}
	return geom.Pt(v.X, v.Y)
}

func (g *page) projectAll(points []space.Vec) []cgm.Point {
	projected := make([]cgm.Point, len(points))
	for i, p := range points {
		projected[i] = cgm.Point(g.project(p))
	}
	return projected
}
