package tessellate

import (
	"math"
	"sort"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Patch is a surface as convex facets.
type Patch struct {
	archive.Mesh
	Parameters []geom.Point // of each vertex
	Borders    []Border
	Deviation  float64 // how far the facets may be from the surface
}

// Border is a trimming curve on the facets, or a side of an untrimmed surface.
type Border struct {
	Points []space.Vec
	Edge   bool
}

// A grid is a surface sampled along lines of constant parameter. Each cell is
// two triangles, and trimming cuts those without bending them, so that no crack
// opens where a cut ends on a neighbour's edge.
type grid struct {
	evaluator
	*Patch
	surface *archive.Surface
	us, vs  []sample
}

// Surface tessellates a surface, with an approximation along u and along v.
func Surface(s *archive.Surface, approximation [2]Approximation, b *budget.Budget) *Patch {
	g := grid{evaluator: evaluator{budget: b}, Patch: &Patch{}, surface: s}
	g.us, g.vs = g.lines(false, approximation[0]), g.lines(true, approximation[1])
	const nodeSize = 320 // beyond two points: its parameters and its two triangles
	for _, v := range g.vs {
		if !b.Keep(2*len(g.us)) || !b.Hold(int64(len(g.us))*nodeSize) {
			return &Patch{}
		}
		for _, u := range g.us {
			g.add(Vertex{Point: g.point(s.Shape, u, v), Normal: g.normal(u, v), Data: geom.Pt(u.t, v.t)})
		}
	}
	if b.Err() != nil {
		return &Patch{}
	}
	loops := g.trimLoops()
	for j := range len(g.vs) - 1 {
		low, high := g.vs[j].t, g.vs[j+1].t
		if low == high {
			continue
		}
		row := g.clipToRange(loops, low, high, func(v *Vertex) float64 { return v.Data.Y })
		for i := 0; i+1 < len(g.us) && b.Err() == nil; i++ {
			if g.us[i].t < g.us[i+1].t {
				g.cell(i, j, g.clipToRange(row, g.us[i].t, g.us[i+1].t, func(v *Vertex) float64 { return v.Data.X }))
			}
		}
	}
	return g.Patch
}

// lines chooses the grid lines along u, or along v.
func (g *grid) lines(alongV bool, f Approximation) []sample {
	shape := g.surface.Shape
	along, across := &shape.U, &shape.V
	if alongV {
		along, across = across, along
	}
	at := func(a, b sample) space.Vec {
		if alongV {
			a, b = b, a
		}
		return g.point(shape, a, b)
	}
	from, to := across.Range()
	probes := g.divide(across, from, to, func(int, float64, float64) float64 { return 2 })
	from, to = along.Range()
	var worst float64
	samples := g.divide(along, from, to, func(span int, from, to float64) float64 {
		most := 1.0
		if f.Steps == 0 && (g.surface.Colour != nil || g.surface.Values != nil) {
			most = minStepsWithData
		}
		for i := 0; i < len(probes) && g.budget.Err() == nil; i++ {
			steps, deviation := f.steps(func(t float64) space.Vec { return at(sample{lerp(from, to, t), span}, probes[i]) })
			if i%3 == 2 {
				// A twisted span deviates from its triangles even if its lines are straight.
				a, b := sample{from, span}, sample{to, span}
				p, q, r, s := at(a, probes[i-2]), at(b, probes[i-2]), at(b, probes[i]), at(a, probes[i])
				twist := math.Abs(r.Sub(p).Cross(s.Sub(q)).Unit().Dot(p.Add(r).Sub(q).Sub(s))) / 4
				if f.Deviation > 0 && twist > f.Deviation {
					steps = max(steps, min(math.Ceil(math.Sqrt(twist/f.Deviation)), maxSteps))
				}
				deviation += twist / (steps * steps)
			}
			most, worst = max(most, steps), max(worst, deviation)
		}
		return most
	})
	g.Deviation += worst
	return samples
}

// normal takes differences just inside the span, where even a pole has a normal.
func (g *grid) normal(u, v sample) space.Vec {
	shape := g.surface.Shape
	near := func(b *archive.Basis, s sample) (at, further sample) {
		low, high := b.Knots[s.span], b.Knots[s.span+1]
		t := lerp(s.t, float64((low+high)/2), 1e-3)
		return sample{t, s.span}, sample{t + float64((high-low)*1e-5), s.span}
	}
	u0, u1 := near(&shape.U, u)
	v0, v1 := near(&shape.V, v)
	p := g.point(shape, u0, v0)
	return g.point(shape, u1, v0).Sub(p).Cross(g.point(shape, u0, v1).Sub(p)).Unit()
}

// add appends a vertex whose Data are its parameters.
func (g *grid) add(v Vertex) archive.Corner {
	g.Points, g.Normals, g.Parameters = append(g.Points, v.Point), append(g.Normals, v.Normal), append(g.Parameters, v.Data)
	if g.surface.Colour != nil {
		g.Colours = append(g.Colours, g.pointAt(g.surface.Colour, v.Data.X, v.Data.Y))
	}
	if g.surface.Values != nil {
		var data []float64
		for _, s := range g.surface.Values {
			if g.budget.Keep(1 + s.Size/8) {
				data = append(data, g.values(s, locate(&s.U, v.Data.X), locate(&s.V, v.Data.Y))...)
			}
		}
		g.Data = append(g.Data, data)
	}
	return archive.Corner{Vertex: len(g.Points) - 1}
}

// inCell returns the point of the triangles of cell (i, j) at some fractions of its sides.
func (g *grid) inCell(i, j int, at geom.Point) Vertex {
	node := func(k int) *Vertex { return &Vertex{Point: g.Points[k], Normal: g.Normals[k], Data: g.Parameters[k]} }
	first := j*len(g.us) + i
	corner, far, near := first+1, at.X, at.Y
	if at.Y > at.X {
		corner, far, near = first+len(g.us), at.Y, at.X
	}
	if far <= 0 {
		return *node(first)
	}
	onSide := node(corner).Lerp(node(first+len(g.us)+1), near/far)
	return node(first).Lerp(&onSide, far)
}

func (g *grid) cellFractions(i, j int, p geom.Point) geom.Point {
	fraction := func(s []sample, t float64) float64 { return min(max((t-s[0].t)/(s[1].t-s[0].t), 0), 1) }
	return geom.Pt(fraction(g.us[i:], p.X), fraction(g.vs[j:], p.Y))
}

// cell adds the parts of the triangles of cell (i, j) that lie inside the loops, which are
// already clipped to the cell.
func (g *grid) cell(i, j int, loops [][]Vertex) {
	for _, loop := range loops {
		for k := range loop {
			loop[k].Data = g.cellFractions(i, j, loop[k].Data)
		}
	}
	first := j*len(g.us) + i
	last := first + len(g.us) + 1
	for half, whole := range [2][3]int{{first, first + 1, last}, {first, last, last - 1}} {
		var parts [][]Vertex
		area := 0.5
		if g.surface.Trims != nil {
			sign := float64(1 - 2*half)
			inside := g.clipToRange(loops, 0, 2, func(v *Vertex) float64 { return float64(sign * (v.Data.X - v.Data.Y)) })
			parts, area = Convex(inside, func(v *Vertex) geom.Point { return v.Data }, g.budget), 0
			for _, part := range parts {
				area += math.Abs(areaOf(part))
			}
		}
		if area > 0.5-1e-9 {
			g.Facets = append(g.Facets, archive.Facet{Loops: [][]archive.Corner{{{Vertex: whole[0]}, {Vertex: whole[1]}, {Vertex: whole[2]}}}})
			continue
		}
		for _, part := range parts {
			area, loop := areaOf(part), make([]archive.Corner, len(part))
			if math.Abs(area) < 1e-10 || !g.budget.Keep(len(part)) {
				continue
			}
			for k := range part {
				if v := g.add(g.inCell(i, j, part[k].Data)); area > 0 {
					loop[k] = v
				} else {
					loop[len(part)-1-k] = v
				}
			}
			g.Facets = append(g.Facets, archive.Facet{Loops: [][]archive.Corner{loop}})
		}
	}
}

func areaOf(polygon []Vertex) (area float64) {
	for i := range polygon {
		area += polygon[i].Data.Cross(polygon[(i+1)%len(polygon)].Data)
	}
	return float64(area / 2)
}

// clipToRange cuts loops to where a linear function lies in a range.
func (g *grid) clipToRange(loops [][]Vertex, low, high float64, f func(*Vertex) float64) (cut [][]Vertex) {
	for _, loop := range loops {
		if !g.budget.Work(2 * len(loop)) {
			return nil
		}
		loop = Clip(loop, func(v *Vertex) float64 { return high - f(v) })
		loop = Clip(loop, func(v *Vertex) float64 { return f(v) - low })
		if loop != nil {
			cut = append(cut, loop)
		}
	}
	return cut
}

// trimLoops returns the trimming loops as polygons of parameters, and adds the borders.
func (g *grid) trimLoops() (loops [][]Vertex) {
	low, high := space.V(g.us[0].t, g.vs[0].t, 0), space.V(g.us[len(g.us)-1].t, g.vs[len(g.vs)-1].t, 0)
	if g.surface.Trims == nil {
		g.border([]space.Vec{low, space.V(high.X, low.Y, 0), high, space.V(low.X, high.Y, 0), low}, true)
	}
	size := min(high.X-low.X, high.Y-low.Y)
	for _, curves := range g.surface.Trims {
		var loop []Vertex
		for _, c := range curves {
			points := Curve(c, FromCriteria(c.Criteria.Type, c.Criteria.U, 1, size/2), g.budget).Points
			for _, p := range points {
				loop = append(loop, Vertex{Data: geom.Pt(p.X, p.Y)})
			}
			g.border(points, c.Edge)
		}
		loops = append(loops, loop)
	}
	return loops
}

// border lays a polyline of parameters on the facets, with a point on each grid line that it crosses.
func (g *grid) border(parameters []space.Vec, edge bool) {
	cellOf := func(s []sample, t float64) int {
		end := s[len(s)-1].t
		return max(sort.Search(len(s), func(i int) bool { return s[i].t > max(t, s[0].t) || s[i].t == end })-1, 0)
	}
	border := Border{Edge: edge}
	for k := 1; k < len(parameters) && g.budget.Work(len(g.us)+len(g.vs)); k++ {
		a, b := parameters[k-1], parameters[k]
		fractions := []float64{1}
		if k == 1 {
			fractions = append(fractions, 0)
		}
		cross := func(lines []sample, from, to float64) {
			for i, s := range lines {
				if s.t > min(from, to) && s.t < max(from, to) && (i == 0 || lines[i-1].t < s.t) {
					fractions = append(fractions, (s.t-from)/(to-from))
				}
			}
		}
		cross(g.us, a.X, b.X)
		cross(g.vs, a.Y, b.Y)
		sort.Float64s(fractions)
		g.budget.Keep(len(fractions))
		for _, t := range fractions {
			p := a.Lerp(b, t)
			i, j := cellOf(g.us, p.X), cellOf(g.vs, p.Y)
			border.Points = append(border.Points, g.inCell(i, j, g.cellFractions(i, j, geom.Pt(p.X, p.Y))).Point)
		}
	}
	g.Borders = append(g.Borders, border)
}
