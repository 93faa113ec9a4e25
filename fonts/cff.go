package fonts

import (
	"encoding/binary"
	"errors"
	"slices"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
)

// A cffFont is the parts of a CFF or CFF2 table that outlines are made from (Adobe Technical Note
// 5176). Package typesetting has a reader too, but it lacks seac and sets no bound on subroutine calls.
type cffFont struct {
	data                     []byte
	cff2                     bool
	charstrings, globalSubrs [][]byte
	privates                 []cffPrivate
	// These are offsets into data, and are 0 for what is absent.
	charset, fdSelect, variations int
}

// A cffPrivate is what a Private DICT gives to the glyphs that use it.
type cffPrivate struct {
	subrs          [][]byte
	variationIndex int
}

var (
	errNoCFF      = errors.New("no CFF table")
	errInvalidCFF = errors.New("invalid CFF table")
)

// The DICT operators. Those of two bytes start with 12.
const (
	dictCharset        = 15
	dictCharstrings    = 17
	dictPrivate        = 18
	dictSubrs          = 19
	dictVariationIndex = 22
	dictVariationStore = 24
	dictFDArray        = 12<<8 | 36
	dictFDSelect       = 12<<8 | 37
)

// A cffDict has the operands of each operator.
type cffDict map[int][]float64

// Context selects the number formats of a DICT.
func (cffDict) Context() ps.Context { return ps.TopDict }

// Apply records one operator.
func (d cffDict) Apply(m *ps.Machine, op ps.Operator) error {
	d[operatorCode(op)] = slices.Clone(m.ArgStack.Vals[:m.ArgStack.Top])
	m.ArgStack.Clear()
	return nil
}

func operatorCode(op ps.Operator) int {
	if op.IsEscaped {
		return 12<<8 | int(op.Operator)
	}
	return int(op.Operator)
}

// operand returns an operand of an operator, or 0 if it is absent or is no offset.
func (d cffDict) operand(operator, i int) int {
	if values := d[operator]; i < len(values) && values[i] > 0 && values[i] < 1<<31 {
		return int(values[i])
	}
	return 0
}

// A cffReader reads from a table, and gives zeros after the first fault.
type cffReader struct {
	font *cffFont
	at   int
	read int // bytes so far
	err  error
}

func (r *cffReader) bytes(n int) []byte {
	// Parts that overlap could otherwise make a small table fill the memory.
	const maxRereads = 8
	r.read += n
	if r.err != nil || r.read > maxRereads*len(r.font.data) || n < 0 || r.at < 0 || n > len(r.font.data)-r.at {
		r.err = errInvalidCFF
		return nil
	}
	r.at += n
	return r.font.data[r.at-n : r.at]
}

// number reads an unsigned number of up to four bytes.
func (r *cffReader) number(size int) int {
	var padded [4]byte
	copy(padded[4-size:], r.bytes(size))
	return int(binary.BigEndian.Uint32(padded[:]))
}

func (r *cffReader) seek(offset int) *cffReader {
	r.at = offset
	return r
}

func (r *cffReader) index() [][]byte {
	count := r.number(2)
	if r.font.cff2 {
		count = count<<16 | r.number(2)
	}
	if count == 0 {
		return nil
	}
	size := r.number(1)
	if size < 1 || size > 4 || count < 0 || count > 1<<16 {
		r.err = errInvalidCFF
		return nil
	}
	offsets := make([]int, count+1)
	for i := range offsets {
		offsets[i] = r.number(size)
	}
	items := make([][]byte, count)
	for i := range items {
		items[i] = r.bytes(offsets[i+1] - offsets[i])
	}
	return items
}

func (r *cffReader) subroutines() [][]byte {
	subrs := r.index()
	if r.font.cff2 {
		// A subroutine of CFF2 returns at its end, but the interpreter needs the operator.
		for i, s := range subrs {
			subrs[i] = append(slices.Clip(s), returnOperator)
		}
	}
	return subrs
}

func (r *cffReader) dict(data []byte) cffDict {
	d := cffDict{}
	if r.err == nil {
		r.err = new(ps.Machine).Run(data, nil, nil, d)
	}
	return d
}

