package agf

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
)

// A segment begins or ends a part of the picture's tree (2.6.2).
type segment struct {
	level int
	name  string // empty at an end
}

func readSegment(f *fields, _ *Decoder) content { return segment{max(f.integer(), 1), f.countedText()} }

// segments tracks the segments of one picture.
type segments struct {
	open []int          // the levels of the open segments, in increasing order
	ids  map[string]int // the last number that was put after each identifier
}

func (s segment) translate(t *translation) {
	t.endSegments(s.level)
	if s.name == "" {
		return
	}
	name := strings.TrimSpace(s.name)
	t.segments.open = append(t.segments.open, s.level)
	t.emit(
		&cgm.BeginApplicationStructure{ID: t.segments.newID(cmp.Or(name, "segment")), Type: "grobject"},
		&cgm.ApplicationStructureAttribute{
			Type: "name", Data: cgm.Record{Members: []cgm.Member{{Type: cgm.TypeStringFixed, Strings: []string{name}}}},
		},
		&cgm.BeginApplicationStructureBody{},
	)
}

// endSegments ends the open segment of a level, and all within it.
func (t *translation) endSegments(level int) {
	for s := &t.segments; len(s.open) > 0 && s.open[len(s.open)-1] >= level; s.open = s.open[:len(s.open)-1] {
		t.emit(&cgm.EndApplicationStructure{})
	}
}

// newID adds a number to a name that is repeated, since in CGM the same identifier would
// continue the first structure.
func (s *segments) newID(name string) string {
	if s.ids == nil {
		s.ids = map[string]int{}
	}
	id := name
	for s.ids[id] > 0 {
		s.ids[name]++
		id = name + "-" + strconv.Itoa(s.ids[name])
	}
	s.ids[id] = 1
	return id
}
