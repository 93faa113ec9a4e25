// Package report writes the results of comparing pictures, as JUnit XML and as
// a web page. A [Result] also marshals to the JSON that the command prints.
package report

import (
	"fmt"
	"image"
	"strings"
)

// Status is the outcome of comparing a picture.
type Status string

// The statuses.
const (
	Same    Status = "same"
	Changed Status = "changed"
	Added   Status = "added"
	Removed Status = "removed"
	Failed  Status = "failed" // it could not be read, drawn whole or written
)

// Result is the outcome for one picture.
type Result struct {
	Name     string   `json:"name"`
	Status   Status   `json:"status"`
	Message  string   `json:"message,omitempty"`
	Expected *Side    `json:"expected,omitempty"`
	Actual   *Side    `json:"actual,omitempty"`
	Pixels   int      `json:"pixels"`
	Share    float64  `json:"share"`
	Regions  []Box    `json:"regions,omitempty"`
	Diff     string   `json:"diff,omitempty"` // the path of the diff picture
	Updated  bool     `json:"updated,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// Side is one of the two pictures.
type Side struct {
	Path    string `json:"path"`
	Picture int    `json:"picture,omitempty"` // within a metafile, from 1
	Width   int    `json:"width,omitempty"`
	Height  int    `json:"height,omitempty"`
}

// Box is a rectangle of pixels.
type Box struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

// Boxes converts rectangles.
func Boxes(rectangles []image.Rectangle) []Box {
	var boxes []Box
	for _, r := range rectangles {
		boxes = append(boxes, Box{r.Min.X, r.Min.Y, r.Dx(), r.Dy()})
	}
	return boxes
}

// Differs reports whether the result is a difference that has not been accepted.
func (r *Result) Differs() bool { return r.Status != Same && r.Status != Failed && !r.Updated }

// Summary counts results by status, as in "1 changed, 38 same".
func Summary(results []*Result) string {
	counts := map[Status]int{}
	for _, r := range results {
		counts[r.Status]++
	}
	var parts []string
	for _, status := range []Status{Changed, Added, Removed, Failed, Same} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprint(counts[status], " ", status))
		}
	}
	return strings.Join(parts, ", ")
}
