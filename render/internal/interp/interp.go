// Package interp runs the elements of a picture through the state list of
// ISO/IEC 8632-1, and builds a scene from them.
//
// A primitive is bound to the attributes that it met and drawn (object.go), in
// a frame that holds the transformations, filters and clips of any copy
// (segment.go), and added to the scene in pixels (output.go). Clause numbers in
// comments are those of Part 1.
package interp

import (
	"cmp"
	"context"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Device describes the image that a picture is interpreted for.
type Device struct {
	Width, Height int
	FromPage      geom.Matrix
	// Side is the length in pixels from which nominal sizes derive.
	Side float64
	// Millimetre is the number of pixels in one.
	Millimetre float64
	// MinLineWidth is the width in pixels of the thinnest line.
	MinLineWidth float64
	// Background replaces the picture's own, unless it is nil.
	Background *color.NRGBA
	Detail     Detail
}

// Detail says how much of cells, interiors and dashes a device needs.
type Detail int

// The levels of detail.
const (
	PixelDetail Detail = iota // no more than its pixels can show
	FullDetail                // every cell, so that it can be enlarged
	NoDetail                  // only their places
)

// Options are the choices and resources that do not come from the file.
type Options struct {
	Fonts   *fonts.Library
	Charset string
	// Symbols returns the pictures of a symbol library. It may be nil.
	Symbols            func(library string) ([]*document.Picture, error)
	Layers, HideLayers []string
	Limits             Limits
}

// Result is an interpreted picture.
type Result struct {
	Scene *scene.Scene
	// BackgroundStated reports whether the file chose its background.
	BackgroundStated bool
	Diagnostics      diagnostic.Log
}

// Run interprets a picture. It fails only at a limit, or when ctx is done.
func Run(ctx context.Context, picture *document.Picture, page *Page, device *Device, options *Options) (*Result, error) {
	j := &job{ctx: ctx, options: options, work: -float64(float64(device.Width) * float64(device.Height) * workPerPixel)}
	j.at = &document.Step{Element: &cgm.BeginPicture{}, Position: picture.Position}
	out := newOutput(j, *device)
	// Most primitives make one item, and an area with an edge makes two.
	out.scene.Items = make([]scene.Item, 0, picture.Primitives+picture.Primitives/8+16)
	for _, fault := range page.Faults {
		j.log.Add(fault)
	}
	in := newInterpreter(j, out, picture, page)
	in.palette.page = device.Background
	toPixels := page.FromVDC.Then(device.FromPage)
	surface := out.unclipped().within(corners(page.Viewport, device.FromPage))
	in.top = frame{toPixels: toPixels, clipToPixels: toPixels, ownClip: true, outer: clipping{shape: surface, surface: surface}}
	in.describe(picture)
	out.scene.Background = in.palette.pageColour()
	in.body(picture)
	if err := cmp.Or(j.err, ctx.Err()); err != nil {
		return nil, err
	}
	in.resolveStructures(picture)
	out.finish()
	return &Result{Scene: out.scene, BackgroundStated: in.palette.stated, Diagnostics: j.log}, nil
}

// An interpreter holds the state of one picture.
type interpreter struct {
	*job
	out  *output
	page *Page
	top  frame

	state  *attributes
	shared bool        // state is held by a primitive or a context, and must be copied before a change
	kept   *attributes // the last state that was counted as kept
	inBody bool

	version   int
	fineLines bool                // see scaledWidth
	decode    func(string) string // for strings that are not drawn
	palette   palette
	bundles   bundles
	tables    tables
	faces     faces
	contexts  map[int]*attributes

	symbolLibraries []string

	compound   *object // the figure, compound line, region, text path or tile array being collected
	openText   *object // the string that awaits its final piece
	segments   segments
	structures structures
}

func newInterpreter(j *job, out *output, picture *document.Picture, page *Page) *interpreter {
	return &interpreter{
		job: j, out: out, page: page, version: 1,
		state:    defaultAttributes(page.defaultFirst, page.defaultSecond),
		decode:   fonts.Coding{Override: j.options.Charset}.NameDecoder(picture.Metafile.Name),
		palette:  palette{definition: defaultColours()},
		segments: segments{defaults: segment{transformation: geom.Identity()}},
	}
}

// edit returns the state, ready to be changed.
func (in *interpreter) edit() *attributes {
	if in.shared {
		clone := *in.state
		in.state, in.shared = &clone, false
	}
	return in.state
}

// snapshot returns the state as it is now, for keeping.
func (in *interpreter) snapshot() *attributes {
	in.shared = true
	return in.state
}

// keepState is snapshot for a state that may be kept to the end of the picture.
func (in *interpreter) keepState() *attributes {
	const points = 32 // that would take as much memory
	if in.kept != in.state {
		in.kept = in.state
		in.expand(points)
	}
	return in.snapshot()
}

func (in *interpreter) restore(saved *attributes) { in.state, in.shared = saved, true }

func (in *interpreter) describe(picture *document.Picture) {
	in.run(picture.Inherited)
	in.segments.left = nil
	in.run(picture.Descriptor)
	in.palette.fixBackground()
}

func (in *interpreter) body(picture *document.Picture) {
	in.inBody = true
	in.segments.ahead = picture.Body
	in.structures.initial = in.snapshot()
	in.run(picture.Body)
}

func (in *interpreter) run(steps []document.Step) {
	for i := range steps {
		if !in.tick() {
			return
		}
		in.at = &steps[i]
		in.execute(steps[i].Element, steps[i+1:])
	}
	in.flushText()
	in.abandonCompound()
	in.endSegment()
}

// execute interprets one element. Only a segment looks at those that follow.
func (in *interpreter) execute(element cgm.Element, following []document.Step) {
	class := element.Code().Class()
	if _, unknown := element.(*cgm.Unknown); class == cgm.ClassPrimitive && !unknown {
		in.primitive(element)
		return
	}
	if fault := invalid(element); fault != "" {
		in.warn("%s, so it is skipped", fault)
		return
	}
	if class != cgm.ClassDelimiter && (in.set(element) || in.define(element)) {
		return
	}
	switch e := element.(type) {
	case *cgm.BeginFigure, *cgm.BeginCompoundLine, *cgm.BeginCompoundTextPath, *cgm.BeginProtectionRegion, *cgm.BeginTileArray:
		in.beginCompound()
	case *cgm.EndFigure, *cgm.EndCompoundLine, *cgm.EndCompoundTextPath, *cgm.EndProtectionRegion, *cgm.EndTileArray:
		in.endCompound()
	case *cgm.NewRegion:
		in.primitive(e)
	case *cgm.ProtectionRegionIndicator:
		in.indicateRegion(e)

	case *cgm.SavePrimitiveContext:
		put(&in.contexts, e.Name, in.keepState())
	case *cgm.RestorePrimitiveContext:
		if saved := in.contexts[e.Name]; saved != nil {
			in.edit().primitiveContext = saved.primitiveContext
		} else {
			in.warn("context %d was not saved", e.Name)
		}

	case *cgm.BeginSegment:
		in.beginSegment(e, following)
	case *cgm.EndSegment:
		in.endSegment()
	case *cgm.CopySegment:
		in.copySegment(e)
	case *cgm.SegmentTransformation, *cgm.SegmentDisplayPriority:
		in.setSegmentAttribute(e)

	case *cgm.BeginApplicationStructure:
		in.beginStructure(e)
	case *cgm.ApplicationStructureAttribute:
		in.describeStructure(e)
	case *cgm.EndApplicationStructure:
		in.endStructure()

	case *cgm.Escape:
		in.escape(e)
	case *cgm.Unknown:
		in.skipUnknown(e)
	}
	// What is left steers the decoder, shapes the page, or has no graphical effect.
}

func (in *interpreter) set(element cgm.Element) bool {
	if left := in.segments.left; left != nil && !in.inBody && in.segments.open == nil {
		changed := *left
		changed.set(element)
		in.segments.left = &changed
	}
	return in.edit().set(element)
}

// put stores into a map that is made on first use.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}
