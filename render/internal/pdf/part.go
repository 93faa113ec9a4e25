package pdf

import (
	"crypto/sha256"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Part is the pages of one picture, with all the objects that they need.
type Part struct {
	objects []object
	pages   []ref
	layers  []layer
	targets targets
	bytes   float64
}

// Pages returns the number of pages.
func (p *Part) Pages() int { return len(p.pages) }

// Bytes returns about how much memory the part takes.
func (p *Part) Bytes() float64 { return p.bytes }

// An object is a dictionary, with a stream if that is not nil.
type object struct {
	entries      string
	stream       []byte
	streamDigest digest
	isReserved   bool         // it got its ref before its entries, and is never shared
	link         *vector.Link // of an annotation, which the document completes
}

type digest [sha256.Size]byte

func digestOf(entries string, stream digest) digest {
	return sha256.Sum256(append(stream[:], entries...))
}

// Builder makes a part, page by page. The zero value is ready for use.
type Builder struct {
	*job.Job // that of the page in hand
	part     Part
	defined  map[digest]ref
	fonts    fontSet
	encoder  vector.PNGEncoder
	groups   map[layer]bool

	// These belong to the page in hand.
	tiles  map[*layout.Picture]ref
	images map[imageKey]ref
}

// byteWork is the work of making a byte of text.
const byteWork = 16

// Bytes returns about how much memory the pages so far take.
func (b *Builder) Bytes() float64 { return b.part.bytes }

func (b *Builder) hold(bytes int) {
	b.part.bytes += float64(bytes)
	b.Hold(float64(bytes))
}

// define adds an object, once.
func (b *Builder) define(entries string, stream []byte) ref {
	const objectWork, objectBytes, digestWork = 2000, 256, 4
	b.Spend(float64(objectWork + byteWork*len(entries) + digestWork*len(stream)))
	o := object{entries: entries, stream: stream, streamDigest: sha256.Sum256(stream)}
	key := digestOf(entries, o.streamDigest)
	r, known := b.defined[key]
	if !known {
		b.hold(objectBytes + len(entries) + len(stream))
		r, b.part.objects = ref(len(b.part.objects)), append(b.part.objects, o)
		b.defined[key] = r
	}
	return r
}

// reserve adds an object whose entries are to be set later.
func (b *Builder) reserve() ref {
	b.part.objects = append(b.part.objects, object{isReserved: true})
	return ref(len(b.part.objects) - 1)
}

func (b *Builder) set(r ref, entries string) {
	const objectWork, objectBytes = 1000, 128
	b.Spend(float64(objectWork + byteWork*len(entries)))
	b.hold(objectBytes + len(entries))
	b.part.objects[r].entries = entries
}

// Page says how large a picture is on paper.
type Page struct {
	Millimetres geom.Point
	// Pixels is the part of the picture that the page shows, from its top left corner.
	Pixels geom.Point
}

// AddPage adds a picture as a page. Its structures that are Hidden but have items lie in layers that are switched off.
func (b *Builder) AddPage(j *job.Job, picture *layout.Picture, page Page) error {
	const pointsPerMillimetre = 72 / 25.4
	if b.defined == nil {
		b.defined, b.groups = map[digest]ref{}, map[layer]bool{}
	}
	b.Job, b.tiles, b.images = j, map[*layout.Picture]ref{}, map[imageKey]ref{}
	size := page.Millimetres.Mul(pointsPerMillimetre)
	toPoints := geom.Scale(size.X/page.Pixels.X, -size.Y/page.Pixels.Y).Then(geom.Translate(geom.Pt(0, size.Y)))
	c := b.newContent(picture, toPoints)
	c.layers = b.layersOf(picture.Structures)
	if picture.Background.A > 0 {
		var all geom.Path
		all.Rectangle(geom.Point{}, picture.Frame().Max)
		c.Fill(&layout.Primitive{Path: all, Colour: picture.Background})
	}
	vector.Walk(j, picture.Items, c.view, c)
	contents := b.define(c.finish())
	self := b.reserve()
	b.set(self, "/Type/Page/Parent "+reference(pageTree)+"/MediaBox[0 0 "+precise(size.X, size.Y)+"]"+c.resources()+
		"/Contents "+contents.String()+b.annotate(self, picture.Structures, c))
	b.part.pages = append(b.part.pages, self)
	return j.Result()
}

// Finish returns the part, once it has at least one page.
func (b *Builder) Finish() (*Part, error) {
	b.finishFonts()
	return new(b.part), b.Result()
}
