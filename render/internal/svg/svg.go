// Package svg writes a laid-out picture as SVG that has
// no script and needs no other file. One user unit is one pixel of the picture.
package svg

import (
	"bufio"
	"hash/crc32"
	"io"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Options say how to write.
type Options struct {
	// Millimetres is the size to show the picture at. Zero leaves it in pixels.
	Millimetres geom.Point
	Text        bool // draw text with the viewer's fonts
	Aliased     bool
}

// A document is what the picture and the tiles of its patterns share.
type document struct {
	Options
	*job.Job // Its error also stands for a write that has failed.

	ids     idSet
	defs    []definition
	defined map[[2]string]string // an element's name and the rest of it, to its id
	glyphs  map[*fonts.Glyph]string
	tiles   map[*layout.Picture]string
	grids   map[gridUse]string
	encoder vector.PNGEncoder
}

// A definition is an element that is written at the end. Its rest is all that follows its id.
type definition struct{ name, id, rest string }

// byteWork is the work of making a byte of markup, and of writing it.
const byteWork = 24

// A writer writes the items of one picture.
type writer struct {
	*document
	out       io.StringWriter
	picture   *layout.Picture
	precision precision
	view      vector.View
	regions   map[vector.RegionKey]string
	groups    *tree // nil in a pattern

	clips   []string // the ids of those whose groups are open
	clip    *raster.Clip
	pending batch
}

func (d *document) newWriter(out io.StringWriter, s *layout.Picture) *writer {
	steps := precisionFor(max(s.Width, s.Height))
	return &writer{document: d, out: out, picture: s, precision: steps, view: vector.ViewOf(s, float64(steps)), regions: map[vector.RegionKey]string{}}
}

// Write writes a picture as a whole document.
func Write(j *job.Job, to io.Writer, s *layout.Picture, o Options) error {
	d := &document{
		Options: o, Job: j, ids: idSet{}, defined: map[[2]string]string{},
		glyphs: map[*fonts.Glyph]string{}, tiles: map[*layout.Picture]string{}, grids: map[gridUse]string{},
	}
	out := bufio.NewWriterSize(to, 1<<16)
	w := d.newWriter(out, s)
	w.groups = newTree(w)
	if j.Err != nil {
		return j.Err
	}
	w.begin(w.groups.anyInteractive)
	w.items()
	w.groups.finish()
	w.put("</g>\n<defs>\n")
	for _, def := range d.defs {
		w.put("<", def.name, attr("id", def.id))
		if j.Err == nil {
			_, j.Err = out.WriteString(def.rest) // Its work was counted when it was made.
		}
		w.put("\n")
	}
	w.put("</defs>\n</svg>\n")
	if err := j.Result(); err != nil {
		return err
	}
	return out.Flush()
}

// begin opens the root, and a group that holds the defaults and cuts off what
// lies beyond the picture, which a viewport of another shape would show.
func (w *writer) begin(hotspots bool) {
	frame := w.picture.Frame()
	width, height := strconv.Itoa(w.picture.Width), strconv.Itoa(w.picture.Height)
	if mm := w.Millimetres; mm.X > 0 {
		width, height = millimetres(mm.X), millimetres(mm.Y)
	}
	w.put(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"`,
		attr("width", width), attr("height", height), attr("viewBox", w.viewBox(frame)), ">\n")
	if hotspots {
		w.put(highlightStyle)
	}
	w.put("<g", defaults, attr("clip-path", ref(w.boxClip(frame))))
	if hotspots {
		// Other ink must not come between a hotspot and the pointer.
		w.put(` pointer-events="none"`)
	}
	if w.Aliased {
		w.put(` shape-rendering="crispEdges"`)
	}
	w.put(">\n")
	if w.picture.Background.A > 0 {
		w.put("<rect", w.box(frame), paint("fill", w.picture.Background), "/>\n")
	}
}

const defaults = ` fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round"`

func (w *writer) items() {
	vector.Walk(w.Job, w.picture.Items, w.view, w)
	w.setClip(nil)
	w.flush()
}

// Begin opens the groups for an item's structure and clip.
func (w *writer) Begin(it *layout.Primitive) {
	if w.groups != nil {
		w.groups.enter(it.Structure)
	}
	w.setClip(it.Clip)
}

// put writes markup, after any strokes that are waiting.
func (w *writer) put(parts ...string) {
	w.flush()
	w.write(parts...)
}

func (w *writer) write(parts ...string) {
	for _, part := range parts {
		if w.Spend(byteWork * float64(len(part))) {
			_, w.Err = w.out.WriteString(part)
		}
	}
}

// define adds an element to the definitions, once, and returns its id. The id
// comes from the content, so that pictures set in one page do not mix theirs up.
func (d *document) define(name, rest string) string {
	key := [2]string{name, rest}
	id, ok := d.defined[key]
	const entryBytes = 256
	if d.Spend(byteWork*float64(len(rest))) && !ok && d.Hold(float64(entryBytes+len(rest))) {
		id = d.ids.claim("_" + strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(rest))), 36))
		d.defined[key] = id
		d.defs = append(d.defs, definition{name, id, rest})
	}
	return id
}

// An idSet holds the ids that are taken, each with the number of later claims to it.
type idSet map[string]int

// claim returns the id, or if that is taken the id with a number.
func (s idSet) claim(id string) string {
	for wanted := id; ; {
		if _, taken := s[id]; !taken {
			s[id] = 0
			return id
		}
		s[wanted]++
		id = wanted + "-" + strconv.Itoa(s[wanted]+1)
	}
}

// A markupBuilder gathers markup that may be large, and fails once the job has no room for it.
type markupBuilder struct {
	job  *job.Job
	text strings.Builder
}

func (b *markupBuilder) Write(p []byte) (int, error) { return b.WriteString(string(p)) }

func (b *markupBuilder) WriteString(s string) (int, error) {
	const copies = 4 // It is copied as it grows, and when it is joined to other markup.
	if !b.job.Fits(copies * float64(b.text.Len()+len(s))) {
		return 0, b.job.Err
	}
	return b.text.WriteString(s)
}
