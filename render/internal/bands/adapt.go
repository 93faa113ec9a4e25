package bands

import (
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// longLine is the number of nodes past which a line is drawn in pieces. Each band
// passes over all of an item that crosses it, and a well log's curves cross thousands.
const longLine = 8192

// Adapt changes the strokes of a picture and of its patterns to suit pixels.
func Adapt(p *layout.Picture) { adapt(p, map[*layout.Picture]bool{}) }

func adapt(p *layout.Picture, done map[*layout.Picture]bool) {
	done[p] = true
	anyLong := false
	for i := range p.Items {
		it := &p.Items[i]
		if it.Kind == layout.Stroke {
			it.TintFineDashes()
			allowForWidening(it, p.Frame())
			anyLong = anyLong || isLong(it)
		} else if it.PaintKind() == layout.GeometricPattern && !done[it.Paint.Pattern.Tile] {
			adapt(it.Paint.Pattern.Tile, done)
		}
	}
	if anyLong {
		p.Items = cutLongLines(p.Items)
	}
}

// strokeBounds holds a stroke, with a pixel for its anti-aliasing.
func strokeBounds(path geom.Path, pen *raster.Pen) geom.Rect {
	return path.Hull().Grow(pen.Reach(path) + 1)
}

// allowForWidening makes the bounds of a hairline hold its mitres even when it is drawn a whole
// pixel wide, as it may be in a thumbnail or without anti-aliasing.
func allowForWidening(it *layout.Item, frame geom.Rect) {
	if it.Pen.Join == raster.MitreJoin && it.Pen.Width < 1 {
		wide := *it.Pen
		wide.Width = 1
		it.Bounds = strokeBounds(it.Path, &wide).Intersect(frame)
	}
}

// isLong reports whether a stroke is long, and can be cut because its caps look like its joins.
func isLong(it *layout.Item) bool {
	return it.Kind == layout.Stroke && len(it.Path) > longLine && it.Colour.A == 255 &&
		len(it.Pen.Dashes) == 0 && it.Pen.Cap == raster.RoundCap && it.Pen.Join == raster.RoundJoin
}

func cutLongLines(items []layout.Item) []layout.Item {
	const pieceSize = 1024
	cut := make([]layout.Item, 0, len(items))
	for _, it := range items {
		if !isLong(&it) {
			cut = append(cut, it)
			continue
		}
		for rest := it.Path; len(rest) > 1; {
			end := min(pieceSize, len(rest))
			for end < len(rest) && rest[end-1].Verb != geom.To {
				end++
			}
			piece := it
			piece.Path = openPiece(slices.Clone(rest[:end]))
			piece.Bounds = strokeBounds(piece.Path, it.Pen).Intersect(it.Bounds)
			if !piece.Bounds.Empty() {
				cut = append(cut, piece)
			}
			if end == len(rest) || rest[end].Verb != geom.Move {
				end-- // The next piece starts where this one ends.
			}
			rest = rest[end:]
		}
	}
	return cut
}

// openPiece makes a path of some nodes from the middle of one.
func openPiece(piece geom.Path) geom.Path {
	piece[0] = geom.Node{Point: piece[0].Point}
	first, _ := piece.Cut()
	first[len(first)-1].Closes = false
	return piece
}
