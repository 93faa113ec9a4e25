package render

import "github.com/cgmrender/cgmrender/render/internal/interp"

// thinnestLine is the least width, in pixels, of a thumbnail's lines before they are weighed.
const thinnestLine = 0.1

// weighsLines reports whether the width of thin lines is left to the thumbnail.
func (t *task) weighsLines() bool { return t.Thumbnail && t.MinLineWidth == 0 && !t.NoAntialias }

// thumbnail crops wide margins, and gives thin lines a weight that suits their number.
func (t *task) thumbnail(fitted *fit, result *interp.Result) (*fit, *interp.Result, error) {
	const enough, margin = 0.7, 0.04
	if s := result.Scene; !t.Crop && t.Region == nil && len(s.Items) > 0 && !fitted.filled(s, enough) {
		window, err := t.inkWindow(margin)
		if err == nil {
			fitted, err = t.fit(window)
		}
		if err == nil {
			result, err = t.interpret(&fitted.Device)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if t.weighsLines() {
		return fitted, result, result.Scene.WeighLines(t.ctx)
	}
	return fitted, result, nil
}
