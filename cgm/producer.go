package cgm

import "strings"

// A producer is a program whose files rely on something that they do not state.
type producer struct {
	// A file is the producer's if its METAFILE DESCRIPTION or the identifier in its BEGIN METAFILE
	// starts with one of these, or if it lies in this container.
	description string
	identifier  string
	container   container

	// blackPage says that the default background is black.
	blackPage bool
	// widthsAcross is how many nominal line widths make the longer side of a picture, if it is not 0.
	widthsAcross float64
	// undeclaredPrecision says that reals in the character encoding have a precision that the file does not declare.
	undeclaredPrecision bool
	// typeSize is the size of the em as a multiple of CHARACTER HEIGHT, if it is not 0.
	typeSize float64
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
	// CorelDRAW 1 places each word by itself, at the widths that it has when the height is the type size.
	{description: "CorelDRAW! CGM ver 1", typeSize: 1},
	// Dia writes nine tenths of a line's height less its descent. In its own picture of its export
	// test Texts.dia, a string of height 0.615 is 7.6 units long, which in Helvetica is an em of 0.548.
	{identifier: "Dia-", typeSize: 0.89},
	// The examples that come with NIST's CGM Draw library are laid out for a type size a little under the
	// height. At a height of 25, color16 leaves 160 units for labels that are 6.78 ems of Helvetica long.
	{identifier: "cd: CgmDraw Library", typeSize: 0.93},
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

// TypeSize returns the size of the em, as a multiple of CHARACTER HEIGHT, that is meant by the program
// which writes this BEGIN METAFILE identifier or this METAFILE DESCRIPTION. It returns 0 for
// most programs, which mean the height of capitals as 7.7.15 says.
func TypeSize(identifier, description string) float64 {
	for _, p := range producers {
		if p.identifier != "" && strings.HasPrefix(identifier, p.identifier) {
			return p.typeSize
		}
	}
	return producerOf(description, noContainer).typeSize
}
