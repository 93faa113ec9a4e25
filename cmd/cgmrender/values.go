package main

import (
	"encoding/hex"
	"errors"
	"image/color"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/render"
)

// The types of this file are pflag.Values.

// A sideValue is a number of pixels, or a length with a unit. It refuses 0, which the library would take for the default.
type sideValue struct {
	pixels      *int
	millimetres *float64
}

func (v sideValue) Type() string   { return "length" }
func (v sideValue) String() string { return strconv.Itoa(*v.pixels) }

func (v sideValue) Set(s string) error {
	if mm, ok := parseLength(s); ok && mm > 0 {
		*v.pixels, *v.millimetres = 0, mm
		return nil
	}
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil || n < 1 {
		return errors.New("give a whole number of pixels, from 1, or a length such as 85mm, 8.5cm or 3in")
	}
	*v.pixels, *v.millimetres = int(n), 0
	return nil
}

type colourModeValue render.ColourMode

func (v *colourModeValue) Type() string { return "mode" }

func (v *colourModeValue) String() string { return [...]string{"", "grey", "mono"}[*v] }

func (v *colourModeValue) Set(s string) error {
	mode, ok := map[string]render.ColourMode{"full": render.FullColour, "grey": render.Grey, "gray": render.Grey, "mono": render.Mono}[strings.ToLower(s)]
	if !ok {
		return errors.New("give full, grey or mono")
	}
	*v = colourModeValue(mode)
	return nil
}

type positiveValue float64

func (v *positiveValue) Type() string   { return "float" }
func (v *positiveValue) String() string { return strconv.FormatFloat(float64(*v), 'g', -1, 64) }

func (v *positiveValue) Set(s string) error {
	x, err := strconv.ParseFloat(s, 64)
	if err != nil || !(x > 0) {
		return errors.New("give a number above 0")
	}
	*v = positiveValue(x)
	return nil
}

type pictureValue struct {
	number *int
	all    *bool
}

func (v pictureValue) Type() string { return "picture" }

func (v pictureValue) String() string {
	if *v.all {
		return "all"
	}
	return strconv.Itoa(*v.number)
}

func (v pictureValue) Set(s string) error {
	n, err := strconv.Atoi(s)
	if s != "all" && (err != nil || n < 1) {
		return errors.New(`give a number from 1, or "all"`)
	}
	*v.number, *v.all = n, s == "all"
	return nil
}

type viewValue struct {
	view *view.View
	text string
}

func (v *viewValue) Type() string   { return "view" }
func (v *viewValue) String() string { return v.text }

func (v *viewValue) Set(s string) (err error) {
	v.text = s
	v.view, err = view.Parse(s)
	return err
}

type structureValue struct{ id *int }

func (v *structureValue) Type() string { return "int" }

func (v *structureValue) String() string {
	if v.id == nil {
		return ""
	}
	return strconv.Itoa(*v.id)
}

func (v *structureValue) Set(s string) error {
	id, err := strconv.Atoi(s)
	if err != nil {
		return errors.New("give a structure's identifier, which is a whole number")
	}
	v.id = &id
	return nil
}

type regionValue struct {
	region **render.Region
	text   string
}

func (v *regionValue) Type() string   { return "region" }
func (v *regionValue) String() string { return v.text }

// Set takes a list of numbers for corners and anything else for an id. A leading # forces an id.
func (v *regionValue) Set(s string) error {
	v.text = s
	var numbers []float64
	fields := strings.Split(s, ",")
	for _, field := range fields {
		if x, err := strconv.ParseFloat(strings.TrimSpace(field), 64); err == nil {
			numbers = append(numbers, x)
		}
	}
	switch id := strings.TrimPrefix(s, "#"); {
	case len(fields) == 4 && len(numbers) == 4:
		*v.region = &render.Region{First: cgm.Point{X: numbers[0], Y: numbers[1]}, Second: cgm.Point{X: numbers[2], Y: numbers[3]}}
	case id == "" || id == s && len(numbers) > 1:
		return errors.New("give four numbers X1,Y1,X2,Y2, or a structure's id")
	default:
		*v.region = &render.Region{ID: id}
	}
	return nil
}

type colourValue struct {
	colour *color.Color
	text   string
}

func (v *colourValue) Type() string   { return "colour" }
func (v *colourValue) String() string { return v.text }

// Set reads CSS's names and hexadecimal forms. The # may be left out, since shells take it for a comment.
func (v *colourValue) Set(s string) error {
	v.text = strings.ToLower(s)
	if v.text == "transparent" || v.text == "none" {
		*v.colour = color.Transparent
		return nil
	}
	if named, ok := colornames.Map[v.text]; ok {
		*v.colour = named
		return nil
	}
	digits := []byte(strings.TrimPrefix(v.text, "#"))
	if short := digits; len(short) <= 4 {
		digits = nil
		for _, digit := range short {
			digits = append(digits, digit, digit)
		}
	}
	c, err := hex.AppendDecode(nil, digits)
	if err != nil || len(c) != 3 && len(c) != 4 {
		return errors.New("give a CSS colour name, #RGB, #RRGGBB, #RRGGBBAA or transparent")
	}
	c = append(c, math.MaxUint8)
	*v.colour = color.NRGBA{R: c[0], G: c[1], B: c[2], A: c[3]}
	return nil
}
