package render

import (
	"cmp"
	"fmt"
	"image/color"
	"io/fs"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/fonts"
)

// Options say what to draw and how. A nil or zero Options draws the first
// picture at its natural size: 150 dpi if it has a plausible size in
// millimetres, and otherwise 1600 pixels on its longer side.
type Options struct {
	// Picture counts from 1, across concatenated metafiles. 0 is the first,
	// with a warning if there are more, or for a thumbnail the first that has ink.
	Picture int

	// View says from where a PHIGS archive or a three-dimensional AGF plotfile is
	// seen. Nil shows flat content from its front, and any other isometrically.
	// Like Structure, it takes effect when the file is read, and CGM ignores it.
	View *view.View
	// Structure identifies the one structure of a PHIGS archive to draw. Nil makes
	// a picture of each root structure.
	Structure *int

	// Width and Height each fix that side, in pixels. With both, the picture
	// is fitted inside that box.
	Width, Height int
	// Size fixes the longer side. It excludes Width and Height.
	Size int
	// WidthMM, HeightMM and SizeMM are the same in millimetres. Each replaces its count of pixels.
	WidthMM, HeightMM, SizeMM float64
	// DPI draws at true scale. Beside a size in millimetres or a Paper it is the
	// resolution, which is otherwise 150. Beside a size in pixels it is only recorded.
	DPI float64
	// Pad fills out the box of Width and Height, or otherwise a square, with background.
	Pad bool

	// Paper fits the picture on a sheet, which is turned to suit. A given size is kept if it fits.
	Paper *Paper
	// Split keeps the picture's scale, or the given size, and continues it over as many pages as that
	// takes. With no Paper, the pages are as large as a PDF viewer accepts. See [Drawing.Page].
	Split bool

	// Crop shows only the part of the picture that has ink.
	Crop bool
	// Region shows only a part of the picture. It excludes Crop.
	Region *Region
	// Overflow shows the ink that lies outside the VDC extent too, and widens the picture to hold it.
	Overflow bool
	// Rotate turns the picture clockwise by a multiple of 90 degrees.
	Rotate int

	// Thumbnail tunes the picture to be recognised when small. It crops wide margins,
	// thins dense lines, shows the head of a very long picture, and makes Size 256 by default.
	Thumbnail bool

	// Background replaces the picture's own. It may be color.Transparent.
	Background color.Color
	// MinLineWidth is the width in pixels of the thinnest line. 0 means 1, or
	// for a thumbnail whatever suits the drawing.
	MinLineWidth float64
	// LineScale multiplies the widths of all lines and edges, down to MinLineWidth. 0 means 1.
	LineScale float64
	// TextScale multiplies CHARACTER HEIGHT, for a file whose producer meant another height by it.
	// It replaces the factor that is known for some producers. 0 leaves the choice to the renderer.
	TextScale float64
	// Colour takes the colour out of the picture, in every format.
	Colour ColourMode
	// NoAntialias gives hard edges.
	NoAntialias bool

	// Layers shows only these layers, with whatever lies outside all layers.
	// HideLayers leaves these out. A layer goes by its name or its id.
	Layers, HideLayers []string

	// Fonts supplies the faces. Nil uses the embedded ones, and the system's for
	// characters that they lack.
	Fonts *fonts.Library
	// Charset overrides the character set that the file declares.
	Charset string
	// Symbols holds symbol libraries: one metafile each, named NAME.cgm, whose
	// picture n is symbol n.
	Symbols fs.FS

	// Jobs is the number of goroutines that draw. 0 means GOMAXPROCS. The
	// pixels do not depend on it.
	Jobs int
	// NoCache makes a File keep no interpretation and no decoded scan for later calls. That
	// saves a little time, and the memory of large scans, if each picture is drawn only once.
	NoCache bool
	// Limits bounds what a file can ask for.
	Limits Limits
}

// ColourMode says which colours an output has.
type ColourMode int

// The colour modes.
const (
	FullColour ColourMode = iota
	// Grey replaces each colour by its luma.
	Grey
	// Mono makes the page, lines, markers and text black or white. The greys of areas and images
	// are dithered in an image of pixels, which then has one bit for each, and stay grey in PDF and SVG.
	Mono
)

// Region is a part of a picture: an application structure if ID is set, and
// otherwise the rectangle between two corners in VDC.
type Region struct {
	ID            string
	First, Second cgm.Point
}

// OptionError means that an option is out of range, conflicts with another, or
// names something that the file does not have.
type OptionError struct {
	Option  string // the name of the field of [Options]
	Message string
}

// Error names the option and the cause.
func (e *OptionError) Error() string { return e.Option + ": " + e.Message }

// Check returns an [*OptionError] if the options cannot suit any file.
func (o *Options) Check() error {
	type number struct {
		option string
		value  float64
	}
	for _, n := range [...]number{
		{"Picture", float64(o.Picture)}, {"Width", float64(o.Width)}, {"Height", float64(o.Height)},
		{"Size", float64(o.Size)}, {"DPI", o.DPI}, {"MinLineWidth", o.MinLineWidth}, {"Jobs", float64(o.Jobs)},
		{"LineScale", o.LineScale}, {"TextScale", o.TextScale},
		{"WidthMM", o.WidthMM}, {"HeightMM", o.HeightMM}, {"SizeMM", o.SizeMM},
	} {
		if !(n.value >= 0 && n.value <= math.MaxInt32) {
			return &OptionError{n.option, fmt.Sprintf("%v is out of range", n.value)}
		}
	}
	if err := cmp.Or(o.checkView(), o.Paper.check()); err != nil {
		return err
	}
	switch b := o.box(); {
	case b.size > 0 && (b.width > 0 || b.height > 0):
		return &OptionError{"Size", "it cannot be used with a width or a height"}
	case o.Colour < FullColour || o.Colour > Mono:
		return &OptionError{"Colour", fmt.Sprintf("%d is not a colour mode", o.Colour)}
	case o.Rotate%90 != 0:
		return &OptionError{"Rotate", fmt.Sprintf("%d is not a multiple of 90 degrees", o.Rotate)}
	case o.Crop && o.Region != nil:
		return &OptionError{"Crop", "it cannot be used with a region"}
	case o.Region != nil && o.Region.ID == "" && !o.Region.hasArea():
		return &OptionError{"Region", "its corners enclose no area"}
	case o.Charset != "":
		if err := fonts.CheckCharset(o.Charset); err != nil {
			return &OptionError{"Charset", err.Error()}
		}
	}
	return nil
}

func (o *Options) checkView() error {
	if v := o.View; v != nil && !(max(math.Abs(v.Azimuth), math.Abs(v.Elevation)) <= math.MaxFloat64) {
		return &OptionError{"View", "its angles are not finite"}
	}
	return nil
}

func (r *Region) hasArea() bool {
	area := math.Abs((r.Second.X - r.First.X) * (r.Second.Y - r.First.Y))
	return area > 0 && area <= math.MaxFloat64
}
