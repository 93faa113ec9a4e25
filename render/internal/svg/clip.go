package svg

import (
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A regionKey knows a region again by the address of its path, which clips share.
type regionKey struct {
	first  *geom.Node
	nodes  int
	shield bool
}

// setClip opens a group for each part of a clip, and keeps those that the last clip shares.
func (w *writer) setClip(clip *raster.Clip) {
	if clip == w.clip {
		return
	}
	ids := w.clipPaths(clip)
	shared := 0
	for shared < min(len(ids), len(w.clips)) && ids[shared] == w.clips[shared] {
		shared++
	}
	for range w.clips[shared:] {
		w.put("</g>\n")
	}
	for _, id := range ids[shared:] {
		w.put("<g", attr("clip-path", ref(id)), ">\n")
	}
	w.clip, w.clips = clip, ids
}

func (w *writer) clipPaths(clip *raster.Clip) (ids []string) {
	if clip == nil {
		return nil
	}
	shown := w.picture.Frame()
	const regionWork, hullWork = 100, 4
	for _, region := range clip.Regions {
		if !w.Spend(float64(regionWork + hullWork*len(region.Path))) {
			return nil
		}
		if !region.Shield {
			shown = shown.Intersect(region.Path.Hull())
		}
		ids = append(ids, w.regionClip(region))
	}
	if !clip.Box.Contains(shown) {
		ids = slices.Insert(ids, 0, w.boxClip(clip.Box))
	}
	return ids
}

func (w *writer) boxClip(r geom.Rect) string {
	return w.define("clipPath", "><rect"+w.box(r)+"/></clipPath>")
}

func (w *writer) regionClip(region raster.Region) string {
	key := regionKey{nodes: len(region.Path), shield: region.Shield}
	if key.nodes > 0 {
		key.first = &region.Path[0]
	}
	if id, ok := w.regions[key]; ok {
		return id
	}
	var path geom.Path
	if region.Shield {
		// Under the even-odd rule, a rectangle round the picture turns the region inside out.
		around := w.picture.Frame().Grow(1)
		path.Rectangle(around.Min, around.Max)
	}
	const entryBytes = 96
	w.Hold(entryBytes)
	w.regions[key] = w.pathClip(append(path, region.Path...))
	return w.regions[key]
}

func (w *writer) pathClip(path geom.Path) string {
	return w.define("clipPath", `><path clip-rule="evenodd"`+attr("d", w.area(path))+"/></clipPath>")
}
