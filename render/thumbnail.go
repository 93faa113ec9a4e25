package render

import (
	"github.com/cgmrender/cgmrender/render/internal/interp"
)

// thinnestLine is the least width, in pixels, of a thumbnail's lines before they are weighed.
const thinnestLine = 0.1

// thumbnail crops wide margins, and gives thin lines a weight that suits their number.
func (t *task) thumbnail(v *view, result *interp.Result) (*view, *interp.Result, error) {
	const enough, margin = 0.7, 0.04
	if s := result.Scene; !t.Crop && t.Region == nil && len(s.Items) > 0 && !v.filled(s, enough) {
		window, err := t.inkWindow(margin)
		if err == nil {
			v, err = t.view(window)
		}
		if err == nil {
			result, err = t.interpret(&v.Device)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if v.MinLineWidth == thinnestLine {
		return v, result, result.Scene.WeighLines(t.ctx)
	}
	return v, result, nil
}
