// Package contactsheet lays captioned thumbnails out in a grid.
package contactsheet

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/fogleman/gg"
	"github.com/golang/freetype/truetype"
)

// Cell is one thumbnail.
type Cell struct {
	// The picture is an image or a PNG file. Both are nil if there is none to show.
	Image   *image.RGBA
	PNG     []byte
	Caption string
	Faulty  bool // the caption is red
}

// Layout gives the size of the largest thumbnail, and the columns of the grid.
// With no Columns, the sheet is a little wider than it is high.
type Layout struct{ Width, Height, Columns int }

const gap = 12

func (l Layout) fontSize() int { return min(max(l.Width/20, 11), 32) }

// pitch is the distance from one cell to the next. A caption may take two lines.
func (l Layout) pitch() image.Point {
	return image.Pt(l.Width+gap, l.Height+2*l.lineHeight()+gap)
}

func (l Layout) lineHeight() int { return l.fontSize() * 4 / 3 }

func (l Layout) columns(cells int) int {
	if l.Columns > 0 {
		return min(l.Columns, cells)
	}
	pitch := l.pitch()
	return min(int(math.Ceil(math.Sqrt(float64(cells)*float64(pitch.Y)/float64(pitch.X)))), cells)
}

// Capacity returns how many cells, in whole rows, fit in about the given number of pixels.
func (l Layout) Capacity(pixels int) int {
	cells := pixels / l.pitch().X / l.pitch().Y
	if cells == 0 || l.Columns > cells {
		return 0
	}
	return cells - cells%l.columns(cells)
}

// Size returns the size in pixels of a sheet of one or more cells.
func (l Layout) Size(cells int) image.Point {
	columns, pitch := l.columns(cells), l.pitch()
	rows := (cells + columns - 1) / columns
	return image.Pt(gap+columns*pitch.X, gap+rows*pitch.Y)
}

// Draw makes a sheet of one or more cells. It stops when the context is done.
func (l Layout) Draw(ctx context.Context, cells []Cell) (*image.RGBA, error) {
	font, err := truetype.Parse(liberationsansregular.TTF)
	if err != nil {
		return nil, err
	}
	columns, pitch := l.columns(len(cells)), l.pitch()
	sheet := image.NewRGBA(image.Rectangle{Max: l.Size(len(cells))})
	dc := gg.NewContextForRGBA(sheet)
	dc.SetFontFace(truetype.NewFace(font, &truetype.Options{Size: float64(l.fontSize())}))
	dc.SetColor(color.Gray{Y: 0xe4}) // so that a white page shows its edges
	dc.Clear()
	for i, cell := range cells {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		corner := image.Pt(gap+i%columns*pitch.X, gap+i/columns*pitch.Y)
		box := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(l.Width, l.Height))}
		dc.SetColor(color.Gray{Y: 0x20})
		if cell.Faulty {
			dc.SetColor(color.RGBA{R: 0xc0, A: 0xff})
		}
		var picture image.Image = cell.Image
		if cell.PNG != nil {
			if picture, err = png.Decode(bytes.NewReader(cell.PNG)); err != nil {
				return nil, err
			}
		}
		if cell.Image == nil && cell.PNG == nil {
			drawCross(dc, box)
		} else {
			// Each picture is aligned to the bottom of its cell, just above its caption, whatever its shape.
			size := picture.Bounds().Size()
			at := corner.Add(image.Pt((l.Width-size.X)/2, l.Height-size.Y))
			draw.Draw(sheet, image.Rectangle{Min: at, Max: at.Add(size)}, picture, image.Point{}, draw.Over)
		}
		l.drawCaption(dc, cell.Caption, box)
	}
	return sheet, nil
}

// drawCross marks a cell that has no picture.
func drawCross(dc *gg.Context, box image.Rectangle) {
	arm := float64(min(box.Dx(), box.Dy()) / 8)
	x, y := float64((box.Min.X+box.Max.X)/2), float64((box.Min.Y+box.Max.Y)/2)
	dc.SetLineWidth(2)
	dc.DrawLine(x-arm, y-arm, x+arm, y+arm)
	dc.DrawLine(x-arm, y+arm, x+arm, y-arm)
	dc.Stroke()
}

func (l Layout) drawCaption(dc *gg.Context, text string, box image.Rectangle) {
	width := func(s string) int {
		w, _ := dc.MeasureString(s)
		return int(w)
	}
	for i, line := range wrap(text, func(s string) bool { return width(s) <= l.Width }) {
		dc.DrawString(line, float64(box.Min.X+(l.Width-width(line))/2), float64(box.Max.Y+(i+1)*l.lineHeight()))
	}
}

// wrap breaks text into at most two lines. Text that is still too long is shortened in the
// middle, since file names in a series differ at their ends.
func wrap(text string, fits func(string) bool) []string {
	if fits(text) {
		return []string{text}
	}
	runes := []rune(text)
	head := 0
	for head < len(runes) && fits(string(runes[:head+1])) {
		head++
	}
	for i := head; i > 0; i-- {
		if runes[i-1] == '/' && i > 2 && len(runes)-i > 1 && fits(string(runes[i:])) {
			return []string{string(runes[:i]), string(runes[i:])}
		}
	}
	if fits(string(runes[head:])) {
		// The second line is never only a letter or two, and takes at least an extension with the end of its name.
		const fewest = 7
		for head > len(runes)/2 && len(runes)-head < fewest && fits(string(runes[head-1:])) {
			head--
		}
		return []string{string(runes[:head]), string(runes[head:])}
	}
	tail := len(runes)
	for tail > head && fits("…"+string(runes[tail-1:])) {
		tail--
	}
	return []string{string(runes[:head]), "…" + string(runes[tail:])}
}
