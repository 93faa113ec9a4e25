package fonts

import (
	"fmt"
	"math"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	// cffSubunits is how many units of a loaded outline make one unit of the font.
	cffSubunits = 64
	// maxOperators bounds the work for one glyph, since subroutines may call each other many times.
	maxOperators   = 1 << 14
	returnOperator = 11
)

// A charstring is the state of a Type 2 charstring that is being run (Adobe Technical Note 5177).
type charstring struct {
	ps.CharstringReader
	font           *cffFont
	variationIndex int
	operators      int
	// seac is nil, or has the offset of an accent and the codes of a base and the accent (appendix C).
	seac []float64
}

// load returns the outline of a glyph, with y downwards as package sfnt has it.
func (f *cffFont) load(glyph int) (outline sfnt.Segments, err error) {
	defer recoverAsError(&err)
	c, err := f.run(glyph)
	if err != nil {
		return nil, err
	}
	outline = c.appendTo(nil, 0, 0)
	if c.seac == nil {
		return outline, nil
	}
	for i, offset := range [2][2]float64{{0, 0}, {c.seac[0], c.seac[1]}} {
		if glyph, err = f.standardGlyph(int(c.seac[2+i])); err != nil {
			return nil, err
		}
		part, err := f.run(glyph)
		if err != nil {
			return nil, err
		}
		outline = part.appendTo(outline, offset[0], offset[1])
	}
	return outline, nil
}

func (f *cffFont) run(glyph int) (*charstring, error) {
	private, err := f.privateOf(glyph)
	if err != nil || glyph >= len(f.charstrings) {
		return nil, errInvalidCFF
	}
	c := &charstring{font: f, variationIndex: private.variationIndex}
	return c, new(ps.Machine).Run(f.charstrings[glyph], private.subrs, f.globalSubrs, c)
}

func (c *charstring) appendTo(outline sfnt.Segments, dx, dy float64) sfnt.Segments {
	subunits := func(v float64) fixed.Int26_6 {
		return fixed.Int26_6(math.Round(min(max(v, -1<<20), 1<<20) * cffSubunits))
	}
	for _, from := range c.Segments {
		to := sfnt.Segment{Op: sfnt.SegmentOpCubeTo}
		switch from.Op {
		case opentype.SegmentOpMoveTo:
			to.Op = sfnt.SegmentOpMoveTo
		case opentype.SegmentOpLineTo:
			to.Op = sfnt.SegmentOpLineTo
		}
		for i, p := range from.Args {
			to.Args[i] = fixed.Point26_6{X: subunits(float64(p.X) + dx), Y: -subunits(float64(p.Y) + dy)}
		}
		outline = append(outline, to)
	}
	return outline
}

// Context selects the number formats of a charstring.
func (*charstring) Context() ps.Context { return ps.Type2Charstring }

// Apply carries out one operator.
func (c *charstring) Apply(m *ps.Machine, op ps.Operator) (err error) {
	c.operators++
	if c.operators > maxOperators || len(c.Segments) > maxSegments {
		return errGlyphTooComplex
	}
	args := &m.ArgStack
	// These operators look after the stack themselves.
	switch operatorCode(op) {
	case 10:
		return ps.LocalSubr(m)
	case 29:
		return ps.GlobalSubr(m)
	case returnOperator:
		return m.Return()
	case 16:
		return c.blend(args)
	case 19, 20:
		c.Hintmask(m)
		return nil
	case 14: // endchar
		if args.Top >= 4 {
			c.seac = args.Vals[args.Top-4 : args.Top]
		}
		return ps.ErrInterrupt
	}
	defer args.Clear()
	switch operatorCode(op) {
	case 1, 18:
		c.Hstem(m)
	case 3, 23:
		c.Vstem(m)
	case 4:
		return c.Vmoveto(m)
	case 5:
		c.Rlineto(m)
	case 6:
		c.Hlineto(m)
	case 7:
		c.Vlineto(m)
	case 8:
		c.Rrcurveto(m)
	case 15: // vsindex
		c.variationIndex = int(args.Vals[0])
	case 21:
		return c.Rmoveto(m)
	case 22:
		return c.Hmoveto(m)
	case 24:
		return c.Rcurveline(m)
	case 25:
		return c.Rlinecurve(m)
	case 26:
		c.Vvcurveto(m)
	case 27:
		c.Hhcurveto(m)
	case 30:
		c.Vhcurveto(m)
	case 31:
		c.Hvcurveto(m)
	case 12 << 8: // dotsection, an old hint
	case 12<<8 | 34:
		return c.Hflex(m)
	case 12<<8 | 35:
		return c.Flex(m)
	case 12<<8 | 36:
		return c.Hflex1(m)
	case 12<<8 | 37:
		return c.Flex1(m)
	default:
		return fmt.Errorf("unknown charstring operator %v", op)
	}
	return nil
}

// blend drops the deltas of a variable font, which leaves the values of its default instance.
func (c *charstring) blend(args *ps.ArgStack) error {
	regions, err := c.font.regions(c.variationIndex)
	if err != nil || args.Top < 1 {
		return errInvalidCFF
	}
	values := int(args.Pop())
	if values < 0 || values*(regions+1) > int(args.Top) {
		return errInvalidCFF
	}
	args.Top -= int32(values * regions)
	return nil
}
