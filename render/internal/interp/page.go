package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// Page is the view surface of a picture. Its origin is at the top left, y runs
// down, and its longer side is 1.
type Page struct {
	Size     geom.Point
	FromVDC  geom.Matrix
	Viewport geom.Rect // all drawing stays inside

	// First and Second are the corners of the VDC extent.
	First, Second geom.Point
	// Millimetres is the length of the longer side, or 0 if the picture is abstract.
	Millimetres float64
	// Faults are those of the elements that shape the page.
	Faults []cgm.Diagnostic

	defaultFirst, defaultSecond geom.Point
}

// pageElements collects the elements that shape the page.
type pageElements struct {
	first, second geom.Point
	extentAt      cgm.Position
	factor        float64 // millimetres per VDC unit, or 0
	viewport      *cgm.DeviceViewport
	unit          cgm.DeviceViewportSpecificationMode
	mapping       cgm.DeviceViewportMapping
}

func (p *pageElements) read(steps []document.Step, stopAtPrimitive bool) {
	for _, step := range steps {
		switch e := step.Element.(type) {
		case *cgm.VDCType:
			if e.Real && p.extentAt == (cgm.Position{}) {
				p.second = geom.Pt(1, 1)
			}
		case *cgm.VDCExtent:
			p.first, p.second, p.extentAt = geom.Point(e.First), geom.Point(e.Second), step.Position
		case *cgm.ScalingMode:
			// Of the scaling mode and the viewport, the later one wins (7.4.1).
			p.factor = 0
			if e.Metric {
				p.factor, p.viewport = e.Factor, nil
			}
		case *cgm.DeviceViewport:
			p.viewport, p.factor = e, 0
		case *cgm.DeviceViewportSpecificationMode:
			p.unit = *e
		case *cgm.DeviceViewportMapping:
			p.mapping = *e
		default:
			if stopAtPrimitive && step.Primitives() > 0 {
				return
			}
		}
	}
}

// PageOf works out the page of a picture.
func PageOf(picture *document.Picture) *Page { return new(PageReader).PageOf(picture) }

// A PageReader works out the pages of one picture after another, and goes through their metafile's descriptor only once.
type PageReader struct {
	metafile  *document.Metafile
	steps     int // of the descriptor, that have been read
	inherited pageElements
}

// PageOf works out the page of a picture.
func (r *PageReader) PageOf(picture *document.Picture) *Page {
	if r.metafile == nil || r.metafile != picture.Metafile || r.steps > len(picture.Inherited) {
		defaults := pageElements{second: geom.Pt(32767, 32767), mapping: cgm.DeviceViewportMapping{Isotropic: true}}
		*r = PageReader{metafile: picture.Metafile, inherited: defaults}
	}
	r.inherited.read(picture.Inherited[r.steps:], false)
	r.steps = len(picture.Inherited)
	p := r.inherited
	page := &Page{}
	page.defaultFirst, page.defaultSecond, _ = usableExtent(p.first, p.second)
	p.read(picture.Descriptor, false)
	p.read(picture.Body, true)

	var usable bool
	page.First, page.Second, usable = usableExtent(p.first, p.second)
	if !usable {
		page.Faults = append(page.Faults, cgm.Diagnostic{
			Level: cgm.Warning, Kind: cgm.KindInvalid, Position: p.extentAt, Code: (&cgm.VDCExtent{}).Code(),
			Message: "it has no area, or is out of range",
		})
	}
	span := page.Second.Sub(page.First)
	longer := max(math.Abs(span.X), math.Abs(span.Y))
	page.Size = geom.Pt(math.Abs(span.X)/longer, math.Abs(span.Y)/longer)
	page.Millimetres = math.Abs(p.factor) * longer
	corner, opposite := geom.Pt(0, page.Size.Y), geom.Pt(page.Size.X, 0)
	if p.viewport != nil {
		corner, opposite = p.fitViewport(page, corner, opposite)
	}
	page.Viewport = geom.RectOf(corner, opposite)
	scale := geom.Scale((opposite.X-corner.X)/span.X, (opposite.Y-corner.Y)/span.Y)
	page.FromVDC = geom.Translate(page.First.Mul(-1)).Then(scale).Then(geom.Translate(corner))
	return page
}

// usableExtent gives a side of no length the length of the other, and an
// extent with neither the default size.
func usableExtent(first, second geom.Point) (_, _ geom.Point, usable bool) {
	const tiny, huge = 1e-30, 1e38
	for _, v := range [...]float64{first.X, first.Y, second.X, second.Y} {
		if !(math.Abs(v) < huge) {
			return geom.Point{}, geom.Pt(32767, 32767), false
		}
	}
	size := geom.RectOf(first, second).Size()
	longer := max(size.X, size.Y)
	if min(size.X, size.Y) > max(tiny, longer*1e-9) {
		return first, second, true
	}
	if longer <= tiny {
		longer = 32767
	}
	second = first.Add(geom.Pt(longer, longer))
	if second.X == first.X || second.Y == first.Y {
		return geom.Point{}, geom.Pt(32767, 32767), false
	}
	return first, second, false
}

// fitViewport returns where the corners of the extent go (6.4.7). Fractions are
// of a page shaped like the extent. An image has no surface beyond a viewport
// given in millimetres or device units, so such a viewport becomes the page.
func (p *pageElements) fitViewport(page *Page, corner, opposite geom.Point) (_, _ geom.Point) {
	a, b := geom.Point(p.viewport.First), geom.Point(p.viewport.Second)
	if _, _, usable := usableExtent(a, b); !usable {
		return corner, opposite
	}
	shape := page.Size
	toPage := geom.Matrix{X: geom.Pt(shape.X, 0), Y: geom.Pt(0, -shape.Y), T: corner}
	if p.unit.Mode != cgm.ViewportFraction {
		r := geom.RectOf(a, b)
		longer := max(r.Size().X, r.Size().Y)
		page.Size = r.Size().Mul(1 / longer)
		toPage = geom.Translate(geom.Pt(-r.Min.X, -r.Max.Y)).Then(geom.Scale(1/longer, -1/longer))
		if p.unit.Mode == cgm.ViewportMillimetres {
			page.Millimetres = math.Abs(p.unit.Factor) * longer
		}
	}
	a, b = toPage.Apply(a), toPage.Apply(b)
	if !p.mapping.Isotropic {
		return a, b
	}
	span := b.Sub(a)
	x, y := math.Abs(span.X)/shape.X, math.Abs(span.Y)/shape.Y
	used := geom.Scale(min(x, y)/x, min(x, y)/y).Vector(span)
	// Left and bottom are the sides of the viewport's first corner (7.4.10).
	place := geom.Scale(float64(p.mapping.Horizontal)/2, float64(p.mapping.Vertical)/2)
	a = a.Add(place.Vector(span.Sub(used)))
	return a, a.Add(used)
}
