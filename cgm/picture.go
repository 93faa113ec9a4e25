package cgm

// ScalingMode says whether VDC have a physical size.
type ScalingMode struct {
	Metric bool
	Factor float64 // millimetres per VDC unit, if Metric is set
}

// Code identifies SCALING MODE.
func (*ScalingMode) Code() Code { return ClassPictureDescriptor.code(1) }

func (e *ScalingMode) parameters(c coder) {
	c.flag(&e.Metric, scalingWords)
	if !e.Metric {
		c.optional()
	}
	c.scaleFactor(&e.Factor)
}

// ColourSelectionMode selects indexed or direct colour.
type ColourSelectionMode struct{ Direct bool }

// Code identifies COLOUR SELECTION MODE.
func (*ColourSelectionMode) Code() Code { return ClassPictureDescriptor.code(2) }

func (e *ColourSelectionMode) parameters(c coder) { c.flag(&e.Direct, colourModeWords) }

// LineWidthSpecificationMode selects the unit of line widths and dash cycles.
type LineWidthSpecificationMode struct{ Mode SizeMode }

// Code identifies LINE WIDTH SPECIFICATION MODE.
func (*LineWidthSpecificationMode) Code() Code { return ClassPictureDescriptor.code(3) }

func (e *LineWidthSpecificationMode) parameters(c coder) {
	mode(c, (*int)(&e.Mode), sizeModeWords)
}

// MarkerSizeSpecificationMode selects the unit of marker sizes.
type MarkerSizeSpecificationMode struct{ Mode SizeMode }

// Code identifies MARKER SIZE SPECIFICATION MODE.
func (*MarkerSizeSpecificationMode) Code() Code { return ClassPictureDescriptor.code(4) }

func (e *MarkerSizeSpecificationMode) parameters(c coder) {
	mode(c, (*int)(&e.Mode), sizeModeWords)
}

// EdgeWidthSpecificationMode selects the unit of edge widths.
type EdgeWidthSpecificationMode struct{ Mode SizeMode }

// Code identifies EDGE WIDTH SPECIFICATION MODE.
func (*EdgeWidthSpecificationMode) Code() Code { return ClassPictureDescriptor.code(5) }

func (e *EdgeWidthSpecificationMode) parameters(c coder) {
	mode(c, (*int)(&e.Mode), sizeModeWords)
}

// VDCExtent gives the picture's bottom left and top right corners.
type VDCExtent struct{ First, Second Point }

// Code identifies VDC EXTENT.
func (*VDCExtent) Code() Code { return ClassPictureDescriptor.code(6) }

func (e *VDCExtent) parameters(c coder) {
	c.point(&e.First)
	c.point(&e.Second)
}

// BackgroundColour gives the colour of the view surface, which is always
// direct.
type BackgroundColour struct{ Colour Colour }

// Code identifies BACKGROUND COLOUR.
func (*BackgroundColour) Code() Code { return ClassPictureDescriptor.code(7) }

func (e *BackgroundColour) parameters(c coder) { c.direct(&e.Colour) }

// DeviceViewport places the picture on the view surface, in the unit that
// DEVICE VIEWPORT SPECIFICATION MODE selects.
type DeviceViewport struct{ First, Second Point }

// Code identifies DEVICE VIEWPORT.
func (*DeviceViewport) Code() Code { return ClassPictureDescriptor.code(8) }

func (e *DeviceViewport) parameters(c coder) {
	c.viewport(&e.First.X)
	c.viewport(&e.First.Y)
	c.viewport(&e.Second.X)
	c.viewport(&e.Second.Y)
}

// DeviceViewportSpecificationMode selects the unit of the viewport.
type DeviceViewportSpecificationMode struct {
	Mode   ViewportMode
	Factor float64 // millimetres per unit, for ViewportMillimetres
}

// Code identifies DEVICE VIEWPORT SPECIFICATION MODE.
func (*DeviceViewportSpecificationMode) Code() Code { return ClassPictureDescriptor.code(9) }

