package cgm

import (
	"flag"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// A randomCoder is a coder that reads its values from a random source. Unless
// ignorePrecisions is set, they fit the precisions in force in both encodings.
type randomCoder struct {
	readState
	t                *rapid.T
	ignorePrecisions bool
}

func (g *randomCoder) between(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(g.t, "n") }

func (g *randomCoder) width(bits int) int {
	if g.ignorePrecisions {
		return 31
	}
	return min(bits, 31)
}

func (g *randomCoder) more() bool                    { return g.between(0, 2) > 0 }
func (g *randomCoder) signed(v *int, bits int)       { *v = g.between(-1<<(bits-1), 1<<(bits-1)-1) }
func (g *randomCoder) unsigned(v *int, bits int)     { *v = g.between(0, 1<<min(bits, 31)-1) }
func (g *randomCoder) integer(v *int)                { *v = g.between(0, 3) }
func (g *randomCoder) index(v *int)                  { g.signed(v, g.width(g.d.state.indexBits)) }
func (g *randomCoder) name(v *int)                   { g.signed(v, g.width(g.d.state.nameBits)) }
func (g *randomCoder) colourIndex(v *int)            { g.unsigned(v, g.width(g.d.state.colourIndexBits)) }
func (g *randomCoder) enum(v *int, words keywords)   { *v = g.between(0, max(len(words), 2)-1) }
func (g *randomCoder) flag(v *bool, _ keywords)      { *v = g.between(0, 1) == 1 }
func (g *randomCoder) real(v *float64)               { *v = g.realIn(g.d.state.realFormat) }
func (g *randomCoder) point(v *Point)                { vector(g, v) }
func (g *randomCoder) points(v *[]Point)             { untilEnd(g, v, coder.point) }
func (g *randomCoder) pointsBeforeRecord(v *[]Point) { g.points(v) }
func (g *randomCoder) direct(v *Colour)              { g.readDirect(g, v) }
func (g *randomCoder) colour(v *Colour)              { readColour(g, v) }
func (g *randomCoder) text(v *string)                { *v = string(g.octets(0)) }
func (g *randomCoder) chunk(v *string)               { *v = headerChunk }
func (g *randomCoder) signedPrecision(bits *int)     { *bits = 8 * g.between(2, 4) }
func (g *randomCoder) unsignedPrecision(bits *int)   { *bits = 8 * g.between(1, 4) }
func (g *randomCoder) realPrecision(f *RealFormat)   { *f = RealFormat(g.between(0, 3)) }
func (g *randomCoder) scaleFactor(v *float64)        { *v = float64(g.between(0, 1000)) / 64 }
func (g *randomCoder) aspectFlags(v *[]AspectFlag)   { untilEnd(g, v, aspectFlag) }
func (g *randomCoder) filterNames(v *[]FilterName)   { untilEnd(g, v, filterName) }
func (g *randomCoder) unknown(*Unknown)              {}

func (g *randomCoder) sizeMode(v *SizeMode, a sizeAspect) { *v = g.d.state.sizeModes[a] }

func (g *randomCoder) octets(least int) []byte {
	return rapid.SliceOfN(rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte("'\"%;/\n "))), least, 12).Draw(g.t, "bytes")
}

func (g *randomCoder) component(v *uint32) {
	*v = rapid.Uint32Max(maxUnsigned(g.width(g.d.state.colourBits))).Draw(g.t, "component")
}

func (g *randomCoder) realIn(f RealFormat) float64 {
	switch {
	case g.ignorePrecisions, f == Float64:
		return rapid.Float64().Draw(g.t, "real")
	case f == Float32:
		return float64(rapid.Float32().Draw(g.t, "real"))
	case f == Fixed64:
		return float64(rapid.Int64Range(math.MinInt64>>1, math.MaxInt64>>1).Draw(g.t, "real")) / (1 << 32)
	}
	return float64(rapid.Int32().Draw(g.t, "real")) / (1 << 16)
}

func (g *randomCoder) integerOfWidth(bits int) float64 {
	var n int
	g.signed(&n, g.width(bits))
	return float64(n)
}

func (g *randomCoder) vdc(v *float64) {
	if s := &g.d.state; s.realVDC {
		*v = g.realIn(s.vdcFormat)
	} else {
		*v = g.integerOfWidth(s.vdcBits)
	}
}

func (g *randomCoder) viewport(v *float64) {
	if g.d.state.viewportMode == ViewportFraction {
		g.real(v)
	} else {
		*v = g.integerOfWidth(g.d.state.integerBits)
	}
}

// fixedTypeCoder makes member read the given type, and leaves all else to the randomCoder.
type fixedTypeCoder struct {
	*randomCoder
	dataType DataType
}

func (t *fixedTypeCoder) index(v *int) {
	*v, t.dataType = int(t.dataType), 0
	if *v == 0 {
		t.randomCoder.index(v)
	}
}

