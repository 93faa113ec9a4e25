package interp

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// tables holds the definitions that attributes refer to by index.
type tables struct {
	dashes    map[int]*scene.Dashes
	hatches   map[int]*hatchEntry
	patterns  map[int]*scene.Cells
	geometric map[int]*geometricEntry

	// Geometric patterns and defined hatches are resolved once and used again, until edition
	// changes. It does so when anything is defined that one of them may depend on.
	edition int
	// caching is positive while one of them is being resolved, and used has the entries that they have looked up.
	caching int
	used    map[entryKey]bool
}

// An entryKey names an entry of a table.
type entryKey struct {
	table any // the address of a map, whose type differs from table to table
	index int
}

// find looks an entry up in a table.
func find[T any](t *tables, table *map[int]*T, index int) (entry *T, defined bool) {
	if t.caching > 0 {
		put(&t.used, entryKey{table, index}, true)
	}
	entry, defined = (*table)[index]
	return entry, defined
}

// store defines an entry of a table.
func store[T any](t *tables, table *map[int]*T, index int, entry *T) {
	if t.used[entryKey{table, index}] {
		t.edition++
	}
	put(table, index, entry)
}

// define applies an element that fills a table or a list, and reports whether it was one.
func (in *interpreter) define(element cgm.Element) bool {
	switch e := element.(type) {
	case *cgm.LineAndEdgeTypeDefinition:
		store(&in.tables, &in.tables.dashes, e.Type, in.definedDashes(e))
	case *cgm.HatchStyleDefinition:
		store(&in.tables, &in.tables.hatches, e.Index, &hatchEntry{HatchStyleDefinition: e, edition: -1})
	case *cgm.PatternTable:
		store(&in.tables, &in.tables.patterns, e.Index, &scene.Cells{Array: &e.Cells, Transparent: in.state.transparentCell})
	case *cgm.GeometricPatternDefinition:
		store(&in.tables, &in.tables.geometric, e.Index, &geometricEntry{GeometricPatternDefinition: e})
	default:
		if !in.defineShared(element) {
			return false
		}
		in.tables.edition++
	}
	return true
}

// defineShared is define for the elements that any primitive may depend on.
func (in *interpreter) defineShared(element cgm.Element) bool {
	switch e := element.(type) {
	case *cgm.MetafileVersion:
		in.version = e.Version
	case *cgm.MetafileDescription:
		in.textSizing.describe(e.Description)
		in.scaledWidth = nominalWidth()
		if n := e.NominalWidths(); n > 0 {
			in.scaledWidth = scene.Length{Value: 1 / n, Unit: scene.NominalSide}
		}
	case *cgm.BackgroundColour:
		if in.inBody {
			in.Warn(cgm.KindMisplaced, "it comes after BEGIN PICTURE BODY, too late to colour the page")
		}
		in.palette.set(&cgm.ColourTable{Colours: []cgm.Colour{e.Colour}})
	case *cgm.ColourModel:
		if !colour.Model(e.Model).Known() {
			in.Warn(cgm.KindUnsupported, "model %d is not known, and is read as RGB", e.Model)
		}
		in.redefineColours(e)
	case *cgm.ColourPrecision, *cgm.ColourValueExtent, *cgm.ColourCalibration:
		in.redefineColours(e)
	case *cgm.SymbolLibraryList:
		in.symbolLibraries = e.Names
	case *cgm.GlyphMapping:
		in.mapGlyphs(e)
	default:
		return in.palette.set(e) || in.bundles.set(e) || in.faces.set(in.Job, e)
	}
	return true
}

func (in *interpreter) redefineColours(element cgm.Element) {
	in.palette.set(element)
	in.Expand(float64(in.palette.calibrationSize()))
}

func (in *interpreter) skipUnknown(e *cgm.Unknown) {
	if e.Name != "" {
		in.Warn(cgm.KindUnsupported, "%q is not an element of the standard, and is skipped", e.Name)
	} else {
		in.Warn(cgm.KindUnsupported, "it is not an element of the standard, and is skipped")
	}
}

// The registered escapes that change a picture.
const (
	escapeTransparentCell = 22
	escapeAlpha           = 45
)

func (in *interpreter) escape(e *cgm.Escape) {
	members := e.Data.Members
	switch e.ID {
	case escapeTransparentCell:
		if element, ok := transparentCellOf(members); ok {
			in.edit().set(element)
			return
		}
	case escapeAlpha:
		if len(members) > 0 && len(members[0].Reals) > 0 && members[0].Reals[0] >= 0 {
			in.edit().opacity = uint8(float64(min(members[0].Reals[0], 1)*255) + 0.5)
			return
		}
	default:
		// An interpreter may pass over any escape (6.8). Private ones are mostly the
		// producer's own bookkeeping, but a registered one is there to be seen.
		if e.ID < 0 {
			in.Report(cgm.Note, cgm.KindUnsupported, "private escape %d is skipped", e.ID)
		} else {
			in.Warn(cgm.KindUnsupported, "escape %d is not known, and is skipped", e.ID)
		}
		return
	}
	in.Warn(cgm.KindInvalid, "the data of escape %d is not valid, so it is skipped", e.ID)
}

func transparentCellOf(members []cgm.Member) (*cgm.TransparentCellColour, bool) {
	switch {
	case len(members) == 0 || len(members[0].Integers) == 0:
		return nil, false
	case members[0].Integers[0] == 0:
		return &cgm.TransparentCellColour{}, true
	case len(members) > 1 && len(members[1].Colours) > 0:
		return &cgm.TransparentCellColour{On: true, Colour: members[1].Colours[0]}, true
	case len(members) > 1 && len(members[1].Integers) > 0:
		return &cgm.TransparentCellColour{On: true, Colour: cgm.IndexedColour(members[1].Integers[0])}, true
	}
	return nil, false
}
