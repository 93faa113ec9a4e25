package render

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Structure is an application structure, such as a layer or a hotspot, with the
// attributes that WebCGM defines. Coordinates are in pixels from the top left
// of the image, to a hundredth. Strings are valid UTF-8, but come from the file.
type Structure struct {
	ID   string `json:"id"`
	Type string `json:"type"`
	// Parent is the ID of the structure that holds this one.
	Parent string   `json:"parent,omitempty"`
	Names  []string `json:"names,omitempty"`
	// Layer and Description are the name and the description of a layer.
	Layer       string `json:"layer,omitempty"`
	Description string `json:"description,omitempty"`
	// Content is searchable text, and Tip is the screen tip.
	Content string `json:"content,omitempty"`
	Tip     string `json:"tip,omitempty"`
	Links   []Link `json:"links,omitempty"`

	// Outline is the area that the pointer picks, as polygons of x, y pairs under
	// the even-odd rule: the structure's region if it has one, and otherwise the
	// box of its ink. It is empty if that lies outside the image.
	Outline [][][2]float64 `json:"outline,omitempty"`
	// Region is the structure's region as the file gives it, with its curves, or nil if it has none.
	Region geom.Path `json:"-"`
	// Bounds is the box of the outline within the image: left, top, right, bottom.
	Bounds [4]float64 `json:"bounds,omitzero"`
	// View is the box to zoom to, in the same order, or zero if the file gives none.
	View [4]float64 `json:"view,omitzero"`

	// Hidden is set if it is not drawn, and Inert if it should not respond to the pointer.
	Hidden bool `json:"hidden,omitempty"`
	Inert  bool `json:"inert,omitempty"`
}

// Link is a destination of a hotspot.
type Link struct {
	// URI is as the file has it. Check its scheme before putting it in a page.
	URI   string `json:"uri"`
	Title string `json:"title,omitempty"`
	// Behaviour says where to show the destination, as "_blank" does.
	Behaviour string `json:"behaviour,omitempty"`
}

// Structures returns the picture's application structures, parents before their children.
func (d *Drawing) Structures() []Structure {
	list := slices.Grow([]Structure(nil), len(d.plan.Picture.Structures))
	spareNodes := 1 << 22 // that curves may add to the outlines
	for _, s := range d.plan.Picture.Structures {
		out := Structure{
			ID: s.ID, Type: s.Type, Names: slices.Clone(s.Names), Layer: s.Layer, Description: s.Description,
			Content: s.Content, Tip: s.Tip, Region: slices.Clone(s.Region), View: box(s.View), Hidden: s.Hidden, Inert: s.Inert,
		}
		if s.Parent != nil {
			out.Parent = s.Parent.ID
		}
		for _, link := range s.Links {
			out.Links = append(out.Links, Link(link))
		}
		out.Outline, out.Bounds = outline(s, d.plan.Picture.Frame(), &spareNodes)
		list = append(list, out)
	}
	return list
}

// outline gives a region the outline of its box if its curves need more nodes than are spare.
func outline(s *layout.Structure, frame geom.Rect, spareNodes *int) (polygons [][][2]float64, bounds [4]float64) {
	const tolerance = 0.25 // pixels
	most := len(s.Region) + max(*spareNodes, 0)
	area := geom.Flattener{View: frame, Tolerance: tolerance, Proceed: func(nodes int) bool { return nodes <= most }}.Append(nil, s.Region)
	*spareNodes -= max(len(area)-len(s.Region), 0)
	if len(area) > most {
		area = area[:0]
		area.Rectangle(s.Region.Hull().Min, s.Region.Hull().Max)
	} else if len(area) == 0 && !s.Bounds.Empty() {
		area.Rectangle(s.Bounds.Min, s.Bounds.Max)
	}
	shown := area.Hull().Intersect(frame)
	if shown.Empty() {
		return nil, bounds
	}
	for len(area) > 0 {
		var ring geom.Path
		ring, area = area.Cut()
		polygon := make([][2]float64, 0, len(ring))
		for _, node := range ring {
			polygon = append(polygon, hundredths(node.Point))
		}
		polygon = slices.Compact(polygon)
		if len(polygon) > 1 && polygon[0] == polygon[len(polygon)-1] {
			polygon = polygon[:len(polygon)-1]
		}
		if len(polygon) >= 3 {
			polygons = append(polygons, polygon)
		}
	}
	return polygons, box(shown)
}

func box(r geom.Rect) [4]float64 {
	if r.Empty() {
		return [4]float64{}
	}
	first, second := hundredths(r.Min), hundredths(r.Max)
	return [4]float64{first[0], first[1], second[0], second[1]}
}

// hundredths rounds a point. Adding zero turns -0 into 0.
func hundredths(p geom.Point) [2]float64 {
	return [2]float64{math.Round(p.X*100)/100 + 0, math.Round(p.Y*100)/100 + 0}
}
