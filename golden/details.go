package golden

import (
	"fmt"
	"slices"
)

// shownRegions returns those that the diff picture and the changes refer to.
func (r *Result) shownRegions() []Region {
	if r.Aligned != nil {
		return r.Aligned.Regions
	}
	return r.Regions
}

// A detail is a line of the explanation, with the place that it is about.
type detail struct {
	Text   string `json:"text"`
	Brief  string `json:"brief,omitempty"` // the same without its place
	Box    Box    `json:"box,omitzero"`
	Region int    `json:"region,omitempty"`
}

// details lists the changes of size, then each region about which something is known, and then the other changes.
func (r *Result) details() []detail {
	regions := r.shownRegions()
	var sizes, inRegions, others []detail
	inRegion := make([][]Change, len(regions))
	for _, c := range r.Changes {
		switch {
		case c.Region > 0 && c.Region <= len(regions):
			inRegion[c.Region-1] = append(inRegion[c.Region-1], c)
		case c.Box == Box{} && c.Structure == "":
			sizes = append(sizes, detail{Text: c.Message})
		case c.Kind == "string":
			others = append(others, detail{Text: "at " + c.Box.text() + ": " + c.Message, Brief: c.Message, Box: c.Box})
		default:
			others = append(others, detail{Text: c.Message, Brief: c.Message, Box: c.Box})
		}
	}
	var onlyPixels []detail // These say the least, so they come last.
	for i, region := range regions {
		var within string
		if region.label != "" {
			within = " in " + region.label
		}
		place := "at " + region.text() + within
		for _, c := range inRegion[i] {
			// A region that is far larger than a string does not say where that is.
			if region.area() > 8*c.Box.area() {
				inRegions = append(inRegions, detail{Text: "at " + c.Box.text() + within + ": " + c.Message, Brief: c.Message, Box: c.Box})
			} else {
				inRegions = append(inRegions, detail{place + ": " + c.Message, c.Message, region.Box, i + 1})
			}
		}
		if len(inRegion[i]) == 0 && region.label != "" {
			onlyPixels = append(onlyPixels, detail{place + ": pixels differ", "in " + region.label, region.Box, i + 1})
		}
	}
	all := slices.Concat(sizes, inRegions, others, onlyPixels)
	if r.Unlisted > 0 {
		all = append(all, detail{Text: "and " + pluralise(r.Unlisted, "more change")})
	}
	return all
}

func (b Box) area() float64 { return float64(b.Width) * float64(b.Height) }

func (b Box) text() string { return fmt.Sprintf("%d,%d,%d,%d", b.X, b.Y, b.Width, b.Height) }

// Details says what has changed and where, with one line for each thing.
func (r *Result) Details() []string {
	var lines []string
	for _, d := range r.details() {
		lines = append(lines, d.Text)
	}
	return lines
}
