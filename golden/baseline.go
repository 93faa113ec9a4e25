package golden

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/render"
)

// checkUpdate refuses an expected side that is not a baseline, which happens when the arguments are swapped.
func (c *comparison) checkUpdate(expected, actual []*comparedFile) error {
	refuse := func(message string) error {
		return &render.OptionError{Option: map[Update]string{UpdateAll: "Update", UpdateUnedited: "UpdateUnedited"}[c.Update], Message: message}
	}
	const rule = "it writes to the expected side, which must be a PNG file or a folder of them, but "
	if !c.folders && !isPNGName(c.expected) {
		return refuse(rule + inputfile.DisplayName(c.expected) + " is not named .png")
	}
	for _, f := range expected {
		if f.Err == nil && !isPNGName(f.Path) {
			return refuse(rule + "that holds " + f.Path)
		}
	}
	if len(actual) == 0 && c.Update == UpdateAll {
		return refuse("it would delete every baseline, because " + c.actual + " has no metafile or image")
	}
	return nil
}

func isPNGName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".png") }

// accepts reports whether an update takes a picture. The expected one is nil if there is none.
func (u Update) accepts(expected, actual *bitmap) bool {
	return u == UpdateAll || u == UpdateUnedited && expected != nil && expected.origin != nil && actual.origin != nil && expected.origin.SamePicture(actual.origin)
}

// hasStaleOrigin reports whether a baseline that matches needs a new record. Another renderer alone does not
// call for one, so that an upgrade leaves the files alone whose pixels it does not change.
func (j *judgement) hasStaleOrigin() bool {
	old, now := j.expected.origin, j.actual.origin
	return now != nil && (old == nil || !old.SameSource(now) || !old.SameFlags(now) || len(j.Changes) > 0)
}

// writeBaseline writes the baseline that accepts the actual picture. One that matches keeps its
// pixels, since writing the new ones would let differences within the tolerance add up.
func (j *judgement) writeBaseline(ctx context.Context, path string) error {
	pixels, described := j.actual, j.actual
	if j.Status == Same {
		pixels = j.expected
		if !j.hasStaleOrigin() {
			described = j.expected
		}
	}
	plain, err := pixels.encodePNG(ctx)
	if err != nil {
		return err
	}
	record, err := described.record(ctx)
	if err != nil {
		return err
	}
	if record == nil {
		return writeFile(ctx, path, plain)
	}
	if pixels != described && j.difference != nil && j.difference.anyUnequal {
		record.Tolerated = true
	}
	return atomicfile.Write(ctx, path, func(w io.Writer) error { return record.Write(w, plain) })
}

// update writes the baseline of a picture, if that is called for. That of a revision takes the new name.
func (c *comparison) update(ctx context.Context, j *judgement, p pair) error {
	r := j.Result
	if c.Update == UpdateUnedited && r.Status == Changed && j.expected.origin == nil {
		r.Message += "; it is not accepted, because the baseline does not record its source"
	}
	onlyRecord := r.Status == Same && !p.isRevision
	if r.Status == Failed || r.Status == Removed || !c.Update.accepts(j.expected, j.actual) || onlyRecord && !j.hasStaleOrigin() {
		return nil
	}
	path := c.expected
	if r.Expected != nil && !p.isRevision {
		path = r.Expected.Path
	} else if c.folders {
		path = filepath.Join(c.expected, filepath.FromSlash(r.Name)+".png")
		// If the file system ignores case, a drawing renamed only in case has the path of its old baseline.
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s is in the way of the new baseline", path)
		}
	}
	switch err := j.writeBaseline(ctx, path); {
	case err != nil && onlyRecord && ctx.Err() == nil:
		r.report(cgm.Warning, KindStructuresUnchecked, r.Expected, "its origin cannot be recorded: "+err.Error())
		return nil
	case err != nil:
		return err
	case onlyRecord:
		r.Message += "; recorded its origin in " + path
	case r.Expected == nil:
		r.Message = "wrote " + path
	default:
		r.Message += "; wrote " + path
	}
	r.Updated = true
	if p.isRevision {
		r.Message += " in its place"
		return os.Remove(r.Expected.Path)
	}
	return nil
}

func (r *Result) deleteBaseline(keep bool) {
	if keep {
		r.Message += "; kept, because another picture failed"
	} else if err := os.Remove(r.Expected.Path); err != nil {
		r.fail(err)
	} else {
		r.Updated, r.Message = true, "deleted "+r.Expected.Path
	}
}
