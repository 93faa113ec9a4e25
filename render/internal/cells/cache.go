package cells

import (
	"image"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Cache keeps the decoded tiles of one scene, so that each is decoded once for all sizes and
// windows. A tile that would take more than its share of the memory is decoded for each new
// window. Cache is safe for concurrent use.
type Cache struct {
	bytesPerCell float64

	mutex sync.Mutex
	tiles map[cacheKey]*decodedTile
}

// NewCache returns an empty cache for a scene, which keeps about so many bytes at most.
func NewCache(s *scene.Scene, bytes int64) *Cache {
	return &Cache{bytesPerCell: float64(bytes) / max(s.TileCells, 1), tiles: map[cacheKey]*decodedTile{}}
}

type cacheKey struct {
	tile        cgm.Element
	palette     *scene.Palette
	transparent *cgm.Colour
}

// A decodedTile is a tile at its full resolution. One of two colours is stored as the places in each
// row where the colour changes, and any other as RGBA.
type decodedTile struct {
	lock      *semaphore.Weighted
	area      image.Rectangle
	attempted bool
	damage    error
	work      float64 // of the attempt

	rows    int
	inks    *[2]rgba
	edges   []edges
	colours []uint8

	room float64 // the bytes that it may still take; negative if it is not kept, and is decoded for each window

	// For a tile that is not kept, this is the last window, its result and the work of that.
	window     Window
	cells      *raster.Cells
	windowWork float64
}

// Cells returns a window of a tile, as FromTile does. For a tile that is kept, the error reports
// damage anywhere in it. For any other, it reports what was met on the way to the window.
// The job pays for the decoding even if an earlier one has done it, so that whether a picture is
// refused does not depend on what was drawn before.
func (s *Cache) Cells(j *job.Job, c *scene.Cells, tile *scene.Tile, w Window) (*raster.Cells, error) {
	key := cacheKey{tile.Element, c.Palette, c.Transparent}
	s.mutex.Lock()
	d := s.tiles[key]
	if d == nil {
		d = &decodedTile{lock: semaphore.NewWeighted(1), area: tile.Area}
		s.tiles[key] = d
	}
	s.mutex.Unlock()
	if d.lock.Acquire(j.Context, 1) != nil {
		return nil, j.Result()
	}
	defer d.lock.Release(1)
	if d.attempted {
		j.Spend(d.work)
	} else {
		d.decode(j, c, tile.Element, s.bytesPerCell)
	}
	switch {
	case j.Err != nil:
		return nil, j.Err
	case d.room >= 0:
		return d.shrink(j, w), d.damage
	case d.window == w:
		j.Spend(d.windowWork)
	default:
		before := j.Spent()
		cells, err := FromTile(j, tile.Element, c.TileSize.X, c.TileSize.Y, PaletteOf(j, c), w)
		if j.Err != nil {
			return nil, j.Err
		}
		d.window, d.cells, d.damage, d.windowWork = w, cells, err, j.Spent()-before
	}
	return d.cells, d.damage
}

func (d *decodedTile) decode(j *job.Job, c *scene.Cells, tile cgm.Element, bytesPerCell float64) {
	d.room, d.edges, d.colours = float64(bytesPerCell*Count(d.area)), nil, nil
	compression := scene.TileOf(tile).Compression
	// A tile of one colour needs no decoding. Decoding JPEG cannot be stopped early, so it is
	// not begun unless there is room for four bytes a cell.
	if bytesPerCell == 0 || compression <= cgm.CompressionNullForeground || compression == cgm.CompressionJPEG && bytesPerCell < 4 {
		d.room, d.attempted = -1, true
		return
	}
	before := j.Spent()
	out := newShrinker(j, Window{d.area, 1, 1}, d.area.Max.X, d.area.Max.Y)
	out.keep = d
	d.damage = decodeTile(tile, c.TileSize.X, c.TileSize.Y, PaletteOf(j, c), out)
	d.rows, d.inks, d.attempted, d.work = out.rows, out.inks, j.Err == nil, j.Spent()-before
	if d.room < 0 || !d.attempted {
		d.edges, d.colours = nil, nil
	}
}

// reserve reports whether there is room for some more bytes. If not, the decoder stops.
func (d *decodedTile) reserve(bytes float64) bool {
	d.room -= bytes
	return d.room >= 0
}

func (d *decodedTile) addEdges(e edges) {
	const perRow = 24
	if d.reserve(float64(perRow + 4*len(e))) {
		d.edges = append(d.edges, slices.Clone(e))
	}
}

// row returns the place for the colours of a row, which counts from the top of the area.
func (d *decodedTile) row(y int) []uint8 {
	stride := 4 * d.area.Dx()
	if d.colours == nil && d.reserve(float64(4*Count(d.area))) {
		d.colours = make([]uint8, stride*d.area.Dy())
	}
	if d.colours == nil {
		return make([]uint8, stride) // There is no room, so the decoder gets a spare row until it stops.
	}
	return d.colours[y*stride:][:stride]
}

// shrink averages a window of the tile. It returns nil if no row of the tile could be decoded.
func (d *decodedTile) shrink(j *job.Job, w Window) *raster.Cells {
	if d.rows == 0 && d.damage != nil {
		return nil
	}
	s := newShrinker(j, w, d.area.Max.X, d.area.Max.Y)
	if d.inks != nil {
		s.setInks(*d.inks)
	} else if s.rect == d.area && s.fullSize() {
		s.out.Pix, s.rows = d.colours, d.rows
		return s.finish()
	}
	for y := s.rect.Min.Y - d.area.Min.Y; y < min(s.rect.Max.Y-d.area.Min.Y, d.rows) && j.Err == nil; y++ {
		if d.inks != nil {
			s.addEdges(d.edges[y])
		} else {
			s.addColours(d.row(y)[4*(s.rect.Min.X-d.area.Min.X):])
		}
	}
	return s.finish()
}
