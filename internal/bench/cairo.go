//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"os/exec"
	"reflect"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

// againstCairo times cairo and our rasterizer as each draws laid-out pictures into new
// images.
func (b *bench) againstCairo() ([]figure, error) {
	paths, err := b.files(bike)
	if err != nil {
		return nil, err
	}
	// An opaque grey picture is drawn into a grey image, as it is on the way to a file.
	type plan interface {
		Narrowest(context.Context) (image.Image, error)
	}
	var plans []plan
	var calls script
	ourInk := 0.0
	for _, path := range paths {
		d, err := layOut(path, &render.Options{Size: printSize})
		if err != nil {
			return nil, err
		}
		p := planOf(d).Interface().(plan)
		img, err := p.Narrowest(context.Background())
		if err = errors.Join(err, calls.drawing(d)); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		plans, ourInk = append(plans, p), ourInk+totalInk(img)
	}
	cairo := func() (u usage, err error) {
		cmd := exec.Command(b.cairo)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(calls), os.Stderr
		out, err := cmd.Output()
		if err != nil {
			return u, err
		}
		var theirInk float64
		if _, err = fmt.Sscan(string(out), &u.Processor, &theirInk); err == nil && math.Abs(theirInk/ourInk-1) > 0.1 {
			err = fmt.Errorf("cairo drew other pictures: it used %.2f times the ink", theirInk/ourInk)
		}
		return u, err
	}
	all, err := b.compare(cairo, inProcess(func() (int, error) {
		for _, p := range plans {
			if _, err := p.Narrowest(context.Background()); err != nil {
				return 0, err
			}
		}
		return 0, nil
	}))
	if err != nil {
		return nil, err
	}
	return []figure{all.ratio(cpuTime)}, nil
}

// totalInk adds up how far the green of each pixel is from white.
func totalInk(img image.Image) float64 {
	var pix []uint8
	step, sum := 1, 0
	switch img := img.(type) {
	case *image.Gray:
		pix = img.Pix
	case *image.RGBA:
		pix, step = img.Pix[1:], 4
	}
	for i := 0; i < len(pix); i += step {
		sum += 255 - int(pix[i])
	}
	return float64(sum)
}

// A script is a list of calls for cairo/main.c. Each is a letter and its arguments, all as doubles.
type script []byte

func (s *script) call(letter byte, args ...float64) {
	for _, v := range append([]float64{float64(letter)}, args...) {
		*s = binary.NativeEndian.AppendUint64(*s, math.Float64bits(v))
	}
}

func (s *script) colour(c color.NRGBA) {
	s.call('k', float64(c.R)/255, float64(c.G)/255, float64(c.B)/255, float64(c.A)/255)
}

func (s *script) drawing(d *render.Drawing) error {
	width, height := d.Size()
	frame := geom.Rect{Max: geom.Pt(float64(width), float64(height))}
	s.call('B', frame.Max.X, frame.Max.Y)
	colour := *field[color.NRGBA](pictureOf(d), "Background")
	s.colour(colour)
	s.call('P')
	var clip *raster.Clip
	for _, it := range pictureOf(d).Addr().MethodByName("Primitives").Call(nil)[0].Seq2() {
		itemClip, itemColour := *field[*raster.Clip](it, "Clip"), *field[color.NRGBA](it, "Colour")
		if !it.FieldByName("Paint").IsNil() || itemClip != nil && len(itemClip.Regions) > 0 {
			return errors.New("the cairo driver has no shaders, patterns or regions")
		}
		if itemClip != clip {
			box := frame
			clip = itemClip
			if clip != nil {
				box = box.Intersect(clip.Box)
			}
			s.call('X', math.Round(box.Min.X), math.Round(box.Min.Y), math.Round(box.Max.X), math.Round(box.Max.Y))
		}
		if itemColour != colour {
			colour = itemColour
			s.colour(colour)
		}
		s.item(it)
	}
	s.call('E')
	return nil
}

func (s *script) item(it reflect.Value) {
	s.path(*field[geom.Path](it, "Path"))
	switch pen, run := *field[*raster.Pen](it, "Pen"), it.FieldByName("Run"); {
	case pen != nil:
		// These are the values of cairo's enumerations.
		caps := [...]float64{raster.ButtCap: 0, raster.RoundCap: 1, raster.SquareCap: 2, raster.TriangleCap: 1}
		joins := [...]float64{raster.MitreJoin: 0, raster.RoundJoin: 1, raster.BevelJoin: 2}
		width := pen.Width
		if pen.Shape != nil {
			_, scale := pen.Shape.Stretch()
			width *= scale
		}
		s.call('S', append([]float64{width, caps[pen.Cap], joins[pen.Join], pen.MitreLimit, pen.Offset, float64(len(pen.Dashes))}, pen.Dashes...)...)
	case !run.IsNil():
		for _, glyph := range run.Elem().FieldByName("Glyphs").Seq2() {
			s.path(glyph.Addr().Interface().(interface{ AppendOutline(geom.Path) geom.Path }).AppendOutline(nil))
		}
		s.call('F', 0)
	case *field[raster.FillRule](it, "Rule") == raster.EvenOdd:
		s.call('F', 1)
	default:
		s.call('F', 0)
	}
}

// path keeps curves as curves, for cairo to flatten in its own way.
func (s *script) path(path geom.Path) {
	for i := 0; i < len(path); i++ {
		switch n := path[i]; n.Verb {
		case geom.Move:
			s.call('m', n.X, n.Y)
		case geom.To:
			s.call('l', n.X, n.Y)
		case geom.Conic:
			// Use the cubic curve that has the same ends, tangents and middle.
			share := 4 * n.Weight / (3 * (1 + n.Weight))
			first, second := path[i-1].Lerp(n.Point, share), path[i+1].Lerp(n.Point, share)
			i++
			s.call('c', first.X, first.Y, second.X, second.Y, path[i].X, path[i].Y)
		case geom.Cubic:
			i += 2
			s.call('c', n.X, n.Y, path[i-1].X, path[i-1].Y, path[i].X, path[i].Y)
		}
		if path[i].Closes {
			s.call('z')
		}
	}
}
