// Package scene holds one picture as plain shapes in pixel coordinates, y down.
// Nothing of CGM is left in it, so back ends need no logic of that format.
package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Scene is a picture ready to be drawn. It does not change once built.
type Scene struct {
	Width, Height int
	Background    color.NRGBA
	Items         []Item       // from back to front
	Structures    []*Structure // parents before their children
}

// Frame returns the rectangle of the scene's pixels.
func (s *Scene) Frame() geom.Rect {
	return geom.Rect{Max: geom.Pt(float64(s.Width), float64(s.Height))}
}

// BandRows returns how many rows are drawn at a time, on which the estimate of
// work depends too. It follows from the width alone, because it shapes the bytes
// of a PNG file.
func (s *Scene) BandRows() int {
	// A band of this many pixels stays in the processor's cache.
	const pixels, fewest, most = 1 << 17, 32, 512
	width := max(s.Width, 1)
	// A very wide picture makes do with thin bands.
	return max(min(max(pixels/width, fewest), most, fewest*pixels/width), 1)
}

// Item is a glyph run if it has a Run, a stroke if it has a Pen, and otherwise
// a fill.
type Item struct {
	Path geom.Path
	Rule raster.FillRule
	Pen  *raster.Pen
	Run  *Run

	// A fill may have a Shader or a Pattern, and then Colour gives only its opacity.
	Colour  color.NRGBA
	Shader  raster.Shader
	Pattern *Pattern

	Clip      *raster.Clip // nil where nothing is cut off; shared between items
	Bounds    geom.Rect    // holds all the ink that shows
	Structure *Structure   // the innermost one, or nil
}

// Pattern tiles the plane with a scene whose background is transparent.
type Pattern struct {
	Tile       *Scene      // shared between patterns
	FromPixels geom.Matrix // to the pixels of the tile
}

// Run is a piece of text in one face.
type Run struct {
	Face   *fonts.Face
	Glyphs []Glyph // one for each character, spaces included
}

// Glyph is one placed character. Its outline is filled by the non-zero rule.
type Glyph struct {
	*fonts.Glyph
	Matrix geom.Matrix // from the glyph's own coordinates
}

// Text returns the characters of the run.
func (r *Run) Text() string {
	runes := make([]rune, len(r.Glyphs))
	for i, g := range r.Glyphs {
		runes[i] = g.Rune
	}
	return string(runes)
}

// AppendOutline adds the glyph's outline, in pixels, to a path.
func (g *Glyph) AppendOutline(path geom.Path) geom.Path {
	path = append(path, g.Outline...)
	path[len(path)-len(g.Outline):].Transform(g.Matrix)
	return path
}
