package render

// thinnestLine is the least width, in pixels, of a thumbnail's lines before they are widened to suit their density.
const thinnestLine = 0.1

// widensLines reports whether the width of thin lines is left to the thumbnail.
func (t *task) widensLines() bool { return t.Thumbnail && t.MinLineWidth == 0 && !t.NoAntialias }

// cropWideMargins lays a thumbnail out again round its ink, if that fills too little of it.
func (t *task) cropWideMargins(laid *laidOut) (*laidOut, error) {
	const enough, margin = 0.7, 0.04
	if t.Crop || t.Region != nil || !laid.inkSpansUnder(enough) {
		return laid, nil
	}
	window, err := t.inkWindow(margin)
	if err != nil {
		return nil, err
	}
	return t.layOut(window)
}
