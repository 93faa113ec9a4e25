package main

import (
	"io"
	"strings"

	"github.com/cgmrender/cgmrender/render"
)

// A fileDescription is the JSON of one file. Its lists may be long, so they are written one element at a time.
type fileDescription struct {
	Input     string                `json:"input"`
	Error     string                `json:"error,omitempty"`
	Format    string                `json:"format,omitempty"`
	Encoding  string                `json:"encoding,omitempty"`
	Metafiles []render.MetafileInfo `json:"-"`
	Pictures  []pictureDescription  `json:"-"`
}

type pictureDescription struct {
	render.PictureInfo
	Error       string              `json:"error,omitempty"`
	Width       int                 `json:"width,omitempty"`
	Height      int                 `json:"height,omitempty"`
	DPI         float64             `json:"dpi,omitempty"`
	Structures  []render.Structure  `json:"-"`
	Strings     []render.String     `json:"-"`
	Diagnostics []render.Diagnostic `json:"-"`
}

func (d *fileDescription) writeJSON(w io.Writer) error {
	out := &jsonWriter{w: w}
	openJSON(out, d)
	putJSONList(out, "metafiles", d.Metafiles, putJSON)
	putJSONList(out, "pictures", d.Pictures, func(out *jsonWriter, p pictureDescription) {
		openJSON(out, p)
		putJSONList(out, "structures", p.Structures, putJSON)
		putJSONList(out, "strings", p.Strings, putJSON)
		putJSONList(out, "diagnostics", diagnosticsJSON(p.Diagnostics), putJSON)
		out.raw("}")
	})
	out.raw("}\n")
	return out.err
}

// size returns about how many bytes the structures, strings and diagnostics of a picture take, in memory and as text.
// It is counted before anything is written, so that a refusal leaves no line unfinished. It stops once it is past the most.
func (p *pictureDescription) size(most float64) (bytes float64) {
	const entryBytes, stringBytes, pointBytes = 256, 16, 32
	isEscaped := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"&<>\`, r) }
	add := func(texts ...string) {
		for _, text := range texts {
			bytes += stringBytes + float64(len(text))
			if strings.ContainsFunc(text, isEscaped) {
				bytes += float64(5 * len(text)) // An escape takes six bytes.
			}
		}
	}
	for i := range p.Structures {
		s := &p.Structures[i]
		add(s.ID, s.Type, s.Parent, s.Layer, s.Description, s.Content, s.Tip)
		add(s.Names...)
		for _, link := range s.Links {
			add(link.URI, link.Title, link.Behaviour)
		}
		for _, polygon := range s.Outline {
			bytes += float64(pointBytes * (1 + len(polygon)))
		}
		if bytes > most {
			return bytes
		}
	}
	for i := 0; i < len(p.Strings) && bytes <= most; i++ {
		const boxBytes = 64
		add(p.Strings[i].Text, p.Strings[i].Structure)
		bytes += boxBytes
	}
	for _, d := range p.Diagnostics {
		add(d.Message)
	}
	return bytes + float64(entryBytes*(1+len(p.Structures)+len(p.Diagnostics)))
}
