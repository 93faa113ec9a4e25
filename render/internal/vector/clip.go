package vector

import (
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// A RegionKey knows a region again by the address of its path, which clips share.
type RegionKey struct {
	first  *geom.Node
	nodes  int
	shield bool
}

// KeyOf returns the key of a region.
func KeyOf(region raster.Region) RegionKey {
	key := RegionKey{nodes: len(region.Path), shield: region.Shield}
	if key.nodes > 0 {
		key.first = &region.Path[0]
	}
	return key
}

// BoxCuts reports whether the box of a clip cuts off any of what its regions leave.
func (v *View) BoxCuts(j *job.Job, clip *raster.Clip) bool {
	const regionWork, hullWork = 100, 4
	shown := v.Frame
	for _, region := range clip.Regions {
		if j.Spend(float64(regionWork+hullWork*len(region.Path))) && !region.Shield {
			shown = shown.Intersect(region.Path.Hull())
		}
	}
	return !clip.Box.Contains(shown)
}

// RegionPath returns what a region leaves, as a path for the even-odd rule.
func (v *View) RegionPath(region raster.Region) geom.Path {
	if !region.Shield {
		return region.Path
	}
	// A rectangle round the picture turns the region inside out.
	var path geom.Path
	around := v.Frame.Grow(1)
	path.Rectangle(around.Min, around.Max)
	return append(path, region.Path...)
}
