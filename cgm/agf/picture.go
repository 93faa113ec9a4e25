package agf

import (
	"fmt"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
)

// A picture is the records from one picture header to the next. Those before
// the first are a picture with no header.
type picture struct {
	pictureHeader
	hasHeader bool
	at        cgm.Position
	records   []record
}

func (p *picture) add(r record) {
	if len(p.records) == cap(p.records) {
		p.records = slices.Grow(p.records, len(p.records)) // Append alone grows a long list by too little.
	}
	p.records = append(p.records, r)
}

// A translation is the state of the plotter in one picture, which starts from the defaults (2.4).
type translation struct {
	*Decoder
	page
	open bool // a picture has been begun
	kind kind // of the record being translated

	pens     pens
	lineType int // as CGM numbers it
	symbol   symbolType
	cursor   cursor
	segments segments

	emitted attributes
}

// attributes holds the CGM attributes that are in force, so that only changes are emitted.
type attributes struct {
	lineType, font                       int
	lineWidth                            float64
	lineColour, markerColour, textColour cgm.Colour
	height, expansion, spacing           float64
	orientation                          cgm.CharacterOrientation
	anchor                               cgm.HorizontalAlignment
}

// updateIfChanged stores a value, and reports whether it is new.
func updateIfChanged[T comparable](current *T, value T) bool {
	old := *current
	*current = value
	return old != value
}

func (d *Decoder) beginTranslation(p *picture) *translation {
	t := &translation{Decoder: d, lineType: solid, emitted: attributes{lineType: solid, lineWidth: -1, expansion: 1}}
	if !p.hasHeader && !slices.ContainsFunc(p.records, func(r record) bool { return r.kind.draws() }) {
		// The first picture header resets all attributes, so those before it are dropped.
		p.records = slices.DeleteFunc(p.records, func(r record) bool { return r.kind != 0 && !r.kind.isMessage() })
		return t
	}
	t.open, t.page = true, layOut(p, d.header.dimensions, d.View)
	t.pens, t.cursor = newPens(p, t.side), newCursor(&t.page)
	if t.fitted {
		warning := fault{cgm.Warning, cgm.KindInvalid, "the window has no area, so the picture is fitted to its content"}
		if !p.hasHeader {
			warning.kind, warning.message = cgm.KindMisplaced, "the picture header is missing, so the picture is fitted to its content"
		}
		p.records = slices.Insert(p.records, 0, record{at: p.at, content: warning})
	}

	d.emit(&cgm.BeginPicture{Name: p.name})
	if scale := d.header.millimetres; scale > 0 && !t.perspective() {
		d.emit(&cgm.ScalingMode{Metric: true, Factor: scale})
	}
	d.emit(
		&cgm.ColourSelectionMode{Direct: true},
		&cgm.LineWidthSpecificationMode{Mode: cgm.Absolute},
		&cgm.VDCExtent{First: cgm.Point(t.first), Second: cgm.Point(t.second)},
	)
	t.defineLineTypes(p.records)
	d.emit(
		&cgm.BeginPictureBody{},
		// A pen's tip is round, which also makes a dot of a dash with no length.
		&cgm.LineCap{Cap: cgm.CapRound, DashCap: cgm.DashCapMatch},
		&cgm.LineJoin{Join: cgm.JoinRound},
		&cgm.LineTypeContinuation{Continuation: cgm.ContinuationContinue},
		&cgm.MarkerType{Type: dotMarker},
		&cgm.TextPrecision{Precision: cgm.PrecisionStroke},
		&cgm.RestrictedTextType{Restriction: cgm.RestrictionBoxedCap},
		&cgm.AlternateCharacterSetIndex{Index: 2},
	)
	return t
}

func (t *translation) end() {
	if t.open {
		t.endSegments(0)
		t.emit(&cgm.EndPicture{})
	}
}

// reportRecord reports a fault in the record being translated.
func (t *translation) reportRecord(level cgm.Level, kind cgm.Kind, format string, args ...any) {
	t.report(level, kind, t.kind.String()+": "+fmt.Sprintf(format, args...))
}
