// Package imagefile reads the image files that can be compared: PNG, JPEG and TIFF.
package imagefile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"

	"golang.org/x/image/tiff"
)

// MaxPixels limits the size of an image that is compared, because all of it is held in memory.
const MaxPixels = 1 << 28

// Format is a kind of image file.
type Format string

// The formats. The zero Format is anything else.
const (
	PNG  Format = "png"
	JPEG Format = "jpeg"
	TIFF Format = "tiff"
)

// Sniff recognises a file by its first four bytes.
func Sniff(head []byte) Format {
	switch {
	case bytes.HasPrefix(head, []byte("\x89PNG")):
		return PNG
	case bytes.HasPrefix(head, []byte("\xff\xd8\xff")):
		return JPEG
	case bytes.HasPrefix(head, []byte("II*\x00")), bytes.HasPrefix(head, []byte("MM\x00*")):
		return TIFF
	}
	return ""
}

// Decode reads an image. It refuses a header that claims more pixels than
// [MaxPixels], or than the file could hold, before allocating memory for them.
// It stops when the context is done.
func Decode(ctx context.Context, data []byte) (image.Image, error) {
	var (
		config     func(io.Reader) (image.Config, error)
		decode     func(io.Reader) (image.Image, error)
		maxForSize = int64(MaxPixels)
		size       = int64(len(data))
	)
	switch Sniff(data) {
	case PNG:
		// Deflate packs at most 1032 bytes into one, and a byte holds 8 pixels.
		config, decode, maxForSize = png.DecodeConfig, png.Decode, size*1032*8
	case JPEG:
		// A block of 64 pixels takes a bit at least, and may be sampled 1 in 16.
		config, decode, maxForSize = jpeg.DecodeConfig, jpeg.Decode, size*8*64*16
	case TIFF:
		config, decode = tiff.DecodeConfig, tiff.Decode
	default:
		if bytes.HasPrefix(data, []byte("version https://git-lfs")) {
			return nil, errors.New("it is a Git LFS pointer, not an image; run git lfs pull")
		}
		return nil, errors.New("not a PNG, JPEG or TIFF file")
	}
	c, err := config(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if err := CheckSize(c.Width, c.Height); err != nil {
		return nil, err
	}
	if int64(c.Width)*int64(c.Height) > maxForSize {
		return nil, fmt.Errorf("%d bytes cannot hold the %dx%d pixels that the header claims", size, c.Width, c.Height)
	}
	return decode(io.NewSectionReader(contextReaderAt{ctx, bytes.NewReader(data)}, 0, size))
}

// A contextReaderAt fails once its context is done.
type contextReaderAt struct {
	ctx    context.Context
	reader io.ReaderAt
}

func (r contextReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.reader.ReadAt(p, offset)
}

// CheckSize returns an error if an image is empty or too large to compare.
func CheckSize(width, height int) error {
	if width <= 0 || height <= 0 {
		return errors.New("the image has no pixels")
	}
	if width > MaxPixels/height {
		return fmt.Errorf("%dx%d pixels are too many to compare; the most is %d", width, height, MaxPixels)
	}
	return nil
}
