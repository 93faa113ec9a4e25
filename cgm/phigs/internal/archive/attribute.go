package archive

import (
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// Aspect is an entry of the traversal state list.
type Aspect int

// The aspects. Those from InteriorIndex on have counterparts for back faces, whose values
// are greater by [Back]. The aspects of a stroke have the same order for lines and edges.
const (
	LineType Aspect = iota
	LineWidth
	LineColour
	LineCap
	LineJoin
	LineMitreLimit
	LineAdaptability
	LineContinuity
	LineOffset
	EdgeType
	EdgeWidth
	EdgeColour
	EdgeCap
	EdgeJoin
	EdgeMitreLimit
	EdgeAdaptability
	EdgeContinuity
	EdgeOffset
	LineIndex
	LineShading
	EdgeIndex
	EdgeFlag
	MarkerIndex
	MarkerType
	MarkerSize
	MarkerColour
	TextIndex
	TextFont
	TextPrecision
	CharacterExpansion
	CharacterSpacing
	TextColour
	CharacterHeight
	CharacterUp
	TextPath
	TextAlignment
	AnnotationHeight
	AnnotationUp
	AnnotationPath
	AnnotationAlignment
	AnnotationStyle
	CurveCriteria
	SurfaceCriteria
	SurfaceCharacteristics
	Distinguishing
	Culling
	Clipping
	InteriorIndex
	InteriorStyle
	InteriorStyleIndex
	InteriorColour
	InteriorShading
	ReflectanceIndex
	ReflectanceModel
	ReflectanceProperties
	DataMapping
	Transparency
	frontAspects

	Back    = frontAspects - InteriorIndex
	Aspects = frontAspects + Back
)

// Value is the value of an aspect.
type Value struct {
	Numbers []float64 // a keyword counts as its place in the list of the element's syntax
	Colour  shade.Colour
	Mapping *shade.Mapping
}

// The forms of parameters that are not lists of keywords.
const (
	anInteger = "i"
	aReal     = "r"
	aColour   = "c" // GCOLR
	anIndex   = "x" // a colour index
	aVector   = "v"
	special   = "*"

	caps         = "BUTT|ROUND|SQUARE"
	joins        = "FLAT|MITRE|ROUND|BEVEL"
	adaptability = "EXACT=OFF|ADAPTIVE=ADAPT=ON"
	continuity   = "CONTINUOUS=CONT=ON|RESTART=OFF"
	paths        = "RIGHT|LEFT|UP|DOWN"
	alignments   = "NORMHOR|LEFT|CTR|RIGHT NORMVERT|TOP|CAP|HALF|BASE|BOTTOM"
)

// syntax returns the aspect that an element sets and the form of its
// parameters, which is empty for any other element.
func syntax(name string) (Aspect, string) {
	if front, ok := strings.CutPrefix(name, "BACK"); ok {
		if aspect, form := frontSyntax(front); aspect >= InteriorIndex {
			return aspect + Back, form
		}
	}
	return frontSyntax(name)
}

func frontSyntax(name string) (Aspect, string) {
	switch name {
	case "LINETYPE":
		return LineType, anInteger
	case "LINEWIDTH":
		return LineWidth, aReal
	case "LINECOLR":
		return LineColour, aColour
	case "LINECOLRINDEX":
		return LineColour, anIndex
	case "LINECAP":
		return LineCap, caps
	case "LINEJOIN":
		return LineJoin, joins
	case "LINEMITRELIMIT":
		return LineMitreLimit, aReal
	case "LINETYPEADAPT":
		return LineAdaptability, adaptability
	case "LINETYPECONT":
		return LineContinuity, continuity
	case "LINETYPEOFFSET":
		return LineOffset, aReal
	case "LINEINDEX":
		return LineIndex, anInteger
	case "EDGETYPE":
		return EdgeType, anInteger
	case "EDGEWIDTH":
		return EdgeWidth, aReal
	case "EDGECOLR":
		return EdgeColour, aColour
	case "EDGECOLRINDEX":
		return EdgeColour, anIndex
	case "EDGECAP":
		return EdgeCap, caps
	case "EDGEJOIN":
		return EdgeJoin, joins
	case "EDGEMITRELIMIT":
		return EdgeMitreLimit, aReal
	case "EDGETYPEADAPT":
		return EdgeAdaptability, adaptability
	case "EDGETYPECONT":
		return EdgeContinuity, continuity
	case "EDGETYPEOFFSET":
		return EdgeOffset, aReal
	case "EDGEINDEX":
		return EdgeIndex, anInteger
	case "LINESHADMETH":
		return LineShading, anInteger
	case "EDGEFLAG":
		return EdgeFlag, "OFF|ON"
	case "MARKERINDEX":
		return MarkerIndex, anInteger
	case "MARKERTYPE":
		return MarkerType, anInteger
	case "MARKERSIZE":
		return MarkerSize, aReal
	case "MARKERCOLR":
		return MarkerColour, aColour
	case "MARKERCOLRINDEX":
		return MarkerColour, anIndex
	case "TEXTINDEX":
		return TextIndex, anInteger
	case "TEXTFONT":
		return TextFont, anInteger
	case "TEXTPREC":
		return TextPrecision, "STRING|CHAR|STROKE"
	case "CHAREXPAN":
		return CharacterExpansion, aReal
	case "CHARSPACE":
		return CharacterSpacing, aReal
	case "TEXTCOLR":
		return TextColour, aColour
	case "TEXTCOLRINDEX":
		return TextColour, anIndex
	case "CHARHEIGHT":
		return CharacterHeight, aReal
	case "CHARUPVEC":
		return CharacterUp, aVector
	case "TEXTPATH":
		return TextPath, paths
	case "TEXTALIGN":
		return TextAlignment, alignments
	case "ANNOTEXTCHARHEIGHT":
		return AnnotationHeight, aReal
	case "ANNOTEXTCHARUPVEC":
		return AnnotationUp, aVector
	case "ANNOTEXTPATH":
		return AnnotationPath, paths
	case "ANNOTEXTALIGN":
		return AnnotationAlignment, alignments
	case "ANNOSTYLE":
		return AnnotationStyle, anInteger
	case "CURVEAPPROXCRIT":
		return CurveCriteria, special
	case "SURFAPPROXCRIT":
		return SurfaceCriteria, special
	case "PARSURFCHAR", "PARAMSURFCHARAC":
		return SurfaceCharacteristics, special
	case "FACETDISTMODE":
		return Distinguishing, "OFF=NO|ON=YES"
	case "FACETCULLMODE":
		return Culling, "NONE|BACKFACING=BACKFACE=BACK|FRONTFACING=FRONTFACE=FRONT"
	case "MODELCLIPIND":
		return Clipping, "NOCLIP=OFF|CLIP=ON"
	case "INTINDEX":
		return InteriorIndex, anInteger
	case "INTSTYLE", "INSTYLE":
		return InteriorStyle, "HOLLOW|SOLID|PATTERN=PAT|HATCH|EMPTY|TEXTURE"
	case "INTSTYLEINDEX":
		return InteriorStyleIndex, anInteger
	case "INTCOLR":
		return InteriorColour, aColour
	case "INTCOLRINDEX":
		return InteriorColour, anIndex
	case "INTSHADMETH":
		return InteriorShading, anInteger
	case "REFLINDEX":
		return ReflectanceIndex, anInteger
	case "REFLMODEL":
		return ReflectanceModel, anInteger
	case "REFLPROPS":
		return ReflectanceProperties, special
	case "DATAMAPMETH", "DATAMAPPINGMETH":
		return DataMapping, special
	case "TRANSP":
		return Transparency, aReal
	}
	return 0, ""
}

func (p *parser) attribute(aspect Aspect, form string) Body {
	set := &Set{Aspect: aspect}
	v := &set.Value
	switch form {
	case anInteger:
		v.Numbers = []float64{float64(p.integer())}
	case aReal:
		v.Numbers = []float64{p.number()}
	case aColour:
		p.colourType()
		v.Colour = p.colour()
	case anIndex:
		v.Colour = p.colour()
	case aVector:
		up := p.vector(2).Unit()
		v.Numbers = []float64{up.X, up.Y}
		if up.Len() == 0 {
			p.fail(cgm.KindInvalid, "the vector has no length")
		}
	case special:
		p.record(aspect, v)
	default:
		for keywords := range strings.FieldsSeq(form) {
			v.Numbers = append(v.Numbers, float64(p.choice(keywords)))
		}
	}
	return set
}

// record reads a type or a method, and the data record that goes with it.
func (p *parser) record(aspect Aspect, v *Value) {
	if aspect == CurveCriteria || aspect == SurfaceCriteria {
		c := p.criteria()
		v.Numbers = []float64{float64(c.Type), c.U, c.V}
		return
	}
	kind := p.integer()
	p.optionalGroup(func() {
		switch aspect {
		case SurfaceCharacteristics:
			v.Numbers = p.characteristics(kind)
		case DataMapping, DataMapping + Back:
			v.Mapping = p.mapping(kind)
		default:
			if kind != 1 {
				p.fail(cgm.KindUnsupported, "properties of type %d are not known", kind)
			}
			v.Numbers = []float64{p.number(), p.number(), p.number(), 0}
			p.colourType()
			v.Colour, v.Numbers[3] = p.colour(), p.number()
		}
	})
}

func (p *parser) criteria() Criteria {
	c := Criteria{Type: p.integer()}
	p.optionalGroup(func() {
		if p.at(cleartext.Number) {
			c.U = p.number()
		}
		c.V = c.U
		if p.at(cleartext.Number) {
			c.V = p.number()
		}
		p.accept(cleartext.String)
	})
	return c
}

// The types of parametric surface characteristics that draw curves. The type
// comes first in the aspect's numbers.
const (
	Isoparametric   = iota + 3 // then 1 for non-uniform placement, and two counts
	LevelsModelling            // then an origin, a direction and the levels
	LevelsWorld                // followed by the same values as LevelsModelling
)

func (p *parser) characteristics(kind int) []float64 {
	switch kind {
	case Isoparametric:
		return []float64{Isoparametric, float64(p.choice("UNIFORM|NONUNIFORM")), float64(p.integer()), float64(p.integer())}
	case LevelsModelling, LevelsWorld:
		origin, direction := p.vector(3), p.vector(3)
		return append([]float64{float64(kind), origin.X, origin.Y, origin.Z, direction.X, direction.Y, direction.Z}, p.reals()...)
	case 1, 2:
	default:
		p.warn(cgm.KindUnsupported, "type %d is not known, and draws no curves", kind)
	}
	p.skipRest()
	return []float64{1}
}

// aspectSourceFlag reads SET INDIVIDUAL ASF, which names an aspect as its element does.
func (p *parser) aspectSourceFlag() Body {
	name := p.name()
	aspect, form := syntax(strings.TrimSuffix(name, "ASF"))
	if form == "" {
		p.fail(cgm.KindUnsupported, "the aspect %.40q is not known", name)
	}
	return &SetSource{Aspect: aspect, Bundled: p.choice("INDIV=INDIVIDUAL|BUNDLED") == 1}
}
