package cells

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"

	"golang.org/x/image/tiff/lzw"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// ErrUnsupported is wrapped by the error for a tile that may be sound, but uses
// a compression, or a variant of one, that is not known here.
var ErrUnsupported = errors.New("unsupported compression")

var (
	errStopped = errors.New("the decoding was stopped")
	errShort   = errors.New("the data end early")
	// errNoMoreRows is errShort where the data end between two rows, and so do not seem to be cut off.
	errNoMoreRows = fmt.Errorf("%w", errShort)
)

// WebCGM allows 32,768 cells a side and 2^30 in all.
const (
	maxSide  = 1 << 20
	maxCells = 1 << 31
	maxWhole = 1 << 29 // bytes, for a picture that cannot be decoded row by row
)

// decoder holds one tile on its way to a shrinker.
type decoder struct {
	job        *job.Job
	data       []byte
	parameters cgm.Record
	bitonal    bool
	padded     int // cells in a stored row
	height     int // the rows that the tile is declared to have
	palette    *Palette
	format     *format
	out        *shrinker
	edges      edges
}

// spend counts work that is about to be done, and reports whether to do it.
func (d *decoder) spend(work int) bool {
	return d.job.Spend(float64(work)) && (d.out.keep == nil || d.out.keep.room >= 0)
}

// A countedReader counts the work of decompressing what is read from it, which may give no row at all.
type countedReader struct {
	io.Reader
	decoder *decoder
}

func (r countedReader) Read(p []byte) (int, error) {
	const byteWork = 60
	n, err := r.Reader.Read(p)
	if !r.decoder.spend(byteWork * n) {
		return 0, errStopped
	}
	return n, err
}

// FromTile decodes a *cgm.Tile or a *cgm.BitonalTile of width by height cells.
// It reads no further than the window's last row. On damage it returns an error
// with what could be decoded, the rest being transparent, or with nil if that
// is nothing. The window may reach below the tile: rows that the data hold there
// are decoded too. It is no damage if there are too few of those, unless the data break off inside one.
// If the job stops, the error is the job's.
func FromTile(j *job.Job, tile cgm.Element, width, height int, p *Palette, w Window) (*raster.Cells, error) {
	out := newShrinker(j, w, width, max(height, w.Rect.Max.Y))
	if out.rect.Empty() {
		return &raster.Cells{}, nil
	}
	err := decodeTile(tile, width, height, p, out)
	if err != nil && (out.rows == 0 || j.Err != nil) {
		return nil, err
	}
	return out.finish(), err
}

func decodeTile(tile cgm.Element, width, height int, p *Palette, out *shrinker) error {
	t := scene.TileOf(tile)
	if t == nil {
		return fmt.Errorf("%T is not a tile", tile)
	}
	d := &decoder{job: out.job, data: t.Data, parameters: t.Parameters, palette: p, height: height, out: out}
	if bitonal, ok := tile.(*cgm.BitonalTile); ok {
		d.format, d.bitonal = bitonalFormat(bitonal, p), true
	} else {
		d.format = packedFormat(p, t.Components, max(t.Bits, 0))
	}
	padding := t.RowPadding
	if padding < 0 || padding > maxSide {
		return fmt.Errorf("row padding of %d is not between 0 and %d", padding, maxSide)
	}
	d.padded = ceilDiv(width, max(padding, 1)) * max(padding, 1)
	if max(width, d.padded, height) > maxSide || int64(d.padded)*int64(height) > maxCells {
		return fmt.Errorf("a tile of %d by %d cells is over the limit of %d a side and %d in all",
			max(width, d.padded), height, maxSide, int64(maxCells))
	}

	if !d.spend(gridWork + parametersWork(t.Parameters)) {
		return d.job.Err
	}
	err := d.decode(t.Compression)
	if at, ok := errors.AsType[*rowError](err); ok && (at.row == height || at.row > height && errors.Is(err, errNoMoreRows)) {
		err = nil
	}
	return cmp.Or(d.job.Result(), err)
}

// parametersWork returns the work of reading the method-specific parameters.
func parametersWork(r cgm.Record) (work int) {
	for _, m := range r.Members {
		work += 16 * (1 + len(m.Integers) + len(m.Strings))
	}
	return work
}

// KindOf returns the kind of diagnostic for an error from a tile.
func KindOf(err error) cgm.Kind {
	if errors.Is(err, ErrUnsupported) {
		return cgm.KindUnsupported
	}
	return cgm.KindDamagedTile
}

