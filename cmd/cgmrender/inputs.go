package main

import (
	"context"
	"io"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/render"
)

// readMetafile reads a file or standard input into memory.
func readMetafile(ctx context.Context, path string, options *render.Options) (file *render.File, err error) {
	err = inputfile.With(ctx, path, func(r io.Reader, size int64) error {
		tuner.expectFile(size, options.Thumbnail)
		file, err = render.Read(ctx, r, options)
		return err
	})
	return file, err
}
