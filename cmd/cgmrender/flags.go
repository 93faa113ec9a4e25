package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/render"
)

// readFlags say how a file is read, and bound the work on it.
type readFlags struct {
	limits    render.Limits
	view      viewValue
	structure structureValue
}

func (f *readFlags) addFlags(flags *pflag.FlagSet) {
	flags.Var(&f.view, "view", "see 3D content from a `VIEW`: front, top, side, iso or AZIMUTH,ELEVATION; add ,perspective for depth")
	flags.Var(&f.structure, "structure", "read only the structure with this `ID` from a PHIGS archive")
	flags.Var((*limitsValue)(&f.limits), "limit", "change a limit on what a file may ask for: `NAME=N` (repeatable)")
}

// renderFlags are the flags that set render.Options. A command adds the groups
// that it has a use for, and calls resolve once they are parsed.
type renderFlags struct {
	readFlags
	options     render.Options
	allPictures bool
	fonts       fonts.Options
	fontMap     []string
	symbols     string
}

// addFlags adds every group but --picture and --no-system-fonts, whose meaning depends on the command.
func (f *renderFlags) addFlags(flags *pflag.FlagSet) {
	f.addSizeFlags(flags)
	f.addAppearanceFlags(flags)
	f.addContentFlags(flags)
	flags.IntVarP(&f.options.Jobs, "jobs", "j", 0, "use `N` workers (default: all cores)")
	f.readFlags.addFlags(flags)
}

// addSizeFlags adds the flags that decide where things fall in the image.
func (f *renderFlags) addSizeFlags(flags *pflag.FlagSet) {
	o := &f.options
	flags.VarP(sideValue{&o.Size, &o.SizeMM}, "size", "s", "make the longer side `N` pixels, or a length such as 85mm, 8.5cm or 3in")
	flags.Var(sideValue{&o.Width, &o.WidthMM}, "width", "make the image `N` pixels, or a length, wide; with --height, fit inside both")
	flags.Var(sideValue{&o.Height, &o.HeightMM}, "height", "make the image `N` pixels, or a length, high")
	flags.Var((*positiveValue)(&o.DPI), "dpi", "draw at true scale, with `N` pixels to the inch")
	flags.BoolVar(&o.Pad, "pad", false, "fill out to a square, or to --width and --height")
	flags.BoolVar(&o.Crop, "crop", false, "show only the part that has ink")
	flags.BoolVar(&o.Overflow, "overflow", false, "widen the picture to show ink that lies outside its extent")
	flags.Var(&regionValue{region: &o.Region}, "region", "show only an `AREA`: X1,Y1,X2,Y2 in VDC, or a structure's id")
	flags.IntVar(&o.Rotate, "rotate", 0, "turn clockwise by 90, 180 or 270 `DEGREES`")
}

func (f *renderFlags) addAppearanceFlags(flags *pflag.FlagSet) {
	o := &f.options
	flags.Var(&colourValue{colour: &o.Background}, "background", "the page's `COLOUR`: a CSS name, #RRGGBB[AA] or transparent")
	flags.Var((*colourModeValue)(&o.Colour), "colour", "use these `COLOURS`: full, grey, or mono for black and white")
	flags.Var((*positiveValue)(&o.MinLineWidth), "min-line-width", "draw no line thinner than this many `PIXELS`")
	flags.Var((*positiveValue)(&o.LineScale), "line-scale", "make all lines and edges `F` times as wide")
	flags.BoolVar(&o.NoAntialias, "no-antialias", false, "draw hard edges")
}

// addContentFlags adds the flags for layers, fonts and symbols.
func (f *renderFlags) addContentFlags(flags *pflag.FlagSet) {
	o := &f.options
	flags.StringArrayVar(&o.Layers, "layer", nil, "show only the layer with this `NAME` or id (repeatable)")
	flags.StringArrayVar(&o.HideLayers, "hide-layer", nil, "leave out the layer with this `NAME` or id (repeatable)")
	flags.StringVar(&f.symbols, "symbols", "", "look for symbol libraries in `DIR`")
	flags.StringVar(&o.Charset, "charset", "", "read text as character set `NAME`, whatever the file declares")
	flags.Var((*positiveValue)(&o.TextScale), "text-scale", "make text `F` times as tall as the file says")
	flags.StringArrayVar(&f.fonts.Dirs, "font-dir", nil, "use the fonts under `DIR` (repeatable)")
	flags.StringArrayVar(&f.fontMap, "font-map", nil, "draw a font with another face or a font file: `NAME=FACE` (repeatable)")
}

func (f *renderFlags) addSystemFontsFlag(flags *pflag.FlagSet) {
	flags.BoolVar(&f.fonts.NoSystem, "no-system-fonts", false, "never take a missing character from an installed font")
}

// addPictureFlag adds --picture, which sets either options.Picture or allPictures.
func (f *renderFlags) addPictureFlag(flags *pflag.FlagSet, usage string) {
	flags.Var(pictureValue{&f.options.Picture, &f.allPictures}, "picture", usage)
}

// resolve checks the flags, and completes f.options with what they name.
func (f *renderFlags) resolve(ctx context.Context, timeout *timeLimit) error {
	f.options.Limits, f.options.View, f.options.Structure = f.limits, f.view.view, f.structure.id
	f.options.NoCache = true // Every command draws a picture once.
	if err := f.options.Check(); err != nil {
		return err
	}
	f.fonts.Map = map[string]string{}
	for _, pair := range f.fontMap {
		name, face, _ := strings.Cut(pair, "=")
		if name == "" || face == "" {
			return fmt.Errorf("--font-map: %q is not of the form NAME=FACE", pair)
		}
		f.fonts.Map[name] = face
	}
	if f.symbols != "" {
		root, err := os.OpenRoot(f.symbols) // open for as long as the program runs
		if err != nil {
			return fmt.Errorf("--symbols: %s: %w", f.symbols, inputfile.WithoutPath(err))
		}
		f.options.Symbols = root.FS()
	}
	var err error
	if len(f.fonts.Dirs)+len(f.fonts.Map) == 0 {
		f.options.Fonts, err = fonts.NewLibrary(f.fonts)
		return err
	}
	// Reading the user's fonts may take long, so it counts as the work on a file.
	f.options.Fonts, err = withTimeout(ctx, timeout, func(context.Context) (*fonts.Library, error) { return fonts.NewLibrary(f.fonts) })
	if stop.IsTimeout(err) {
		return fmt.Errorf("reading the fonts: %w", err)
	}
	return err
}

// liftLimitsOnPainting is for a run that paints no pixels. A limit that the user has set still holds.
func (f *renderFlags) liftLimitsOnPainting() {
	l := &f.options.Limits
	l.Pixels, l.Dashes = cmp.Or(l.Pixels, math.MaxInt64), cmp.Or(l.Dashes, math.MaxInt64)
}
