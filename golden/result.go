package golden

import (
	"image"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden/internal/content"
	"github.com/cgmrender/cgmrender/internal/inputfile"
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

// Result is the outcome for one picture. It marshals to the JSON of the command, whose keys docs/regression.md
// describes. Its strings may come from the files, so escape them as you would any stranger's text.
type Result struct {
	Name   string `json:"name"`
	Status Status `json:"status"`
	// Message says on one line what was found and done.
	Message string `json:"message,omitempty"`
	// Err is why the picture failed. Repeated is set if an earlier picture of the file ran out of the same time or work.
	Err      error `json:"-"`
	Repeated bool  `json:"-"`

	Expected *Side `json:"expected,omitempty"`
	Actual   *Side `json:"actual,omitempty"`
	// Pixels, Share and Regions are those of a [Difference], with the top left corners together.
	Pixels  int      `json:"pixels"`
	Share   float64  `json:"share"`
	Regions []Region `json:"regions,omitempty"`
	// Aligned is set if the pictures were also compared with their VDC together. The diff picture and
	// the Changes then refer to that comparison.
	Aligned *Alignment `json:"aligned,omitempty"`

	// Changes are the differences besides those of pixels. Unlisted is how many more there are.
	Changes  []Change `json:"changes,omitempty"`
	Unlisted int      `json:"unlisted,omitempty"`
	// Causes says what differs in the origins of a changed picture and its baseline: "source", "flags"
	// and "renderer". If none of those does, it is "tolerance" or "unknown". It is empty if the baseline records no origin.
	Causes []string `json:"causes,omitempty"`
	// RenamedFrom and RenamedTo name the removed or the added picture that has the same pixels.
	RenamedFrom string `json:"renamed_from,omitempty"`
	RenamedTo   string `json:"renamed_to,omitempty"`

	// Diff is the path of the diff picture.
	Diff string `json:"diff,omitempty"`
	// Updated is set if the baseline was written or deleted.
	Updated bool `json:"updated,omitempty"`
	// Warnings has damage too.
	Warnings []Diagnostic `json:"warnings,omitempty"`
	Notes    []Diagnostic `json:"notes,omitempty"`

	pictures pagePictures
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

func boxOf(r image.Rectangle) Box { return Box{r.Min.X, r.Min.Y, r.Dx(), r.Dy()} }

// Region is a box round some pixels that differ.
type Region struct {
	Box
	// Structure and Name are the id and the name of the smallest structure that holds most of it.
	Structure string `json:"structure,omitempty"`
	Name      string `json:"name,omitempty"`

	label string // of the structure
}

func regionsOf(d *Difference) []Region {
	var regions []Region
	for _, r := range d.Regions {
		regions = append(regions, Region{Box: boxOf(r)})
	}
	return regions
}

// Alignment is a comparison in an image that holds both pictures, at the scale of the expected one.
type Alignment struct {
	Width  int `json:"width"`
	Height int `json:"height"`
	// Expected and Actual are where the two pictures lie in that image.
	Expected Box      `json:"expected"`
	Actual   Box      `json:"actual"`
	Pixels   int      `json:"pixels"`
	Share    float64  `json:"share"`
	Regions  []Region `json:"regions,omitempty"`
}

// Change is a difference in what the pictures hold.
type Change struct {
	// Kind is "string", "hotspot", "layer", "size" or "extent". Every structure but a layer counts as a hotspot.
	Kind string `json:"kind"`
	// Action is "added", "removed", "changed" or "moved".
	Action string `json:"action"`
	// Structure is the id of the hotspot or the layer, or of the one that holds the string.
	Structure string `json:"structure,omitempty"`
	// Field is what has changed, such as "text", "id", "name", "tip", "link" or "region".
	Field string `json:"field,omitempty"`
	// Old and New are its values, cut short at 1,024 bytes.
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
	// Message says it all on one line.
	Message string `json:"message"`
	Box     Box    `json:"box,omitzero"`
	// Region is the number, from 1, of the region in which a string lies.
	Region int `json:"region,omitempty"`
}

func changeOf(c content.Change) Change {
	return Change{c.Kind, c.Action, c.Structure, c.Field, c.Old, c.New, c.Message, boxOf(c.Box), c.Region}
}

// Diagnostic is a fault in one of the files, or in their comparison. It marshals as its text.
type Diagnostic struct {
	Level cgm.Level
	Kind  cgm.Kind
	// Text is a whole line, which begins with the path of the file.
	Text string
}

// MarshalText returns the text.
func (d Diagnostic) MarshalText() ([]byte, error) { return []byte(d.Text), nil }

// UnmarshalText sets the text alone.
func (d *Diagnostic) UnmarshalText(text []byte) error {
	d.Text = string(text)
	return nil
}

// The kinds of diagnostic that only a comparison gives.
const (
	KindStructuresDiffer    cgm.Kind = "structures-differ"    // The pixels agree, but something else does not.
	KindStructuresUnchecked cgm.Kind = "structures-unchecked" // Only the pixels could be compared.
	KindOriginIgnored       cgm.Kind = "origin-ignored"       // A baseline's record of its origin is damaged or foreign.
	KindAmbiguousPair       cgm.Kind = "ambiguous-pair"       // The pattern gives several files the same key.
)

// report adds a diagnostic of the comparison.
func (r *Result) report(level cgm.Level, kind cgm.Kind, side *Side, message string) {
	place := inputfile.DisplayName(side.Path)
	if side.Picture > 1 {
		place += ": picture " + strconv.Itoa(side.Picture)
	}
	r.addDiagnostic(Diagnostic{level, kind, place + ": " + level.String() + ": " + message})
}

func (r *Result) addDiagnostic(d Diagnostic) {
	if d.Level == cgm.Note {
		r.Notes = append(r.Notes, d)
	} else {
		r.Warnings = append(r.Warnings, d)
	}
}

// ignoredRecords returns the only notes that the reports show, since they mean that checks were left out.
func (r *Result) ignoredRecords() (texts []string) {
	for _, d := range r.Notes {
		if d.Kind == KindOriginIgnored {
			texts = append(texts, d.Text)
		}
	}
	return texts
}

// fail marks the result as failed if err is not nil. Only the first error is kept.
func (r *Result) fail(err error) {
	if err != nil && r.Status != Failed {
		r.Status, r.Message, r.Err = Failed, err.Error(), err
	}
}

// Differs reports whether the result is a difference that has not been accepted.
func (r *Result) Differs() bool { return r.Status != Same && r.Status != Failed && !r.Updated }
