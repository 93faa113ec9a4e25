package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/cgmrender/cgmrender/render"
)

// A timeoutValue is a duration, in seconds if it has no unit.
type timeoutValue time.Duration

func (v *timeoutValue) Type() string { return "duration" }

func (v *timeoutValue) String() string {
	if *v == 0 {
		return ""
	}
	return time.Duration(*v).String()
}

func (v *timeoutValue) Set(s string) error {
	d, err := time.ParseDuration(s)
	if err != nil {
		d, err = time.ParseDuration(s + "s")
	}
	if err != nil || d < 0 {
		return errors.New("give a time such as 500ms, 30s or 2m")
	}
	*v = timeoutValue(d)
	return nil
}

type limitsValue render.Limits

// A limit is a field of render.Limits, with its name as flagName spells it.
type limit struct {
	name  string
	field *int64
}

func (v *limitsValue) list() []limit {
	return []limit{
		{"unpacked-size", &v.UnpackedSize}, {"element-size", &v.ElementSize}, {"cells", &v.Cells}, {"memory", &v.Memory},
		{"pixels", &v.Pixels}, {"tile-cells", &v.TileCells}, {"nesting", &v.Nesting},
		{"expansion", &v.Expansion}, {"dashes", &v.Dashes}, {"spline-order", &v.SplineOrder},
	}
}

func (v *limitsValue) names() []string {
	var names []string
	for _, l := range v.list() {
		names = append(names, l.name)
	}
	return names
}

func (v *limitsValue) Type() string   { return "limit" }
func (v *limitsValue) String() string { return "" }

func (v *limitsValue) Set(s string) error {
	name, amount, _ := strings.Cut(s, "=")
	for _, l := range v.list() {
		if l.name == flagName(name) {
			var err error
			*l.field, err = parseAmount(amount)
			return err
		}
	}
	return errors.New("the limits are " + strings.Join(v.names(), ", "))
}

// parseAmount reads a number that may end in K, M, G or T, for powers of 1024.
func parseAmount(s string) (int64, error) {
	shift := 0
	for i, suffix := range []string{"K", "M", "G", "T"} {
		if digits, ok := strings.CutSuffix(strings.ToUpper(s), suffix); ok {
			s, shift = digits, 10*(i+1)
			break
		}
	}
	n, err := strconv.ParseInt(s, 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64>>shift {
		return 0, errors.New("give NAME=N, where N is a whole number from 1 and may end in K, M, G or T")
	}
	return n << shift, nil
}
