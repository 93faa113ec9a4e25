package cgm

// MetafileVersion gives the version of the standard, 1 to 4.
type MetafileVersion struct{ Version int }

// Code identifies METAFILE VERSION.
func (*MetafileVersion) Code() Code { return ClassMetafileDescriptor.code(1) }

func (e *MetafileVersion) parameters(c coder) { c.integer(&e.Version) }

// MetafileDescription holds free text, which by convention names the profile.
type MetafileDescription struct{ Description string }

// Code identifies METAFILE DESCRIPTION.
func (*MetafileDescription) Code() Code { return ClassMetafileDescriptor.code(2) }

func (e *MetafileDescription) parameters(c coder) {
	c.optional()
	c.text(&e.Description)
}

// VDCType says whether coordinates are integers or reals.
type VDCType struct{ Real bool }

// Code identifies VDC TYPE.
func (*VDCType) Code() Code { return ClassMetafileDescriptor.code(3) }

func (e *VDCType) parameters(c coder) { c.flag(&e.Real, vdcTypeWords) }

// IntegerPrecision sets the width of integers, the sign included.
type IntegerPrecision struct{ Bits int }

// Code identifies INTEGER PRECISION.
func (*IntegerPrecision) Code() Code { return ClassMetafileDescriptor.code(4) }

func (e *IntegerPrecision) parameters(c coder) { c.signedPrecision(&e.Bits) }

// RealPrecision sets the form of reals.
type RealPrecision struct{ Format RealFormat }

// Code identifies REAL PRECISION.
func (*RealPrecision) Code() Code { return ClassMetafileDescriptor.code(5) }

func (e *RealPrecision) parameters(c coder) { c.realPrecision(&e.Format) }

// IndexPrecision sets the width of indexes, the sign included.
type IndexPrecision struct{ Bits int }

// Code identifies INDEX PRECISION.
func (*IndexPrecision) Code() Code { return ClassMetafileDescriptor.code(6) }

func (e *IndexPrecision) parameters(c coder) { c.signedPrecision(&e.Bits) }

// ColourPrecision sets the width of a direct colour's components.
type ColourPrecision struct{ Bits int }

// Code identifies COLOUR PRECISION.
func (*ColourPrecision) Code() Code { return ClassMetafileDescriptor.code(7) }

func (e *ColourPrecision) parameters(c coder) { c.unsignedPrecision(&e.Bits) }

// ColourIndexPrecision sets the width of colour indexes.
type ColourIndexPrecision struct{ Bits int }

// Code identifies COLOUR INDEX PRECISION.
func (*ColourIndexPrecision) Code() Code { return ClassMetafileDescriptor.code(8) }

func (e *ColourIndexPrecision) parameters(c coder) { c.unsignedPrecision(&e.Bits) }

// MaximumColourIndex gives the largest colour index to expect. Real files
// exceed it.
type MaximumColourIndex struct{ Index int }

// Code identifies MAXIMUM COLOUR INDEX.
func (*MaximumColourIndex) Code() Code { return ClassMetafileDescriptor.code(9) }

func (e *MaximumColourIndex) parameters(c coder) { c.colourIndex(&e.Index) }

// ColourValueExtent maps direct colour components to the colour model's space.
type ColourValueExtent struct {
	Min, Max      Colour     // the range of the components, unless Scaled is set
	Scaled        bool       // the model is CIELAB, CIELUV or RGB-related
	Scale, Offset [3]float64 // value = Scale*component + Offset
}

// Code identifies COLOUR VALUE EXTENT.
func (*ColourValueExtent) Code() Code { return ClassMetafileDescriptor.code(10) }

func (e *ColourValueExtent) parameters(c coder) {
	scaled := c.state().scaledModel()
	if c.reading() {
		e.Scaled = scaled
	} else if e.Scaled != scaled {
		c.reject("its form is not that of the colour model")
	}
	if !scaled {
		c.direct(&e.Min)
		c.direct(&e.Max)
		return
	}
	for i := range e.Scale {
		c.real(&e.Scale[i])
		c.real(&e.Offset[i])
	}
}

// MetafileElementList lists the elements that the metafile may use.
type MetafileElementList struct {
	Sets  []ElementSet
	Codes []Code
}

// Code identifies METAFILE ELEMENT LIST.
func (*MetafileElementList) Code() Code { return ClassMetafileDescriptor.code(11) }

func (e *MetafileElementList) parameters(c coder) { c.elementList(e) }

// MetafileDefaultsReplacement holds the elements whose values every picture
// starts with.
type MetafileDefaultsReplacement struct{ Elements []Element }

