package render

import (
	"errors"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// exactPicture lays the scene out for vector output, with none of the changes that suit pixels.
// Cells and fine hatches are averaged only in a thumbnail, or if keeping them would pass the limits.
func (d *Drawing) exactPicture(j *job.Job, options layout.Options) (*layout.Picture, error) {
	if !d.thumbnail {
		options.Detail = layout.Exact
	}
	d.beginAnotherLayout(j)
	fresh := *j
	picture, err := layout.Build(j, d.interpretation.scene, &options)
	if _, limited := errors.AsType[*cgm.LimitError](err); limited && !d.thumbnail {
		*j, options.Detail, options.Bitmaps = fresh, layout.PixelDetail, false
		j.Warn(cgm.KindCellsAveraged, "its cells and fine hatches are averaged to pixels, to keep within the limits")
		picture, err = layout.Build(j, d.interpretation.scene, &options)
	}
	if err == nil && d.widensLines {
		picture.WidenThinLines(j, options.LineScale)
	}
	return picture, j.Result()
}

// beginAnotherLayout lets a new layout add as many points as the drawing's own did. The memory of both is held.
func (d *Drawing) beginAnotherLayout(j *job.Job) {
	j.Held, j.Kept = d.interpretation.held, j.Kept+d.held.Total()-d.interpretation.held.Total()
}
