//go:build !purego

package raster

import "golang.org/x/sys/cpu"

func samplesRight(x, step int32) uint32 {
	if cpu.X86.HasAVX2 {
		return samplesRightAVX2(x, step)
	}
	return samplesRightPortable(x, step)
}

func coverCapsules(capsules []capsule, n *nib, coverage []uint8) {
	if cpu.X86.HasAVX2 {
		coverCapsulesAVX2(capsules, n, coverage)
		return
	}
	coverCapsulesPortable(capsules, n, coverage)
}

func blendGrey(capsules []capsule, n *nib, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 {
		blendGreyAVX2(capsules, n, coverage, pix)
		return
	}
	blendPortable(capsules, n, coverage, pix, 1)
}

func blendColour(capsules []capsule, n *nib, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 {
		blendColourAVX2(capsules, n, coverage, pix)
		return
	}
	blendPortable(capsules, n, coverage, pix, 4)
}

func samplesRightAVX2(x, step int32) uint32

// These need at least one capsule, and check no bounds: addCapsule keeps every
// row inside the band and its slack.

//go:noescape
func coverCapsulesAVX2(capsules []capsule, n *nib, coverage []uint8)

//go:noescape
func blendGreyAVX2(capsules []capsule, n *nib, coverage, pix []uint8)

//go:noescape
func blendColourAVX2(capsules []capsule, n *nib, coverage, pix []uint8)
