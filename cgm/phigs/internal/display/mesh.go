package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/tessellate"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// meshOptions describe a mesh that stands for a conic or a surface.
type meshOptions struct {
	exact          cgm.Element
	outline        func(Item) // draws the boundary, instead of the facets' own
	depthTolerance float64
}

// A mesher lists the facets of one primitive.
type mesher struct {
	*builder
	*archive.Mesh
	meshOptions
	world, normals []space.Vec
	sides          [2]side
	distinguish    bool
	culling        int
}

func (b *builder) mesh(mesh *archive.Mesh, options meshOptions) {
	m := mesher{
		builder: b, Mesh: mesh, meshOptions: options, world: b.toWorld(mesh.Points),
		sides:       [2]side{b.sideOf(0), b.sideOf(archive.Back)},
		distinguish: b.Int(archive.Distinguishing) == 1, culling: b.Int(archive.Culling),
	}
	for i, n := range mesh.Normals {
		m.normals = append(m.normals, b.Matrix.Normal(mesh.Points[i], n))
	}
	var shown []*archive.Facet
	var hollowItem *Item
	for i := 0; i < len(mesh.Facets) && b.budget.Work(1); i++ {
		f, ok := m.face(&mesh.Facets[i])
		if !ok {
			continue
		}
		shown = append(shown, f.Facet)
		switch f.style {
		case hollow:
			hollowItem = &Item{Role: Hollow, Colour: m.unlitColour(&f)}
			if m.outline == nil {
				b.stroke(m.boundary(nil, f.Facet, func(_, _ archive.Corner) bool { return true }), *hollowItem)
			}
		case empty:
		default:
			m.interior(&f)
		}
	}
	if hollowItem != nil && m.outline != nil {
		m.outline(*hollowItem)
	}
	if b.Int(archive.EdgeFlag) == 1 && !mesh.Edgeless && shown != nil {
		m.edges(shown)
	}
}

// edges draws each edge once, though two facets may share it.
func (m *mesher) edges(facets []*archive.Facet) {
	if m.outline != nil {
		m.outline(m.edgeItem(nil))
		return
	}
	var lines [][]space.Vec
	drawn := map[[2]int]bool{}
	for _, f := range facets {
		lines = m.boundary(lines, f, func(from, to archive.Corner) bool {
			key := [2]int{min(from.Vertex, to.Vertex), max(from.Vertex, to.Vertex)}
			if !from.Edge || drawn[key] {
				return false
			}
			drawn[key] = true
			return true
		})
	}
	m.stroke(lines, m.edgeItem(nil))
}

// boundary appends the runs of a facet's edges that are wanted.
func (m *mesher) boundary(lines [][]space.Vec, f *archive.Facet, wanted func(from, to archive.Corner) bool) [][]space.Vec {
	for _, loop := range f.Loops {
		open := false
		for i, from := range loop {
			to := loop[(i+1)%len(loop)]
			if len(loop) < 3 || !wanted(from, to) || !m.budget.Work(32) {
				open = false
				continue
			}
			if !open {
				lines, open = append(lines, []space.Vec{m.world[from.Vertex]}), true
			}
			lines[len(lines)-1] = append(lines[len(lines)-1], m.world[to.Vertex])
		}
	}
	return lines
}

// A face is a facet as the viewer sees it.
type face struct {
	*archive.Facet
	*side
	centre space.Vec
	normal space.Vec // towards the viewer
	source shade.Source
}

// normalOf returns the direction from which a facet's first loop runs anticlockwise.
func normalOf(f *archive.Facet, points []space.Vec) space.Vec {
	for _, loop := range f.Loops {
		var sum, widest space.Vec
		for i := 2; i < len(loop); i++ {
			first := points[loop[0].Vertex]
			n := points[loop[i-1].Vertex].Sub(first).Cross(points[loop[i].Vertex].Sub(first))
			sum = sum.Add(n)
			if n.Dot(n) > widest.Dot(widest) {
				widest = n
			}
		}
		if sum.Dot(sum) > 1e-6*widest.Dot(widest) {
			return sum.Unit()
		} else if widest != (space.Vec{}) {
			return widest.Unit() // The lobes of a figure of eight cancel.
		}
	}
	return space.Vec{}
}

