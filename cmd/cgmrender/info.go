package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
)

// An infoCommand is a run of the info command.
type infoCommand struct {
	*console
	renderFlags
	search search
	json   bool
}

func newInfoCommand(c *console) *cobra.Command {
	q := &infoCommand{console: c}
	cmd := &cobra.Command{
		Use:   "info FILE...",
		Short: "Describe a metafile: pictures, sizes, profile, fonts, layers and hotspots",
		Long: `Describe a metafile: its format, profile and fonts, and each picture's size, layers,
hotspots, messages and diagnostics.

Sizes and outlines are those of the image that the same flags would draw, so
the output of --json can lay a map of hotspots over it. It also lists each
string with its box.`,
		Example: `  cgmrender info drawing.cgm
  cgmrender info drawing.cgm --json --width 1200`,
		Args: oneOrMoreInputs,
		RunE: q.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&q.json, "json", false, "print a line of JSON for each file")
	q.search.addFlags(flags)
	q.addPictureFlag(flags, "describe only picture `N` (default: all)")
	q.addSizeFlags(flags)
	flags.BoolVar(&q.options.Thumbnail, "thumbnail", false, "describe the image that the thumbnail command draws")
	q.addContentFlags(flags)
	q.addSystemFontsFlag(flags)
	q.readFlags.addFlags(flags)
	c.addFlags(flags)
	return cmd
}

func (q *infoCommand) run(cmd *cobra.Command, args []string) error {
	ctx := cmd.Context()
	if err := q.resolve(ctx, &q.timeout); err != nil {
		return err
	}
	q.liftLimitsOnPainting()
	inputs := q.search.findInputs(ctx, args, &q.timeout, q.limits.Limits)
	var status error
	for i, in := range inputs {
		d, printErr := q.show(ctx, in, i == 0)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if printErr != nil {
			return q.failUnlessBrokenPipe(in.Path, printErr)
		}
		if d.Error != "" {
			status = q.fail(in.Path, errors.New(d.Error))
		}
		for _, p := range d.Pictures {
			if q.fails(highestLevel(p.Diagnostics)) {
				status = statusFailed
			}
		}
	}
	if passedOver := q.search.summary(); passedOver != "" && !q.quiet {
		q.printLine(passedOver)
	}
	return status
}

// show describes an input and prints that, both under --timeout. An error means that the output is
// incomplete. An error of the input is in the description.
func (q *infoCommand) show(ctx context.Context, in inputfile.File, first bool) (*fileDescription, error) {
	var started atomic.Bool
	d, err := withTimeout(ctx, &q.timeout, func(ctx context.Context) (*fileDescription, error) {
		d, err := &fileDescription{Input: in.Path}, in.Err
		if err == nil {
			err = q.describe(ctx, d)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			d.Error = errorMessage(err)
		}
		return d, q.write(writerFunc(func(p []byte) (int, error) {
			if ctx.Err() == nil {
				started.Store(true)
			}
			return q.stdout.write(ctx, p)
		}), d, first)
	})
	if stop.IsTimeout(err) && !started.Load() {
		d = &fileDescription{Input: in.Path, Error: errorMessage(err)}
		return d, q.write(q.results(), d, first)
	}
	return d, err
}

func (q *infoCommand) write(w io.Writer, d *fileDescription, first bool) error {
	return writeBuffered(w, func(w io.Writer) error {
		if q.json {
			return d.writeJSON(w)
		}
		return q.print(w, d, first)
	})
}

// describe fills in as much as it can, and returns the first error.
func (q *infoCommand) describe(ctx context.Context, d *fileDescription) error {
	ctx, budget := work.Share(ctx)
	options := q.options
	file, err := readMetafile(ctx, d.Input, &options)
	if err != nil {
		return err
	}
	info := file.Info(&options)
	d.Format = info.Format
	d.Encoding, d.Metafiles = encodingName(info.Encoding), info.Metafiles
	if n := options.Picture; n > len(info.Pictures) {
		_, err := file.Render(ctx, &options)
		return err
	} else if n > 0 {
		info.Pictures = info.Pictures[n-1 : n]
	}
	var first error
	memory := q.limits.WithDefaults().Memory
	room := float64(memory / 2) // The descriptions are held until all are made.
	for _, picture := range info.Pictures {
		p := pictureDescription{PictureInfo: picture}
		options.Picture = picture.Picture
		drawing, err := file.Render(ctx, &options)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil {
			p.Width, p.Height = drawing.Size()
			p.DPI, p.Diagnostics, p.Structures = roundDPI(drawing.DPI()), drawing.Diagnostics, drawing.Structures()
			if q.json {
				p.Strings = drawing.Strings()
			}
			const byteWork = 12
			size := p.size(room)
			room -= size
			err = budget.Take(byteWork * size)
		}
		if room < 0 {
			err = &cgm.LimitError{Limit: "Memory", Max: memory}
		}
		if err != nil {
			p, first = pictureDescription{PictureInfo: picture, Error: errorMessage(err)}, cmp.Or(first, err)
		}
		d.Pictures = append(d.Pictures, p)
		if room < 0 || budget.Exhausted() {
			break // The later pictures would all have the same error.
		}
	}
	return first
}

// encodingName returns the name of an encoding as --encoding spells it.
func encodingName(e cgm.Encoding) string {
	switch e {
	case 0:
		return ""
	case cgm.ClearText:
		return "text"
	default:
		return e.String()
	}
}
