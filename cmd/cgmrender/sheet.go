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
	case s.output != "" || s.outDir != "" || s.skipExisting:
		return errors.New("--sheet is the only output, so it cannot be used with -o, --out-dir or --skip-existing")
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
	if err := s.resolve(); err != nil {
		return err
	}
	if err := s.check(); err != nil {
		return err
	}
	inputs, _ := findInputs(ctx, args)
	s.checkNotInput = newOverwriteCheck(inputs)
	var workers int
	workers, s.options.Jobs = divideJobs(s.options.Jobs, len(inputs))

	type drawn struct {
		*result
		cells []contactsheet.Cell
	}
	work, stop := context.WithCancel(ctx)
	defer stop()
	var err error
	t, capacity := s.newBatchReporter(len(inputs), s.json, true), s.layout.Capacity(maxSheetPixels)
	runParallelInOrder(work, len(inputs), workers, func(i int) drawn {
		r := &result{input: inputs[i].path, err: inputs[i].err}
		return drawn{r, s.cells(work, inputs[i], r)}
	}, func(d drawn) {
		t.add(d.result)
		s.pending = append(s.pending, d.cells...)
		for len(s.pending) > capacity && work.Err() == nil {
			if err = s.write(ctx, capacity); err != nil {
				stop()
			}
		}
	})
	if work.Err() == nil && (t.drawn() > 0 || s.pages > 0) {
		err = s.write(ctx, len(s.pending))
	}
	status := t.finish(ctx)
	if err != nil && ctx.Err() == nil {
		return s.fail("cgmrender", err)
	}
	return status
}

// cells draws the chosen pictures of an input. One that fails gets an empty cell.
func (s *sheet) cells(ctx context.Context, in input, r *result) (cells []contactsheet.Cell) {
	caption := printable(filepath.ToSlash(cmp.Or(in.name, in.path)))
	if r.err == nil {
		r.err = s.withTimeout(ctx, func(ctx context.Context) error {
			return s.eachPicture(ctx, in.path, func(file *render.File, options *render.Options) error {
				drawing, err := file.Render(ctx, options)
				if err != nil {
					return err
				}
				r.addDiagnostics(drawing.Diagnostics)
				cell := contactsheet.Cell{Caption: caption, Faulty: highestLevel(drawing.Diagnostics) == cgm.Damage}
				if s.allPictures && file.Pictures() > 1 {
					cell.Caption += " (" + strconv.Itoa(options.Picture) + ")"
				}
				if cell.Image, err = drawing.Image(ctx); err == nil {
					cells = append(cells, cell)
				}
				return err
			})
		})
	}
	if r.err != nil {
		cells = append(cells, contactsheet.Cell{Caption: caption, Faulty: true})
	}
	return cells
}

// write makes a sheet of the first n pending cells. Sheets are numbered if there are several.
func (s *sheet) write(ctx context.Context, n int) error {
	s.pages++
	path := s.path
	if s.pages > 1 || n < len(s.pending) {
		if path == standardStream {
			return errors.New("the thumbnails need several sheets, which cannot go to standard output")
		}
		path = numberedPath(path, s.pages)
		if !s.quiet {
			s.printLine("the thumbnails need several sheets; writing " + path)
		}
	}
	if err := s.checkNotInput(path); err != nil {
		return err
	}
	img, err := s.layout.Draw(s.pending[:n])
	if err != nil {
		return err
	}
	s.pending = append([]contactsheet.Cell(nil), s.pending[n:]...)
	return s.writeOutput(path, func(w io.Writer) error {
		return cmp.Or(s.format.encode(w, img, &s.formatFlags), ctx.Err())
	})
}
