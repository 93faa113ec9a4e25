package interp

import (
	"math/bits"
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
)

// filterSet has a bit for each individual cgm.FilterName.
type filterSet [2]uint64

func (s filterSet) union(t filterSet) filterSet { return filterSet{s[0] | t[0], s[1] | t[1]} }

func (s *filterSet) apply(e *cgm.InheritanceFilter) {
	sets := filterSets()
	for _, name := range e.Names {
		switch {
		case name < 0 || int(name) >= len(sets):
		case e.FromSegment:
			*s = filterSet{s[0] &^ sets[name][0], s[1] &^ sets[name][1]}
		default:
			*s = s.union(sets[name])
		}
	}
}

// filterSets returns the individual names that each name stands for. Few files need them, so they are made on first use.
var filterSets = sync.OnceValue(func() []filterSet {
	groups, sets := filterGroups(), make([]filterSet, cgm.FilterSymbolAttributes+1)
	for name := range sets {
		sets[name] = expandFilter(groups, cgm.FilterName(name))
	}
	return sets
})

func expandFilter(groups map[cgm.FilterName][]cgm.FilterName, name cgm.FilterName) (s filterSet) {
	if groups[name] == nil {
		s[name/64] = 1 << (name % 64)
	}
	for _, member := range groups[name] {
		s = s.union(expandFilter(groups, member))
	}
	return s
}

func span(first, last cgm.FilterName, more ...cgm.FilterName) []cgm.FilterName {
	for name := first; name <= last; name++ {
		more = append(more, name)
	}
	return more
}

// filterGroups returns the members of each group name (6.10.5, tables 6 and 7).
func filterGroups() map[cgm.FilterName][]cgm.FilterName {
	return map[cgm.FilterName][]cgm.FilterName{
		cgm.FilterLineAttributes:               span(cgm.FilterLineBundleIndex, cgm.FilterLineClippingMode, span(cgm.FilterLineCap, cgm.FilterLineTypeInitialOffset)...),
		cgm.FilterMarkerAttributes:             span(cgm.FilterMarkerBundleIndex, cgm.FilterMarkerClippingMode),
		cgm.FilterTextPresentationAndPlacement: span(cgm.FilterTextBundleIndex, cgm.FilterCharacterHeight, cgm.FilterTextScoreType, cgm.FilterRestrictedTextType),
		cgm.FilterTextPlacementAndOrientation:  span(cgm.FilterCharacterOrientation, cgm.FilterTextAlignment),
		cgm.FilterFillAttributes:               span(cgm.FilterFillBundleIndex, cgm.FilterPatternIndex, cgm.FilterInterpolatedInterior),
		cgm.FilterEdgeAttributes:               span(cgm.FilterEdgeBundleIndex, cgm.FilterEdgeClippingMode, span(cgm.FilterEdgeCap, cgm.FilterEdgeTypeInitialOffset)...),
		cgm.FilterPatternAttributes:            span(cgm.FilterFillReferencePoint, cgm.FilterPatternSize),
		cgm.FilterOutputControl:                span(cgm.FilterAuxiliaryColour, cgm.FilterTransparency, cgm.FilterMitreLimit),
		cgm.FilterSymbolAttributes:             span(cgm.FilterSymbolLibraryIndex, cgm.FilterSymbolOrientation),
		cgm.FilterAllAttributesAndControl:      span(cgm.FilterLineAttributes, cgm.FilterPickIdentifier, cgm.FilterSymbolAttributes),
		cgm.FilterAll:                          {cgm.FilterAllAttributesAndControl, cgm.FilterAllASFs},
		cgm.FilterLineASFs:                     span(cgm.FilterLineTypeASF, cgm.FilterLineColourASF),
		cgm.FilterMarkerASFs:                   span(cgm.FilterMarkerTypeASF, cgm.FilterMarkerColourASF),
		cgm.FilterTextASFs:                     span(cgm.FilterTextFontIndexASF, cgm.FilterTextColourASF),
		cgm.FilterFillASFs:                     span(cgm.FilterInteriorStyleASF, cgm.FilterPatternIndexASF),
		cgm.FilterEdgeASFs:                     span(cgm.FilterEdgeTypeASF, cgm.FilterEdgeColourASF),
		cgm.FilterAllASFs:                      span(cgm.FilterLineASFs, cgm.FilterEdgeASFs),
	}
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
	} else if copyAttribute := inheritors[name]; copyAttribute != nil {
		copyAttribute(a, s)
	}
}

