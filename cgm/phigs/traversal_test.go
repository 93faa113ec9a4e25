package phigs_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/traverse"
)

type traversalCase struct {
	name       string
	structures []string
	want       string // for each marker: its world coordinates, and its type unless that is the default
}

func traversalCases() []traversalCase {
	const (
		mark   = "MARKER (1 2)"
		shift  = "LMODELTRAN (1 0 10) (0 1 20) (0 0 1) "
		double = "LMODELTRAN (2 0 0) (0 2 0) (0 0 1) "
		turn   = "LMODELTRAN3 (0 0 1 0) (0 1 0 0) (-1 0 0 5) (0 0 0 1) " // a quarter about y, then 5 along z
		flags  = "CONDFLAGS 2#0111 2#0010; "                             // leaves 0101
	)
	one := func(name, structure, want string) traversalCase {
		return traversalCase{name, []string{structure}, want}
	}
	two := func(name, parent, child, want string) traversalCase {
		return traversalCase{name, []string{parent, child}, want}
	}
	passes := func(name, before, test string, want bool) traversalCase {
		return two(name, before+"CONDEXECUTESTRUCT 2 "+test, mark, map[bool]string{true: "1,2,0"}[want])
	}
	return []traversalCase{
		one("replace", double+"REPLACE; "+shift+"REPLACE; "+mark, "11,22,0"),
		one("preconcatenate acts first", shift+"REPLACE; "+double+"PRECONCAT; "+mark, "12,24,0"),
		one("postconcatenate acts last", shift+"REPLACE; "+double+"POSTCONCAT; "+mark, "22,44,0"),
		one("global acts after local", shift+"REPLACE; GMODELTRAN (3 0 0) (0 3 0) (0 0 1); "+mark, "33,66,0"),
		one("three dimensions", turn+"REPLACE; MARKER3 (1 2 3)", "3,2,4"),
		one("a 2D matrix keeps z", double+"REPLACE; MARKER3 (1 2 3)", "2,4,3"),
		one("homogeneous", "LMODELTRAN (1 0 0) (0 1 0) (1 0 3) REPLACE; "+mark, "0.25,0.5,0"),
		two("a child starts from the composite", shift+"REPLACE; EXECUTESTRUCT 2; "+mark, double+"REPLACE; "+mark, "12,24,0 11,22,0"),
		two("a child's global drops the parent's", shift+"REPLACE; EXECUTESTRUCT 2; "+mark, "GMODELTRAN3 (1 0 0 0) (0 1 0 0) (0 0 1 7) (0 0 0 1); "+mark, "1,2,7 11,22,0"),
		two("execute inherits and restores", "MARKERTYPE 2; EXECUTESTRUCT 2; "+mark, mark+"; MARKERTYPE 4; "+mark, "1,2,0:2 1,2,0:4 1,2,0:2"),
		two("instance restores nothing", shift+"REPLACE; INSTANCESTRUCT 2; "+mark, "MARKERTYPE 4; "+double+"REPLACE", "2,4,0:4"),
		one("push and pop", shift+"REPLACE; PUSHSTATE; MARKERTYPE 4; "+double+"REPLACE; "+mark+"; POPSTATE; "+mark, "12,24,0:4 11,22,0"),
		two("a child cannot pop its parent's state", "PUSHSTATE; MARKERTYPE 4; EXECUTESTRUCT 2; POPSTATE; "+mark, "POPSTATE; "+mark+"; PUSHSTATE", "1,2,0:4 1,2,0"),
		one("source flags", "MARKERTYPE 4; MARKERINDEX 2; "+mark+"; INDIVASF MARKERTYPE BUNDLED; "+mark+"; MARKERINDEX 99; "+mark+"; INDIVASF MARKERTYPE INDIV; "+mark, "1,2,0:4 1,2,0:2 1,2,0:1 1,2,0:4"),
		two("return", "EXECUTESTRUCT 2; MARKER (3 3)", "CONDRET 2 (); "+mark+"; CONDRET 1 (); MARKER (9 9)", "1,2,0 3,3,0"),
		one("a skip counts every element", "CONDSKIPELEMENTS 2 1 (); PICKID 1; MARKER (9 9); "+mark, "1,2,0"),
		one("skip to the next such label", "LABEL 7; CONDSKIPLABEL 7 1 (); LABEL 6; MARKER (9 9); LABEL 7; "+mark, "1,2,0"),
		two("conditional instance", "CONDINSTANCESTRUCT 2 2 (); "+mark+"; CONDINSTANCESTRUCT 2 1 (); "+mark, "MARKERTYPE 4", "1,2,0 1,2,0:4"),
		two("a cycle is cut", mark+"; EXECUTESTRUCT 2", "MARKER (3 3); EXECUTESTRUCT 1", "1,2,0 3,3,0"),
		passes("all enabled", flags, "10 (ALL_ENABLED) 2#0101", true),
		passes("not all are enabled", flags, "10 (2#0111 ALL_ENABLED)", false),
		passes("all disabled", flags, "(10 (ALL_DISABLED) 2#1010)", true),
		passes("not all disabled", flags, "10 (NOT_ALL_DISABLED) 2#0011", true),
		passes("not all enabled", flags, "10 (NOT_ALL_ENABLED) 2#0101", false),
		passes("flags from tests", flags+"CONDFLAGSTESTS ((1 () 2#1000) (2 () 2#0001)); ", "10 (ALL_ENABLED) 2#1100", true),
		passes("a failed test clears", flags+"CONDFLAGSTESTS ((2 () 2#0001)); ", "10 (ALL_DISABLED) 1", true),
		passes("integer", "APPLINT 1 5; APPLINT 2 0; APPLREAL 1 0; ", "8 (1 IS_GREATER 4)", true),
		passes("real", "APPLREAL 1 0.5; ", "9 (1 IS_LESS 0.5)", false),
		passes("bits", "APPLINT 3 6; ", "11 (3 BITWISE_AND 1)", false),
		passes("the diagonal of an extent is 10", double+"REPLACE; CONDRET 4 ((0 3 0 4) IS_NOT_EQUAL 10); "+"LMODELTRAN (1 0 0) (0 1 0) (0 0 1) REPLACE; ", "3 ((0 2 0 3 0 6) IS_EQUAL 7)", true),
		passes("bounds", "", "5 ((((0 0 0) (1 1 1))) IS_OUTSIDE)", false),
		passes("filter", "", "7 (1 1 FILTER_FAILS)", true),
	}
}

