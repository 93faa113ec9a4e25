package golden

import (
	"context"
	"hash/maphash"
	"image"
	"math"
)

// A pixelDigest stands for the pixels of a picture within one run of a program.
type pixelDigest struct {
	size image.Point
	sum  uint64
}

var digestSeed = maphash.MakeSeed()

// digestPixels returns nil if it meets a limit, since the picture's status does not depend on it.
func digestPixels(ctx context.Context, b *bitmap) *pixelDigest {
	ctx = b.budget.In(ctx)
	var hash maphash.Hash
	hash.SetSeed(digestSeed)
	for strip := range strips(atOrigin(b.image), b.size().X) {
		pixels, err := rowsOf(ctx, b.image, strip)
		if err != nil || spend(ctx, area(strip), pixelWork) != nil {
			return nil
		}
		for y := strip.Min.Y; y < strip.Max.Y; y++ {
			_, _ = hash.Write(pixels.Pix[pixels.PixOffset(0, y):][:4*strip.Max.X]) // It never fails.
		}
	}
	return &pixelDigest{b.size(), hash.Sum64()}
}

// unpairedRange returns the indexes of the first and the last pair that lacks a side. The range is
// empty unless both an expected and an actual side are lacking, which a rename needs.
func unpairedRange(pairs []pair) (first, last int) {
	var anyAdded, anyRemoved bool
	first = math.MaxInt
	for i, p := range pairs {
		if p.expected == nil || p.actual == nil {
			first, last = min(first, i), i
			anyAdded, anyRemoved = anyAdded || p.expected == nil, anyRemoved || p.actual == nil
		}
	}
	if !anyAdded || !anyRemoved {
		return 0, -1
	}
	return first, last
}

// findRenames links each added picture with the first removed one that has the same pixels.
func findRenames(results []*pairResult) {
	removed := map[pixelDigest][]*pairResult{}
	for _, v := range results {
		if v.Status == Removed && v.pixelDigest != nil {
			removed[*v.pixelDigest] = append(removed[*v.pixelDigest], v)
		}
	}
	for _, v := range results {
		if v.Status != Added || v.pixelDigest == nil {
			continue
		}
		if same := removed[*v.pixelDigest]; len(same) > 0 {
			old := same[0]
			v.RenamedFrom, old.RenamedTo, removed[*v.pixelDigest] = old.Name, v.Name, same[1:]
			if v.source != old.source && v.source != "" && old.source != "" {
				v.Message = "only the pixels are known to agree, since the source has changed; " + v.Message
			}
		}
	}
}
