// Package job holds what each stage of the work on a picture needs alike: the
// context, the limits, what has been counted against them, and the diagnostics.
package job

import (
	"context"
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// Limits are the fields of render.Limits that bound drawing. Each is positive.
type Limits struct{ Nesting, Expansion, Dashes, SplineOrder, TileCells, Cells, Memory int64 }

// Job is the state of one stage. It is not safe for concurrent use.
type Job struct {
	Context context.Context
	Limits  Limits
	Log     diagnostic.Log
	// Err is a limit that was passed, or the context's error. Once it is set, all work stops.
	Err error

	// At is the element in hand. Host is the POLYSYMBOL that it belongs to, if it comes from another file.
	At, Host document.Source

	// Held is the memory of this stage, with that of the file and of the earlier stages.
	Held
	// Kept is the bytes of other layouts, which are in memory for as long as this stage lasts.
	Kept float64
	// Budget is the work that is left to the call that the stage belongs to. Nil is no limit.
	Budget   *work.Budget
	pending  float64 // work that has not yet been taken from it
	taken    float64 // and the work that has
	reserved float64 // bytes that are counted among the points, and are not yet in use
}

// Held is an amount of memory.
type Held struct {
	// Points are those that a picture adds to its file's, or other things that take as much. The Expansion limit bounds them.
	Points float64
	// Bytes is all the rest: the file's elements, and the copies of their points.
	Bytes float64
}

// Total returns the whole amount in bytes.
func (h Held) Total() float64 { return h.Bytes + float64(h.Points*PointBytes) }

const (
	// PointBytes is the memory of a point in a path.
	PointBytes = 32
	// WorkOfPoint is the work of handling one point.
	WorkOfPoint = 32
	byteWork    = 2  // of taking new memory, filling it and collecting it
	stepWork    = 64 // of taking one element or item in hand
	// settleEvery is the most work that waits to be taken from the budget. The context is checked as often.
	settleEvery = 1 << 15
)

// Tick counts a small step, and reports whether to go on.
func (j *Job) Tick() bool { return j.Spend(stepWork) }

// Spend counts work, in the units of package work, and reports whether to go on.
func (j *Job) Spend(amount float64) bool {
	j.pending += float64(amount)
	return j.pending < settleEvery && j.Err == nil || j.Result() == nil
}

// Spent returns all the work that Spend has counted.
func (j *Job) Spent() float64 { return j.taken + j.pending }

// SpendConcurrently counts work on any goroutine, while the job is not otherwise in use. It returns why to stop, if it must.
func (j *Job) SpendConcurrently(amount float64) error {
	if !j.Budget.Spend(amount) {
		return j.Budget.Error(j.position())
	}
	return j.Context.Err()
}

// Result takes the work so far from the budget, and returns the error that has stopped the job, if any.
func (j *Job) Result() error {
	if j.Err != nil {
		j.Budget.Spend(min(j.pending, settleEvery)) // What was counted after the stop has not been done.
	} else if !j.Budget.Spend(j.pending) {
		j.Err = j.Budget.Error(j.position())
	}
	j.taken, j.pending = j.taken+j.pending, 0
	if j.Err == nil {
		j.Err = j.Context.Err()
	}
	return j.Err
}

// UnderLimit reports whether an amount keeps to a limit, and stops the job if not.
func (j *Job) UnderLimit(name string, limit int64, amount float64) bool {
	if !(amount <= float64(limit)) && j.Err == nil {
		j.Err = &cgm.LimitError{Position: j.position(), Limit: name, Max: limit}
	}
	return j.Err == nil
}

// Expand counts points that are added to those of the file, and reports whether to go on.
func (j *Job) Expand(points float64) bool {
	j.Points += float64(points)
	return j.UnderLimit("Expansion", j.Limits.Expansion, j.Points) && j.Fits(0) && j.Spend(points*(PointBytes*byteWork))
}

// Reserve is Expand for points whose memory will be counted by Hold as it is taken.
func (j *Job) Reserve(points float64) bool {
	j.reserved += float64(points * PointBytes)
	return j.Expand(points)
}

// Spare returns how many more bytes may be held. The Memory and Expansion limits each allow some,
// but no honest file needs all of both, so together they allow three quarters of the sum.
func (j *Job) Spare() float64 {
	most := float64(j.Limits.Memory) + float64(float64(j.Limits.Expansion)*PointBytes)
	return float64(most*0.75) - j.Total() - j.Kept
}

// Fits stops the job unless there is room for some memory that is needed only for a while. It reports whether to go on.
func (j *Job) Fits(bytes float64) bool {
	if !(bytes <= j.Spare()) && j.Err == nil {
		j.Err = j.MemoryError(j.position())
	}
	return j.Err == nil
}

// Hold counts memory that is kept, with the work of filling it, and reports whether to go on.
func (j *Job) Hold(bytes float64) bool {
	counted := min(bytes, j.reserved)
	j.reserved, j.Bytes = j.reserved-counted, j.Bytes+(bytes-counted)
	return j.Fits(0) && j.Spend(float64(bytes)*byteWork)
}

// MemoryError returns the error for memory that runs out at a place in the file.
func (j *Job) MemoryError(at cgm.Position) error {
	return &cgm.LimitError{Position: at, Limit: "Memory", Max: j.Limits.Memory}
}

func (j *Job) position() cgm.Position {
	at, _ := j.Source().Locate()
	return at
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
	const reportWork, messageByteWork = 500, 8
	message := fmt.Sprintf(format, args...)
	j.Spend(float64(reportWork + messageByteWork*len(message)))
	at, code := j.Source().Locate()
	j.Log.Add(cgm.Diagnostic{Level: level, Kind: kind, Position: at, Code: code, Message: message})
}

// Warn is Report at the level of a warning.
func (j *Job) Warn(kind cgm.Kind, format string, args ...any) {
	j.Report(cgm.Warning, kind, format, args...)
}
