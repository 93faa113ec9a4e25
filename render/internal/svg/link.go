package svg

import (
	"cmp"
	"net/url"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// resolveLinks gives a group its title, and an anchor for its first link that is allowed.
func (t *tree) resolveLinks(g *group) {
	if !g.isInteractive() {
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
	// Browsers skip controls within a scheme, and take a backslash for a slash.
	uri = strings.ReplaceAll(strings.TrimSpace(uri), `\`, "/")
	if strings.ContainsFunc(uri, unicode.IsControl) || strings.HasPrefix(uri, "//") {
		return "", ""
	}
	if end := strings.IndexAny(uri, ":/?#"); end >= 0 && uri[end] == ':' {
		// The quoting leaves only ASCII, so no other letter can fold into these.
		address = quote(uri)
		switch strings.ToLower(address[:strings.IndexByte(address, ':')]) {
		case "http", "https", "mailto":
			return address, ""
		}
		return "", ""
	}
	file, text, _ := strings.Cut(uri, "#")
	f := parseFragment(text)
	switch {
	case file == "":
		return t.localAddress(&f), f.frame
	case strings.EqualFold(path.Ext(file), ".cgm") && !strings.Contains(file, "?"):
		return f.addressIn(strings.TrimSuffix(file, path.Ext(file))), f.frame
	}
	return quote(uri), ""
}

// quote percent-encodes the bytes that a URI cannot hold.
func quote(uri string) string {
	var b strings.Builder
	for _, c := range []byte(uri) {
		if c <= ' ' || c > '~' || strings.IndexByte("\"<>`", c) >= 0 {
			const digits = "0123456789ABCDEF"
			b.Write([]byte{'%', digits[c>>4], digits[c&15]})
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

// A fragment is the part of a WebCGM link that follows the '#', such as
// "pictseqno(2,_blank).id(pump,zoom)", "name(pump)" or just an id.
type fragment struct {
	picture  int // from 1, or 0 if not given
	frame    string
	id, name string
	stay     bool // the object is to be marked, but not zoomed to
}

func parseFragment(text string) (f fragment) {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	if !strings.Contains(text, "(") {
		return fragment{id: scene.ShortName(text)}
	}
	for text != "" {
		var term string
		term, text, _ = strings.Cut(text, ")")
		keyword, arguments, _ := strings.Cut(strings.TrimPrefix(term, "."), "(")
		subject, behaviour, _ := strings.Cut(arguments, ",")
		subject, behaviour = strings.TrimSpace(subject), strings.TrimSpace(behaviour)
		stay := behaviour != "" && behaviour != "view_context" && !strings.HasPrefix(behaviour, "zoom")
		switch keyword {
		case "pictseqno":
			f.picture, _ = strconv.Atoi(subject) // anything else means the first
			f.frame = behaviour
		case "pictid":
			f.frame = behaviour
		case "id":
			f.id, f.stay = scene.ShortName(subject), stay
		case "name":
			f.name, f.stay = scene.ShortName(subject), stay
		}
	}
	return f
}

func (t *tree) localAddress(f *fragment) string {
	var g *group
	if f.id != "" {
		g = t.byID[f.id]
	} else if f.name != "" {
		g = t.byName[f.name]
	}
	switch {
	case g == nil:
		return ""
	case f.stay || g.viewID == "":
		return quote("#" + g.id)
	}
	return quote("#" + g.viewID)
}

// addressIn returns the address in the SVG file that is made from another metafile.
func (f *fragment) addressIn(stem string) string {
	if f.picture > 1 {
		stem += "-" + strconv.Itoa(f.picture)
	}
	switch {
	case f.id == "":
		return quote(stem + ".svg")
	case f.stay:
		return quote(stem + ".svg#" + xmlID(f.id))
	}
	return quote(stem + ".svg#" + viewPrefix + xmlID(f.id))
}
