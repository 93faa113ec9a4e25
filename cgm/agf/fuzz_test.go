package agf_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render"
)

// FuzzDecoder checks that any input gives a known error, or a metafile that can be written and drawn.
func FuzzDecoder(f *testing.F) {
	for _, file := range samples(f) {
		f.Add(file, uint8(0))
		f.Add(file, uint8(3))
	}
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true})
	if err != nil {
		f.Fatal(err)
	}
	views := []*view.View{nil, {}, {Elevation: 90}, {Azimuth: 30, Elevation: 20, Perspective: true}}
	limits := cgm.Limits{UnpackedSize: 1 << 20, ElementSize: 1 << 16, Cells: 1 << 12}
	f.Fuzz(func(t *testing.T, file string, choice uint8) {
		v := views[int(choice)%len(views)]
		r := decode(t, file, func(d *agf.Decoder) { d.Limits, d.View = limits, v })
		_, damaged := errors.AsType[*cgm.FormatError](r.err)
		_, limited := errors.AsType[*cgm.LimitError](r.err)
		if r.err != nil && !damaged && !limited && !errors.Is(r.err, cgm.ErrEmpty) {
			t.Fatal(r.err)
		}
		r.encode(cgm.Binary)
		if !agf.Recognise([]byte(file)) {
			return
		}
		options := &render.Options{
			Size: 32, Jobs: 1, View: v, Fonts: library,
			Limits: render.Limits{Limits: limits, Expansion: 1 << 16, Dashes: 1 << 16},
		}
		if drawing, err := render.Render(t.Context(), strings.NewReader(file), options); err == nil {
			if err := drawing.WritePNG(t.Context(), io.Discard); err != nil {
				t.Fatal(err)
			}
		}
	})
}
