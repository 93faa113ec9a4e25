// Package layout converts a scene to pixel coordinates at one zoom. It turns
// symbolic lengths into pixels, and markers, hatches, ornaments and clipped loci
// into plain fills and strokes. Approximations are left to the back ends, except
// for the averaging of cells that Detail allows.
// Clause numbers in comments are those of ISO/IEC 8632-1.
package layout

import (
	"image/color"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Options say how to lay a scene out.
type Options struct {
	Zoom
	Background color.NRGBA
	Hidden     []bool // for each structure
	LeftOut    []bool // if not nil, the only hidden structures whose items are left out
	Detail     Detail
	Overflow   bool         // the extent cuts nothing off
	Tiles      *cells.Cache // of the scene
	Colours    Colours
	// Bitmaps keeps a one-bit scan as bits, where its cells would have to be averaged to fit in memory.
	Bitmaps bool
	// Shown is the part of a sheet that the picture covers, or zero if the image is no sheet. The rest is bare paper.
	Shown geom.Rect
}

// Detail says how much of cells, interiors and dashes the caller needs.
type Detail int

// The levels of detail.
const (
	PixelDetail Detail = iota // what is finer than a pixel may be averaged
	Exact                     // every cell and hatch line is kept, so that the picture can be enlarged
	BoundsOnly                // only the places of cells, interiors and dashes are wanted
)

// Build lays a scene out. It fails only at a limit, or when the job's context is done.
func Build(j *job.Job, s *scene.Scene, o *Options) (*Picture, error) {
	const pictureWork = 20_000
	room := len(s.Items) + len(s.Items)/16
	if !j.Spend(pictureWork) || !j.Hold(float64(room)*itemBytes) {
		return nil, j.Err
	}
	p := &Picture{Width: o.Width, Height: o.Height, Background: o.Background, Items: make([]Item, 0, room)}
	for i, structure := range s.Structures {
		if !j.Hold(structureBytes + float64(job.PointBytes*float64(len(structure.Region)))) {
			return nil, j.Err
		}
		p.Structures = append(p.Structures, placeStructure(structure, p.Structures, o.FromPage, o.Hidden[i]))
		p.Structures[i].IsLeftOut = o.Hidden[i] && (o.LeftOut == nil || o.LeftOut[i])
	}
	shared := &builder{Job: j, scene: s, options: o, structures: p.Structures}
	top := newPlacer(shared, o.Zoom, p, o.FromPage)
	if o.Overflow && o.Detail == BoundsOnly {
		const farthest = 1e6 // pages; ink beyond that is an error in the file
		top.outer.forShape.bounds = p.Frame().Grow(float64(farthest * p.Frame().Max.Len()))
	}
	if o.Shown != (geom.Rect{}) {
		top.layOnPaper(o.Shown)
	}
	top.countsOutside = o.Detail == PixelDetail && !o.Overflow
	top.extent = o.FromPage.Bounds(s.Extent.Grow(1e-10))
	top.addItems(&s.Items)
	for _, structure := range slices.Backward(p.Structures) {
		if structure.Parent != nil {
			structure.Parent.Bounds = structure.Parent.Bounds.Union(structure.Bounds)
		}
	}
	if o.Colours != AllColours {
		removeColour(j, p, o)
	}
	return p, j.Result()
}

// layOnPaper keeps the picture and its background to a rectangle of the image.
func (p *placer) layOnPaper(shown geom.Rect) {
	background, whole := p.out.Background, p.outer.forShape
	p.out.Background, p.outer = color.NRGBA{}, maskOnly(whole.intersectBox(shown))
	if background.A == 255 {
		p.out.Background = white()
	}
	if background != p.out.Background {
		var area geom.Path
		area.Rectangle(shown.Min, shown.Max)
		p.isInterior = true
		p.addFill(area, background, nil, whole)
	}
}

func placeStructure(s *scene.Structure, earlier []*Structure, fromPage geom.Matrix, hidden bool) *Structure {
	placed := &Structure{Attributes: s.Attributes, View: fromPage.Bounds(s.View), Bounds: geom.NoRect(), Hidden: hidden}
	placed.Region = scene.AppendMapped(nil, s.Region, fromPage)
	scene.Sanitize(placed.Region) // The interpreter has left no coordinate that can overflow.
	if s.Parent != nil {
		placed.Parent = earlier[s.Parent.Index]
	}
	return placed
}

// A builder is what the layouts of a picture and of its patterns share.
type builder struct {
	*job.Job
	scene      *scene.Scene
	options    *Options
	structures []*Structure
	slab       scene.Slab
	scratch    geom.Path       // for the shape of one item
	unchanged  geom.Path       // the scratch path, while that is exactly the image of the shape
	flat       geom.Path       // for measuring it
	crossings  []float64       // for cutting one of its lines
	lost       document.Source // the last element that was reported as not drawn

	// These count towards the limits Dashes, TileCells and Cells.
	dashes, cellsRead, cellsKept float64

	looks    [8]*Look // the most recent ones
	lastLook uint

	pens         map[*scene.Style]cachedPen // the last one made for each recent style
	patternCells map[patternCellsKey]*raster.Cells
	patternTiles map[patternTileKey]*Picture
}

// A placer lays out a list of items: those of the scene, or those of one repeat of a pattern.
type placer struct {
	*builder
	Zoom
	out      *Picture
	fromList geom.Matrix // from the page of the list to pixels
	outer    *clipping   // what clips the whole list
	clips    map[*scene.Clip]*clipping
	opacity  uint8
	depth    int
	pen      cachedPen
	lineEnds map[geom.Point]lineEnd // the last in each square of a grid

	plainLooks    map[*scene.Look]*plainLook
	countsOutside bool
	extent        geom.Rect // that of the scene, in pixels

	// The item in hand has this index in this list.
	list  *[]scene.Item
	index uint32
	// These follow from the placement of the item in hand.
	placement *scene.Placement
	toPixels  geom.Matrix
	clip      *clipping
	structure *Structure
	// These say whether the item in hand has had any part, and any that a clip may cut.
	anyAdded, anyCut bool
	isInterior       bool // it is an area, and not a line, a marker or text
}

func newPlacer(b *builder, zoom Zoom, out *Picture, fromList geom.Matrix) *placer {
	whole := &clipRegion{bounds: out.Frame()}
	return &placer{builder: b, Zoom: zoom, out: out, fromList: fromList, outer: maskOnly(whole), opacity: 255}
}

func (p *placer) addItems(list *[]scene.Item) {
	var look *scene.Look
	var plain *plainLook
	p.list = list
	const itemWork, pointWork = 30, 3
	for i, items := 0, *list; i < len(items) && p.Spend(float64(itemWork+pointWork*items[i].Shape.Len())); i++ {
		it := &items[i]
		p.index = uint32(i)
		if it.Look != look {
			if it.Placement != p.placement {
				p.At = it.Source()
				p.place(it.Placement)
			}
			look, plain = it.Look, p.plainLookOf(it.Look)
		}
		if plain == nil || !p.addPlain(it, plain) {
			p.addItem(it)
		}
	}
}

// place makes a placement the one in hand.
func (p *placer) place(placement *scene.Placement) {
	p.placement, p.toPixels, p.clip = placement, placement.ToPage.Then(p.fromList), p.clipping(placement.Clip)
	// The items of a pattern belong to the structure of the item that it fills.
	if s := placement.Structure; p.depth == 0 {
		p.structure = nil
		if s != nil {
			p.structure = p.structures[s.Index]
		}
	}
}

func (p *placer) addItem(it *scene.Item) {
	colour := scene.Faded(it.Colour, p.opacity)
	p.At, p.anyAdded, p.anyCut, p.unchanged = it.Source(), false, false, nil
	p.isInterior = it.Kind == scene.FillItem || it.Kind == scene.CellsItem
	const itemWork, pointWork = 200, 24
	if !p.Spend(itemWork + float64(pointWork*float64(it.Shape.Len()))) {
		return
	}
	//exhaustive:enforce
	switch it.Kind {
	case scene.FillItem:
		p.fill(it, colour)
	case scene.LineItem:
		p.line(it, colour)
	case scene.HollowItem:
		p.hollow(it, colour)
	case scene.MarkerItem:
		p.markers(it, colour)
	case scene.TextItem:
		p.text(it.Run, colour)
	case scene.CellsItem:
		p.cells(it.Paint, colour.A)
	}
	if p.countsOutside && (p.anyCut || !p.anyAdded || it.Kind == scene.MarkerItem) {
		p.countOutside(it)
	}
}

// shape returns the item's shape in pixels, which lasts until the next call, or nil if it cannot be drawn.
func (p *placer) shape(it *scene.Item) geom.Path {
	if s := it.Spline; s != nil {
		p.scratch = p.FitSpline(p.scratch[:0], s.Spline, s.From, s.To, geom.Tolerance/2/(p.toPixels.X.Len()+p.toPixels.Y.Len()))
		p.scratch.Transform(p.toPixels)
	} else {
		p.scratch = mappedPath(p.scratch, it, p.toPixels)
		if len(p.scratch) > 0 && isSane(p.scratch) {
			p.unchanged = p.scratch
			return p.scratch
		}
	}
	if !p.sanitize(p.scratch) {
		return nil
	}
	return p.scratch
}

// isSane reports whether scene.Sanitize would accept a path as it is.
func isSane(path geom.Path) bool {
	sum := 0.0
	for i := range path {
		sum += math.Abs(path[i].X) + math.Abs(path[i].Y) + math.Abs(path[i].Weight)
	}
	return sum <= scene.Farthest
}

// sanitize clamps distant coordinates in place, and reports whether there is anything to draw.
// If a coordinate is not finite it reports damage, once for an element.
func (p *placer) sanitize(path geom.Path) bool {
	if scene.Sanitize(path) {
		return len(path) > 0
	}
	if p.lost != p.At {
		p.lost = p.At
		p.Report(cgm.Damage, cgm.KindInvalid, "a coordinate is infinite or not a number, so it is not drawn")
	}
	return false
}

// put stores into a map that is made on first use.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

func unitSquare() geom.Rect { return geom.Rect{Max: geom.Pt(1, 1)} }
