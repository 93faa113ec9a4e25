package golden

import (
	"bufio"
	_ "embed" // for the parts of the page
	"encoding/json"
	"io"
	"strings"
)

var (
	//go:embed page/page.html
	markup string
	//go:embed page/page.css
	style string
	//go:embed page/page.js
	script string
)

// maxPageBytes limits the total size of the pictures in a page. Browsers refuse a string
// much over 500 MB, and slow down long before.
const maxPageBytes = 128 << 20

// pagePictures are the PNG files that show a result. Any may be nil.
type pagePictures struct {
	Expected []byte `json:"expected,omitempty"`
	Actual   []byte `json:"actual,omitempty"`
	Diff     []byte `json:"diff,omitempty"`
	LeftOut  bool   `json:"leftOut,omitempty"`
}

// admit counts the pictures of a result toward the page, and drops them if they do not fit.
func (r *Report) admit(p *pagePictures) {
	if size := len(p.Expected) + len(p.Actual) + len(p.Diff); r.pageBytes+size <= maxPageBytes {
		r.pageBytes += size
	} else {
		*p = pagePictures{LeftOut: true}
		r.LeftOut++
	}
}

// WriteHTML writes one web page, which needs no other file. It shows pictures only if
// [FolderOptions].KeepPictures was set.
func (r *Report) WriteHTML(w io.Writer) error {
	type entry struct {
		*Result
		Pictures pagePictures `json:"pictures"`
		Details  []detail     `json:"details,omitempty"`
		Ignored  []string     `json:"ignored,omitempty"`
	}
	// Text from files reaches the page only as JSON, in which package json escapes "<", and the script shows it only as text.
	before, after, _ := strings.Cut(strings.NewReplacer("/*style*/", style, "/*script*/", script).Replace(markup), "/*data*/")
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = out.WriteString(before)
	// The results are encoded one by one, so that a failed write ends the work at once.
	encoder := json.NewEncoder(out)
	_, _ = out.WriteString(`{"title":`)
	if err := encoder.Encode(r.title); err != nil {
		return err
	}
	_, _ = out.WriteString(`,"results":[`)
	for i, result := range r.Results {
		if i > 0 {
			_ = out.WriteByte(',')
		}
		if err := encoder.Encode(entry{result, result.pictures, result.details(), result.ignoredRecords()}); err != nil {
			return err
		}
	}
	_, _ = out.WriteString("]}")
	_, _ = out.WriteString(after)
	return out.Flush()
}
