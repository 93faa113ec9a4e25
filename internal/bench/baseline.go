//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/render"
)

// files lists the corpus files that match a pattern.
func (b *bench) files(pattern string) ([]string, error) {
	pattern, err := filepath.Abs(filepath.Join(b.shared, "corpus", pattern))
	if err != nil {
		return nil, err
	}
	paths, err := filepath.Glob(pattern)
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("no file matches %s (SHARED names the folder)", pattern)
	}
	return paths, err
}

func layOut(path string, options *render.Options) (*render.Drawing, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return render.Render(context.Background(), bytes.NewReader(data), options)
}

// planOf gets a drawing's unexported raster plan by reflection, so that package render need
// export nothing for the benchmark.
func planOf(d *render.Drawing) reflect.Value {
	plan := reflect.ValueOf(d).Elem().FieldByName("plan")
	return reflect.NewAt(plan.Type().Elem(), plan.UnsafePointer())
}

func pictureOf(d *render.Drawing) reflect.Value {
	return planOf(d).Elem().FieldByName("Picture").Elem()
}

// field returns the address of a field of a struct.
func field[T any](of reflect.Value, name string) *T {
	return of.FieldByName(name).Addr().Interface().(*T)
}

// writeBaseline writes the picture through the gg back end and image/png. It clears the page
// as a user of gg would: DrawGG must respect a clip, so it fills a rectangle, which is
// slower.
func writeBaseline(d *render.Drawing, ctx context.Context, w io.Writer) error { //nolint:revive // the order of Drawing.WritePNG
	dc, background := gg.NewContext(d.Size()), field[color.NRGBA](pictureOf(d), "Background")
	dc.SetColor(*background)
	dc.Clear()
	*background = color.NRGBA{}
	if err := d.DrawGG(ctx, dc); err != nil {
		return err
	}
	return dc.EncodePNG(w)
}

type byteCounter int

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

// againstBaseline compares rendering the corpus files that match a pattern with the baseline.
func (b *bench) againstBaseline(pattern string, options render.Options) func() ([]figure, error) {
	return func() ([]figure, error) {
		paths, err := b.files(pattern)
		if err != nil {
			return nil, err
		}
		return b.compareWithBaseline(options, paths...)
	}
}

// compareWithBaseline renders files to PNG in both ways. Its figures are the speed and the size.
func (b *bench) compareWithBaseline(options render.Options, paths ...string) ([]figure, error) {
	writingWith := func(write func(*render.Drawing, context.Context, io.Writer) error) workload {
		return inProcess(func() (int, error) {
			var written byteCounter
			for _, path := range paths {
				d, err := layOut(path, &options)
				if err == nil {
					err = write(d, context.Background(), &written)
				}
				if err != nil {
					return 0, fmt.Errorf("%s: %w", path, err)
				}
			}
			return int(written), nil
		})
	}
	all, err := b.compare(writingWith(writeBaseline), writingWith((*render.Drawing).WritePNG))
	if err != nil {
		return nil, err
	}
	return all.speedAndSize(), nil
}

// coresOnPicture times one file to PNG through the library.
func (b *bench) coresOnPicture() ([]figure, error) {
	path, err := b.typicalFile()
	if err != nil {
		return nil, err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	withJobs := func(jobs int) workload {
		return inProcess(func() (int, error) {
			d, err := layOut(path, &render.Options{Size: 8000, Jobs: jobs})
			if err != nil {
				return 0, err
			}
			return 0, d.WritePNG(context.Background(), io.Discard)
		})
	}
	return b.ratios(withJobs(1), withJobs(2), wallTime)
}

// tiles times a picture drawn as 256 tiles against the same drawn whole. Each workload lays it out afresh.
func (b *bench) tiles() ([]figure, error) {
	paths, err := b.files(denseOutlines)
	if err != nil {
		return nil, err
	}
	inTiles := func(across int) workload {
		return inProcess(func() (int, error) {
			d, err := layOut(paths[0], &render.Options{Size: 4096, Jobs: 1})
			for i := 0; i < across*across && err == nil; i++ {
				width, height := d.Size()
				x, y := i%across, i/across
				_, err = d.Tile(context.Background(), image.Rect(x*width/across, y*height/across, (x+1)*width/across, (y+1)*height/across))
			}
			return 0, err
		})
	}
	return b.ratios(inTiles(16), inTiles(1), cpuTime)
}
