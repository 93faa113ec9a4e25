package render

import (
	"math"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/interp"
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
// A string is cut short at 64 KiB, and once they add up to 16 MiB the rest are left out.
func (f *File) Info(options *Options) Info {
	var charset string
	if options != nil {
		charset = options.Charset
	}
	info, d := Info{Format: string(f.format), Encoding: f.encoding}, describer{room: 16 << 20}
	pictures := f.document.Pictures
	for i, m := range f.document.Metafiles {
		d.decoder = interp.NameDecoder(charset, m)
		info.Metafiles = append(info.Metafiles, d.metafile(m))
		for ; len(pictures) > 0 && pictures[0].Metafile == m; pictures = pictures[1:] {
			p := d.picture(pictures[0])
			p.Picture, p.Metafile = len(info.Pictures)+1, i+1
			info.Pictures = append(info.Pictures, p)
		}
	}
	return info
}

// A describer makes the parts of an Info.
type describer struct {
	decoder func(raw string) string
	room    int // the bytes that strings may still take
	pages   interp.PageReader
}

func (d *describer) decode(raw string) string {
	if d.room <= 0 {
		return ""
	}
	const stringBytes = 32
	text := d.decoder(raw)
	d.room -= stringBytes + len(text)
	return text
}

func (d *describer) appendMessage(list []Message, m *cgm.Message) []Message {
	if d.room <= 0 {
		return list
	}
	return append(list, Message{d.decode(m.Text), m.ActionRequired})
}

func (d *describer) metafile(m *document.Metafile) MetafileInfo {
	info := MetafileInfo{Name: d.decode(m.Name)}
	var descriptions []string
	for _, step := range m.Descriptor {
		switch e := step.Element.(type) {
		case *cgm.MetafileVersion:
			info.Version = e.Version
		case *cgm.MetafileDescription:
			if d.room > 0 {
				descriptions = append(descriptions, d.decode(e.Description))
			}
		case *cgm.FontList:
			info.Fonts = nil
			for i := 0; i < len(e.Names) && d.room > 0; i++ {
				info.Fonts = append(info.Fonts, d.decode(e.Names[i]))
			}
		case *cgm.Message:
			info.Messages = d.appendMessage(info.Messages, e)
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

func (d *describer) picture(p *document.Picture) PictureInfo {
	page := d.pages.PageOf(p)
	info := PictureInfo{Name: d.decode(p.Name), Extent: [4]float64{page.First.X, page.First.Y, page.Second.X, page.Second.Y}}
	if size := hundredths(page.Size.Mul(page.Millimetres)); max(size[0], size[1]) <= math.MaxFloat64 {
		info.Millimetres = size
	}
	for _, steps := range [...][]document.Step{p.Descriptor, p.Body} {
		for _, step := range steps {
			if m, ok := step.Element.(*cgm.Message); ok {
				info.Messages = d.appendMessage(info.Messages, m)
			}
			info.Primitives += step.Primitives()
		}
	}
	return info
}
