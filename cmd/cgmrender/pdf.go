package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/render"
)

// bookmarkedPages is a picture on its way into a PDF.
type bookmarkedPages struct {
	*render.PDFPages
	bookmark string
	output   outputFile
}

// isBook reports whether the inputs share one PDF.
func (b *batch) isBook(inputs int) bool {
	return b.format.hasPages() && b.output != "" && (inputs > 1 || b.search.anyFolder)
}

// makePages adds the chosen pictures of an input to its result. If there are
// several, their bookmarks have their names. All bookmarks begin with the given title.
func (b *batch) makePages(ctx context.Context, r *result, title string) error {
	var pictures []render.PictureInfo
	memory := b.limits.WithDefaults().Memory
	room := memory / 4 // The pages wait until all are made.
	return b.eachPicture(ctx, r.input, func(file *render.File, options *render.Options) error {
		tooLarge := &cgm.LimitError{Limit: "Memory", Max: memory}
		if room < 0 {
			return tooLarge
		}
		drawing, err := file.Render(ctx, options)
		if err != nil {
			return err
		}
		r.addDiagnostics(drawing.Diagnostics)
		pages, err := drawing.PDFPages(ctx)
		if err != nil {
			return err
		}
		r.addDiagnostics(pages.Diagnostics)
		pages.Metafile = filepath.ToSlash(r.input)
		made := bookmarkedPages{pages, title, outputOf("", drawing)}
		if b.allPictures && file.Pictures() > 1 {
			if pictures == nil {
				pictures = file.Info(options).Pictures
			}
			made.bookmark = pictureBookmark(title, pictures[options.Picture-1])
		}
		room, r.pages = room-pages.Memory(), append(r.pages, made)
		return nil
	})
}

func pictureBookmark(title string, picture render.PictureInfo) string {
	const longest = 200 // characters
	name := []rune(strings.TrimSpace(picture.Name))
	own := cmp.Or(string(name[:min(len(name), longest)]), "Picture "+strconv.Itoa(picture.Picture))
	if title == "" {
		return own
	}
	return title + ": " + own
}

// addPages moves the pages of a result into a document, and records them as outputs.
func (r *result) addPages(document *render.PDF, path string) error {
	pages := r.pages
	r.pages = nil
	for _, p := range pages {
		if err := document.Add(p.PDFPages, p.bookmark); err != nil {
			return err
		}
		p.output.Path, p.output.Pages = path, p.Count()
		r.outputs = append(r.outputs, p.output)
	}
	return nil
}

// drawPDF writes an input to a PDF of its own. A picture that fails is left out.
func (b *batch) drawPDF(ctx context.Context, in inputfile.File) *result {
	return b.underTimeout(ctx, in, func(ctx context.Context, r *result) error {
		path := b.outputPath(in, 1, 1)
		if err := b.checkNotInput(path); err != nil {
			return err
		}
		failure := b.makePages(ctx, r, "")
		if len(r.pages) == 0 {
			return failure
		}
		err := b.writeOutput(ctx, path, func(w io.Writer) error {
			document := render.NewPDF(w)
			return cmp.Or(r.addPages(document, path), document.Close())
		})
		if err != nil {
			r.outputs = nil
		}
		return cmp.Or(err, failure)
	})
}

// writeBook writes all the inputs to one PDF, with a bookmark for each. One that fails is left out.
func (b *batch) writeBook(ctx context.Context, inputs []inputfile.File, workers int) error {
	if err := b.checkNotInput(b.output); err != nil {
		return b.fail("cgmrender", err)
	}
	t := b.newBatchReporter(len(inputs), b.json, &b.search)
	err := b.writeOutput(ctx, b.output, func(w io.Writer) (err error) {
		running, cancel := context.WithCancel(ctx)
		defer cancel()
		document, isEmpty := render.NewPDF(w), true
		// The inputs are taken a few at a time, so that few pages wait for a slow one.
		for some := range slices.Chunk(inputs, 8*workers) {
			parallel.InOrder(running, len(some), workers, func(i int) *result {
				title := filepath.ToSlash(inputfile.Stem(cmp.Or(some[i].Name, some[i].Path), inputfile.MetafileExtensions))
				return b.underTimeout(running, some[i], func(ctx context.Context, r *result) error { return b.makePages(ctx, r, title) })
			}, func(r *result) {
				isEmpty = isEmpty && len(r.pages) == 0
				if err = cmp.Or(err, r.addPages(document, b.output)); err != nil {
					cancel()
					return
				}
				t.add(r)
			})
		}
		if err = cmp.Or(err, ctx.Err()); err == nil && isEmpty {
			err = fmt.Errorf("nothing was drawn, so %s is not written", outputName(b.output))
		}
		if err != nil {
			return err
		}
		return document.Close()
	})
	status := t.finish(ctx)
	if err != nil && ctx.Err() == nil {
		return b.fail("cgmrender", err)
	}
	return status
}