func walk(t *testing.T, structures ...string) []traverse.Bound {
	t.Helper()
	limits := cgm.Limits{UnpackedSize: 1 << 20, ElementSize: 1 << 20, Cells: 1 << 20}
	a, err := archive.Read(strings.NewReader(archiveOf(structures...)), limits, memory.NewMeter(1<<30, nil), func(d cgm.Diagnostic) { t.Error(d) })
	if err != nil {
		t.Fatal(err)
	}
	w := traverse.Walker{Archive: a, Budget: budget.New(1<<20, memory.NewMeter(1<<30, nil)), Nesting: 9, Report: func(cgm.Diagnostic) {}}
	primitives, err := w.Walk(a.Structures[0])
	if err != nil {
		t.Fatal(err)
	}
	return primitives
}

func TestTraversal(t *testing.T) {
	for _, c := range traversalCases() {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, b := range walk(t, c.structures...) {
				p := b.Matrix.Apply(b.Primitive.Hull()[0])
				got = append(got, strings.TrimSuffix(fmt.Sprintf("%g,%g,%g:%d", p.X, p.Y, p.Z, b.Int(archive.MarkerType)), ":3"))
			}
			if got := strings.Join(got, " "); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestClippingVolume(t *testing.T) {
	const mark = "; MARKER (0 0)"
	got := walk(t,
		"LMODELTRAN (2 0 10) (0 1 0) (0 0 1) REPLACE; MODELCLIPVOL 1 (1 0) (3 2)"+mark+
			"; MODELCLIPIND CLIP; LMODELTRAN (1 0 0) (0 1 0) (0 0 1) REPLACE"+mark+"; EXECUTESTRUCT 2"+mark,
		"MODELCLIPVOL3 2 (0 0 1) (0 0 1)"+mark+"; MODELCLIPVOL 1"+mark+"; RESMODELCLIPVOL"+mark)
	for i, want := range []int{0, 1, 2, 0, 1, 1} {
		if len(got[i].Clip) != want {
			t.Errorf("marker %d is clipped by %d half-spaces, want %d", i, len(got[i].Clip), want)
		}
	}
	// The plane keeps the transformation that it met. Its normal becomes (3/2, 2), of length 5/2.
	if h := got[1].Clip[0]; h.Point.X != 12 || math.Abs(h.Normal.X-0.6) > 1e-12 || math.Abs(h.Normal.Y-0.8) > 1e-12 {
		t.Errorf("got %+v", h)
	}
}
