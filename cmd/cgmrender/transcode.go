package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/source"
	"github.com/cgmrender/cgmrender/render"
)

// A transcoding copies elements from a decoder to an encoder, for dump and convert.
type transcoding struct {
	*console
	readFlags
	output   string
	encoding cgm.Encoding

	diagnostics []render.Diagnostic
	repeats     map[cgm.Diagnostic]int // the index of each kind of diagnostic
}

func (t *transcoding) run(ctx context.Context, path string) error {
	onTerminal := t.output == standardStream && isTerminal(t.stdout)
	if onTerminal && t.encoding == cgm.Binary {
		return errBinaryOnTerminal
	}
	if err := guardInputs([]input{{path: path}})(t.output); err != nil {
		return t.fail(path, err)
	}
	err := t.timed(ctx, func(ctx context.Context) error {
		return withInput(ctx, path, func(r io.Reader) error {
			return t.writeOutput(t.output, func(w io.Writer) error {
				if onTerminal {
					safe := &terminalWriter{out: w}
					return closing(safe, t.copy(ctx, safe, r))
				}
				if stem(t.output, []string{".cgz", ".gz"}) != t.output {
					packed := gzip.NewWriter(w)
					return closing(packed, t.copy(ctx, packed, r))
				}
				return t.copy(ctx, w, r)
			})
		})
	})
	t.diagnose(path, t.diagnostics)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil && t.encoding == cgm.ClearText:
		return t.failPrinting(path, err)
	case err != nil:
		return t.fail(path, err)
	case t.fails(worst(t.diagnostics)):
		return statusFailed
	}
	return nil
}

// closing closes c, and returns the first error.
func closing(c io.Closer, err error) error {
	if failure := c.Close(); err == nil {
		return failure
	}
	return err
}

// copy writes all that can be read. Damage after the first element is only reported.
func (t *transcoding) copy(ctx context.Context, w io.Writer, r io.Reader) error {
	decoder := source.Open(ctx, r, source.Options{
		Limits: t.limits.Limits, Nesting: t.limits.Nesting, Expansion: t.limits.Expansion,
		Report: t.report, View: t.view.view, Structure: t.structure.id,
	})
	encoder := cgm.NewEncoder(w, t.encoding)
	encoder.Report = func(d cgm.Diagnostic) {
		d.Message += " (the position is in the output)"
		t.report(d)
	}
	inPicture := false
	for n := 0; ; n++ {
		element, err := decoder.Next()
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if damage, ok := errors.AsType[*cgm.FormatError](err); ok && n > 0 {
			t.report(cgm.Diagnostic{Level: cgm.Damage, Position: damage.Position, Code: damage.Code, Message: damage.Message})
			return encoder.Close()
		}
		if errors.Is(err, io.EOF) {
			if inPicture {
				t.report(cgm.Diagnostic{Level: cgm.Damage, Position: decoder.Position(), Message: "the file stops inside a picture"})
			}
			return encoder.Close()
		}
		if err == nil {
			err = encoder.Encode(element)
		}
		if err != nil {
			return closing(encoder, err)
		}
		switch element.(type) {
		case *cgm.BeginPicture:
			inPicture = true
		case *cgm.EndPicture, *cgm.EndMetafile:
			inPicture = false
		}
	}
}

// report counts repeats, and keeps a file of garbage from filling memory and the screen.
func (t *transcoding) report(d cgm.Diagnostic) {
	const mostKinds = 100
	kind := cgm.Diagnostic{Level: d.Level, Code: d.Code, Message: d.Message}
	if _, known := t.repeats[kind]; !known && len(t.diagnostics) >= mostKinds {
		d.Code, d.Message = 0, "further faults are not listed"
		kind.Code, kind.Message = d.Code, d.Message
	}
	if i, known := t.repeats[kind]; known {
		t.diagnostics[i].Count++
		return
	}
	if t.repeats == nil {
		t.repeats = map[cgm.Diagnostic]int{}
	}
	t.repeats[kind] = len(t.diagnostics)
	t.diagnostics = append(t.diagnostics, render.Diagnostic{Diagnostic: d, Count: 1})
}

// A terminalWriter passes on text line by line, made printable.
type terminalWriter struct {
	out  io.Writer
	rest []byte // an unfinished line, which may end inside a character
}

func (w *terminalWriter) Write(p []byte) (int, error) {
	for line := range bytes.Lines(p) {
		text, finished := bytes.CutSuffix(line, []byte("\n"))
		if w.rest = append(w.rest, text...); finished {
			if err := w.flush("\n"); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

func (w *terminalWriter) Close() error { return w.flush("") }

func (w *terminalWriter) flush(end string) error {
	_, err := io.WriteString(w.out, printable(string(w.rest))+end)
	w.rest = w.rest[:0]
	return err
}
