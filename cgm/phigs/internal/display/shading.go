package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/tessellate"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// The interior styles.
const (
	hollow = iota
	_
	pattern
	hatch
	empty
	texture
)

// The interior shading methods. Any higher one interpolates data and normals.
const flatShading, colourShading = 1, 2

// A side holds the aspects of front faces, or of back faces.
type side struct {
	style, hatch, shading int
	colour                shade.Colour
	transparency          float64
	material              shade.Material
	mapping               *shade.Mapping
}

func (b *builder) sideOf(offset archive.Aspect) side {
	properties := b.Value(archive.ReflectanceProperties + offset)
	n := properties.Numbers
	s := side{
		style: b.Int(archive.InteriorStyle + offset), hatch: b.Int(archive.InteriorStyleIndex + offset),
		shading: b.Int(archive.InteriorShading + offset), colour: b.Colour(archive.InteriorColour + offset),
		transparency: b.Real(archive.Transparency + offset), mapping: b.Value(archive.DataMapping + offset).Mapping,
		material: shade.Material{
			Model: b.Int(archive.ReflectanceModel + offset), Highlight: properties.Colour,
			Ambient: n[0], Diffuse: n[1], Specular: n[2], Exponent: n[3],
		},
	}
	if s.mapping == nil {
		s.mapping = &shade.Mapping{Sources: []shade.Source{shade.VertexColour, shade.FacetColour}}
		if s.shading <= flatShading {
			s.mapping.Sources = []shade.Source{shade.FacetColour, shade.VertexColour}
		}
	}
	return s
}

// sourceOf returns the first source in the mapping's list that the facet has.
func (m *mesher) sourceOf(f *face) shade.Source {
	mapped := f.mapping.Ranges != nil
	m.budget.Work(len(f.mapping.Sources))
	for _, s := range f.mapping.Sources {
		if s == shade.ColourAspect || s == shade.VertexColour && m.Colours != nil || s == shade.FacetColour && f.Colour != nil ||
			mapped && (s == shade.VertexData && m.Data != nil || s == shade.FacetData && f.Data != nil) {
			return s
		}
	}
	return shade.ColourAspect
}

// mappedValues returns the two data values that a mapping reads. A missing one is 0.
func mappedValues(m *shade.Mapping, data []float64) geom.Point {
	var values [2]float64
	for i, index := range m.Index {
		if index < len(data) {
			values[i] = data[index]
		}
	}
	return geom.Pt(values[0], values[1])
}

// vertex returns a corner of a face with its own colour, before lighting.
func (m *mesher) vertex(f *face, i int) tessellate.Vertex {
	v := tessellate.Vertex{Point: m.world[i], Normal: f.normal, Colour: f.colour}
	if m.normals != nil && m.normals[i] != (space.Vec{}) {
		v.Normal = m.normals[i]
	}
	switch f.source {
	case shade.VertexColour:
		v.Colour = m.Colours[i]
	case shade.FacetColour:
		v.Colour = *f.Colour
	case shade.VertexData:
		v.Data = mappedValues(f.mapping, m.Data[i])
		v.Colour = f.mapping.Colour(v.Data.X, v.Data.Y)
	case shade.FacetData:
		data := mappedValues(f.mapping, f.Data)
		v.Colour = f.mapping.Colour(data.X, data.Y)
	case shade.ColourAspect:
	}
	return v
}

// loops returns the vertices of a face. Both its sides are lit, so their normals are turned to the side that is seen.
func (m *mesher) loops(f *face) (loops [][]tessellate.Vertex) {
	for _, corners := range f.Loops {
		if len(corners) < 3 {
			continue
		}
		loop, facing := make([]tessellate.Vertex, len(corners)), 0.0
		for i, c := range corners {
			loop[i] = m.vertex(f, c.Vertex)
			facing += loop[i].Normal.Dot(f.normal)
		}
		for i := 0; facing < 0 && i < len(loop); i++ {
			loop[i].Normal = loop[i].Normal.Mul(-1)
		}
		loops = append(loops, loop)
	}
	return loops
}

// unlitColour returns one colour for a face, before lighting.
func (m *mesher) unlitColour(f *face) shade.Colour {
	var sum shade.Colour
	var count float64
	for _, loop := range f.Loops {
		for _, c := range loop {
			colour := m.vertex(f, c.Vertex).Colour
			if f.source != shade.VertexColour && f.source != shade.VertexData {
				return colour
			}
			sum, count = sum.Add(colour), count+1
		}
	}
	return sum.Mul(1 / count)
}

