package cells

import (
	"context"
	"image"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Scans keeps the decoded tiles of one scene, so that each is decoded once for all sizes and
// windows. A tile that would take more than its share of the memory is decoded for each new
// window. Scans is safe for concurrent use.
type Scans struct {
	bytesPerCell float64

	mutex sync.Mutex
	tiles map[scanKey]*scan
}

// NewScans returns an empty store for a scene, which keeps about so many bytes at most.
func NewScans(s *scene.Scene, bytes int64) *Scans {
	return &Scans{bytesPerCell: float64(bytes) / max(s.TileCells, 1), tiles: map[scanKey]*scan{}}
}

type scanKey struct {
	tile        cgm.Element
	palette     *scene.Palette
	transparent *cgm.Colour
}

// A scan is one tile at its full resolution, as the edges of two inks or else as colours.
type scan struct {
	lock    *semaphore.Weighted
	area    image.Rectangle
	decoded bool
	damage  error

	rows    int
	inks    *[2]rgba
	edges   []edges
	colours []uint8

	room float64 // the bytes that it may still take; negative once it is too large
	stop func()  // ends the decoding

	// For a tile that is too large, this is the last window and its result.
	window Window
	cells  *raster.Cells
}

// Cells returns a window of a tile, as FromTile does. Unless the tile is too large to keep,
// damage anywhere in it is reported.
func (s *Scans) Cells(ctx context.Context, c *scene.Cells, tile *scene.Tile, w Window) (*raster.Cells, error) {
	key := scanKey{tile.Element, c.Palette, c.Transparent}
	s.mutex.Lock()
	sc := s.tiles[key]
	if sc == nil {
		sc = &scan{lock: semaphore.NewWeighted(1), area: tile.Area}
		s.tiles[key] = sc
	}
	s.mutex.Unlock()
	if err := sc.lock.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer sc.lock.Release(1)
	if !sc.decoded {
		sc.decode(ctx, c, tile.Element, s.bytesPerCell)
	}
	switch {
	case !sc.decoded:
		return nil, ctx.Err()
	case sc.room >= 0:
		return sc.shrink(ctx, w), sc.damage
	case sc.window != w:
		cells, err := FromTile(ctx, tile.Element, c.TileSize.X, c.TileSize.Y, PaletteOf(c), w)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sc.window, sc.cells, sc.damage = w, cells, err
	}
	return sc.cells, sc.damage
}

func (sc *scan) decode(ctx context.Context, c *scene.Cells, tile cgm.Element, bytesPerCell float64) {
	sc.room, sc.edges, sc.colours = float64(bytesPerCell*Count(sc.area)), nil, nil
	compression := scene.TileOf(tile).Compression
	// A tile of one colour needs no decoding. A JPEG tile is decoded whole before its first row shows that it is too large.
	if bytesPerCell == 0 || compression <= cgm.CompressionNullForeground || compression == cgm.CompressionJPEG && bytesPerCell < 4 {
		sc.room, sc.decoded = -1, true
		return
	}
	decoding, stop := context.WithCancel(ctx)
	defer stop()
	out := newShrinker(Window{sc.area, 1, 1}, sc.area.Max.X, sc.area.Max.Y)
	out.scan, sc.stop = sc, stop
	sc.damage = decodeTile(decoding, tile, c.TileSize.X, c.TileSize.Y, PaletteOf(c), out)
	sc.rows, sc.inks, sc.decoded = out.rows, out.inks, ctx.Err() == nil
	if sc.room < 0 {
		sc.edges, sc.colours = nil, nil
	}
}

// reserve reports whether there is room for some more bytes, and stops the decoding if not.
func (sc *scan) reserve(bytes float64) bool {
	sc.room -= bytes
	if sc.room < 0 {
		sc.stop()
	}
	return sc.room >= 0
}

func (sc *scan) addEdges(e edges) {
	const perRow = 24
	if sc.reserve(float64(perRow + 4*len(e))) {
		sc.edges = append(sc.edges, slices.Clone(e))
	}
}

// row returns the place for the colours of a row, which counts from the top of the area.
func (sc *scan) row(y int) []uint8 {
	stride := 4 * sc.area.Dx()
	if sc.colours == nil && sc.reserve(float64(4*Count(sc.area))) {
		sc.colours = make([]uint8, stride*sc.area.Dy())
	}
	if sc.colours == nil {
		return make([]uint8, stride)
	}
	return sc.colours[y*stride:][:stride]
}

// shrink averages a window of the tile. It returns nil if no row of the tile could be decoded.
func (sc *scan) shrink(ctx context.Context, w Window) *raster.Cells {
	if sc.rows == 0 && sc.damage != nil {
		return nil
	}
	s := newShrinker(w, sc.area.Max.X, sc.area.Max.Y)
	if sc.inks != nil {
		s.setInks(*sc.inks)
	} else if s.rect == sc.area && s.fullSize() {
		s.out.Pix, s.rows = sc.colours, sc.rows
		return s.finish()
	}
	for y := s.rect.Min.Y - sc.area.Min.Y; y < min(s.rect.Max.Y-sc.area.Min.Y, sc.rows) && ctx.Err() == nil; y++ {
		if sc.inks != nil {
			s.addEdges(sc.edges[y])
		} else {
			copy(s.row(), sc.row(y)[4*(s.rect.Min.X-sc.area.Min.X):])
			s.addRow()
		}
	}
	return s.finish()
}
