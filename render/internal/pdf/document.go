// Package pdf writes laid-out pictures as PDF 1.7. Clause numbers in comments are those of ISO 32000-1.
//
// The pages of a picture are first made as a Part, which does not depend on its place in a file. So pictures
// can be made side by side, and one that fails leaves no trace. A file has no date, and no other changing byte.
package pdf

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Document writes parts to one file, and keeps only their numbers and links. An object that an earlier part has, such as a glyph, is written once.
type Document struct {
	out     *bufio.Writer
	size    int64
	offsets []int64 // of each object, from number 1
	written map[digest]int

	pages     []int
	layers    []layerState
	hasLayer  map[int]bool
	bookmarks []bookmark
	parts     map[Origin]*placedPart
	links     []pendingLink
	err       error
}

type layerState struct {
	object int
	isOff  bool
}

type bookmark struct {
	title string
	page  int
}

// pageTree is the number of the object that is the parent of every page.
const pageTree = 1

// NewDocument returns a document that writes nothing until a part is added.
func NewDocument(w io.Writer) *Document {
	return &Document{
		out: bufio.NewWriterSize(w, 32<<10), offsets: make([]int64, pageTree),
		written: map[digest]int{}, hasLayer: map[int]bool{}, parts: map[Origin]*placedPart{},
	}
}

func (d *Document) put(text string) {
	if d.err == nil {
		_, d.err = d.out.WriteString(text)
		d.size += int64(len(text))
	}
}

func (d *Document) newNumber() int {
	d.offsets = append(d.offsets, 0)
	return len(d.offsets)
}

func reference(number int) string { return strconv.Itoa(number) + " 0 R" }

func references(numbers []int) string {
	list := make([]string, len(numbers))
	for i, number := range numbers {
		list[i] = reference(number)
	}
	return "[" + strings.Join(list, " ") + "]"
}

func (d *Document) putObject(number int, entries string, stream []byte) {
	d.offsets[number-1] = d.size
	d.put(strconv.Itoa(number) + " 0 obj\n<<" + entries)
	if stream == nil {
		d.put(">>\nendobj\n")
		return
	}
	d.put("/Length " + strconv.Itoa(len(stream)) + ">>\nstream\n")
	if d.err == nil {
		_, d.err = d.out.Write(stream)
		d.size += int64(len(stream))
	}
	d.put("\nendstream\nendobj\n")
}

// Add appends the pages of a part, with a bookmark on the first unless the title is empty.
func (d *Document) Add(p *Part, origin Origin, title string) error {
	if d.size == 0 {
		d.put("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n") // The comment marks the file as binary.
	}
	numbers, placed := make([]int, len(p.objects)), &placedPart{p.targets, p.pages[0], map[ref]int{}}
	resolve := func(entries string) string {
		pieces := strings.Split(entries, "\x00")
		for i := 1; i < len(pieces); i += 2 {
			index, _ := strconv.Atoi(pieces[i]) // A ref has written it.
			pieces[i] = reference(numbers[index])
		}
		return strings.Join(pieces, "")
	}
	for i := range p.objects {
		if p.objects[i].isReserved {
			numbers[i] = d.newNumber()
		}
	}
	// Any other object refers only to those, and to objects before it.
	for i, o := range p.objects {
		if o.isReserved {
			continue
		}
		entries := resolve(o.entries)
		key := digestOf(entries, o.streamDigest)
		if d.written[key] == 0 {
			d.written[key] = d.newNumber()
			d.putObject(d.written[key], entries, o.stream)
		}
		numbers[i] = d.written[key]
	}
	for i, o := range p.objects {
		if o.link != nil {
			d.links = append(d.links, pendingLink{numbers[i], resolve(o.entries), o.link, origin, placed})
		} else if o.isReserved {
			d.putObject(numbers[i], resolve(o.entries), nil)
		}
	}
	if title != "" {
		d.bookmarks = append(d.bookmarks, bookmark{title, numbers[p.pages[0]]})
	}
	for _, page := range p.pages {
		d.pages, placed.pages[page] = append(d.pages, numbers[page]), numbers[page]
	}
	if d.parts[origin.key()] == nil {
		d.parts[origin.key()] = placed
	}
	for _, l := range p.layers {
		if number := numbers[l.group]; !d.hasLayer[number] {
			d.layers, d.hasLayer[number] = append(d.layers, layerState{number, l.isOff}), true
		}
	}
	return d.err
}

// Close ends the file. It does not close the underlying writer.
func (d *Document) Close() error {
	const mostBytes = 1e10 // An offset has ten digits.
	switch {
	case d.err != nil:
		return d.err
	case len(d.pages) == 0:
		return errors.New("a PDF needs at least one page")
	}
	for _, l := range d.links {
		d.putObject(l.number, l.entries+d.destination(l), nil)
	}
	d.putObject(pageTree, "/Type/Pages/Count "+strconv.Itoa(len(d.pages))+"/Kids"+references(d.pages), nil)
	entries := "/Type/Catalog/Pages " + reference(pageTree) + "/ViewerPreferences<</PrintScaling/None>>" + d.outlines() + d.optionalContent()
	catalogue, information := d.newNumber(), d.newNumber()
	d.putObject(catalogue, entries, nil)
	d.putObject(information, "/Producer(cgmrender)", nil)
	start, count := d.size, len(d.offsets)+1
	if start >= mostBytes {
		return errors.New("the pages need more than the 10 GB that this PDF can hold")
	}
	d.put(fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", count))
	for _, offset := range d.offsets {
		d.put(fmt.Sprintf("%010d 00000 n \n", offset))
	}
	d.put(fmt.Sprintf("trailer\n<</Size %d/Root %s/Info %s>>\nstartxref\n%d\n%%%%EOF\n", count, reference(catalogue), reference(information), start))
	err := cmp.Or(d.err, d.out.Flush())
	d.err = errors.New("the PDF is closed")
	return err
}

// outlines writes the bookmarks (12.3.3), and returns their entries in the catalogue.
func (d *Document) outlines() string {
	if len(d.bookmarks) == 0 {
		return ""
	}
	root := d.newNumber()
	for i, b := range d.bookmarks {
		number := d.newNumber()
		entries := "/Title" + textString(b.title) + "/Parent " + reference(root) + "/Dest[" + reference(b.page) + "/Fit]"
		if i > 0 {
			entries += "/Prev " + reference(number-1)
		}
		if i < len(d.bookmarks)-1 {
			entries += "/Next " + reference(number+1)
		}
		d.putObject(number, entries, nil)
	}
	count := len(d.bookmarks)
	d.putObject(root, fmt.Sprintf("/Type/Outlines/Count %d/First %s/Last %s", count, reference(root+1), reference(root+count)), nil)
	return "/PageMode/UseOutlines/Outlines " + reference(root)
}

// optionalContent returns the entry of the catalogue that lists the layers (8.11.4).
func (d *Document) optionalContent() string {
	var all, off []int
	for _, l := range d.layers {
		if all = append(all, l.object); l.isOff {
			off = append(off, l.object)
		}
	}
	if all == nil {
		return ""
	}
	return "/OCProperties<</OCGs" + references(all) + "/D<</Order" + references(all) + "/OFF" + references(off) + ">>>>"
}
