package render

import (
	"math"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Info is what a file says about itself. Its strings are valid UTF-8, but come
// from the file, so escape them as you would any stranger's text.
type Info struct {
	// Format is "CGM", "AGF" or "PHIGS". The last two are described as the metafiles that they translate to.
	Format string
	// Encoding is zero unless the format is CGM.
	Encoding  cgm.Encoding
	Metafiles []MetafileInfo
	Pictures  []PictureInfo
}

// MetafileInfo describes one of the metafiles in a file.
type MetafileInfo struct {
	Name        string `json:"name"`
	Version     int    `json:"version,omitempty"`
	Description string `json:"description,omitempty"`
	// Profile and ProfileEdition are the ProfileId and ProfileEd of the description.
	Profile        string `json:"profile,omitempty"`
	ProfileEdition string `json:"profile_edition,omitempty"`
	// Fonts is the FONT LIST.
	Fonts []string `json:"fonts,omitempty"`
	// Messages are those outside all pictures.
	Messages []Message `json:"messages,omitempty"`
}

// PictureInfo describes a picture, whatever size it is drawn at.
type PictureInfo struct {
	// Picture is the number to give as [Options].Picture, and Metafile that of its metafile. Both count from 1.
	Picture  int    `json:"picture"`
	Metafile int    `json:"metafile"`
	Name     string `json:"name"`
	// Extent holds the two corners of the VDC extent: x1, y1, x2, y2.
	Extent [4]float64 `json:"extent"`
	// Millimetres is the width and height that the file states, or zero for an abstract picture.
	Millimetres [2]float64 `json:"millimetres,omitzero"`
	// Primitives is the number of graphical primitive elements.
	Primitives int       `json:"primitives"`
	Messages   []Message `json:"messages,omitempty"`
}

// Message is a MESSAGE element: text for the operator, which is never drawn.
type Message struct {
	Text           string `json:"text"`
	ActionRequired bool   `json:"action_required,omitempty"`
}

// Info describes the file without drawing it. Of the options, which may be nil, it uses only the Charset.
func (f *File) Info(options *Options) Info {
	var coding fonts.Coding
	if options != nil {
		coding.Override = options.Charset
	}
	info := Info{Format: string(f.format), Encoding: f.encoding}
	pictures := f.document.Pictures
	for i, m := range f.document.Metafiles {
		decode := coding.NameDecoder(m.Name)
		info.Metafiles = append(info.Metafiles, describeMetafile(m, decode))
		for ; len(pictures) > 0 && pictures[0].Metafile == m; pictures = pictures[1:] {
			p := describePicture(pictures[0], decode)
			p.Picture, p.Metafile = len(info.Pictures)+1, i+1
			info.Pictures = append(info.Pictures, p)
		}
	}
	return info
}

func describeMetafile(m *document.Metafile, decode func(string) string) MetafileInfo {
	info := MetafileInfo{Name: decode(m.Name)}
	var descriptions []string
	for _, step := range m.Descriptor {
		switch e := step.Element.(type) {
		case *cgm.MetafileVersion:
			info.Version = e.Version
		case *cgm.MetafileDescription:
			descriptions = append(descriptions, decode(e.Description))
		case *cgm.FontList:
			info.Fonts = nil
			for _, name := range e.Names {
				info.Fonts = append(info.Fonts, decode(name))
			}
		case *cgm.Message:
			info.Messages = append(info.Messages, Message{decode(e.Text), e.ActionRequired})
		}
	}
	info.Description = strings.Join(descriptions, " ")
	info.Profile, info.ProfileEdition = keyedValue(info.Description, "ProfileId"), keyedValue(info.Description, "ProfileEd")
	return info
}

// keyedValue finds "keyword:value" among the quoted substrings of a description.
func keyedValue(description, keyword string) string {
	for item := range strings.SplitSeq(description, `"`) {
		if key, value, ok := strings.Cut(item, ":"); ok && strings.EqualFold(strings.TrimSpace(key), keyword) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func describePicture(p *document.Picture, decode func(string) string) PictureInfo {
	page := interp.PageOf(p)
	info := PictureInfo{Name: decode(p.Name), Extent: [4]float64{page.First.X, page.First.Y, page.Second.X, page.Second.Y}}
	if size := hundredths(page.Size.Mul(page.Millimetres)); max(size[0], size[1]) <= math.MaxFloat64 {
		info.Millimetres = size
	}
	for _, steps := range [...][]document.Step{p.Descriptor, p.Body} {
		for _, step := range steps {
			if m, ok := step.Element.(*cgm.Message); ok {
				info.Messages = append(info.Messages, Message{decode(m.Text), m.ActionRequired})
			} else if step.Element.Code().Class() == cgm.ClassPrimitive {
				info.Primitives++
			}
		}
	}
	return info
}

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
	var list []Structure
	for _, s := range d.scene.Structures {
		out := Structure{
			ID: s.ID, Type: s.Type, Names: slices.Clone(s.Names), Layer: s.Layer, Description: s.Description,
			Content: s.Content, Tip: s.Tip, View: box(s.View), Hidden: s.Hidden, Inert: s.Inert,
		}
		if s.Parent != nil {
			out.Parent = s.Parent.ID
		}
		for _, link := range s.Links {
			out.Links = append(out.Links, Link(link))
		}
		out.Outline, out.Bounds = outline(s, d.scene.Frame())
		list = append(list, out)
	}
	return list
}

func outline(s *scene.Structure, frame geom.Rect) (polygons [][][2]float64, bounds [4]float64) {
	const tolerance = 0.25 // pixels
	area := s.Region
	if len(area) == 0 && !s.Bounds.Empty() {
		area = nil
		area.Rectangle(s.Bounds.Min, s.Bounds.Max)
	}
	area = area.Flatten(nil, frame, tolerance)
	shown := area.Hull().Intersect(frame)
	if shown.Empty() {
		return nil, bounds
	}
	for len(area) > 0 {
		var ring geom.Path
		ring, area = area.Cut()
		var polygon [][2]float64
		for _, node := range ring {
			polygon = append(polygon, hundredths(node.Point))
		}
		if polygon = slices.Compact(polygon); len(polygon) > 1 && polygon[0] == polygon[len(polygon)-1] {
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
