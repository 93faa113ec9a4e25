package main

import (
	"errors"
	"image"
	"strconv"
	"strings"
)

// A shareValue is a pflag.Value from 0 to 1, which may be given as a percentage.
type shareValue float64

func (v *shareValue) Type() string   { return "float" }
func (v *shareValue) String() string { return strconv.FormatFloat(float64(*v), 'g', -1, 64) }

func (v *shareValue) Set(s string) error {
	if number, ok := strings.CutSuffix(s, "%"); ok {
		s = number + "e-2" // dividing would round twice, and move a limit that is met exactly
	}
	x, err := strconv.ParseFloat(s, 64)
	if err != nil || !(x >= 0 && x <= 1) {
		return errors.New("give a number from 0 to 1, or a percentage such as 0.1%")
	}
	*v = shareValue(x)
	return nil
}

// A boxesValue is a pflag.Value that gathers boxes, in the form in which compare prints them.
type boxesValue []image.Rectangle

func (v *boxesValue) Type() string   { return "box" }
func (v *boxesValue) String() string { return "" }

func (v *boxesValue) Set(s string) error {
	var n []int
	fields := strings.Split(s, ",")
	for _, field := range fields {
		if x, err := strconv.ParseUint(strings.TrimSpace(field), 10, 30); err == nil {
			n = append(n, int(x))
		}
	}
	if len(fields) != 4 || len(n) != 4 || n[2] == 0 || n[3] == 0 {
		return errors.New("give X,Y,WIDTH,HEIGHT in whole pixels, with a width and a height from 1")
	}
	*v = append(*v, image.Rect(n[0], n[1], n[0]+n[2], n[1]+n[3]))
	return nil
}
