package scene

import "github.com/cgmrender/cgmrender/raster/geom"

// Structure is a named group of items, such as a layer or a hotspot. Its items
// need not be adjacent. Its strings are valid UTF-8, but come from the file.
type Structure struct {
	Parent   *Structure
	ID, Type string

	Names       []string
	Layer       string // the name of a layer
	Description string // of a layer
	Content     string // searchable text
	Tip         string
	Links       []Link

	Region geom.Path // the even-odd pick area, if it is not the ink itself
	View   geom.Rect // where to zoom to; empty if not given
	Bounds geom.Rect // of the ink, that of children included; empty if none

	Hidden bool // its own items are left out of the scene
	Inert  bool // it does not respond to the pointer
}

// Link is a destination of a hotspot.
type Link struct{ URI, Title, Behaviour string }
