package pdf

import (
	"cmp"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// targets says where the structures of a picture are seen: the first of each id, and of each name.
type targets struct{ byID, byName map[string]target }

// A target is a view of a page, in points.
type target struct {
	page ref
	view geom.Rect
}

const linkBytes = 192

func (b *Builder) addTarget(s *layout.Structure, t target) {
	const entryBytes = 96
	all := &b.part.targets
	if all.byID == nil {
		all.byID, all.byName = map[string]target{}, map[string]target{}
	}
	add := func(targets map[string]target, key string) {
		if _, known := targets[key]; b.Spend(float64(vector.NodeWork+len(key))) && !known {
			targets[key] = t
			b.hold(entryBytes + len(key))
		}
	}
	add(all.byID, s.ID)
	for _, name := range s.Names {
		add(all.byName, name)
	}
}

// Origin says what a part was made from, so that links can lead to it.
type Origin struct {
	Metafile string // its path, with slashes
	Picture  int    // from 1
}

// key ignores the extension and the case of the path, which links often have wrong.
func (o Origin) key() Origin {
	name := strings.TrimSuffix(strings.ToLower(path.Clean(o.Metafile)), ".gz")
	if extension := path.Ext(name); extension == ".cgm" || extension == ".cgz" {
		name = strings.TrimSuffix(name, extension)
	}
	return Origin{name, o.Picture}
}

// A placedPart is what a document keeps of a part, for the links to it.
type placedPart struct {
	targets
	first ref
	pages map[ref]int // their numbers in the document
}

// A pendingLink is an annotation that is written last, since it may lead to a later part.
type pendingLink struct {
	number  int
	entries string
	link    *vector.Link
	from    Origin
	own     *placedPart
}

// destination returns the entry that says where a link leads (12.3.2.2). A link to a picture of its own metafile that is not
// in the document keeps only its tip.
func (d *Document) destination(l pendingLink) string {
	// This is the only action that is ever written.
	action := func(address string) string { return "/A<</S/URI/URI" + literalString(address) + ">>" }
	to := Origin{l.from.Metafile, cmp.Or(l.link.Picture, l.from.Picture)}
	switch {
	case l.link.Address != "":
		return action(l.link.Address)
	case l.link.Metafile != "":
		name := l.link.Metafile
		if plain, err := url.PathUnescape(name); err == nil {
			name = plain
		}
		to = Origin{path.Join(path.Dir(l.from.Metafile), name+".cgm"), max(l.link.Picture, 1)}
	}
	part := d.parts[to.key()]
	if to == l.from {
		part = l.own
	}
	switch {
	case part == nil && l.link.Metafile == "":
		return ""
	case part == nil && to.Picture > 1: // It leads to the PDF that is made from the other metafile (RFC 8118).
		return action(vector.Quote(l.link.Metafile+".pdf") + "#page=" + strconv.Itoa(to.Picture))
	case part == nil:
		return action(vector.Quote(l.link.Metafile + ".pdf"))
	}
	t, found := part.byID[l.link.ID]
	if l.link.ID == "" {
		t, found = part.byName[l.link.Name]
	}
	view := "/FitR " + rectangle(t.view)
	if l.link.Stay {
		view = "/XYZ " + precise(t.view.Min.X, t.view.Max.Y) + " null"
	}
	if !found || l.link.ID+l.link.Name == "" {
		t.page, view = part.first, "/Fit"
	}
	return "/Dest[" + reference(part.pages[t.page]) + view + "]"
}
