package main

import (
	"bufio"
	"bytes"
	"context"
	"image"
	"image/png"
	"io"
	"sync"

	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/render"
)

// A comparedFile is a metafile or an image on one side of a comparison. It is
// in memory only while its pictures are being compared.
type comparedFile struct {
	input
	pictures int // in a metafile that could be read

	mutex      sync.Mutex
	references int // the pairs that have yet to release it
	content    *fileContent
}

// fileContent has one of its fields set.
type fileContent struct {
	metafile *render.File
	image    []byte
	err      error
}

func (f *comparedFile) namedAsImage() bool { return stem(f.path, imageExtensions) != f.path }

// countPictures counts the pictures of a metafile. One that was named on the command
// line stays in memory, since it may be a pipe.
func (m *comparison) countPictures(ctx context.Context, f *comparedFile) {
	if f.namedAsImage() || m.options.Picture != 0 {
		return
	}
	if content := m.load(ctx, f); content.metafile != nil {
		f.pictures = content.metafile.Pictures()
		if m.folders {
			f.content = nil
		}
	}
}

func (m *comparison) load(ctx context.Context, f *comparedFile) *fileContent {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.content != nil {
		return f.content
	}
	c := &fileContent{err: f.err}
	f.content = c
	if c.err != nil {
		return c
	}
	c.err = m.withTimeout(ctx, func(ctx context.Context) error {
		return withInput(ctx, f.path, func(r io.Reader, _ int64) (err error) {
			buffered := bufio.NewReader(r)
			head, _ := buffered.Peek(4) // the next read returns any error again
			if f.namedAsImage() || imagefile.Sniff(head) != "" {
				c.image, err = io.ReadAll(buffered)
			} else {
				c.metafile, err = render.Read(ctx, buffered, &m.options)
			}
			return err
		})
	})
	return c
}

func (f *comparedFile) release() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.references--
	if f.references == 0 {
		f.content = nil
	}
}

// A bitmap is a compared picture in the form of an image file.
type bitmap struct {
	file    []byte          // for a metafile, the same PNG that plain rendering writes
	drawing *render.Drawing // if it came from a metafile
	image   image.Image     // once it has been decoded
}

func (m *comparison) bitmapOf(ctx context.Context, s *comparedPicture) (*bitmap, error) {
	defer s.release()
	if s.nameClash != nil {
		return nil, s.nameClash
	}
	content := m.load(ctx, s.comparedFile)
	b := &bitmap{file: content.image}
	if content.metafile == nil {
		return b, content.err
	}
	return b, m.withTimeout(ctx, func(ctx context.Context) (err error) {
		options := m.options
		options.Picture = s.picture
		if b.drawing, err = content.metafile.Render(ctx, &options); err != nil {
			return err
		}
		if err := imagefile.CheckSize(b.drawing.Size()); err != nil {
			return err
		}
		var file bytes.Buffer
		err = b.drawing.WritePNG(ctx, &file)
		b.file = file.Bytes()
		return err
	})
}

func (b *bitmap) decode(ctx context.Context) (err error) {
	if b.drawing != nil {
		b.image, err = b.drawing.Image(ctx) // drawing again is quicker than inflating
	} else {
		b.image, err = imagefile.Decode(b.file)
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
