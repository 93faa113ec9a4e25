package golden

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden/internal/content"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
)

// A judgement compares two pictures that have been loaded, and says in its result what has changed and why.
type judgement struct {
	*Result
	expected, actual *bitmap // nil if absent, or once found to be unreadable
	tolerance        *Tolerance
	structures       bool // as in FolderOptions
	checksRecord     bool // the content is compared even if the origin is the same, which finds any damage in a record
	needsDiff        bool // the difference is wanted even if nothing has changed

	difference *Difference // the one to show; nil if the files are identical or a side is absent
	alignment  *alignment
}

// run gives the result a status, unless a side is absent.
func (j *judgement) run(ctx context.Context) {
	// Most baselines have the same bytes as the new PNG, and then neither side needs to be decoded.
	identical := j.expected != nil && j.actual != nil && j.actual.drawing != nil && bytes.Equal(j.expected.file, j.actual.file)
	j.actual = j.decodeSide(ctx, j.actual, j.Actual)
	if identical {
		j.expected.image = j.actual.image
	}
	j.expected = j.decodeSide(ctx, j.expected, j.Expected)
	if j.expected == nil || j.actual == nil {
		return
	}
	ctx = j.payer().In(ctx)
	pixels := new(Difference)
	if !identical || j.needsDiff {
		var err error
		j.allowForImage()
		if pixels, err = CompareContext(ctx, j.expected.image, j.actual.image, j.tolerance); err != nil {
			j.fail(err)
			return
		}
		j.difference, j.Pixels, j.Share, j.Regions = pixels, pixels.Pixels, pixels.Share, regionsOf(pixels)
	}
	if j.Status == Failed {
		return
	}
	j.Status, j.Message = Same, pixels.String()
	if pixels.Changed {
		j.Status = Changed
	}
	if pixels.Changed || j.checksRecord || !j.hasSameOrigin() {
		j.explain(ctx)
	}
	j.reportOrigin(j.expected, j.Expected)
	j.reportOrigin(j.actual, j.Actual)
	if j.Status == Changed {
		j.findCauses(pixels)
	}
}

// decodeSide gives a side its pixels, and records its size. It returns nil if that fails.
func (j *judgement) decodeSide(ctx context.Context, b *bitmap, side *Side) *bitmap {
	if b == nil {
		return nil
	}
	if err := b.decode(ctx); err != nil {
		j.fail(&inputfile.Error{Path: side.Path, Err: err})
		return nil
	}
	side.Width, side.Height = b.size().X, b.size().Y
	return b
}

// payer returns the budget that pays for the comparison, which is that of a metafile if there is one.
func (j *judgement) payer() *work.Budget {
	if j.actual != nil && j.actual.drawing != nil || j.expected == nil {
		return cmp.Or(j.actual, new(bitmap)).budget
	}
	return j.expected.budget
}

// allowForImage allows the work for the pixels of an image file, since that is the user's choice of a size.
func (j *judgement) allowForImage() {
	other := j.expected
	if j.actual.drawing == nil {
		other = j.actual
	}
	if other.drawing == nil {
		j.payer().AllowPixels(float64(other.size().X) * float64(other.size().Y))
	}
}

// hasSameOrigin reports whether both pictures are known to come from the same source, flags and renderer.
func (j *judgement) hasSameOrigin() bool {
	old, now := j.expected.origin, j.actual.origin
	return old != nil && now != nil && old.SameSource(now) && old.Renderer == now.Renderer && old.SameFlags(now)
}

// explain finds the differences besides those of pixels, if both sides say what they hold.
func (j *judgement) explain(ctx context.Context) {
	if j.expected.origin == nil || j.actual.origin == nil {
		return
	}
	err := j.compareContent(ctx)
	switch {
	case err != nil && (j.structures && j.Status == Same || ctx.Err() != nil):
		j.fail(&inputfile.Error{Path: j.Actual.Path, Err: err})
	case err != nil:
		// The status is known without them.
		j.report(cgm.Warning, KindStructuresUnchecked, j.Actual, "its structures and strings are not compared: "+err.Error())
	case j.Status != Same || len(j.Changes) == 0:
	case j.structures:
		j.Status, j.Message = Changed, j.Message+", but "+j.firstChanges()
	default:
		j.report(cgm.Warning, KindStructuresDiffer, j.Actual, "the pixels agree, but "+j.firstChanges())
	}
}

func (j *judgement) compareContent(ctx context.Context) error {
	if err := cmp.Or(j.expected.describe(ctx), j.actual.describe(ctx)); err != nil || j.expected.content == nil || j.actual.content == nil {
		return err
	}
	c, err := j.align(ctx)
	if err != nil {
		return err
	}
	found, err := c.Run(ctx)
	if err != nil {
		return err
	}
	// Another region or choice of layers would read as an edit.
	if old, now := j.expected.origin, j.actual.origin; j.Status == Changed && old.SamePicture(now) && !old.SameFlags(now) {
		found.Changes, found.Unlisted = nil, 0
	}
	for _, change := range found.Changes {
		j.Changes = append(j.Changes, changeOf(change))
	}
	j.Unlisted = found.Unlisted
	for i, s := range found.Places {
		if region := &j.shownRegions()[i]; s != nil {
			region.Structure, region.Name, region.label = content.Short(s.ID), content.Short(s.Name()), s.Label()
		}
	}
	return nil
}

// firstChanges names a few of the changes, for a message of one line.
func (j *judgement) firstChanges() string {
	const most = 3
	var messages []string
	for _, c := range j.Changes[:min(len(j.Changes), most)] {
		messages = append(messages, c.Message)
	}
	if more := len(j.Changes) + j.Unlisted - len(messages); more > 0 {
		messages = append(messages, "and "+pluralise(more, "more change"))
	}
	return strings.Join(messages, "; ")
}

// reportOrigin says why an image cannot tell what it holds.
func (j *judgement) reportOrigin(b *bitmap, side *Side) {
	if b.recordErr != nil {
		j.report(cgm.Note, KindOriginIgnored, side, "the record of its origin is ignored, because "+b.recordErr.Error())
	}
	if b.origin == nil && j.structures {
		j.report(cgm.Warning, KindStructuresUnchecked, side, "the image has no usable record of its origin, so only its pixels are compared")
	}
}

// keepPictures keeps both sides for the web page.
func (j *judgement) keepPictures(ctx context.Context) (err error) {
	if j.expected != nil {
		j.pictures.Expected, err = j.expected.encodePNG(ctx)
	}
	switch {
	case err != nil, j.actual == nil:
	case j.alignment != nil:
		j.pictures.Actual, err = stop.EncodeInMemory(ctx, func(w io.Writer) error { return j.alignment.drawing.WritePNG(j.actual.budget.In(ctx), w) })
	default:
		j.pictures.Actual, err = j.actual.encodePNG(ctx)
	}
	return err
}
