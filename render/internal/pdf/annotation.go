package pdf

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// An annotation is a link or a tip, on one box of a page.
type annotation struct {
	ref  ref
	area float64
}

// annotate adds an annotation for each link or tip on a page (12.5), and returns the page's entry for them.
func (b *Builder) annotate(page ref, structures []*layout.Structure, c *content) string {
	const structureWork = 300
	var all []annotation
	for _, s := range structures {
		if !b.Spend(float64(structureWork+vector.NodeWork*len(s.Region))) || s.IsLeftOut {
			continue
		}
		if view := c.view.Target(s); view.Overlaps(c.view.Frame) {
			b.addTarget(s, target{page, c.toDefault.Bounds(view)})
		}
		if vector.IsInteractive(s) {
			all = append(all, b.annotations(s, c)...)
		}
	}
	if len(all) == 0 {
		return ""
	}
	// A viewer takes the last that is under the pointer, and the box of a long wire may hold many small parts.
	slices.SortStableFunc(all, func(a, b annotation) int { return cmp.Compare(b.area, a.area) })
	var list strings.Builder
	for _, a := range all {
		list.WriteString(a.ref.String() + " ")
	}
	return "/Annots[" + list.String() + "]"
}

// pickAreas returns the boxes that stand for a structure: one for each part of its region, or that of its ink.
func pickAreas(s *layout.Structure, frame geom.Rect) (boxes []geom.Rect) {
	const mostParts = 16
	for ring, rest := s.Region.Cut(); len(ring) > 0 && len(boxes) <= mostParts; ring, rest = rest.Cut() {
		boxes = append(boxes, ring.Hull())
	}
	if len(boxes) > mostParts {
		boxes = []geom.Rect{s.Region.Hull()}
	} else if len(boxes) == 0 {
		boxes = []geom.Rect{s.Bounds}
	}
	for i := range boxes {
		boxes[i] = boxes[i].Intersect(frame)
	}
	return slices.DeleteFunc(boxes, geom.Rect.Empty)
}

// firstLink returns the first of a structure's links that is allowed, with its title.
func (b *Builder) firstLink(s *layout.Structure) (link vector.Link, title string, ok bool) {
	const linkWork = 1000
	for i := 0; i < len(s.Links) && b.Spend(float64(linkWork+byteWork*len(s.Links[i].URI))); i++ {
		link, ok = vector.ParseLink(s.Links[i].URI)
		if ok && (link.Address+link.Metafile+link.ID+link.Name != "" || link.Picture > 0) {
			return link, s.Links[i].Title, true
		}
	}
	return vector.Link{}, "", false
}

func (b *Builder) annotations(s *layout.Structure, c *content) (made []annotation) {
	boxes := pickAreas(s, c.view.Frame)
	if len(boxes) == 0 {
		return nil
	}
	link, title, isLink := b.firstLink(s)
	if !isLink && s.Tip == "" {
		return nil
	}
	entries := "/Type/Annot/Border[0 0 0]"
	if tip := cmp.Or(s.Tip, title); tip != "" {
		entries += "/Contents" + textString(tip)
	}
	if layers := c.layers[s]; len(layers) > 0 {
		var groups strings.Builder
		for _, l := range layers {
			groups.WriteString(l.group.String() + " ")
		}
		entries += "/OC " + b.define("/Type/OCMD/P/AllOn/OCGs["+groups.String()+"]", nil).String()
	}
	if isLink {
		entries += "/Subtype/Link"
	} else {
		// A tip alone is a note on a square that draws nothing, and is locked.
		entries += "/Subtype/Square/F 640/AP<</N " + b.define("/Subtype/Form/BBox[0 0 1 1]", []byte{}).String() + ">>"
	}
	for i := 0; i < len(boxes) && b.Err == nil; i++ {
		r, size := b.reserve(), boxes[i].Size()
		b.set(r, entries+"/Rect["+rectangle(c.toDefault.Bounds(boxes[i]))+"]")
		if isLink {
			b.hold(linkBytes + len(link.Address) + len(link.Metafile))
			b.part.objects[r].link = &link
		}
		made = append(made, annotation{r, size.X * size.Y})
	}
	return made
}
