package cgm

// A sizeAspect is a group of sizes that share a specification mode (Table 11).
type sizeAspect int

const (
	lineAspect sizeAspect = iota
	markerAspect
	edgeAspect
	interiorAspect
)

// pictureState is the part of the state that BEGIN PICTURE restores.
type pictureState struct {
	vdcBits      int
	vdcFormat    RealFormat
	directColour bool
	sizeModes    [interiorAspect + 1]SizeMode
	viewportMode ViewportMode
}

// state holds all that decides the form of later parameters. Readers and writers keep it in
// the same way, so that they agree.
type state struct {
	pictureState
	defaults pictureState

	integerBits, indexBits, nameBits int
	colourBits, colourIndexBits      int
	realFormat                       RealFormat
	scaleFormat                      RealFormat // the last floating-point format that was declared for reals
	realVDC                          bool
	model                            Model

	inDescriptor, inPicture, inSegment bool
}

// These two defaults of clear text cannot be declared by any element.
const (
	smallIndexes            = 0  // indexes from 0 to 127
	unitReals    RealFormat = -1 // coordinates from 0 to 1
)

// initialState holds the defaults of clause 8, Part 3 clause 9 and Part 4 clause 8.
func initialState(encoding Encoding) state {
	s := state{
		pictureState: pictureState{
			vdcBits:   16,
			sizeModes: [...]SizeMode{Scaled, Scaled, Scaled, Absolute},
		},
		integerBits: 16, indexBits: 16, nameBits: 16,
		colourBits: 8, colourIndexBits: 8,
		scaleFormat:  Float32,
		model:        ModelRGB,
		inDescriptor: true,
	}
	if encoding == ClearText {
		s.indexBits, s.colourIndexBits, s.vdcFormat = smallIndexes, 7, unitReals
	}
	if encoding == Character {
		s.colourBits, s.colourIndexBits = 6, 10
	}
	s.defaults = s.pictureState
	return s
}

// apply updates the state for an element that has just been read or written.
func (s *state) apply(e Element) {
	switch e := e.(type) {
	case *BeginPicture:
		s.pictureState = s.defaults
		s.inDescriptor, s.inPicture = false, true
	case *EndPicture:
		s.inPicture = false
	case *MetafileDefaultsReplacement:
		// A defaults replacement between pictures applies to the pictures after it.
		for _, inner := range e.Elements {
			if !s.inDescriptor && !s.inPicture {
				s.defaults.apply(inner)
			}
		}
	case *BeginSegment:
		s.inSegment = true
	case *EndSegment:
		s.inSegment = false
	case *VDCType:
		s.realVDC = e.Real
	case *IntegerPrecision:
		s.integerBits = e.Bits
	case *IndexPrecision:
		s.indexBits = e.Bits
	case *NamePrecision:
		s.nameBits = e.Bits
	case *ColourPrecision:
		s.colourBits = e.Bits
	case *ColourIndexPrecision:
		s.colourIndexBits = e.Bits
	case *RealPrecision:
		s.realFormat = e.Format
		if e.Format >= Float32 {
			s.scaleFormat = e.Format
		}
	case *ColourModel:
		s.model = e.Model
	default:
		s.pictureState.apply(e)
		// What a global segment sets is not a default (6.10.2.4). Anywhere else in the
		// descriptor these elements can only be meant as defaults.
		if s.inDescriptor && !s.inSegment {
			s.defaults.apply(e)
		}
	}
}

func (s *pictureState) apply(e Element) {
	switch e := e.(type) {
	case *VDCIntegerPrecision:
		s.vdcBits = e.Bits
	case *VDCRealPrecision:
		s.vdcFormat = e.Format
	case *ColourSelectionMode:
		s.directColour = e.Direct
	case *LineWidthSpecificationMode:
		s.sizeModes[lineAspect] = e.Mode
	case *MarkerSizeSpecificationMode:
		s.sizeModes[markerAspect] = e.Mode
	case *EdgeWidthSpecificationMode:
		s.sizeModes[edgeAspect] = e.Mode
	case *InteriorStyleSpecificationMode:
		s.sizeModes[interiorAspect] = e.Mode
	case *DeviceViewportSpecificationMode:
		s.viewportMode = e.Mode
	}
}

// components returns the number of components in a direct colour.
func (s *state) components() int {
	if s.model == ModelCMYK || s.model == ModelRGBAlpha || s.model == ModelSRGBAlpha {
		return 4
	}
	return 3
}

// scaledModel reports whether COLOUR VALUE EXTENT gives scales and offsets.
func (s *state) scaledModel() bool {
	return s.model == ModelCIELAB || s.model == ModelCIELUV || s.model == ModelRGBRelated
}

// cellFormat returns the number of values in a cell, and their width when the
// local colour precision is the metafile's own.
func (s *state) cellFormat() (components, bits int) {
	if s.directColour {
		return s.components(), s.colourBits
	}
	return 1, s.colourIndexBits
}
