package scene

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Structure is a named group of items, such as a layer or a hotspot (6.13). Its items
// need not be adjacent.
type Structure struct {
	Attributes
	Index  int // in the scene's list
	Parent *Structure

	Region     geom.Path // the even-odd pick area on the page, if it is not the ink itself
	View       geom.Rect // where on the page to zoom to; empty if not given
	Visibility string    // "on", "off", or anything else to inherit
}

// Attributes are what a structure has at any size. The strings are valid UTF-8, but come from the file.
type Attributes struct {
	ID, Type    string
	Names       []string
	Layer       string // the name of a layer
	Description string // of a layer
	Content     string // searchable text
	Tip         string
	Links       []Link
	Inert       bool // it does not respond to the pointer
}

// LongestName is the most bytes in an identifier, a type or a name.
const LongestName = 1024

// ShortName cuts a longer name to that length. It then ends in a checksum of the whole, so that names stay distinct.
func ShortName(name string) string {
	if len(name) <= LongestName {
		return name
	}
	sum := fmt.Sprintf("-%08x", crc32.ChecksumIEEE([]byte(name)))
	return strings.ToValidUTF8(name[:LongestName-len(sum)], "") + sum
}

// Link is a destination of a hotspot.
type Link struct{ URI, Title, Behaviour string }

// IsLayer reports whether the structure is a layer.
func (a *Attributes) IsLayer() bool { return a.Layer != "" || strings.EqualFold(a.Type, "layer") }

// IsLayerNamed reports whether the structure is a layer that has a name or an id.
func (a *Attributes) IsLayerNamed(name string) bool {
	return a.IsLayer() && (name == a.Layer || name == a.ID)
}

func (s *Structure) insideLayer() bool {
	return s.Parent != nil && (s.Parent.IsLayer() || s.Parent.insideLayer())
}

// Hidden reports for each structure whether its own items are left out. If any layers
// are named to be shown, the others are hidden.
func (s *Scene) Hidden(show, hide []string) []bool { return s.hidden(show, hide, false) }

// HiddenWithLayersOn is Hidden as if the file had switched no layer off.
func (s *Scene) HiddenWithLayersOn(show, hide []string) []bool { return s.hidden(show, hide, true) }

func (s *Scene) hidden(show, hide []string, layersOn bool) []bool {
	// A structure that the caller excludes hides all that is in it, whatever their visibility.
	hidden, excluded := make([]bool, len(s.Structures)), make([]bool, len(s.Structures))
	for i, structure := range s.Structures {
		if parent := structure.Parent; parent != nil {
			hidden[i], excluded[i] = hidden[parent.Index], excluded[parent.Index]
		}
		isOff := structure.Visibility == "off" && (!layersOn || !structure.IsLayer())
		hidden[i] = isOff || hidden[i] && structure.Visibility != "on"
		if structure.IsLayer() && len(show) > 0 {
			chosen := slices.ContainsFunc(show, structure.IsLayerNamed)
			excluded[i] = !chosen && (excluded[i] || !structure.insideLayer())
			hidden[i] = hidden[i] && !chosen
		}
		excluded[i] = excluded[i] || slices.ContainsFunc(hide, structure.IsLayerNamed)
		hidden[i] = hidden[i] || excluded[i]
	}
	return hidden
}
