package svg

import (
	"cmp"
	"strconv"

	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// resolveLinks gives a group its title, and an anchor for its first link that is allowed.
func (t *tree) resolveLinks(g *group) {
	if !vector.IsInteractive(g.Structure) {
		return
	}
	g.title, g.anchor = g.Tip, g.parent.anchor
	for _, link := range g.Links {
		const linkWork, copies = 1000, 3
		if !t.Spend(float64(linkWork + byteWork*len(link.URI))) {
			return
		}
		address, frame := t.destination(link.URI)
		if address == "" || !t.Hold(float64(copies*len(address))) {
			continue
		}
		g.destinations = append(g.destinations, address)
		if len(g.destinations) > 1 {
			continue
		}
		frame = cmp.Or(link.Behaviour, frame)
		if frame == "_replace" {
			frame = "_self"
		}
		g.title = cmp.Or(g.Tip, link.Title)
		g.anchor = "<a" + attr("xlink:href", address) + attr("target", frame) + attr("aria-label", cmp.Or(link.Title, g.Tip)) + ">"
		t.Hold(float64(len(g.anchor)))
	}
	if len(g.destinations) == 1 {
		g.destinations = nil
	}
}

// destination returns the address for a link, or "" if it is not allowed or
// leads nowhere, and the frame that its fragment asks for.
func (t *tree) destination(uri string) (address, frame string) {
	switch link, ok := vector.ParseLink(uri); {
	case !ok:
		return "", ""
	case link.Address != "":
		return link.Address, ""
	case link.Metafile != "":
		return addressIn(link.Metafile, link.Fragment), link.Frame
	default:
		return t.localAddress(link.Fragment), link.Frame
	}
}

func (t *tree) localAddress(f vector.Fragment) string {
	var g *group
	if f.ID != "" {
		g = t.byID[f.ID]
	} else if f.Name != "" {
		g = t.byName[f.Name]
	}
	switch {
	case g == nil:
		return ""
	case f.Stay || g.viewID == "":
		return vector.Quote("#" + g.id)
	}
	return vector.Quote("#" + g.viewID)
}

// addressIn returns the address in the SVG file that is made from another metafile.
func addressIn(stem string, f vector.Fragment) string {
	if f.Picture > 1 {
		stem += "-" + strconv.Itoa(f.Picture)
	}
	switch {
	case f.ID == "":
		return vector.Quote(stem + ".svg")
	case f.Stay:
		return vector.Quote(stem + ".svg#" + xmlID(f.ID))
	}
	return vector.Quote(stem + ".svg#" + viewPrefix + xmlID(f.ID))
}
