package cgm

import (
	"flag"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// An inventor is a coder that reads its values from a random source. Unless it
// is wild, they fit the precisions in force in both encodings.
type inventor struct {
	verdict
	t    *rapid.T
	wild bool
}

func (g *inventor) between(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(g.t, "n") }

func (g *inventor) width(bits int) int {
	if g.wild {
		return 31
	}
	return min(bits, 31)
}

func (g *inventor) more() bool                    { return g.between(0, 2) > 0 }
func (g *inventor) signed(v *int, bits int)       { *v = g.between(-1<<(bits-1), 1<<(bits-1)-1) }
func (g *inventor) unsigned(v *int, bits int)     { *v = g.between(0, 1<<min(bits, 31)-1) }
func (g *inventor) integer(v *int)                { *v = g.between(0, 3) }
func (g *inventor) index(v *int)                  { g.signed(v, g.width(g.d.state.indexBits)) }
func (g *inventor) name(v *int)                   { g.signed(v, g.width(g.d.state.nameBits)) }
func (g *inventor) colourIndex(v *int)            { g.unsigned(v, g.width(g.d.state.colourIndexBits)) }
func (g *inventor) enum(v *int, words keywords)   { *v = g.between(0, max(len(words), 2)-1) }
func (g *inventor) flag(v *bool, _ keywords)      { *v = g.between(0, 1) == 1 }
func (g *inventor) real(v *float64)               { *v = g.realIn(g.d.state.realFormat) }
func (g *inventor) point(v *Point)                { vector(g, v) }
func (g *inventor) points(v *[]Point)             { untilEnd(g, v, coder.point) }
func (g *inventor) pointsBeforeRecord(v *[]Point) { g.points(v) }
func (g *inventor) direct(v *Colour)              { g.readDirect(g, v) }
func (g *inventor) colour(v *Colour)              { readColour(g, v) }
func (g *inventor) text(v *string)                { *v = string(g.octets(0)) }
func (g *inventor) chunk(v *string)               { *v = headerChunk }
func (g *inventor) signedPrecision(bits *int)     { *bits = 8 * g.between(2, 4) }
func (g *inventor) unsignedPrecision(bits *int)   { *bits = 8 * g.between(1, 4) }
func (g *inventor) realPrecision(f *RealFormat)   { *f = RealFormat(g.between(0, 3)) }
func (g *inventor) scaleFactor(v *float64)        { *v = float64(g.between(0, 1000)) / 64 }
func (g *inventor) aspectFlags(v *[]AspectFlag)   { untilEnd(g, v, aspectFlag) }
func (g *inventor) filterNames(v *[]FilterName)   { untilEnd(g, v, filterName) }
func (g *inventor) unknown(*Unknown)              {}

func (g *inventor) sizeMode(v *SizeMode, a sizeAspect) { *v = g.d.state.sizeModes[a] }

func (g *inventor) octets(least int) []byte {
	return rapid.SliceOfN(rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte("'\"%;/\n "))), least, 12).Draw(g.t, "bytes")
}

func (g *inventor) component(v *uint32) {
	*v = rapid.Uint32Max(largest(g.width(g.d.state.colourBits))).Draw(g.t, "component")
}

func (g *inventor) realIn(f RealFormat) float64 {
	switch {
	case g.wild, f == Float64:
		return rapid.Float64().Draw(g.t, "real")
	case f == Float32:
		return float64(rapid.Float32().Draw(g.t, "real"))
	case f == Fixed64:
		return float64(rapid.Int64Range(math.MinInt64>>1, math.MaxInt64>>1).Draw(g.t, "real")) / (1 << 32)
	}
	return float64(rapid.Int32().Draw(g.t, "real")) / (1 << 16)
}

func (g *inventor) whole(bits int) float64 {
	var n int
	g.signed(&n, g.width(bits))
	return float64(n)
}

func (g *inventor) vdc(v *float64) {
	if s := &g.d.state; s.realVDC {
		*v = g.realIn(s.vdcFormat)
	} else {
		*v = g.whole(s.vdcBits)
	}
}

func (g *inventor) viewport(v *float64) {
	if g.d.state.viewportMode == ViewportFraction {
		g.real(v)
	} else {
		*v = g.whole(g.d.state.integerBits)
	}
}

// typed makes member read the given type, and leaves all else to the inventor.
type typed struct {
	*inventor
	dataType DataType
}

func (t *typed) index(v *int) {
	*v, t.dataType = int(t.dataType), 0
	if *v == 0 {
		t.inventor.index(v)
	}
}

func (g *inventor) record(r *Record) {
	if g.depth == 3 || g.between(0, 3) == 0 {
		// No data type starts with this byte, in either encoding.
		r.Opaque = "x" + string(g.octets(0))
		return
	}
	g.depth++
	untilEnd(g, &r.Members, func(_ coder, m *Member) {
		const reserved = 7
		kinds := rapid.IntRange(int(TypeRecord), int(TypeUint16)).Filter(func(n int) bool { return n != reserved })
		member(&typed{g, DataType(kinds.Draw(g.t, "type"))}, m)
	})
	g.depth--
}

func (g *inventor) direction(degrees *int, first, step int) {
	*degrees = first + step*g.between(0, 360/step-1)
}

func (g *inventor) elementList(e *MetafileElementList) {
	e.Sets = []ElementSet{ElementSet(g.between(0, int(Version4Set)))}
	e.Codes = rapid.SliceOfN(rapid.SampledFrom(Codes()), 1, 20).Draw(g.t, "codes")
}

func (g *inventor) defaults(v *[]Element) {
	for g.more() {
		*v = append(*v, g.element(rapid.SampledFrom(Codes()).Filter(allowedInDefaults).Draw(g.t, "code")))
	}
}

func (g *inventor) cells(c *Cells, _ bool) {
	var bits int
	c.Components, bits = g.d.state.cellFormat()
	bits = g.width(bits)
	if g.more() {
		bits = rapid.SampledFrom(cellWidths[:]).Draw(g.t, "bits")
		c.Max = largest(bits)
	}
	c.Width *= g.between(1, 7)
	value := rapid.Uint32Max(largest(bits))
	for i := range c.Width * c.Height * c.Components {
		if i >= c.Components && g.more() {
			c.Values = append(c.Values, c.Values[i-c.Components])
		} else {
			c.Values = append(c.Values, value.Draw(g.t, "cell"))
		}
	}
}

func (g *inventor) tilePrecision(components, bits *int) {
	*components, _ = g.d.state.cellFormat()
	*bits = g.between(1, 32)
}

func (g *inventor) bitstream(parameters *Record, data *[]byte) {
	g.record(parameters)
	*data = g.octets(1)
}

func (g *inventor) element(code Code) Element {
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

// inventMetafile sets every precision and the colour value extent, then has each element in a random order.
func inventMetafile(t *rapid.T, wild bool) []Element {
	g := &inventor{verdict: verdict{d: &Decoder{limits: Limits{}.WithDefaults(), state: initialState(Binary)}}, t: t, wild: wild}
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
		want := inventMetafile(t, false)
		for _, encoding := range encodings {
			wantElements(t, roundTrip(t, encoding, want), want)
		}
	})
}

func TestAnyValuesSurviveTextThenBinary(t *testing.T) {
	check(t, func(t *rapid.T) {
		want := inventMetafile(t, true)
		got := roundTrip(t, Binary, roundTrip(t, ClearText, want))
		wantElements(t, withoutPrecisions(got), withoutPrecisions(want))
	})
}
