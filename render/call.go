package render

import (
	"context"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// An allowance is what decides how much a call on a file may cost.
type allowance struct {
	limits                 job.Limits
	fileMemory, storedSize int64
	sizeIsChosen           bool // by the caller, at least in part
}

func (f *File) allowance(o *Options) allowance {
	return allowance{o.Limits.drawing(), f.memory, f.storedSize, o.box() != sizeBox{} || o.DPI > 0 || o.Paper != nil}
}

// A call is one call of Render, or of a method that draws or writes. Its stages share a budget of work.
type call struct {
	allowance
	ctx    context.Context
	budget *work.Budget
	kept   float64 // the bytes of layouts that the call may yet use, besides the one in hand
}

func (a allowance) newCall(ctx context.Context) *call {
	return &call{allowance: a, ctx: ctx, budget: work.ForCall(ctx, a.limits.Expansion, a.storedSize)}
}

// allowPixels allows more work for an image that the caller has chosen to make larger than usual.
func (c *call) allowPixels(width, height int) {
	if c.sizeIsChosen {
		c.budget.AllowPixels(float64(float64(width)*float64(height)) - work.OrdinaryPixels)
	}
}

// keep counts some memory in the stages that begin before release is called.
func (c *call) keep(bytes float64) (release func()) {
	c.kept += bytes
	return func() { c.kept -= bytes }
}

// newJob begins a stage of the work on a picture, with the memory that earlier stages hold.
func (c *call) newJob(picture *document.Picture, held job.Held) *job.Job {
	start := &document.Step{Element: &cgm.BeginPicture{}, Position: picture.Position}
	return &job.Job{Context: c.ctx, Limits: c.limits, At: document.Source{Step: start}, Held: held, Kept: c.kept, Budget: c.budget}
}
