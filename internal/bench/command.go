//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// command returns a workload that runs cgmrender, writing into the scratch folder.
func (b *bench) command(cores int, args ...string) workload {
	return subprocess(cores, slices.Concat([]string{b.bin}, args, []string{"-q", "--out-dir", filepath.Join(b.scratch, "out")})...)
}

// ratios compares two workloads, and gives a figure for each quantity.
func (b *bench) ratios(first, second workload, quantities ...quantity) ([]figure, error) {
	all, err := b.compare(first, second)
	if err != nil {
		return nil, err
	}
	var figures []figure
	for _, q := range quantities {
		figures = append(figures, all.ratio(q))
	}
	return figures, nil
}

func peakMemory(run workload) ([]figure, error) {
	var peaks, times []float64
	for range 3 {
		u, err := run()
		if err != nil {
			return nil, err
		}
		peaks, times = append(peaks, u.Memory), append(times, u.Clock)
	}
	return []figure{{median(peaks), fmt.Sprintf("%.0f ms, %d rounds", median(times), len(times))}}, nil
}

// typicalFile returns the bike file of median size.
func (b *bench) typicalFile() (string, error) {
	paths, err := b.files(bike)
	if err != nil {
		return "", err
	}
	sizes := map[string]int64{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return "", err
		}
		sizes[path] = info.Size()
	}
	slices.SortStableFunc(paths, func(p, q string) int { return cmp.Compare(sizes[p], sizes[q]) })
	return paths[len(paths)/2], nil
}

// linkFolder makes a folder with a number of links, which lead to each of the files in turn.
func (b *bench) linkFolder(count int, paths ...string) (string, error) {
	dir, err := os.MkdirTemp(b.scratch, "batch")
	for i := 0; i < count && err == nil; i++ {
		err = os.Symlink(paths[i%len(paths)], filepath.Join(dir, fmt.Sprintf("%05d.cgm", i)))
	}
	return dir, err
}

func (b *bench) coresOnBatch() ([]figure, error) {
	paths, err := b.files(bike)
	if err != nil {
		return nil, err
	}
	dir, err := b.linkFolder(20*len(paths), paths...)
	if err != nil {
		return nil, err
	}
	return b.oneCoreAgainstTwo(dir, printSizeFlag)
}

func (b *bench) coresOnProcess() ([]figure, error) {
	path, err := b.typicalFile()
	if err != nil {
		return nil, err
	}
	return b.oneCoreAgainstTwo(path, "--size=8000")
}

// oneCoreAgainstTwo times the command by the clock.
func (b *bench) oneCoreAgainstTwo(args ...string) ([]figure, error) {
	on := func(cores int) workload {
		return b.command(cores, slices.Concat(args, []string{fmt.Sprint("--jobs=", cores)})...)
	}
	return b.ratios(on(1), on(2), wallTime)
}

func (b *bench) startUp() ([]figure, error) {
	path, err := b.typicalFile()
	if err != nil {
		return nil, err
	}
	return b.ratios(b.command(2, "thumbnail", path), subprocess(2, b.empty), wallTime)
}

func (b *bench) hugePicture() ([]figure, error) {
	path, err := b.typicalFile()
	if err != nil {
		return nil, err
	}
	return peakMemory(b.command(2, path, "--size=20000"))
}

func (b *bench) scaling() ([]figure, error) {
	var workloads []workload
	for _, count := range [...]int{1_000_000, 100_000} {
		path, err := b.generate(fmt.Sprint("drawing", count), randomDrawing(count))
		if err != nil {
			return nil, err
		}
		workloads = append(workloads, b.command(1, path, printSizeFlag))
	}
	return b.ratios(workloads[0], workloads[1], cpuTime, memory)
}

func (b *bench) longBatch() ([]figure, error) {
	path, err := b.generate("small", randomDrawing(100))
	if err != nil {
		return nil, err
	}
	var workloads []workload
	for _, count := range [...]int{10_000, 1_000} {
		dir, err := b.linkFolder(count, path)
		if err != nil {
			return nil, err
		}
		workloads = append(workloads, b.command(2, "thumbnail", dir))
	}
	return b.ratios(workloads[0], workloads[1], memory)
}

func (b *bench) scanThumbnail() ([]figure, error) {
	path, err := b.generate("scan", bitonalScan(20_000))
	if err != nil {
		return nil, err
	}
	return peakMemory(b.command(2, "thumbnail", path))
}
