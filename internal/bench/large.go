//go:build unix

package main

import (
	"fmt"
	"os"
	"slices"
)

// memoryForFile measures the peak memory of a drawing at print size with the default limits, as a
// percentage of 40 MB plus four times its file. A drawing that is refused gives no figure.
func (b *bench) memoryForFile(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		size, err := megabytesIn(path)
		if err != nil {
			return nil, err
		}
		figures, err := peakMemory(b.onOneCore(b.bin, path, printSizeFlag))
		if limit := limitIn(err); limit != "" {
			return []figure{noFigure("the " + limit + " limit refuses it")}, nil
		} else if err != nil {
			return nil, err
		}
		peak, allowed := figures[0], 40+4*size
		return []figure{{100 * peak.value / allowed, fmt.Sprintf("%.0f / %.0f MB, %s", peak.value, allowed, peak.detail)}}, nil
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
	return b.ratios(workloads[0], workloads[1], cpuTime)
}

// coresOnFile times a whole process on one core against two, at the picture's default size.
func (b *bench) coresOnFile(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		return b.ratios(b.command(1, path, "--jobs=1"), b.command(2, path, "--jobs=2"), wallTime)
	})
}