func (r *cffReader) private(font cffDict) cffPrivate {
	start := font.operand(dictPrivate, 1)
	d := r.dict(r.seek(start).bytes(font.operand(dictPrivate, 0)))
	p := cffPrivate{variationIndex: d.operand(dictVariationIndex, 0)}
	if offset := d.operand(dictSubrs, 0); offset > 0 {
		p.subrs = r.seek(start + offset).subroutines()
	}
	return p
}

func parseCFF(data []byte) (f *cffFont, err error) {
	defer recoverAsError(&err)
	f = &cffFont{data: data}
	r := &cffReader{font: f}
	f.cff2 = r.number(1) == 2
	headerSize := r.seek(2).number(1)
	var top cffDict
	if f.cff2 {
		size := r.number(2)
		top = r.dict(r.seek(headerSize).bytes(size))
	} else {
		r.seek(headerSize).index() // the names of the fonts
		if dicts := r.index(); len(dicts) > 0 {
			top = r.dict(dicts[0])
		}
		r.index() // the strings
	}
	f.globalSubrs = r.subroutines()
	f.charset, f.fdSelect, f.variations = top.operand(dictCharset, 0), top.operand(dictFDSelect, 0), top.operand(dictVariationStore, 0)
	f.charstrings = r.seek(top.operand(dictCharstrings, 0)).index()
	if offset := top.operand(dictFDArray, 0); offset > 0 {
		const maxFontDicts = 256
		dicts := r.seek(offset).index()
		for _, d := range dicts[:min(len(dicts), maxFontDicts)] {
			f.privates = append(f.privates, r.private(r.dict(d)))
		}
	} else {
		f.privates = []cffPrivate{r.private(top)}
	}
	return f, r.err
}

// privateOf returns the Private DICT that FDSelect gives to a glyph.
func (f *cffFont) privateOf(glyph int) (cffPrivate, error) {
	r, index := &cffReader{font: f, at: f.fdSelect}, 0
	if f.fdSelect > 0 {
		switch format := r.number(1); format {
		case 0:
			index = r.seek(r.at + glyph).number(1)
		case 3, 4:
			// Each range has its first glyph and its DICT, in numbers that are twice as wide in format 4.
			size := format - 2
			for ranges := r.number(2 * size); ranges > 0 && r.err == nil && r.number(2*size) <= glyph; ranges-- {
				index = r.number(size)
			}
		default:
			r.err = errInvalidCFF
		}
	}
	if r.err != nil || index >= len(f.privates) {
		return cffPrivate{}, errInvalidCFF
	}
	return f.privates[index], nil
}

// regions returns how many deltas follow each value that a CFF2 charstring blends.
func (f *cffFont) regions(variationIndex int) (int, error) {
	// The store comes after its length. It has a format, an offset and a count before its list of offsets.
	r, store := &cffReader{font: f}, f.variations+2
	if f.variations == 0 || variationIndex < 0 || variationIndex >= r.seek(store+6).number(2) {
		return 0, errInvalidCFF
	}
	data := store + r.seek(store+8+4*variationIndex).number(4)
	return r.seek(data + 4).number(2), r.err
}

// standardGlyph returns the glyph for a code of Adobe's Standard Encoding.
func (f *cffFont) standardGlyph(code int) (int, error) {
	// The strings from 1 name the encoding's characters in order (appendix B).
	id := 0
	for _, codes := range [...][2]int{
		{32, 126}, {161, 175}, {177, 180}, {182, 189}, {191, 191}, {193, 200}, {202, 203},
		{205, 208}, {225, 225}, {227, 227}, {232, 235}, {241, 241}, {245, 245}, {248, 251},
	} {
		if code >= codes[0] && code <= codes[1] {
			return f.glyphNamed(id + code - codes[0] + 1)
		}
		id += codes[1] - codes[0] + 1
	}
	return 0, errInvalidCFF
}

// glyphNamed returns the glyph that the charset names with a string identifier.
func (f *cffFont) glyphNamed(id int) (int, error) {
	if f.charset == 0 { // The ISOAdobe charset has the strings in order.
		return id, nil
	}
	r := &cffReader{font: f, at: f.charset}
	// The format is also the size of the count of further strings in each range.
	format := r.number(1)
	for glyph := 1; glyph < len(f.charstrings) && format <= 2 && r.err == nil; {
		first, further := r.number(2), r.number(format)
		if id >= first && id <= first+further {
			return glyph + id - first, r.err
		}
		glyph += further + 1
	}
	return 0, errInvalidCFF
}
