package text_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

func TestRestrictionTypes(t *testing.T) {
	top, bottom := body(t)
	all := top + bottom
	for _, c := range []struct {
		name          string
		kind          cgm.Restriction
		width, height float64 // of the box
		x, y          float64 // the scale of the characters
	}{
		{"basic, fits", cgm.RestrictionBasic, 6 * widthH, 2 * all, 1, 1},
		{"basic, too wide", cgm.RestrictionBasic, widthH, 2 * all, 0.5, 1},
		{"boxed-cap", cgm.RestrictionBoxedCap, 6 * widthH, height / 2, 3, 0.5},
		{"boxed-all", cgm.RestrictionBoxedAll, widthH, 2 * all, 0.5, 2},
		{"isotropic-cap, wide box", cgm.RestrictionIsotropicCap, 6 * widthH, 2 * height, 2, 2},
		{"isotropic-cap, tall box", cgm.RestrictionIsotropicCap, widthH, 2 * height, 0.5, 0.5},
		{"isotropic-all, wide box", cgm.RestrictionIsotropicAll, 6 * widthH, 2 * all, 2, 2},
		{"isotropic-all, tall box", cgm.RestrictionIsotropicAll, widthH, 2 * all, 0.5, 0.5},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := helvetica(t, "HH")
			s.Box = &text.Box{Width: c.width, Height: c.height, Type: c.kind}
			s.Alignment.Vertical = cgm.VerticalBottom
			y := c.y * bottom
			check(t, s, upright(0, y, c.x*widthH, c.y*height), upright(c.x*widthH, y, c.x*widthH, c.y*height))
		})
	}
}

func TestBasicTextStaysInItsBox(t *testing.T) {
	s := helvetica(t, "Hgy")
	s.Box = &text.Box{Width: 5000, Height: height / 2, Type: cgm.RestrictionBasic}
	s.Alignment.Vertical = cgm.VerticalBottom
	for _, g := range s.Layout()[0].Glyphs {
		if ink := g.Matrix.Bounds(g.Bounds); ink.Min.Y < -tolerance || ink.Max.Y > s.Box.Height+tolerance {
			t.Errorf("%c reaches from %.1f to %.1f, outside 0 to %v", g.Rune, ink.Min.Y, ink.Max.Y, s.Box.Height)
		}
	}
}

func TestJustified(t *testing.T) {
	const length = 5000
	for name, c := range map[string]struct {
		path        cgm.Path
		first, last geom.Point
	}{
		"right": {cgm.PathRight, geom.Pt(0, 0), geom.Pt(length-widthH, 0)},
		"left":  {cgm.PathLeft, geom.Pt(length-widthH, 0), geom.Pt(0, 0)},
		"up":    {cgm.PathUp, geom.Pt(0, 0), geom.Pt(0, length-height)},
		"down":  {cgm.PathDown, geom.Pt(0, length-height), geom.Pt(0, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "HHH")
			s.Path, s.Box = c.path, &text.Box{Width: length, Height: length, Type: cgm.RestrictionJustified}
			s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalLeft, Vertical: cgm.VerticalBase}
			middle := c.first.Add(c.last).Mul(0.5)
			check(t, s, upright(c.first.X, c.first.Y, widthH, height), upright(middle.X, middle.Y, widthH, height),
				upright(c.last.X, c.last.Y, widthH, height))
		})
	}
}

func TestAlignmentPlacesTheBox(t *testing.T) {
	for name, c := range map[string]struct {
		alignment cgm.TextAlignment
		corner    geom.Point
	}{
		"normal":       {cgm.TextAlignment{}, geom.Pt(0, 0)},
		"centre half":  {cgm.TextAlignment{Horizontal: cgm.HorizontalCentre, Vertical: cgm.VerticalHalf}, geom.Pt(-1000, -200)},
		"right cap":    {cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalCap}, geom.Pt(-2000, -400)},
		"continuous":   {alongBase(0.25), geom.Pt(-500, 0)},
		"beyond sides": {alongBase(-1), geom.Pt(2000, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "H")
			s.Alignment, s.Box = c.alignment, &text.Box{Width: 2000, Height: 400, Type: cgm.RestrictionBoxedCap}
			check(t, s, upright(c.corner.X, c.corner.Y, 2000, 400))
			if from, to := s.Diagonal(); !near(from, c.corner) || !near(to, c.corner.Add(geom.Pt(2000, 400))) {
				t.Errorf("the box runs from %v to %v, want 2000 by 400 at %v", from, to, c.corner)
			}
		})
	}
}

