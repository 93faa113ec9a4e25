package golden

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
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
	// Structures makes [Check] fail for any [Change], such as a lost hotspot, even where the pixels
	// agree. Otherwise that is logged.
	Structures bool
	// DiffDir is the folder under which a failure leaves its pictures. The
	// default is the system's temporary folder.
	DiffDir string
}

// Check draws the metafile at a path, and fails the test unless it matches the
// PNG file at baseline. A damaged metafile fails; warnings are logged.
//
// If the environment has CGMRENDER_UPDATE=1, a baseline that is missing or does not match is written
// instead, as by [UpdateAll]. CGMRENDER_UPDATE=unedited does the same as [UpdateUnedited].
func Check(t T, metafile, baseline string, options *Options) {
	t.Helper()
	options = cmp.Or(options, new(Options))
	actual, err := drawFile(t.Context(), metafile, options.Render)
	if err != nil {
		t.Errorf("%s: %v", metafile, err)
		return
	}
	for _, d := range actual.drawing.Diagnostics {
		switch d.Level {
		case cgm.Damage:
			t.Errorf("%s: %v", metafile, d)
			return
		case cgm.Warning:
			t.Logf("%s: %v", metafile, d)
		case cgm.Note:
		}
	}
	check(t, actual, metafile, baseline, options)
}

// CheckImage is like [Check], for an image that is already drawn. Its baseline records no origin.
func CheckImage(t T, actual image.Image, baseline string, options *Options) {
	t.Helper()
	forImage := *cmp.Or(options, new(Options))
	forImage.Structures = false
	check(t, &bitmap{image: actual}, "the image", baseline, &forImage)
}

func check(t T, actual *bitmap, name, baseline string, options *Options) {
	t.Helper()
	ctx := t.Context()
	if err := options.Tolerance.Check(); err != nil {
		t.Errorf("%s: %v", baseline, err)
		return
	}
	// A file that is not a PNG is never replaced: the paths may have been swapped.
	expected, err := readPNG(baseline)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("cannot read the baseline %s: %v", baseline, err)
		return
	}
	r := &Result{Expected: &Side{Path: baseline}, Actual: &Side{Path: name}}
	j := judgement{Result: r, expected: expected, actual: actual, tolerance: &options.Tolerance, structures: options.Structures, checksRecord: true}
	j.run(ctx)
	for _, d := range slices.Concat(r.Warnings, r.Notes) {
		t.Logf("%s", d.Text)
	}
	accepted := map[string]Update{"1": UpdateAll, "unedited": UpdateUnedited}[os.Getenv("CGMRENDER_UPDATE")].accepts(expected, actual)
	switch {
	case r.Status == Failed:
		t.Errorf("cannot compare with the baseline: %v", r.Err)
	case r.Status == Same && (!accepted || !j.hasStaleOrigin()):
	case accepted:
		if err := j.writeBaseline(ctx, baseline); err != nil {
			t.Errorf("cannot update the baseline: %v", err)
			return
		}
		t.Logf("wrote %s", baseline)
	case expected == nil:
		t.Errorf("the baseline %s does not exist; run with CGMRENDER_UPDATE=1 to write it", baseline)
	default:
		const mostDetails = 20
		details := r.Details()
		if len(details) > mostDetails {
			details = append(details[:mostDetails], "and more")
		}
		lines := slices.Concat([]string{r.Message}, details, writeFailureImages(ctx, options.DiffDir, baseline, &j))
		t.Errorf("%s: %s\nrun with CGMRENDER_UPDATE=1 to accept the change", baseline, strings.Join(lines, "\n"))
	}
}

func drawFile(ctx context.Context, path string, options render.Options) (*bitmap, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if err := useEmbeddedFonts(&options); err != nil {
		return nil, err
	}
	m, err := readMetafile(ctx, bytes.NewReader(data), &options)
	if err != nil {
		return nil, err
	}
	return m.draw(ctx, options, nil)
}

// useEmbeddedFonts keeps the result from depending on the machine, unless the options have fonts of their own.
func useEmbeddedFonts(options *render.Options) (err error) {
	if options.Fonts == nil {
		options.Fonts, err = fonts.NewLibrary(fonts.Options{NoSystem: true})
	}
	return err
}

// writeFailureImages writes the pictures of a failure to a new folder, and returns lines that say where they are.
func writeFailureImages(ctx context.Context, dir, baseline string, j *judgement) []string {
	if j.difference == nil {
		return nil // The pixels are identical.
	}
	var err error
	if dir != "" {
		err = os.MkdirAll(dir, 0o777)
	}
	if err == nil {
		dir, err = os.MkdirTemp(dir, "golden-"+strings.TrimSuffix(filepath.Base(baseline), ".png")+"-")
	}
	actualPath, diffPath := filepath.Join(dir, "actual.png"), filepath.Join(dir, "diff.png")
	if err == nil {
		var diff []byte
		if diff, err = j.difference.encodePNG(ctx); err == nil {
			err = errors.Join(j.writeBaseline(ctx, actualPath), writeFile(ctx, diffPath, diff))
		}
	}
	if err != nil {
		return []string{fmt.Sprintf("cannot keep the pictures: %v", err)}
	}
	return []string{"actual: " + actualPath, "diff:   " + diffPath}
}

func readPNG(path string) (*bitmap, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if imagefile.Sniff(data) != imagefile.PNG {
		return nil, errors.New("not a PNG file")
	}
	return bitmapOfFile(data), nil
}
