package interp

import (
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// faces holds what a metafile says about its fonts and character sets.
type faces struct {
	names      []string
	properties map[int]fonts.Properties
	coding     fonts.Coding
	unmapped   map[int]bool // character sets that only GLYPH MAPPING defines

	matched    map[int]*fonts.Face
	decoder    *fonts.Decoder
	missing    bool                 // a character without a glyph has been reported
	unreadable map[*fonts.Face]bool // the faces that have been reported for an unreadable glyph
}

// set applies an element that describes fonts or character sets, and reports whether it was one.
func (f *faces) set(j *job.Job, element cgm.Element) bool {
	switch e := element.(type) {
	case *cgm.FontList:
		f.names = e.Names
	case *cgm.FontProperties:
		f.describe(e.Properties)
	case *cgm.CharacterSetList:
		const setBytes = 24
		if !j.Hold(setBytes * float64(len(e.Sets))) {
			break
		}
		f.coding.List = slices.Grow([]fonts.Charset(nil), len(e.Sets))
		for _, s := range e.Sets {
			f.coding.List = append(f.coding.List, fonts.Charset{Type: int(s.Type), Tail: s.Tail})
		}
	case *cgm.CharacterCodingAnnouncer:
		f.coding.Announcer = int(e.Coding)
	default:
		return false
	}
	f.matched, f.decoder = nil, nil
	return true
}

// The font properties that guide substitution (7.3.21).
const (
	propertyFontIndex   = 1
	propertyFamily      = 4
	propertyPosture     = 5
	propertyWeight      = 6
	propertyWidth       = 7
	propertyDesignGroup = 13
)

func (f *faces) describe(list []cgm.FontProperty) {
	var p fonts.Properties
	index := 0
	for _, property := range list {
		var numbers [3]int
		var name string
		n := 0
		for _, m := range property.Value.Members {
			n += copy(numbers[n:], m.Integers)
			if len(m.Strings) > 0 {
				name = m.Strings[0]
			}
		}
		switch property.Indicator {
		case propertyFontIndex:
			index = numbers[0]
		case propertyFamily:
			p.Family = name
		case propertyPosture:
			p.Posture = numbers[0]
		case propertyWeight:
			p.Weight = numbers[0]
		case propertyWidth:
			p.Width = numbers[0]
		case propertyDesignGroup:
			p.DesignGroup = numbers
		}
	}
	put(&f.properties, index, p)
}

// mapGlyphs notes a character set whose glyphs are named in a registry that we
// do not have. Its basis set is the nearest that can be drawn.
func (in *interpreter) mapGlyphs(e *cgm.GlyphMapping) {
	put(&in.faces.unmapped, e.Index, true)
	const most = 256
	if list := &in.faces.coding.List; e.Index > len(*list) && e.Index <= most {
		for len(*list) < e.Index {
			*list = append(*list, fonts.Charset{Type: int(e.Basis.Type), Tail: e.Basis.Tail})
		}
		in.faces.decoder = nil
	}
}

// face returns the face for a font index. One outside the list is the default (D.3.1).
func (in *interpreter) face(index int) *fonts.Face {
	f := &in.faces
	if _, described := f.properties[index]; !described && (index < 1 || index > len(f.names)) {
		index = 1
	}
	if face := f.matched[index]; face != nil {
		return face
	}
	name, properties := "", f.properties[index]
	if index >= 1 && index <= len(f.names) {
		name = in.decodeName(f.names[index-1])
	}
	properties.Family = in.decodeName(properties.Family)
	const matchWork, nameByteWork = 2000, 100
	in.Spend(float64(matchWork + nameByteWork*(len(name)+len(properties.Family))))
	face, exact := in.options.Fonts.Match(name, properties)
	if !exact && name != "" {
		substitute := face.Name
		switch {
		case face.Stretch < 1:
			substitute = "a narrow " + substitute
		case strings.EqualFold(substitute, name):
			substitute = "look-alike characters"
		}
		in.Warn(cgm.KindFontSubstituted, "font %q is drawn as %s", name, substitute)
	}
	put(&f.matched, index, face)
	return face
}

// decodeName reads the name of a font or a library, and cuts off one that is longer than any real one.
func (in *interpreter) decodeName(raw string) string {
	const longest = 256
	return strings.Clone(in.decode(raw[:min(len(raw), longest)]))
}

func (in *interpreter) charsets() *fonts.Decoder {
	f := &in.faces
	if f.decoder == nil {
		const tailByteWork = 16
		in.Expand(float64(len(f.coding.List)))
		for _, set := range f.coding.List {
			in.Spend(float64(tailByteWork * len(set.Tail)))
		}
		f.coding.Override = in.options.Charset
		f.decoder = fonts.NewDecoder(f.coding)
	}
	return f.decoder
}
