package golden

import (
	"cmp"
	"context"
	"errors"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden/internal/origin"
	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A pairResult is what remains in memory after a pair has been compared.
type pairResult struct {
	*Result
	stoppedFile string // the path of the file whose time or work ran out
	overLimit   bool   // the first side has passed a limit, so no more is spent on the second
	// These are set for an unpaired picture, if renames are looked for.
	pixelDigest *pixelDigest
	source      string // the digest of its metafile, if that is known
}

// comparePair compares a pair in the time that the timeout leaves to its files. The work counts
// against both of them.
func (c *comparison) comparePair(ctx context.Context, p pair) *pairResult {
	var (
		deadline time.Time
		slowest  string
	)
	for _, s := range [...]*comparedPicture{p.actual, p.expected} {
		if s == nil {
			continue
		}
		if d := s.clock.Start(c.Timeout); slowest == "" || d.Before(deadline) {
			deadline, slowest = d, s.Path
		}
		defer s.clock.Stop()
		defer s.release()
	}
	v, err := stop.AtDeadline(ctx, c.Timeout, deadline, func(ctx context.Context) (*pairResult, error) {
		v := c.comparePictures(ctx, p)
		if v.Status == Failed {
			return v, ctx.Err()
		}
		return v, nil
	})
	if err != nil {
		v = cmp.Or(v, newPairResult(p))
		v.Status, v.stoppedFile = "", slowest // The timeout replaces whichever error it has caused.
		v.fail(&inputfile.Error{Path: slowest, Err: err})
	}
	return v
}

func newPairResult(p pair) *pairResult {
	side := func(s *comparedPicture) *Side {
		if s == nil {
			return nil
		}
		return &Side{Path: s.Path}
	}
	return &pairResult{Result: &Result{Name: p.name, Expected: side(p.expected), Actual: side(p.actual)}}
}

// comparePictures compares a pair, and writes its diff picture and its baseline.
func (c *comparison) comparePictures(ctx context.Context, p pair) *pairResult {
	v := newPairResult(p)
	expected := c.loadSide(ctx, v, p.expected, v.Expected, nil)
	actual := c.loadSide(ctx, v, p.actual, v.Actual, expected)
	if c.Update != UpdateNone && expected != nil && imagefile.Sniff(expected.file) != imagefile.PNG {
		v.fail(&inputfile.Error{Path: p.expected.Path, Err: errors.New("not a PNG file, so an update leaves it alone")})
	}
	j := judgement{
		Result: v.Result, expected: expected, actual: actual, tolerance: &c.Tolerance,
		structures: c.Structures, checksRecord: c.Structures || c.Update != UpdateNone, needsDiff: c.WriteDiff != nil,
	}
	j.run(ctx)
	expected, actual = j.expected, j.actual
	switch {
	case v.Status == Failed:
	case expected == nil:
		v.Status, v.Message = Added, "not in "+inputfile.DisplayName(c.expected)
	case actual == nil:
		v.Status, v.Message = Removed, "not in "+inputfile.DisplayName(c.actual)
	case p.isRevision:
		v.Message += "; paired with " + p.expected.Path
	}
	if p.ambiguity != "" {
		v.report(cgm.Warning, KindAmbiguousPair, cmp.Or(v.Actual, v.Expected), p.ambiguity)
	}
	if c.findsRenames && (v.Status == Added || v.Status == Removed) {
		only := cmp.Or(expected, actual)
		v.pixelDigest, v.source = digestPixels(ctx, only), cmp.Or(only.origin, new(origin.Origin)).Source
	}
	v.fail(c.writeDiff(j.payer().In(ctx), v.Result, j.difference))
	if c.KeepPictures && (v.Status != Same || len(v.Changes) > 0) {
		v.fail(j.keepPictures(ctx))
	}
	v.fail(c.update(ctx, &j, p))
	return v
}

// loadSide draws or reads one side, and reports its faults. It returns nil if there is no picture.
func (c *comparison) loadSide(ctx context.Context, v *pairResult, s *comparedPicture, side *Side, other *bitmap) *bitmap {
	if s == nil || v.overLimit {
		return nil
	}
	b, err := s.bitmap(ctx, c.Render, other)
	if err != nil {
		v.fail(&inputfile.Error{Path: s.Path, Err: err})
		if s.budget.Exhausted() {
			v.stoppedFile = s.Path
		}
		_, v.overLimit = errors.AsType[*cgm.LimitError](err)
		return nil
	}
	if b.drawing == nil {
		return b
	}
	side.Picture = b.drawing.Picture()
	name, highest := inputfile.DisplayName(s.Path), cgm.Note
	for _, d := range b.drawing.Diagnostics {
		v.addDiagnostic(Diagnostic{d.Level, d.Kind, name + ": " + d.String()})
		highest = max(highest, d.Level)
	}
	if highest == cgm.Damage {
		v.fail(errors.New(name + " is damaged"))
	} else if highest == cgm.Warning && c.Strict {
		v.fail(&inputfile.Error{Path: s.Path, Err: &render.OptionError{Option: "Strict", Message: "its warning counts as a failure"}})
	}
	return b
}

// writeDiff writes the diff picture wherever the options ask for it. The DiffDir gets it only for a change of
// pixels, and otherwise loses any from an earlier run.
func (c *comparison) writeDiff(ctx context.Context, r *Result, difference *Difference) error {
	changed := difference != nil && (difference.Changed || r.Aligned != nil)
	var path string
	if c.DiffDir != "" {
		path = filepath.Join(c.DiffDir, filepath.FromSlash(r.Name)+diffSuffix)
		if err := c.checkNotInput(path); err != nil {
			return err
		}
		if !changed {
			_ = os.Remove(path) // there is usually none
			path = ""
		}
	}
	if difference == nil || path == "" && c.WriteDiff == nil && (!c.KeepPictures || !changed) {
		return nil
	}
	data, err := difference.encodePNG(ctx)
	if err != nil {
		return err
	}
	if c.KeepPictures && changed {
		r.pictures.Diff = data
	}
	if path != "" {
		if err := writeFile(ctx, path, data); err != nil {
			return err
		}
		r.Diff = path
	}
	if c.WriteDiff != nil {
		if path, err = c.WriteDiff(ctx, r.Name, data); err == nil {
			r.Diff = path
		}
	}
	return err
}

func (d *Difference) encodePNG(ctx context.Context) ([]byte, error) {
	picture, err := d.ImageContext(ctx)
	if err != nil {
		return nil, err
	}
	const pixelWork = 6 // to compress it
	if err := work.Shared(ctx).Take(pixelWork * float64(len(picture.Pix))); err != nil {
		return nil, err
	}
	return stop.EncodeInMemory(ctx, func(w io.Writer) error { return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, picture) })
}

func writeFile(ctx context.Context, path string, data []byte) error {
	return atomicfile.Write(ctx, path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
