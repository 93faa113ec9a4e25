package cgm

// FillBundleIndex selects a fill bundle.
type FillBundleIndex struct{ Index int }

// Code identifies FILL BUNDLE INDEX.
func (*FillBundleIndex) Code() Code { return ClassAttribute.code(21) }

func (e *FillBundleIndex) parameters(c coder) { c.index(&e.Index) }

// InteriorStyle says how areas are filled.
type InteriorStyle struct{ Style Interior }

// Code identifies INTERIOR STYLE.
func (*InteriorStyle) Code() Code { return ClassAttribute.code(22) }

func (e *InteriorStyle) parameters(c coder) { c.enum((*int)(&e.Style), interiorWords) }

// FillColour sets the colour of solid, hollow and hatched interiors.
type FillColour struct{ Colour Colour }

// Code identifies FILL COLOUR.
func (*FillColour) Code() Code { return ClassAttribute.code(23) }

func (e *FillColour) parameters(c coder) { c.colour(&e.Colour) }

// HatchIndex selects a hatch: 1 to 6 are standard, higher ones registered, and
// negative ones defined in the metafile.
type HatchIndex struct{ Index int }

// Code identifies HATCH INDEX.
func (*HatchIndex) Code() Code { return ClassAttribute.code(24) }

func (e *HatchIndex) parameters(c coder) { c.index(&e.Index) }

// PatternIndex selects a pattern or a geometric pattern.
type PatternIndex struct{ Index int }

// Code identifies PATTERN INDEX.
func (*PatternIndex) Code() Code { return ClassAttribute.code(25) }

func (e *PatternIndex) parameters(c coder) { c.index(&e.Index) }

// FillReferencePoint sets the origin of hatches, patterns and gradients.
type FillReferencePoint struct{ Point Point }

// Code identifies FILL REFERENCE POINT.
func (*FillReferencePoint) Code() Code { return ClassAttribute.code(31) }

func (e *FillReferencePoint) parameters(c coder) { c.point(&e.Point) }

// PatternTable defines a pattern.
type PatternTable struct {
	Index int
	Cells Cells
}

// Code identifies PATTERN TABLE.
func (*PatternTable) Code() Code { return ClassAttribute.code(32) }

func (e *PatternTable) parameters(c coder) {
	c.index(&e.Index)
	c.integer(&e.Cells.Width)
	c.integer(&e.Cells.Height)
	c.cells(&e.Cells, false)
}

// PatternSize sets the sides of the box that one repeat of a pattern fills.
type PatternSize struct {
	Mode          SizeMode // the unit of the vectors
	Height, Width Point
}

// Code identifies PATTERN SIZE.
func (*PatternSize) Code() Code { return ClassAttribute.code(33) }

func (e *PatternSize) parameters(c coder) {
	c.sizeMode(&e.Mode, interiorAspect)
	offset(c, &e.Height, e.Mode)
	offset(c, &e.Width, e.Mode)
}

// InterpolatedInterior defines a gradient.
type InterpolatedInterior struct {
	Style    Interpolation
	Mode     SizeMode  // the unit of Geometry
	Geometry []Point   // offsets from the fill reference point: one if parallel, otherwise two
	Stages   []float64 // the designator at which each stage ends
	Colours  []Colour  // three if triangular, otherwise one more than the stages
}

// Code identifies INTERPOLATED INTERIOR.
func (*InterpolatedInterior) Code() Code { return ClassAttribute.code(43) }

func (e *InterpolatedInterior) parameters(c coder) {
	c.index((*int)(&e.Style))
	c.sizeMode(&e.Mode, interiorAspect)
	offsets := 2
	if e.Style == InterpolationParallel {
		offsets = 1
	}
	counted(c, &e.Geometry, offsets, func(c coder, p *Point) { offset(c, p, e.Mode) })
	counted(c, &e.Stages, count(c, len(e.Stages)), coder.real)
	colours := len(e.Stages) + 1
	if e.Style == InterpolationTriangular {
		colours = 3
	}
	counted(c, &e.Colours, colours, coder.colour)
}

// EdgeBundleIndex selects an edge bundle.
type EdgeBundleIndex struct{ Index int }

// Code identifies EDGE BUNDLE INDEX.
func (*EdgeBundleIndex) Code() Code { return ClassAttribute.code(26) }

func (e *EdgeBundleIndex) parameters(c coder) { c.index(&e.Index) }

// EdgeType selects the dash pattern of edges, numbered as for [LineType].
type EdgeType struct{ Type int }

// Code identifies EDGE TYPE.
func (*EdgeType) Code() Code { return ClassAttribute.code(27) }

func (e *EdgeType) parameters(c coder) { c.index(&e.Type) }

// EdgeWidth sets the width of edges.
type EdgeWidth struct{ Width Size }

// Code identifies EDGE WIDTH.
func (*EdgeWidth) Code() Code { return ClassAttribute.code(28) }

func (e *EdgeWidth) parameters(c coder) { size(c, &e.Width, edgeAspect) }

// EdgeColour sets the colour of edges.
type EdgeColour struct{ Colour Colour }

// Code identifies EDGE COLOUR.
func (*EdgeColour) Code() Code { return ClassAttribute.code(29) }

func (e *EdgeColour) parameters(c coder) { c.colour(&e.Colour) }

// EdgeVisibility says whether areas have their edges drawn.
type EdgeVisibility struct{ On bool }

// Code identifies EDGE VISIBILITY.
func (*EdgeVisibility) Code() Code { return ClassAttribute.code(30) }

func (e *EdgeVisibility) parameters(c coder) { c.flag(&e.On, switchWords) }

// EdgeCap sets the shape of the ends of edges and of their dashes.
type EdgeCap struct {
	Cap     Cap
	DashCap DashCap
}

// Code identifies EDGE CAP.
func (*EdgeCap) Code() Code { return ClassAttribute.code(44) }

func (e *EdgeCap) parameters(c coder) { caps(c, &e.Cap, &e.DashCap) }

// EdgeJoin sets the shape of the corners of edges.
type EdgeJoin struct{ Join Join }

// Code identifies EDGE JOIN.
func (*EdgeJoin) Code() Code { return ClassAttribute.code(45) }

func (e *EdgeJoin) parameters(c coder) { c.index((*int)(&e.Join)) }

// EdgeTypeContinuation says what an edge's dashes do at a vertex.
type EdgeTypeContinuation struct{ Continuation Continuation }

// Code identifies EDGE TYPE CONTINUATION.
func (*EdgeTypeContinuation) Code() Code { return ClassAttribute.code(46) }

func (e *EdgeTypeContinuation) parameters(c coder) { c.index((*int)(&e.Continuation)) }

// EdgeTypeInitialOffset sets the fraction of the dash cycle that an edge skips.
type EdgeTypeInitialOffset struct{ Offset float64 }

// Code identifies EDGE TYPE INITIAL OFFSET.
func (*EdgeTypeInitialOffset) Code() Code { return ClassAttribute.code(47) }

func (e *EdgeTypeInitialOffset) parameters(c coder) { c.real(&e.Offset) }

// Interior is an interior style.
type Interior int

// The values of [Interior].
const (
	InteriorHollow Interior = iota
	InteriorSolid
	InteriorPattern
	InteriorHatch
	InteriorEmpty
	InteriorGeometricPattern
	InteriorInterpolated
)

// Interpolation is the shape of a gradient.
type Interpolation int

// The values of [Interpolation].
const (
	InterpolationParallel Interpolation = iota + 1
	InterpolationElliptical
	InterpolationTriangular
)