// face returns a facet as the viewer sees it, or false if it is culled or has no vertex.
func (m *mesher) face(facet *archive.Facet) (face, bool) {
	const cullBack, cullFront = 1, 2
	f := face{Facet: facet, side: &m.sides[0], normal: facet.Normal}
	var centre space.Vec
	count := 0
	for _, loop := range facet.Loops {
		for _, c := range loop {
			centre = centre.Add(m.Points[c.Vertex])
		}
		count += len(loop)
	}
	if !m.budget.Work(len(facet.Loops)) || count == 0 || !m.budget.Keep(count/2+len(facet.Loops)/4) {
		return f, false
	}
	if f.normal == (space.Vec{}) {
		f.normal = normalOf(facet, m.Points)
	}
	centre = centre.Mul(1 / float64(count))
	f.centre, f.normal = m.Matrix.Apply(centre), m.Matrix.Normal(centre, f.normal)
	back := f.normal.Dot(m.camera.ToEye(f.centre)) < 0
	if back {
		f.normal = f.normal.Mul(-1)
		if m.distinguish {
			f.side = &m.sides[1]
		}
	}
	f.source = m.sourceOf(&f)
	return f, back && m.culling != cullBack || !back && m.culling != cullFront
}

func (m *mesher) interior(f *face) {
	if f.style == pattern || f.style == texture {
		m.reportOnce(cgm.Warning, cgm.KindUnsupported, "drawn solid, because an archive lacks the workstation's patterns and textures")
	}
	normal := normalOf(f.Facet, m.world)
	if f.transparency >= 1 || normal == (space.Vec{}) {
		return
	}
	loops, planar := m.loops(f), true
	for _, loop := range loops {
		for i := range loop {
			planar = planar && math.Abs(loop[i].Point.Sub(f.centre).Dot(normal)) <= 1e-6*m.size
		}
	}
	x := normal.Cross(space.Vec{Y: 1})
	if math.Abs(normal.Y) > 0.9 {
		x = normal.Cross(space.Vec{Z: 1})
	}
	y := normal.Cross(x)
	parts := tessellate.Convex(loops, func(v *tessellate.Vertex) geom.Point {
		return geom.Pt(v.Point.Sub(f.centre).Dot(x), v.Point.Sub(f.centre).Dot(y))
	}, m.budget)
	if smooth := m.varies(f); smooth || !planar {
		parts, _ = m.clipPolygons(triangles(parts))
		for _, t := range triangles(parts) {
			if smooth {
				m.smooth(f, [3]tessellate.Vertex(t))
			} else {
				m.fill(f, [][]tessellate.Vertex{t}, m.flatItem(f))
			}
		}
		return
	}
	item := m.flatItem(f)
	item.Exact = m.exact
	if m.exact == nil && len(parts) > 1 {
		item.Exact = m.polygonSet(loops)
	}
	parts, item.Clipped = m.clipPolygons(parts)
	m.fill(f, parts, item)
}

func (m *mesher) polygonSet(loops [][]tessellate.Vertex) cgm.Element {
	set := &cgm.PolygonSet{}
	for _, loop := range loops {
		for i := range loop {
			set.Vertices = append(set.Vertices, cgm.Vertex{Point: VDC(m.project(loop[i].Point))})
		}
		set.Vertices[len(set.Vertices)-1].Edge = cgm.EdgeCloseInvisible
	}
	return set
}

func (m *mesher) fill(f *face, parts [][]tessellate.Vertex, item Item) {
	shape := hidden.Shape{Parts: pointsOf(parts), DepthTolerance: m.depthTolerance}
	item.Transparency = f.transparency
	if f.style == hatch {
		shape.Kind, item.Role, item.Hatch = hidden.Overlay, Hatched, f.hatch
	} else if f.transparency > 0 {
		shape.Kind = hidden.Translucent
	}
	m.add(shape, item)
}

// triangles divides convex polygons.
func triangles(polygons [][]tessellate.Vertex) (out [][]tessellate.Vertex) {
	if len(polygons) == 1 && len(polygons[0]) == 3 {
		return polygons
	}
	for _, p := range polygons {
		for i := 2; i < len(p); i++ {
			out = append(out, []tessellate.Vertex{p[0], p[i-1], p[i]})
		}
	}
	return out
}

func pointsOf(polygons [][]tessellate.Vertex) [][]space.Vec {
	parts := make([][]space.Vec, len(polygons))
	for i, polygon := range polygons {
		parts[i] = make([]space.Vec, len(polygon))
		for k := range polygon {
			parts[i][k] = polygon[k].Point
		}
	}
	return parts
}

// clipPolygons cuts convex polygons to the clipping volume, and reports whether any part was removed.
func (b *builder) clipPolygons(polygons [][]tessellate.Vertex) (kept [][]tessellate.Vertex, clipped bool) {
	if b.Clip == nil {
		return polygons, false
	}
	for _, polygon := range polygons {
		for i := 0; i < len(b.Clip) && b.budget.Work(1+4*len(polygon)); i++ {
			polygon = tessellate.Clip(polygon, func(v *tessellate.Vertex) float64 {
				distance := b.signedDistance(&b.Clip[i], v.Point)
				clipped = clipped || distance < 0
				return distance
			})
		}
		if polygon != nil {
			kept = append(kept, polygon)
		}
	}
	return kept, clipped
}
