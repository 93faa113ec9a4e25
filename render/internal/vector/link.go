package vector

import (
	"net/url"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Link is a destination that is allowed. It is an address, or else a place in this metafile or another.
type Link struct {
	Address  string // quoted
	Metafile string // the path of another one without its extension, not quoted
	Fragment
}

// ParseLink reports false for a link that is not allowed. Only http, https, mailto and relative addresses are.
func ParseLink(uri string) (Link, bool) {
	// Browsers skip controls within a scheme, and take a backslash for a slash.
	uri = strings.ReplaceAll(strings.TrimSpace(uri), `\`, "/")
	if strings.ContainsFunc(uri, unicode.IsControl) || strings.HasPrefix(uri, "//") {
		return Link{}, false
	}
	if end := strings.IndexAny(uri, ":/?#"); end >= 0 && uri[end] == ':' {
		// The quoting leaves only ASCII, so no other letter can fold into these.
		address := Quote(uri)
		scheme := strings.ToLower(address[:strings.IndexByte(address, ':')])
		return Link{Address: address}, scheme == "http" || scheme == "https" || scheme == "mailto"
	}
	file, text, _ := strings.Cut(uri, "#")
	if file != "" && (!strings.EqualFold(path.Ext(file), ".cgm") || strings.Contains(file, "?")) {
		return Link{Address: Quote(uri)}, true
	}
	return Link{Metafile: strings.TrimSuffix(file, path.Ext(file)), Fragment: parseFragment(text)}, true
}

// Quote percent-encodes the bytes that a URI cannot hold.
func Quote(uri string) string {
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

// Fragment is the part of a WebCGM link that follows the '#', such as
// "pictseqno(2,_blank).id(pump,zoom)", "name(pump)" or just an id.
type Fragment struct {
	Picture  int // from 1, or 0 if not given
	Frame    string
	ID, Name string
	Stay     bool // the object is to be marked, but not zoomed to
}

func parseFragment(text string) (f Fragment) {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	if !strings.Contains(text, "(") {
		return Fragment{ID: scene.ShortName(text)}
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
			f.Picture, _ = strconv.Atoi(subject) // anything else means the first
			f.Frame = behaviour
		case "pictid":
			f.Frame = behaviour
		case "id":
			f.ID, f.Stay = scene.ShortName(subject), stay
		case "name":
			f.Name, f.Stay = scene.ShortName(subject), stay
		}
	}
	return f
}

// IsInteractive reports whether a structure responds to the pointer.
func IsInteractive(s *layout.Structure) bool {
	return !s.IsLeftOut && !s.Inert && (!s.IsLayer() || s.Tip != "" || len(s.Links) > 0)
}

// Target returns where a link to a structure zooms: its own view, or else round its region and ink. It may be empty.
func (v *View) Target(s *layout.Structure) geom.Rect {
	r := s.View.Intersect(v.Safe)
	if r.Empty() && !s.IsLayer() {
		r = s.Bounds.Union(s.Region.Hull()).Intersect(v.Frame)
		if !r.Empty() {
			r = r.Grow(float64(max(r.Size().X, r.Size().Y)*0.05) + 1)
		}
	}
	if size := r.Size(); !(min(size.X, size.Y)*v.steps >= 1) {
		return geom.NoRect()
	}
	return r
}
