package render

import (
	"context"
	"fmt"
	"image"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Paper is a sheet, in millimetres. The margin is left blank on every side.
type Paper struct{ Width, Height, Margin float64 }

const (
	// longestPage is the longest side, in millimetres, of a page that PDF viewers accept.
	longestPage = 200 * millimetresPerInch
	// mostPages is the most over which one picture is continued.
	mostPages = 10_000
)

func (p *Paper) check() error {
	switch {
	case p == nil:
	case !(min(p.Width, p.Height) >= 1 && max(p.Width, p.Height) <= math.MaxInt32):
		return &OptionError{"Paper", fmt.Sprintf("%g by %g mm is out of range", p.Width, p.Height)}
	case !(p.Margin >= 0 && min(p.printable().X, p.printable().Y) >= 1):
		return &OptionError{"Paper", fmt.Sprintf("a margin of %g mm does not suit a sheet of %g by %g mm", p.Margin, p.Width, p.Height)}
	}
	return nil
}

func (p *Paper) printable() geom.Point {
	return geom.Pt(p.Width-p.Margin-p.Margin, p.Height-p.Margin-p.Margin)
}

// A pagination lays a picture on one or more equal sheets. Its lengths are in pixels, and need not be whole.
type pagination struct {
	zoom                     layout.Zoom // of the picture as one image
	picture                  geom.Point
	sheet, piece             geom.Point // A piece is the part of a sheet within its margins.
	pieces                   image.Point
	hasPaper, hasWholePixels bool
}

// paginate turns the sheet so that the picture needs the fewest strips of pages side by side, and then the fewest pages.
func (t *task) paginate(fitted *fit) (*pagination, error) {
	picture, pixels := fitted.exact, t.pixelsPerMillimetre()
	p := &pagination{zoom: fitted.Zoom, picture: picture, hasPaper: t.Paper != nil}
	if t.Paper == nil {
		count := piecesOf(picture, geom.Pt(longestPage, longestPage).Mul(pixels))
		p.sheet = geom.Pt(picture.X/count.X, picture.Y/count.Y)
		p.piece = p.sheet
	} else {
		p.sheet, p.piece = geom.Pt(t.Paper.Width, t.Paper.Height).Mul(pixels), t.Paper.printable().Mul(pixels)
		upright, turned := piecesOf(picture, p.piece), piecesOf(picture, transposed(p.piece))
		strips, turnedStrips := min(upright.X, upright.Y), min(turned.X, turned.Y)
		pages, turnedPages := upright.X*upright.Y, turned.X*turned.Y
		crosswise := (picture.X-picture.Y)*(p.sheet.X-p.sheet.Y) < 0
		if turnedStrips < strips || turnedStrips == strips && (turnedPages < pages || turnedPages == pages && crosswise) {
			p.sheet, p.piece = transposed(p.sheet), transposed(p.piece)
		}
	}
	count := piecesOf(picture, p.piece)
	if !(count.X*count.Y <= mostPages) {
		return nil, &OptionError{"Split", fmt.Sprintf("the picture would take %.0f pages, and the most is %d", count.X*count.Y, mostPages)}
	}
	if side := max(p.sheet.X, p.sheet.Y); !(side <= longestSide) {
		return nil, &OptionError{"Paper", fmt.Sprintf("a side of %.0f pixels is more than can be drawn", side)}
	}
	p.pieces = image.Pt(int(count.X), int(count.Y))
	return p, t.checkPixels(inWholePixels(p.sheet))
}

func transposed(p geom.Point) geom.Point { return geom.Pt(p.Y, p.X) }

// piecesOf returns how many pieces cover a picture, across and down.
func piecesOf(picture, piece geom.Point) geom.Point {
	const slack = 1e-6 // for errors of rounding
	return geom.Pt(max(math.Ceil(picture.X/piece.X-slack), 1), max(math.Ceil(picture.Y/piece.Y-slack), 1))
}

// inWholePixels returns the pagination for images, whose pieces must join at the side of a pixel.
func (p *pagination) inWholePixels() *pagination {
	whole := *p
	whole.picture, whole.sheet, whole.piece, whole.hasWholePixels = inWholePixels(p.picture), inWholePixels(p.sheet), inWholePixels(p.piece), true
	if !p.hasPaper {
		whole.piece = geom.Pt(math.Ceil(whole.picture.X/float64(p.pieces.X)), math.Ceil(whole.picture.Y/float64(p.pieces.Y)))
		whole.sheet = whole.piece
	}
	count := piecesOf(whole.picture, whole.piece)
	if p.pieces.X > 1 {
		whole.pieces.X = int(count.X)
	}
	if p.pieces.Y > 1 {
		whole.pieces.Y = int(count.Y)
	}
	return &whole
}

func (p *pagination) pages() int { return p.pieces.X * p.pieces.Y }

// place sets the options to lay out a page, which counts from 0. Pages follow the picture's length, one strip after
// another. It returns where the picture's top left corner falls.
func (p *pagination) place(page int, options *layout.Options) (shift geom.Point) {
	at := image.Pt(page/p.pieces.Y, page%p.pieces.Y)
	if p.picture.X > p.picture.Y {
		at = image.Pt(page%p.pieces.X, page/p.pieces.X)
	}
	// This gives, along one axis, the shift of the picture and the ends of the part that shows.
	along := func(index, pieces int, picture, piece, sheet float64) (shift, from, to float64) {
		if pieces == 1 {
			piece = picture
		}
		from = float64((sheet - piece) / 2)
		if p.hasWholePixels {
			from = math.Floor(from)
		}
		before := float64(float64(index) * piece)
		return from - before, from, from + min(piece, picture-before)
	}
	shown := &options.Shown
	shift.X, shown.Min.X, shown.Max.X = along(at.X, p.pieces.X, p.picture.X, p.piece.X, p.sheet.X)
	shift.Y, shown.Min.Y, shown.Max.Y = along(at.Y, p.pieces.Y, p.picture.Y, p.piece.Y, p.sheet.Y)
	options.Zoom = p.zoom
	options.Width, options.Height = int(math.Ceil(p.sheet.X)), int(math.Ceil(p.sheet.Y))
	options.FromPage = p.zoom.FromPage.Then(geom.Translate(shift))
	return shift
}

// Pages returns the number of images over which [Options.Split] continues the picture. It is otherwise 1.
func (d *Drawing) Pages() int {
	if d.pagination == nil {
		return 1
	}
	return d.pagination.inWholePixels().pages()
}

// Page returns one of the pages, which count from 1. The pages follow the picture's length, and
// join exactly at their margins. A picture that is also too wide takes one strip of pages after another.
//
// The drawing itself stands for its first page, except that [Drawing.WritePDF] writes them all.
func (d *Drawing) Page(ctx context.Context, number int) (*Drawing, error) {
	if number < 1 || number > d.Pages() {
		return nil, fmt.Errorf("there is no page %d; the last is %d", number, d.Pages())
	}
	page := *d
	page.page = number
	if number == max(d.page, 1) {
		return &page, nil
	}
	j := d.newJob(ctx, d.plan.Bounds().Max)
	d.beginAnotherLayout(j)
	if err := page.layOutPage(j); err != nil {
		return nil, err
	}
	return &page, nil
}

// layOutPage replaces the drawing's layout by that of its page. The faults of the whole picture have been reported already.
func (d *Drawing) layOutPage(j *job.Job) error {
	corner := d.pagination.inWholePixels().place(max(d.page, 1)-1, &d.layout)
	d.pixels.DitherOrigin = image.Pt(int(corner.X), int(corner.Y))
	return d.layOutAgain(j)
}

// reportStrips warns of a picture whose shorter side does not fit on a sheet.
func (t *task) reportStrips(p *pagination) {
	if strips := min(p.pieces.X, p.pieces.Y); strips > 1 && t.Paper != nil {
		across, room := min(p.picture.X, p.picture.Y)/t.pixelsPerMillimetre(), t.Paper.printable()
		t.report(cgm.Warning, cgm.KindWiderThanPaper, fmt.Sprintf("the picture is %s across and the paper has room for %s, so it takes %d strips of pages",
			lengthInWords(across), lengthInWords(max(room.X, room.Y)), strips))
	}
}
