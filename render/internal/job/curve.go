package job

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Flatten does what Path.FlattenMeasured does, a few curves at a time, and counts the points that this adds.
func (j *Job) Flatten(path geom.Path, view geom.Rect, tolerance float64) geom.Path {
	const batch = 64
	var flat geom.Path
	for len(path) > 1 {
		end := min(batch, len(path)-1)
		for path[end].Verb > geom.To {
			end++
		}
		// The batch's first node is the last of the batch before, which has its measure.
		before := len(flat)
		flat = path[:end+1].FlattenMeasured(flat, view, tolerance)
		if before > 0 {
			flat = slices.Delete(flat, before, before+1)
		}
		// Each point counts three times, because the list is copied as it grows and again when it is cut.
		if !j.Tick() || !j.Expand(float64(3*max(len(flat)-before-end-1, 0))) {
			return nil
		}
		path = path[end:]
	}
	return flat
}

// FitSpline adds the part of a valid spline between two parameter values to a path, and counts the points that this adds.
func (j *Job) FitSpline(path geom.Path, s geom.Spline, from, to, tolerance float64) geom.Path {
	// A spline larger than any image need not be fitted more finely than one that fills it.
	hull := geom.NoRect()
	for _, p := range s.Points {
		hull = hull.Extend(p)
	}
	// A curve has three points, and the work of fitting it grows with the square of the order.
	each := 3 + float64(float64(s.Order)*float64(s.Order)/4)
	s.Proceed = func() bool { return j.Tick() && j.Expand(each) }
	before := len(path)
	path.Spline(&s, from, to, max(tolerance, max(hull.Size().X, hull.Size().Y)*1e-9))
	if j.Err != nil {
		return path[:before]
	}
	if len(path) == before {
		j.Report(cgm.Damage, cgm.KindInvalid, "its start and end values enclose none of the curve, so it is not drawn")
	}
	return path
}
