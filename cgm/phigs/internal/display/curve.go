package display

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/tessellate"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// worldUnit returns about how long a world unit is in the primitive's own coordinates.
func (b *builder) worldUnit() float64 {
	own, world := space.NoBox(), space.NoBox()
	for _, p := range b.Primitive.Hull() {
		own, world = own.Extend(p), world.Extend(b.Matrix.Apply(p))
	}
	if unit := own.Size().Len() / world.Size().Len(); unit > 0 && unit < 1e100 {
		return unit
	}
	return 1
}

func (b *builder) approximation(criteria archive.Aspect, direction int) tessellate.Approximation {
	numbers, unit := b.Value(criteria).Numbers, b.worldUnit()
	return tessellate.FromCriteria(int(numbers[0]), numbers[1+direction], unit, unit*b.size)
}

func (b *builder) conic(c *archive.Conic) {
	// A chord of angle a deviates from its arc by r·a²/8, which is kept to 1/20000 of the content.
	radius := max(c.U.Len(), c.V.Len()) / (b.worldUnit() * b.size)
	steps := math.Ceil(c.Sweep / 360 * min(max(314*math.Sqrt(radius), 16), 256))
	if !b.budget.Keep(int(steps)) {
		return
	}
	var points []space.Vec
	for i := range int(steps) + 1 {
		d := geom.Direction(c.Start + c.Sweep*float64(i)/steps)
		points = append(points, c.Centre.Add(c.U.Mul(d.X)).Add(c.V.Mul(d.Y)))
	}
	arc, area := b.exactConic(c)
	if c.Closure == archive.Open {
		b.stroke([][]space.Vec{b.toWorld(points)}, b.lineItem(arc))
		return
	}
	closing, outline := []space.Vec{points[len(points)-1], c.Centre, points[0]}, slices.Clone(points)
	switch {
	case c.Sweep == 360:
		closing, outline = nil, outline[1:]
	case c.Closure == archive.Segment:
		closing = slices.Delete(closing, 1, 2)
	default:
		outline = append(outline, c.Centre)
	}
	loop := make([]archive.Corner, len(outline))
	for i := range loop {
		loop[i].Vertex = i
	}
	m := &archive.Mesh{Vertices: archive.Vertices{Points: outline}, Facets: []archive.Facet{{Loops: [][]archive.Corner{loop}}}}
	b.mesh(m, meshOptions{exact: area, outline: func(item Item) {
		b.stroke([][]space.Vec{b.toWorld(closing)}, item)
		item.Exact = arc
		b.stroke([][]space.Vec{b.toWorld(points)}, item)
	}})
}

// exactConic returns elements for the curve and the area, unless the view distorts or flattens them.
func (b *builder) exactConic(c *archive.Conic) (arc, area cgm.Element) {
	centre, first, second := b.toVDC(c.Centre), b.toVDC(c.Centre.Add(c.U)), b.toVDC(c.Centre.Add(c.V))
	u, v := geom.Point(first).Sub(geom.Point(centre)), geom.Point(second).Sub(geom.Point(centre))
	if !b.affine() || math.Abs(u.Cross(v)) <= 1e-4*(u.Dot(u)+v.Dot(v)) {
		return nil, nil
	}
	ray := func(degrees float64) cgm.Point {
		d := geom.Direction(degrees)
		return cgm.Point(u.Mul(d.X).Add(v.Mul(d.Y)))
	}
	start, end := ray(c.Start), ray(c.Start+c.Sweep)
	if c.Sweep == 360 {
		end, area = start, &cgm.Ellipse{Centre: centre, First: first, Second: second}
	} else {
		area = &cgm.EllipticalArcClose{Centre: centre, First: first, Second: second, Start: start, End: end, Closure: cgm.Closure(c.Closure)}
	}
	return &cgm.EllipticalArc{Centre: centre, First: first, Second: second, Start: start, End: end}, area
}

