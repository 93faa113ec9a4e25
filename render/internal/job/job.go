// Package job holds what each stage of the work on a picture needs alike: the
// context, the limits, what has been counted against them, and the diagnostics.
package job

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// Limits are the fields of render.Limits that bound drawing. Each is positive.
type Limits struct{ Nesting, Expansion, Dashes, SplineOrder, TileCells, Cells int64 }

// Job is the state of one stage. It is not safe for concurrent use.
type Job struct {
	Context context.Context
	Limits  Limits
	Log     diagnostic.Log
	// Err is a limit that was passed, or the context's error. Once it is set, all work stops.
	Err error

	// At is the element in hand. Host is the POLYSYMBOL that it belongs to, if it comes from another file.
	At, Host document.Source

	// Points and Work are the two counts that the Expansion limit bounds. A unit of work is
	// roughly a nanosecond.
	Points, Work float64
	ticks        int
}

const (
	// workPerPoint is the work that is allowed for each point of the Expansion limit.
	workPerPoint = 1024
	// WorkOfPoint is the work of adding one point to a picture.
	WorkOfPoint = 32
)

// Tick counts a small step, and reports whether to go on.
func (j *Job) Tick() bool {
	const checkEvery = 256
	if j.ticks%checkEvery == 0 && j.Err == nil {
		j.Err = j.Context.Err()
	}
	j.ticks++
	return j.Err == nil
}

// Result returns the error that stopped the job, if any.
func (j *Job) Result() error { return cmp.Or(j.Err, j.Context.Err()) }

// UnderLimit reports whether an amount keeps to a limit, and stops the job if not.
func (j *Job) UnderLimit(name string, limit int64, amount float64) bool {
	if !(amount <= float64(limit)) && j.Err == nil {
		at, _ := j.Source().Locate()
		j.Err = &cgm.LimitError{Position: at, Limit: name, Max: limit}
	}
	return j.Err == nil
}

// Expand counts points that are added to those of the file, and reports whether to go on.
func (j *Job) Expand(points float64) bool {
	j.Points += float64(points)
	return j.UnderLimit("Expansion", j.Limits.Expansion, j.Points)
}

// Spend counts work, and reports whether to go on.
func (j *Job) Spend(work float64) bool {
	j.Work += float64(work)
	return j.UnderLimit("Expansion", j.Limits.Expansion, j.Work/workPerPoint)
}

// AllowPixels allows more work for each pixel of an image, since its size is the caller's choice.
func (j *Job) AllowPixels(width, height int) {
	const workPerPixel = 64
	j.Work -= float64(float64(width) * float64(height) * workPerPixel)
}

// Nest reports whether a depth keeps to the Nesting limit.
func (j *Job) Nest(depth int) bool { return j.UnderLimit("Nesting", j.Limits.Nesting, float64(depth)) }

// Source returns the element that diagnostics and errors name.
func (j *Job) Source() document.Source {
	if j.Host.Step != nil {
		return j.Host
	}
	return j.At
}

// Report adds a diagnostic. Its last arguments are those of fmt.Sprintf.
func (j *Job) Report(level cgm.Level, kind cgm.Kind, format string, args ...any) {
	at, code := j.Source().Locate()
	j.Log.Add(cgm.Diagnostic{Level: level, Kind: kind, Position: at, Code: code, Message: fmt.Sprintf(format, args...)})
}

// Warn is Report at the level of a warning.
func (j *Job) Warn(kind cgm.Kind, format string, args ...any) {
	j.Report(cgm.Warning, kind, format, args...)
}
