// Package emit turns what is to be painted into CGM elements.
package emit

import (
	"math"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/display"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/traverse"
)

// SourcedElement is an element with the place of its source.
type SourcedElement struct {
	Element  cgm.Element
	Position cgm.Position
}

// Writer collects the elements of a metafile.
type Writer struct {
	// Out holds the elements that have been written. The caller empties it.
	Out []SourcedElement

	at      cgm.Position
	alpha   bool
	current map[cgm.Code]cgm.Element // the attributes in force
	open    []*traverse.Call
	calls   map[int]int // how often each structure has been opened
}

func (w *Writer) put(elements ...cgm.Element) {
	for _, e := range elements {
		w.Out = append(w.Out, SourcedElement{e, w.at})
	}
}

// set writes an attribute, unless it is in force.
func set[T comparable, P interface {
	*T
	cgm.Element
}](w *Writer, value T) {
	code := P(nil).Code()
	if old, ok := w.current[code].(P); !ok || *old != value {
		w.current[code] = P(new(value))
		w.put(P(new(value)))
	}
}

// Begin writes the metafile descriptor.
func (w *Writer) Begin(a *archive.Archive) {
	w.at, w.alpha = a.Start, a.Translucent
	w.put(&cgm.BeginMetafile{Name: a.Name}, &cgm.MetafileVersion{Version: 4},
		&cgm.MetafileElementList{Sets: []cgm.ElementSet{cgm.Version4Set}})
	if a.Description != "" {
		w.put(&cgm.MetafileDescription{Description: a.Description})
	}
	w.put(&cgm.VDCType{Real: true}, &cgm.RealPrecision{Format: cgm.Float64}, &cgm.FontList{Names: display.Fonts()})
	if w.alpha {
		w.put(&cgm.ColourModel{Model: cgm.ModelRGBAlpha})
	}
	w.put(&cgm.ColourValueExtent{Min: w.colour(shade.Colour{}, 1), Max: w.colour(shade.Indexed(0), 0)},
		&cgm.MetafileDefaultsReplacement{Elements: []cgm.Element{&cgm.VDCRealPrecision{Format: cgm.Float64}}})
}

// End ends the metafile.
func (w *Writer) End(a *archive.Archive) {
	w.at = a.End
	w.put(&cgm.EndMetafile{})
}

// BeginPicture starts the picture of a structure.
func (w *Writer) BeginPicture(root *archive.Structure, list *display.List) {
	w.at, w.current, w.calls = root.Position, map[cgm.Code]cgm.Element{}, map[int]int{}
	w.put(&cgm.BeginPicture{Name: "structure " + strconv.Itoa(root.ID)}, &cgm.ColourSelectionMode{Direct: true},
		&cgm.VDCExtent{First: cgm.Point(list.Extent.Min), Second: cgm.Point(list.Extent.Max)},
		&cgm.BackgroundColour{Colour: w.colour(shade.Indexed(0), 0)}, &cgm.BeginPictureBody{})
}

// EndPicture ends a picture.
func (w *Writer) EndPicture() {
	w.enter(nil)
	w.put(&cgm.EndPicture{})
}

// enter ends and begins application structures, so that those of a call and its parents are open.
func (w *Writer) enter(call *traverse.Call) {
	depth := 0
	if call != nil {
		depth = call.Depth + 1
	}
	if call != nil && (len(w.open) < depth || w.open[call.Depth] != call) {
		w.enter(call.Parent)
		w.calls[call.ID]++
		name := strconv.Itoa(call.ID)
		w.open = append(w.open, call)
		w.put(&cgm.BeginApplicationStructure{ID: "s" + name + "." + strconv.Itoa(w.calls[call.ID]), Type: "grobject"},
			&cgm.ApplicationStructureAttribute{Type: "name", Data: cgm.Record{Members: []cgm.Member{{Type: cgm.TypeStringFixed, Strings: []string{name}}}}},
			&cgm.BeginApplicationStructureBody{})
	}
	for ; len(w.open) > depth; w.open = w.open[:len(w.open)-1] {
		w.put(&cgm.EndApplicationStructure{})
	}
}

