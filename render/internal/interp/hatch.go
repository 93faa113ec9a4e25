package interp

import (
	"math"
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// standardHatches holds the standard and registered hatches, with cycles in nominal
// spacings. The registered ones are the usual section linings.
var standardHatches = sync.OnceValue(func() map[int]*scene.Hatch {
	const diagonal = math.Sqrt2 / 2
	const solid, dashed, dotted, dashDot, stitched, chain = lineSolid, 2, lineDotted, 4, lineStitch, 10
	across, up, rising, falling := geom.Pt(1, 0), geom.Pt(0, 1), geom.Pt(1, 1), geom.Pt(-1, 1)
	line := func(offset float64, kind int) scene.HatchLine {
		return scene.HatchLine{Offset: offset, Dashes: standardDashes[kind]}
	}
	family := func(direction geom.Point, cycle float64, lines ...scene.HatchLine) scene.HatchFamily {
		return scene.HatchFamily{Direction: direction, Cycle: cycle, Lines: lines}
	}
	hatch := func(families ...scene.HatchFamily) *scene.Hatch { return &scene.Hatch{Families: families} }
	plain, earth := line(0, solid), []scene.HatchLine{line(0, stitched), line(0.15, stitched), line(0.3, stitched)}
	return map[int]*scene.Hatch{
		1:  hatch(family(across, 1, plain)),
		2:  hatch(family(up, 1, plain)),
		3:  hatch(family(rising, diagonal, plain)),
		4:  hatch(family(falling, diagonal, plain)),
		5:  hatch(family(across, 1, plain), family(up, 1, plain)),
		6:  hatch(family(rising, diagonal, plain), family(falling, diagonal, plain)),
		7:  hatch(family(rising, diagonal, plain)),                                                           // cast iron
		8:  hatch(family(rising, 1.4, plain, line(0.3, solid))),                                              // steel
		9:  hatch(family(rising, 1.4, plain, line(0.5, stitched))),                                           // bronze
		10: hatch(family(rising, diagonal, plain), family(falling, diagonal, plain)),                         // white metal
		11: hatch(family(rising, diagonal, plain), family(falling, 1.4, line(0, stitched))),                  // aluminium
		12: hatch(family(rising, 1.8, plain, line(0.2, solid), line(0.4, solid))),                            // rubber
		13: hatch(family(rising, diagonal, line(0, stitched))),                                               // cork
		14: hatch(family(across, 1, plain, line(0.5, dashed))),                                               // thermal insulation
		15: hatch(family(rising, 2.1, plain, line(1.0/3, solid), line(2.0/3, dashDot))),                      // titanium
		16: hatch(family(rising, diagonal, line(0, chain))),                                                  // marble
		17: hatch(family(rising, 2, earth...), family(falling, 2, earth...)),                                 // earth
		18: hatch(family(geom.Pt(3, 1), 1.1, line(0, dotted)), family(geom.Pt(-1, 2), 1.7, line(0, dotted))), // sand
		19: hatch(family(across, 0.625, line(0, dotted))),                                                    // repeating dot
	}
})

// standInHatch returns the lines for a hatch or a pattern that a file leaves to the device.
// Charts tell their series apart by these, so any 60 indexes in a row get different ones, and
// none is a standard hatch.
func standInHatch(index int) *scene.Hatch {
	all := standInHatches()
	return all[(index%len(all)+len(all))%len(all)]
}

var standInHatches = sync.OnceValue(func() (all []*scene.Hatch) {
	across, up, rising, falling := geom.Pt(1, 0), geom.Pt(0, 1), geom.Pt(1, 1), geom.Pt(-1, 1)
	solid, dashed := scene.HatchLine{}, scene.HatchLine{Dashes: standardDashes[lineStitch]}
	steep, shallow := geom.Pt(1, 2), geom.Pt(-2, 1)
	type spacing struct {
		cycle float64
		lines []scene.HatchLine
	}
	for _, s := range []spacing{
		{0.45, []scene.HatchLine{solid}},
		{1.5, []scene.HatchLine{solid, {Offset: 0.2}}},
		{0.6, []scene.HatchLine{dashed}},
		{1.6, []scene.HatchLine{solid}},
		{1.2, []scene.HatchLine{solid, {Offset: 0.5, Dashes: standardDashes[lineDotted]}}},
		{0.28, []scene.HatchLine{solid}},
	} {
		for _, directions := range [][]geom.Point{
			{steep}, {shallow}, {rising}, {across, up}, {falling}, {across}, {rising, falling}, {up}, {steep, shallow}, {across, falling},
		} {
			h := &scene.Hatch{}
			for _, direction := range directions {
				h.Families = append(h.Families, scene.HatchFamily{Direction: direction, Cycle: s.cycle, Lines: s.lines})
			}
			all = append(all, h)
		}
	}
	return all
})

// A hatchEntry is an entry of the hatch table.
type hatchEntry struct {
	*cgm.HatchStyleDefinition
	// This was made from it last, with the line types of an edition of the tables.
	hatch   *scene.Hatch
	edition int
}

// definedHatch returns the lines of a definition (7.4.18), or nil if it is not valid.
func (in *interpreter) definedHatch(e *cgm.HatchStyleDefinition) *scene.Hatch {
	lines, sum := make([]scene.HatchLine, min(len(e.Gaps), len(e.LineTypes))), 0.0
	for i := range lines {
		lines[i] = scene.HatchLine{Offset: sum, Dashes: in.dashes(e.LineTypes[i])}
		sum += math.Abs(float64(e.Gaps[i]))
	}
	cycle := math.Abs(e.Cycle)
	if !in.Expand(float64(len(lines))) || sum == 0 || !(cycle > 0) || e.First == (cgm.Point{}) {
		return nil
	}
	for i := range lines {
		lines[i].Offset /= sum
	}
	h := &scene.Hatch{Width: cycle / sum, Families: []scene.HatchFamily{{Direction: pt(e.First), Cycle: cycle, Lines: lines}}}
	if e.Cross {
		h.Families = append(h.Families, scene.HatchFamily{Direction: pt(e.Second), Cycle: cycle, Lines: lines})
	}
	return h
}

func (p *painter) hatch(shape *geometry, index int, colour inkColour) {
	paint := p.standardHatchPaint()
	paint.Hatch = standardHatches()[index]
	if e, defined := find(&p.tables, &p.tables.hatches, index); defined {
		if e.edition != p.tables.edition {
			p.tables.caching++
			e.hatch, e.edition = p.definedHatch(e.HatchStyleDefinition), p.tables.edition
			p.tables.caching--
		}
		if e.hatch != nil {
			paint = p.paint(scene.HatchPaint, e.Mode, geom.Identity())
		}
		paint.Hatch = e.hatch
	}
	if paint.Hatch == nil {
		p.Warn(cgm.KindUndefined, "hatch %d is not defined, and is drawn with lines of our own", index)
		paint.Hatch = standInHatch(index)
	}
	p.fill(shape, p.gapColour(), nil)
	p.fill(shape, colour, paint)
}

// standardHatchPaint puts the lines in the middle of squares that start at the
// reference point, or until there is one at the corner of the picture.
func (p *painter) standardHatchPaint() *scene.Paint {
	paint := p.paint(scene.HatchPaint, cgm.Scaled, geom.Translate(geom.Pt(0.5, 0.5)))
	if !p.attrs.fill.reference.given {
		paint.Origin = p.page.First
	}
	// In absolute mode they follow the transformations of segments and copies (6.6.4.7).
	moved := p.frame.toPage != p.top.toPage || p.out.inPattern
	if moved && p.attrs.fill.patternSize.mode == cgm.Absolute {
		if toVDC, ok := scene.Invert(p.top.toPage); ok {
			paint.PageToSegment = toVDC
		}
	}
	return paint
}
