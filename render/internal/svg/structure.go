package svg

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// highlightStyle marks the structure that the address names, or whose view it names.
const highlightStyle = "<style>" +
	"g[data-type]:target,view:target+g[data-type]{filter:drop-shadow(0 0 2px #f40)}" +
	"g[data-type]:target [data-region],view:target+g[data-type] [data-region]{fill:#f40;fill-opacity:.2}" +
	"</style>\n"

// viewPrefix makes the id of a structure's view from its own.
const viewPrefix = "view-"

// A group is a structure, which may have to be written in several parts.
type group struct {
	*layout.Structure
	parent       *group
	order, depth int
	id, viewID   string
	anchor       string   // the start tag of its link, or of the nearest one above it
	title        string   // shown under the pointer
	destinations []string // if it has more than one
	inked        bool     // it or a descendant has items
	begun        bool
	blank        []*group // the children with no ink that are yet to be written
}

// A tree nests groups as the structures of the items change.
type tree struct {
	*writer
	root           group
	byStructure    map[*layout.Structure]*group
	byID           map[string]*group
	byName         map[string]*group
	current        *group
	linked         bool // an anchor is open; anchors lie inside groups, because they must not nest
	anyInteractive bool // any structure responds to the pointer
}

// newTree returns nil if the job stops.
func newTree(w *writer) *tree {
	t := &tree{writer: w, byStructure: map[*layout.Structure]*group{}, byID: map[string]*group{}, byName: map[string]*group{}}
	t.root.Structure = &layout.Structure{}
	t.byStructure[nil], t.current = &t.root, &t.root
	all := make([]*group, len(w.picture.Structures))
	for i, s := range w.picture.Structures {
		const groupBytes, nameBytes, groupWork = 512, 64, 2000
		id, bytes := xmlID(s.ID), groupBytes
		for _, name := range s.Names {
			bytes += nameBytes + len(name) // They are joined when they are written.
		}
		if !w.Hold(float64(bytes+2*len(id))) || !w.Spend(float64(groupWork+byteWork*len(id)+vector.NodeWork*len(s.Region))) {
			return nil
		}
		parent := t.byStructure[s.Parent]
		g := &group{Structure: s, parent: parent, order: i, depth: parent.depth + 1, id: w.ids.claim(id)}
		all[i], t.byStructure[s] = g, g
		t.anyInteractive = t.anyInteractive || vector.IsInteractive(g.Structure)
	}
	for _, g := range slices.Backward(all) {
		t.byID[g.ID] = g
		for _, name := range g.Names {
			t.byName[name] = g
		}
	}
	for i := range w.picture.Items {
		for g := t.byStructure[w.picture.Items[i].Structure]; g != nil && !g.inked; g = g.parent {
			g.inked = true
		}
	}
	for _, g := range all {
		if !g.inked {
			g.parent.blank = append(g.parent.blank, g)
		}
		if !t.view.Target(g.Structure).Empty() {
			g.viewID = w.ids.claim(viewPrefix + g.id)
		}
	}
	for _, g := range all {
		t.resolveLinks(g)
	}
	return t
}

// xmlID keeps letters, digits, '-', '.' and '_', and spells out any other character.
func xmlID(id string) string {
	if id == "" {
		return "_"
	}
	var b strings.Builder
	for _, r := range id {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-._", r) {
			b.WriteRune(r)
		} else {
			b.WriteString("_" + strconv.FormatInt(int64(r), 16) + "_")
		}
	}
	return b.String()
}

// enter makes ready for an item of a structure.
func (t *tree) enter(s *layout.Structure) {
	t.moveTo(t.byStructure[s])
	t.link()
}

func (t *tree) finish() {
	t.moveTo(&t.root)
	t.writeEmptyGroups(len(t.byStructure))
}

func (t *tree) moveTo(g *group) {
	for t.current.depth > g.depth {
		t.close()
	}
	if g != t.current {
		if t.current.depth == g.depth {
			t.close()
		}
		t.moveTo(g.parent)
		t.writeEmptyGroups(g.order)
		t.open(g)
	}
}

// writeEmptyGroups writes the current group's children that have no ink and come before a place in the order.
func (t *tree) writeEmptyGroups(before int) {
	for g := t.current; len(g.blank) > 0 && g.blank[0].order < before; g.blank = g.blank[1:] {
		t.open(g.blank[0])
		t.close()
	}
}

func (t *tree) link() {
	if !t.linked && t.current.anchor != "" {
		t.put(t.current.anchor)
		t.linked = true
	}
}

// closeClipsAndLink ends the clips and the anchor, which lie inside the current group.
func (t *tree) closeClipsAndLink() {
	t.setClip(nil)
	if t.linked {
		t.put("</a>")
		t.linked = false
	}
}

func (t *tree) close() {
	t.writeEmptyGroups(len(t.byStructure))
	t.closeClipsAndLink()
	t.put("</g>\n")
	t.current = t.current.parent
}

// open begins a part of a group. Only the first part has the id, the view and the region.
func (t *tree) open(g *group) {
	t.closeClipsAndLink()
	first := !g.begun
	t.current, g.begun = g, true
	const groupWork = 300
	if !t.Spend(groupWork) {
		return
	}
	if first && g.viewID != "" {
		t.put("<view", attr("id", g.viewID), attr("viewBox", t.viewBox(t.view.Target(g.Structure))), "/>")
	}
	t.put("<g", g.identity(first), t.behaviour(g), ">")
	if g.title != "" {
		t.put("<title>", escape(g.title), "</title>")
	}
	if first && !g.Hidden {
		if description := strings.TrimSpace(g.Description + " " + g.Content); description != "" {
			t.put("<desc>", escape(description), "</desc>")
		}
	}
	t.put("\n")
	if first && vector.IsInteractive(g.Structure) && len(g.Region) > 0 {
		t.link()
		t.put(`<path data-region="" pointer-events="fill"`, attr("d", t.area(g.Region)), "/>\n")
	}
}

func (g *group) identity(first bool) string {
	if !first {
		return attr("data-part-of", g.id)
	}
	s := attr("id", g.id)
	if g.id != g.ID {
		s += attr("data-id", g.ID)
	}
	return s + ` data-type="` + escape(g.Type) + `"` + attr("data-name", strings.Join(g.Names, "\n")) +
		attr("data-layer", g.Layer) + attr("data-links", strings.Join(g.destinations, " "))
}

// behaviour says whether the group shows, and whether its ink takes the pointer. A region takes it in place of the ink.
func (t *tree) behaviour(g *group) (s string) {
	if g.Hidden != g.parent.Hidden {
		s = ` visibility="visible"`
		if g.Hidden {
			s = ` visibility="hidden"`
		}
	}
	switch {
	case !t.anyInteractive:
		return s
	case vector.IsInteractive(g.Structure) && len(g.Region) == 0:
		return s + ` pointer-events="visiblePainted"`
	}
	return s + ` pointer-events="none"`
}
