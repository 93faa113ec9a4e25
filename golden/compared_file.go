package golden

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"io"
	"math"
	"sync"
	"sync/atomic"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden/internal/origin"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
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

// fileContent has an error, or else a metafile or an image.
type fileContent struct {
	metafile *metafile
	image    *bitmap
	err      error
}

// A metafile is one that has been read, with the digest of its bytes.
type metafile struct {
	*render.File
	digest string
	info   func() render.Info
}

func readMetafile(ctx context.Context, r io.Reader, options *render.Options) (*metafile, error) {
	hash := sha256.New()
	r = io.TeeReader(r, hash)
	file, err := render.Read(ctx, r, options)
	if err != nil {
		return nil, err
	}
	// The digest must not depend on how far the decoder has read ahead.
	if _, err := io.Copy(io.Discard, io.LimitReader(r, options.Limits.Limits.WithDefaults().UnpackedSize)); err != nil {
		return nil, err
	}
	return &metafile{file, origin.Digest(hash.Sum(nil)), sync.OnceValue(func() render.Info { return file.Info(nil) })}, nil
}

func (f *comparedFile) namedAsImage() bool { return inputfile.Stem(f.Path, imageExtensions) != f.Path }

// countPictures counts the pictures of each metafile. One that was named by itself stays in memory, since it
// may be a pipe. So do the first of a folder, which saves reading them again.
func (c *comparison) countPictures(ctx context.Context, files []*comparedFile) error {
	const mostKept, leastSize = 16 << 20, 16 << 10 // bytes
	var kept atomic.Int64
	workers, _ := parallel.DivideJobs(c.Render.Jobs, len(files))
	parallel.InOrder(ctx, len(files), workers, func(i int) (none struct{}) {
		f := files[i]
		if f.namedAsImage() || c.Render.Picture != 0 {
			return none
		}
		deadline := f.clock.Start(c.Timeout)
		defer f.clock.Stop()
		countOnly := c.folders && kept.Load() > mostKept
		// An error stays in the content or in the clock, and is reported with the file's picture.
		content, _ := stop.AtDeadline(ctx, c.Timeout, deadline, func(ctx context.Context) (*fileContent, error) {
			return f.load(ctx, &c.Render, countOnly), nil
		})
		if content != nil && content.err == nil && content.metafile != nil {
			f.pictures = content.metafile.Pictures()
			if c.folders && kept.Add(leastSize+f.budget.FileMemory.Load()) > mostKept {
				f.content.Store(nil)
			}
		}
		return none
	}, func(struct{}) {})
	return ctx.Err()
}

// load reads the file, unless it is in memory. A metafile that is only to be counted gets no digest, and is not kept.
func (f *comparedFile) load(ctx context.Context, options *render.Options, countOnly bool) *fileContent {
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
			switch {
			case f.namedAsImage() || imagefile.Sniff(head) != "":
				c.image, err = readImageFile(buffered, size, options.Limits.Limits.WithDefaults().UnpackedSize)
			case countOnly:
				c.metafile = new(metafile)
				c.metafile.File, err = render.Read(f.budget.In(ctx), buffered, options)
			default:
				c.metafile, err = readMetafile(f.budget.In(ctx), buffered, options)
			}
			return err
		})
	}
	// It may be the other side's time that has run out, and this file may have more pictures.
	if ctx.Err() == nil && (!countOnly || c.err != nil) {
		f.content.Store(c)
	}
	return c
}

// readImageFile reads at most limit bytes. The size is 0 if it is not known.
func readImageFile(r io.Reader, size, limit int64) (*bitmap, error) {
	tooLarge := &cgm.LimitError{Position: cgm.Position{Offset: limit}, Limit: "UnpackedSize", Max: limit}
	if size > limit {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(r, min(limit, math.MaxInt64-1)+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return bitmapOfFile(data.Bytes()), nil
}

// release lets the file's content go once all its pictures have been released.
func (s *comparedPicture) release() {
	s.released.Do(func() {
		if s.references.Add(-1) == 0 {
			s.content.Store(nil)
		}
	})
}

// bitmap draws or reads the picture. The other side may be nil.
func (s *comparedPicture) bitmap(ctx context.Context, options render.Options, other *bitmap) (b *bitmap, err error) {
	defer s.release()
	if s.nameClash != nil {
		return nil, s.nameClash
	}
	content := s.load(ctx, &options, false)
	if content.err != nil {
		return nil, content.err
	}
	if content.image != nil {
		content.image.budget = s.budget // An image file has only this one picture.
		return content.image, nil
	}
	const pairWork = 50_000 // to report the pair
	if err := s.budget.Take(pairWork); err != nil {
		return nil, err
	}
	options.Picture = s.picture
	return content.metafile.draw(s.budget.In(ctx), options, cmp.Or(other, new(bitmap)).file)
}
