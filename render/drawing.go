package render

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"io"
	"runtime"
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/render/internal/bands"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Drawing is one picture, laid out at one size and ready to be written.
type Drawing struct {
	// Diagnostics are the faults of this picture and of its metafile, in the
	// order of the file.
	Diagnostics []Diagnostic

	scene  *scene.Scene
	dpi    float64
	raster bands.Options
	layout *layout
}

// Size returns the width and the height in pixels.
func (d *Drawing) Size() (width, height int) { return d.scene.Width, d.scene.Height }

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
	ctx       context.Context
	picture   *document.Picture
	page      *interp.Page
	resources interp.Options
	log       diagnostic.Log
}

// defaultFonts is made on first use, and shared so that its glyphs are kept.
var defaultFonts = sync.OnceValues(func() (*fonts.Library, error) { return fonts.NewLibrary(fonts.Options{}) })

// Render lays out one picture. The options may be nil.
func (f *File) Render(ctx context.Context, options *Options) (*Drawing, error) {
	t, err := f.newTask(ctx, options)
	if err != nil {
		return nil, err
	}
	window, err := t.window()
	if err != nil {
		return nil, err
	}
	fitted, err := t.fit(window)
	if err != nil {
		return nil, err
	}
	result, err := t.interpret(&fitted.Device)
	if err == nil && t.Thumbnail {
		fitted, result, err = t.thumbnail(fitted, result)
	}
	if err != nil {
		return nil, err
	}
	t.log.Merge(&result.Diagnostics)
	t.review(fitted, result)
	return &Drawing{
		Diagnostics: diagnosticsOf(&t.log), scene: result.Scene, dpi: fitted.dpi, layout: t.layout(fitted),
		raster: bands.Options{Aliased: t.NoAntialias, Workers: cmp.Or(t.Jobs, runtime.GOMAXPROCS(0)), TooLarge: t.tooLargeToHold(fitted)},
	}, nil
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
	t.page = interp.PageOf(t.picture)
	t.log.Merge(&t.picture.Metafile.Diagnostics)
	t.log.Merge(&t.picture.Diagnostics)
	if options.Picture == 0 && f.Pictures() > 1 && !options.Thumbnail {
		t.report(cgm.Warning, fmt.Sprintf("only the first of %d pictures is drawn; --picture chooses", f.Pictures()))
	}
	t.resources = interp.Options{
		Fonts: options.Fonts, Charset: options.Charset, Symbols: t.symbolLibraries(),
		Layers: options.Layers, HideLayers: options.HideLayers, Limits: options.Limits.interpreting(),
	}
	var err error
	if t.resources.Fonts == nil {
		t.resources.Fonts, err = defaultFonts()
	}
	return t, err
}

func (t *task) report(level cgm.Level, message string) {
	t.log.Add(cgm.Diagnostic{Level: level, Position: t.picture.Position, Message: message})
}

func (t *task) interpret(device *interp.Device) (*interp.Result, error) {
	if t.Background != nil {
		page := color.NRGBAModel.Convert(t.Background).(color.NRGBA)
		device.Background = &page
	}
	result, err := interp.Run(t.ctx, t.picture, t.page, device, &t.resources)
	if err == nil && t.Background == nil && !result.BackgroundStated {
		result.Scene.Background = contrastingPage(result.Scene, t.Thumbnail)
	}
	return result, err
}

// review reports what would leave a user puzzled by the picture.
func (t *task) review(fitted *fit, result *interp.Result) {
	s := result.Scene
	if t.Background == nil && !result.BackgroundStated && scene.Luma(s.Background) < 255 {
		t.report(cgm.Note, "its ink is light and it states no background, so the page is dark; --background chooses")
	}
	if t.Crop || t.Thumbnail || t.Region != nil || len(s.Items) == 0 {
		return
	}
	if fitted.filled(s, 1.0/4) {
		return
	}
	t.report(cgm.Warning, "the drawing fills only a small part of its extent; --crop would help")
}
