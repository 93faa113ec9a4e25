// Package interp runs the elements of a picture through the state list of
// ISO/IEC 8632-1, and builds a scene from them.
//
// A primitive is bound to the attributes that it met and drawn (object.go), in
// a frame that holds the transformations, filters and clips of any copy
// (segment.go), and added to the scene (output.go). The interpreter knows no
// image: a size that is the device's to choose stays a scene.Length. Clause
// numbers in comments are those of Part 1.
package interp

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Options are the choices and resources that do not come from the file.
type Options struct {
	Fonts   *fonts.Library
	Charset string
	// TextScale multiplies every character height, in place of the factor of the file's producer, unless it is 0.
	TextScale float64
	// Symbols returns the pictures of a symbol library.
	Symbols func(library string) ([]*document.Picture, error)
	// Background replaces the picture's own, unless it is nil.
	Background *color.NRGBA
}

// Run interprets a picture. It fails only at a limit, or when the job's context is done.
func Run(j *job.Job, picture *document.Picture, page *Page, options *Options) (*scene.Scene, error) {
	for _, fault := range page.Faults {
		j.Log.Add(fault)
	}
	s := &scene.Scene{Size: page.Size, Extent: page.Viewport}
	// Most primitives make one item, and an area with an edge makes two.
	out := &output{scene: s, items: make([]scene.Item, 0, picture.Primitives+picture.Primitives/8+16)}
	in := newInterpreter(j, options, out, picture, page)
	in.palette.page = options.Background
	viewport := &scene.Clip{Kind: scene.ClipViewport, Rect: page.Viewport, ToPage: geom.Identity()}
	in.top = frame{toPage: page.FromVDC, clipToPage: page.FromVDC, ownClip: true, outer: viewport}
	in.describe(picture)
	s.Background, s.BackgroundStated = in.palette.pageColour(), in.palette.stated || options.Background != nil
	in.body(picture)
	s.UsesBackground = in.palette.pageUsed
	s.Items, s.Structures = out.byPriority(), in.structures.resolve()
	return s, j.Result()
}

// An interpreter holds the state of one picture.
type interpreter struct {
	*job.Job
	options *Options
	out     *output
	page    *Page
	top     frame

	state  *attributes
	shared bool        // state is held by a primitive or a context, and must be copied before a change
	kept   *attributes // the last state that was counted as kept
	inBody bool

	// changes counts the elements other than primitives, any of which may change a style.
	// deepChanges leaves out those that setColourOrWidth has taken.
	changes, deepChanges int
	lastLine, lastEdge   cachedStyle

	version     int
	scaledWidth scene.Length        // the unit of scaled line and edge widths
	decode      func(string) string // for strings that are not drawn
	palette     palette
	bundles     bundles
	tables      tables
	faces       faces
	textSizing  textSizing
	contexts    map[int]*attributes

	symbolLibraries []string

	compound   *object // the figure, compound line, region, text path or tile array being collected
	openText   *object // the string that awaits its final piece
	segments   segments
	structures structures
}

func newInterpreter(j *job.Job, options *Options, out *output, picture *document.Picture, page *Page) *interpreter {
	return &interpreter{
		Job: j, options: options, out: out, page: page, version: 1, scaledWidth: nominalWidth(),
		state:      defaultAttributes(page.defaultFirst, page.defaultSecond),
		decode:     NameDecoder(options.Charset, picture.Metafile),
		textSizing: newTextSizing(picture.Metafile.Name),
		palette:    palette{definition: defaultColours(), job: j},
		segments:   segments{defaults: segment{transformation: geom.Identity()}},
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
	const points = 32 // A state takes as much memory as this many points.
	if in.kept != in.state {
		in.kept = in.state
		in.Expand(points)
	}
	return in.snapshot()
}

func (in *interpreter) restore(saved *attributes) { in.state, in.shared = saved, true }

func (in *interpreter) describe(picture *document.Picture) {
	// Every picture goes through its metafile's descriptor again, with whatever lists that holds.
	const byteWork = 8
	in.Spend(byteWork * float64(picture.InheritedBytes))
	in.run(picture.Inherited)
	in.segments.stateAfterLast = nil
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
		if !in.Tick() {
			return
		}
		in.At = document.Source{Step: &steps[i]}
		if run, packed := steps[i].Element.(*cgm.Packed); packed {
			in.runPacked(run)
		} else {
			in.execute(steps[i].Element, steps[i+1:])
		}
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
	if in.inBody && in.setColourOrWidth(element) {
		return
	}
	in.noteChange()
	if fault := invalid(element); fault != "" {
		in.Warn(cgm.KindInvalid, "%s, so it is skipped", fault)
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
			in.Warn(cgm.KindUndefined, "context %d was not saved", e.Name)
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

func (in *interpreter) noteChange() {
	in.changes++
	in.deepChanges++
}

// setColourOrWidth applies an element of the body, if it is one of those that many drawings have
// before each primitive. All the rest of a style and a placement is then still valid.
func (in *interpreter) setColourOrWidth(element cgm.Element) bool {
	switch e := element.(type) {
	case *cgm.LineColour:
		in.edit().line.colour.set(e.Colour)
	case *cgm.LineWidth:
		in.edit().line.width.set(e.Width)
	case *cgm.FillColour:
		in.edit().fill.colour.set(e.Colour)
	case *cgm.EdgeColour:
		in.edit().edge.colour.set(e.Colour)
	case *cgm.EdgeWidth:
		in.edit().edge.width.set(e.Width)
	default:
		return false
	}
	in.changes++
	return true
}

func (in *interpreter) set(element cgm.Element) bool {
	if last := in.segments.stateAfterLast; last != nil && !in.inBody && in.segments.open == nil {
		changed := *last
		changed.set(element)
		in.segments.stateAfterLast = &changed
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
