package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// set applies an element that changes only the attributes, and reports whether it was one.
func (a *attributes) set(element cgm.Element) bool {
	t := &a.text
	switch e := element.(type) {
	case *cgm.LineBundleIndex:
		a.line.bundle = e.Index
	case *cgm.LineType:
		a.line.kind = e.Type
	case *cgm.LineWidth:
		a.line.width.set(e.Width)
	case *cgm.LineColour:
		a.line.colour.set(e.Colour)
	case *cgm.LineCap:
		a.line.cap, a.line.dashCap = e.Cap, e.DashCap
	case *cgm.LineJoin:
		a.line.join = e.Join
	case *cgm.LineTypeContinuation:
		a.line.continuation = e.Continuation
	case *cgm.LineTypeInitialOffset:
		a.line.offset = e.Offset
	case *cgm.LineClippingMode:
		a.line.clipMode = e.Mode

	case *cgm.FillBundleIndex:
		a.fill.bundle = e.Index
	case *cgm.InteriorStyle:
		a.fill.style = e.Style
	case *cgm.FillColour:
		a.fill.colour.set(e.Colour)
	case *cgm.HatchIndex:
		a.fill.hatch = e.Index
	case *cgm.PatternIndex:
		a.fill.pattern = e.Index
	case *cgm.InterpolatedInterior:
		a.fill.gradient = e
	case *cgm.FillReferencePoint:
		a.fill.reference = referencePoint{geom.Point(e.Point), true}
	case *cgm.PatternSize:
		a.fill.patternSize.mode = e.Mode
		a.fill.patternSize.absoluteGiven = a.fill.patternSize.absoluteGiven || e.Mode == cgm.Absolute
		box := &a.fill.patternSize.sides[e.Mode]
		box.width, box.height = geom.Point(e.Width), geom.Point(e.Height)
	case *cgm.EdgeBundleIndex:
		a.edge.bundle = e.Index
	case *cgm.EdgeType:
		a.edge.kind = e.Type
	case *cgm.EdgeWidth:
		a.edge.width.set(e.Width)
	case *cgm.EdgeColour:
		a.edge.colour.set(e.Colour)
	case *cgm.EdgeVisibility:
		a.edgeVisible = e.On
	case *cgm.EdgeCap:
		a.edge.cap, a.edge.dashCap = e.Cap, e.DashCap
	case *cgm.EdgeJoin:
		a.edge.join = e.Join
	case *cgm.EdgeTypeContinuation:
		a.edge.continuation = e.Continuation
	case *cgm.EdgeTypeInitialOffset:
		a.edge.offset = e.Offset
	case *cgm.EdgeClippingMode:
		a.edge.clipMode = e.Mode

	case *cgm.TextBundleIndex:
		t.bundle = e.Index
	case *cgm.TextFontIndex:
		t.font = e.Index
	case *cgm.TextPrecision:
		// Stroke precision is a valid realization of all three (6.5.2).
	case *cgm.CharacterExpansionFactor:
		t.expansion = e.Factor
	case *cgm.CharacterSpacing:
		t.spacing = e.Spacing
	case *cgm.TextColour:
		t.colour.set(e.Colour)
	case *cgm.CharacterHeight:
		t.height, t.heightStated = math.Abs(e.Height), true
	case *cgm.CharacterOrientation:
		t.up, t.base = geom.Point(e.Up), geom.Point(e.Base)
	case *cgm.TextPath:
		t.path = e.Path
	case *cgm.TextAlignment:
		t.alignment = *e
	case *cgm.CharacterSetIndex:
		t.set = e.Index
	case *cgm.AlternateCharacterSetIndex:
		t.alternateSet = e.Index
	case *cgm.TextScoreType:
		for _, s := range e.Scores {
			if s.Type >= cgm.ScoreRight && s.Type <= cgm.ScoreKendot {
				t.scores = t.scores.With(s.Type, s.On)
			}
		}
	case *cgm.RestrictedTextType:
		t.restriction = e.Restriction
	case *cgm.GeneralizedTextPathMode:
		a.textPathMode = e.Mode

	case *cgm.MarkerBundleIndex:
		a.marker.bundle = e.Index
	case *cgm.MarkerType:
		a.marker.kind = e.Type
	case *cgm.MarkerSize:
		a.marker.size.set(e.Size)
	case *cgm.MarkerColour:
		a.marker.colour.set(e.Colour)
	case *cgm.MarkerClippingMode:
		a.marker.clipMode = e.Mode
	case *cgm.SymbolLibraryIndex:
		a.symbol.library = e.Index
	case *cgm.SymbolColour:
		a.symbol.colour.set(e.Colour)
	case *cgm.SymbolSize:
		a.symbol.size = *e
	case *cgm.SymbolOrientation:
		a.symbol.up, a.symbol.base = geom.Point(e.Up), geom.Point(e.Base)

	case *cgm.AspectSourceFlags:
		for _, f := range e.Flags {
			if f.Aspect >= cgm.AspectLineType && f.Aspect <= cgm.AspectEdgeColour {
				a.bundled.put(f.Aspect, f.Bundled)
			}
		}
	case *cgm.AuxiliaryColour:
		a.auxiliary.set(e.Colour)
	case *cgm.Transparency:
		a.transparent = e.On
	case *cgm.MitreLimit:
		a.mitreLimit = e.Limit
	case *cgm.TransparentCellColour:
		a.transparentCell = nil
		if e.On {
			a.transparentCell = &e.Colour
		}
	case *cgm.ClipRectangle:
		a.clip.rectangle, a.clip.given = geom.RectOf(geom.Point(e.First), geom.Point(e.Second)), true
	case *cgm.ClipIndicator:
		a.clip.on = e.On
	case *cgm.ClipInheritance:
		a.intersectClips = e.Intersection
	case *cgm.InheritanceFilter:
		a.inherited.apply(e)

	case *cgm.ColourSelectionMode:
		for _, c := range []*modalColour{
			&a.line.colour, &a.edge.colour, &a.marker.colour, &a.text.colour,
			&a.fill.colour, &a.symbol.colour, &a.auxiliary,
		} {
			c.direct = e.Direct
		}
	case *cgm.LineWidthSpecificationMode:
		a.line.width.mode = e.Mode
	case *cgm.EdgeWidthSpecificationMode:
		a.edge.width.mode = e.Mode
	case *cgm.MarkerSizeSpecificationMode:
		a.marker.size.mode = e.Mode
	case *cgm.InteriorStyleSpecificationMode:
		a.fill.patternSize.mode = e.Mode
	default:
		return false
	}
	return true
}
