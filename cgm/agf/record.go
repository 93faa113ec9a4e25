package agf

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

// A kind is the number after HEAD (2.1.1).
type kind int

const (
	kindFileHeader     kind = 11
	kindFileText       kind = 12
	kindPictureHeader  kind = 21
	kindPictureText    kind = 22
	kindPolyline       kind = 31
	kindVectors        kind = 32
	kindPoints         kind = 33
	kindText           kind = 34
	kindPenDefinition  kind = 41
	kindPenSelection   kind = 42
	kindColourAndWidth kind = 43
	kindSymbol         kind = 44
	kindLineType       kind = 45
	kindTextForm       kind = 46
	kindRaster         kind = 51
	kindMessage        kind = 61
	kindSegment        kind = 62
	kindEnd            kind = 9999
)

// A content is what a record holds.
type content interface{ translate(*translation) }

// A record is a content with its place.
type record struct {
	at      cgm.Position
	kind    kind
	content content
}

// recordCost is what a record counts against the Memory limit, apart from its lists and strings.
const recordCost = 128

// A recordType says how to read one kind of record.
type recordType struct {
	name string
	read func(*fields, *Decoder) content // nil for those that the Decoder itself acts on
}

func (k kind) recordType() recordType {
	switch k {
	case kindFileHeader:
		return recordType{name: "file header 1"}
	case kindFileText:
		return recordType{"file header 2", readFileText}
	case kindPictureHeader:
		return recordType{name: "picture header 1"}
	case kindPictureText:
		return recordType{"picture header 2", readPictureText}
	case kindPolyline:
		return recordType{"polyline", readPolyline}
	case kindVectors:
		return recordType{"vector set", readVectorSet}
	case kindPoints:
		return recordType{"point cloud", readPointCloud}
	case kindText:
		return recordType{"text", readText}
	case kindPenDefinition:
		return recordType{"pen definition", readPenDefinition}
	case kindPenSelection:
		return recordType{"pen selection", readPenSelection}
	case kindColourAndWidth:
		return recordType{"colour and width", readColourAndWidth}
	case kindSymbol:
		return recordType{"symbol type", readSymbolType}
	case kindLineType:
		return recordType{"line type", readLineType}
	case kindTextForm:
		return recordType{"text form", readTextForm}
	case kindRaster:
		return recordType{"raster", readRaster}
	case kindMessage:
		return recordType{"operator message", readMessage}
	case kindSegment:
		return recordType{"segment name", readSegment}
	}
	if k.isUserRecord() {
		return recordType{name: "user record"}
	}
	return recordType{name: "record"}
}

func (k kind) String() string { return fmt.Sprintf("%s (HEAD%04d)", k.recordType().name, int(k)) }

func (k kind) isUserRecord() bool { return k >= 81 && k <= 89 }

// draws reports whether a record draws something. Such a record is kept even if only its
// first part can be read.
func (k kind) draws() bool { return k >= kindPolyline && k <= kindText || k == kindRaster }

func (k kind) isMessage() bool { return k == kindFileText || k == kindPictureText || k == kindMessage }

// lossLevel is the level of losing some or all of a record.
func (k kind) lossLevel() cgm.Level {
	switch {
	case k/10 == kindPolyline/10, k/10 == kindRaster/10, k == kindPictureHeader: // The tens digit gives the record's group.
		return cgm.Damage
	case k.isMessage():
		return cgm.Note
	}
	return cgm.Warning
}

// parseTag reads HEAD and four digits.
func parseTag(tag []byte) (k kind, ok bool) {
	if string(tag[:4]) != "HEAD" {
		return 0, false
	}
	for _, c := range tag[4:] {
		if c < '0' || c > '9' {
			return 0, false
		}
		k = 10*k + kind(c-'0')
	}
	return k, true
}

// takeTag consumes a tag if it comes next, all on one line.
func (t *input) takeTag() (kind, bool) {
	var tag [tagSize]byte
	ahead, _ := t.in.Peek(tagSize) // The next read returns any error again.
	t.decode(tag[:0], ahead)
	k, ok := parseTag(tag[:])
	return k, ok && t.left >= int64(tagSize) && t.takeRun(tag[:]) == tagSize
}

