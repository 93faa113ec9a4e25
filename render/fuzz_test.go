package render_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/pdftest"
	"github.com/cgmrender/cgmrender/render"
)

var rounds = flag.Int("rounds", defaultRounds, "how many broken copies to make of each case")

// A sample is one of our own cases, in clear text and in binary.
type sample struct {
	name         string
	text, binary []byte
}

func samples(tb testing.TB) []sample {
	tb.Helper()
	paths, err := filepath.Glob("../testdata/*/*.cgm")
	if err != nil || len(paths) == 0 {
		tb.Fatal("no cases: ", err)
	}
	var list []sample
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		name := filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
		if text := recoded(tb, data, cgm.ClearText); text != nil {
			list = append(list, sample{name, text, recoded(tb, data, cgm.Binary)})
		}
	}
	return list
}

// recoded returns nil for a case that is broken on purpose.
func recoded(tb testing.TB, data []byte, encoding cgm.Encoding) []byte {
	tb.Helper()
	var out bytes.Buffer
	decoder, encoder := cgm.NewDecoder(bytes.NewReader(data)), cgm.NewEncoder(&out, encoding)
	for {
		element, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil
		}
		if err := encoder.Encode(element); err != nil {
			tb.Fatal(err)
		}
	}
	if err := encoder.Close(); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

// variedOptions picks options by the bits of a number. The file is its own symbol library.
func variedOptions(data []byte, choice uint16) *render.Options {
	bit := func(n int) bool { return choice>>n&1 == 1 }
	o := &render.Options{
		Size: [...]int{48, 1, 17, 160}[choice&3], Rotate: int(choice>>2&3) * 90, Jobs: 1,
		Thumbnail: bit(4), Crop: bit(5), Pad: bit(6), NoAntialias: bit(7) && bit(8),
		Limits: render.Limits{
			Limits: cgm.Limits{UnpackedSize: 1 << 20, ElementSize: 1 << 20, Cells: 1 << 18, Memory: 1 << 24},
			Pixels: 1 << 16, TileCells: 1 << 20, Nesting: 8, Expansion: 1 << 17, Dashes: 1 << 15, SplineOrder: 12,
		},
	}
	if bit(9) && bit(10) {
		o.Background = color.Transparent
	}
	if bit(11) && bit(12) && !o.Crop {
		o.Region = &render.Region{First: cgm.Point{X: 90, Y: 90}, Second: cgm.Point{X: 91, Y: 100}}
	}
	if bit(9) && !bit(10) {
		o.Overflow, o.LineScale, o.TextScale = true, 3, 0.5
	}
	if bit(13) && bit(14) {
		o.Layers = []string{"a"}
	}
	if name := quoted.FindSubmatch(data); bit(15) && name != nil {
		o.Symbols = fstest.MapFS{string(name[1]): {Data: data}}
	}
	return o
}

var quoted = regexp.MustCompile(`(?i)SYMBOLLIBLIST *['"](\w+)`)

// checkImageOrError wants a whole image or an error, and messages that are safe for a terminal.
func checkImageOrError(t *testing.T, data []byte, choice uint16) {
	t.Helper()
	checkMessage := func(message string) {
		if strings.ContainsFunc(message, unicode.IsControl) {
			t.Errorf("a message holds a control character: %q", message)
		}
	}
	drawing, err := render.Render(t.Context(), bytes.NewReader(data), variedOptions(data, choice))
	if err != nil {
		checkMessage(err.Error())
		return
	}
	for _, d := range drawing.Diagnostics {
		checkMessage(d.String())
		if d.Kind == "" {
			t.Errorf("%q has no kind", d)
		}
	}
	var file bytes.Buffer
	if !isWritten(t, drawing.WritePNG(t.Context(), &file)) {
		return
	}
	img, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	if width, height := drawing.Size(); img.Bounds().Dx() != width || img.Bounds().Dy() != height {
		t.Errorf("the image is %v, want %d by %d", img.Bounds().Size(), width, height)
	}
}

// isWritten reports whether writing has succeeded. Only a limit may have stopped it.
func isWritten(t *testing.T, err error) bool {
	t.Helper()
	if _, limited := errors.AsType[*cgm.LimitError](err); err != nil && !limited {
		t.Fatal(err)
	}
	return err == nil
}

func checkSVGOrError(t *testing.T, data []byte, choice uint16) {
	t.Helper()
	drawing, err := render.Render(t.Context(), bytes.NewReader(data), variedOptions(data, choice))
	var file bytes.Buffer
	if err == nil && isWritten(t, drawing.WriteSVG(t.Context(), &file, &render.SVGOptions{Text: choice&0x180 == 0x100})) {
		soundSVG(t, file.Bytes())
	}
}

