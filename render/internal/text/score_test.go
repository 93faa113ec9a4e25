package text_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

// The standard fixes only the side on which a score lies, as seen along the path (7.7.41).
func TestScoreSides(t *testing.T) {
	for name, c := range map[string]struct {
		path  cgm.Path
		right geom.Point
		half  float64 // of the characters, across the path
	}{
		"right": {cgm.PathRight, geom.Pt(0, -1), height / 2},
		"left":  {cgm.PathLeft, geom.Pt(0, 1), height / 2},
		"up":    {cgm.PathUp, geom.Pt(1, 0), widthH / 2},
		"down":  {cgm.PathDown, geom.Pt(-1, 0), widthH / 2},
	} {
		t.Run(name, func(t *testing.T) {
			offset := func(score cgm.ScoreType) float64 {
				s := helvetica(t, "HH")
				s.Path, s.Pieces[0].Scores = c.path, text.Scores(0).With(score, true)
				s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalCentre, Vertical: cgm.VerticalHalf}
				bar := s.Layout()[0].Scores.Hull()
				return bar.Min.Add(bar.Max).Dot(c.right) / 2
			}
			if d := offset(cgm.ScoreRight); !(d > c.half && d < 2*c.half) {
				t.Errorf("the right score is %.1f to the right, want a little over %v", d, c.half)
			}
			if d := -offset(cgm.ScoreLeft); !(d > c.half && d < 2*c.half) {
				t.Errorf("the left score is %.1f to the left, want a little over %v", d, c.half)
			}
			if d := offset(cgm.ScoreThrough); !(math.Abs(d) <= tolerance) {
				t.Errorf("the through score is %.1f from the middle", d)
			}
		})
	}
}

func TestScoreSpansItsOwnPiece(t *testing.T) {
	s := helvetica(t, "H", "HH", "H")
	s.Pieces[1].Spacing, s.Pieces[1].Scores = 1, text.Scores(0).With(cgm.ScoreRight, true)
	settings := s.Layout()
	if len(settings[0].Scores)+len(settings[2].Scores) > 0 {
		t.Error("a piece without scores has one")
	}
	if bar := settings[1].Scores.Hull(); !near(geom.Pt(bar.Min.X, bar.Max.X), geom.Pt(widthH, 3*widthH+height)) {
		t.Errorf("the score runs from %.1f to %.1f, want %v to %v", bar.Min.X, bar.Max.X, widthH, 3*widthH+height)
	}
}

func TestScoresAreIndependent(t *testing.T) {
	var none text.Scores
	got := none.With(cgm.ScoreRight, true).With(cgm.ScoreLeft, true).With(cgm.ScoreRight, false)
	if want := none.With(cgm.ScoreLeft, true); got != want || got == none {
		t.Errorf("got %b, want %b", got, want)
	}
}

func TestKendotMarksCharactersButNotSpaces(t *testing.T) {
	s := helvetica(t, "H ")
	s.Pieces[0].Scores = text.Scores(0).With(cgm.ScoreKendot, true)
	dot := s.Layout()[0].Scores.Hull()
	if centre := (dot.Min.X + dot.Max.X) / 2; !(math.Abs(centre-widthH/2) <= tolerance && dot.Min.Y > height) {
		t.Errorf("the dots cover %.1f, want one above the middle of H", dot)
	}
}

func TestCellsCoverTheBodies(t *testing.T) {
	top, bottom := body(t)
	s := helvetica(t, "Hi", "H")
	s.Pieces[0].WantCells = true
	settings := s.Layout()
	if got := settings[0].Cells.Hull(); !near(got.Min, geom.Pt(0, -bottom)) || !near(got.Max, geom.Pt(widthH+widthI, top)) {
		t.Errorf("the cells cover %.1f, want the bodies of H and i", got)
	}
	if len(settings[1].Cells) > 0 {
		t.Error("a transparent piece has cells")
	}
}
