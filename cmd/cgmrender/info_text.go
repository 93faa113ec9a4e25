package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/render"
)

// An infoText writes the plain output of info, which is headings with labelled lines under them. It keeps the first error.
type infoText struct {
	w   io.Writer
	err error
}

func (l *infoText) line(text string) {
	if l.err == nil {
		_, l.err = io.WriteString(l.w, text+"\n")
	}
}

func (l *infoText) heading(text, name string) {
	if name != "" {
		text += ": " + name
	}
	l.line(printable(text))
}

// item prints each value that is not empty on a line of its own, with the label on the first.
func (l *infoText) item(label string, values ...string) {
	for _, value := range values {
		if value != "" && l.err == nil {
			l.line(fmt.Sprintf("  %-12s %s", label, printable(value)))
			label = ""
		}
	}
}

func (l *infoText) messages(messages []render.Message) {
	for _, m := range messages {
		if m.ActionRequired {
			m.Text += " (action required)"
		}
		l.item("Message", m.Text)
	}
}

func (q *infoCommand) print(w io.Writer, d *fileDescription, first bool) error {
	if len(d.Metafiles) == 0 {
		return nil
	}
	l := infoText{w: w}
	if !first {
		l.line("")
	}
	l.heading(inputfile.DisplayName(d.Input), "")
	l.item("Format", d.Format)
	l.item("Encoding", d.Encoding)
	pictures := d.Pictures
	for i, m := range d.Metafiles {
		if len(d.Metafiles) > 1 {
			l.heading("Metafile "+strconv.Itoa(i+1), m.Name)
		} else {
			l.item("Name", m.Name)
		}
		if m.Version != 0 {
			l.item("Version", strconv.Itoa(m.Version))
		}
		l.item("Profile", strings.TrimSpace(m.Profile+" "+m.ProfileEdition))
		l.item("Description", m.Description)
		l.item("Fonts", strings.Join(m.Fonts, ", "))
		l.messages(m.Messages)
		for ; len(pictures) > 0 && pictures[0].Metafile == i+1; pictures = pictures[1:] {
			q.listPicture(&l, &pictures[0])
		}
	}
	return l.err
}

func (q *infoCommand) listPicture(l *infoText, p *pictureDescription) {
	l.heading("Picture "+strconv.Itoa(p.Picture), p.Name)
	l.item("Extent", fmt.Sprintf("%.7g,%.7g,%.7g,%.7g", p.Extent[0], p.Extent[1], p.Extent[2], p.Extent[3]))
	if p.Millimetres != [2]float64{} {
		l.item("Size", fmt.Sprintf("%g x %g mm", p.Millimetres[0], p.Millimetres[1]))
	}
	if image := fmt.Sprintf("%d x %d pixels", p.Width, p.Height); p.DPI > 0 {
		l.item("Image", fmt.Sprintf("%s at %g dpi", image, p.DPI))
	} else if p.Error == "" {
		l.item("Image", image)
	}
	l.item("Primitives", strconv.Itoa(p.Primitives))
	var layers, others, diagnostics []string
	for _, s := range p.Structures {
		if s.Layer != "" || strings.EqualFold(s.Type, "layer") {
			layers = append(layers, describeStructure(&s))
		} else {
			others = append(others, describeStructure(&s))
		}
	}
	l.item("Layers", layers...)
	const maxListed = 20
	if len(others) > maxListed && !q.verbose {
		others = append(others[:maxListed-1], fmt.Sprintf("and %d more; -v lists them all", len(others)-maxListed+1))
	}
	l.item("Structures", others...)
	l.messages(p.Messages)
	for _, d := range p.Diagnostics {
		if q.shows(d.Level) {
			diagnostics = append(diagnostics, withAdvice(d).String())
		}
	}
	l.item("Diagnostics", diagnostics...)
	l.item("Error", p.Error)
}

func describeStructure(s *render.Structure) string {
	var parts []string
	quote := func(label string, texts ...string) {
		for _, text := range texts {
			if text != "" {
				parts = append(parts, label+strconv.Quote(text))
			}
		}
	}
	quote("name ", slices.Concat([]string{s.Layer}, s.Names)...)
	quote("", s.Description)
	quote("tip ", s.Tip)
	for _, link := range s.Links {
		quote("link ", link.URI)
	}
	if s.Hidden {
		parts = append(parts, "hidden")
	}
	line := cmp.Or(s.ID, `""`)
	if len(parts) > 0 {
		line += ": " + strings.Join(parts, ", ")
	}
	return line
}
