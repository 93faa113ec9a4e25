package render

import (
	"context"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// ErrNoPicture means that a metafile holds no picture.
var ErrNoPicture = errors.New("the metafile holds no picture")

// File is a metafile, or several in a row, held in memory. It never changes.
type File struct {
	document document.Document
	encoding cgm.Encoding
}

// Read reads a whole file, in any encoding and gzipped or not. Of the options,
// which may be nil, it uses only the limits.
func Read(ctx context.Context, r io.Reader, options *Options) (*File, error) {
	f := &File{}
	decoder := cgm.NewDecoder(r)
	decoder.Report = f.document.Report
	if options != nil {
		decoder.Limits = options.Limits.Limits
	}
	if err := f.document.Read(ctx, decoder); err != nil {
		return nil, err
	}
	f.encoding = decoder.Encoding()
	return f, nil
}

// Pictures returns the number of pictures.
func (f *File) Pictures() int { return len(f.document.Pictures) }
