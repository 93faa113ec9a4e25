package agf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// headerLength is the length of the content of file header 1.
const headerLength = 80

// A fileHeader is file header 1 (2.2.1).
type fileHeader struct {
	format
	installation, author, date string
	number, version            int
	millimetres                float64 // millimetres in a unit of length, or 0 if there is no scale
}

func readFileHeader(f *fields) fileHeader {
	h := fileHeader{format: f.format}
	for _, name := range [...]*string{&h.installation, &h.author, &h.date} {
		*name = strings.TrimSpace(f.text(8))
	}
	h.number, h.version, h.dimensions = f.integer(), f.integer(), f.integer()
	numberType, mantissa, exponent := f.integer(), f.integer(), f.integer()
	h.integerWidth, h.realWidth, h.integerLengths = f.integer(), f.integer(), numberType == 2

	// CGM holds the scale in 32 bits.
	if scale, err := strconv.ParseFloat(fmt.Sprintf("%de%d", mantissa, exponent+3), 32); err == nil && scale > 0 {
		h.millimetres = scale
	}
	integerSizes, realSizes := []int{-2, -4}, []int{-4, -8, -16}
	if h.integerLengths {
		realSizes = integerSizes
	}
	switch {
	case h.dimensions != 2 && h.dimensions != 3:
		f.fail(cgm.KindInvalid, fmt.Errorf("it gives %d dimensions, not 2 or 3", h.dimensions))
	case numberType != 1 && numberType != 2:
		f.fail(cgm.KindInvalid, fmt.Errorf("its number type is %d, not 1 or 2", numberType))
	case h.integerWidth <= 0 && !slices.Contains(integerSizes, h.integerWidth):
		f.fail(cgm.KindInvalid, fmt.Errorf("%d is not a format for integers", h.integerWidth))
	case h.realWidth <= 0 && !slices.Contains(realSizes, h.realWidth):
		f.fail(cgm.KindInvalid, fmt.Errorf("%d is not a format for coordinates", h.realWidth))
	}
	return h
}

// descriptor returns the elements that start the metafile.
func (h *fileHeader) descriptor() []cgm.Element {
	code, numbers := "ASCII", "formatted"
	if h.ebcdic {
		code = "EBCDIC"
	}
	if h.realWidth < 0 {
		numbers = "unformatted"
	}
	description := fmt.Sprintf("AGF plotfile %d (version %d, %s, %s, %dD)", h.number, h.version, code, numbers, h.dimensions)
	if h.author != "" {
		description += ", by " + h.author
	}
	if h.date != "" {
		description += ", " + h.date
	}
	return []cgm.Element{
		&cgm.BeginMetafile{Name: h.installation},
		&cgm.MetafileVersion{Version: 4},
		&cgm.MetafileElementList{Sets: []cgm.ElementSet{cgm.Version4Set}},
		&cgm.MetafileDescription{Description: description + "."},
		&cgm.VDCType{Real: true},
		&cgm.RealPrecision{Format: cgm.Float64},
		&cgm.FontList{Names: fontNames()},
		&cgm.CharacterSetList{Sets: []cgm.CharacterSet{{Type: cgm.Set94, Tail: "B"}, {Type: cgm.Set96, Tail: "A"}}},
		&cgm.CharacterCodingAnnouncer{Coding: cgm.Basic8Bit},
		&cgm.MetafileDefaultsReplacement{Elements: []cgm.Element{&cgm.VDCRealPrecision{Format: cgm.Float64}}},
	}
}

// A pictureHeader is picture header 1 (2.2.3).
type pictureHeader struct {
	name          string
	first, second space.Vec // the window's corners: left, bottom, front and right, top, back
	colours       colourMode
	widthUnit     float64 // the unit of pen widths, or 0 for the default
}

func readPictureHeader(f *fields) pictureHeader {
	h := pictureHeader{name: strconv.Itoa(f.integer())}
	if window := f.points(1, 2); len(window) > 0 {
		h.first, h.second = window[0], window[1]
	}
	f.integer() // The number of pens is ignored: records of either kind are always obeyed.
	h.colours = colourMode{rgb: f.integer() == 2, maxima: readComponents(f)}
	h.widthUnit = f.real()
	return h
}
