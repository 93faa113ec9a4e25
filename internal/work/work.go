// Package work bounds the time that a file can take. The code that does the work counts it, in
// units of about a nanosecond, and takes it from a Budget. Unlike a clock, a count gives the same
// verdict on every machine.
package work

import (
	"cmp"
	"context"
	"math"
	"sync/atomic"

	"github.com/cgmrender/cgmrender/cgm"
)

// DefaultExpansion is the default of the Expansion limit, which decides the size of a budget.
const DefaultExpansion = 1 << 24

const (
	workPerPixel = 64
	// OrdinaryPixels is the most in an image whose size neither the user nor the file has chosen.
	OrdinaryPixels = 1600 * 1600
	// Every budget has enough for such an image, however low the limit is.
	leastWork = workPerPixel * OrdinaryPixels
)

// A budget also has so many units for each point of the Expansion limit, and one more for so many bytes of the file as it is
// stored. The size after decompression would not do, since that is how a small file poses as a large one.
const (
	leastPerPoint      = 256
	bytesPerUnitInFile = 1 << 10 // for all the work on a file
	bytesPerUnitInCall = 8 << 10 // for one call on one picture,
	mostPerPointInCall = 1024    // which is bounded however large the file is
)

// Budget is the work that may still be done. It is safe for concurrent use.
type Budget struct {
	size, extra atomic.Int64 // for the file, and for the pixels that the user has asked for
	spent       atomic.Int64
	forPictures atomic.Int64 // what AllowPicture has added
	expansion   atomic.Int64 // the limit that it follows from, or 0 until that is known
	outer       *Budget      // the budget that this one is a part of, or nil

	// FileMemory is the bytes that the file holds, once it has been read in the context that shares the budget.
	FileMemory atomic.Int64
}

type contextKey struct{}

// Share returns a context in which all the calls on one file take from one budget. The file that is
// read in that context decides its size, and until then it only counts.
func Share(ctx context.Context) (context.Context, *Budget) {
	b := &Budget{outer: Shared(ctx)}
	return b.In(ctx), b
}

// In returns another context that shares the budget.
func (b *Budget) In(ctx context.Context) context.Context {
	return context.WithValue(ctx, contextKey{}, b)
}

// Shared returns the budget that a context shares, or nil.
func Shared(ctx context.Context) *Budget {
	b, _ := ctx.Value(contextKey{}).(*Budget)
	return b
}

// SizeFor gives a budget the size that suits a file, unless it has that of a larger one.
// An expansion that is not positive stands for the default.
func (b *Budget) SizeFor(expansion, storedBytes int64) {
	b.setSize(expansion, leastPerPoint+storedBytes/bytesPerUnitInFile)
}

func (b *Budget) setSize(expansion, perPoint int64) {
	expansion = cmp.Or(max(expansion, 0), DefaultExpansion)
	size := units(leastWork + float64(float64(expansion)*float64(perPoint)))
	for old := b.size.Load(); old < size && !b.size.CompareAndSwap(old, size); old = b.size.Load() {
	}
	b.expansion.Store(expansion)
}

func (b *Budget) allowed() int64 { return b.size.Load() + b.extra.Load() }

// ForCall returns the budget of one call on a file, which is a part of the file's.
func ForCall(ctx context.Context, expansion, storedBytes int64) *Budget {
	b := &Budget{outer: Shared(ctx)}
	if b.outer == nil {
		b.outer = &Budget{}
	}
	b.outer.SizeFor(expansion, storedBytes)
	b.setSize(expansion, min(leastPerPoint+storedBytes/bytesPerUnitInCall, mostPerPointInCall))
	return b
}

// units converts an amount, and keeps it so small that no sum of amounts overflows. NaN becomes the most.
func units(amount float64) int64 {
	const most = math.MaxInt64 >> 8
	if amount < most {
		return int64(amount)
	}
	return most
}

func (b *Budget) allow(amount float64) {
	for ; b != nil; b = b.outer {
		if b.extra.Load() < units(math.Inf(1)) {
			b.extra.Add(units(amount))
		}
	}
}

// Spend takes from a budget, and reports whether there was enough. An amount that
// is more than is left may not have been done yet, so it takes only what is left.
func (b *Budget) Spend(amount float64) (enough bool) {
	enough = true
	for ; b != nil; b = b.outer {
		if b.expansion.Load() == 0 {
			b.spent.Add(units(amount))
			continue
		}
		allowed := b.allowed()
		taken := min(units(amount), max(allowed-b.spent.Load(), 0)+1)
		enough, amount = b.spent.Add(taken) <= allowed && enough, float64(taken)
	}
	return enough
}

// Take is Spend for work that belongs to no place in the file. It returns the error if there was not enough.
func (b *Budget) Take(amount float64) error {
	if !b.Spend(amount) {
		return b.Error(cgm.Position{})
	}
	return nil
}

// AllowPixels adds the work for so many pixels that the user has asked for.
func (b *Budget) AllowPixels(pixels float64) {
	b.allow(workPerPixel * max(pixels, 0))
}

// AllowPicture adds the work of an image, for one of the pictures of a file that the user has asked for
// in full. A picture that is larger than usual gets nothing, and the total is in proportion to the size of the file.
func (b *Budget) AllowPicture(width, height int) {
	const timesTheFile = 16
	forBytes := float64(b.size.Load()-leastWork) - float64(leastPerPoint*float64(b.expansion.Load()))
	if pixels := float64(float64(width) * float64(height)); pixels <= OrdinaryPixels {
		amount := units(workPerPixel * pixels)
		if float64(b.forPictures.Add(amount)) <= timesTheFile*forBytes {
			b.allow(float64(amount))
		}
	}
}

// Spent returns the work that has been counted.
func (b *Budget) Spent() int64 { return b.spent.Load() }

// Exhausted reports whether the budget has run out.
func (b *Budget) Exhausted() bool { return b.expansion.Load() != 0 && b.Spent() > b.allowed() }

// Error returns the error for a budget that ran out at a place in the file.
func (b *Budget) Error(at cgm.Position) error {
	return &cgm.LimitError{Position: at, Limit: "Expansion", Max: b.expansion.Load()}
}
