// Package limit holds the default of each field of cgm.Limits and render.Limits,
// for every format. The comments on those fields and docs/limits.md state them to users.
package limit

// The defaults for reading.
const (
	UnpackedSize = 256 << 20
	ElementSize  = 128 << 20
	Cells        = 1 << 26
	Memory       = 512 << 20
)

// The defaults for drawing.
const (
	Pixels      = 1 << 30
	HeldPixels  = 1 << 27 // in place of Pixels, for an image that is held whole
	TileCells   = 1 << 33
	Nesting     = 256
	Expansion   = 1 << 24
	Dashes      = 1 << 25
	SplineOrder = 64
)

// Or returns the caller's limit if it is positive, and otherwise the default.
func Or(chosen, standard int64) int64 {
	if chosen > 0 {
		return chosen
	}
	return standard
}
