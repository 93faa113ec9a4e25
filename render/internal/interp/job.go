package interp

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// Limits bounds the work that a picture can ask for. Each must be positive.
type Limits struct {
	// Nesting is the deepest that copies, patterns, symbols and structures may go.
	Nesting int64
	// Expansion is the most points that copies, patterns, symbols, hatches,
	// markers, text and splines may add to those of the file. It also bounds the
	// work of drawing (work.go).
	Expansion int64
	// Dashes is the most dashes in the picture.
	Dashes int64
	// SplineOrder is the highest order of a spline.
	SplineOrder int64
	// TileCells is the most cells to be unpacked from tiles and drawn cell arrays.
	TileCells int64
	// Cells is the most cells to be kept, after those too fine to see are averaged.
	Cells int64
}

// A job is what the interpreters of a picture and of its symbols share.
type job struct {
	ctx     context.Context
	options *Options
	log     diagnostic.Log
	err     error          // once set, all work unwinds
	at      *document.Step // the element being interpreted
	host    *document.Step // the POLYSYMBOL that it belongs to, if it comes from another file

	ticks             int
	expansion, dashes float64
	cells, keptCells  float64
	work              float64

	unpacked map[cgm.Element]bool // the cells and tiles that copies have drawn
	sought   map[soughtGlyph]bool
}

// tick counts a small piece of work, and reports whether to go on.
func (j *job) tick() bool {
	const checkEvery = 256
	if j.ticks%checkEvery == 0 && j.err == nil {
		j.err = j.ctx.Err()
	}
	j.ticks++
	return j.err == nil
}

// within reports whether an amount keeps to a limit, and ends the job if not.
func (j *job) within(name string, limit int64, amount float64) bool {
	if !(amount <= float64(limit)) && j.err == nil {
		j.err = &cgm.LimitError{Position: j.place().Position, Limit: name, Max: limit}
	}
	return j.err == nil
}

func (j *job) expand(points float64) bool {
	j.expansion += float64(points)
	return j.within("Expansion", j.options.Limits.Expansion, j.expansion)
}

func (j *job) nest(depth int) bool {
	return j.within("Nesting", j.options.Limits.Nesting, float64(depth))
}

// place returns the element that diagnostics name.
func (j *job) place() *document.Step { return cmp.Or(j.host, j.at) }

func (j *job) report(level cgm.Level, message string) {
	j.log.Add(cgm.Diagnostic{Level: level, Position: j.place().Position, Code: j.place().Element.Code(), Message: message})
}

// The arguments of these three are those of fmt.Sprintf.

func (j *job) note(format string, args ...any)   { j.report(cgm.Note, fmt.Sprintf(format, args...)) }
func (j *job) warn(format string, args ...any)   { j.report(cgm.Warning, fmt.Sprintf(format, args...)) }
func (j *job) damage(format string, args ...any) { j.report(cgm.Damage, fmt.Sprintf(format, args...)) }
