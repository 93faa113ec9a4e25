package tessellate

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

// Contour returns the polylines along which some heights, one for each vertex,
// reach a level. Ends that are nearer than about gap are joined.
func (p *Patch) Contour(heights []float64, level, gap float64, b *budget.Budget) (lines [][]space.Vec) {
	if !b.Work(len(p.Facets)) {
		return nil
	}
	type key [3]float64
	keyOf := func(v space.Vec) key { return key{math.Round(v.X / gap), math.Round(v.Y / gap), math.Round(v.Z / gap)} }
	// All facets turn the same way, so each segment starts where another ends.
	var segments [][2]space.Vec
	starting, reached := map[key]int{}, map[key]bool{}
	for _, f := range p.Facets {
		var ends [2]space.Vec
		loop := f.Loops[0]
		for i, c := range loop {
			from, to := c.Vertex, loop[(i+1)%len(loop)].Vertex
			if rises := heights[to] >= level; rises != (heights[from] >= level) {
				end := &ends[0]
				if !rises {
					end, from, to = &ends[1], to, from
				}
				*end = p.Points[from].Lerp(p.Points[to], (level-heights[from])/(heights[to]-heights[from]))
			}
		}
		if keyOf(ends[0]) != keyOf(ends[1]) && b.Keep(2) {
			segments = append(segments, ends)
			starting[keyOf(ends[0])], reached[keyOf(ends[1])] = len(segments)-1, true
		}
	}
	used := make([]bool, len(segments))
	for _, closed := range []bool{false, true} {
		for i, s := range segments {
			if used[i] || reached[keyOf(s[0])] != closed {
				continue
			}
			line := []space.Vec{s[0]}
			for more := true; more && !used[i]; i, more = starting[keyOf(segments[i][1])] {
				line, used[i] = append(line, segments[i][1]), true
			}
			lines = append(lines, slices.Clip(line))
		}
	}
	return lines
}
