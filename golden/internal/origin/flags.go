package origin

import (
	"fmt"
	"hash/crc32"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/render"
)

// Flags returns the options that affect drawing, as the command's flags spell them. A switch has the
// empty value. The fonts go by what they are, since their paths differ from one machine to the next.
func Flags(o *render.Options) map[string]string {
	flags := map[string]string{}
	text := func(name, value string) {
		const longest = 200
		if len(value) > longest {
			value = fmt.Sprintf("%s… (%08x)", strings.ToValidUTF8(value[:longest], ""), crc32.ChecksumIEEE([]byte(value)))
		}
		if value != "" {
			flags[name] = strings.ToValidUTF8(value, "\uFFFD")
		}
	}
	number := func(name string, value, standard float64, unit string) {
		if value != 0 && value != standard {
			text(name, strconv.FormatFloat(value, 'f', -1, 64)+unit)
		}
	}
	side := func(name string, pixels int, millimetres float64) {
		number(name, float64(pixels), 0, "")
		number(name, millimetres, 0, "mm")
	}
	side("size", o.Size, o.SizeMM)
	side("width", o.Width, o.WidthMM)
	side("height", o.Height, o.HeightMM)
	number("picture", float64(o.Picture), 1, "")
	number("dpi", o.DPI, 0, "")
	number("rotate", float64((o.Rotate%360+360)%360), 0, "")
	number("min-line-width", o.MinLineWidth, 0, "")
	number("line-scale", o.LineScale, 1, "")
	number("text-scale", o.TextScale, 0, "")
	number("limit-cells", float64(o.Limits.Cells), 0, "")
	number("limit-pixels", float64(o.Limits.Pixels), 0, "")
	text("charset", o.Charset)
	text("layer", strings.Join(slices.Sorted(slices.Values(o.Layers)), ","))
	text("hide-layer", strings.Join(slices.Sorted(slices.Values(o.HideLayers)), ","))
	text("colour", map[render.ColourMode]string{render.Grey: "grey", render.Mono: "mono"}[o.Colour])
	for name, on := range map[string]bool{
		"pad": o.Pad, "split": o.Split, "crop": o.Crop, "overflow": o.Overflow, "thumbnail": o.Thumbnail, "no-antialias": o.NoAntialias,
	} {
		if on {
			flags[name] = ""
		}
	}
	if o.Fonts != nil {
		text("fonts", o.Fonts.String())
	}
	if o.Background != nil {
		c := color.NRGBAModel.Convert(o.Background).(color.NRGBA)
		text("background", fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A))
	}
	if r := o.Region; r != nil && r.ID != "" {
		text("region", "#"+r.ID)
	} else if r != nil {
		text("region", fmt.Sprintf("%g,%g,%g,%g", r.First.X, r.First.Y, r.Second.X, r.Second.Y))
	}
	if p := o.Paper; p != nil {
		text("paper", fmt.Sprintf("%gx%gmm", p.Width, p.Height))
		text("margin", fmt.Sprintf("%gmm", p.Margin))
	}
	if v := o.View; v != nil {
		text("view", fmt.Sprintf("%g,%g%s", v.Azimuth, v.Elevation, map[bool]string{true: ",perspective"}[v.Perspective]))
	}
	if o.Structure != nil {
		text("structure", strconv.Itoa(*o.Structure))
	}
	return flags
}
