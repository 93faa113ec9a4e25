package main

import (
	"bufio"
	"cmp"
	"context"
	"image"
	"image/png"
	"io"
	"math"
	"sync"
	"sync/atomic"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/lazyimage"
	"github.com/cgmrender/cgmrender/internal/longplot"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A comparedFile is a metafile or an image on one side of a comparison. It is
// in memory only while its pictures are being compared.
type comparedFile struct {
	inputfile.File
	pictures int // in a metafile that could be read

	clock  stop.Clock
	budget *work.Budget // of all its pictures

	loading    sync.Mutex
	references atomic.Int64 // the pictures that have yet to release it
	content    atomic.Pointer[fileContent]
}

// fileContent has one of its fields set.
type fileContent struct {
	metafile *render.File
	image    []byte
	err      error
}

func (f *comparedFile) namedAsImage() bool { return inputfile.Stem(f.Path, imageExtensions) != f.Path }

// countPictures counts the pictures of a metafile. One that was named on the command
// line stays in memory, since it may be a pipe.
func (m *comparison) countPictures(ctx context.Context, f *comparedFile) {
	if f.namedAsImage() || m.options.Picture != 0 {
		return
	}
	deadline := f.clock.Start(m.timeout.duration)
	defer f.clock.Stop()
	// An error stays in the content or in the clock, and is reported with the file's picture.
	content, _ := stop.AtDeadline(ctx, m.timeout.duration, deadline, func(ctx context.Context) (*fileContent, error) { return m.load(ctx, f), nil })
	if content != nil && content.metafile != nil {
		f.pictures = content.metafile.Pictures()
		if m.folders {
			f.content.Store(nil)
		}
	}
}

func (m *comparison) load(ctx context.Context, f *comparedFile) *fileContent {
	f.loading.Lock()
	defer f.loading.Unlock()
	if c := f.content.Load(); c != nil {
		return c
	}
	c := &fileContent{err: f.Err}
	if c.err == nil {
		c.err = inputfile.With(ctx, f.Path, func(r io.Reader, size int64) (err error) {
			buffered := bufio.NewReader(r)
			head, _ := buffered.Peek(4) // the next read returns any error again
			if f.namedAsImage() || imagefile.Sniff(head) != "" {
				c.image, err = readImageFile(buffered, size, m.limits.Limits.WithDefaults().UnpackedSize)
			} else {
				c.metafile, err = render.Read(f.budget.In(ctx), buffered, &m.options)
			}
			return err
		})
	}
	// It may be the other side's time that has run out, and this file may have more pictures.
	if ctx.Err() == nil {
		f.content.Store(c)
	}
	return c
}

// readImageFile reads at most limit bytes. The size is 0 if it is not known.
func readImageFile(r io.Reader, size, limit int64) ([]byte, error) {
	tooLarge := &cgm.LimitError{Position: cgm.Position{Offset: limit}, Limit: "UnpackedSize", Max: limit}
	if size > limit {
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(r, min(limit, math.MaxInt64-1)+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

// release lets the file's content go once all its pictures have been released.
func (s *comparedPicture) release() {
	s.released.Do(func() {
		if s.references.Add(-1) == 0 {
			s.content.Store(nil)
		}
	})
}

// A bitmap is a compared picture in the form of an image file.
type bitmap struct {
	file    []byte          // for a metafile, the same PNG that plain rendering writes
	drawing *render.Drawing // if it came from a metafile
	image   image.Image     // once it has been decoded
	budget  *work.Budget    // of its file
}

func (m *comparison) bitmapOf(ctx context.Context, s *comparedPicture) (*bitmap, error) {
	defer s.release()
	if s.nameClash != nil {
		return nil, s.nameClash
	}
	content := m.load(ctx, s.comparedFile)
	b := &bitmap{file: content.image, budget: s.budget}
	if content.metafile == nil {
		return b, content.err
	}
	const pairWork = 50_000 // to report the pair
	if err := s.budget.Take(pairWork); err != nil {
		return nil, err
	}
	ctx = s.budget.In(ctx)
	options := m.options
	options.Picture = s.picture
	var err error
	fits := func(width, height int) bool { return imagefile.CheckSize(width, height) == nil }
	if b.drawing, err = longplot.Render(ctx, content.metafile, &options, fits, "a comparison"); err != nil {
		return nil, err
	}
	const diagnosticWork = 10_000 // Each is kept with the result, and written in every report.
	if err := cmp.Or(imagefile.CheckSize(b.drawing.Size()), s.budget.Take(diagnosticWork*float64(len(b.drawing.Diagnostics)))); err != nil {
		return nil, err
	}
	b.file, err = stop.EncodeInMemory(ctx, func(w io.Writer) error { return b.drawing.WritePNG(ctx, w) })
	return b, err
}

func (b *bitmap) decode(ctx context.Context) (err error) {
	if b.drawing != nil {
		// Drawing again is quicker than inflating, and needs no room for the whole image.
		width, height := b.drawing.Size()
		b.image = lazyimage.New(width, height, func(ctx context.Context, r image.Rectangle) (*image.RGBA, error) {
			return b.drawing.Tile(b.budget.In(ctx), r)
		})
	} else {
		b.image, err = imagefile.Decode(ctx, b.file)
	}
	return err
}

// size returns the size in pixels. For an image file, decode must be called first.
func (b *bitmap) size() (width, height int) {
	if b.drawing != nil {
		return b.drawing.Size()
	}
	return b.image.Bounds().Dx(), b.image.Bounds().Dy()
}

func (b *bitmap) writePNG(w io.Writer) error {
	if imagefile.Sniff(b.file) != imagefile.PNG {
		return png.Encode(w, b.image)
	}
	_, err := w.Write(b.file)
	return err
}