// readTag finds the start of the next record. Its error is io.EOF only between records.
func (d *Decoder) readTag() (cgm.Position, kind, error) {
	t := d.input
	if err := t.skipPadding(); err != nil {
		return t.position(), 0, err
	}
	var tag [tagSize]byte
	var places [tagSize]cgm.Position
	start := t.position()
	if k, ok := t.takeTag(); ok {
		return start, k, nil
	}
	for n := 0; ; n++ {
		places[n%tagSize] = t.position()
		b, err := t.next()
		if err != nil {
			if n > 0 && errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF
			}
			return start, 0, err
		}
		copy(tag[:], tag[1:])
		tag[tagSize-1] = t.latin1(b)
		if k, ok := parseTag(tag[:]); ok {
			return places[(n+1)%tagSize], k, nil
		}
		if n == tagSize-1 && !d.badLength {
			d.queueFault(start, cgm.Damage, cgm.KindMalformed, fmt.Sprintf("found %q where a record should start, and skipped to the next", string(tag[:])))
		}
	}
}

// readFields reads a record's length and content. An invalid length is recorded as a fault
// of the fields, and sets d.badLength. With an error, the fields hold the bytes that were
// read before it.
func (d *Decoder) readFields(format format) (*fields, error) {
	var err error
	f := &fields{format: format, meter: d.meter}
	d.meter.Charge(recordCost)
	if f.data, err = d.input.read(d.buffer, abs(format.integerWidth)); err != nil {
		f.data = nil
		return f, err
	}
	length := f.integer()
	if format.integerWidth == -2 {
		length &= 0xFFFF // A length is never negative, so a halfword is read as unsigned.
	}
	if length < 0 {
		f.fail(cgm.KindMalformed, fmt.Errorf("its length is %d", length))
	}
	d.badLength = f.err != nil
	if d.badLength {
		return f, nil
	}
	if int64(length) > d.limits.ElementSize {
		return f, errElementSize
	}
	d.buffer, err = d.input.read(d.buffer, length)
	f.data = d.buffer
	return f, err
}

// addRecord reads a record's content into the current picture.
func (d *Decoder) addRecord(at cgm.Position, k kind, f *fields) {
	read := k.recordType().read
	switch {
	case read != nil:
		if c := read(f, d); c != nil && (f.err == nil || k.draws()) {
			d.picture.add(record{at, k, c})
		}
		return
	case f.err != nil:
	case k.isUserRecord():
		d.queueFault(at, cgm.Warning, cgm.KindUnsupported, fmt.Sprintf("%v: skipped, with the key %q", k, f.text(min(8, len(f.data)))))
	default:
		d.queueFault(at, k.lossLevel(), cgm.KindUnsupported, fmt.Sprintf("%v: it is not known, and is skipped", k))
	}
	f.data = nil
}

// checkFields reports what was wrong with a record that has been read.
func (d *Decoder) checkFields(at cgm.Position, k kind, f *fields) {
	switch {
	case !d.meter.Charge(memory.Of(len(f.data), cost.Padding)): // The bytes that are left over are searched one by one.
	case d.badLength:
		d.queueFault(at, cgm.Damage, cgm.KindMalformed, fmt.Sprintf("%v: %v, so it is skipped", k, f.err))
	case f.err != nil:
		d.queueFault(at, k.lossLevel(), f.errKind, fmt.Sprintf("%v: %v", k, f.err))
	case d.containsDrawingTag(f.data):
		d.queueFault(at, cgm.Damage, cgm.KindMalformed, fmt.Sprintf("%v: its length takes in more than its content, and what the rest draws is lost", k))
	case slices.ContainsFunc(f.data, func(b byte) bool { return !f.isPadding(b) }):
		d.queueFault(at, cgm.Warning, cgm.KindMalformed, fmt.Sprintf("%v: its length takes in more than its content, and the rest is skipped", k))
	}
}

// containsDrawingTag reports whether the tag of a record that draws is among some bytes.
func (d *Decoder) containsDrawingTag(data []byte) bool {
	var tag [tagSize]byte
	for _, b := range data {
		copy(tag[:], tag[1:])
		tag[tagSize-1] = d.input.latin1(b)
		if k, ok := parseTag(tag[:]); ok && k.lossLevel() == cgm.Damage {
			return true
		}
	}
	return false
}

// A fault is queued among the records, so that it is reported within its picture.
type fault struct {
	level   cgm.Level
	kind    cgm.Kind
	message string
}

func (d *Decoder) queueFault(at cgm.Position, level cgm.Level, kind cgm.Kind, message string) {
	d.meter.Charge(cost.Diagnostic)
	d.picture.add(record{at: at, content: fault{level, kind, message}})
}

func (f fault) translate(t *translation) { t.report(f.level, f.kind, f.message) }
