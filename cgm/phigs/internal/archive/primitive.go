package archive

import (
	"math"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// primitive reads an output primitive, or returns nil for any other element.
func (p *parser) primitive(name string) Body {
	switch name {
	case "LINE":
		points := p.points()
		return &Lines{Vertices{Points: points}, []int{len(points)}}
	case "LINESETCOLR", "LINESETDATA":
		return p.lineSet()
	case "MARKER":
		return &Markers{Vertices{Points: p.points()}}
	case "TEXT", "ANNOTEXTREL":
		return p.textPrimitive(name != "TEXT")
	case "CELLARRAY", "CELLARRAYPLUS":
		return p.cellArray(name != "CELLARRAY")
	case "CIRCLE", "CIRCULARARC", "CIRCULARARCCLOSE", "FILLCIRCLE",
		"ELLIPSE", "ELLIPTICALARC", "ELLIPTICALARCCLOSE", "FILLELLIPSE":
		return p.conic(name)
	case "FILLAREA":
		m := &Mesh{Vertices: Vertices{Points: p.points()}, Edgeless: true}
		p.charge(1, facetSize)
		m.Facets = []Facet{{Loops: [][]Corner{p.consecutiveCorners(0, len(m.Points))}}}
		return m
	case "FILLAREASET":
		return p.fillAreaSet()
	case "FILLAREASETDATA":
		return p.fillAreaSetWithData()
	case "SETFILLAREASETSDATA":
		return p.setOfFillAreaSets()
	case "TRISETDATA", "TRISSETDATA":
		return p.triangleSet()
	case "TRISTRIPDATA":
		return p.triangleStrip()
	case "QUADMESHDATA":
		return p.quadrilateralMesh()
	case "NURBCURVE", "NURBCURVECOLR", "NUNIBSPCURVE", "NUNIBSPCURVECOLR":
		c := p.curve(3)
		if p.more() {
			c.Colour = p.colourSpline(false)
		}
		return c
	case "NURBSURF", "NURBSURFDATA", "NUNIBSPSURF", "NUNIBSPSURFDATA":
		return p.surface()
	}
	return nil
}

func (p *parser) lineSet() Body {
	lines := &Lines{}
	has := p.vertexFlag()
	if p.at(cleartext.Number) {
		p.colourType()
	}
	p.each(func() {
		p.vertices(&lines.Vertices, has)
		add(p, &lines.Ends, len(lines.Points))
	})
	return lines
}

func (p *parser) textPrimitive(annotation bool) Body {
	t := &Text{Vertices: Vertices{Points: []space.Vec{p.point()}}, Annotation: annotation}
	if annotation {
		t.Offset = p.point()
	} else {
		t.Directions = p.plane()
	}
	t.Text = p.text()
	return t
}

// plane reads the two vectors of a 3D element, and makes them orthonormal. As
// in PHIGS, vectors that span no plane stand for the x and y axes.
func (p *parser) plane() [2]space.Vec {
	if p.dims == 3 {
		x, second := p.point().Unit(), p.point()
		if y := x.Cross(second).Cross(x).Unit(); y != (space.Vec{}) {
			return [2]space.Vec{x, y}
		}
	}
	return [2]space.Vec{{X: 1}, {Y: 1}}
}

func (p *parser) cellArray(plus bool) Body {
	first, second := p.point(), p.point()
	third := space.V(first.X, second.Y, 0)
	if p.dims == 3 {
		third = p.point()
	} else {
		second.Y = first.Y
	}
	if plus {
		p.colourType()
	}
	c := &Cells{Width: p.integer(), Height: p.integer()}
	c.Points = []space.Vec{first, second, second.Add(third.Sub(first)), third}
	values := p.numbers()
	p.discard(values)
	n := len(values)
	if p.model != shade.Indirect {
		n /= 3
	}
	if !p.charge(n, pointSize) {
		return c
	}
	c.Cells = make([]shade.Colour, 0, n)
	if p.model == shade.Indirect {
		for _, v := range values {
			c.Cells = append(c.Cells, shade.Indexed(int(min(max(v, -1), math.MaxInt32))))
		}
	}
	for ; p.model != shade.Indirect && len(values) >= 3; values = values[3:] {
		c.Cells = append(c.Cells, shade.Direct(p.model, vectorOf(values)))
	}
	if c.Width < 1 || c.Height < 1 || int64(c.Width)*int64(c.Height) != int64(len(c.Cells)) {
		p.fail(cgm.KindMalformed, "%d colours do not fill %d by %d cells", len(c.Cells), c.Width, c.Height)
	}
	return c
}

func (p *parser) conic(name string) Body {
	c := &Conic{Centre: p.point(), Sweep: 360, Closure: Open}
	if strings.Contains(name, "CIRC") {
		radius, axes := math.Abs(p.number()), p.plane()
		c.U, c.V = axes[0].Mul(radius), axes[1].Mul(radius)
	} else {
		c.U, c.V = p.point(), p.point()
	}
	if strings.Contains(name, "ARC") {
		const degrees = 180 / math.Pi
		const slack = 0.01 // a full turn is seldom written exactly
		c.Start = float64(p.number() * degrees)
		if sweep := float64(p.number()*degrees) - c.Start; math.Abs(sweep) < 360-slack && sweep != 0 {
			c.Sweep = math.Mod(sweep+360, 360)
		}
		c.Start = math.Mod(c.Start, 360)
	}
	if strings.HasSuffix(name, "CLOSE") {
		c.Closure = Closure(p.choice("PIE|SEGMENT"))
	} else if strings.HasPrefix(name, "FILL") {
		c.Closure = Segment
	}
	p.charge(4, pointSize)
	sum, difference := c.U.Add(c.V), c.U.Sub(c.V)
	c.Points = []space.Vec{c.Centre.Add(sum), c.Centre.Add(difference), c.Centre.Sub(sum), c.Centre.Sub(difference)}
	return c
}
