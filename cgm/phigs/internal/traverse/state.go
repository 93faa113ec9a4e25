package traverse

import (
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// Attributes are the aspects that are in force at a primitive, with their source flags.
type Attributes struct {
	values  [archive.Aspects]*archive.Value // nil for the default
	bundled [archive.Aspects]bool
}

// Value returns an aspect from its source: a bundle, an element or the default.
func (a *Attributes) Value(aspect archive.Aspect) archive.Value {
	if v := a.values[aspect]; v != nil && !a.bundled[aspect] {
		return *v
	}
	var side archive.Aspect
	if aspect >= archive.InteriorIndex+archive.Back {
		side = archive.Back
	}
	if a.bundled[aspect] {
		if n, ok := a.fromBundle(aspect-side, side); ok {
			return archive.Value{Numbers: []float64{float64(n)}, Colour: shade.Indexed(n)}
		}
	}
	return archive.Value{Numbers: initial(aspect - side), Colour: initialColour(aspect - side)}
}

// Real returns an aspect that is one number.
func (a *Attributes) Real(aspect archive.Aspect) float64 { return a.Value(aspect).Numbers[0] }

// Int returns an aspect that is an integer or a keyword.
func (a *Attributes) Int(aspect archive.Aspect) int { return int(a.Real(aspect)) }

// Colour returns an aspect that is a colour.
func (a *Attributes) Colour(aspect archive.Aspect) shade.Colour { return a.Value(aspect).Colour }

// fromBundle looks an aspect up in the bundle tables that we supply. Each has
// five entries, and any other index stands for 1. An aspect that they leave out
// has its default.
func (a *Attributes) fromBundle(aspect, side archive.Aspect) (int, bool) {
	entry := func(index archive.Aspect) int {
		if v := a.values[index]; v != nil && v.Numbers[0] >= 1 && v.Numbers[0] <= 5 {
			return int(v.Numbers[0])
		}
		return 1
	}
	switch aspect {
	case archive.LineType, archive.LineColour:
		return entry(archive.LineIndex), true
	case archive.EdgeType, archive.EdgeColour:
		return entry(archive.EdgeIndex), true
	case archive.MarkerType, archive.MarkerColour:
		return entry(archive.MarkerIndex), true
	case archive.TextFont, archive.TextColour:
		return entry(archive.TextIndex), true
	case archive.InteriorStyleIndex, archive.InteriorColour:
		return entry(archive.InteriorIndex + side), true
	case archive.InteriorStyle:
		const hollow, solid, hatch = 0, 1, 3
		return [...]int{hollow, solid, hatch, hatch, hatch}[entry(archive.InteriorIndex+side)-1], true
	case archive.EdgeFlag:
		return 1, true
	case archive.ReflectanceModel:
		return min(entry(archive.ReflectanceIndex+side), shade.Specular), true
	default:
		return 0, false
	}
}

// initial returns the default of an aspect.
func initial(aspect archive.Aspect) []float64 {
	switch aspect {
	case archive.CharacterHeight, archive.AnnotationHeight:
		return []float64{0.01}
	case archive.CharacterUp, archive.AnnotationUp:
		return []float64{0, 1}
	case archive.MarkerType:
		return []float64{3}
	case archive.LineJoin, archive.EdgeJoin:
		return []float64{2} // round
	case archive.LineMitreLimit, archive.EdgeMitreLimit:
		return []float64{10}
	case archive.ReflectanceProperties:
		return []float64{1, 1, 0.5, 20}
	case archive.CurveCriteria, archive.SurfaceCriteria:
		return []float64{1, 0, 0}
	case archive.LineCap, archive.LineAdaptability, archive.LineContinuity, archive.LineOffset,
		archive.EdgeAdaptability, archive.EdgeContinuity, archive.EdgeOffset, archive.EdgeFlag,
		archive.TextPrecision, archive.CharacterSpacing, archive.TextPath, archive.TextAlignment,
		archive.AnnotationPath, archive.AnnotationAlignment, archive.Distinguishing, archive.Culling,
		archive.Clipping, archive.InteriorStyle, archive.Transparency:
		return []float64{0, 0}
	default:
		return []float64{1}
	}
}

func initialColour(aspect archive.Aspect) shade.Colour {
	if aspect == archive.ReflectanceProperties {
		return shade.Indexed(0)
	}
	return shade.Indexed(1)
}