func (b *builder) curve(c *archive.Curve) {
	approximation := b.approximation(archive.CurveCriteria, 0)
	lines := &archive.Lines{Vertices: tessellate.Curve(c, approximation, b.budget)}
	lines.Ends = []int{len(lines.Points)}
	if !b.affine() || approximation.Steps > 0 || c.Shape.U.Order < 2 {
		b.lines(lines, nil)
		return
	}
	const controlPointSize = 32 // with its weight and its knot
	if !b.budget.Hold(int64(len(c.Points)) * controlPointSize) {
		return
	}
	exact := &cgm.NonUniformRationalBSpline{Order: c.Shape.U.Order, Knots: slices.Clone(c.Shape.U.Knots), Start: c.From, End: c.To}
	for i, p := range c.Points {
		exact.Points, exact.Weights = append(exact.Points, b.toVDC(p)), append(exact.Weights, c.Shape.Values[(i+1)*c.Shape.Size-1])
	}
	b.lines(lines, exact)
}

func (b *builder) surface(s *archive.Surface) {
	approximation := [2]tessellate.Approximation{b.approximation(archive.SurfaceCriteria, 0), b.approximation(archive.SurfaceCriteria, 1)}
	patch := tessellate.Surface(s, approximation, b.budget)
	unit := b.worldUnit() * b.size
	b.mesh(&patch.Mesh, meshOptions{depthTolerance: hidden.Size * min(patch.Deviation/unit, 0.01), outline: func(item Item) {
		var lines [][]space.Vec
		for _, border := range patch.Borders {
			if border.Edge || item.Role == Hollow {
				lines = append(lines, b.toWorld(border.Points))
			}
		}
		b.stroke(lines, item)
	}})
	b.characteristics(s.Shape, patch, 1e-8*unit)
}

// characteristics draws the isoparametric or level curves of a surface.
func (b *builder) characteristics(s *archive.Spline, patch *tessellate.Patch, gap float64) {
	draw := func(levels []float64, height func(vertex int) float64) {
		heights := make([]float64, len(patch.Points))
		for i := range heights {
			heights[i] = height(i)
		}
		for _, level := range levels {
			lines := patch.Contour(heights, level, gap, b.budget)
			for i := range lines {
				lines[i] = b.toWorld(lines[i])
			}
			b.stroke(lines, b.lineItem(nil))
		}
	}
	switch n := b.Value(archive.SurfaceCharacteristics).Numbers; n[0] {
	case archive.Isoparametric:
		draw(b.isoparameters(&s.U, n[1] == 1, int(n[2])), func(i int) float64 { return patch.Parameters[i].X })
		draw(b.isoparameters(&s.V, n[1] == 1, int(n[3])), func(i int) float64 { return patch.Parameters[i].Y })
	case archive.LevelsModelling, archive.LevelsWorld:
		origin, direction := space.V(n[1], n[2], n[3]), space.V(n[4], n[5], n[6])
		draw(n[7:], func(i int) float64 {
			p := patch.Points[i]
			if n[0] == archive.LevelsWorld {
				p = b.Matrix.Apply(p)
			}
			return p.Sub(origin).Dot(direction) / direction.Dot(direction)
		})
	}
}

// isoparameters returns the ends of the range, or all its knots, and count values between each two.
func (b *builder) isoparameters(basis *archive.Basis, betweenKnots bool, count int) []float64 {
	from, to := basis.Range()
	stops := []float64{from, to}
	if betweenKnots {
		stops = slices.Compact(slices.Clone(basis.Knots[basis.Order-1 : basis.Count()+1]))
	}
	// A contour lies where the parameter rises to a level, so the first level is just inside
	// the range.
	levels := []float64{from + float64((to-from)*1e-9)}
	for i := 1; i < len(stops) && b.budget.Keep(max(count, 1)); i++ {
		for k := range count {
			levels = append(levels, stops[i-1]+(stops[i]-stops[i-1])*float64(k+1)/(float64(count)+1))
		}
		levels = append(levels, stops[i])
	}
	return levels
}
