//go:build unix

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// againstRelease compares the release's command with ours, each as a whole process on one core.
// Its figures are the speed and the size of the output.
func (b *bench) againstRelease(in input, args ...string) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		args := slices.Concat(args, []string{path})
		all, err := b.compare(b.onOneCore(filepath.Join(b.release, "cgmrender"), args...), b.onOneCore(b.bin, args...))
		if err != nil {
			return nil, err
		}
		return all.speedAndSize(), nil
	})
}

// compareAgainstRelease times each command's check of a folder against a baseline that it has written itself.
func (b *bench) compareAgainstRelease(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		var checks []workload
		for i, bin := range []string{filepath.Join(b.release, "cgmrender"), b.bin} {
			args := []string{bin, "compare", filepath.Join(b.scratch, fmt.Sprint("baseline", i)), path, printSizeFlag, "-q", "--jobs=1"}
			if _, err := subprocess(1, slices.Concat(args, []string{"--update"})...)(); err != nil {
				return nil, err
			}
			checks = append(checks, subprocess(1, args...))
		}
		return b.ratios(checks[0], checks[1], cpuTime)
	})
}

// onOneCore returns a workload that runs a cgmrender binary, writing into a new folder.
func (b *bench) onOneCore(bin string, args ...string) workload {
	dir := filepath.Join(b.scratch, "new")
	run := subprocess(1, slices.Concat([]string{bin}, args, []string{"-q", "--jobs=1", "--out-dir", dir})...)
	return func() (usage, error) {
		u, err := run()
		if err == nil {
			u.Output, err = megabytesIn(dir)
		}
		return u, errors.Join(err, os.RemoveAll(dir))
	}
}

// megabytesIn returns the size of a file, or of all the files under a folder.
func megabytesIn(path string) (sum float64, err error) {
	err = filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			sum += float64(info.Size()) / 1e6
		}
		return err
	})
	return sum, err
}

// libraryAgainstRelease compares the release's library with ours, from file to PNG in a process
// that has already drawn the file.
func (b *bench) libraryAgainstRelease(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		using := func(driver string) workload {
			return func() (u usage, err error) {
				cmd := exec.Command(driver, fmt.Sprint("-size=", printSize), path)
				cmd.Env, cmd.Stderr = append(os.Environ(), "GOMAXPROCS=1"), os.Stderr
				out, err := cmd.Output()
				if err == nil {
					_, err = fmt.Sscan(string(out), &u.Processor)
				}
				return u, err
			}
		}
		return b.ratios(using(filepath.Join(b.release, "library")), using(b.library), cpuTime)
	})
}