func (e *DeviceViewportSpecificationMode) parameters(c coder) {
	mode(c, (*int)(&e.Mode), viewportWords)
	if e.Mode != ViewportMillimetres {
		c.optional()
	}
	c.scaleFactor(&e.Factor)
}

// DeviceViewportMapping says how the extent is fitted into the viewport.
type DeviceViewportMapping struct {
	Isotropic  bool
	Horizontal Placement
	Vertical   Placement
}

// Code identifies DEVICE VIEWPORT MAPPING.
func (*DeviceViewportMapping) Code() Code { return ClassPictureDescriptor.code(10) }

func (e *DeviceViewportMapping) parameters(c coder) {
	c.flag(&e.Isotropic, isotropyWords)
	c.enum((*int)(&e.Horizontal), horizontalPlacementWords)
	c.enum((*int)(&e.Vertical), verticalPlacementWords)
}

// LineRepresentation defines a line bundle.
type LineRepresentation struct {
	Index, Type int
	Width       Size
	Colour      Colour
}

// Code identifies LINE REPRESENTATION.
func (*LineRepresentation) Code() Code { return ClassPictureDescriptor.code(11) }

func (e *LineRepresentation) parameters(c coder) {
	c.index(&e.Index)
	c.index(&e.Type)
	size(c, &e.Width, lineAspect)
	c.colour(&e.Colour)
}

// MarkerRepresentation defines a marker bundle.
type MarkerRepresentation struct {
	Index, Type int
	Size        Size
	Colour      Colour
}

// Code identifies MARKER REPRESENTATION.
func (*MarkerRepresentation) Code() Code { return ClassPictureDescriptor.code(12) }

func (e *MarkerRepresentation) parameters(c coder) {
	c.index(&e.Index)
	c.index(&e.Type)
	size(c, &e.Size, markerAspect)
	c.colour(&e.Colour)
}

// TextRepresentation defines a text bundle.
type TextRepresentation struct {
	Index, Font        int
	Precision          Precision
	Spacing, Expansion float64
	Colour             Colour
}

// Code identifies TEXT REPRESENTATION.
func (*TextRepresentation) Code() Code { return ClassPictureDescriptor.code(13) }

func (e *TextRepresentation) parameters(c coder) {
	c.index(&e.Index)
	c.index(&e.Font)
	c.enum((*int)(&e.Precision), precisionWords)
	c.real(&e.Spacing)
	c.real(&e.Expansion)
	c.colour(&e.Colour)
}

// FillRepresentation defines a fill bundle.
type FillRepresentation struct {
	Index          int
	Style          Interior
	Colour         Colour
	Hatch, Pattern int
}

// Code identifies FILL REPRESENTATION.
func (*FillRepresentation) Code() Code { return ClassPictureDescriptor.code(14) }

func (e *FillRepresentation) parameters(c coder) {
	c.index(&e.Index)
	c.enum((*int)(&e.Style), interiorWords)
	c.colour(&e.Colour)
	c.index(&e.Hatch)
	c.index(&e.Pattern)
}

// EdgeRepresentation defines an edge bundle.
type EdgeRepresentation struct {
	Index, Type int
	Width       Size
	Colour      Colour
}

// Code identifies EDGE REPRESENTATION.
func (*EdgeRepresentation) Code() Code { return ClassPictureDescriptor.code(15) }

func (e *EdgeRepresentation) parameters(c coder) {
	c.index(&e.Index)
	c.index(&e.Type)
	size(c, &e.Width, edgeAspect)
	c.colour(&e.Colour)
}

// InteriorStyleSpecificationMode selects the unit of hatch, pattern and
// gradient geometry.
type InteriorStyleSpecificationMode struct{ Mode SizeMode }

// Code identifies INTERIOR STYLE SPECIFICATION MODE.
func (*InteriorStyleSpecificationMode) Code() Code { return ClassPictureDescriptor.code(16) }

