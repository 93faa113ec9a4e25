package svg

import (
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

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
	boxCuts := w.view.BoxCuts(w.Job, clip)
	for i := 0; i < len(clip.Regions) && w.Err == nil; i++ {
		ids = append(ids, w.regionClip(clip.Regions[i]))
	}
	if boxCuts {
		ids = slices.Insert(ids, 0, w.boxClip(clip.Box))
	}
	return ids
}

func (w *writer) boxClip(r geom.Rect) string {
	return w.define("clipPath", "><rect"+w.box(r)+"/></clipPath>")
}

func (w *writer) regionClip(region raster.Region) string {
	key := vector.KeyOf(region)
	if _, ok := w.regions[key]; !ok {
		const entryBytes = 96
		w.Hold(entryBytes)
		w.regions[key] = w.pathClip(w.view.RegionPath(region))
	}
	return w.regions[key]
}

func (w *writer) pathClip(path geom.Path) string {
	return w.define("clipPath", `><path clip-rule="evenodd"`+attr("d", w.area(path))+"/></clipPath>")
}
