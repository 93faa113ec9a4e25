package cells

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
)

// These tests read data that cjpeg and tiffcp wrote; see testdata/encode.sh. No difference is allowed.

const jpegWidth, jpegHeight = 45, 37

func readTestdata(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func jpegTile(data []byte) *cgm.Tile {
	return &cgm.Tile{Compression: cgm.CompressionJPEG, Components: 3, Bits: 8, Data: data}
}

func rgbDigest(c *raster.Cells) string {
	var samples []byte
	for _, v := range colours(c) {
		samples = append(samples, byte(v), byte(v>>8), byte(v>>16))
	}
	return fmt.Sprintf("%x", sha256.Sum256(samples))
}

// djpegDigests maps each JPEG file to the digest of what djpeg makes of it.
func djpegDigests(tb testing.TB) map[string]string {
	digests := map[string]string{}
	for line := range strings.Lines(string(readTestdata(tb, "djpeg.txt"))) {
		name, digest, _ := strings.Cut(strings.TrimSpace(line), " ")
		digests[name] = digest
	}
	return digests
}

func TestJPEGAgreesWithDjpeg(t *testing.T) {
	for name, digest := range djpegDigests(t) {
		t.Run(name, func(t *testing.T) {
			tile := jpegTile(readTestdata(t, name))
			all := decode(t, tile, jpegWidth, jpegHeight)
			if rgbDigest(all) != digest {
				t.Fatal("the samples are not those of djpeg")
			}
			for _, r := range []image.Rectangle{image.Rect(0, 0, 45, 9), image.Rect(16, 16, 32, 32), image.Rect(33, 31, 45, 37), image.Rect(7, 15, 8, 16)} {
				part, err := FromTile(newJob(t.Context()), tile, jpegWidth, jpegHeight, testPalette(), Window{r, 1, 1})
				if err != nil {
					t.Fatalf("%v: %v", r, err)
				}
				var want []rgba
				for y := r.Min.Y; y < r.Max.Y; y++ {
					want = append(want, colours(all)[y*jpegWidth:][r.Min.X:r.Max.X]...)
				}
				expect(t, part, want...)
			}
		})
	}
}

func TestJPEGNeedsNoHuffmanTablesOrHeight(t *testing.T) {
	const name = "2x2-typical-tables.jpg"
	data := readTestdata(t, name)
	first, scan := bytes.Index(data, []byte{0xff, 0xc4}), bytes.Index(data, []byte{0xff, 0xda})
	withoutTables := slices.Concat(data[:first], data[scan:])

	heightAtTheEnd := slices.Insert(slices.Clone(data), len(data)-2, 0xff, 0xdc, 0, 4, 0, jpegHeight)
	heightAtTheEnd[bytes.Index(data, []byte{0xff, 0xc0})+6] = 0

	for form, data := range map[string][]byte{"no tables": withoutTables, "DNL": heightAtTheEnd} {
		if rgbDigest(decode(t, jpegTile(data), jpegWidth, jpegHeight)) != djpegDigests(t)[name] {
			t.Errorf("%s: the samples are not those of djpeg", form)
		}
	}
}

func TestArithmeticJPEGIsUnsupportedAndNotInvalid(t *testing.T) {
	_, err := FromTile(newJob(t.Context()), jpegTile(readTestdata(t, "arithmetic.jpg")), jpegWidth, jpegHeight, testPalette(), whole(jpegWidth, jpegHeight))
	expectError(t, err, "arithmetic coding")
	if !errors.Is(err, ErrUnsupported) {
		t.Errorf("the error is %v", err)
	}
}

func TestJPEGGoesOnAtTheNextRestart(t *testing.T) {
	data := readTestdata(t, "restart.jpg")
	want := colours(decode(t, jpegTile(data), jpegWidth, jpegHeight))
	// The second of the nine MCUs goes, with the marker that ends it.
	cut := slices.Concat(data[:bytes.Index(data, []byte{0xff, 0xd0})], data[bytes.Index(data, []byte{0xff, 0xd1}):])
	got, err := FromTile(newJob(t.Context()), jpegTile(cut), jpegWidth, jpegHeight, testPalette(), whole(jpegWidth, jpegHeight))
	expectError(t, err, "row 1: a restart marker is missing")
	if below := 18 * jpegWidth; !slices.Equal(colours(got)[below:], want[below:]) || colours(got)[8*jpegWidth+24] != shade(128) {
		t.Error("the lost MCU is not grey, or the rows below it have changed")
	}
}

func TestEveryCutOfAJPEGIsReported(t *testing.T) {
	for _, name := range []string{"2x1.jpg", "restart.jpg", "separate-scans.jpg", "progressive.jpg"} {
		data := readTestdata(t, name)
		for n := range len(data) - 2 {
			got, err := FromTile(newJob(t.Context()), jpegTile(data[:n]), jpegWidth, jpegHeight, testPalette(), whole(jpegWidth, jpegHeight))
			if err == nil && rgbDigest(got) != djpegDigests(t)[name] {
				t.Fatalf("%s cut to %d of %d bytes loses part of its picture with no error", name, n, len(data))
			}
			if n == len(data)*3/4 && (got == nil || colours(got)[0] == transparent) {
				t.Errorf("%s: three quarters of it give nothing", name)
			}
		}
	}
}

// stripOf returns the data of a little-endian TIFF file that has one strip.
func stripOf(file []byte) []byte {
	const stripOffsets, stripByteCounts, entrySize = 273, 279, 12
	order, values := binary.LittleEndian, map[uint16]uint32{}
	directory := file[order.Uint32(file[4:]):]
	for entry := range slices.Chunk(directory[2:][:entrySize*order.Uint16(directory)], entrySize) {
		values[order.Uint16(entry)] = order.Uint32(entry[8:])
	}
	return file[values[stripOffsets]:][:values[stripByteCounts]]
}

func TestFaxAndLZWAgreeWithLibtiff(t *testing.T) {
	for name, compression := range map[string]cgm.Compression{
		"runs-t6": cgm.CompressionT6, "runs-lzw": cgm.CompressionLZW, "colour-lzw": cgm.CompressionLZW,
		"runs-t4": cgm.CompressionT4OneDimensional, "runs-t4-fill": cgm.CompressionT4OneDimensional,
		"runs-t4-2d": cgm.CompressionT4TwoDimensional, "runs-t4-2d-fill": cgm.CompressionT4TwoDimensional,
	} {
		t.Run(name, func(t *testing.T) {
			picture, _, _ := strings.Cut(name, "-")
			source, err := tiff.Decode(bytes.NewReader(readTestdata(t, picture+"-deflate.tif")))
			if err != nil {
				t.Fatal(err)
			}
			data, size := stripOf(readTestdata(t, name+".tif")), source.Bounds().Size()
			var tile cgm.Element = &cgm.Tile{Compression: compression, Components: 3, Bits: 8, Data: data}
			if picture == "runs" {
				b := bitonal(compression, data)
				if compression == cgm.CompressionLZW {
					b.RowPadding = 8 // TIFF starts each row on a byte.
				}
				tile = b
			}
			for i, got := range colours(decode(t, tile, size.X, size.Y)) {
				if want := premultiply(color.NRGBAModel.Convert(source.At(i%size.X, i/size.X)).(color.NRGBA)); got != want {
					t.Fatalf("cell %d,%d is %08x, want %08x", i%size.X, i/size.X, got, want)
				}
			}
		})
	}
}

func TestRowsBelowTheDeclaredHeight(t *testing.T) {
	tile, window := bitonal(cgm.CompressionT6, unhex(t, letterT6)), whole(16, 13)
	got, err := FromTile(newJob(t.Context()), tile, 16, 8, testPalette(), window)
	expect(t, got, drawn(letter+strings.Repeat(" ", 16))...)
	if err != nil {
		t.Errorf("8 rows declared: %v", err)
	}
	_, err = FromTile(newJob(t.Context()), tile, 16, 13, testPalette(), window)
	expectError(t, err, "row 13: the data end early")
	// Two rows are declared, and the data break off inside a later one.
	tile.Data = tile.Data[:len(tile.Data)/2]
	_, err = FromTile(newJob(t.Context()), tile, 16, 2, testPalette(), window)
	expectError(t, err, "the data end early")
}

func FuzzJPEG(f *testing.F) {
	for name := range djpegDigests(f) {
		f.Add(readTestdata(f, name), uint8(3), uint8(17))
	}
	f.Fuzz(func(t *testing.T, data []byte, x, y uint8) {
		r := image.Rect(int(x%jpegWidth), int(y%jpegHeight), jpegWidth, jpegHeight)
		got, err := FromTile(newJob(t.Context()), jpegTile(data), jpegWidth, jpegHeight, testPalette(), Window{r, 1, 1})
		if err == nil && (got.Width != r.Dx() || got.Height != r.Dy() || slices.Contains(colours(got), transparent)) {
			t.Fatalf("no error, but %v is not covered", r)
		}
	})
}
