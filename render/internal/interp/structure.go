package interp

import (
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// structures tracks the application structures of a picture (6.13).
type structures struct {
	all     []*structure // parents first
	byID    map[string]*structure
	open    []openStructure
	initial *attributes // the state at BEGIN PICTURE BODY
}

type structure struct {
	*scene.Structure
	isolated bool
	isOpen   bool
	ending   *attributes // from which a continuation goes on

	interactivity string // "on", "off", or anything else to inherit
}

type openStructure struct {
	*structure
	outer *attributes
}

func (s *structures) innermost() *structure {
	if len(s.open) == 0 {
		return nil
	}
	return s.open[len(s.open)-1].structure
}

func (s *structures) current() *scene.Structure {
	if innermost := s.innermost(); innermost != nil {
		return innermost.Structure
	}
	return nil
}

func (in *interpreter) beginStructure(e *cgm.BeginApplicationStructure) {
	list := &in.structures
	const structureBytes = 256
	if !in.Nest(len(list.open)+1) || !in.Hold(structureBytes) {
		return
	}
	id := in.structureName(e.ID)
	s := list.byID[id]
	if s == nil || s.isOpen || id == "" {
		s = &structure{isolated: e.Isolated && list.initial != nil, ending: list.initial}
		s.Structure = &scene.Structure{
			Attributes: scene.Attributes{ID: id, Type: in.structureName(e.Type)},
			Index:      len(list.all), Parent: list.current(), View: geom.NoRect(),
		}
		list.all = append(list.all, s)
		put(&list.byID, id, s)
	}
	s.isOpen = true
	open := openStructure{structure: s}
	if s.isolated {
		open.outer = in.snapshot()
		in.edit().primitiveContext = s.ending.primitiveContext
	}
	list.open = append(list.open, open)
}

func (in *interpreter) endStructure() {
	list := &in.structures
	if len(list.open) == 0 {
		in.Report(cgm.Note, cgm.KindMisplaced, "no structure is open")
		return
	}
	s := list.open[len(list.open)-1]
	list.open, s.isOpen = list.open[:len(list.open)-1], false
	if s.isolated {
		s.ending = in.keepState()
		in.edit().primitiveContext = s.outer.primitiveContext
	}
}

// stringAttributes are the attributes of WebCGM whose values are strings.
var stringAttributes = [...]string{"name", "layername", "layerdesc", "content", "screentip", "linkuri", "visibility", "interactivity"}

// describeStructure reads the attributes that WebCGM defines. Others have no meaning here.
func (in *interpreter) describeStructure(e *cgm.ApplicationStructureAttribute) {
	s := in.structures.innermost()
	if s == nil {
		in.Report(cgm.Note, cgm.KindMisplaced, "no structure is open")
		return
	}
	var values [3]string
	n := 0
	for _, m := range e.Data.Members {
		n += copy(values[n:], m.Strings)
	}
	kind := strings.ToLower(in.decodeName(e.Type))
	if n == 0 && slices.Contains(stringAttributes[:], kind) {
		in.Warn(cgm.KindMalformed, "the value of %q cannot be read, so it is skipped", kind)
		return
	}
	if kind == "region" || kind == "viewcontext" {
		for _, m := range e.Data.Members {
			// Two numbers make a point, which is copied as the list grows. An ellipse or a rectangle adds a few.
			const shapePoints = 8
			if !in.Hold(job.PointBytes * float64(len(m.Reals)+shapePoints)) {
				return
			}
		}
	}
	switch kind {
	case "name":
		s.Names = append(s.Names, in.structureName(values[0]))
	case "layername":
		s.Layer = in.structureName(values[0])
	case "layerdesc":
		s.Description = in.structureText(values[0])
	case "content":
		s.Content = in.structureText(values[0])
	case "screentip":
		s.Tip = in.structureText(values[0])
	case "linkuri":
		if len(values[0]) > longestString {
			in.Warn(cgm.KindInvalid, "a link of more than %d bytes is left out", longestString)
			return
		}
		s.Links = append(s.Links, scene.Link{URI: in.structureText(values[0]), Title: in.structureText(values[1]), Behaviour: in.structureName(values[2])})
	case "visibility":
		s.Visibility = strings.ToLower(in.decodeName(values[0]))
	case "interactivity":
		s.interactivity = strings.ToLower(in.decodeName(values[0]))
	case "region":
		if region := regionOf(e.Data.Members); in.mapOutline(region) {
			s.Region = append(s.Region, region...)
		} else {
			in.Warn(cgm.KindMalformed, "the value of %q cannot be read, so it is skipped", kind)
		}
	case "viewcontext":
		if members := e.Data.Members; len(members) > 0 {
			if view := scene.Polyline.Append(nil, pointsOf(members[0].Reals)); in.mapOutline(view) {
				s.View = view.Hull()
			}
		}
	}
}

func (in *interpreter) mapOutline(path geom.Path) bool {
	path.Transform(in.top.toPage)
	return len(path) > 0 && scene.Sanitize(path)
}

func pointsOf(coordinates []float64) []cgm.Point {
	points := make([]cgm.Point, len(coordinates)/2)
	for i := range points {
		points[i] = cgm.Point{X: coordinates[2*i], Y: coordinates[2*i+1]}
	}
	return points
}

// regionOf reads pairs of a shape's code and its coordinates.
func regionOf(members []cgm.Member) (path geom.Path) {
	const rectangle, ellipse, polygon, bezier = 1, 2, 3, 4
	for ; len(members) >= 2 && len(members[0].Integers) > 0; members = members[2:] {
		switch code, points := members[0].Integers[0], pointsOf(members[1].Reals); {
		case code == rectangle && len(points) >= 2:
			path.Rectangle(pt(points[0]), pt(points[1]))
		case code == ellipse && len(points) >= 3:
			path.Ellipse(conicFrame(points[0], points[1], points[2]))
		case code == polygon && len(points) >= 3:
			path = scene.Polygon.Append(path, points)
		case code == bezier && len(points) >= 4:
			path = scene.ContinuousBezier.Append(path, points)
			path.Close()
		}
	}
	return path
}

// resolve returns the structures, once it is settled which respond to the pointer. That
// waits for the end of the picture, because an attribute holds for every fragment (6.13.5).
func (s *structures) resolve() []*scene.Structure {
	list := make([]*scene.Structure, len(s.all))
	for i, each := range s.all {
		each.Inert = each.interactivity == "off" || each.Parent != nil && each.Parent.Inert && each.interactivity != "on"
		list[i] = each.Structure
	}
	return list
}
