package emit

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/display"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/traverse"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// attributes writes the attributes that an item needs. Those of a blend are written later,
// with its first polygon.
func (w *Writer) attributes(item *display.Item) {
	a, colour := item.Source.Attributes, w.colour(item.Colour, item.Transparency)
	switch item.Role {
	case display.Solid:
		if item.Blend == nil {
			w.solid(colour)
		}
	case display.Hatched:
		set(w, cgm.InteriorStyle{Style: cgm.InteriorHatch})
		set(w, cgm.HatchIndex{Index: indexOrFallback(item.Hatch, 6, 1)})
		set(w, cgm.FillColour{Colour: colour})
	case display.Line:
		w.stroke(a, archive.LineType, colour, item.Source.Primitive)
	case display.Edge:
		w.stroke(a, archive.EdgeType, colour, item.Source.Primitive)
	case display.Hollow:
		w.stroke(&traverse.Attributes{}, archive.EdgeType, colour, item.Source.Primitive)
	case display.Marker:
		set(w, cgm.MarkerType{Type: indexOrFallback(a.Int(archive.MarkerType), 5, 3)})
		set(w, cgm.MarkerSize{Size: scaled(a.Real(archive.MarkerSize))})
		set(w, cgm.MarkerColour{Colour: colour})
	case display.Text, display.Annotation:
		w.text(item, colour)
	case display.Cells:
	}
}

// indexOrFallback returns an index from 1 to last, which mean the same in PHIGS and CGM, or
// else the fallback, which PHIGS prescribes for an index that a workstation lacks.
func indexOrFallback(index, last, fallback int) int {
	if index < 1 || index > last {
		return fallback
	}
	return index
}

func scaled(factor float64) cgm.Size { return cgm.Size{Value: max(factor, 0), Mode: cgm.Scaled} }

func (w *Writer) solid(colour cgm.Colour) {
	set(w, cgm.InteriorStyle{Style: cgm.InteriorSolid})
	set(w, cgm.FillColour{Colour: colour})
}

func (w *Writer) blend(item *display.Item, triangle []space.Vec) {
	colours := make([]cgm.Colour, len(item.Blend))
	for i, c := range item.Blend {
		colours[i] = w.colour(c, item.Transparency)
	}
	if colours[0] == colours[1] && colours[0] == colours[2] {
		w.solid(colours[0])
		return
	}
	set(w, cgm.InteriorStyle{Style: cgm.InteriorInterpolated})
	w.put(&cgm.FillReferencePoint{Point: display.VDC(triangle[0])}, &cgm.InterpolatedInterior{
		Style: cgm.InterpolationTriangular, Mode: cgm.Absolute, Colours: colours,
		Geometry: []cgm.Point{display.VDC(triangle[1].Sub(triangle[0])), display.VDC(triangle[2].Sub(triangle[0]))},
	})
}

// stroke sets the line attributes from the aspects of lines or of edges, given the first of them.
func (w *Writer) stroke(a *traverse.Attributes, first archive.Aspect, colour cgm.Colour, primitive archive.Primitive) {
	number := func(aspect archive.Aspect) float64 { return a.Real(aspect - archive.LineType + first) }
	set(w, cgm.LineType{Type: indexOrFallback(int(number(archive.LineType)), 15, 1)})
	set(w, cgm.LineWidth{Width: scaled(number(archive.LineWidth))})
	set(w, cgm.LineColour{Colour: colour})
	ends := cgm.CapButt + cgm.Cap(number(archive.LineCap))
	if conic, ok := primitive.(*archive.Conic); ok && conic.Sweep == 360 {
		ends = cgm.CapRound // Any other would show where a whole ellipse starts.
	}
	set(w, cgm.LineCap{Cap: ends, DashCap: cgm.DashCapButt})
	set(w, cgm.LineJoin{Join: [...]cgm.Join{cgm.JoinBevel, cgm.JoinMitre, cgm.JoinRound, cgm.JoinBevel}[int(number(archive.LineJoin))]})
	set(w, cgm.MitreLimit{Limit: max(number(archive.LineMitreLimit), 1)})
	continuation := cgm.ContinuationContinue + cgm.Continuation(number(archive.LineContinuity))
	if number(archive.LineAdaptability) == 1 {
		continuation = cgm.ContinuationAdaptive
	}
	set(w, cgm.LineTypeContinuation{Continuation: continuation})
	offset := number(archive.LineOffset)
	set(w, cgm.LineTypeInitialOffset{Offset: offset - math.Floor(offset)})
}

func (w *Writer) text(item *display.Item, colour cgm.Colour) {
	a, annotation := item.Source.Attributes, item.Role == display.Annotation
	alignment := a.Value(display.TextAspect(archive.TextAlignment, annotation)).Numbers
	set(w, cgm.TextFontIndex{Index: display.Font(a.Int(archive.TextFont))})
	// A workstation may draw text more precisely than it is asked to.
	set(w, cgm.TextPrecision{Precision: cgm.PrecisionStroke})
	set(w, cgm.CharacterExpansionFactor{Factor: math.Abs(a.Real(archive.CharacterExpansion))})
	set(w, cgm.CharacterSpacing{Spacing: a.Real(archive.CharacterSpacing)})
	set(w, cgm.TextColour{Colour: colour})
	set(w, cgm.CharacterHeight{Height: geom.Point(item.Axes.Up).Len()})
	set(w, *item.Axes)
	set(w, cgm.TextPath{Path: cgm.Path(a.Int(display.TextAspect(archive.TextPath, annotation)))})
	set(w, cgm.TextAlignment{Horizontal: cgm.HorizontalAlignment(alignment[0]), Vertical: cgm.VerticalAlignment(alignment[1])})
}
