package text_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

func newJob(ctx context.Context, points int64) *job.Job {
	return &job.Job{Context: ctx, Limits: job.Limits{Expansion: points}, At: document.Source{Step: &document.Step{Element: &cgm.Text{}}}}
}

// shapedGlyphs returns the glyphs of all the pieces, from left to right.
func shapedGlyphs(t *testing.T, s *text.String) (all []scene.Glyph) {
	t.Helper()
	if j := newJob(t.Context(), 1<<24); !s.Shape(j) {
		t.Fatal(j.Err)
	}
	for _, setting := range s.Layout() {
		all = append(all, setting.Glyphs...)
	}
	slices.SortStableFunc(all, func(a, b scene.Glyph) int { return int(math.Round(a.Matrix.T.X - b.Matrix.T.X)) })
	return all
}

// hebrew turns the capitals A to E into Hebrew letters, as the examples of UAX 9 are written, and M into a final mem.
var hebrew = strings.NewReplacer("A", "\u05D0", "B", "\u05D1", "C", "\u05D2", "D", "\u05D3", "E", "\u05D4", "M", "\u05DD").Replace

func TestOrderOfCharacters(t *testing.T) {
	for _, c := range []struct {
		path           cgm.Path
		pieces, visual string
	}{
		{cgm.PathRight, "ABC DE 123", "123 ED CBA"},
		{cgm.PathRight, "car ABC 12 and DE.", "car 12 CBA and ED."},
		{cgm.PathRight, "ABC (car) DE!", "!ED (car) CBA"},
		{cgm.PathRight, "AB|C 1|2 D|E", "ED 12 CBA"},
		{cgm.PathRight, "\u202Ecar\u202C x", "rac x"},
		{cgm.PathRight, "ABM", "MBA"},
		{cgm.PathRight, "MBA 12", "MBA 12"}, // A word that starts with a final letter is in visual order already.
		{cgm.PathLeft, "ABC 12", "21 CBA"},  // The path places each character (6.7.3.2).
	} {
		s := helvetica(t, strings.Split(hebrew(c.pieces), "|")...)
		s.Path = c.path
		if !slices.EqualFunc(shapedGlyphs(t, s), []rune(hebrew(c.visual)), func(g scene.Glyph, r rune) bool {
			return slices.Equal(g.Outline, s.Pieces[0].Face.Glyph(r).Outline)
		}) {
			t.Errorf("%q is not drawn as %q", c.pieces, c.visual)
		}
	}
}

func TestMarksTakeNoSpacing(t *testing.T) {
	for _, path := range []cgm.Path{cgm.PathRight, cgm.PathLeft, cgm.PathUp, cgm.PathDown} {
		plain, marked := helvetica(t, "WH"), helvetica(t, "W\u0304\u0331H")
		for _, s := range []*text.String{plain, marked} {
			s.Path, s.Pieces[0].Spacing = path, 1
		}
		shapedGlyphs(t, marked)
		want, got := plain.Layout()[0].Glyphs, marked.Layout()[0].Glyphs
		if len(got) != 4 || got[0].Matrix != want[0].Matrix || got[3].Matrix != want[1].Matrix {
			t.Fatalf("path %d: the marks have moved the letters", path)
		}
		letter, mark := got[0].Matrix.Bounds(got[0].Bounds), got[2].Matrix.Bounds(got[2].Bounds)
		if mark.Min.X < letter.Min.X || mark.Max.X > letter.Max.X || mark.Min.Y < letter.Max.Y {
			t.Errorf("path %d: the mark is in %v, and its letter in %v", path, mark, letter)
		}
	}
}

func TestArabicStaysJoinedAndFillsItsBox(t *testing.T) {
	for _, kind := range []cgm.Restriction{cgm.RestrictionBoxedCap, cgm.RestrictionJustified} {
		s := helvetica(t, "\u0645\u0636\u062E\u0629")
		s.Alignment.Horizontal, s.Box = cgm.HorizontalRight, &text.Box{Width: 9000, Height: height, Type: kind}
		pen := geom.Pt(-9000, 0)
		for i, g := range shapedGlyphs(t, s) {
			if !near(g.Matrix.T, pen) {
				t.Errorf("type %d: glyph %d starts at %.1f, want %.1f", kind, i, g.Matrix.T, pen)
			}
			pen = g.Matrix.Apply(geom.Pt(g.Advance, 0))
		}
		if !near(pen, geom.Point{}) {
			t.Errorf("type %d: the word ends at %.1f", kind, pen)
		}
	}
}

func TestLongStringsKeepTheirCharactersAndObeyTheJob(t *testing.T) {
	const n = 5000
	for _, unit := range []string{"\u0628", "\u0628 ", "(\u05D0", "\u2067\u05D0", "\u05B8", "\u0304", "\u0628\u05D0"} {
		long := "\u05D0" + strings.Repeat(unit, n)
		want := len([]rune(strings.ReplaceAll(long, "\u2067", "")))
		if got := len(shapedGlyphs(t, helvetica(t, long))); got != want {
			t.Errorf("%+q: %d glyphs, want %d", unit, got, want)
		}
		j := newJob(t.Context(), n)
		if _, limited := errors.AsType[*cgm.LimitError](shapeError(helvetica(t, long), j)); !limited {
			t.Errorf("%+q: got %v, want the Expansion limit", unit, j.Err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if err := shapeError(helvetica(t, long), newJob(ctx, 1<<24)); !errors.Is(err, context.Canceled) {
			t.Errorf("%+q: got %v from a cancelled job", unit, err)
		}
	}
}

func shapeError(s *text.String, j *job.Job) error {
	if s.Shape(j) {
		return nil
	}
	return j.Err
}
