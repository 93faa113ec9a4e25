package text_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

func polyline(first geom.Point, rest ...geom.Point) (path geom.Path) {
	path.MoveTo(first)
	for _, p := range rest {
		path.LineTo(p)
	}
	return path
}

// upwardH returns an H that has been turned to run up the page.
func upwardH(x, y float64) placedGlyph {
	return placedGlyph{geom.Pt(x, y), geom.Pt(0, widthH), geom.Pt(-height, 0)}
}

func TestTangentialTextTurnsAndOverflows(t *testing.T) {
	s := helvetica(t, "HHH")
	s.Track, s.Tangential = polyline(geom.Pt(0, 0), geom.Pt(widthH, 0), geom.Pt(widthH, 100), geom.Pt(widthH, 100)), true
	// TEXT PATH has no effect on a compound path.
	s.Path = cgm.PathDown
	s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalLeft, Vertical: cgm.VerticalBase}
	check(t, s, upright(0, 0, widthH, height), upwardH(widthH, 0), upwardH(widthH, widthH))
}

func TestNonTangentialTextAdvancesByWidths(t *testing.T) {
	s := helvetica(t, "HH")
	s.Track, s.Pieces[0].Spacing = polyline(geom.Pt(0, 0), geom.Pt(3000, 4000)), 1
	first := characters(s)[0].origin
	second := first.Add(geom.Pt(0.6, 0.8).Mul(widthH + height))
	check(t, s, upright(first.X, first.Y, widthH, height), upright(second.X, second.Y, widthH, height))
}

func TestTrackAndTextAreAlignedTogether(t *testing.T) {
	for name, c := range map[string]struct {
		alignment cgm.TextAlignment
		want      placedGlyph
	}{
		"left base": {cgm.TextAlignment{}, upright(0, 0, widthH, height)},
		"centre half": {
			cgm.TextAlignment{Horizontal: cgm.HorizontalCentre, Vertical: cgm.VerticalHalf},
			upright(-widthH/2, -height/2, widthH, height),
		},
		"right cap": {cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalCap}, upwardH(height, -widthH)},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "H")
			s.Track, s.Tangential = polyline(geom.Pt(9000, 9000), geom.Pt(14000, 9000), geom.Pt(14000, 10000)), true
			s.Alignment = c.alignment
			check(t, s, c.want)
		})
	}
}

func TestTrackKeepsTheSkew(t *testing.T) {
	s := helvetica(t, "H")
	s.Up, s.Track, s.Tangential = geom.Pt(0.6, 0.8), polyline(geom.Pt(0, 0), geom.Pt(0, 5000)), true
	check(t, s, placedGlyph{geom.Pt(0, 0), geom.Pt(0, widthH), geom.Pt(-0.8*height, 0.6*height)})
}

func TestCharactersAdvanceByArcLength(t *testing.T) {
	const radius = 2000
	s := helvetica(t, "HHHHHH")
	s.Position, s.Track, s.Tangential = geom.Pt(radius, 0), polyline(geom.Pt(radius, 0)), true
	for a := 0.001; a < math.Pi; a += 0.001 {
		s.Track.LineTo(geom.Pt(math.Cos(a), math.Sin(a)).Mul(radius))
	}
	var want []placedGlyph
	for i := range 6 {
		sin, cos := math.Sincos((float64(i) + 0.5) * widthH / radius)
		out, across := geom.Pt(cos, sin), geom.Pt(-sin, cos).Mul(widthH)
		want = append(want, placedGlyph{out.Mul(radius).Sub(across.Mul(0.5)), across, out.Mul(-height)})
	}
	check(t, s, want...)
}

func TestRestrictionBandLiesAlongTheTrack(t *testing.T) {
	s := helvetica(t, "HH")
	s.Track, s.Tangential = polyline(geom.Pt(0, 0), geom.Pt(1000, 0), geom.Pt(1000, 1000)), true
	s.Box = &text.Box{Width: 2000, Height: 300, Type: cgm.RestrictionBoxedCap}
	check(t, s, upright(0, 0, 1000, 300), placedGlyph{geom.Pt(1000, 0), geom.Pt(0, 1000), geom.Pt(-300, 0)})
}

func TestTrackOfOnePointIsLevel(t *testing.T) {
	s := helvetica(t, "H")
	s.Track, s.Tangential = polyline(geom.Pt(7, 7), geom.Pt(7, 7)), true
	check(t, s, upright(0, 0, widthH, height))
}