// However a string is fitted, the line that its alignment names passes through the text position (6.7.3.2).
func TestAlignmentNamesALineOfTheFittedText(t *testing.T) {
	f := face(t, "Helvetica")
	for kind := cgm.RestrictionBasic; kind <= cgm.RestrictionJustified; kind++ {
		for _, path := range []cgm.Path{cgm.PathRight, cgm.PathLeft, cgm.PathUp, cgm.PathDown} {
			for _, box := range []geom.Point{{X: 4000, Y: 500}, {X: 900, Y: 5000}} {
				s := helvetica(t, "HH")
				s.Path, s.Box = path, &text.Box{Width: box.X, Height: box.Y, Type: kind}
				// lines returns the left and right sides, and the bottomline, baseline, capline and topline.
				lines := func(a cgm.TextAlignment) (left, right, bottom, base, capline, top float64) {
					s.Alignment = a
					c := characters(s)
					h := c[0].up.Y
					left, right = min(c[0].origin.X, c[1].origin.X), max(c[0].origin.X, c[1].origin.X)+c[0].across.X
					base, capline = min(c[0].origin.Y, c[1].origin.Y), max(c[0].origin.Y, c[1].origin.Y)+h
					return left, right, base - f.Bottom*h, base, capline, capline + (f.Top-1)*h
				}
				want := func(name string, got, want float64) {
					if math.Abs(got-want) > tolerance {
						t.Errorf("type %d, path %d, box %v: the %s is at %.1f, want %.1f", kind, path, box, name, got, want)
					}
				}
				left, _, bottom, _, _, _ := lines(cgm.TextAlignment{Horizontal: cgm.HorizontalLeft, Vertical: cgm.VerticalBottom})
				want("left side", left, 0)
				want("bottomline", bottom, 0)
				_, right, _, _, _, top := lines(cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalTop})
				want("right side", right, 0)
				want("topline", top, 0)
				left, right, _, base, _, _ := lines(cgm.TextAlignment{Horizontal: cgm.HorizontalCentre, Vertical: cgm.VerticalBase})
				want("centre", (left+right)/2, 0)
				want("baseline", base, 0)
				_, _, _, _, capline, _ := lines(cgm.TextAlignment{Vertical: cgm.VerticalCap})
				want("capline", capline, 0)
				_, _, bottom, base, capline, top = lines(cgm.TextAlignment{Vertical: cgm.VerticalHalf})
				if kind == cgm.RestrictionBoxedAll || kind == cgm.RestrictionIsotropicAll {
					base, capline = bottom, top
				}
				want("halfline", (base+capline)/2, 0)
				_, _, bottom, _, _, top = lines(continuous(0, 0.25))
				want("point a quarter of the way up", bottom+(top-bottom)/4, 0)
			}
		}
	}
}

func TestGenerousBoxIsOnlyABound(t *testing.T) {
	for name, c := range map[string]struct{ width, height, x, y float64 }{
		"far taller":          {6 * widthH, 4 * height, 1, 1},
		"as tall as the body": {6 * widthH, 1.5 * height, 1, 1},
		"taller, but narrow":  {widthH, 4 * height, 0.5, 1},
		"a little taller":     {6 * widthH, 1.2 * height, 3, 1.2},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "HH")
			s.Box = &text.Box{Width: c.width, Height: c.height, Type: cgm.RestrictionBoxedCap, MayBeGenerous: true}
			check(t, s, upright(0, 0, c.x*widthH, c.y*height), upright(c.x*widthH, 0, c.x*widthH, c.y*height))
		})
	}
}

func alongBase(x float64) cgm.TextAlignment {
	return cgm.TextAlignment{Horizontal: cgm.HorizontalContinuous, Vertical: cgm.VerticalBase, ContinuousHorizontal: x}
}

func continuous(x, y float64) cgm.TextAlignment {
	return cgm.TextAlignment{
		Horizontal: cgm.HorizontalContinuous, Vertical: cgm.VerticalContinuous,
		ContinuousHorizontal: x, ContinuousVertical: y,
	}
}

func TestShortTextFollowsItsBox(t *testing.T) {
	s := helvetica(t, "H")
	s.Alignment, s.Box = continuous(-1, 0), &text.Box{Width: 5000, Height: height, Type: cgm.RestrictionIsotropicCap}
	if x := characters(s)[0].origin.X; x < 5000-tolerance || x+widthH > 10000+tolerance {
		t.Errorf("H starts at %.1f, outside the box from 5000 to 10000", x)
	}
}

func TestBoxCoversAllPiecesAlongTheVectors(t *testing.T) {
	s := helvetica(t, "H", "H")
	s.Up, s.Pieces[1].Height = geom.Pt(0.6, 0.8), 2*height
	s.Box = &text.Box{Width: 3000, Height: 1000, Type: cgm.RestrictionBoxedCap}
	check(t, s,
		placedGlyph{geom.Pt(0, 0), geom.Pt(1000, 0), geom.Pt(300, 400)},
		placedGlyph{geom.Pt(1000, 0), geom.Pt(2000, 0), geom.Pt(600, 800)})
}