// bitonalFormat makes the two colours of a tile into indexes 0 and 1.
func bitonalFormat(t *cgm.BitonalTile, p *Palette) *format {
	return packedFormat(&Palette{Index: func(i int) color.NRGBA {
		c := t.Background
		if i != 0 {
			c = t.Foreground
		}
		switch {
		case p.hides(c):
			return color.NRGBA{}
		case c.Direct:
			return p.Direct(c.Components, 0)
		}
		return p.Index(c.Index)
	}}, 1, 1)
}

func (d *decoder) decode(c cgm.Compression) error {
	switch c {
	case cgm.CompressionNullBackground, cgm.CompressionNullForeground:
		d.null(int(c))
		return nil
	case cgm.CompressionT6:
		return d.stream("T.6", func() error { return d.fax(c) })
	case cgm.CompressionT4OneDimensional, cgm.CompressionT4TwoDimensional:
		return d.stream("T.4", func() error { return d.fax(c) })
	case cgm.CompressionBitmap:
		return d.stream("bitmap", func() error { return d.bitmap(bytes.NewReader(d.data), 1) })
	case cgm.CompressionRunLength:
		return d.stream("run-length", d.runLength)
	case cgm.CompressionLZW:
		// The TIFF variant, whose codes widen one entry early. No code takes
		// less than a byte, or stands for more than 4096.
		const readerWork = 15000
		d.spend(readerWork)
		r := lzw.NewReader(countedReader{bytes.NewReader(d.data), d}, lzw.MSB, 8)
		return d.stream("LZW", func() error { return d.bitmap(r, 4096) })
	case cgm.CompressionJPEG:
		return named("JPEG", d.jpeg())
	case cgm.CompressionPNG:
		return named("PNG", d.png())
	}
	return fmt.Errorf("%w: type %d", ErrUnsupported, int(c))
}

func named(method string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s tile: %w", method, err)
}

// A rowError is damage in a row, which counts from 0.
type rowError struct {
	row int
	err error
}

func (e *rowError) Error() string { return fmt.Sprintf("row %d: %v", e.row+1, e.err) }
func (e *rowError) Unwrap() error { return e.err }

func inRow(y int, err error) error {
	if errors.Is(err, io.EOF) {
		err = errNoMoreRows
	} else if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errShort
	}
	return &rowError{y, err}
}

// stream runs a method whose cells have the precision that the tile declares.
func (d *decoder) stream(method string, decode func() error) error {
	f := d.format
	if f.bits < 1 || f.bits > 32 || f.components != 1 && f.components != 3 && f.components != 4 {
		return named(method, fmt.Errorf("cells cannot have %d components of %d bits", f.components, f.bits))
	}
	d.useInks()
	return named(method, decode())
}

// useInks sends cells of one bit by the faster way, as edges.
func (d *decoder) useInks() {
	if f := d.format; f.cellBits() == 1 {
		d.out.setInks([2]rgba{f.index(0), f.index(1)})
	}
}

// null fills the window with the background or the foreground.
func (d *decoder) null(index int) {
	var c rgba
	switch {
	case d.format.components == 1:
		c = d.format.index(uint32(index))
	case index == 0:
		c = premultiply(d.palette.Background)
	default:
		c = premultiply(d.palette.Index(index))
	}
	s := d.out
	s.setInks([2]rgba{c, c})
	for y := range s.out.Height {
		s.paint(s.outRow(y), 0, s.out.Width, c)
	}
	s.rows = s.rect.Dy()
}

// packedRow takes row y, which has so many cells and starts where b is.
func (d *decoder) packedRow(y int, b bitReader, cells int) {
	s := d.out
	switch {
	case y < s.rect.Min.Y:
	case s.inks != nil:
		d.edges = d.edges.scan(b, s.rect.Min.X, s.rect.Max.X)
		d.spend(6 * len(d.edges))
		s.addEdges(d.edges)
	default:
		dst := s.row()
		if n := min(cells, s.rect.Max.X) - s.rect.Min.X; n > 0 {
			b.pos += s.rect.Min.X * d.format.cellBits()
			d.spend(n * d.format.packedWork())
			d.format.convertPacked(dst[:4*n], b)
		}
		s.addRow()
	}
}

// covers returns an error if a picture with a size of its own leaves part of
// the window bare.
func (d *decoder) covers(width, height int) error {
	if need := image.Pt(d.out.rect.Max.X, min(d.out.rect.Max.Y, d.height)); width < need.X || height < need.Y {
		return fmt.Errorf("the picture has %d by %d cells, where %d by %d are needed", width, height, need.X, need.Y)
	}
	return nil
}

// integers returns the whole numbers among the method-specific parameters.
func (d *decoder) integers() []int {
	var all []int
	for _, m := range d.parameters.Members {
		all = append(all, m.Integers...)
	}
	return all
}
