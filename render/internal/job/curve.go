package job

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Flatten does what Path.FlattenMeasured does, and counts the points that this adds.
func (j *Job) Flatten(path geom.Path, view geom.Rect, tolerance float64) geom.Path {
	counted := len(path)
	count := func(nodes int) bool {
		// Each point counts three times, because the list is copied as it grows and again when it is cut.
		added := max(nodes-counted, 0)
		counted += added
		return j.Expand(float64(3 * added))
	}
	if len(path) < 2 || !j.Spend(float64(len(path))*WorkOfPoint) || !j.Fits(3*PointBytes*float64(len(path))) {
		return nil
	}
	if flat := (geom.Flattener{View: view, Tolerance: tolerance, Measures: true, Proceed: count}).Append(nil, path); count(len(flat)) {
		return flat
	}
	return nil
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