// inheritors holds, for each individual name, the function that copies its attribute from the state list.
var inheritors = [cgm.FilterSymbolAttributes + 1]func(a, s *attributes){
	cgm.FilterLineBundleIndex:          func(a, s *attributes) { a.line.bundle = s.line.bundle },
	cgm.FilterLineType:                 func(a, s *attributes) { a.line.kind = s.line.kind },
	cgm.FilterLineWidth:                func(a, s *attributes) { a.line.width = s.line.width },
	cgm.FilterLineColour:               func(a, s *attributes) { a.line.colour = s.line.colour },
	cgm.FilterLineClippingMode:         func(a, s *attributes) { a.line.clipMode = s.line.clipMode },
	cgm.FilterLineCap:                  func(a, s *attributes) { a.line.cap, a.line.dashCap = s.line.cap, s.line.dashCap },
	cgm.FilterLineJoin:                 func(a, s *attributes) { a.line.join = s.line.join },
	cgm.FilterLineTypeContinuation:     func(a, s *attributes) { a.line.continuation = s.line.continuation },
	cgm.FilterLineTypeInitialOffset:    func(a, s *attributes) { a.line.offset = s.line.offset },
	cgm.FilterMarkerBundleIndex:        func(a, s *attributes) { a.marker.bundle = s.marker.bundle },
	cgm.FilterMarkerType:               func(a, s *attributes) { a.marker.kind = s.marker.kind },
	cgm.FilterMarkerSize:               func(a, s *attributes) { a.marker.size = s.marker.size },
	cgm.FilterMarkerColour:             func(a, s *attributes) { a.marker.colour = s.marker.colour },
	cgm.FilterMarkerClippingMode:       func(a, s *attributes) { a.marker.clipMode = s.marker.clipMode },
	cgm.FilterTextBundleIndex:          func(a, s *attributes) { a.text.bundle = s.text.bundle },
	cgm.FilterTextFontIndex:            func(a, s *attributes) { a.text.font = s.text.font },
	cgm.FilterCharacterExpansionFactor: func(a, s *attributes) { a.text.expansion = s.text.expansion },
	cgm.FilterCharacterSpacing:         func(a, s *attributes) { a.text.spacing = s.text.spacing },
	cgm.FilterTextColour:               func(a, s *attributes) { a.text.colour = s.text.colour },
	cgm.FilterCharacterHeight:          func(a, s *attributes) { a.text.height, a.text.heightStated = s.text.height, s.text.heightStated },
	cgm.FilterCharacterOrientation:     func(a, s *attributes) { a.text.up, a.text.base = s.text.up, s.text.base },
	cgm.FilterTextPath:                 func(a, s *attributes) { a.text.path = s.text.path },
	cgm.FilterTextAlignment:            func(a, s *attributes) { a.text.alignment = s.text.alignment },
	cgm.FilterTextScoreType:            func(a, s *attributes) { a.text.scores = s.text.scores },
	cgm.FilterRestrictedTextType:       func(a, s *attributes) { a.text.restriction = s.text.restriction },
	cgm.FilterFillBundleIndex:          func(a, s *attributes) { a.fill.bundle = s.fill.bundle },
	cgm.FilterInteriorStyle:            func(a, s *attributes) { a.fill.style = s.fill.style },
	cgm.FilterFillColour:               func(a, s *attributes) { a.fill.colour = s.fill.colour },
	cgm.FilterHatchIndex:               func(a, s *attributes) { a.fill.hatch = s.fill.hatch },
	cgm.FilterPatternIndex:             func(a, s *attributes) { a.fill.pattern = s.fill.pattern },
	cgm.FilterInterpolatedInterior:     func(a, s *attributes) { a.fill.gradient = s.fill.gradient },
	cgm.FilterFillReferencePoint:       func(a, s *attributes) { a.fill.reference = s.fill.reference },
	cgm.FilterPatternSize:              func(a, s *attributes) { a.fill.patternSize = s.fill.patternSize },
	cgm.FilterEdgeBundleIndex:          func(a, s *attributes) { a.edge.bundle = s.edge.bundle },
	cgm.FilterEdgeType:                 func(a, s *attributes) { a.edge.kind = s.edge.kind },
	cgm.FilterEdgeWidth:                func(a, s *attributes) { a.edge.width = s.edge.width },
	cgm.FilterEdgeColour:               func(a, s *attributes) { a.edge.colour = s.edge.colour },
	cgm.FilterEdgeVisibility:           func(a, s *attributes) { a.edgeVisible = s.edgeVisible },
	cgm.FilterEdgeClippingMode:         func(a, s *attributes) { a.edge.clipMode = s.edge.clipMode },
	cgm.FilterEdgeCap:                  func(a, s *attributes) { a.edge.cap, a.edge.dashCap = s.edge.cap, s.edge.dashCap },
	cgm.FilterEdgeJoin:                 func(a, s *attributes) { a.edge.join = s.edge.join },
	cgm.FilterEdgeTypeContinuation:     func(a, s *attributes) { a.edge.continuation = s.edge.continuation },
	cgm.FilterEdgeTypeInitialOffset:    func(a, s *attributes) { a.edge.offset = s.edge.offset },
	cgm.FilterAuxiliaryColour:          func(a, s *attributes) { a.auxiliary = s.auxiliary },
	cgm.FilterTransparency:             func(a, s *attributes) { a.transparent = s.transparent },
	cgm.FilterMitreLimit:               func(a, s *attributes) { a.mitreLimit = s.mitreLimit },
	cgm.FilterSymbolLibraryIndex:       func(a, s *attributes) { a.symbol.library = s.symbol.library },
	cgm.FilterSymbolColour:             func(a, s *attributes) { a.symbol.colour = s.symbol.colour },
	cgm.FilterSymbolSize:               func(a, s *attributes) { a.symbol.size = s.symbol.size },
	cgm.FilterSymbolOrientation:        func(a, s *attributes) { a.symbol.up, a.symbol.base = s.symbol.up, s.symbol.base },
}