func (g *randomCoder) record(r *Record) {
	if g.depth == 3 || g.between(0, 3) == 0 {
		// No data type starts with this byte, in either encoding.
		r.Opaque = "x" + string(g.octets(0))
		return
	}
	g.depth++
	untilEnd(g, &r.Members, func(_ coder, m *Member) {
		const reserved = 7
		kinds := rapid.IntRange(int(TypeRecord), int(TypeUint16)).Filter(func(n int) bool { return n != reserved })
		member(&fixedTypeCoder{g, DataType(kinds.Draw(g.t, "type"))}, m)
	})
	g.depth--
}

func (g *randomCoder) direction(degrees *int, first, step int) {
	*degrees = first + step*g.between(0, 360/step-1)
}

func (g *randomCoder) elementList(e *MetafileElementList) {
	e.Sets = []ElementSet{ElementSet(g.between(0, int(Version4Set)))}
	e.Codes = rapid.SliceOfN(rapid.SampledFrom(Codes()), 1, 20).Draw(g.t, "codes")
}

func (g *randomCoder) defaults(v *[]Element) {
	for g.more() {
		*v = append(*v, g.element(rapid.SampledFrom(Codes()).Filter(allowedInDefaults).Draw(g.t, "code")))
	}
}

func (g *randomCoder) cells(c *Cells, _ bool) {
	var bits int
	c.Components, bits = g.d.state.cellFormat()
	bits = g.width(bits)
	if g.more() {
		bits = rapid.SampledFrom(cellWidths[:]).Draw(g.t, "bits")
		c.Max = maxUnsigned(bits)
	}
	c.Width *= g.between(1, 7)
	value := rapid.Uint32Max(maxUnsigned(bits))
	for i := range c.Width * c.Height * c.Components {
		if i >= c.Components && g.more() {
			c.Values = append(c.Values, c.Values[i-c.Components])
		} else {
			c.Values = append(c.Values, value.Draw(g.t, "cell"))
		}
	}
}

func (g *randomCoder) tilePrecision(components, bits *int) {
	*components, _ = g.d.state.cellFormat()
	*bits = g.between(1, 32)
}

func (g *randomCoder) bitstream(parameters *Record, data *[]byte) {
	g.record(parameters)
	*data = g.octets(1)
}

func (g *randomCoder) element(code Code) Element {
	e := code.entry().create()
	e.parameters(g)
	switch e := e.(type) {
	case *ColourModel:
		e.Model = Model(g.between(1, int(ModelSRGBAlpha)))
	case *PictureDirectory:
		for i, entry := range e.Entries {
			e.Entries[i] = PictureLocation{Name: "not a picture's name " + entry.Name}
		}
	case *ApplicationStructureDirectory:
		for i, entry := range e.Entries {
			e.Entries[i] = StructureLocation{ID: "not a structure's id " + entry.ID}
		}
	}
	g.d.state.apply(e)
	return e
}

// randomMetafile sets every precision and the colour value extent, then has each element in a random order.
func randomMetafile(t *rapid.T, ignorePrecisions bool) []Element {
	g := &randomCoder{readState: readState{d: &Decoder{limits: Limits{}.WithDefaults(), state: initialState(Binary)}}, t: t, ignorePrecisions: ignorePrecisions}
	var elements []Element
	for q := range quantities {
		elements = append(elements, g.element(q.declaration(0).Code()))
	}
	elements = append(elements, g.element((*ColourValueExtent).Code(nil)))
	codes := slices.DeleteFunc(Codes(), func(c Code) bool { return c <= (*EndMetafile).Code(nil) })
	for _, code := range rapid.Permutation(codes).Draw(t, "order") {
		elements = append(elements, g.element(code))
	}
	return metafile(elements...)
}

// check runs a property with a fixed seed, unless the command line gives one.
func check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("8632"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

func roundTrip(t *rapid.T, encoding Encoding, elements []Element) []Element {
	data, diagnostics := encode(t, encoding, elements)
	got := decode(data)
	wantDiagnostics(t, append(diagnostics, got.diagnostics...))
	if got.err != nil {
		t.Fatalf("%v: %v", encoding, got.err)
	}
	return got.elements
}

func TestValuesThatFitComeBackUnchanged(t *testing.T) {
	check(t, func(t *rapid.T) {
		want := randomMetafile(t, false)
		for _, encoding := range encodings {
			wantElements(t, roundTrip(t, encoding, want), want)
		}
	})
}

func TestAnyValuesSurviveTextThenBinary(t *testing.T) {
	check(t, func(t *rapid.T) {
		want := randomMetafile(t, true)
		got := roundTrip(t, Binary, roundTrip(t, ClearText, want))
		wantElements(t, withoutPrecisions(got), withoutPrecisions(want))
	})
}
