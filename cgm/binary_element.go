package cgm

import (
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// element reads one element. It returns nil for one that is skipped.
func (p *binaryParser) element(d *Decoder, code Code, data []byte, at Position) Element {
	return p.finishElement(p.parse(d, code, data), at)
}

// parse reads an element's parameters, and reports nothing yet.
func (p *binaryParser) parse(d *Decoder, code Code, data []byte) Element {
	e := d.newElement(code)
	if e == nil {
		d.charge(cost.Large)
		e = &Unknown{Class: code.Class(), ID: code.ID()}
	}
	// Storing the whole struct would cost a write barrier for each pointer in it.
	if p.d != d || p.fault != "" || p.warning != "" || p.note != "" {
		p.readState = readState{d: d}
	}
	p.onFailure, p.structured, p.code, p.data, p.i, p.item = keepNothing, false, code, data, 0, 0
	e.parameters(p)
	return e
}

// parseWithPadOctet parses a faulty element again, in case its declared length is one byte
// too short and its last byte stands where the pad octet should. framed is the whole
// element, with its header and pad octet.
func (p *binaryParser) parseWithPadOctet(e Element, framed []byte) Element {
	const longestHeader = 4
	d, code, data := p.d, p.code, p.data
	header := len(framed) - len(data) - 1
	if len(data)&1 == 0 || header&1 == 1 || header > longestHeader || framed[len(framed)-1] == 0 ||
		code == (*MetafileDefaultsReplacement).Code(nil) || isImage(code) {
		return e
	}
	e = p.parse(d, code, framed[header:])
	if !p.clean() || p.i < len(p.data) {
		return p.parse(d, code, data)
	}
	p.addNote("its length is one byte too short")
	return e
}

// finishElement reports the faults of the element just parsed, and returns it unless it is skipped.
func (p *binaryParser) finishElement(e Element, at Position) Element {
	d, code, data := p.d, p.code, p.data
	if code == noOp {
		return nil
	}
	if !p.clean() || p.note != "" || p.i < len(data) {
		p.allowTrailingZeros()
		if !p.reportFaults(e, at) {
			return nil
		}
		if extra := data[p.i:]; !p.failed() && leadingZeros(extra) < len(extra) {
			d.report(extraBytesLevel(e, p.i, len(extra)), KindMalformed, at, code, "ignored "+strconv.Itoa(len(extra))+" bytes after its parameters")
		}
	}
	d.accept(e, code)
	return e
}

// extraBytesLevel returns the level of ignoring the bytes after an element's parameters. A
// few extra bytes are a harmless error of the writer, and so are any number after free text.
// Many of them in an element that should be tiny are the parameters of another element,
// whose header was damaged.
func extraBytesLevel(e Element, used, extra int) Level {
	const few = 4
	code := e.Code()
	switch class := code.Class(); {
	case extra <= few, code == (*EndPicture).Code(nil), code == (*EndMetafile).Code(nil), class == ClassEscape:
		return Note
	case used == 0, used <= few && (class == ClassControl || class == ClassAttribute):
		return Damage
	case class == ClassDelimiter, class == ClassMetafileDescriptor:
		return Note
	}
	return min(lossLevel(e), Warning)
}

// allowTrailingZeros clears the fault of a list that ends in a few zeros, such as a pad octet that its length counts.
func (p *binaryParser) allowTrailingZeros() {
	const maxZeros = 3
	if rest := p.data[p.item:]; p.onFailure == keepPartialList && p.item > 0 && len(rest) > 0 && len(rest) <= maxZeros && leadingZeros(rest) == len(rest) {
		p.fault, p.i = "", len(p.data)
	}
}

func (p *binaryParser) defaults(list *[]Element) {
	d := p.d
	f := framer{window: p.data, limit: d.limits.ElementSize}
	if r, ok := d.reader.(*binaryReader); ok {
		f.choosePadding = r.choosePadding
	}
	var nested binaryParser
	p.setKeepMode(keepPartialList)
	for len(f.window) > 1 && d.err == nil {
		code, data, err := f.frame()
		switch {
		case code == noOp:
			d.charge(cost.Statement)
		case err != nil:
			p.fail(KindMalformed, "it ends inside "+code.String())
		case !allowedInDefaults(code):
			d.charge(cost.Diagnostic)
			p.warn(KindMisplaced, "skipped "+code.String()+", which cannot be a default")
		default:
			if e := nested.element(d, code, data, d.position); e != nil {
				d.addDefault(list, e)
			}
		}
	}
	p.i = len(p.data) - len(f.window)
}
