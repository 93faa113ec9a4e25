package golden

import (
	"context"
	"errors"
	"regexp"
	"time"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/render"
)

// Update says which differences are accepted, by writing the baselines.
type Update int

// The kinds of update.
const (
	UpdateNone Update = iota
	// UpdateAll writes the changed and the added pictures, and deletes the removed ones. A baseline that
	// matches keeps its pixels, and gets the record of its origin if that is missing or out of date.
	UpdateAll
	// UpdateUnedited accepts only the pictures whose baselines record the same source, as after a change of renderer or options.
	UpdateUnedited
)

// FolderOptions adjust [CompareFolders]. Nil or zero options compare every picture exactly, at its natural size, and write nothing.
type FolderOptions struct {
	// Render says how to draw both sides. Its Picture chooses one picture of each metafile, and its
	// Jobs are divided among the files. If its Fonts are nil, only the embedded ones are used.
	Render render.Options
	// Tolerance says which pixels may differ.
	Tolerance Tolerance
	// Structures makes any [Change] a difference, even where the pixels agree. Otherwise it is then a warning.
	Structures bool
	// Pair pairs the files that have no namesake by its first group, so that a revision meets the one before it.
	Pair *regexp.Regexp
	// Update needs the expected side to be PNG files. It may be missing for UpdateAll.
	Update Update
	// Strict makes a picture fail if it is drawn with a warning.
	Strict bool
	// Timeout bounds the time spent on all the pictures of a file. Zero is no bound.
	Timeout time.Duration

	// DiffDir is the folder that gets NAME.diff.png for each change, and loses it when the change is gone.
	DiffDir string
	// WriteDiff, if set, gets the diff picture of every pair as a PNG file, changed or not, and returns
	// the path that it has written. Several workers may call it at once.
	WriteDiff func(ctx context.Context, name string, png []byte) (path string, err error)
	// KeepPictures keeps up to 128 MiB of the pictures that differ, for [Report.WriteHTML].
	KeepPictures bool

	// The rest may be nil, and are called on the caller's goroutine.

	// OnStart is told of the files that will be read, and of the number of pictures, before anything is written. An error ends the run.
	OnStart func(paths []string, pictures int) error
	// OnProgress is told how many pictures are done.
	OnProgress func(done int)
	// OnResult gets each result once it is final, and may reword it for the report.
	OnResult func(*Result)
}

// A comparison is one call of CompareFolders.
type comparison struct {
	FolderOptions
	expected, actual string // the arguments
	folders          bool
	checkNotInput    inputfile.OverwriteCheck
	findsRenames     bool // there are both added and removed pictures

	report       Report
	stoppedFiles map[string]bool // those that have run out of time or work
}

// CompareFolders compares the pictures of two folders, or of two files. Either side may hold
// metafiles, or PNG, JPEG or TIFF images, and "-" stands for standard input. Files are paired by their
// paths without the extension, so a baseline is a folder of PNG files that mirrors the drawings.
//
// A picture that cannot be compared has the status [Failed], and the run goes on. An error means
// that the run could not begin, or that the context is done.
func CompareFolders(ctx context.Context, expected, actual string, options *FolderOptions) (*Report, error) {
	c := &comparison{expected: expected, actual: actual, stoppedFiles: map[string]bool{}}
	if options != nil {
		c.FolderOptions = *options
	}
	if err := c.prepare(); err != nil {
		return nil, err
	}
	pairs, paths, err := c.findPairs(ctx)
	if err == nil && c.OnStart != nil {
		err = c.OnStart(paths, len(pairs))
	}
	if err != nil {
		return nil, err
	}
	c.report.title = inputfile.DisplayName(expected) + " → " + inputfile.DisplayName(actual)
	if err := c.run(ctx, pairs); err != nil {
		return nil, err
	}
	return &c.report, nil
}

// prepare checks the options, and fills in their defaults.
func (c *comparison) prepare() error {
	switch {
	case c.Update < UpdateNone || c.Update > UpdateUnedited:
		return &render.OptionError{Option: "Update", Message: "it is out of range"}
	case c.Timeout < 0:
		return &render.OptionError{Option: "Timeout", Message: "it is less than 0"}
	case c.Pair != nil && c.Pair.NumSubexp() == 0:
		return &render.OptionError{Option: "Pair", Message: "the pattern needs a group in parentheses, for the part of a name that stays the same"}
	}
	if err := errors.Join(c.Tolerance.Check(), c.Render.Check()); err != nil {
		return err
	}
	c.Render.NoCache = true // Each picture is interpreted once.
	return useEmbeddedFonts(&c.Render)
}

func (c *comparison) run(ctx context.Context, pairs []pair) error {
	// A rename is known only when the last unpaired picture is done, so results wait from the first of those until then.
	first, last := unpairedRange(pairs)
	c.findsRenames = first <= last
	var (
		workers, done     int
		waiting, obsolete []*pairResult
	)
	workers, c.Render.Jobs = parallel.DivideJobs(c.Render.Jobs, len(pairs))
	parallel.InOrder(ctx, len(pairs), workers, func(i int) *pairResult { return c.comparePair(ctx, pairs[i]) }, func(v *pairResult) {
		if ctx.Err() != nil {
			return
		}
		c.report.admit(&v.pictures)
		waiting = append(waiting, v)
		if done < first || done >= last {
			findRenames(waiting)
			for _, v := range waiting {
				if c.Update == UpdateAll && v.Status == Removed {
					obsolete = append(obsolete, v)
				} else {
					c.finish(v)
				}
			}
			waiting = waiting[:0]
		}
		done++
		if c.OnProgress != nil {
			c.OnProgress(done)
		}
	})
	// The baselines of a file that could not be read look obsolete, so none is deleted after a failure.
	keep := c.report.Failed()
	for _, v := range obsolete {
		if ctx.Err() == nil {
			v.deleteBaseline(keep)
			c.finish(v)
		}
	}
	return ctx.Err()
}

// finish adds a result to the report.
func (c *comparison) finish(v *pairResult) {
	if v.stoppedFile != "" {
		v.Repeated, c.stoppedFiles[v.stoppedFile] = c.stoppedFiles[v.stoppedFile], true
	}
	if v.RenamedFrom != "" {
		v.Message = "renamed from " + v.RenamedFrom + "; " + v.Message
	} else if v.RenamedTo != "" {
		v.Message = "renamed to " + v.RenamedTo + "; " + v.Message
	}
	c.report.Results = append(c.report.Results, v.Result)
	if c.OnResult != nil {
		c.OnResult(v.Result)
	}
}
