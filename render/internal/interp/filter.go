package interp

import (
	"math/bits"

	"github.com/cgmrender/cgmrender/cgm"
)

// filterSet has a bit for each individual cgm.FilterName.
type filterSet [2]uint64

func (s filterSet) union(t filterSet) filterSet { return filterSet{s[0] | t[0], s[1] | t[1]} }

func (s *filterSet) apply(e *cgm.InheritanceFilter) {
	for _, name := range e.Names {
		s.put(name, !e.FromSegment)
	}
}

func (s *filterSet) put(name cgm.FilterName, on bool) {
	members := filterGroup(name)
	for _, member := range members {
		s.put(member, on)
	}
	if members != nil || name < 0 || name > cgm.FilterSymbolAttributes {
		return
	}
	s[name/64] &^= 1 << (name % 64)
	if on {
		s[name/64] |= 1 << (name % 64)
	}
}

func span(first, last cgm.FilterName, more ...cgm.FilterName) []cgm.FilterName {
	for name := first; name <= last; name++ {
		more = append(more, name)
	}
	return more
}

// filterGroup returns the members of a group name (6.10.5, tables 6 and 7), or nil.
func filterGroup(name cgm.FilterName) []cgm.FilterName {
	switch name {
	case cgm.FilterLineAttributes:
		return span(cgm.FilterLineBundleIndex, cgm.FilterLineClippingMode, span(cgm.FilterLineCap, cgm.FilterLineTypeInitialOffset)...)
	case cgm.FilterMarkerAttributes:
		return span(cgm.FilterMarkerBundleIndex, cgm.FilterMarkerClippingMode)
	case cgm.FilterTextPresentationAndPlacement:
		return span(cgm.FilterTextBundleIndex, cgm.FilterCharacterHeight, cgm.FilterTextScoreType, cgm.FilterRestrictedTextType)
	case cgm.FilterTextPlacementAndOrientation:
		return span(cgm.FilterCharacterOrientation, cgm.FilterTextAlignment)
	case cgm.FilterFillAttributes:
		return span(cgm.FilterFillBundleIndex, cgm.FilterPatternIndex, cgm.FilterInterpolatedInterior)
	case cgm.FilterEdgeAttributes:
		return span(cgm.FilterEdgeBundleIndex, cgm.FilterEdgeClippingMode, span(cgm.FilterEdgeCap, cgm.FilterEdgeTypeInitialOffset)...)
	case cgm.FilterPatternAttributes:
		return span(cgm.FilterFillReferencePoint, cgm.FilterPatternSize)
	case cgm.FilterOutputControl:
		return span(cgm.FilterAuxiliaryColour, cgm.FilterTransparency, cgm.FilterMitreLimit)
	case cgm.FilterSymbolAttributes:
		return span(cgm.FilterSymbolLibraryIndex, cgm.FilterSymbolOrientation)
	case cgm.FilterAllAttributesAndControl:
		return span(cgm.FilterLineAttributes, cgm.FilterPickIdentifier, cgm.FilterSymbolAttributes)
	case cgm.FilterAll:
		return []cgm.FilterName{cgm.FilterAllAttributesAndControl, cgm.FilterAllASFs}
	case cgm.FilterLineASFs:
		return span(cgm.FilterLineTypeASF, cgm.FilterLineColourASF)
	case cgm.FilterMarkerASFs:
		return span(cgm.FilterMarkerTypeASF, cgm.FilterMarkerColourASF)
	case cgm.FilterTextASFs:
		return span(cgm.FilterTextFontIndexASF, cgm.FilterTextColourASF)
	case cgm.FilterFillASFs:
		return span(cgm.FilterInteriorStyleASF, cgm.FilterPatternIndexASF)
	case cgm.FilterEdgeASFs:
		return span(cgm.FilterEdgeTypeASF, cgm.FilterEdgeColourASF)
	case cgm.FilterAllASFs:
		return span(cgm.FilterLineASFs, cgm.FilterEdgeASFs)
	}
	return nil
}

// inheriting returns a with the filtered attributes taken from the state list.
func (a *attributes) inheriting(state *attributes, filter filterSet) *attributes {
	if filter == (filterSet{}) {
		return a
	}
	mixed := *a
	for i, word := range filter {
		for ; word != 0; word &= word - 1 {
			mixed.inherit(state, cgm.FilterName(64*i+bits.TrailingZeros64(word)))
		}
	}
	return &mixed
}

