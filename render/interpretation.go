package render

import (
	"image/color"
	"io/fs"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// An interpretationKey is all that a scene depends on.
type interpretationKey struct {
	picture       *document.Picture
	fonts         *fonts.Library
	charset       string
	textScale     float64
	symbols       fs.FS
	background    color.NRGBA
	hasBackground bool
	limits        Limits
}

// An interpretation is the scene of a picture, with its diagnostics and its decoded tiles.
type interpretation struct {
	key   interpretationKey
	lock  *semaphore.Weighted // held during interpretation; unlike a mutex, it lets a waiting caller cancel
	page  *interp.Page
	scene *scene.Scene
	tiles *cells.Cache
	log   diagnostic.Log
	held  job.Held // with the file's own memory

	bytes float64 // about how much memory it may come to hold; guarded by the mutex of interpretations
}

// interpretations holds those of a file, the most recently used first.
type interpretations struct {
	mutex  sync.Mutex
	recent []*interpretation
}

// keptBytes is about the most memory that a file keeps for scenes other than the last.
const keptBytes = 256 << 20

// defaultFonts is made on first use, and shared so that its glyphs are kept.
var defaultFonts = sync.OnceValues(func() (*fonts.Library, error) { return fonts.NewLibrary(fonts.Options{}) })

// get returns the interpretation of a picture. Callers that need the same one wait for the first to make it.
func (c *interpretations) get(call *call, picture *document.Picture, o *Options) (*interpretation, error) {
	key := interpretationKey{picture: picture, fonts: o.Fonts, charset: o.Charset, textScale: o.TextScale, symbols: o.Symbols, limits: o.Limits}
	key.limits.Pixels = 0 // This limit has no effect on the scene.
	if o.Symbols != nil && !reflect.ValueOf(o.Symbols).Comparable() {
		// This file system cannot be compared with ==, so it is wrapped in a new pointer, which equals no cached key.
		key.symbols = &struct{ fs.FS }{o.Symbols}
	}
	if o.Background != nil {
		key.background, key.hasBackground = color.NRGBAModel.Convert(o.Background).(color.NRGBA), true
	}
	if o.NoCache {
		in := &interpretation{key: key}
		var tileBytes int64
		if o.hasSheets() {
			tileBytes = call.limits.Cells // Each page is laid out by itself.
		}
		return in, in.interpret(call, o, tileBytes)
	}
	in := c.use(key, 0)
	if err := in.lock.Acquire(call.ctx, 1); err != nil {
		return nil, err
	}
	defer in.lock.Release(1)
	if in.scene == nil {
		tileBytes := call.limits.Cells // Decoded tiles may take one byte for each cell that the limit allows.
		if err := in.interpret(call, o, tileBytes); err != nil {
			return nil, err
		}
		// The size is known only now, so it is recorded and older entries may be dropped.
		const itemBytes, unpackedBytes = 256, 16
		tiles := min(float64(4*in.scene.TileCells), float64(tileBytes))
		own := float64(float64(len(in.scene.Items))*itemBytes) + float64(float64(in.scene.UnpackedPoints)*unpackedBytes)
		c.use(key, own+float64(in.held.Points*job.PointBytes)+tiles)
	}
	return in, nil
}

// use puts the entry of a key first, adds to its size, and drops the entries that no longer fit.
func (c *interpretations) use(key interpretationKey, bytes float64) *interpretation {
	const entryBytes = keptBytes / 1024 // With this least size, the list has about 1,024 entries at most.
	c.mutex.Lock()
	defer c.mutex.Unlock()
	in := &interpretation{key: key, lock: semaphore.NewWeighted(1), bytes: entryBytes}
	if i := slices.IndexFunc(c.recent, func(in *interpretation) bool { return in.key == key }); i >= 0 {
		in = c.recent[i]
		c.recent = slices.Delete(c.recent, i, i+1)
	}
	in.bytes += bytes
	total := 0.0
	c.recent = slices.DeleteFunc(c.recent, func(older *interpretation) bool {
		total += older.bytes
		return total > keptBytes
	})
	c.recent = slices.Insert(c.recent, 0, in)
	return in
}

func (in *interpretation) interpret(call *call, o *Options, tileBytes int64) (err error) {
	j := call.newJob(in.key.picture, job.Held{Bytes: float64(call.fileMemory)})
	options := interp.Options{Fonts: o.Fonts, Charset: o.Charset, TextScale: o.TextScale, Symbols: symbolLibraries(j, o)}
	if in.key.hasBackground {
		options.Background = &in.key.background
	}
	if options.Fonts == nil {
		options.Fonts, err = defaultFonts()
		if err != nil {
			return err
		}
	}
	page := interp.PageOf(in.key.picture)
	s, err := interp.Run(j, in.key.picture, page, &options)
	if err == nil {
		in.page, in.scene, in.tiles, in.log, in.held = page, s, cells.NewCache(s, tileBytes), j.Log, j.Held
	}
	return err
}