// Code identifies METAFILE DEFAULTS REPLACEMENT.
func (*MetafileDefaultsReplacement) Code() Code { return ClassMetafileDescriptor.code(12) }

func (e *MetafileDefaultsReplacement) parameters(c coder) { c.defaults(&e.Elements) }

// FontList names the fonts that TEXT FONT INDEX selects, counting from 1.
type FontList struct{ Names []string }

// Code identifies FONT LIST.
func (*FontList) Code() Code { return ClassMetafileDescriptor.code(13) }

func (e *FontList) parameters(c coder) { untilEnd(c, &e.Names, coder.text) }

// CharacterSetList designates the sets that CHARACTER SET INDEX selects,
// counting from 1.
type CharacterSetList struct{ Sets []CharacterSet }

// Code identifies CHARACTER SET LIST.
func (*CharacterSetList) Code() Code { return ClassMetafileDescriptor.code(14) }

func (e *CharacterSetList) parameters(c coder) { untilEnd(c, &e.Sets, characterSet) }

// CharacterCodingAnnouncer says which ISO 2022 techniques strings use.
type CharacterCodingAnnouncer struct{ Coding CharacterCoding }

// Code identifies CHARACTER CODING ANNOUNCER.
func (*CharacterCodingAnnouncer) Code() Code { return ClassMetafileDescriptor.code(15) }

func (e *CharacterCodingAnnouncer) parameters(c coder) {
	c.enum((*int)(&e.Coding), codingWords)
}

// NamePrecision sets the width of segment, pick and context names, the sign
// included.
type NamePrecision struct{ Bits int }

// Code identifies NAME PRECISION.
func (*NamePrecision) Code() Code { return ClassMetafileDescriptor.code(16) }

func (e *NamePrecision) parameters(c coder) { c.signedPrecision(&e.Bits) }

// MaximumVDCExtent bounds the extents of all the pictures.
type MaximumVDCExtent struct{ First, Second Point }

// Code identifies MAXIMUM VDC EXTENT.
func (*MaximumVDCExtent) Code() Code { return ClassMetafileDescriptor.code(17) }

func (e *MaximumVDCExtent) parameters(c coder) {
	c.point(&e.First)
	c.point(&e.Second)
}

// SegmentPriorityExtent bounds the display and pick priorities.
type SegmentPriorityExtent struct{ Min, Max int }

// Code identifies SEGMENT PRIORITY EXTENT.
func (*SegmentPriorityExtent) Code() Code { return ClassMetafileDescriptor.code(18) }

func (e *SegmentPriorityExtent) parameters(c coder) {
	c.integer(&e.Min)
	c.integer(&e.Max)
}

// ColourModel selects the meaning and number of a direct colour's components.
type ColourModel struct{ Model Model }

// Code identifies COLOUR MODEL.
func (*ColourModel) Code() Code { return ClassMetafileDescriptor.code(19) }

func (e *ColourModel) parameters(c coder) { c.index((*int)(&e.Model)) }

// ColourCalibration relates the colour model to CIE XYZ.
type ColourCalibration struct {
	Selection   int            // which of the other fields apply (7.3.20)
	White       [3]float64     // X, Y and Z of the reference white
	Matrix1     [9]float64     // RGB to XYZ, row by row
	Matrix2     [9]float64     // ABC to RGB, row by row
	Tables      [3][][2]uint32 // red, green and blue look-up tables of equal length: (input, output) pairs
	GridColours []Colour       // CMYK grid locations
	GridValues  [][3]float64   // XYZ at each location
}

// Code identifies COLOUR CALIBRATION.
func (*ColourCalibration) Code() Code { return ClassMetafileDescriptor.code(20) }

func (e *ColourCalibration) parameters(c coder) {
	c.index(&e.Selection)
	reals(c, e.White[:])
	reals(c, e.Matrix1[:])
	reals(c, e.Matrix2[:])
	n := count(c, len(e.Tables[0]))
	for i := range e.Tables {
		counted(c, &e.Tables[i], n, func(c coder, pair *[2]uint32) {
			c.component(&pair[0])
			c.component(&pair[1])
		})
	}
	n = count(c, len(e.GridColours))
	counted(c, &e.GridColours, n, coder.direct)
	counted(c, &e.GridValues, n, func(c coder, xyz *[3]float64) { reals(c, xyz[:]) })
}

// FontProperties describes a font, as a guide to substitution.
type FontProperties struct{ Properties []FontProperty }

// Code identifies FONT PROPERTIES.
func (*FontProperties) Code() Code { return ClassMetafileDescriptor.code(21) }

