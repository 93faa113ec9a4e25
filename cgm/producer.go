package cgm

import "strings"

// A producer is a program whose files rely on something that they do not state.
type producer struct {
	// A file is the producer's if its METAFILE DESCRIPTION starts with this, or if it lies in this container.
	description string
	container   container

	// blackPage says that the default background is black.
	blackPage bool
	// widthsAcross is how many nominal line widths make the longer side of a picture, if it is not 0.
	widthsAcross float64
	// undeclaredPrecision says that reals in the character encoding have a precision that the file does not declare.
	undeclaredPrecision bool
}

// A container is a wrapping that only one producer writes.
type container int

const (
	noContainer container = iota
	ncarRecords
)

// producers holds all that depends on which program wrote a file.
var producers = [...]producer{
	// NCAR Graphics draws in white on black. A file that was taken out of its records must
	// state its own background, as the files that an Encoder writes do.
	{container: ncarRecords, blackPage: true},
	// NCAR GKS strokes small lettering six nominal widths wide.
	{description: "NCAR_GKS", widthsAcross: 2500},
	{description: "RAL GKS 1.11", undeclaredPrecision: true},
	{description: " RAL GKS 7.4", undeclaredPrecision: true},
}

// producerOf returns the first row of the table that matches, or else the zero producer.
func producerOf(description string, c container) producer {
	for _, p := range producers {
		if p.container != noContainer && p.container == c || p.description != "" && strings.HasPrefix(description, p.description) {
			return p
		}
	}
	return producer{}
}

// NominalWidths returns how many nominal line widths the program that the description
// names would fit along a picture's longer side. It returns 0 for most programs, which
// leave the nominal width to the device.
func (e *MetafileDescription) NominalWidths() float64 {
	return producerOf(e.Description, noContainer).widthsAcross
}
