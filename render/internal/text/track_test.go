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

// climbing is an H that has been turned to run up the page.
func climbing(x, y float64) placed {
	return placed{geom.Pt(x, y), geom.Pt(0, wideH), geom.Pt(-height, 0)}
}

func TestTangentialTextTurnsAndOverflows(t *testing.T) {
	s := helvetica(t, "HHH")
	s.Track, s.Tangential = polyline(geom.Pt(0, 0), geom.Pt(wideH, 0), geom.Pt(wideH, 100), geom.Pt(wideH, 100)), true
	// TEXT PATH has no effect on a compound path.
	s.Path = cgm.PathDown
	s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalLeft, Vertical: cgm.VerticalBase}
	check(t, s, upright(0, 0, wideH, height), climbing(wideH, 0), climbing(wideH, wideH))
}

func TestNonTangentialTextAdvancesByWidths(t *testing.T) {
	s := helvetica(t, "HH")
	s.Track, s.Pieces[0].Spacing = polyline(geom.Pt(0, 0), geom.Pt(3000, 4000)), 1
	first := characters(s)[0].origin
	second := first.Add(geom.Pt(0.6, 0.8).Mul(wideH + height))
	check(t, s, upright(first.X, first.Y, wideH, height), upright(second.X, second.Y, wideH, height))
}

func TestTrackAndTextAreAlignedTogether(t *testing.T) {
	for name, c := range map[string]struct {
		alignment cgm.TextAlignment
		want      placed
	}{
		"left base": {cgm.TextAlignment{}, upright(0, 0, wideH, height)},
		"centre half": {
			cgm.TextAlignment{Horizontal: cgm.HorizontalCentre, Vertical: cgm.VerticalHalf},
			upright(-wideH/2, -height/2, wideH, height),
		},
		"right cap": {cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalCap}, climbing(height, -wideH)},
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
	check(t, s, placed{geom.Pt(0, 0), geom.Pt(0, wideH), geom.Pt(-0.8*height, 0.6*height)})
}

func TestCharactersAdvanceByArcLength(t *testing.T) {
	const radius = 2000
	s := helvetica(t, "HHHHHH")
	s.Position, s.Track, s.Tangential = geom.Pt(radius, 0), polyline(geom.Pt(radius, 0)), true
	for a := 0.001; a < math.Pi; a += 0.001 {
		s.Track.LineTo(geom.Pt(math.Cos(a), math.Sin(a)).Mul(radius))
	}
	var want []placed
	for i := range 6 {
		sin, cos := math.Sincos((float64(i) + 0.5) * wideH / radius)
		out, across := geom.Pt(cos, sin), geom.Pt(-sin, cos).Mul(wideH)
		want = append(want, placed{out.Mul(radius).Sub(across.Mul(0.5)), across, out.Mul(-height)})
	}
	check(t, s, want...)
}

func TestRestrictionBandLiesAlongTheTrack(t *testing.T) {
	s := helvetica(t, "HH")
	s.Track, s.Tangential = polyline(geom.Pt(0, 0), geom.Pt(1000, 0), geom.Pt(1000, 1000)), true
	s.Box = &text.Box{Width: 2000, Height: 300, Type: cgm.RestrictionBoxedCap}
	check(t, s, upright(0, 0, 1000, 300), placed{geom.Pt(1000, 0), geom.Pt(0, 1000), geom.Pt(-300, 0)})
}

func TestTrackOfOnePointIsLevel(t *testing.T) {
	s := helvetica(t, "H")
	s.Track, s.Tangential = polyline(geom.Pt(7, 7), geom.Pt(7, 7)), true
	check(t, s, upright(0, 0, wideH, height))
}
