package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/contactsheet"
	"github.com/cgmrender/cgmrender/render"
)

// A result records the outputs, diagnostics and error of one input.
type result struct {
	input       string
	outputs     []outputFile
	diagnostics []render.Diagnostic
	err         error
	cells       []contactsheet.Cell // only for --sheet
	pages       []bookmarkedPages   // of a PDF, until they are written

	seen map[render.Diagnostic]bool
}

// outputFile describes one output.
type outputFile struct {
	Path    string  `json:"path"`
	Picture int     `json:"picture"`
	Page    int     `json:"page,omitempty"`  // of a picture that is split over images
	Pages   int     `json:"pages,omitempty"` // that the picture takes in a PDF
	Width   int     `json:"width,omitempty"`
	Height  int     `json:"height,omitempty"`
	DPI     float64 `json:"dpi,omitempty"`
	Skipped bool    `json:"skipped,omitempty"`
}

func outputOf(path string, d *render.Drawing) outputFile {
	width, height := d.Size()
	return outputFile{Path: path, Picture: d.Picture(), Width: width, Height: height, DPI: roundDPI(d.DPI())}
}

func roundDPI(dpi float64) float64 { return math.Round(dpi*100) / 100 }

// addDiagnostics keeps a picture's diagnostics. Those of the metafile come with every picture, and are kept once.
func (r *result) addDiagnostics(diagnostics []render.Diagnostic) {
	for _, d := range diagnostics {
		if r.seen == nil {
			r.seen = map[render.Diagnostic]bool{}
		}
		if !r.seen[d] {
			r.seen[d] = true
			r.diagnostics = append(r.diagnostics, d)
		}
	}
}

// An outcome sums up a result, as the status in JSON.
type outcome string

const (
	outcomeOK      outcome = "ok"
	outcomeWarning outcome = "warning"
	outcomeDamaged outcome = "damaged"
	outcomeFailed  outcome = "failed"
	outcomeSkipped outcome = "skipped"
)

func (r *result) outcome() outcome {
	switch level := highestLevel(r.diagnostics); {
	case r.err != nil:
		return outcomeFailed
	case level == cgm.Damage:
		return outcomeDamaged
	case level == cgm.Warning:
		return outcomeWarning
	}
	if len(r.outputs) > 0 && !slices.ContainsFunc(r.outputs, func(w outputFile) bool { return !w.Skipped }) {
		return outcomeSkipped
	}
	return outcomeOK
}

func (r *result) writeJSON(w io.Writer) error {
	line := struct {
		Input       string           `json:"input"`
		Status      outcome          `json:"status"`
		Error       string           `json:"error,omitempty"`
		Outputs     []outputFile     `json:"outputs"`
		Diagnostics []diagnosticJSON `json:"diagnostics"`
	}{Input: r.input, Status: r.outcome(), Outputs: append([]outputFile{}, r.outputs...), Diagnostics: diagnosticsJSON(r.diagnostics)}
	if r.err != nil {
		line.Error = errorMessage(r.err)
	}
	return writeJSON(w, line)
}

// A batchReporter reports results as they come, and sums them up.
type batchReporter struct {
	console       *console
	search        *search
	done, total   int
	json, summary bool
	start         time.Time
	counts        map[outcome]int
	failed        bool
}

func (c *console) newBatchReporter(total int, json bool, s *search) *batchReporter {
	c.startProgress(total)
	return &batchReporter{
		console: c, search: s, total: total, json: json, summary: (total > 1 || s.anyFolder) && !c.quiet,
		start: time.Now(), counts: map[outcome]int{},
	}
}

func (t *batchReporter) add(r *result) {
	if errors.Is(r.err, context.Canceled) {
		return
	}
	c := t.console
	t.counts[r.outcome()]++
	t.failed = t.failed || r.err != nil || c.fails(highestLevel(r.diagnostics))
	c.printDiagnostics(r.input, r.diagnostics)
	if r.err != nil {
		_ = c.fail(r.input, r.err) // finish gives the status
	}
	if t.json {
		var err error
		c.withProgressHidden(func() { err = r.writeJSON(c.results()) })
		if err != nil {
			t.json, t.failed = false, true
			c.printLine("cgmrender: " + err.Error())
		}
	}
	t.done++
	c.showProgress(t.done)
}

func (t *batchReporter) drawn() int {
	return t.counts[outcomeOK] + t.counts[outcomeWarning] + t.counts[outcomeDamaged]
}

// finish prints the summary, and returns the run's exit status.
func (t *batchReporter) finish(ctx context.Context) error {
	t.console.endProgress()
	if t.summary {
		t.console.printLine(t.String())
	}
	if t.failed {
		return statusFailed
	}
	return ctx.Err()
}

func (t *batchReporter) String() string {
	n := t.counts
	line := fmt.Sprintf("%d of %s drawn in %.2f s", t.drawn(), pluralise(t.total, "file"), time.Since(t.start).Seconds())
	var rest []string
	for _, part := range []struct {
		n    int
		text string
	}{
		{n[outcomeWarning], "with warnings"}, {n[outcomeDamaged], "damaged"},
		{n[outcomeFailed], "failed"}, {n[outcomeSkipped], "skipped"},
	} {
		if part.n > 0 {
			rest = append(rest, fmt.Sprint(part.n, " ", part.text))
		}
	}
	if len(rest) > 0 {
		line += ": " + strings.Join(rest, ", ")
	}
	if passedOver := t.search.summary(); passedOver != "" {
		line += "; " + passedOver
	}
	return line
}
