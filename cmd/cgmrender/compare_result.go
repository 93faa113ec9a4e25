package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/report"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
)

// A pairResult is what remains in memory after a pair has been compared.
type pairResult struct {
	*report.Result
	pictures    report.Pictures // only for --html
	diagnostics []fileDiagnostic
	stoppedFile string // the path of the file whose time or work ran out
	overLimit   bool   // the first side has passed a limit, so no more is spent on the second
}

// fail marks the pair as failed if err is not nil. Only the first error is kept.
func (v *pairResult) fail(err error) {
	if err != nil && v.Status != report.Failed {
		v.Status, v.Message = report.Failed, errorMessage(err)
	}
}

// comparePair compares a pair in the time that --timeout leaves to its files. The work counts
// against both of them.
func (m *comparison) comparePair(ctx context.Context, p pair) *pairResult {
	var (
		deadline time.Time
		slowest  string
	)
	for _, s := range [...]*comparedPicture{p.actual, p.expected} {
		if s == nil {
			continue
		}
		if d := s.clock.Start(m.timeout.duration); slowest == "" || d.Before(deadline) {
			deadline, slowest = d, s.Path
		}
		defer s.clock.Stop()
		defer s.release()
	}
	v, err := stop.AtDeadline(ctx, m.timeout.duration, deadline, func(ctx context.Context) (*pairResult, error) {
		v := m.comparePictures(ctx, p)
		if v.Status == report.Failed {
			return v, ctx.Err()
		}
		return v, nil
	})
	if err != nil {
		m.timeout.noteExpiry()
		v = cmp.Or(v, newPairResult(p))
		v.Status, v.Message, v.stoppedFile = report.Failed, inputfile.DisplayName(slowest)+": "+errorMessage(err), slowest
	}
	return v
}

func newPairResult(p pair) *pairResult {
	side := func(s *comparedPicture) *report.Side {
		if s == nil {
			return nil
		}
		return &report.Side{Path: s.Path}
	}
	return &pairResult{Result: &report.Result{Name: p.name, Expected: side(p.expected), Actual: side(p.actual)}}
}

// comparePictures compares a pair, and writes its diff picture and its baseline.
func (m *comparison) comparePictures(ctx context.Context, p pair) *pairResult {
	v := newPairResult(p)
	expected, actual := m.loadSide(ctx, v, p.expected, v.Expected), m.loadSide(ctx, v, p.actual, v.Actual)
	if m.update && expected != nil && imagefile.Sniff(expected.file) != imagefile.PNG {
		v.fail(fmt.Errorf("%s: not a PNG file, so --update leaves it alone", p.expected.Path))
	}
	// Most baselines have the same bytes as the new PNG, and then neither side needs to be decoded.
	identical := expected != nil && actual != nil && actual.drawing != nil && m.diff == "" && bytes.Equal(expected.file, actual.file)
	if identical {
		expected = actual
	}
	needPixels := expected != nil && actual != nil && !identical
	expected, actual = v.recordSize(ctx, expected, v.Expected, needPixels), v.recordSize(ctx, actual, v.Actual, needPixels)
	var difference *golden.Difference
	if needPixels && expected != nil && actual != nil {
		var err error
		ctx = budgetOfPair(expected, actual).In(ctx)
		if difference, err = golden.CompareContext(ctx, expected.image, actual.image, &m.tolerance); err != nil {
			v.fail(err)
			return v
		}
		v.Pixels, v.Share, v.Regions = difference.Pixels, difference.Share, report.Boxes(difference.Regions)
	}
	switch {
	case v.Status == report.Failed:
	case expected == nil:
		v.Status, v.Message = report.Added, "not in "+inputfile.DisplayName(m.expected)
	case actual == nil:
		v.Status, v.Message = report.Removed, "not in "+inputfile.DisplayName(m.actual)
	case identical:
		v.Status, v.Message = report.Same, new(golden.Difference).String()
	case difference.Changed:
		v.Status, v.Message = report.Changed, difference.String()
		if difference.Expected != difference.Actual && (expected.drawing == nil) != (actual.drawing == nil) && !m.update {
			v.Message += "; was the image drawn with other size flags?"
		}
	default:
		v.Status, v.Message = report.Same, difference.String()
	}
	v.fail(m.writeDiff(ctx, v, difference))
	if m.html != "" && v.Status != report.Same {
		v.pictures.Expected, v.pictures.Actual = v.encodePNG(ctx, expected), v.encodePNG(ctx, actual)
	}
	if m.update && (v.Status == report.Changed || v.Status == report.Added) {
		v.fail(m.writeBaseline(ctx, v, actual))
	}
	return v
}

