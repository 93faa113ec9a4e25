package cgm

// CopySegment draws a transformed copy of a segment.
type CopySegment struct {
	Segment                    int
	Matrix                     Matrix
	ApplySegmentTransformation bool
}

// Code identifies COPY SEGMENT.
func (*CopySegment) Code() Code { return ClassSegment.code(1) }

func (e *CopySegment) parameters(c coder) {
	c.name(&e.Segment)
	matrix(c, &e.Matrix)
	c.flag(&e.ApplySegmentTransformation, answerWords)
}

// InheritanceFilter says where copied primitives take some of their attributes
// from.
type InheritanceFilter struct {
	Names       []FilterName
	FromSegment bool // from the segment, rather than the state list
}

// Code identifies INHERITANCE FILTER.
func (*InheritanceFilter) Code() Code { return ClassSegment.code(2) }

func (e *InheritanceFilter) parameters(c coder) {
	c.filterNames(&e.Names)
	c.flag(&e.FromSegment, filterSettingWords)
}

// ClipInheritance says how copied primitives are clipped.
type ClipInheritance struct {
	Intersection bool // by the segment's clipping as well as the state list's
}

// Code identifies CLIP INHERITANCE.
func (*ClipInheritance) Code() Code { return ClassSegment.code(3) }

func (e *ClipInheritance) parameters(c coder) { c.flag(&e.Intersection, clipInheritanceWords) }

// SegmentTransformation transforms a segment.
type SegmentTransformation struct {
	Segment int
	Matrix  Matrix
}

// Code identifies SEGMENT TRANSFORMATION.
func (*SegmentTransformation) Code() Code { return ClassSegment.code(4) }

func (e *SegmentTransformation) parameters(c coder) {
	c.name(&e.Segment)
	matrix(c, &e.Matrix)
}

// SegmentHighlighting says whether a segment is highlighted.
type SegmentHighlighting struct {
	Segment     int
	Highlighted bool
}

// Code identifies SEGMENT HIGHLIGHTING.
func (*SegmentHighlighting) Code() Code { return ClassSegment.code(5) }

func (e *SegmentHighlighting) parameters(c coder) {
	c.name(&e.Segment)
	c.flag(&e.Highlighted, highlightWords)
}

// SegmentDisplayPriority puts a segment in front of those with a lower
// priority.
type SegmentDisplayPriority struct {
	Segment  int
	Priority int
}

// Code identifies SEGMENT DISPLAY PRIORITY.
func (*SegmentDisplayPriority) Code() Code { return ClassSegment.code(6) }

func (e *SegmentDisplayPriority) parameters(c coder) {
	c.name(&e.Segment)
	c.integer(&e.Priority)
}

// SegmentPickPriority orders overlapping segments for picking.
type SegmentPickPriority struct {
	Segment  int
	Priority int
}

// Code identifies SEGMENT PICK PRIORITY.
func (*SegmentPickPriority) Code() Code { return ClassSegment.code(7) }

func (e *SegmentPickPriority) parameters(c coder) {
	c.name(&e.Segment)
	c.integer(&e.Priority)
}

// FilterName is an attribute, or a group of them, in an inheritance filter.
type FilterName int

// The values of [FilterName].
const (
	FilterLineBundleIndex FilterName = iota
	FilterLineType
	FilterLineWidth
	FilterLineColour
	FilterLineClippingMode
	FilterMarkerBundleIndex
	FilterMarkerType
	FilterMarkerSize
	FilterMarkerColour
	FilterMarkerClippingMode
	FilterTextBundleIndex
	FilterTextFontIndex
	FilterTextPrecision
	FilterCharacterExpansionFactor
	FilterCharacterSpacing
	FilterTextColour
	FilterCharacterHeight
	FilterCharacterOrientation
	FilterTextPath
	FilterTextAlignment
	FilterFillBundleIndex
	FilterInteriorStyle
	FilterFillColour
	FilterHatchIndex
	FilterPatternIndex
	FilterEdgeBundleIndex
	FilterEdgeType
	FilterEdgeWidth
	FilterEdgeColour
	FilterEdgeVisibility
	FilterEdgeClippingMode
	FilterFillReferencePoint
	FilterPatternSize
	FilterAuxiliaryColour
	FilterTransparency
	FilterLineAttributes
	FilterMarkerAttributes
	FilterTextPresentationAndPlacement
	FilterTextPlacementAndOrientation
	FilterFillAttributes
	FilterEdgeAttributes
	FilterPatternAttributes
	FilterOutputControl
	FilterPickIdentifier
	FilterAllAttributesAndControl
	FilterAll
	FilterLineTypeASF
	FilterLineWidthASF
	FilterLineColourASF
	FilterMarkerTypeASF
	FilterMarkerSizeASF
	FilterMarkerColourASF
	FilterTextFontIndexASF
	FilterTextPrecisionASF
	FilterCharacterExpansionFactorASF
	FilterCharacterSpacingASF
	FilterTextColourASF
	FilterInteriorStyleASF
	FilterFillColourASF
	FilterHatchIndexASF
	FilterPatternIndexASF
	FilterEdgeTypeASF
	FilterEdgeWidthASF
	FilterEdgeColourASF
	FilterLineASFs
	FilterMarkerASFs
	FilterTextASFs
	FilterFillASFs
	FilterEdgeASFs
	FilterAllASFs
	FilterMitreLimit
	FilterLineCap
	FilterLineJoin
	FilterLineTypeContinuation
	FilterLineTypeInitialOffset
	FilterTextScoreType
	FilterRestrictedTextType
	FilterInterpolatedInterior
	FilterEdgeCap
	FilterEdgeJoin
	FilterEdgeTypeContinuation
	FilterEdgeTypeInitialOffset
	FilterSymbolLibraryIndex
	FilterSymbolColour
	FilterSymbolSize
	FilterSymbolOrientation
	FilterSymbolAttributes
)

// Matrix is an affine map: x' = A11*x + A12*y + A13 and y' = A21*x + A22*y + A23.
type Matrix struct{ A11, A12, A21, A22, A13, A23 float64 }

func matrix(c coder, m *Matrix) {
	c.real(&m.A11)
	c.real(&m.A12)
	c.real(&m.A21)
	c.real(&m.A22)
	c.vdc(&m.A13)
	c.vdc(&m.A23)
}