// checkPDFOrError also tries paper and the colour modes.
func checkPDFOrError(t *testing.T, data []byte, choice uint16) {
	t.Helper()
	options := variedOptions(data, choice)
	options.Colour = render.ColourMode(choice % 7 % 3)
	if choice%5 == 0 {
		options.Paper, options.Split = &render.Paper{Width: 15, Height: 20, Margin: 1}, choice%3 == 0
	}
	drawing, err := render.Render(t.Context(), bytes.NewReader(data), options)
	if err != nil {
		return
	}
	var file bytes.Buffer
	err = drawing.WritePDF(t.Context(), &file)
	if _, tooLong := errors.AsType[*render.OptionError](err); !tooLong && isWritten(t, err) {
		pdftest.Parse(t, file.Bytes())
	}
}

func addSamples(f *testing.F) {
	f.Helper()
	for i, s := range samples(f) {
		f.Add(s.text, uint16(i*7919))
		f.Add(s.binary, uint16(i*104729))
	}
}

func FuzzRender(f *testing.F) {
	addSamples(f)
	f.Fuzz(checkImageOrError)
}

func FuzzSVG(f *testing.F) {
	addSamples(f)
	f.Fuzz(checkSVGOrError)
}

func FuzzPDF(f *testing.F) {
	addSamples(f)
	f.Fuzz(checkPDFOrError)
}

// eachBrokenCopy draws copies of every case. A seed follows from the case's name
// and the round, so a failure can be run alone with -run.
func eachBrokenCopy(t *testing.T, breakCopy func(s *sample, r *rand.Rand) []byte) {
	t.Helper()
	for _, s := range samples(t) {
		var seed uint64
		for _, c := range s.name {
			seed = seed*31 + uint64(c)
		}
		for round := range *rounds {
			t.Run(fmt.Sprint(s.name, "/", round), func(t *testing.T) {
				r := rand.New(rand.NewPCG(seed, uint64(round)))
				data, choice, checked := breakCopy(&s, r), uint16(r.Uint32()), false
				t.Cleanup(func() {
					if !checked || t.Failed() {
						t.Logf("options %#x, file %q", choice, data)
					}
				})
				checkImageOrError(t, data, choice)
				checkSVGOrError(t, data, choice)
				checkPDFOrError(t, data, choice)
				checked = true
			})
		}
	}
}

// Changing bytes reaches odd values slowly, so this puts them in directly.
func TestExtremeNumbers(t *testing.T) {
	number := regexp.MustCompile(`-?\b\d+(\.\d+)?\b`)
	whole := strings.Fields("0 0 1 -1 2 3 4 7 -200 255 256 32767 -32768 65536 16777216 2147483647 -2147483648")
	reals := strings.Fields("1e-300 5e-324 1e-160 1e-30 1e-9 0.001 1e6 -1e9 1e12 1e15 -1e19 1e37 1e155 1e300 -1e300 1.7e308 -1.7e308")
	eachBrokenCopy(t, func(s *sample, r *rand.Rand) []byte {
		head, rest, _ := bytes.Cut(s.text, []byte(";"))
		values := whole
		if r.IntN(4) > 0 {
			head, values = slices.Concat(head, []byte("; VDCTYPE REAL")), slices.Concat(whole, reals, reals)
		}
		// Some faults need the same value twice.
		favourite := values[r.IntN(len(values))]
		odds := max(len(number.FindAllIndex(rest, -1))/(1+r.IntN(8)), 2)
		return slices.Concat(head, []byte(";"), number.ReplaceAllFunc(rest, func(old []byte) []byte {
			switch r.IntN(2 * odds) {
			case 0:
				return []byte(favourite)
			case 1:
				return []byte(values[r.IntN(len(values))])
			}
			return old
		}))
	})
}

// An attribute's case meets the primitives of another, and delimiters lose their partners.
func TestMixedElements(t *testing.T) {
	all := samples(t)
	eachBrokenCopy(t, func(s *sample, r *rand.Rand) []byte {
		elements := bytes.SplitAfter(s.text, []byte(";"))
		for range 1 + r.IntN(4) {
			other := bytes.SplitAfter(all[r.IntN(len(all))].text, []byte(";"))
			other = slices.DeleteFunc(other, func(e []byte) bool {
				return bytes.Contains(e, []byte("PIC")) || bytes.Contains(e, []byte("MF"))
			})
			from := r.IntN(len(other))
			at := 1 + r.IntN(len(elements)-1)
			elements = slices.Replace(elements, at, at+r.IntN(2), other[from:from+r.IntN(len(other)-from)+1]...)
		}
		return bytes.Join(elements, nil)
	})
}

func TestCutAndCorrupted(t *testing.T) {
	eachBrokenCopy(t, func(s *sample, r *rand.Rand) []byte {
		data := slices.Clone([...][]byte{s.text, s.binary, s.binary}[r.IntN(3)])
		for range 1 + r.IntN(3) {
			switch at := r.IntN(len(data)); r.IntN(5) {
			case 0:
				data = data[:at+1]
			case 1:
				data[at] ^= 1 << r.IntN(8)
			case 2:
				data[at] = byte(r.Uint32())
			case 3:
				copy(data[at:], [...]string{"\x00\x00\x00\x00", "\x7f\xff\xff\xff", "\xff\xff", "\x80\x00"}[r.IntN(4)])
			default:
				data = slices.Delete(data, at+1, min(at+1+r.IntN(16), len(data)))
			}
		}
		return data
	})
}
