package pdf

import (
	"cmp"
	"image/color"
	"maps"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A content is the content stream of a page, or of the tile of a pattern. Its user space is in steps of a pixel.
type content struct {
	*Builder
	pathWriter
	view      vector.View
	toDefault geom.Matrix // from pixels to the space that the stream begins in
	used      map[resource]bool

	state  graphicsState
	clips  []savedClip
	clip   *raster.Clip
	layers map[*layout.Structure][]layer // that each structure lies in; nil in a tile
	marked []layer

	// batch counts the nodes of a path that waits to be stroked, with the pen of this shape.
	batch      int
	batchShape *geom.Matrix
}

// A resource is an object that a stream names, with its category (7.8.3).
type resource struct {
	category string
	ref      ref
}

// graphicsState holds what has been set, so that nothing is set twice. Zero values are not known.
type graphicsState struct {
	fill, stroke           color.NRGBA // without their opacity
	fillAlpha, strokeAlpha int         // one more than the opacity
	width, mitreLimit      float64
	cap, join, dash        string
	font                   ref
}

// stepsFor gives a picture some 40,000 steps along its longer side, and 16 in a pixel while single precision holds them.
func stepsFor(side int) float64 { return float64(max(min(max(16, 40_000/side), 1<<24/side), 1)) }

func (b *Builder) newContent(picture *layout.Picture, toDefault geom.Matrix) *content {
	steps := stepsFor(max(picture.Width, picture.Height))
	c := &content{
		Builder: b, pathWriter: pathWriter{&stream{job: b.Job}, steps}, view: vector.ViewOf(picture, steps), toDefault: toDefault,
		used: map[resource]bool{}, state: graphicsState{fillAlpha: 256, strokeAlpha: 256, font: -1},
	}
	c.put(matrix(geom.Scale(1/steps, 1/steps).Then(toDefault)), " cm\n")
	return c
}

// finish returns the entries and the bytes of the stream.
func (c *content) finish() (entries string, data []byte) {
	c.Begin(&layout.Primitive{})
	c.endBatch()
	return c.stream.finish()
}

// use returns the name of a resource.
func (c *content) use(category string, r ref) string {
	c.used[resource{category, r}] = true
	return r.name()
}

// resources returns the entry that lists what the stream has used.
func (c *content) resources() string {
	var text strings.Builder
	text.WriteString("/Resources<<")
	list := slices.SortedFunc(maps.Keys(c.used), func(a, b resource) int { return cmp.Or(cmp.Compare(a.category, b.category), cmp.Compare(a.ref, b.ref)) })
	for i, r := range list {
		if i == 0 || r.category != list[i-1].category {
			text.WriteString("/" + r.category + "<<")
		}
		text.WriteString(r.ref.name() + " " + r.ref.String())
		if i == len(list)-1 || r.category != list[i+1].category {
			text.WriteString(">>")
		}
	}
	return text.String() + ">>"
}

// do writes operators, after any stroke that is waiting.
func (c *content) do(parts ...string) {
	c.endBatch()
	c.put(parts...)
}

// transform returns the operator that sets up a plane, given its map to pixels.
func (c *content) transform(toPixels geom.Matrix) string {
	return matrix(toPixels.Then(geom.Scale(c.steps, c.steps))) + " cm\n"
}

// Begin sets the layers and the clip of an item.
func (c *content) Begin(it *layout.Primitive) {
	if layers := c.layers[it.Structure]; !slices.Equal(layers, c.marked) {
		c.setClip(nil) // A clip lies within its marked content.
		c.do(strings.Repeat("EMC\n", len(c.marked)))
		for _, l := range layers {
			c.do("/OC", c.use("Properties", l.group), " BDC\n")
		}
		c.marked = layers
	}
	c.setClip(it.Clip)
}

func (c *content) setAlpha(known *int, key string, alpha uint8) {
	if *known != int(alpha)+1 {
		*known = int(alpha) + 1
		c.do(c.use("ExtGState", c.define(key+shares(alpha), nil)), " gs\n")
	}
}

func (c *content) setFillAlpha(alpha uint8) { c.setAlpha(&c.state.fillAlpha, "/ca ", alpha) }

func (c *content) setColour(known *color.NRGBA, colour color.NRGBA, greyOperator, rgbOperator string) {
	if colour.A = 255; *known == colour {
		return
	}
	*known = colour
	if isGrey(colour) {
		c.do(shares(colour.R), greyOperator)
	} else {
		c.do(shares(colour.R, colour.G, colour.B), rgbOperator)
	}
}

func (c *content) setFill(colour color.NRGBA) {
	c.endBatch()
	c.setFillAlpha(colour.A)
	c.setColour(&c.state.fill, colour, " g\n", " rg\n")
}

// area writes an area's path, and an operator that takes a fill rule.
func (c *content) area(path geom.Path, rule raster.FillRule, operator, next string) {
	c.endBatch()
	if path = c.view.Area(c.Job, path); len(path) == 0 {
		if operator == "f" {
			return
		}
		path.Rectangle(geom.Pt(-3, -3), geom.Pt(-2, -2)) // A clip needs a path, even one that leaves nothing.
	}
	c.path(path)
	if rule == raster.EvenOdd {
		operator += "*"
	}
	c.put(operator, next)
}

// A savedClip is one boundary in force, with the state from before it.
type savedClip struct {
	boundary boundary
	before   graphicsState
}

// A boundary is a region, or else a box.
type boundary struct {
	region vector.RegionKey
	box    geom.Rect
}

// setClip saves the state for each boundary of a clip, and keeps those that the last clip shares.
func (c *content) setClip(clip *raster.Clip) {
	// Some viewers cannot save more than 28 states, so the boundaries beyond these share one.
	const mostSaved = 12
	if clip == c.clip {
		return
	}
	var boundaries []boundary
	if c.clip = clip; clip != nil {
		for _, region := range clip.Regions {
			boundaries = append(boundaries, boundary{region: vector.KeyOf(region)})
		}
		if c.view.BoxCuts(c.Job, clip) {
			boundaries = append(boundaries, boundary{box: clip.Box})
		}
	}
	shared := 0
	for shared < min(len(boundaries), len(c.clips), mostSaved-1) && boundaries[shared] == c.clips[shared].boundary {
		shared++
	}
	if shared < len(c.clips) {
		c.do(strings.Repeat("Q\n", len(c.clips)-shared))
		c.state, c.clips = c.clips[shared].before, c.clips[:shared]
	}
	for i := shared; i < len(boundaries) && c.Err == nil; i++ {
		if i < mostSaved {
			c.do("q\n")
			c.clips = append(c.clips, savedClip{boundaries[i], c.state})
		}
		var path geom.Path
		if i < len(clip.Regions) {
			path = c.view.RegionPath(clip.Regions[i])
			c.Spend(vector.NodeWork * float64(len(path)))
		} else {
			path.Rectangle(clip.Box.Min, clip.Box.Max)
		}
		c.area(path, raster.EvenOdd, "W", " n\n")
	}
}
