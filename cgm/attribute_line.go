package cgm

// LineBundleIndex selects a line bundle.
type LineBundleIndex struct{ Index int }

// Code identifies LINE BUNDLE INDEX.
func (*LineBundleIndex) Code() Code { return ClassAttribute.code(1) }

func (e *LineBundleIndex) parameters(c coder) { c.index(&e.Index) }

// LineType selects a dash pattern: 1 solid, 2 dash, 3 dot, 4 dash-dot, 5 dash-
// dot-dot. Higher types are registered, and negative ones defined in the
// metafile.
type LineType struct{ Type int }

// Code identifies LINE TYPE.
func (*LineType) Code() Code { return ClassAttribute.code(2) }

func (e *LineType) parameters(c coder) { c.index(&e.Type) }

// LineWidth sets the width of lines.
type LineWidth struct{ Width Size }

// Code identifies LINE WIDTH.
func (*LineWidth) Code() Code { return ClassAttribute.code(3) }

func (e *LineWidth) parameters(c coder) { size(c, &e.Width, lineAspect) }

// LineColour sets the colour of lines.
type LineColour struct{ Colour Colour }

// Code identifies LINE COLOUR.
func (*LineColour) Code() Code { return ClassAttribute.code(4) }

func (e *LineColour) parameters(c coder) { c.colour(&e.Colour) }

// LineCap sets the shape of the ends of lines and of their dashes.
type LineCap struct {
	Cap     Cap
	DashCap DashCap
}

// Code identifies LINE CAP.
func (*LineCap) Code() Code { return ClassAttribute.code(37) }

func (e *LineCap) parameters(c coder) { caps(c, &e.Cap, &e.DashCap) }

// LineJoin sets the shape of the corners of lines.
type LineJoin struct{ Join Join }

// Code identifies LINE JOIN.
func (*LineJoin) Code() Code { return ClassAttribute.code(38) }

func (e *LineJoin) parameters(c coder) { c.index((*int)(&e.Join)) }

// LineTypeContinuation says what a line's dashes do at a vertex.
type LineTypeContinuation struct{ Continuation Continuation }

// Code identifies LINE TYPE CONTINUATION.
func (*LineTypeContinuation) Code() Code { return ClassAttribute.code(39) }

func (e *LineTypeContinuation) parameters(c coder) { c.index((*int)(&e.Continuation)) }

// LineTypeInitialOffset sets the fraction of the dash cycle that a line skips.
type LineTypeInitialOffset struct{ Offset float64 }

// Code identifies LINE TYPE INITIAL OFFSET.
func (*LineTypeInitialOffset) Code() Code { return ClassAttribute.code(40) }

func (e *LineTypeInitialOffset) parameters(c coder) { c.real(&e.Offset) }

// MarkerBundleIndex selects a marker bundle.
type MarkerBundleIndex struct{ Index int }

// Code identifies MARKER BUNDLE INDEX.
func (*MarkerBundleIndex) Code() Code { return ClassAttribute.code(5) }

func (e *MarkerBundleIndex) parameters(c coder) { c.index(&e.Index) }

// MarkerType selects a marker: 1 dot, 2 plus, 3 asterisk, 4 circle, 5 cross.
type MarkerType struct{ Type int }

// Code identifies MARKER TYPE.
func (*MarkerType) Code() Code { return ClassAttribute.code(6) }

func (e *MarkerType) parameters(c coder) { c.index(&e.Type) }

// MarkerSize sets the full extent of markers.
type MarkerSize struct{ Size Size }

// Code identifies MARKER SIZE.
func (*MarkerSize) Code() Code { return ClassAttribute.code(7) }

func (e *MarkerSize) parameters(c coder) { size(c, &e.Size, markerAspect) }

// MarkerColour sets the colour of markers.
type MarkerColour struct{ Colour Colour }

// Code identifies MARKER COLOUR.
func (*MarkerColour) Code() Code { return ClassAttribute.code(8) }

func (e *MarkerColour) parameters(c coder) { c.colour(&e.Colour) }

// Cap is the shape of the end of a line or an edge.
type Cap int

// The values of [Cap].
const (
	CapUnspecified Cap = iota + 1
	CapButt
	CapRound
	CapSquare
	CapTriangle
)

// DashCap is the shape of the end of a dash.
type DashCap int

// The values of [DashCap].
const (
	DashCapUnspecified DashCap = iota + 1
	DashCapButt
	DashCapMatch
)

// Join is the shape of a corner.
type Join int

// The values of [Join].
const (
	JoinUnspecified Join = iota + 1
	JoinMitre
	JoinRound
	JoinBevel
)

// Continuation is what a dash pattern does at a vertex.
type Continuation int

// The values of [Continuation].
const (
	ContinuationUnspecified Continuation = iota + 1
	ContinuationContinue
	ContinuationRestart
	ContinuationAdaptive
)

func caps(c coder, end *Cap, dash *DashCap) {
	c.index((*int)(end))
	c.optional()
	if c.reading() {
		*dash = DashCapUnspecified
	}
	c.index((*int)(dash))
}
