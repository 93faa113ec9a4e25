package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/source"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A transcoder copies elements from a decoder to an encoder, for dump and convert.
type transcoder struct {
	*console
	readFlags
	output   string
	encoding cgm.Encoding
}

func (t *transcoder) run(ctx context.Context, path string) error {
	onTerminal := isStandardOutput(t.output) && isTerminal(t.stdout.file)
	if onTerminal && t.encoding == cgm.Binary {
		return errBinaryOnTerminal
	}
	if err := inputfile.NewOverwriteCheck([]string{path})(t.output); err != nil {
		return t.fail(path, err)
	}
	entries, err := withTimeout(ctx, &t.timeout, func(ctx context.Context) ([]diagnostic.Entry, error) {
		var log diagnostic.Log
		err := inputfile.With(ctx, path, func(r io.Reader, _ int64) error {
			return t.writeOutput(ctx, t.output, func(w io.Writer) error {
				if onTerminal {
					escaped := &terminalWriter{out: w}
					return closeAfter(escaped, t.copy(ctx, escaped, r, &log))
				}
				if inputfile.Stem(t.output, []string{".cgz", ".gz"}) != t.output {
					compressed := gzip.NewWriter(w)
					return closeAfter(compressed, t.copy(ctx, compressed, r, &log))
				}
				return t.copy(ctx, w, r, &log)
			})
		})
		return log.Entries, err
	})
	var diagnostics []render.Diagnostic
	for _, e := range entries {
		diagnostics = append(diagnostics, render.Diagnostic(e))
	}
	t.printDiagnostics(path, diagnostics)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil && t.encoding == cgm.ClearText:
		return t.failUnlessBrokenPipe(path, err)
	case err != nil:
		return t.fail(path, err)
	case t.fails(highestLevel(diagnostics)):
		return statusFailed
	}
	return nil
}

// closeAfter closes c, and returns the first error.
func closeAfter(c io.Closer, err error) error {
	if failure := c.Close(); err == nil {
		return failure
	}
	return err
}

// copy writes all that can be read. Damage after the first element is only reported.
func (t *transcoder) copy(ctx context.Context, w io.Writer, r io.Reader, log *diagnostic.Log) error {
	decoder := source.Open(ctx, r, source.Options{
		Limits: t.limits.Limits, Nesting: t.limits.Nesting, Expansion: t.limits.Expansion,
		Report: log.Add, View: t.view.view, Structure: t.structure.id,
	})
	encoder := cgm.NewEncoder(w, t.encoding)
	encoder.Report = func(d cgm.Diagnostic) {
		d.Message += " (the position is in the output)"
		log.Add(d)
	}
	_, budget := work.Share(ctx)
	encoder.Progress = func(bytes int) error {
		byteWork := 10.0
		if _, compressed := w.(*gzip.Writer); compressed {
			byteWork += 10
		}
		budget.SizeFor(t.limits.Expansion, decoder.StoredSize())
		return cmp.Or(ctx.Err(), budget.Take(byteWork*float64(bytes)))
	}
	progress := source.NothingKept
	for {
		element, err := decoder.Next()
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			return closeAfter(encoder, source.Finish(err, decoder.Position(), progress, log.Add))
		}
		if err := encoder.Take(element); err != nil {
			return closeAfter(encoder, err)
		}
		switch element.(type) {
		case *cgm.BeginPicture:
			progress = source.InsidePicture
		case *cgm.EndPicture, *cgm.EndMetafile:
			progress = source.OutsidePicture
		default:
			progress = max(progress, source.OutsidePicture)
		}
	}
}
