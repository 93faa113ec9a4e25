//go:build unix

package main

import (
	"fmt"
	"os"
	"slices"
)

// memoryForFile draws a file at print size. Its figure is the peak memory, as a percentage of 40 MB plus four times the file.
func (b *bench) memoryForFile(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		size, err := megabytesIn(path)
		if err != nil {
			return nil, err
		}
		figures, err := peakMemory(b.onOneCore(b.bin, path, printSizeFlag))
		if err != nil {
			return nil, err
		}
		peak, allowed := figures[0], 40+4*size
		return []figure{{100 * peak.value / allowed, fmt.Sprintf("%.0f / %.0f MB, %s", peak.value, allowed, peak.detail)}}, nil
	})
}

// memoryWithinLimits draws a file at print size. Its figure is the peak memory, and it has none if a default limit refuses the file.
func (b *bench) memoryWithinLimits(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		figures, err := peakMemory(b.onOneCore(b.bin, path, printSizeFlag))
		if limit := limitIn(err); limit != "" {
			return []figure{noFigure("the " + limit + " limit refuses it")}, nil
		}
		return figures, err
	})
}

// growth times a kind of large drawing at scale 10 against scale 1. If a limit refuses that, it
// times scale 1 against 0.1.
func (b *bench) growth(kind string, args ...string) func() ([]figure, error) {
	return func() ([]figure, error) {
		figures, err := b.tenfold(kind, 10, args)
		limit := limitIn(err)
		if limit == "" {
			return figures, err
		}
		if figures, err = b.tenfold(kind, 1, args); err != nil {
			return nil, err
		}
		figures[0].detail += "; scales 1 and 0.1, as the " + limit + " limit refuses 10"
		return figures, nil
	}
}

// tenfold times a drawing against one of a tenth of its scale.
func (b *bench) tenfold(kind string, scale float64, args []string) ([]figure, error) {
	var workloads []workload
	for _, scale := range [...]float64{scale, scale / 10} {
		path, err := b.large(kind, scale)()
		if err != nil {
			return nil, err
		}
		defer os.Remove(path) // together these files would take most of a gigabyte
		workloads = append(workloads, b.onOneCore(b.bin, slices.Concat(args, []string{path})...))
	}
	// A short run often escapes a disturbance that a long one cannot, so both sides take equally long.
	return b.ratios(workloads[0], meanOf(10, workloads[1]), cpuTime)
}

// meanOf returns a workload that runs another several times, and gives its mean processor time.
func meanOf(times int, run workload) workload {
	return func() (mean usage, err error) {
		for range times {
			u, err := run()
			if err != nil {
				return mean, err
			}
			mean.Processor += u.Processor / float64(times)
		}
		return mean, nil
	}
}

// coresOnFile times a whole process on one core against two, at the picture's default size.
func (b *bench) coresOnFile(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		longer := *b
		longer.budget *= 5 // the clock needs more rounds than processor time does
		return longer.oneCoreAgainstTwo(path)
	})
}
