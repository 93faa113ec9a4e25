package archive

import (
	"iter"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// dataFlags says which data come with each facet or vertex.
type dataFlags int

const (
	hasColour dataFlags = 1 << iota
	hasNormal
	hasData
)

func (p *parser) vertexFlag() dataFlags {
	return dataFlags(p.choice("COORD|COORDCOLR|COORDNORMAL|COORDCOLRNORMAL|COORDDATA|COORDCOLRDATA|COORDNORMALDATA|COORDCOLRNORMALDATA"))
}

// A meshParser reads a primitive "with data".
type meshParser struct {
	*parser
	*Mesh
	perFacet, perVertex dataFlags
	hasEdges            bool
}

func (p *parser) meshFlags() meshParser {
	return meshParser{
		parser: p, Mesh: &Mesh{},
		perFacet:  dataFlags(p.choice("NONE|FACETCOLR|FACETNORMAL|FACETCOLRNORMAL|FACETDATA|FACETCOLRDATA|FACETNORMALDATA|FACETCOLRNORMALDATA")),
		hasEdges:  p.choice("NONE|EDGEVISIBILITYFLAGS") == 1,
		perVertex: p.vertexFlag(),
	}
}

// facetData reads the optional colour type, and some lists of facet data if the facet flag
// says that they are present.
func (m *meshParser) facetData(lists int) {
	if m.at(cleartext.Number) {
		m.colourType()
	}
	for ; m.perFacet != 0 && lists > 0 && m.fault == ""; lists-- {
		m.each(m.facet)
	}
}

func (m *meshParser) facet() {
	var f Facet
	m.group(func() {
		if m.perFacet&hasColour != 0 {
			m.charge(1, pointSize)
			f.Colour = new(m.colour())
		}
		if m.perFacet&hasNormal != 0 {
			f.Normal = m.vector(3)
		}
		if m.perFacet&hasData != 0 {
			f.Data = m.reals()
		}
	})
	add(m.parser, &m.Facets, f)
}

// edgeFlags reads all the flags that come next, however they are nested.
func (m *meshParser) edgeFlags() (flags []bool) {
	for m.hasEdges && m.fault == "" {
		ahead := m.Scanner
		if ahead.PeekValue() != cleartext.Word {
			break
		}
		m.Scanner = ahead
		flags = append(flags, m.flag())
	}
	for m.accept(cleartext.Close) {
	}
	return flags
}

// vertices appends a list of vertices to v.
func (p *parser) vertices(v *Vertices, has dataFlags) {
	p.each(func() {
		if has == 0 {
			// A bare point may stand in one pair of parentheses or in two.
			p.optionalGroup(func() { add(p, &v.Points, p.point()) })
			return
		}
		p.group(func() {
			add(p, &v.Points, p.point())
			if has&hasColour != 0 {
				add(p, &v.Colours, p.colour())
			}
			if has&hasNormal != 0 {
				add(p, &v.Normals, p.vector(3))
			}
			if has&hasData != 0 {
				add(p, &v.Data, p.reals())
			}
		})
	})
}

func (p *parser) consecutiveCorners(from, to int) []Corner {
	if !p.charge(to-from, cornerSize) {
		return nil
	}
	loop := make([]Corner, to-from)
	for i := range loop {
		loop[i] = Corner{from + i, true}
	}
	return loop
}

func (m *meshParser) enoughFlags(flags []bool, needed int) bool {
	if m.hasEdges && len(flags) < needed {
		m.fail(cgm.KindMalformed, "there are %d edge flags instead of %d", len(flags), needed)
	}
	return m.hasEdges && m.fault == ""
}

// finish joins the loops of each facet to its data.
func (m *meshParser) finish(facets [][][]Corner) Body {
	if m.perFacet == 0 {
		if !m.charge(len(facets), facetSize) {
			return m.Mesh
		}
		m.Facets = make([]Facet, len(facets))
	} else if len(m.Facets) != len(facets) {
		m.fail(cgm.KindMalformed, "there are data for %d facets instead of %d", len(m.Facets), len(facets))
		return m.Mesh
	}
	for i, loops := range facets {
		m.Facets[i].Loops = loops
	}
	return m.Mesh
}

// finishIndexed checks vertex indices and gives each corner the next flag.
// Indices count from 0, unless they fit only when counted from 1.
func (m *meshParser) finishIndexed(facets [][][]Corner, flags []bool) Body {
	n, low, high := 0, len(m.Points), -1
	for c := range cornersOf(facets) {
		n, low, high = n+1, min(low, c.Vertex), max(high, c.Vertex)
	}
	base := 0
	if low > 0 && high == len(m.Points) {
		base = 1
	} else if low < 0 || high >= len(m.Points) {
		m.fail(cgm.KindInvalid, "vertex indices from %d to %d do not fit %d vertices", low, high, len(m.Points))
	}
	flagged := m.enoughFlags(flags, n)
	i := 0
	for c := range cornersOf(facets) {
		c.Vertex, c.Edge = c.Vertex-base, !flagged || flags[i]
		i++
	}
	return m.finish(facets)
}

func cornersOf(facets [][][]Corner) iter.Seq[*Corner] {
	return func(yield func(*Corner) bool) {
		for _, loops := range facets {
			for _, loop := range loops {
				for i := range loop {
					if !yield(&loop[i]) {
						return
					}
				}
			}
		}
	}
}

func (p *parser) fillAreaSet() Body {
	p.charge(1, facetSize)
	m := &Mesh{Facets: make([]Facet, 1)}
	for p.more() {
		from := len(m.Points)
		p.group(func() { m.Points = append(m.Points, p.points()...) })
		add(p, &m.Facets[0].Loops, p.consecutiveCorners(from, len(m.Points)))
	}
	return m
}

func (p *parser) fillAreaSetWithData() Body {
	m := p.meshFlags()
	m.facetData(0)
	if m.perFacet != 0 {
		m.facet()
	}
	flags := m.edgeFlags()
	loops := list(p, func() []Corner {
		from := len(m.Points)
		p.vertices(&m.Vertices, m.perVertex)
		return p.consecutiveCorners(from, len(m.Points))
	})
	return m.finishIndexed([][][]Corner{loops}, flags)
}

func (p *parser) corner() Corner { return Corner{Vertex: p.integer()} }

func (p *parser) setOfFillAreaSets() Body {
	m := p.meshFlags()
	m.facetData(1)
	flags := m.edgeFlags()
	p.vertices(&m.Vertices, m.perVertex)
	return m.finishIndexed(list(p, func() [][]Corner {
		return list(p, func() []Corner { return list(p, p.corner) })
	}), flags)
}

func (p *parser) triangleSet() Body {
	m := p.meshFlags()
	m.facetData(1)
	flags := m.edgeFlags()
	p.vertices(&m.Vertices, m.perVertex)
	indices := p.reals()
	if len(indices)%3 != 0 {
		p.fail(cgm.KindMalformed, "%d indices do not make triangles", len(indices))
	}
	p.discard(indices)
	if !p.charge(len(indices), cornerSize+loopSize/3) {
		return m.Mesh
	}
	corners := make([]Corner, len(indices))
	for i, v := range indices {
		corners[i].Vertex = int(min(max(v, -1), 1<<30))
	}
	facets := make([][][]Corner, 0, len(corners)/3)
	for loop := range slices.Chunk(corners, 3) {
		facets = append(facets, [][]Corner{loop})
	}
	return m.finishIndexed(facets, flags)
}

// triangleStrip takes flag 2i for the edge from vertex i to i+1, and flag 2i+1
// for that to i+2. Every other triangle is reversed, so that all face one way.
func (p *parser) triangleStrip() Body {
	m := p.meshFlags()
	m.facetData(1)
	flags := m.edgeFlags()
	if p.more() {
		p.vertices(&m.Vertices, m.perVertex)
	}
	flagged := m.enoughFlags(flags, 2*len(m.Points)-3)
	on := func(i int) bool { return !flagged || flags[i] }
	var facets [][][]Corner
	for i := 0; i < len(m.Points)-2 && p.charge(1, 3*cornerSize+loopSize); i++ {
		loop := []Corner{{i, on(2 * i)}, {i + 1, on(2*i + 2)}, {i + 2, on(2*i + 1)}}
		if i%2 == 1 {
			loop = []Corner{{i, on(2*i + 1)}, {i + 2, on(2*i + 2)}, {i + 1, on(2 * i)}}
		}
		facets = append(facets, [][]Corner{loop})
	}
	return m.finish(facets)
}

// quadrilateralMesh takes two flags for each vertex: for the edge along its
// row, and for that to the next row.
func (p *parser) quadrilateralMesh() Body {
	m := p.meshFlags()
	rows, columns := p.integer(), p.integer()
	m.facetData(rows - 1)
	flags := m.edgeFlags()
	p.each(func() { p.vertices(&m.Vertices, m.perVertex) })
	if rows < 1 || columns < 1 || int64(rows)*int64(columns) != int64(len(m.Points)) {
		p.fail(cgm.KindMalformed, "%d vertices do not fill %d rows of %d", len(m.Points), rows, columns)
		return m.Mesh
	}
	flagged := m.enoughFlags(flags, 2*len(m.Points))
	on := func(vertex, across int) bool { return !flagged || flags[2*vertex+across] }
	var facets [][][]Corner
	for i := 0; i < len(m.Points)-columns && p.charge(1, 4*cornerSize+loopSize); i++ {
		if next := i + columns; i%columns != columns-1 {
			facets = append(facets, [][]Corner{{{i, on(i, 0)}, {i + 1, on(i+1, 1)}, {next + 1, on(next, 0)}, {next, on(i, 1)}}})
		}
	}
	return m.finish(facets)
}
