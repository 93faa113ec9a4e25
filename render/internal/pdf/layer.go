package pdf

import (
	"cmp"
	"slices"

	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// A layer is an optional content group (8.11.2). Layers with one name and state are one group in a whole document.
type layer struct {
	group ref
	isOff bool
}

// layersOf returns the layers that the items of each structure lie in, the outermost first.
func (b *Builder) layersOf(structures []*layout.Structure) map[*layout.Structure][]layer {
	const structureWork, entryBytes, layerBytes = 200, 64, 16
	around, marked := map[*layout.Structure][]layer{}, map[*layout.Structure][]layer{}
	for _, s := range structures {
		layers := around[s.Parent]
		if !b.Spend(structureWork) || !s.IsLayer() && layers == nil {
			continue
		}
		if s.IsLayer() && !s.IsLeftOut {
			layers = append(slices.Clip(layers), b.layer(s))
		}
		around[s] = layers
		// A structure may be switched on within a layer that is off.
		if isOff := func(l layer) bool { return l.isOff }; !s.Hidden && slices.ContainsFunc(layers, isOff) {
			layers = slices.DeleteFunc(slices.Clone(layers), isOff)
		}
		marked[s] = layers
		b.Hold(float64(2 * (entryBytes + layerBytes*len(layers))))
	}
	return marked
}

func (b *Builder) layer(s *layout.Structure) layer {
	entries := "/Type/OCG/Name" + textString(cmp.Or(s.Layer, s.ID, "Layer"))
	if s.Hidden {
		entries += "/Usage<</View<</ViewState/OFF>>>>"
	}
	l := layer{b.define(entries, nil), s.Hidden}
	if !b.groups[l] {
		b.groups[l], b.part.layers = true, append(b.part.layers, l)
	}
	return l
}
