package render

// String is a text primitive that shows in the image, with any text that is appended to it.
type String struct {
	// Text is in logical order. It is valid UTF-8, but comes from the file.
	Text string `json:"text"`
	// Bounds is the box of its ink in pixels, to a hundredth: left, top, right, bottom.
	Bounds [4]float64 `json:"bounds"`
	// Structure is the ID of the innermost structure that holds it.
	Structure string `json:"structure,omitempty"`
}

// Strings returns the picture's strings in the order in which they are drawn. Those that are
// hidden, blank, out of view or part of a pattern are left out.
func (d *Drawing) Strings() []String {
	var list []String
	for s := range d.plan.Picture.Strings(d.interpretation.scene) {
		out := String{Text: s.Text, Bounds: box(s.Bounds)}
		if s.Structure != nil {
			out.Structure = s.Structure.ID
		}
		list = append(list, out)
	}
	return list
}
