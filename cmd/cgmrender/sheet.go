package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/contactsheet"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A sheet gathers thumbnails on a contact sheet, or on several if they are very many.
type sheet struct {
	*batch
	path    string
	columns int

	layout  contactsheet.Layout
	pending []contactsheet.Cell
	pages   int // written so far
}

// maxSheetPixels limits the size of one sheet, which is held in memory and must still open in a
// viewer.
const maxSheetPixels = 1 << 26

func (s *sheet) check() (err error) {
	if s.format, err = chooseFormat(s.formatName, s.path, false); err != nil {
		return err
	}
	o := &s.options
	side := cmp.Or(o.Size, o.Width, o.Height, 256)
	s.layout = contactsheet.Layout{Width: cmp.Or(o.Width, side), Height: cmp.Or(o.Height, side), Columns: s.columns}
	if o.Size == 0 {
		o.Width, o.Height = s.layout.Width, s.layout.Height
	}
	switch {
	case s.output != "" || s.outDir != "" || s.skipExisting || s.skipUnchanged:
		return errors.New("--sheet is the only output, so it cannot be used with -o, --out-dir, --skip-existing or --skip-unchanged")
	case o.WidthMM+o.HeightMM+o.SizeMM > 0 || o.Split || s.sheets != (paperFlags{}):
		return errors.New("--sheet is measured in pixels, so it cannot be used with a length, --paper, --margin or --split")
	case s.format.encode == nil:
		return errors.New("--sheet cannot be written as " + s.format.name)
	case s.columns < 0:
		return errors.New("--columns: give a number from 1")
	case s.layout.Capacity(maxSheetPixels) == 0:
		return errors.New("--sheet: one row of thumbnails is too large; lower --size or --columns")
	}
	return s.checkOutput(s.path)
}

func (s *sheet) run(ctx context.Context, args []string) error {
	if err := s.resolve(ctx, &s.timeout); err != nil {
		return err
	}
	if err := s.check(); err != nil {
		return err
	}
	inputs := s.search.findInputs(ctx, args, &s.timeout, s.limits.Limits)
	s.checkNotInput = inputfile.NewOverwriteCheck(inputfile.Paths(inputs))
	var workers int
	tuner.expectBatch(len(inputs))
	workers, s.options.Jobs = parallel.DivideJobs(s.options.Jobs, len(inputs))

	running, cancel := context.WithCancel(ctx)
	defer cancel()
	var err error
	t, capacity := s.newBatchReporter(len(inputs), s.json, &s.search), s.layout.Capacity(maxSheetPixels)
	t.summary = !s.quiet
	parallel.InOrder(running, len(inputs), workers, func(i int) *result { return s.drawCells(running, inputs[i]) }, func(r *result) {
		// A sheet is written before the input that completes it is reported, so that the line of
		// that input can hold the sheet's warnings.
		s.pending = append(s.pending, r.cells...)
		for len(s.pending) > capacity && running.Err() == nil {
			if err = s.write(ctx, capacity, r); err != nil {
				cancel()
			}
		}
		if last := t.done == len(inputs)-1; last && running.Err() == nil && (r.err == nil || t.drawn() > 0 || s.pages > 0) {
			err = s.write(ctx, len(s.pending), r)
		}
		t.add(r)
	})
	status := t.finish(ctx)
	if err != nil && ctx.Err() == nil {
		return s.fail("cgmrender", err)
	}
	return status
}

// drawCells draws the chosen pictures of an input. One that fails gets an empty cell.
func (s *sheet) drawCells(ctx context.Context, in inputfile.File) *result {
	caption := printable(filepath.ToSlash(cmp.Or(in.Name, in.Path)))
	r := s.resultOf(ctx, in, func(ctx context.Context, r *result, file *render.File, options *render.Options) error {
		drawing, err := file.Render(ctx, options)
		if err != nil {
			return err
		}
		r.addDiagnostics(drawing.Diagnostics)
		cell := contactsheet.Cell{Caption: caption, Faulty: highestLevel(drawing.Diagnostics) == cgm.Damage}
		if s.allPictures && file.Pictures() > 1 {
			cell.Caption += " (" + strconv.Itoa(options.Picture) + ")"
		}
		const pixelWork = 60 // to copy the cell to the sheet, and to encode that
		if err := work.Shared(ctx).Take(pixelWork * float64(s.layout.Width) * float64(s.layout.Height)); err != nil {
			return err
		}
		if len(r.cells) == 0 {
			cell.Image, err = drawing.Image(ctx)
		} else {
			// A file may have many thousands of pictures, which all wait here.
			cell.PNG, err = stop.EncodeInMemory(ctx, func(w io.Writer) error { return drawing.WritePNG(ctx, w) })
		}
		if err == nil {
			r.cells = append(r.cells, cell)
		}
		return err
	})
	if r.err != nil {
		r.cells = append(r.cells, contactsheet.Cell{Caption: caption, Faulty: true})
	}
	return r
}

// write makes a sheet of the first n pending cells, and adds its warnings to r. Sheets are numbered
// if there are several.
func (s *sheet) write(ctx context.Context, n int, r *result) error {
	s.pages++
	path := s.path
	if s.pages > 1 || n < len(s.pending) {
		if isDescriptor(path) {
			return errors.New("the thumbnails need several sheets, which cannot go to " + outputName(path))
		}
		path = numberedPath(path, s.pages)
		if !s.quiet {
			s.printLine("the thumbnails need several sheets; writing " + path)
		}
	}
	if err := s.checkNotInput(path); err != nil {
		return err
	}
	cells := s.pending[:n]
	s.pending = append([]contactsheet.Cell(nil), s.pending[n:]...)
	err := s.writeSummaryFile(ctx, path, func(ctx context.Context, w io.Writer) error {
		img, err := s.layout.Draw(ctx, cells)
		if err != nil {
			return err
		}
		return s.format.encode(w, img, &s.formatFlags)
	})
	if err == nil {
		size := s.layout.Size(n)
		r.addDiagnostics(s.outputWarnings(path, size.X, size.Y))
	}
	return err
}
