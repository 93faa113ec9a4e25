package shade

import "github.com/cgmrender/cgmrender/cgm/internal/space"

// The reflectance models. Each adds a term to the one before.
const (
	Unlit = iota + 1
	Ambient
	Diffuse
	Specular
)

// Material is a reflectance model with its properties.
type Material struct {
	Model                                int
	Ambient, Diffuse, Specular, Exponent float64
	Highlight                            Colour
}

// The intensities of the two white lights.
const ambientLight, headlight = 0.3, 0.7

// Headlight returns the direction to the light. It is a little above and to the
// left of the viewer, so that the faces of an isometric cube differ.
func Headlight(c *space.Camera) space.Vec {
	return c.Back.Add(c.Up.Mul(0.4)).Sub(c.Right.Mul(0.25)).Unit()
}

// Reflect returns the colour seen on a surface. All three vectors have length 1.
func (m *Material) Reflect(own Colour, normal, toLight, toEye space.Vec) Colour {
	if m.Model < Ambient || m.Model > Specular {
		return own
	}
	strength, cosine := float64(m.Ambient*ambientLight), normal.Dot(toLight)
	if m.Model == Ambient || cosine <= 0 {
		return Clamp(own.Mul(strength))
	}
	seen := own.Mul(strength + float64(m.Diffuse*headlight*cosine))
	if peak := normal.Mul(2 * cosine).Sub(toLight).Dot(toEye); m.Model == Specular && peak > 0 {
		seen = seen.Add(m.Highlight.Mul(m.Specular * headlight * power(min(peak, 1), m.Exponent)))
	}
	return Clamp(seen)
}
