package golden

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/render"
)

// T is the part of [testing.TB] that the checks use.
type T interface {
	Helper()
	Context() context.Context
	Errorf(format string, args ...any)
	Logf(format string, args ...any)
}

// Options adjust a check. Nil or zero Options compare exactly, at the picture's
// natural size.
type Options struct {
	// Render says how [Check] draws. If its Fonts are nil, only the embedded
	// ones are used, so that the result does not depend on the machine.
	Render render.Options
	// Tolerance says what may differ.
	Tolerance Tolerance
	// DiffDir is the folder under which a failure leaves its pictures. The
	// default is the system's temporary folder.
	DiffDir string
}

// Check draws the metafile at a path, and fails the test unless it matches the
// PNG file at baseline. A damaged metafile fails; warnings are logged.
//
// If the environment has CGMRENDER_UPDATE=1, a baseline that is missing or does
// not match is written instead. One that matches is left alone.
func Check(t T, metafile, baseline string, options *Options) {
	t.Helper()
	if options == nil {
		options = new(Options)
	}
	drawing, err := renderFile(t.Context(), metafile, options.Render)
	if err != nil {
		t.Errorf("%s: %v", metafile, err)
		return
	}
	for _, d := range drawing.Diagnostics {
		switch d.Level {
		case cgm.Damage:
			t.Errorf("%s: %v", metafile, d)
			return
		case cgm.Warning:
			t.Logf("%s: %v", metafile, d)
		case cgm.Note:
		}
	}
	actual, err := drawing.Image(t.Context())
	if err != nil {
		t.Errorf("%s: %v", metafile, err)
		return
	}
	CheckImage(t, actual, baseline, options)
}

// CheckImage is like [Check], for an image that is already drawn.
func CheckImage(t T, actual image.Image, baseline string, options *Options) {
	t.Helper()
	if options == nil {
		options = new(Options)
	}
	if err := options.Tolerance.Check(); err != nil {
		t.Errorf("%s: %v", baseline, err)
		return
	}
	// A file that is not a PNG is never replaced: the paths may have been swapped.
	expected, err := readPNG(baseline)
	missing := errors.Is(err, fs.ErrNotExist)
	if err != nil && !missing {
		t.Errorf("cannot read the baseline %s: %v", baseline, err)
		return
	}
	var difference *Difference
	if !missing {
		difference = Compare(expected, actual, &options.Tolerance)
		if !difference.Changed {
			return
		}
	}
	switch {
	case os.Getenv("CGMRENDER_UPDATE") == "1":
		if err := writePNG(baseline, losslessForPNG(actual)); err != nil {
			t.Errorf("cannot update the baseline: %v", err)
			return
		}
		t.Logf("wrote %s", baseline)
	case missing:
		t.Errorf("the baseline %s does not exist; run with CGMRENDER_UPDATE=1 to write it", baseline)
	default:
		t.Errorf("%s: %v\n%s\nrun with CGMRENDER_UPDATE=1 to accept the change",
			baseline, difference, writeFailureImages(options.DiffDir, baseline, actual, difference))
	}
}

func renderFile(ctx context.Context, path string, options render.Options) (*render.Drawing, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if options.Fonts == nil {
		if options.Fonts, err = fonts.NewLibrary(fonts.Options{NoSystem: true}); err != nil {
			return nil, err
		}
	}
	return render.Render(ctx, bytes.NewReader(data), &options)
}

// writeFailureImages writes the pictures of a failure to a new folder, and says where they are.
func writeFailureImages(dir, baseline string, actual image.Image, difference *Difference) string {
	var err error
	if dir != "" {
		err = os.MkdirAll(dir, 0o777)
	}
	if err == nil {
		dir, err = os.MkdirTemp(dir, "golden-"+strings.TrimSuffix(filepath.Base(baseline), ".png")+"-")
	}
	actualPath, diffPath := filepath.Join(dir, "actual.png"), filepath.Join(dir, "diff.png")
	if err == nil {
		err = errors.Join(writePNG(actualPath, losslessForPNG(actual)), writePNG(diffPath, difference.Image()))
	}
	if err != nil {
		return fmt.Sprintf("cannot keep the pictures: %v", err)
	}
	return "actual: " + actualPath + "\ndiff:   " + diffPath
}

func readPNG(path string) (image.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if imagefile.Sniff(data) == imagefile.PNG {
		return imagefile.Decode(context.Background(), data)
	}
	return nil, errors.New("not a PNG file")
}

func writePNG(path string, img image.Image) error {
	return atomicfile.Write(context.Background(), path, func(w io.Writer) error { return png.Encode(w, img) })
}
