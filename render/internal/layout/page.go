package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// PageColour returns the background of a picture, whichever part of it is shown. If none is
// stated it is white, unless much of the ink is white too and lies on the bare page.
func PageColour(j *job.Job, s *scene.Scene, hidden []bool, thumbnail bool) color.NRGBA {
	if s.BackgroundStated {
		return s.Background
	}
	light := 235
	if thumbnail {
		light = 215 // Yellow, too, is lost in a small picture.
	}
	ink := surveyInk(j, s, hidden, colourRange{leastLuma: light, most: color.NRGBA{255, 255, 255, 255}})
	switch {
	case ink.shown == 0 && ink.anyUnseen:
	case ink.lost == 0 || !thumbnail && ink.lost < ink.shown || 8*ink.lost < ink.shown:
		return s.Background
	case ink.anyDark:
		return color.NRGBA{128, 128, 128, 255}
	}
	return color.NRGBA{A: 255}
}

// Visibility says how much of a picture's ink stands out from its page.
type Visibility int

// The grades of visibility.
const (
	AllVisible    Visibility = iota // or nearly all; ink that only hides other ink does not count
	SomeInvisible                   // more than a few lines
	MuchInvisible                   // any text, or a third of all items
	AllInvisible
)

// unseenLevels is the most by which a component of a colour can differ without showing.
const unseenLevels = 19

// VisibilityOn grades the ink of a scene that has been resolved against the colour of its page.
func VisibilityOn(j *job.Job, page color.NRGBA, s *scene.Scene, hidden []bool) Visibility {
	if page.A < 255 {
		return AllVisible
	}
	shifted := func(by int) color.NRGBA {
		level := func(v uint8) uint8 { return uint8(min(max(int(v)+by, 0), 255)) }
		return color.NRGBA{level(page.R), level(page.G), level(page.B), 255}
	}
	switch ink := surveyInk(j, s, hidden, colourRange{scene.Luma(shifted(-unseenLevels)), shifted(-unseenLevels), shifted(unseenLevels)}); {
	case ink.shown == 0 && (ink.anyUnseen || ink.anyInPageColour):
		return AllInvisible
	case ink.textLost || ink.lost > 0 && 2*ink.lost >= ink.shown:
		return MuchInvisible
	case ink.lost > 0 && 8*ink.lost >= ink.shown:
		return SomeInvisible
	}
	return AllVisible
}

// A colourRange is the colours that are at least so light, and whose components lie between those of two others.
type colourRange struct {
	leastLuma   int
	least, most color.NRGBA
}

func (r *colourRange) hasComponents(c color.NRGBA) bool {
	return c.R >= r.least.R && c.R <= r.most.R && c.G >= r.least.G && c.G <= r.most.G && c.B >= r.least.B && c.B <= r.most.B
}

// An inkSurvey counts the items on a page by whether their colours show on it.
type inkSurvey struct {
	shown int
	// lost counts the lines, markers and strings that do not show, and that hide nothing either.
	// Areas are left out, because they are mostly there to hide what lies behind them.
	lost     int
	textLost bool

	anyUnseen       bool // some item has a colour that does not show
	anyInPageColour bool // some item has index 0, and is not counted otherwise
	anyDark         bool
}

func surveyInk(j *job.Job, s *scene.Scene, hidden []bool, faint colourRange) (ink inkSurvey) {
	unseen := func(c color.NRGBA) bool { return scene.Luma(c) >= faint.leastLuma && faint.hasComponents(c) }
	// Most pictures have too few such items to need a look at their shapes.
	suspects, anyText := 0, false
	for i := range s.Items {
		if it := &s.Items[i]; !unseen(it.Colour) || !hasOneColour(it) {
			ink.shown++
		} else if !coversArea(it) {
			suspects, anyText = suspects+1, anyText || it.Kind == scene.TextItem
		}
	}
	if 8*suspects < ink.shown && !anyText && !slices.Contains(hidden, true) {
		return ink
	}
	const dark = 60
	ink.shown = 0
	painted := newPaintMap(s)
	var unshown []int
	const itemWork, pointWork, stepWork = 150, 16, 8
	for i := range s.Items {
		it := &s.Items[i]
		if !j.Spend(float64(itemWork + pointWork*it.Shape.Len() + stepWork*painted.newSteps())) {
			return ink
		}
		bounds := pageBounds(it).Intersect(geom.Rect{Max: s.Size})
		switch {
		case bounds.Empty() || it.Colour.A == 0 || isHidden(it, hidden):
		case !hasOneColour(it) || !unseen(it.Colour):
			ink.shown++
			ink.anyDark = ink.anyDark || hasOneColour(it) && scene.Luma(it.Colour) < dark
			painted.mark(it, bounds)
		case it.InPageColour:
			ink.anyInPageColour = true
			if it.Kind == scene.TextItem {
				unshown = append(unshown, i)
			}
		default:
			ink.anyUnseen = true
			// The edge of a white area is a part of that mask.
			if !coversArea(it) && (i == 0 || !coversArea(&s.Items[i-1]) || startOf(&s.Items[i-1]) != startOf(it)) {
				unshown = append(unshown, i)
			}
		}
	}
	// What lies on other ink shows against it, or erases it, or is a halo under it.
	for _, i := range unshown {
		if it := &s.Items[i]; !painted.holds(it) {
			ink.textLost = ink.textLost || it.Kind == scene.TextItem
			if !it.InPageColour { // Such text would be lost on a page of any colour.
				ink.lost++
			}
		}
	}
	j.Spend(float64(stepWork * painted.newSteps()))
	return ink
}
