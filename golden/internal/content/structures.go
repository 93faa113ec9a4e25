package content

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

// Kind returns "layer" or "hotspot".
func (s *Structure) Kind() string {
	if s.Layer != "" || strings.EqualFold(s.Type, "layer") {
		return "layer"
	}
	return "hotspot"
}

// Name returns the name of a layer, or else the first of a structure's names.
func (s *Structure) Name() string {
	if s.Layer == "" && len(s.Names) > 0 {
		return s.Names[0]
	}
	return s.Layer
}

// Label returns what a message calls the structure.
func (s *Structure) Label() string {
	label := s.Kind() + " " + Word(s.ID)
	if name := s.Name(); name != "" {
		label += " (" + quote(name) + ")"
	}
	return label
}

// A placedStructure is a structure with its box in the common image.
type placedStructure struct {
	*Structure
	box             geom.Rect
	parent, partner *placedStructure // The partner is the same structure in the other picture.
}

func placeStructures(list []Structure, m geom.Matrix) []*placedStructure {
	placed, byID := make([]*placedStructure, len(list)), map[string]*placedStructure{}
	for i := range list {
		s := &placedStructure{Structure: &list[i], box: mapBox(m, list[i].Bounds)}
		if s.box.Empty() {
			// Its region lies outside the image, and so may still identify it.
			for _, p := range s.Region {
				s.box = s.box.Extend(m.Apply(geom.Pt(p[0], p[1])))
			}
		}
		if s.Parent != "" {
			s.parent = byID[s.Parent]
		}
		placed[i], byID[s.ID] = s, s
	}
	return placed
}

// pairStructures pairs structures by their ids, then by their places, and then by their names. It does
// nothing if either list is known only by its digest.
func (d *differ) pairStructures() {
	if d.hasStructuresDigest() {
		return
	}
	type key struct{ kind, text string }
	samePlace := func(a, b *placedStructure) float64 {
		return scoreOf(!a.box.Empty() && SameBox(a.box, b.box, inkSlack*d.pixel))
	}
	d.newIDs, d.keptIDs = map[string]string{"": ""}, map[string]bool{"": true}
	link := func(a, b *placedStructure) { a.partner, b.partner, d.newIDs[a.ID], d.keptIDs[b.ID] = b, a, b.ID, true }
	old, now := pairUp(d, d.oldStructures, d.newStructures, func(s *placedStructure) key { return key{s.Kind(), s.ID} },
		func(a, b *placedStructure) float64 { return max(scoreOf(SameBox(a.box, b.box, inkSlack*d.pixel)), 0.5) }, link)
	old, now = pairUp(d, old, now, func(s *placedStructure) key { return key{kind: s.Kind()} }, samePlace, link)
	pairUp(d, old, now, func(s *placedStructure) key { return key{s.Kind(), s.Name()} },
		func(a, _ *placedStructure) float64 { return scoreOf(a.Name() != "") }, link)
}

func (d *differ) hasStructuresDigest() bool {
	return d.Old.StructuresDigest != "" || d.New.StructuresDigest != ""
}

// compareStructures follows pairStructures.
func (d *differ) compareStructures() {
	if d.hasStructuresDigest() {
		if d.Old.structuresDigest(d.ctx) != d.New.structuresDigest(d.ctx) {
			d.add(Change{Kind: "hotspot", Action: changed, Message: "the structures differ, but are too many for a baseline to list"}, geom.NoRect())
		}
		return
	}
	for _, s := range d.oldStructures {
		if d.err != nil {
			return
		}
		if s.partner == nil {
			d.add(Change{Kind: s.Kind(), Action: removed, Structure: s.ID, Old: s.Name(), Message: s.Label() + " was removed"}, s.box)
		} else {
			d.compareAttributes(s, s.partner)
		}
	}
	for _, s := range d.newStructures {
		if s.partner == nil && d.err == nil {
			d.add(Change{Kind: s.Kind(), Action: added, Structure: s.ID, New: s.Name(), Message: s.Label() + " was added"}, s.box)
		}
	}
}

