package interp

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// clipAttributes is the part of the state that clips.
type clipAttributes struct {
	rectangle geom.Rect
	// Until a rectangle is given, the picture's extent serves. The default of
	// clause 8 would cut most pictures with real VDC down to the unit square.
	given bool
	on    bool
	// regions are those in force. The list is replaced at each change, so that
	// its address stands for its content.
	regions *[]protectionRegion
	defined *regionDefinition // the latest
}

type regionDefinition struct {
	protectionRegion
	earlier *regionDefinition
}

type protectionRegion struct {
	index     int
	outline   geom.Path // in VDC
	indicator cgm.Protection
}

// clip returns what clips the object (6.5.2, 6.5.4, 6.10.5).
func (p *painter) clip() *scene.Clip {
	f, a := p.frame, &p.attrs.clip
	if !f.ownClip || f.ignoredClip != nil && *f.ignoredClip == *a {
		return f.outer
	}
	if f.clip != nil && f.clipFor == *a {
		return f.clip
	}
	const boundaryPoints = 8 // A boundary takes as much memory as this many points.
	p.Hold(boundaryPoints * job.PointBytes)
	c := f.outer
	if a.on && f.depth == 0 {
		c = &scene.Clip{Outer: c, Kind: scene.ClipExtent, Rect: geom.RectOf(p.page.First, p.page.Second), ToPage: f.clipToPage}
	}
	if a.regions != nil && p.Expand(float64(boundaryPoints*len(*a.regions))) {
		for _, region := range *a.regions {
			c = &scene.Clip{Outer: c, Kind: scene.ClipRegion, Path: region.outline, ToPage: f.toPage}
			if region.indicator == cgm.ProtectionShield {
				c.Kind = scene.ClipShield
			}
		}
	}
	if a.on && a.given {
		c = &scene.Clip{Outer: c, Kind: scene.ClipRectangle, Rect: a.rectangle, ToPage: f.clipToPage}
	}
	f.clip, f.clipFor = c, *a
	return c
}

// activate replaces the list of regions in force by one in which a region is changed.
func (in *interpreter) activate(region protectionRegion) {
	a := &in.edit().clip
	var list []protectionRegion
	if region.indicator == cgm.ProtectionClip || region.indicator == cgm.ProtectionShield {
		list = append(list, region)
	}
	if a.regions != nil && in.Expand(float64(2*len(*a.regions))) {
		for _, other := range *a.regions {
			if other.index != region.index {
				list = append(list, other)
			}
		}
	}
	a.regions = &list
}

func (in *interpreter) defineRegion(index int, o *object) {
	p := painter{in, &in.top, o.attrs}
	area := p.trace(o.members, false).area
	if !in.Hold(job.PointBytes * float64(len(area))) {
		return
	}
	region := protectionRegion{index: index, outline: slices.Clone(area), indicator: cgm.ProtectionOff}
	in.activate(region)
	a := &in.edit().clip
	a.defined = &regionDefinition{region, a.defined}
}

func (in *interpreter) indicateRegion(e *cgm.ProtectionRegionIndicator) {
	d, passed := in.state.clip.defined, 0
	for ; d != nil && d.index != e.Index; d = d.earlier {
		passed++
	}
	in.Expand(float64(passed / 16))
	region := protectionRegion{index: e.Index, indicator: e.Indicator}
	switch {
	case d != nil:
		region.outline = d.outline
	case e.Index == 1:
		region.outline.Rectangle(in.page.First, in.page.Second)
	default:
		in.Warn(cgm.KindUndefined, "region %d is not defined", e.Index)
		return
	}
	in.activate(region)
}