func (m *mesher) litColour(f *face, unlit shade.Colour, point, normal space.Vec) shade.Colour {
	return f.material.Reflect(unlit, normal, m.light, m.camera.ToEye(point))
}

// flatItem returns the item of a face in one colour.
func (m *mesher) flatItem(f *face) Item {
	return Item{Colour: m.litColour(f, m.unlitColour(f), f.centre, f.normal)}
}

// varies reports whether a face's colour changes across it.
func (m *mesher) varies(f *face) bool {
	return f.shading > flatShading && f.style != hatch && (f.source == shade.VertexColour || f.source == shade.VertexData ||
		m.normals != nil && f.material.Model >= shade.Diffuse)
}

// smooth lists a triangle whose colour varies.
func (m *mesher) smooth(f *face, t [3]tessellate.Vertex) {
	if f.source != shade.VertexData || f.shading <= colourShading {
		m.refine(f, t, 0)
		return
	}
	// Data are interpolated before they are mapped, so each range is a band of one colour.
	m.bands(t[:], f.mapping.Bounds, func(v *tessellate.Vertex) float64 { return v.Data.X }, func(i int, strip []tessellate.Vertex) {
		r := &f.mapping.Ranges[i]
		m.bands(strip, r.Bounds, func(v *tessellate.Vertex) float64 { return v.Data.Y }, func(k int, part []tessellate.Vertex) {
			for i := range part {
				part[i].Colour = r.Colours[k]
			}
			for _, t := range triangles([][]tessellate.Vertex{part}) {
				m.refine(f, [3]tessellate.Vertex(t), 0)
			}
		})
	})
}

// bands divides a convex polygon at some rising bounds of a linear function.
func (m *mesher) bands(polygon []tessellate.Vertex, bounds []float64, value func(*tessellate.Vertex) float64, each func(int, []tessellate.Vertex)) {
	low, high := math.Inf(1), math.Inf(-1)
	for i := range polygon {
		low, high = min(low, value(&polygon[i])), max(high, value(&polygon[i]))
	}
	i := shade.RangeIndex(bounds, low)
	for ; i < len(bounds) && bounds[i] < high && m.budget.Keep(len(polygon)); i++ {
		if below := tessellate.Clip(polygon, func(v *tessellate.Vertex) float64 { return bounds[i] - value(v) }); below != nil {
			each(i, below)
		}
		polygon = tessellate.Clip(polygon, func(v *tessellate.Vertex) float64 { return value(v) - bounds[i] })
	}
	if polygon != nil {
		each(i, polygon)
	}
}

// refine lists a triangle with the colours seen at its corners. Where normals are to be
// interpolated, it first halves edges until the normals at their ends are nearly parallel.
// That depends on the edge alone, so neighbouring triangles divide a shared edge alike.
func (m *mesher) refine(f *face, t [3]tessellate.Vertex, depth int) {
	const flatEnough, shortEnough, deepest = 0.998, 3.0 / hidden.Size, 20 // the cosine of 3.6°
	edge, longest := -1, shortEnough*m.size
	for i := 0; i < 3 && f.shading > colourShading && f.material.Model >= shade.Diffuse && depth < deepest; i++ {
		a, b := &t[i], &t[(i+1)%3]
		if length := a.Point.Sub(b.Point).Len(); length > longest && a.Normal.Unit().Dot(b.Normal.Unit()) < flatEnough {
			edge, longest = i, length
		}
	}
	if edge >= 0 && m.budget.Keep(2) {
		a, b, c := t[edge], t[(edge+1)%3], t[(edge+2)%3]
		middle := a.Lerp(&b, 0.5)
		m.refine(f, [3]tessellate.Vertex{a, middle, c}, depth+1)
		m.refine(f, [3]tessellate.Vertex{middle, b, c}, depth+1)
		return
	}
	var blend [3]shade.Colour
	for i, v := range t {
		blend[i] = m.litColour(f, v.Colour, v.Point, v.Normal.Unit())
	}
	m.fill(f, [][]tessellate.Vertex{t[:]}, Item{Colour: blend[0], Blend: &blend})
}
