package render

// CountedMemory returns the bytes that have been counted for a drawing and its file.
func (d *Drawing) CountedMemory() float64 { return d.held.Total() }
