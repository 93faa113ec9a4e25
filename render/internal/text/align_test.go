package text_test

import (
	"fmt"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// This tests every pair of alignments on every path. The lines of 6.7.3.2 are measured from the origin of the first
// character of "Wi".
func TestAlignment(t *testing.T) {
	top, bottom := body(t)
	step := top + bottom
	for name, c := range map[string]struct {
		path                         cgm.Path
		left, right                  float64
		lowestBase, highestBase      float64
		normalAcross, normalVertical float64
	}{
		"right": {cgm.PathRight, 0, widthW + widthI, 0, 0, 0, 0},
		"left":  {cgm.PathLeft, -widthI, widthW, 0, 0, widthW, 0},
		"up":    {cgm.PathUp, 0, widthW, 0, step, widthW / 2, 0},
		"down":  {cgm.PathDown, 0, widthW, -step, 0, widthW / 2, top},
	} {
		const across, upwards = -0.25, 2.5
		low, high := c.lowestBase-bottom, c.highestBase+top
		xs := []float64{
			cgm.HorizontalNormal:     c.normalAcross,
			cgm.HorizontalLeft:       c.left,
			cgm.HorizontalCentre:     (c.left + c.right) / 2,
			cgm.HorizontalRight:      c.right,
			cgm.HorizontalContinuous: c.left + across*(c.right-c.left),
		}
		ys := []float64{
			cgm.VerticalNormal:     c.normalVertical,
			cgm.VerticalTop:        high,
			cgm.VerticalCap:        c.highestBase + height,
			cgm.VerticalHalf:       (c.lowestBase + c.highestBase + height) / 2,
			cgm.VerticalBase:       c.lowestBase,
			cgm.VerticalBottom:     low,
			cgm.VerticalContinuous: low + upwards*(high-low),
		}
		s := helvetica(t, "Wi")
		s.Position, s.Path = geom.Pt(5000, 3000), c.path
		s.Alignment = cgm.TextAlignment{ContinuousHorizontal: across, ContinuousVertical: upwards}
		for s.Alignment.Horizontal = 0; int(s.Alignment.Horizontal) < len(xs); s.Alignment.Horizontal++ {
			for s.Alignment.Vertical = 0; int(s.Alignment.Vertical) < len(ys); s.Alignment.Vertical++ {
				want := s.Position.Sub(geom.Pt(xs[s.Alignment.Horizontal], ys[s.Alignment.Vertical]))
				if got := characters(s)[0].origin; !near(got, want) {
					t.Errorf("path %s, %+v: W is at %.1f, want %.1f", name, s.Alignment, got, want)
				}
			}
		}
	}
}

func TestTallestPieceGivesTheLines(t *testing.T) {
	top, bottom := body(t)
	for _, c := range []struct {
		alignment cgm.TextAlignment
		line      float64
	}{
		{cgm.TextAlignment{Vertical: cgm.VerticalTop}, 3 * top},
		{cgm.TextAlignment{Vertical: cgm.VerticalCap}, 3 * height},
		{cgm.TextAlignment{Vertical: cgm.VerticalHalf}, 1.5 * height},
		{cgm.TextAlignment{Vertical: cgm.VerticalBottom}, -3 * bottom},
	} {
		t.Run(fmt.Sprint(c.alignment.Vertical), func(t *testing.T) {
			s := helvetica(t, "H", "H")
			s.Alignment, s.Pieces[1].Height = c.alignment, 3*height
			check(t, s, upright(0, -c.line, widthH, height), upright(widthH, -c.line, 3*widthH, 3*height))
		})
	}
}

func TestNoSpacingFollowsTheLastCharacter(t *testing.T) {
	s := helvetica(t, "HH")
	s.Alignment.Horizontal, s.Pieces[0].Spacing = cgm.HorizontalRight, 1
	check(t, s, upright(-2*widthH-height, 0, widthH, height), upright(-widthH, 0, widthH, height))
}