// budgetOfPair returns the budget that pays for comparing two pictures, which is that of a metafile if there is one.
// An image file on the other side is the user's choice of a size, so its pixels are allowed for.
func budgetOfPair(expected, actual *bitmap) *work.Budget {
	paying, other := actual, expected
	if actual.drawing == nil {
		paying, other = expected, actual
	}
	if width, height := other.size(); other.drawing == nil {
		paying.budget.AllowPixels(float64(width) * float64(height))
	}
	return paying.budget
}

// loadSide draws or reads one side, and describes it. It returns nil if there is no picture.
func (m *comparison) loadSide(ctx context.Context, v *pairResult, s *comparedPicture, side *report.Side) *bitmap {
	if s == nil || v.overLimit {
		return nil
	}
	name := inputfile.DisplayName(s.Path)
	b, err := m.bitmapOf(ctx, s)
	if err != nil {
		v.fail(errors.New(name + ": " + errorMessage(err)))
		if s.budget.Exhausted() {
			v.stoppedFile = s.Path
		}
		_, v.overLimit = errors.AsType[*cgm.LimitError](err)
		return nil
	}
	if b.drawing == nil {
		return b
	}
	side.Picture = max(s.picture, 1)
	for _, d := range b.drawing.Diagnostics {
		v.diagnostics = append(v.diagnostics, fileDiagnostic{s.Path, d})
		if d.Level > cgm.Note {
			v.Warnings = append(v.Warnings, name+": "+withAdvice(d).String())
		}
	}
	if level := highestLevel(b.drawing.Diagnostics); level == cgm.Damage {
		v.fail(errors.New(name + " is damaged"))
	} else if m.fails(level) {
		v.fail(errors.New(name + " has a warning, and --strict is set"))
	}
	return b
}

// recordSize records the size of a side. It returns nil if the side is absent or cannot be decoded.
func (v *pairResult) recordSize(ctx context.Context, b *bitmap, side *report.Side, needPixels bool) *bitmap {
	if b == nil {
		return nil
	}
	if needPixels || b.drawing == nil {
		if err := b.decode(ctx); err != nil {
			v.fail(fmt.Errorf("%s: %w", inputfile.DisplayName(side.Path), err))
			return nil
		}
	}
	side.Width, side.Height = b.size()
	return b
}

func (v *pairResult) encodePNG(ctx context.Context, b *bitmap) []byte {
	if b == nil {
		return nil
	}
	data, err := stop.EncodeInMemory(ctx, b.writePNG)
	v.fail(err)
	return data
}

// writeDiff writes the diff picture. With --diff it is written even if nothing changed, as
// pixelmatch does. With --diff-dir it is written only for a change, and otherwise any diff from
// an earlier run is deleted.
func (m *comparison) writeDiff(ctx context.Context, v *pairResult, difference *golden.Difference) error {
	changed := difference != nil && difference.Changed
	path := m.diff
	if m.diffDir != "" {
		path = filepath.Join(m.diffDir, filepath.FromSlash(v.Name)+diffSuffix)
		if err := m.checkNotInput(path); err != nil {
			return err
		}
		if !changed {
			_ = os.Remove(path) // there is usually none
			return nil
		}
	}
	if difference == nil || path == "" && (m.html == "" || !changed) {
		return nil
	}
	picture, err := difference.ImageContext(ctx)
	if err != nil {
		return err
	}
	const pixelWork = 6 // to compress it
	if err := work.Shared(ctx).Take(pixelWork * float64(len(picture.Pix))); err != nil {
		return err
	}
	data, err := stop.EncodeInMemory(ctx, func(w io.Writer) error { return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, picture) })
	if err != nil {
		return err
	}
	if m.html != "" && changed {
		v.pictures.Diff = data
	}
	if path == "" {
		return nil
	}
	err = m.writeOutput(ctx, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err == nil {
		v.Diff = path
	}
	return err
}

func (m *comparison) writeBaseline(ctx context.Context, v *pairResult, actual *bitmap) error {
	path := m.expected
	if v.Expected != nil {
		path = v.Expected.Path
	} else if m.folders {
		path = filepath.Join(m.expected, filepath.FromSlash(v.Name)+".png")
		// If the file system ignores case, a drawing renamed only in case has the path of its old
		// baseline.
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s is in the way of the new baseline", path)
		}
	}
	if err := m.writeOutput(ctx, path, actual.writePNG); err != nil {
		return err
	}
	v.Updated = true
	if v.Expected == nil {
		v.Message = "wrote " + path
	} else {
		v.Message += "; wrote " + path
	}
	return nil
}

func deleteBaseline(v *pairResult, keep bool) {
	if keep {
		v.Message += "; kept, because another picture failed"
	} else if err := os.Remove(v.Expected.Path); err != nil {
		v.fail(err)
	} else {
		v.Updated, v.Message = true, "deleted "+v.Expected.Path
	}
}
