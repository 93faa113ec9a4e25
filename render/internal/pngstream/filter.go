package pngstream

// The PNG filter types in use.
const (
	filterNone  = 0
	filterSub   = 1
	filterUp    = 2
	filterPaeth = 4
)

// applyFilter sets dst to the residuals of a row whose samples take size bytes.
func applyFilter(filter byte, dst, row, above []byte, size int) {
	switch filter {
	case filterSub:
		copy(dst[:size], row)
		subtract(dst[size:], row[size:], row)
	case filterUp:
		subtract(dst, row, above)
	case filterPaeth:
		// With nothing to its left, the first sample is predicted from above.
		subtract(dst[:size], row, above)
		paeth(dst[size:], row, above, size)
	}
}
