package render

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"runtime"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/bands"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Drawing is one picture, laid out at one size and ready to be written.
type Drawing struct {
	// Diagnostics are the faults of this picture and of its metafile, in the
	// order of the file.
	Diagnostics []Diagnostic

	picture int
	plan    *bands.Plan
	dpi     float64
	// maxBufferedPixels limits an image that must be in memory all at once.
	maxBufferedPixels int64
	maxPixels         int64
	allowance         allowance
	held              job.Held // by the file, the scene and the layout

	// Vector output lays the scene out again from these.
	interpretation     *interpretation
	layout             layout.Options
	millimetres        geom.Point // the size to show it at, or zero
	thumbnail          bool
	layers, hideLayers []string
	widensLines        bool
	pixels             bands.Options

	pagination *pagination // nil unless the picture lies on sheets
	page       int         // from 1, or 0 for the drawing as a whole
}

// Size returns the width and the height in pixels. On paper, they are those of the sheet.
func (d *Drawing) Size() (width, height int) { return d.layout.Width, d.layout.Height }

// Picture returns the number of the picture, from 1.
func (d *Drawing) Picture() int { return d.picture }

// DPI returns the resolution, or 0 if the picture has no physical size.
func (d *Drawing) DPI() float64 { return d.dpi }

// Render reads a file and lays out one of its pictures. The options may be nil.
func Render(ctx context.Context, r io.Reader, options *Options) (*Drawing, error) {
	f, err := Read(ctx, r, options)
	if err != nil {
		return nil, err
	}
	return f.Render(ctx, options)
}

// A task is one call of Render.
type task struct {
	*Options
	*call
	number         int // of the picture, from 1
	picture        *document.Picture
	page           *interp.Page
	interpretation *interpretation
	layout         layout.Options // its zoom is that of the last call of layOut
	darkened       bool           // the page is dark by our choice
	log            diagnostic.Log
}

// Render lays out one picture. The options may be nil.
//
// The file keeps the interpretation of its recent pictures, and uses it again for any size, region,
// rotation, choice of layers and format. Only other Fonts, Charset, TextScale, Symbols, Background or Limits
// make it interpret a picture again, as does a choice of layers or of Thumbnail that darkens the page.
func (f *File) Render(ctx context.Context, options *Options) (*Drawing, error) {
	if options == nil {
		options = &Options{}
	}
	if err := options.Check(); err != nil {
		return nil, err
	}
	switch n := f.Pictures(); {
	case n == 0:
		return nil, ErrNoPicture
	case options.Picture > n:
		return nil, &OptionError{"Picture", fmt.Sprintf("there is no picture %d; the last is %d", options.Picture, n)}
	}
	t, laid, err := f.layOutPicture(f.allowance(options).newCall(ctx), options, max(options.Picture, 1))
	if err != nil {
		return nil, err
	}
	if options.Thumbnail && options.Picture == 0 && laid.isBlank() {
		t, laid = f.firstWithInk(t, laid)
	}
	if options.Picture == 0 && f.Pictures() > 1 && !options.Thumbnail {
		t.report(cgm.Warning, cgm.KindMorePictures, fmt.Sprintf("only the first of %d pictures is drawn", f.Pictures()))
	}
	t.log.Merge(&laid.job.Log)
	t.reportSurprises(laid)
	return t.newDrawing(laid)
}

// layOutPicture interprets a picture, and lays out the part of it that the options ask for.
func (f *File) layOutPicture(call *call, options *Options, number int) (*task, *laidOut, error) {
	t := &task{Options: options, call: call, number: number, picture: f.document.Pictures[number-1]}
	if err := t.interpret(&f.interpretations); err != nil {
		return nil, nil, err
	}
	window, err := t.window()
	if err != nil {
		return nil, nil, err
	}
	layOut := t.layOut
	if t.Thumbnail && t.Region == nil {
		layOut = t.layOutThumbnail
	}
	laid, err := layOut(window)
	return t, laid, err
}

