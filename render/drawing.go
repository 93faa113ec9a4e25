package render

import (
	"cmp"
	"context"
	"fmt"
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

	plan *bands.Plan
	dpi  float64
	// maxBufferedPixels limits an image that must be in memory all at once.
	maxBufferedPixels int64
	// workChecked is true if the whole image has been checked against the limit on work.
	// Otherwise each rectangle is checked when it is asked for.
	workChecked bool

	// Vector output lays the scene out again from these.
	interpretation *interpretation
	layout         layout.Options
	millimetres    geom.Point // the size to show it at, or zero
	thumbnail      bool
	widensLines    bool
}

// Size returns the width and the height in pixels.
func (d *Drawing) Size() (width, height int) { return d.layout.Width, d.layout.Height }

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
	ctx            context.Context
	picture        *document.Picture
	page           *interp.Page
	interpretation *interpretation
	layout         layout.Options // its zoom is that of the last call of layOut
	log            diagnostic.Log
}

// Render lays out one picture. The options may be nil.
//
// The file keeps the interpretation of its recent pictures, and uses it again for any size, region,
// rotation, choice of layers and format. Only other Fonts, Charset, TextScale, Symbols, Background or Limits
// make it interpret a picture again.
func (f *File) Render(ctx context.Context, options *Options) (*Drawing, error) {
	t, err := f.newTask(ctx, options)
	if err != nil {
		return nil, err
	}
	window, err := t.window()
	if err != nil {
		return nil, err
	}
	laid, err := t.layOut(window)
	if err == nil && t.Thumbnail {
		laid, err = t.cropWideMargins(laid)
	}
	if err != nil {
		return nil, err
	}
	t.log.Merge(&laid.job.Log)
	t.reportSurprises(laid)
	return t.newDrawing(laid)
}

func (f *File) newTask(ctx context.Context, options *Options) (*task, error) {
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
	t := &task{Options: options, ctx: ctx, picture: f.document.Pictures[max(options.Picture, 1)-1]}
	var err error
	t.interpretation, err = f.interpretations.get(ctx, t.picture, options)
	if err != nil {
		return nil, err
	}
	t.page = t.interpretation.page
	t.log.Merge(&t.picture.Metafile.Diagnostics)
	t.log.Merge(&t.picture.Diagnostics)
	if options.Picture == 0 && f.Pictures() > 1 && !options.Thumbnail {
		t.report(cgm.Warning, cgm.KindMorePictures, fmt.Sprintf("only the first of %d pictures is drawn", f.Pictures()))
	}
	t.log.Merge(&t.interpretation.log)
	s := t.interpretation.scene
	for _, name := range slices.Concat(t.Layers, t.HideLayers) {
		if !slices.ContainsFunc(s.Structures, func(s *scene.Structure) bool { return s.IsLayerNamed(name) }) {
			t.report(cgm.Warning, cgm.KindLayerMissing, fmt.Sprintf("the picture has no layer %q", name))
		}
	}
	t.layout = layout.Options{Hidden: s.Hidden(t.Layers, t.HideLayers), Tiles: t.interpretation.tiles}
	t.layout.Background = layout.PageColour(s, t.layout.Hidden, t.Thumbnail)
	return t, nil
}

func (t *task) report(level cgm.Level, kind cgm.Kind, message string) {
	t.log.Add(cgm.Diagnostic{Level: level, Kind: kind, Position: t.picture.Position, Message: message})
}

// A laidOut is a window of the page, fitted to an image and laid out there.
type laidOut struct {
	*fit
	picture *layout.Picture
	job     *job.Job
}

func (t *task) layOut(window geom.Rect) (*laidOut, error) {
	fitted, err := t.fit(window)
	if err != nil {
		return nil, err
	}
	t.layout.Zoom = fitted.Zoom
	j := t.interpretation.newJob(t.ctx)
	picture, err := layout.Build(j, t.interpretation.scene, &t.layout)
	return &laidOut{fitted, picture, j}, err
}

// reportSurprises reports a page that was made dark, and a drawing that fills little of its extent.
func (t *task) reportSurprises(laid *laidOut) {
	if laid.picture.Background != t.interpretation.scene.Background {
		t.report(cgm.Note, cgm.KindDarkPage, "its ink is light and it states no background, so the page is dark")
	}
	if !t.Crop && !t.Thumbnail && t.Region == nil && laid.inkSpansUnder(1.0/4) {
		t.report(cgm.Warning, cgm.KindSmallDrawing, "the drawing fills only a small part of its extent")
	}
}

// newDrawing adapts a picture to the raster back end. It fails if the estimated work of drawing exceeds the limit.
func (t *task) newDrawing(laid *laidOut) (*Drawing, error) {
	d := &Drawing{
		Diagnostics: diagnosticsOf(&t.log), dpi: laid.dpi, maxBufferedPixels: t.maxBufferedPixels(),
		interpretation: t.interpretation, layout: t.layout, millimetres: laid.millimetres, thumbnail: t.Thumbnail, widensLines: t.widensLines(),
	}
	bands.Adapt(laid.picture)
	if d.widensLines {
		laid.picture.WidenThinLines(t.ctx)
	}
	d.plan = bands.NewPlan(laid.picture, bands.Options{Aliased: t.NoAntialias, Workers: cmp.Or(t.Jobs, runtime.GOMAXPROCS(0))})
	// An image above the default limit is mostly drawn in tiles, so its work is counted for each rectangle that is asked for.
	d.workChecked = int64(laid.Width)*int64(laid.Height) <= defaultPixels
	if d.workChecked {
		d.plan.CountWork(laid.job, d.plan.Bounds())
	}
	if err := laid.job.Result(); err != nil {
		return nil, err
	}
	return d, nil
}
