package interp

import (
	"unicode/utf8"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// longestString is the most bytes that are read of a string that is not drawn.
const longestString = 1 << 16

// NameDecoder returns the decoder of a metafile's strings that are not drawn. It cuts off a very long one.
func NameDecoder(charset string, m *document.Metafile) func(raw string) string {
	decode := fonts.Coding{Override: charset}.NameDecoder(m.Name)
	return func(raw string) string {
		if len(raw) <= longestString {
			return decode(raw)
		}
		// UTF-8 is recognised by being valid, so it is cut between two characters.
		for end := longestString; end > longestString-utf8.UTFMax; end-- {
			if utf8.ValidString(raw[:end]) {
				return decode(raw[:end])
			}
		}
		return decode(raw[:longestString])
	}
}

// structureText decodes a string that a structure keeps.
func (in *interpreter) structureText(raw string) string {
	if len(raw) > longestString {
		in.Warn(cgm.KindInvalid, "a string of more than %d bytes is cut short", longestString)
	}
	const byteWork = 16
	text := in.decode(raw)
	in.Spend(float64(byteWork * len(text)))
	if text != raw {
		in.Hold(float64(len(text)))
	}
	return text
}

// structureName is structureText for an identifier, a type or a name, which output may repeat many times.
func (in *interpreter) structureName(raw string) string {
	name := in.structureText(raw[:min(len(raw), longestString)])
	if len(name) > scene.LongestName {
		in.Warn(cgm.KindInvalid, "an identifier or a name of more than %d bytes is cut short", scene.LongestName)
	}
	return scene.ShortName(name)
}