func (e *FontProperties) parameters(c coder) {
	untilEnd(c, &e.Properties, func(c coder, p *FontProperty) {
		c.index(&p.Indicator)
		c.integer(&p.Priority)
		structuredRecord(c, &p.Value)
	})
}

// GlyphMapping defines a character set by assigning glyphs to codes.
type GlyphMapping struct {
	Index         int // the character set index defined
	Basis         CharacterSet
	OctetsPerCode int
	Source        int    // 1 is the AFII registry
	Glyphs        Record // runs of codes, then their glyph names
}

// Code identifies GLYPH MAPPING.
func (*GlyphMapping) Code() Code { return ClassMetafileDescriptor.code(22) }

func (e *GlyphMapping) parameters(c coder) {
	c.index(&e.Index)
	characterSet(c, &e.Basis)
	c.integer(&e.OctetsPerCode)
	c.index(&e.Source)
	structuredRecord(c, &e.Glyphs)
}

// SymbolLibraryList names the libraries that SYMBOL LIBRARY INDEX selects,
// counting from 1.
type SymbolLibraryList struct{ Names []string }

// Code identifies SYMBOL LIBRARY LIST.
func (*SymbolLibraryList) Code() Code { return ClassMetafileDescriptor.code(23) }

func (e *SymbolLibraryList) parameters(c coder) { untilEnd(c, &e.Names, coder.text) }

// PictureDirectory locates the pictures. An [Encoder] works the offsets out
// afresh.
type PictureDirectory struct{ Entries []PictureLocation }

// Code identifies PICTURE DIRECTORY.
func (*PictureDirectory) Code() Code { return ClassMetafileDescriptor.code(24) }

func (e *PictureDirectory) parameters(c coder) {
	width := locationWidth(c)
	untilEnd(c, &e.Entries, func(c coder, p *PictureLocation) {
		c.text(&p.Name)
		c.unsigned(&p.Offset, width)
		c.unsigned(&p.DirectoryOffset, width)
	})
}

// RealFormat is one of the four binary forms of a real. Clear text gives a
// range and a number of digits, which are read as the narrowest form that
// serves.
type RealFormat int

// The values of [RealFormat].
const (
	Fixed32 RealFormat = iota
	Fixed64
	Float32
	Float64
)

// Model is a colour model. Those after ModelRGBRelated are registered.
type Model int

// The values of [Model].
const (
	ModelRGB Model = iota + 1
	ModelCIELAB
	ModelCIELUV
	ModelCMYK
	ModelRGBRelated
	ModelRGBAlpha
	ModelSRGB
	ModelSRGBAlpha
)

// ElementSet is a shorthand for many elements in the element list.
type ElementSet int

// The values of [ElementSet].
const (
	DrawingSet ElementSet = iota
	DrawingPlusControlSet
	Version2Set
	ExtendedPrimitivesSet
	Version2GKSMSet
	Version3Set
	Version4Set
)

// CharacterSetType is the kind of ISO 2022 set that a tail designates.
type CharacterSetType int

// The values of [CharacterSetType].
const (
	Set94 CharacterSetType = iota
	Set96
	Set94Multibyte
	Set96Multibyte
	CompleteCode
)

// CharacterCoding is a level of ISO 2022 code extension.
type CharacterCoding int

// The values of [CharacterCoding].
const (
	Basic7Bit CharacterCoding = iota
	Basic8Bit
	Extended7Bit
	Extended8Bit
)

// CharacterSet designates a character set as ISO 2022 does.
type CharacterSet struct {
	Type CharacterSetType
	Tail string // the end of the designating escape sequence
}

func characterSet(c coder, s *CharacterSet) {
	c.enum((*int)(&s.Type), characterSetWords)
	c.text(&s.Tail)
}

// FontProperty is one fact about a font.
type FontProperty struct {
	Indicator int // 1 font index, 4 family, 5 posture, 6 weight, and so on (7.3.21)
	Priority  int
	Value     Record
}

// PictureLocation is an entry of the picture directory. Its offsets count from
// the start of the metafile.
type PictureLocation struct {
	Name            string
	Offset          int // of BEGIN PICTURE
	DirectoryOffset int // of APPLICATION STRUCTURE DIRECTORY, or 0
}

// locationWidth visits a directory's location data type and returns its width
// in bits. Writers always choose the widest, so that the size of a directory
// does not depend on the offsets in it.
func locationWidth(c coder) int {
	selector := len(locationWords) - 1
	mode(c, &selector, locationWords)
	if c.failed() {
		return 32
	}
	return 8 << selector
}
