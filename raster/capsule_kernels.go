package raster

import (
	"math"
	"math/bits"
)

// This file holds the portable form of the two passes over the pixels of
// capsules: one finds the coverage, and the other blends the colour.

func (k *capsule) firstColumn(row int64) int64 {
	return min(max((k.start+row*k.step)>>32, k.left), k.right)
}

// clamp limits v to the range from 0 to limit. It is quicker than min and max,
// which must handle NaN.
func clamp(v, limit float32) float32 {
	if v < 0 {
		return 0
	}
	if v > limit {
		return limit
	}
	return v
}

// coverCapsulesPortable raises each byte of coverage to what the capsules give it.
func coverCapsulesPortable(capsules []capsule, params *capsuleParams, coverage []uint8) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			column := k.firstColumn(row)
			y := k.y + float32(k.row+int32(row))
			yAlong, yAcross := float32(y*k.uy), float32(y*k.ux)
			span := coverage[k.offset+row*params.stride+column:][:k.groups*lanes]
			for j, old := range span {
				x := k.x + float32(int32(column)+int32(j)-k.column)
				along, across := float32(x*k.ux)+yAlong, float32(x*k.uy)-yAcross
				// Both shortcuts give exactly what the square root would.
				distance := math.Float32frombits(math.Float32bits(across) &^ (1 << 31))
				if distance > params.radius+0.51 {
					continue
				}
				if past := along - clamp(along, k.length); past != 0 {
					distance = float32(math.Sqrt(float64(float32(past*past) + float32(across*across))))
				}
				share := clamp(float32((params.radius-distance)*params.gain)+params.bias, params.maxCoverage)
				if k.square != 0 {
					share *= clamp(float32(min(along-k.from, k.to-along)*params.gain)+params.bias, 1)
				}
				span[j] = max(old, uint8(float32(share*params.scale)+0.5))
			}
		}
	}
}

// eachCovered calls blend for every pixel that has coverage, and clears the
// coverage.
func eachCovered(capsules []capsule, params *capsuleParams, coverage []uint8, blend func(at int, share uint8)) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			at := int(k.offset + row*params.stride + k.firstColumn(row))
			span := coverage[at:][:k.groups*lanes]
			for j, share := range span {
				if share != 0 {
					blend(at+j, share)
					span[j] = 0
				}
			}
		}
	}
}

func blendPortable(capsules []capsule, params *capsuleParams, coverage []uint8, s surface) {
	eachCovered(capsules, params, coverage, func(at int, share uint8) { s.store(at, mix(s.load(at), params.colour, share)) })
}

func (c *Canvas) blendClipped(params *capsuleParams) {
	eachCovered(c.capsules.items, params, c.coverage, func(at int, share uint8) {
		if c.band.Min.X+at%c.stride >= c.clip.box.Max.X {
			return
		}
		if c.clip.masked {
			share = uint8((int(share)*bits.OnesCount32(c.clip.samples[at]) + sampleCount/2) / sampleCount)
		}
		c.store(at, mix(c.load(at), params.colour, share))
	})
}
