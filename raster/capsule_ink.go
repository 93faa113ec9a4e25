package raster

import (
	"math"
	"math/bits"
)

// The two passes over the pixels of capsules, in portable form.

func (k *capsule) firstColumn(row int64) int64 {
	return min(max((k.start+row*k.step)>>32, k.left), k.right)
}

// clamp is quicker than min and max, which must look out for NaN.
func clamp(v, most float32) float32 {
	if v < 0 {
		return 0
	}
	if v > most {
		return most
	}
	return v
}

// coverCapsulesPortable raises each byte of coverage to what the capsules give it.
func coverCapsulesPortable(capsules []capsule, n *nib, coverage []uint8) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			column := k.firstColumn(row)
			y := k.y + float32(k.row+int32(row))
			yAlong, yAcross := float32(y*k.uy), float32(y*k.ux)
			span := coverage[k.offset+row*n.stride+column:][:k.groups*lanes]
			for j, old := range span {
				x := k.x + float32(int32(column)+int32(j)-k.column)
				along, across := float32(x*k.ux)+yAlong, float32(x*k.uy)-yAcross
				// Both shortcuts give exactly what the square root would.
				distance := math.Float32frombits(math.Float32bits(across) &^ (1 << 31))
				if distance > n.radius+0.51 {
					continue
				}
				if past := along - clamp(along, k.length); past != 0 {
					distance = float32(math.Sqrt(float64(float32(past*past) + float32(across*across))))
				}
				share := clamp(float32((n.radius-distance)*n.gain)+n.bias, n.peak)
				if k.square != 0 {
					share *= clamp(float32(min(along-k.from, k.to-along)*n.gain)+n.bias, 1)
				}
				span[j] = max(old, uint8(float32(share*n.scale)+0.5))
			}
		}
	}
}

// eachCovered calls ink for every pixel that has coverage, and clears that.
func eachCovered(capsules []capsule, n *nib, coverage []uint8, ink func(at int, share uint8)) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			at := int(k.offset + row*n.stride + k.firstColumn(row))
			span := coverage[at:][:k.groups*lanes]
			for j, share := range span {
				if share != 0 {
					ink(at+j, share)
					span[j] = 0
				}
			}
		}
	}
}

func blendPortable(capsules []capsule, n *nib, coverage []uint8, s surface) {
	eachCovered(capsules, n, coverage, func(at int, share uint8) { s.store(at, mix(s.load(at), n.colour, share)) })
}

func (c *Canvas) blendClipped(n *nib) {
	eachCovered(c.capsules.items, n, c.coverage, func(at int, share uint8) {
		if c.band.Min.X+at%c.stride >= c.clip.box.Max.X {
			return
		}
		if c.clip.masked {
			share = uint8((int(share)*bits.OnesCount32(c.clip.samples[at]) + sampleCount/2) / sampleCount)
		}
		c.store(at, mix(c.load(at), n.colour, share))
	})
}