func (e *InteriorStyleSpecificationMode) parameters(c coder) {
	mode(c, (*int)(&e.Mode), sizeModeWords)
}

// LineAndEdgeTypeDefinition defines a dash pattern.
type LineAndEdgeTypeDefinition struct {
	Type   int   // negative
	Cycle  Size  // the length after which the pattern repeats
	Dashes []int // dash, gap, dash and so on, as proportions of the cycle
}

// Code identifies LINE AND EDGE TYPE DEFINITION.
func (*LineAndEdgeTypeDefinition) Code() Code { return ClassPictureDescriptor.code(17) }

func (e *LineAndEdgeTypeDefinition) parameters(c coder) {
	c.index(&e.Type)
	size(c, &e.Cycle, lineAspect)
	untilEnd(c, &e.Dashes, coder.integer)
}

// HatchStyleDefinition defines a hatch.
type HatchStyleDefinition struct {
	Index         int      // negative
	Cross         bool     // lines run in both directions
	Mode          SizeMode // the unit of First, Second and Cycle
	First, Second Point    // the directions of the lines
	Cycle         float64  // the duty cycle, measured across the lines
	Gaps          []int    // proportions of the cycle, one for each line
	LineTypes     []int    // one for each line
}

// Code identifies HATCH STYLE DEFINITION.
func (*HatchStyleDefinition) Code() Code { return ClassPictureDescriptor.code(18) }

func (e *HatchStyleDefinition) parameters(c coder) {
	c.index(&e.Index)
	c.flag(&e.Cross, hatchWords)
	c.sizeMode(&e.Mode, interiorAspect)
	offset(c, &e.First, e.Mode)
	offset(c, &e.Second, e.Mode)
	length(c, &e.Cycle, e.Mode)
	n := count(c, len(e.Gaps))
	counted(c, &e.Gaps, n, coder.integer)
	counted(c, &e.LineTypes, n, coder.index)
}

// GeometricPatternDefinition makes a pattern from a rectangle of a segment.
type GeometricPatternDefinition struct {
	Index         int
	Segment       int
	First, Second Point
}

// Code identifies GEOMETRIC PATTERN DEFINITION.
func (*GeometricPatternDefinition) Code() Code { return ClassPictureDescriptor.code(19) }

func (e *GeometricPatternDefinition) parameters(c coder) {
	c.index(&e.Index)
	c.name(&e.Segment)
	c.point(&e.First)
	c.point(&e.Second)
}

// ApplicationStructureDirectory locates a picture's structures. An [Encoder]
// works the offsets out afresh.
type ApplicationStructureDirectory struct{ Entries []StructureLocation }

// Code identifies APPLICATION STRUCTURE DIRECTORY.
func (*ApplicationStructureDirectory) Code() Code { return ClassPictureDescriptor.code(20) }

func (e *ApplicationStructureDirectory) parameters(c coder) {
	width := locationWidth(c)
	untilEnd(c, &e.Entries, func(c coder, s *StructureLocation) {
		c.text(&s.ID)
		c.unsigned(&s.Offset, width)
	})
}

// SizeMode is a specification mode: the unit of a size.
type SizeMode int

// The values of [SizeMode].
const (
	Absolute   SizeMode = iota // VDC
	Scaled                     // multiples of the device's nominal size
	Fractional                 // fractions of the default viewport's width
	Millimetres
)

// ViewportMode is the unit of the device viewport.
type ViewportMode int

// The values of [ViewportMode].
const (
	ViewportFraction ViewportMode = iota
	ViewportMillimetres
	ViewportDevice
)

// Placement aligns a picture within its viewport along one axis.
type Placement int

// The values of [Placement].
const (
	PlaceStart Placement = iota // left or bottom
	PlaceCentre
	PlaceEnd // right or top
)

// StructureLocation is an entry of an application structure directory.
type StructureLocation struct {
	ID     string
	Offset int // of BEGIN APPLICATION STRUCTURE, from BEGIN PICTURE
}