func (d *differ) compareAttributes(a, b *placedStructure) {
	box := b.box
	if box.Empty() {
		box = a.box
	}
	add := func(field, old, now, message string) {
		d.add(Change{Kind: b.Kind(), Action: changed, Structure: b.ID, Field: field, Old: old, New: now, Message: b.Kind() + " " + Word(b.ID) + ": " + message}, box)
	}
	compare := func(field, old, now string) {
		switch {
		case old == now:
		case old == "":
			add(field, old, now, field+" "+quote(now)+" was added")
		case now == "":
			add(field, old, now, field+" "+quote(old)+" was removed")
		default:
			add(field, old, now, field+" "+became(old, now))
		}
	}
	if a.ID != b.ID {
		d.add(Change{Kind: b.Kind(), Action: changed, Structure: b.ID, Field: "id", Old: a.ID, New: b.ID, Message: b.Kind() + " id " + became(a.ID, b.ID)}, box)
	}
	compare("type", a.Type, b.Type)
	compare("name", a.Layer, b.Layer)
	if !slices.Equal(a.Names, b.Names) {
		compare("name", listText(a.Names), listText(b.Names))
	}
	compare("description", a.Description, b.Description)
	compare("tip", a.Tip, b.Tip)
	compare("content", a.Content, b.Content)
	if !slices.Equal(a.Links, b.Links) {
		for _, part := range [...]struct {
			field string
			of    func(render.Link) string
		}{
			{"link", func(l render.Link) string { return l.URI }},
			{"link title", func(l render.Link) string { return l.Title }},
			{"link behaviour", func(l render.Link) string { return l.Behaviour }},
		} {
			compare(part.field, linksText(a.Links, part.of), linksText(b.Links, part.of))
		}
	}
	// What a structure only inherits is reported for its parent.
	sameParent := a.parent == nil && b.parent == nil || a.parent != nil && b.parent != nil && a.parent.partner == b.parent
	if !sameParent {
		compare("parent", a.Parent, b.Parent)
	}
	hasParents := a.parent != nil && b.parent != nil
	if !hasParents || a.Hidden != a.parent.Hidden || b.Hidden != b.parent.Hidden {
		compare("visibility", onUnless(a.Hidden), onUnless(b.Hidden))
	}
	if !hasParents || a.Inert != a.parent.Inert || b.Inert != b.parent.Inert {
		compare("interactivity", onUnless(a.Inert), onUnless(b.Inert))
	}
	compareBoxes := func(field string, old, now geom.Rect) {
		oldText, newText := boxText(old), boxText(now)
		message := fmt.Sprintf("%s %s became %s", field, cmp.Or(oldText, "none"), cmp.Or(newText, "none"))
		if oldText == newText {
			message = field + " changed within the same box"
		}
		add(field, oldText, newText, message)
	}
	if d.regionsDiffer(a, b) {
		compareBoxes("region", a.box, b.box)
	}
	if old, now := mapBox(d.FromOld, a.View), mapBox(d.FromNew, b.View); !SameBox(old, now, nodeSlack*d.pixel) {
		compareBoxes("view", old, now)
	}
}

func onUnless(off bool) string {
	if off {
		return "off"
	}
	return "on"
}

// listText gives a single value as it is, and quotes each of several.
func listText(values []string) string {
	if len(values) == 1 && values[0] != "" {
		return values[0]
	}
	return strings.Trim(fmt.Sprintf("%q", values), "[]")
}

// linksText lists one part of each link. It is empty if none of them has that.
func linksText(links []render.Link, part func(render.Link) string) string {
	var texts []string
	for _, l := range links {
		texts = append(texts, part(l))
	}
	if slices.Max(append(texts, "")) == "" {
		return ""
	}
	return listText(texts)
}

func boxText(box geom.Rect) string {
	r := WholePixels(box)
	if r.Empty() {
		return ""
	}
	return fmt.Sprintf("%d,%d,%d,%d", r.Min.X, r.Min.Y, r.Dx(), r.Dy())
}
