package pdf

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A linkSet holds the links to structures of the picture, which may lie on a later page.
type linkSet struct {
	byID, byName map[string]target // the first of each
	pending      []pendingLink
}

// A target is where a structure is seen, in points.
type target struct {
	page ref
	view geom.Rect
}

type pendingLink struct {
	annotation ref
	entries    string
	fragment   vector.Fragment
}

// annotate adds an annotation for each link or tip on a page (12.5), and returns the page's entry for them.
func (b *Builder) annotate(page ref, structures []*layout.Structure, c *content) string {
	const structureWork = 300
	var list strings.Builder
	for _, s := range structures {
		if !b.Spend(float64(structureWork+vector.NodeWork*len(s.Region))) || s.Hidden {
			continue
		}
		if view := c.view.Target(s); view.Overlaps(c.view.Frame) {
			b.addTarget(s, target{page, c.toDefault.Bounds(view)})
		}
		if vector.IsInteractive(s) {
			for _, r := range b.annotations(s, c) {
				list.WriteString(r.String() + " ")
			}
		}
	}
	if list.Len() == 0 {
		return ""
	}
	return "/Annots[" + list.String() + "]"
}

func (b *Builder) addTarget(s *layout.Structure, t target) {
	const entryBytes = 96
	if b.links.byID == nil {
		b.links.byID, b.links.byName = map[string]target{}, map[string]target{}
	}
	add := func(targets map[string]target, key string) {
		if _, known := targets[key]; b.Spend(float64(vector.NodeWork+len(key))) && !known {
			targets[key] = t
			b.hold(entryBytes)
		}
	}
	add(b.links.byID, s.ID)
	for _, name := range s.Names {
		add(b.links.byName, name)
	}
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
		if ok && link.Address+link.Metafile+link.ID+link.Name != "" {
			return link, s.Links[i].Title, true
		}
	}
	return vector.Link{}, "", false
}

func (b *Builder) annotations(s *layout.Structure, c *content) (made []ref) {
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
		entries += "/OC " + layers[len(layers)-1].group.String()
	}
	switch {
	case !isLink:
		// A tip alone is a note on a square that draws nothing, and is locked.
		entries += "/Subtype/Square/F 640/AP<</N " + b.define("/Subtype/Form/BBox[0 0 1 1]", []byte{}).String() + ">>"
	case link.Address+link.Metafile != "":
		// This is the only action that is ever written.
		entries += "/Subtype/Link/A<</S/URI/URI" + literalString(addressOf(link)) + ">>"
	default:
		entries += "/Subtype/Link"
	}
	for i := 0; i < len(boxes) && b.Err == nil; i++ {
		r, all := b.reserve(), entries+"/Rect["+rectangle(c.toDefault.Bounds(boxes[i]))+"]"
		b.set(r, all)
		if isLink && link.Address+link.Metafile == "" {
			b.links.pending = append(b.links.pending, pendingLink{r, all, link.Fragment})
		}
		made = append(made, r)
	}
	return made
}

// addressOf leads a link to another metafile to the PDF that is made from it, and to the page of its picture (RFC 8118).
func addressOf(link vector.Link) string {
	switch {
	case link.Metafile == "":
		return link.Address
	case link.Picture > 1:
		return vector.Quote(link.Metafile+".pdf") + "#page=" + strconv.Itoa(link.Picture)
	}
	return vector.Quote(link.Metafile + ".pdf")
}

// finishLinks gives each link to a structure its destination (12.3.2.2). One to no structure keeps only its tip.
func (b *Builder) finishLinks() {
	for _, l := range b.links.pending {
		t, found := b.links.byName[l.fragment.Name]
		if l.fragment.ID != "" {
			t, found = b.links.byID[l.fragment.ID]
		}
		view := "/FitR " + rectangle(t.view)
		if l.fragment.Stay {
			view = "/XYZ " + precise(t.view.Min.X, t.view.Max.Y) + " null"
		}
		if found {
			b.set(l.annotation, l.entries+"/Dest["+t.page.String()+view+"]")
		}
	}
}