func (a *attributes) inherit(s *attributes, name cgm.FilterName) {
	if name >= cgm.FilterLineTypeASF && name <= cgm.FilterEdgeColourASF {
		aspect := cgm.Aspect(name - cgm.FilterLineTypeASF)
		a.bundled.put(aspect, s.bundled.has(aspect))
		return
	}
	switch name {
	case cgm.FilterLineBundleIndex:
		a.line.bundle = s.line.bundle
	case cgm.FilterLineType:
		a.line.kind = s.line.kind
	case cgm.FilterLineWidth:
		a.line.width = s.line.width
	case cgm.FilterLineColour:
		a.line.colour = s.line.colour
	case cgm.FilterLineClippingMode:
		a.line.clipMode = s.line.clipMode
	case cgm.FilterLineCap:
		a.line.cap, a.line.dashCap = s.line.cap, s.line.dashCap
	case cgm.FilterLineJoin:
		a.line.join = s.line.join
	case cgm.FilterLineTypeContinuation:
		a.line.continuation = s.line.continuation
	case cgm.FilterLineTypeInitialOffset:
		a.line.offset = s.line.offset

	case cgm.FilterMarkerBundleIndex:
		a.marker.bundle = s.marker.bundle
	case cgm.FilterMarkerType:
		a.marker.kind = s.marker.kind
	case cgm.FilterMarkerSize:
		a.marker.size = s.marker.size
	case cgm.FilterMarkerColour:
		a.marker.colour = s.marker.colour
	case cgm.FilterMarkerClippingMode:
		a.marker.clipMode = s.marker.clipMode

	case cgm.FilterTextBundleIndex:
		a.text.bundle = s.text.bundle
	case cgm.FilterTextFontIndex:
		a.text.font = s.text.font
	case cgm.FilterCharacterExpansionFactor:
		a.text.expansion = s.text.expansion
	case cgm.FilterCharacterSpacing:
		a.text.spacing = s.text.spacing
	case cgm.FilterTextColour:
		a.text.colour = s.text.colour
	case cgm.FilterCharacterHeight:
		a.text.height = s.text.height
	case cgm.FilterCharacterOrientation:
		a.text.up, a.text.base = s.text.up, s.text.base
	case cgm.FilterTextPath:
		a.text.path = s.text.path
	case cgm.FilterTextAlignment:
		a.text.alignment = s.text.alignment
	case cgm.FilterTextScoreType:
		a.text.scores = s.text.scores
	case cgm.FilterRestrictedTextType:
		a.text.restriction = s.text.restriction

	case cgm.FilterFillBundleIndex:
		a.fill.bundle = s.fill.bundle
	case cgm.FilterInteriorStyle:
		a.fill.style = s.fill.style
	case cgm.FilterFillColour:
		a.fill.colour = s.fill.colour
	case cgm.FilterHatchIndex:
		a.fill.hatch = s.fill.hatch
	case cgm.FilterPatternIndex:
		a.fill.pattern = s.fill.pattern
	case cgm.FilterInterpolatedInterior:
		a.fill.gradient = s.fill.gradient
	case cgm.FilterFillReferencePoint:
		a.fill.reference = s.fill.reference
	case cgm.FilterPatternSize:
		a.fill.patternSize = s.fill.patternSize

	case cgm.FilterEdgeBundleIndex:
		a.edge.bundle = s.edge.bundle
	case cgm.FilterEdgeType:
		a.edge.kind = s.edge.kind
	case cgm.FilterEdgeWidth:
		a.edge.width = s.edge.width
	case cgm.FilterEdgeColour:
		a.edge.colour = s.edge.colour
	case cgm.FilterEdgeVisibility:
		a.edgeVisible = s.edgeVisible
	case cgm.FilterEdgeClippingMode:
		a.edge.clipMode = s.edge.clipMode
	case cgm.FilterEdgeCap:
		a.edge.cap, a.edge.dashCap = s.edge.cap, s.edge.dashCap
	case cgm.FilterEdgeJoin:
		a.edge.join = s.edge.join
	case cgm.FilterEdgeTypeContinuation:
		a.edge.continuation = s.edge.continuation
	case cgm.FilterEdgeTypeInitialOffset:
		a.edge.offset = s.edge.offset

	case cgm.FilterAuxiliaryColour:
		a.auxiliary = s.auxiliary
	case cgm.FilterTransparency:
		a.transparent = s.transparent
	case cgm.FilterMitreLimit:
		a.mitreLimit = s.mitreLimit

	case cgm.FilterSymbolLibraryIndex:
		a.symbol.library = s.symbol.library
	case cgm.FilterSymbolColour:
		a.symbol.colour = s.symbol.colour
	case cgm.FilterSymbolSize:
		a.symbol.size = s.symbol.size
	case cgm.FilterSymbolOrientation:
		a.symbol.up, a.symbol.base = s.symbol.up, s.symbol.base
	}
}