func (w *Writer) colour(c shade.Colour, transparency float64) cgm.Colour {
	level := func(x float64) uint32 { return uint32(float64(x*255) + 0.5) }
	c = shade.Clamp(c)
	colour := cgm.DirectColour(level(c.X), level(c.Y), level(c.Z))
	if w.alpha {
		colour.Components[3] = level(1 - max(transparency, 0))
	}
	return colour
}

func points(part []space.Vec) []cgm.Point {
	out := make([]cgm.Point, len(part))
	for i, p := range part {
		out[i] = display.VDC(p)
	}
	return out
}

// Piece paints some or all of a shape of a list.
func (w *Writer) Piece(list *display.List, piece hidden.Piece) {
	item, shape := &list.Items[piece.Shape], &list.Shapes[piece.Shape]
	w.at = item.Source.Position
	if list.Flat {
		w.enter(item.Source.Call)
	}
	w.attributes(item)
	whole := piece.Whole && !item.Clipped
	switch {
	case item.Role == display.Cells:
		w.putClipped(piece.Parts, whole, w.cellArray(item))
	case item.Role == display.Text:
		w.putClipped(piece.Parts, whole, new(*item.Exact.(*cgm.Text)))
	case whole && item.Exact != nil:
		w.put(item.Exact)
	case item.Role == display.Marker:
		markers := &cgm.Polymarker{}
		for _, part := range piece.Parts {
			markers.Points = append(markers.Points, points(part)...)
		}
		w.put(markers)
	case shape.Kind == hidden.Lines:
		for _, part := range piece.Parts {
			w.put(&cgm.Polyline{Points: points(part)})
		}
	default:
		w.polygons(item, shape, piece.Parts)
	}
}

// hasArea reports whether a convex polygon is wide enough not to count as a line, which CGM would draw.
func hasArea(polygon []space.Vec) bool {
	var area, longestSquared float64
	for i := 1; i < len(polygon); i++ {
		a, b := polygon[i-1].Sub(polygon[0]), polygon[i].Sub(polygon[0])
		b.Z = 0
		area, longestSquared = area+a.Cross(b).Z, max(longestSquared, b.Dot(b))
	}
	return math.Abs(area) > max(1e-7*longestSquared, 1e-12)
}

func (w *Writer) polygons(item *display.Item, shape *hidden.Shape, parts [][]space.Vec) {
	begun := false
	for _, part := range parts {
		if !hasArea(part) {
			continue
		}
		if !begun && item.Blend != nil {
			w.blend(item, shape.Parts[0])
		}
		begun = true
		w.put(&cgm.Polygon{Points: points(part)})
	}
}

// putClipped writes an element that cannot be cut, and clips it to some polygons unless it is whole.
func (w *Writer) putClipped(parts [][]space.Vec, whole bool, e cgm.Element) {
	if whole {
		w.put(e)
		return
	}
	region := &cgm.PolygonSet{}
	for _, part := range parts {
		for _, p := range part {
			region.Vertices = append(region.Vertices, cgm.Vertex{Point: display.VDC(p)})
		}
		region.Vertices[len(region.Vertices)-1].Edge = cgm.EdgeCloseInvisible
	}
	w.put(&cgm.BeginProtectionRegion{Index: 1}, region, &cgm.EndProtectionRegion{},
		&cgm.ProtectionRegionIndicator{Index: 1, Indicator: cgm.ProtectionClip}, e,
		&cgm.ProtectionRegionIndicator{Index: 1, Indicator: cgm.ProtectionOff})
}

func (w *Writer) cellArray(item *display.Item) cgm.Element {
	array, cells := *item.Exact.(*cgm.CellArray), item.Source.Primitive.(*archive.Cells)
	array.Cells = cgm.Cells{Width: cells.Width, Height: cells.Height, Components: 3}
	if w.alpha {
		array.Cells.Components++
	}
	array.Cells.Values = make([]uint32, 0, len(cells.Cells)*array.Cells.Components)
	for _, c := range cells.Cells {
		colour := w.colour(c, 0)
		array.Cells.Values = append(array.Cells.Values, colour.Components[:array.Cells.Components]...)
	}
	return &array
}
