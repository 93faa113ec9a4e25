package report

import (
	"bufio"
	_ "embed" // for the parts of the page
	"encoding/json"
	"io"
	"strings"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// maxPageBytes limits the total size of the pictures in a page. Browsers refuse a string
// much over 500 MB, and slow down long before.
const maxPageBytes = 128 << 20

// Pictures are the PNG files that show a result. Any may be nil.
type Pictures struct {
	Expected []byte `json:"expected,omitempty"`
	Actual   []byte `json:"actual,omitempty"`
	Diff     []byte `json:"diff,omitempty"`
}

// Page collects results for one web page, which needs no other file.
type Page struct {
	// Title says what was compared.
	Title string
	// LeftOut is the number of results whose pictures did not fit.
	LeftOut int

	entries []entry
	size    int
}

type entry struct {
	*Result
	Pictures Pictures `json:"pictures"`
	LeftOut  bool     `json:"leftOut,omitempty"`
}

// Add appends a result.
func (p *Page) Add(r *Result, pictures Pictures) {
	e := entry{Result: r}
	if size := len(pictures.Expected) + len(pictures.Actual) + len(pictures.Diff); p.size+size <= maxPageBytes {
		e.Pictures = pictures
		p.size += size
	} else {
		e.LeftOut = true
		p.LeftOut++
	}
	p.entries = append(p.entries, e)
}

// Write writes the page. Names reach it only as JSON, in which package json
// escapes "<", and the script shows them only as text.
func (p *Page) Write(w io.Writer) error {
	before, after, _ := strings.Cut(strings.NewReplacer("/*style*/", style, "/*script*/", script).Replace(markup), "/*data*/")
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = out.WriteString(before)
	// The results are encoded one by one, so that a failed write ends the work at once.
	encoder := json.NewEncoder(out)
	_, _ = out.WriteString(`{"title":`)
	if err := encoder.Encode(p.Title); err != nil {
		return err
	}
	_, _ = out.WriteString(`,"results":[`)
	for i, e := range p.entries {
		if i > 0 {
			_ = out.WriteByte(',')
		}
		if err := encoder.Encode(e); err != nil {
			return err
		}
	}
	_, _ = out.WriteString("]}")
	_, _ = out.WriteString(after)
	return out.Flush()
}