// interpret finds the task's scene, with its colours resolved against the page that it is to lie on.
func (t *task) interpret(cache *interpretations) (err error) {
	t.interpretation, err = cache.get(t.call, t.picture, t.Options)
	if err != nil {
		return err
	}
	s := t.interpretation.scene
	hidden := s.Hidden(t.Layers, t.HideLayers)
	j := t.afterInterpretation()
	background := layout.PageColour(j, s, hidden, t.Thumbnail)
	if err := j.Result(); err != nil {
		return err
	}
	t.darkened = background != s.Background
	if t.darkened && s.UsesBackground {
		// The choice needed a scene, but index 0 must have the colour that was chosen.
		onDarkPage := *t.Options
		onDarkPage.Background = background
		if t.interpretation, err = cache.get(t.call, t.picture, &onDarkPage); err != nil {
			return err
		}
	}
	t.page = t.interpretation.page
	t.layout = layout.Options{Background: background, Hidden: hidden, Tiles: t.interpretation.tiles, Overflow: t.Overflow, Colours: layout.Colours(t.Colour)}
	t.log.Merge(&t.picture.Metafile.Diagnostics)
	t.log.Merge(&t.picture.Diagnostics)
	t.log.Merge(&t.interpretation.log)
	for _, name := range slices.Concat(t.Layers, t.HideLayers) {
		if !slices.ContainsFunc(s.Structures, func(s *scene.Structure) bool { return s.IsLayerNamed(name) }) {
			t.report(cgm.Warning, cgm.KindLayerMissing, fmt.Sprintf("the picture has no layer %q", name))
		}
	}
	return nil
}

// afterInterpretation begins a stage that works on the scene.
func (t *task) afterInterpretation() *job.Job { return t.newJob(t.picture, t.interpretation.held) }

func (t *task) report(level cgm.Level, kind cgm.Kind, message string) {
	t.log.Add(cgm.Diagnostic{Level: level, Kind: kind, Position: t.picture.Position, Message: message})
}

// A laidOut is a window of the page, fitted to an image and laid out there.
type laidOut struct {
	*fit
	window  geom.Rect
	picture *layout.Picture
	job     *job.Job
}

func (t *task) layOut(window geom.Rect) (*laidOut, error) {
	fitted, err := t.fit(window)
	if err != nil {
		return nil, err
	}
	t.layout.Zoom = fitted.Zoom
	if !t.Split {
		t.allowPixels(fitted.Width, fitted.Height)
	}
	j := t.afterInterpretation()
	picture, err := layout.Build(j, t.interpretation.scene, &t.layout)
	return &laidOut{fitted, window, picture, j}, err
}

func (t *task) newDrawing(laid *laidOut) (d *Drawing, err error) {
	d = &Drawing{
		picture: t.number, dpi: laid.dpi, allowance: t.allowance, maxBufferedPixels: t.maxBufferedPixels(), maxPixels: t.maxPixels(),
		interpretation: t.interpretation, layout: t.layout, millimetres: laid.millimetres, thumbnail: t.Thumbnail, widensLines: t.widensLines(),
		layers: slices.Clone(t.Layers), hideLayers: slices.Clone(t.HideLayers),
		pixels: bands.Options{Aliased: t.NoAntialias, Dithered: t.Colour == Mono, Workers: cmp.Or(t.Jobs, runtime.GOMAXPROCS(0))},
	}
	if t.hasSheets() {
		if d.pagination, err = t.paginate(laid.fit); err != nil {
			return nil, err
		}
		d.millimetres = d.pagination.sheet.Mul(1 / t.pixelsPerMillimetre())
		t.reportStrips(d.pagination)
	}
	d.Diagnostics = diagnosticsOf(&t.log)
	const diagnosticWork = 2000 // Those of the metafile come again with each of its pictures.
	j := laid.job
	j.Spend(diagnosticWork * float64(len(d.Diagnostics)))
	if t.hasSheets() {
		laid.picture, j.Held = nil, t.interpretation.held // The whole picture was laid out only for its diagnostics.
		err = d.layOutPage(j)
	} else {
		err = d.adopt(j, laid.picture)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

// layOutAgain replaces the drawing's layout, after its options have changed.
func (d *Drawing) layOutAgain(j *job.Job) error {
	picture, err := layout.Build(j, d.interpretation.scene, &d.layout)
	if err != nil {
		return err
	}
	return d.adopt(j, picture)
}

// adopt adapts a layout to the raster back end, and makes it the drawing's.
func (d *Drawing) adopt(j *job.Job, picture *layout.Picture) error {
	bands.Adapt(j, picture)
	if d.widensLines {
		picture.WidenThinLines(j, d.layout.LineScale)
	}
	d.plan, d.held = bands.NewPlan(picture, d.pixels), j.Held
	return j.Result()
}

// newJob begins a call that draws or writes so many pixels.
func (d *Drawing) newJob(ctx context.Context, pixels image.Point) *job.Job {
	call := d.allowance.newCall(ctx)
	call.allowPixels(pixels.X, pixels.Y)
	return call.newJob(d.interpretation.key.picture, d.held)
}
