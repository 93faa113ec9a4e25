package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/render"
)

// paperFlags put pictures on sheets.
type paperFlags struct {
	paper  paperValue
	margin marginValue
}

const defaultMargin = 10 // millimetres

func (f *paperFlags) addFlags(flags *pflag.FlagSet, options *render.Options) {
	flags.Var(&f.paper, "paper", "fit each picture on a `SHEET`: A0 to A10, Letter, Legal, Tabloid, or such as 170x240mm")
	flags.Var(&f.margin, "margin", "leave this `LENGTH` blank round the sheet (default: 10mm)")
	flags.BoolVar(&options.Split, "split", false, "keep the scale, or the given width, and continue a long picture over pages")
}

// chosenPaper returns the sheet, or nil if there is none.
func (f *paperFlags) chosenPaper() (*render.Paper, error) {
	if f.paper.text == "" {
		if f.margin.text != "" {
			return nil, errors.New("--margin needs --paper")
		}
		return nil, nil
	}
	paper := &render.Paper{Width: f.paper.width, Height: f.paper.height, Margin: defaultMargin}
	if f.margin.text != "" {
		paper.Margin = f.margin.millimetres
	}
	return paper, nil
}

// cutUnit returns a text without its unit of length, and the millimetres in that, or 0 if it has none.
func cutUnit(s string) (rest string, millimetres float64) {
	for unit, size := range map[string]float64{"mm": 1, "cm": 10, "in": 25.4} {
		if rest, ok := strings.CutSuffix(strings.ToLower(s), unit); ok {
			return rest, size
		}
	}
	return s, 0
}

// parseLength reads a number with a unit, as millimetres.
func parseLength(s string) (float64, bool) {
	const longest = 1e9
	number, unit := cutUnit(s)
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	return x * unit, err == nil && unit > 0 && x >= 0 && x*unit <= longest
}

type marginValue struct {
	millimetres float64
	text        string
}

func (v *marginValue) Type() string   { return "length" }
func (v *marginValue) String() string { return v.text }

// Set takes a bare number as millimetres.
func (v *marginValue) Set(s string) error {
	v.text = s
	if _, unit := cutUnit(s); unit == 0 {
		s += "mm"
	}
	var ok bool
	if v.millimetres, ok = parseLength(s); !ok {
		return errors.New("give a length such as 10mm, 1.5cm, 0.5in or 0")
	}
	return nil
}

type paperValue struct {
	width, height float64
	text          string
}

func (v *paperValue) Type() string   { return "paper" }
func (v *paperValue) String() string { return v.text }

// paperSizes returns the named sheets. Each A size of ISO 216 is half of the one before, rounded down to a millimetre.
func paperSizes() map[string]string {
	sizes := map[string]string{"letter": "8.5x11in", "legal": "8.5x14in", "tabloid": "11x17in"}
	for n, width, height := 0, 841, 1189; n <= 10; n, width, height = n+1, height/2, width {
		sizes["a"+strconv.Itoa(n)] = fmt.Sprintf("%dx%dmm", width, height)
	}
	return sizes
}

func (v *paperValue) Set(s string) error {
	v.text, s = s, strings.ToLower(s)
	width, height, _ := strings.Cut(strings.ReplaceAll(cmp.Or(paperSizes()[s], s), "×", "x"), "x")
	if number, unit := cutUnit(height); unit > 0 {
		if _, own := cutUnit(width); own == 0 {
			width += height[len(number):]
		}
	}
	var hasWidth, hasHeight bool
	v.width, hasWidth = parseLength(width)
	v.height, hasHeight = parseLength(height)
	if !hasWidth || !hasHeight {
		return errors.New("give A0 to A10, Letter, Legal, Tabloid, or a size with a unit, such as 170x240mm or 6x9in")
	}
	return nil
}
