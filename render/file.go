package render

import (
	"context"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/source"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// ErrNoPicture means that a metafile holds no picture.
var ErrNoPicture = errors.New("the metafile holds no picture")

// File is a metafile, or several in a row, held in memory. What it draws never changes.
type File struct {
	document document.Document
	format   source.Format
	encoding cgm.Encoding
	// The elements take so many bytes of memory, and the file so many as it is stored.
	memory, storedSize int64

	interpretations interpretations
}

// Read reads a whole file, gzipped or not: a metafile in any encoding, an AGF
// plotfile or a PHIGS archive. Of the options, which may be nil, it uses only
// Limits, View and Structure.
func Read(ctx context.Context, r io.Reader, options *Options) (*File, error) {
	f := &File{}
	reading := source.Options{Report: f.document.Report}
	if options != nil {
		if err := options.checkView(); err != nil {
			return nil, err
		}
		reading.Limits, reading.View, reading.Structure = options.Limits.Limits, options.View, options.Structure
		reading.Nesting, reading.Expansion = options.Limits.Nesting, options.Limits.Expansion
	}
	opened := source.Open(ctx, r, reading)
	if err := f.document.Read(ctx, opened.Decoder); err != nil {
		return nil, err
	}
	f.format, f.encoding = opened.Format, opened.Encoding()
	f.memory, f.storedSize = opened.Memory(), opened.StoredSize()
	if shared := work.Shared(ctx); shared != nil {
		// The time of reading follows the memory that it counts. A file that has taken long has less left for drawing.
		const usualMemory, byteWork = 64 << 20, 4
		shared.FileMemory.Store(f.memory)
		shared.SizeFor(reading.Expansion, f.storedSize)
		shared.Spend(byteWork * float64(max(f.memory-usualMemory, 0)))
	}
	return f, nil
}

// Pictures returns the number of pictures.
func (f *File) Pictures() int { return len(f.document.Pictures) }
