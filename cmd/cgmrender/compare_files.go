package main

import (
	"bufio"
	"context"
	"image"
	"image/png"
	"io"
	"sync"

	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/render"
)

// A specimenFile is a metafile or an image on one side of a comparison. It is
// in memory only while its pictures are being compared.
type specimenFile struct {
	input
	pictures int // in a metafile that could be read

	mutex   sync.Mutex
	users   int // the pairs that have yet to release it
	content *fileContent
}

// fileContent has one of its fields set.
type fileContent struct {
	metafile *render.File
	image    []byte
	err      error
}

func (f *specimenFile) namedAsImage() bool { return stem(f.path, imageExtensions) != f.path }

// survey counts the pictures of a metafile. One that was named on the command
// line stays in memory, since it may be a pipe.
func (m *comparison) survey(ctx context.Context, f *specimenFile) {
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

func (m *comparison) load(ctx context.Context, f *specimenFile) *fileContent {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.content != nil {
		return f.content
	}
	c := &fileContent{err: f.err}
	if f.content = c; c.err != nil {
		return c
	}
	c.err = m.timed(ctx, func(ctx context.Context) error {
		return withInput(ctx, f.path, func(r io.Reader) (err error) {
			buffered := bufio.NewReader(r)
			head, _ := buffered.Peek(4) // the next read meets any error again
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

func (f *specimenFile) release() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.users--; f.users == 0 {
		f.content = nil
	}
}

// A bitmap is a specimen as pixels.
type bitmap struct {
	image   image.Image
	drawing *render.Drawing // if it came from a metafile
	file    []byte          // if it came from an image file
}

func (m *comparison) bitmapOf(ctx context.Context, s *specimen) (*bitmap, error) {
	defer s.release()
	if s.clash != nil {
		return nil, s.clash
	}
	content := m.load(ctx, s.specimenFile)
	if content.err != nil {
		return nil, content.err
	}
	b := &bitmap{file: content.image}
	return b, m.timed(ctx, func(ctx context.Context) (err error) {
		if content.metafile == nil {
			b.image, err = imagefile.Decode(content.image)
			return err
		}
		options := m.options
		options.Picture = s.picture
		if b.drawing, err = content.metafile.Render(ctx, &options); err != nil {
			return err
		}
		if err := imagefile.CheckSize(b.drawing.Size()); err != nil {
			return err
		}
		b.image, err = b.drawing.Image(ctx)
		return err
	})
}

// writePNG gives a metafile the very bytes that plain rendering does.
func (b *bitmap) writePNG(ctx context.Context, w io.Writer) error {
	switch {
	case b.drawing != nil:
		return b.drawing.WritePNG(ctx, w)
	case imagefile.Sniff(b.file) == imagefile.PNG:
		_, err := w.Write(b.file)
		return err
	}
	return png.Encode(w, b.image)
}
