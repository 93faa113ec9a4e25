package content

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

// A placedString is a string with its box in the common image.
type placedString struct {
	*render.String
	box geom.Rect
}

// reach returns the box with a margin, so that small characters such as a hyphen and a full stop overlap.
func (s *placedString) reach() geom.Rect {
	return s.box.Grow(1 + float64(min(s.box.Size().X, s.box.Size().Y)/4))
}

func placeStrings(list []render.String, m geom.Matrix) []*placedString {
	placed := make([]*placedString, len(list))
	for i := range list {
		placed[i] = &placedString{&list[i], mapBox(m, list[i].Bounds)}
	}
	return placed
}

// compareStrings pairs strings from the surest match to the least sure: the same text in the same
// place, the same text nearby, other text in the same place, and the same text anywhere.
func (d *differ) compareStrings() {
	if d.Old.StringsDigest != "" || d.New.StringsDigest != "" {
		if d.Old.stringsDigest(d.ctx) != d.New.stringsDigest(d.ctx) {
			d.add(Change{Kind: "string", Action: changed, Message: "the strings differ, but are too many for a baseline to list"}, geom.NoRect())
		}
		return
	}
	text := func(s *placedString) string { return s.Text }
	samePlace := func(a, b *placedString) float64 {
		// Another font changes the ends of a string, but leaves it where it is.
		shorter := min(a.box.Size().X, a.box.Size().Y)
		return scoreOf(SameBox(a.box, b.box, max(inkSlack*d.pixel, shorter/4)))
	}
	overlapping := func(a, b *placedString) float64 { return overlap(a.reach(), b.reach()) }
	move := func(a, b *placedString) {
		action, verb := moved, " moved"
		if a.box.Grow(inkSlack*d.pixel).Contains(b.box) || b.box.Grow(inkSlack*d.pixel).Contains(a.box) {
			action, verb = changed, " changed in size"
		}
		d.addString(Change{Action: action, Field: "bounds", Old: a.Text, New: b.Text, Message: quote(b.Text) + verb}, a, b)
	}
	old, now := placeStrings(d.Old.Strings, d.FromOld), placeStrings(d.New.Strings, d.FromNew)
	// Equal strings may lie on top of each other in several layers, so those of the same structure are paired first.
	textAndOwner := func(s *placedString) [2]string { return [2]string{s.Text, s.Structure} }
	old, now = pairUp(d, old, now, textAndOwner, samePlace, func(_, _ *placedString) {})
	old, now = pairUp(d, old, now, text, samePlace, d.compareOwners)
	// The moves are listed last, since a shifted drawing has many, and they say the least.
	var moves [][2]*placedString
	later := func(a, b *placedString) { moves = append(moves, [2]*placedString{a, b}) }
	old, now = pairUp(d, old, now, text, overlapping, later)
	old, now = pairUp(d, old, now, func(*placedString) bool { return true }, overlapping, func(a, b *placedString) {
		d.addString(Change{Action: changed, Field: "text", Old: a.Text, New: b.Text, Message: became(a.Text, b.Text)}, a, b)
	})
	old, now = pairUp(d, old, now, text, func(_, _ *placedString) float64 { return 1 }, later)
	for _, s := range old {
		d.addString(Change{Action: removed, Old: s.Text, Message: quote(s.Text) + " was removed"}, s, s)
	}
	for _, s := range now {
		d.addString(Change{Action: added, New: s.Text, Message: quote(s.Text) + " was added"}, s, s)
	}
	for _, m := range moves {
		move(m[0], m[1])
	}
}

// compareOwners reports a string that has gone from one structure to another, unless either is itself added or removed.
func (d *differ) compareOwners(a, b *placedString) {
	id, kept := d.newIDs[a.Structure]
	if !kept || !d.keptIDs[b.Structure] || id == b.Structure {
		return
	}
	owner := func(id string) string {
		if id == "" {
			return "no structure"
		}
		return Word(id)
	}
	message := quote(b.Text) + " was in " + owner(a.Structure) + " and is now in " + owner(b.Structure)
	d.addString(Change{Action: changed, Field: "structure", Old: a.Structure, New: b.Structure, Message: message}, a, b)
}

// addString lists the change of a string, unless it lies in a box that is ignored.
func (d *differ) addString(c Change, old, now *placedString) {
	if d.ignores(old.box) && d.ignores(now.box) {
		return
	}
	box := now.box
	if box.Overlaps(old.box) {
		box = box.Union(old.box)
	}
	c.Kind, c.Structure = "string", now.Structure
	d.add(c, box)
}
