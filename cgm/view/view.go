// Package view says from where a three-dimensional picture is seen.
//
// The axes are right-handed: seen from the front, x runs to the right, y runs
// up and z points at the viewer.
package view

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// View is the direction from which the whole content is seen. The zero View is
// the front. A nil *View stands for the default: flat content is seen from its
// front, and other content as by "iso".
type View struct {
	// Azimuth turns the viewer about the y axis, from +z towards +x, in degrees.
	Azimuth float64
	// Elevation raises the viewer towards +y, in degrees.
	Elevation float64
	// Perspective chooses a central projection instead of a parallel one.
	Perspective bool
}

// isometric is the elevation of a cube's diagonal: the arc tangent of 1/√2.
const isometric = 35.264389682754654

// Parse reads "front", "top", "side", "iso" or "AZIMUTH,ELEVATION" in degrees.
// Each may be followed by ",perspective".
func Parse(s string) (*View, error) {
	parts := strings.Split(strings.ToLower(s), ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	var v View
	if last := len(parts) - 1; parts[last] == "perspective" {
		v.Perspective, parts = true, parts[:last]
	}
	switch strings.Join(parts, ",") {
	case "front":
	case "top":
		v.Elevation = 90
	case "side":
		v.Azimuth = 90
	case "iso":
		v.Azimuth, v.Elevation = 45, isometric
	default:
		if len(parts) != 2 || !parseAngle(parts[0], &v.Azimuth) || !parseAngle(parts[1], &v.Elevation) {
			return nil, fmt.Errorf(`%q is not a view: use front, top, side, iso or AZIMUTH,ELEVATION, with an optional ",perspective"`, s)
		}
	}
	return &v, nil
}

func parseAngle(s string, degrees *float64) bool {
	v, err := strconv.ParseFloat(s, 64)
	*degrees = v
	return err == nil && math.Abs(v) <= math.MaxFloat64
}
